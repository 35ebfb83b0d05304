// Reference systems as WKT 2 (ISO 19162:2019), the one form that holds all that a definition can.
import { HELMERT_PROVIDERS } from '../../datum/helmert-transform';
import type { AxisDirection } from '../../matrix/axis-direction';
import { Unit } from '../../measure/unit';
import type { IdentifiedObject } from '../../parameter/identified';
import type { ParameterValue } from '../../parameter/value';
import { WktNode } from '../../wkt/parse';
import { listNode, node } from '../../wkt/write';
import { axesOf } from '../build';
import {
  type Axis,
  type Datum,
  type Definition,
  type GivenShift,
  horizontalOf,
  type SiteGrid,
  type Vertical,
} from '../definition';
import { codeText } from '../registry/records';
import { wgs84 } from '../registry/registry';
import { isNamedByProj, listedValues, PROJ_NAMES } from './method-values';
import { exactString } from './proj-writer';
import { baseOfSite, derivingConversion } from './site-grid';

const AXIS_NAMES: Partial<Record<AxisDirection, string>> = {
  EAST: 'easting (E)',
  NORTH: 'northing (N)',
  WEST: 'westing (W)',
  SOUTH: 'southing (S)',
  UP: 'height (h)',
  DOWN: 'depth (D)',
};

function id(code: string | undefined): WktNode | undefined {
  if (code === undefined) return undefined;
  const [authority, number] = codeText(code).split(':');
  if (authority === 'IAU_2015') return node('ID', 'IAU', Number(number), 2015);
  // Some of ESRI's datums have a word for a code, which their name makes up for.
  return /^\d+$/.test(number) ? node('ID', authority, Number(number)) : undefined;
}

function idOf({ names }: IdentifiedObject): WktNode | undefined {
  return id(names.find((name) => /^EPSG:\d+$/.test(name))?.slice(5));
}

function unitNode({ kind, name, factor }: Unit): WktNode {
  return node(`${kind.toUpperCase()}UNIT`, name, factor);
}

function system(type: string, axes: Axis[]): WktNode[] {
  const axisNode = ({ direction, unit }: Axis): WktNode => {
    const angle =
      (type === 'spherical' ? 'planetocentric ' : '') +
      (/EAST|WEST/.test(direction) ? 'longitude' : 'latitude');
    const name = unit.kind === 'angle' ? angle : (AXIS_NAMES[direction] ?? `(${direction.slice(-1)})`);
    return node(
      'AXIS',
      name,
      node(direction.toLowerCase().replace(/_(.)/, (_, letter: string) => letter.toUpperCase())),
      unitNode(unit),
    );
  };
  return [node('CS', node(type), axes.length), ...axes.map(axisNode)];
}

function datumNodes({ name, code, ellipsoid, meridian }: Datum): WktNode[] {
  const shape = node(
    'ELLIPSOID',
    ellipsoid.name,
    ellipsoid.semiMajorAxis,
    ellipsoid.isSphere() ? 0 : ellipsoid.getInverseFlattening(),
    unitNode(Unit.METRE),
  );
  return [
    node('DATUM', name.replace(/ ensemble$/, ''), shape, id(code)),
    node('PRIMEM', meridian.name, meridian.degrees, unitNode(Unit.DEGREE)),
  ];
}

function parameterNode(parameter: ParameterValue, projName?: string): WktNode {
  const descriptor = parameter.getDescriptor();
  return node(
    'PARAMETER',
    projName ?? descriptor.getName('EPSG'),
    parameter.doubleValue(),
    unitNode(descriptor.getUnit() ?? Unit.UNITY),
    projName === undefined && idOf(descriptor),
  );
}

function siteNode(definition: Definition, { rows }: SiteGrid): WktNode {
  const { name, axes } = definition;
  const base = horizontalNode({ ...baseOfSite(definition), area: undefined }).values.filter(
    (value) => !(value instanceof WktNode && ['CS', 'AXIS'].includes(value.keyword)),
  );
  const conversion = derivingConversion(
    rows,
    axes.map(({ unit }) => unitNode(unit)),
  );
  return node(
    'DERIVEDPROJCRS',
    name,
    listNode('BASEPROJCRS', base),
    conversion,
    ...system('Cartesian', axes),
  );
}

function horizontalNode(definition: Definition): WktNode {
  if (definition.site) return siteNode(definition, definition.site);
  if (definition.isLocal)
    return node(
      'ENGCRS',
      definition.name,
      node('EDATUM', definition.datum.name),
      ...system('Cartesian', definition.axes),
    );
  if (definition.isPlanetocentric)
    return node(
      'GEODCRS',
      definition.name,
      ...datumNodes(definition.datum),
      ...system('spherical', definition.axes),
      id(definition.code),
    );
  const { kind, name, code, datum, axes, baseName, rotation, projection, area } = definition;
  const exact = exactString(definition);
  const tail = [
    area &&
      node(
        'USAGE',
        node('SCOPE', 'unknown'),
        node('AREA', area.name),
        node('BBOX', area.south, area.west, area.north, area.east),
      ),
    id(code),
    exact !== undefined && node('REMARK', `PROJ CRS string: ${exact}`),
  ];
  const base = node('BASEGEOGCRS', baseName ?? 'unnamed', ...datumNodes(datum));
  if (rotation && !projection) {
    const pole = rotation
      .getParameterValues()
      .values()
      .map((each) => parameterNode(each));
    const conversion = node(
      'DERIVINGCONVERSION',
      'unnamed',
      node('METHOD', 'PROJ ob_tran o_proj=longlat'),
      ...pole,
    );
    return node('GEOGCRS', name, base, conversion, ...system('ellipsoidal', axes), ...tail);
  }
  if (!projection)
    return node(
      kind === 'geographic' ? 'GEOGCRS' : 'GEODCRS',
      name,
      ...datumNodes(datum),
      ...system(kind === 'geographic' ? 'ellipsoidal' : 'Cartesian', axes),
      ...tail,
    );
  const method = projection.standard.getDescriptor();
  const parameters = listedValues(projection);
  const conversion = node(
    'CONVERSION',
    'unnamed',
    // With a turned pole, only the remark tells the whole story, and a reader that ignores it must refuse.
    rotation ? node('METHOD', 'PROJ ob_tran') : node('METHOD', method.getName('EPSG'), idOf(method)),
    ...parameters.map((each) =>
      parameterNode(
        each,
        isNamedByProj(projection) ? PROJ_NAMES.get(each.getDescriptor().getName()) : undefined,
      ),
    ),
  );
  return node('PROJCRS', name, base, conversion, ...system('Cartesian', axes), ...tail);
}

function shiftNode({ helmert = [], isFullMatrix, grids, isGeocentric }: GivenShift): WktNode {
  const operation = (method: string, code: string, ...parameters: WktNode[]): WktNode =>
    node('ABRIDGEDTRANSFORMATION', 'unnamed', node('METHOD', method, id(code)), ...parameters);
  const file = (name: string, code: string): WktNode => node('PARAMETERFILE', name, String(grids), id(code));
  if (isGeocentric)
    return operation(
      'Geocentric translations (geog2D domain) by grid (IGN)',
      '1087',
      file('Geocentric translation file', '8727'),
    );
  if (grids) return operation('NTv2', '9615', file('Latitude and longitude difference file', '8656'));
  const values = helmert.map((value, i) =>
    i === 6 ? 1 + value / 1e6 : isFullMatrix && i >= 3 ? 0 - value : value,
  );
  const parameters = HELMERT_PROVIDERS[1]
    .getParameters()
    .descriptors()
    .map((each, i) => node('PARAMETER', each.getName('EPSG'), values[i], idOf(each)));
  return isFullMatrix
    ? operation('Coordinate Frame rotation full matrix (geog2D)', '1133', ...parameters)
    : operation('Position Vector transformation (geog2D domain)', '9606', ...parameters);
}

function boundNode(definition: Definition): WktNode {
  const { shift } = definition.datum;
  if (!shift) return horizontalNode(definition);
  const datum = shift.to ?? wgs84();
  const target = horizontalNode({
    kind: 'geographic',
    name: shift.to?.name ?? 'WGS 84',
    datum,
    axes: axesOf(['NORTH', 'EAST'], Unit.DEGREE),
  });
  return node(
    'BOUNDCRS',
    node('SOURCECRS', horizontalNode(definition)),
    node('TARGETCRS', target),
    shiftNode(shift),
  );
}

function verticalNode({ name, datumName, datumCode, axis, grids, geoidModels = [] }: Vertical): WktNode {
  const plain = node(
    'VERTCRS',
    name,
    node('VDATUM', datumName, id(datumCode)),
    ...system('vertical', [axis]),
    ...geoidModels.map((model) => node('GEOIDMODEL', model.name, id(model.code))),
  );
  if (!grids || geoidModels.map((model) => model.name.replace(/^PROJ /, '')).join() === grids.join())
    return plain;
  const axes = [...axesOf(['NORTH', 'EAST'], Unit.DEGREE), ...axesOf(['UP'], Unit.METRE)];
  const shift = node(
    'ABRIDGEDTRANSFORMATION',
    'unnamed',
    node('METHOD', 'GravityRelatedHeight to Geographic3D'),
    node('PARAMETERFILE', 'Geoid (height correction) model file', grids.join(), id('8666')),
  );
  return node(
    'BOUNDCRS',
    node('SOURCECRS', plain),
    node('TARGETCRS', horizontalNode({ kind: 'geographic', name: 'WGS 84', datum: wgs84(), axes })),
    shift,
  );
}

export function definitionNode(definition: Definition): WktNode {
  const { name, code, vertical, epoch } = definition;
  if (epoch !== undefined)
    return node(
      'COORDINATEMETADATA',
      definitionNode({ ...definition, epoch: undefined }),
      node('EPOCH', epoch),
    );
  return vertical
    ? node('COMPOUNDCRS', name, boundNode(horizontalOf(definition)), verticalNode(vertical), id(code))
    : boundNode(definition);
}
