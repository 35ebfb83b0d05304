// Reference systems as PROJJSON, made from the tree of their WKT 2.
import type { WktNode } from '../../wkt/parse';
import { listNode } from '../../wkt/write';
import type { Definition } from '../definition';
import { definitionNode } from './wkt-writer';

/** A PROJJSON document. */
export type ProjJson = Record<string, unknown>;

const SCHEMA = 'https://proj.org/schemas/v0.7/projjson.schema.json';
const UNIT_TYPES: Record<string, string> = {
  LENGTHUNIT: 'LinearUnit',
  ANGLEUNIT: 'AngularUnit',
  SCALEUNIT: 'ScaleUnit',
};
const ARC_SECOND = { type: 'AngularUnit', name: 'arc-second', conversion_factor: Math.PI / 648000 };
const PPM = { type: 'ScaleUnit', name: 'parts per million', conversion_factor: 1e-6 };

// The axes that a site grid's base has without saying so in WKT.
const METRIC_PLANE = [
  listNode('CS', [listNode('Cartesian', []), 2]),
  ...['east', 'north'].map((direction) =>
    listNode('AXIS', [`${direction}ing`, listNode(direction, []), listNode('LENGTHUNIT', ['metre', 1])]),
  ),
];

function named(node: WktNode, members: ProjJson = {}): ProjJson {
  const id = node.optional('ID');
  return { name: node.text(0), ...members, ...(id && { id: { authority: id.text(0), code: id.number(1) } }) };
}

function unitIn(node: WktNode): unknown {
  const unit = node.required(...Object.keys(UNIT_TYPES));
  const name = unit.text(0);
  const isUsual = { metre: 1, unity: 1, degree: Math.PI / 180 }[name] === unit.number(1);
  return isUsual ? name : { type: UNIT_TYPES[unit.keyword], name, conversion_factor: unit.number(1) };
}

function datumOf(system: WktNode): ProjJson {
  const datum = system.required('DATUM');
  const meridian = system.required('PRIMEM');
  const shape = datum.required('ELLIPSOID');
  const size =
    shape.number(2) === 0
      ? { radius: shape.number(1) }
      : { semi_major_axis: shape.number(1), inverse_flattening: shape.number(2) };
  const origin = meridian.number(1) !== 0 && {
    prime_meridian: named(meridian, { longitude: meridian.number(1) }),
  };
  return { type: 'GeodeticReferenceFrame', ...named(datum, { ellipsoid: named(shape, size), ...origin }) };
}

function axesOf(system: WktNode): ProjJson {
  const axis = system.all('AXIS').map((each) => {
    const [, name, letter] = /^(.*?) ?(?:\((.)\))?$/.exec(each.text(0)) ?? [];
    const direction = (each.values[1] as WktNode).keyword;
    return {
      name: name || direction,
      abbreviation: letter ?? name.slice(0, 3),
      direction,
      unit: unitIn(each),
    };
  });
  return { subtype: system.required('CS').all()[0].keyword, axis };
}

function baseOf(system: WktNode): ProjJson {
  const base = system.required('BASEGEOGCRS');
  const axis = ['north', 'east'].map((direction, i) => ({
    name: ['latitude', 'longitude'][i],
    abbreviation: ['lat', 'lon'][i],
    direction,
    unit: 'degree',
  }));
  return {
    type: 'GeographicCRS',
    ...named(base, { datum: datumOf(base), coordinate_system: { subtype: 'ellipsoidal', axis } }),
  };
}

/** WKT leaves out the units of a bound shift, and writes its scale as a ratio. */
function shiftValue(parameter: WktNode, index: number): ProjJson {
  const value = parameter.number(1);
  if (index === 6) return { value: Number(((value - 1) * 1e6).toFixed(9)), unit: PPM };
  return { value, unit: index < 3 ? 'metre' : ARC_SECOND };
}

function operationOf(node: WktNode): ProjJson {
  const isShift = node.keyword === 'ABRIDGEDTRANSFORMATION';
  const parameters = [
    ...node
      .all('PARAMETER')
      .map((each, i) =>
        named(each, isShift ? shiftValue(each, i) : { value: each.number(1), unit: unitIn(each) }),
      ),
    ...node.all('PARAMETERFILE').map((each) => named(each, { value: each.text(1) })),
  ];
  return named(node, { method: named(node.required('METHOD')), parameters });
}

function usageOf(system: WktNode): ProjJson {
  const usage = system.optional('USAGE');
  const remark = system.optional('REMARK');
  const [south, west, north, east] = usage?.required('BBOX').values ?? [];
  const bbox = { south_latitude: south, west_longitude: west, north_latitude: north, east_longitude: east };
  return {
    ...(usage && { scope: 'unknown', area: usage.required('AREA').text(0), bbox }),
    ...(remark && { remarks: remark.text(0) }),
  };
}

function systemOf(node: WktNode): ProjJson {
  const whole = (type: string, members: ProjJson): ProjJson => ({
    type,
    ...named(node, { ...members, coordinate_system: axesOf(node), ...usageOf(node) }),
  });
  switch (node.keyword) {
    case 'BOUNDCRS': {
      const [source, target] = ['SOURCECRS', 'TARGETCRS'].map((keyword) =>
        systemOf(node.required(keyword).required()),
      );
      return {
        type: 'BoundCRS',
        source_crs: source,
        target_crs: target,
        transformation: operationOf(node.required('ABRIDGEDTRANSFORMATION')),
      };
    }
    case 'COMPOUNDCRS':
      return { type: 'CompoundCRS', ...named(node, { components: node.all().slice(0, 2).map(systemOf) }) };
    case 'VERTCRS': {
      const models = node.all('GEOIDMODEL').map((model) => named(model));
      return whole('VerticalCRS', {
        datum: { type: 'VerticalReferenceFrame', ...named(node.required('VDATUM')) },
        ...(models.length === 1 && { geoid_model: models[0] }),
        ...(models.length > 1 && { geoid_models: models }),
      });
    }
    case 'COORDINATEMETADATA':
      return {
        type: 'CoordinateMetadata',
        crs: systemOf(node.all()[0]),
        coordinateEpoch: node.required('EPOCH').number(0),
      };
    case 'ENGCRS':
      return whole('EngineeringCRS', { datum: named(node.required('EDATUM')) });
    case 'DERIVEDPROJCRS':
      return whole('DerivedProjectedCRS', {
        base_crs: systemOf(listNode('PROJCRS', [...node.required('BASEPROJCRS').values, ...METRIC_PLANE])),
        conversion: operationOf(node.required('DERIVINGCONVERSION')),
      });
    case 'PROJCRS':
      return whole('ProjectedCRS', {
        base_crs: baseOf(node),
        conversion: operationOf(node.required('CONVERSION')),
      });
    default:
      if (node.optional('DERIVINGCONVERSION'))
        return whole('DerivedGeographicCRS', {
          base_crs: baseOf(node),
          conversion: operationOf(node.required('DERIVINGCONVERSION')),
        });
      return whole(node.keyword === 'GEOGCRS' ? 'GeographicCRS' : 'GeodeticCRS', { datum: datumOf(node) });
  }
}

export function writeProjJson(definition: Definition): ProjJson {
  return { $schema: SCHEMA, ...systemOf(definitionNode(definition)) };
}
