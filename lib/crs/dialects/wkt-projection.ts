// The projection of a system in WKT, where one name means different things to different writers.
import { project, projectionMethod } from '../../factory/projections';
import { warnOnce } from '../../logging/warnings';
import type { AxisDirection } from '../../matrix/axis-direction';
import { Unit } from '../../measure/unit';
import type { ParameterValueGroup } from '../../parameter/group';
import { ORTHOGRAPHIC, SPHERICAL_ORTHOGRAPHIC } from '../../projection/azimuthal';
import { ESRI_LAMBERT, LAMBERT_2SP } from '../../projection/conics';
import { PLATE_CARREE } from '../../projection/cylinders';
import { KROVAK, KROVAK_NORTH } from '../../projection/krovak';
import type { MapProjection, ProjectionMethod } from '../../projection/map-projection';
import { ESRI_MERCATOR, MERCATOR_1SP, MERCATOR_2SP, WEB_MERCATOR } from '../../projection/mercator';
import { SOUTH_ORIENTATED, TRANSVERSE_MERCATOR } from '../../projection/transverse-mercator';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { simplifyName } from '../../support/spelling';
import type { WktNode } from '../../wkt/parse';
import type { Datum } from '../definition';
import { PROJECTED } from '../registry/records';
import { wgs84 } from '../registry/registry';
import { axesIn, codeOf, unitIn } from './wkt-parts';
import { isNamedByProj, PROJ_NAMES } from './method-values';

/** The units of parameters that give none of their own. */
export type DefaultUnits = Record<'angle' | 'length', Unit>;

// What old programs called Web Mercator, while they wrote the method of the ellipsoid's Mercator.
const WEB_NAMES = new Set(
  [
    'WGS 84 / Pseudo-Mercator',
    'WGS_1984_Web_Mercator',
    'WGS_1984_Web_Mercator_Auxiliary_Sphere',
    'Popular Visualisation CRS / Mercator',
    'Google Maps Global Mercator',
    'WGS84 / Google Mercator',
    'Google Mercator',
  ].map(simplifyName),
);
// Names that are no authority's, from Oracle, MapInfo, GeoTools and older versions of GDAL.
const OTHER_NAMES = new Map(
  Object.entries({
    'Albers Conical Equal Area': 'Albers',
    'Albers Equal-Area Conic': 'Albers',
    'Lambert Azimuthal': 'Lambert_Azimuthal_Equal_Area',
    'Lambert Conformal Conic (Belgium 1972)': 'EPSG:9803',
    'Lambert Conformal Conic 2SP Michigan': 'EPSG:1051',
    'Transverse Mercator South Oriented': 'EPSG:9808',
    'Mercator Variant A': 'EPSG:9804',
    'Google Mercator': 'Web_Mercator',
    'Popular Visualization Pseudo Mercator': 'Web_Mercator',
  }).map(([name, method]) => [simplifyName(name), method]),
);

/** May change a parameter's name or value before it is read, or drop it. */
type Adjust = (name: string, value: number) => [string, number] | undefined;

/** Reads the parameters, converted to the method's units. */
export function readParameters(
  nodes: WktNode[],
  values: ParameterValueGroup,
  units: DefaultUnits,
  adjust?: Adjust,
): ParameterValueGroup {
  for (const node of nodes) {
    node.locate(() => {
      const code = codeOf(node);
      const known = code === undefined ? undefined : values.getDescriptor().find(`EPSG:${code}`);
      const given: [string, number] = [known?.getName() ?? node.text(0), node.number(1)];
      const [name, value] = (adjust ? adjust(...given) : given) ?? [];
      if (name === undefined || value === undefined) return;
      const own = values.parameter(name).getUnit();
      const usual = own && own.kind !== 'scale' && !/^semi/i.test(name) ? units[own.kind] : own;
      const converted = own ? (unitIn(node, own.kind) ?? usual ?? own).convert(value, own) : value;
      // A pole in radians or grads may land a rounding error beyond 90.
      values.setOnce(
        name,
        own === Unit.DEGREE && Math.abs(Math.abs(converted) - 90) < 1e-11 ? Math.round(converted) : converted,
      );
    });
  }
  return values;
}

/** Some programs write every parameter that they know. One that the method lacks is harmless at these values. */
function isHarmless(name: string, value: number, origin: number | undefined): boolean {
  const key = simplifyName(name);
  if (/^scale/.test(key)) return value === 1;
  if (/^standardparallel/.test(key) && value === origin) return true;
  return (
    value === 0 &&
    /^(standardparallel|latitudeof|longitudeof|azimuth|rectifiedgridangle|xyplanerotation|auxiliaryspheretype|height)/.test(
      key,
    )
  );
}

/**
 * WKT 2 says that a length with no unit is in metres, but PROJ's simplified form means the axes' unit.
 * Where that matters, the system's code must settle it.
 */
function settledUnit(system: WktNode, parameters: WktNode[], method: ProjectionMethod, axisUnit: Unit): Unit {
  const isLength = (node: WktNode): boolean =>
    method.getParameters().find(node.text(0))?.getUnit() === Unit.METRE;
  const bare = parameters.find((node) => isLength(node) && node.number(1) !== 0 && !unitIn(node, 'length'));
  if (!bare || axisUnit.factor === 1) return axisUnit;
  const name = method.getParameters().descriptor(bare.text(0)).getName();
  const published = Object.entries(PROJECTED.find(codeOf(system))?.parameters ?? {}).find(
    ([code]) => method.getParameters().find(code)?.getName() === name,
  );
  const unit =
    published &&
    [Unit.METRE, axisUnit].find(({ factor }) => Math.abs(bare.number(1) * factor - published[1]) < 0.001);
  if (!unit)
    throw bare.error(
      `the parameter ${show(bare.text(0))} has no unit, and may be in metres or in the unit of the axes; add LENGTHUNIT`,
    );
  return unit;
}

function isWebMercator(system: WktNode, node: WktNode, { ellipsoid }: Datum): boolean {
  const named =
    WEB_NAMES.has(simplifyName(system.text(0))) || ['3857', '3785', '900913'].includes(codeOf(system) ?? '');
  if (!named || node.keyword !== 'PROJECTION' || ellipsoid.semiMajorAxis !== 6378137) return false;
  if (!ellipsoid.isSphere())
    warnOnce(
      system.text(0),
      `${show(system.text(0))} is taken for Web Mercator by its name or code, though its method is ${show(node.text(0))}`,
    );
  return true;
}

/** WKT 1 has one name for both ways up. ESRI tells them apart by a mirror and a turn, and GDAL by the axes. */
function krovakMethod(system: WktNode, [x, y = 1, turn = 0]: (number | undefined)[]): ProjectionMethod {
  // With no axes it is north up, as in GDAL, unless its code says otherwise.
  const usual: AxisDirection[] =
    PROJECTED.find(codeOf(system))?.method === '9819' ? ['SOUTH', 'WEST'] : ['EAST', 'NORTH'];
  const isNorthUp =
    x === undefined
      ? axesIn(system, 'length', usual).some(({ direction }) => direction === 'EAST')
      : x === -1;
  if (x !== undefined && [x, y, turn].join() !== (isNorthUp ? '-1,1,90' : '1,1,0'))
    throw new FactoryError(
      'Krovak is supported only with an X_Scale, Y_Scale and XY_Plane_Rotation of 1, 1 and 0, or of -1, 1 and 90',
    );
  return isNorthUp ? KROVAK_NORTH : KROVAK;
}

export function projectionIn(
  system: WktNode,
  given: Datum,
  units: DefaultUnits,
): { projection: MapProjection; datum: Datum } {
  const holder = system.optional('CONVERSION') ?? system;
  const node = holder.required('PROJECTION', 'METHOD');
  const parameters = holder.all('PARAMETER');
  let method = node.locate(() =>
    projectionMethod(OTHER_NAMES.get(simplifyName(node.text(0))) ?? node.text(0)),
  );
  const isNamed = (text: string, name: string): boolean =>
    method.getParameters().find(text)?.getName() === name || simplifyName(text) === simplifyName(name);
  const stated = (name: string): number | undefined =>
    parameters.find((each) => isNamed(each.text(0), name))?.number(1);
  let change: Adjust = (name, value) => [name, value];
  let datum = given;
  // A default other than 0 is measured from Greenwich.
  const usualMeridian = method.table.meridian?.defaultValue;
  if (usualMeridian && given.meridian.degrees !== 0 && stated('central_meridian') === undefined)
    throw new FactoryError(
      `${show(node.text(0))} needs its central meridian, since the prime meridian is not Greenwich`,
    );

  const isMercator = [MERCATOR_1SP, MERCATOR_2SP, ESRI_MERCATOR].includes(method);
  const onSphere = stated('semi_minor') === given.ellipsoid.semiMajorAxis && !given.ellipsoid.isSphere();
  if (method === WEB_MERCATOR || (isMercator && (onSphere || isWebMercator(system, node, given)))) {
    // Before it had a method of its own, it was written with a sphere in one place or another.
    if (isMercator && given.ellipsoid.isSphere()) datum = wgs84();
    method = WEB_MERCATOR;
    change = (name, value) =>
      isNamed(name, 'semi_minor') && value === given.ellipsoid.semiMajorAxis ? undefined : [name, value];
  } else if (method === MERCATOR_1SP && stated('latitude_of_origin') && node.keyword === 'PROJECTION') {
    // GDAL used to write the standard parallel so.
    method = MERCATOR_2SP;
    change = (name, value) => [isNamed(name, 'latitude_of_origin') ? 'standard_parallel_1' : name, value];
  } else if (method === TRANSVERSE_MERCATOR && (stated('scale_factor') ?? 1) < 0) {
    method = SOUTH_ORIENTATED;
    change = (name, value) => [name, isNamed(name, 'scale_factor') ? -value : value];
  } else if (method === KROVAK && node.keyword === 'PROJECTION') {
    method = krovakMethod(system, ['X_Scale', 'Y_Scale', 'XY_Plane_Rotation'].map(stated));
    change = (name, value) =>
      /^(x|y|xyplane)(scale|rotation)$/.test(simplifyName(name)) ? undefined : [name, value];
  } else if (node.keyword === 'PROJECTION' && /^Equi(distant_Cylindrical|rectangular)$/i.test(node.text(0))) {
    method = PLATE_CARREE;
  } else if (method === LAMBERT_2SP && (stated('scale_factor') ?? 1) !== 1) {
    method = ESRI_LAMBERT;
  } else if (
    method === ORTHOGRAPHIC &&
    !codeOf(node) &&
    (/^D_/.test(given.name) || parameters.some((each) => simplifyName(each.text(0)) === 'longitudeofcenter'))
  ) {
    method = SPHERICAL_ORTHOGRAPHIC;
  } else if (isNamedByProj(method)) {
    change = (name, value) => [[...PROJ_NAMES].find(([, projName]) => projName === name)?.[0] ?? name, value];
  }

  const adjust: Adjust = (name, value) =>
    !method.getParameters().find(name) && isHarmless(name, value, stated('latitude_of_origin'))
      ? undefined
      : change(name, value);
  const length = holder === system ? units.length : settledUnit(system, parameters, method, units.length);
  const values = readParameters(
    parameters,
    method.getParameters().createValue(),
    { ...units, length },
    adjust,
  );
  return { projection: node.locate(() => project(method, values, datum.ellipsoid)), datum };
}
