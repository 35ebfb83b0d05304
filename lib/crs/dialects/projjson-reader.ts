// Reference systems from PROJJSON. It mirrors WKT 2, so it is restated as that, and read by the same code.
import { isRecord, show } from '../../support/arguments';
import { FactoryError, messageOf, ParseError } from '../../support/errors';
import type { WktNode } from '../../wkt/parse';
import { listNode, node } from '../../wkt/write';
import type { Definition } from '../definition';
import { readGridMapping } from './cf-mapping';
import { readNode } from './wkt-reader';

const MAX_LENGTH = 1 << 23;
const MAX_DEPTH = 8;
const MAX_ITEMS = 256;
const UNITS: Record<string, [keyword: string, factor: number]> = {
  metre: ['LENGTHUNIT', 1],
  degree: ['ANGLEUNIT', Math.PI / 180],
  unity: ['SCALEUNIT', 1],
};
const UNIT_TYPES: Record<string, string> = {
  LinearUnit: 'LENGTHUNIT',
  AngularUnit: 'ANGLEUNIT',
  ScaleUnit: 'SCALEUNIT',
};

// The members of the schema that describe an object, or repeat what others say, and change no coordinate.
const DESCRIPTIVE = new Set(
  `$schema type name id ids remarks scope area bbox usages vertical_extent temporal_extent anchor anchor_epoch
  frame_reference_epoch members accuracy deformation_model deformation_models meridian range_meaning
  authority_citation uri version operation_version interpolation_crs defining_transformations`.split(/\s+/),
);

/** An object of the document, which knows its path for messages, and which of its members have been read. */
class Json {
  readonly #members: Record<string, unknown>;
  readonly #read = new Set<string>();
  readonly #children = new Map<string, Json>();

  constructor(
    value: unknown,
    readonly path: string,
  ) {
    if (!isRecord(value) || Array.isArray(value))
      throw new FactoryError(`${path} must be an object, but is ${show(value)}`);
    this.#members = value;
  }

  get(key: string): unknown {
    this.#read.add(key);
    return Object.hasOwn(this.#members, key) ? this.#members[key] : undefined;
  }

  has(key: string): boolean {
    return (this.get(key) ?? undefined) !== undefined;
  }

  object(key: string): Json {
    return this.#child(this.get(key), key);
  }

  list(key: string): Json[] {
    const value = this.get(key) ?? [];
    if (!Array.isArray(value) || value.length > MAX_ITEMS)
      throw this.#wrong(key, `an array of at most ${MAX_ITEMS} objects`);
    return value.map((each, i) => this.#child(each, `${key}[${i}]`));
  }

  text(key: string, usual?: string): string {
    const value = this.get(key) ?? usual;
    if (typeof value !== 'string') throw this.#wrong(key, 'a string');
    return value;
  }

  number(key: string): number {
    const value = this.get(key);
    if (typeof value !== 'number' || !Number.isFinite(value)) throw this.#wrong(key, 'a number');
    return value;
  }

  /** For members that change nothing here. */
  ignore(...keys: string[]): void {
    for (const key of keys) this.#read.add(key);
  }

  /** A member that nothing read might change the meaning. */
  refuseUnread(): void {
    const odd = Object.keys(this.#members).find(
      (key) => !this.#read.has(key) && !DESCRIPTIVE.has(key) && this.has(key),
    );
    if (odd !== undefined) throw new FactoryError(`the member ${show(odd)} of ${this.path} is not supported`);
    for (const child of this.#children.values()) child.refuseUnread();
  }

  #child(value: unknown, key: string): Json {
    const child = this.#children.get(key) ?? new Json(value, `${this.path}.${key}`);
    this.#children.set(key, child);
    return child;
  }

  #wrong(key: string, wanted: string): FactoryError {
    return new FactoryError(`${this.path}.${key} must be ${wanted}, but is ${show(this.get(key))}`);
  }
}

function idsOf(json: Json): WktNode[] {
  const ids = json.has('id') ? [json.object('id')] : json.list('ids');
  return ids.map((id) =>
    node(
      'ID',
      id.text('authority'),
      typeof id.get('code') === 'number' ? id.number('code') : id.text('code'),
    ),
  );
}

function unitOf(json: Json): WktNode | undefined {
  if (!json.has('unit')) return undefined;
  const name = json.get('unit');
  if (typeof name === 'string' && Object.hasOwn(UNITS, name))
    return node(UNITS[name][0], name, UNITS[name][1]);
  const unit = json.object('unit');
  const type = unit.text('type', 'Unit');
  return node(
    Object.hasOwn(UNIT_TYPES, type) ? UNIT_TYPES[type] : 'UNIT',
    unit.text('name'),
    unit.number('conversion_factor'),
  );
}

/** A bare number is in metres or degrees. */
function measure(json: Json, key: string, usual: string): [value: number, unit: WktNode] {
  const plain = node(UNITS[usual][0], usual, UNITS[usual][1]);
  if (typeof json.get(key) === 'number') return [json.number(key), plain];
  return [json.object(key).number('value'), unitOf(json.object(key)) ?? plain];
}

function ellipsoidOf(json: Json): WktNode {
  const metres = (key: string): number => {
    const [value, unit] = measure(json, key, 'metre');
    return value * unit.number(1);
  };
  // Some writers give the shape in both ways.
  json.ignore('semi_minor_axis');
  if (json.has('radius')) return node('ELLIPSOID', json.text('name'), metres('radius'), 0);
  const a = metres('semi_major_axis');
  const b = json.has('inverse_flattening') ? undefined : metres('semi_minor_axis');
  return node(
    'ELLIPSOID',
    json.text('name'),
    a,
    b === undefined ? json.number('inverse_flattening') : a === b ? 0 : a / (a - b),
  );
}

function datumJson(system: Json): Json {
  return system.object(system.has('datum_ensemble') ? 'datum_ensemble' : 'datum');
}

function datumOf(system: Json): WktNode[] {
  const datum = datumJson(system);
  const nodes = [node('DATUM', datum.text('name'), ellipsoidOf(datum.object('ellipsoid')), ...idsOf(datum))];
  if (!datum.has('prime_meridian')) return nodes;
  const meridian = datum.object('prime_meridian');
  return [...nodes, node('PRIMEM', meridian.text('name'), ...measure(meridian, 'longitude', 'degree'))];
}

function axesOf(system: Json): WktNode[] {
  const json = system.object('coordinate_system');
  const axes = json
    .list('axis')
    .map((axis) =>
      node(
        'AXIS',
        `${axis.text('name')} (${axis.text('abbreviation', '')})`,
        axis.text('direction'),
        unitOf(axis),
        axis.has('minimum_value') && node('AXISMINVALUE', axis.number('minimum_value')),
        axis.has('maximum_value') && node('AXISMAXVALUE', axis.number('maximum_value')),
      ),
    );
  if (axes.length === 0) throw new FactoryError(`${json.path} has no axis`);
  return [node('CS', node(json.text('subtype').toUpperCase()), axes.length), ...axes];
}

function operationOf(keyword: string, json: Json): WktNode {
  const parameters = json
    .list('parameters')
    .map((each) =>
      typeof each.get('value') === 'string'
        ? node('PARAMETERFILE', each.text('name'), each.text('value'))
        : node('PARAMETER', each.text('name'), each.number('value'), unitOf(each), ...idsOf(each)),
    );
  // A bound shift may say that it starts from the same datum under Greenwich, as every shift does here.
  json.ignore('source_crs');
  const method = json.object('method');
  return node(
    keyword,
    json.text('name', 'unnamed'),
    node('METHOD', method.text('name'), ...idsOf(method)),
    ...parameters,
  );
}

function tailOf(system: Json): (WktNode | false)[] {
  const usage = system.list('usages').at(0) ?? system;
  const box = usage.has('bbox') && usage.object('bbox');
  const edges = ['south_latitude', 'west_longitude', 'north_latitude', 'east_longitude'];
  return [
    box &&
      node(
        'USAGE',
        node('AREA', usage.text('area', 'unnamed')),
        node('BBOX', ...edges.map((edge) => box.number(edge))),
      ),
    ...idsOf(system),
    system.has('remarks') && node('REMARK', system.text('remarks')),
  ];
}

function baseOf(system: Json): WktNode {
  const base = system.object('base_crs');
  if (base.has('base_crs'))
    throw new FactoryError(`${base.path} is a derived system, which is not supported as a base`);
  // A projection's parameters have their own units, so the base's axes do not matter.
  base.ignore('coordinate_system');
  return node('BASEGEOGCRS', base.text('name'), ...datumOf(base), ...idsOf(base));
}

function systemOf(json: Json, depth: number, usualType?: string): WktNode {
  if (depth > MAX_DEPTH) throw new FactoryError(`its systems nest deeper than the limit of ${MAX_DEPTH}`);
  const type = json.text('type', usualType);
  const inner = (key: string, usual?: string): WktNode => systemOf(json.object(key), depth + 1, usual);
  switch (type) {
    case 'GeographicCRS':
    case 'GeodeticCRS':
      return node('GEODCRS', json.text('name'), ...datumOf(json), ...axesOf(json), ...tailOf(json));
    case 'ProjectedCRS':
    case 'DerivedGeographicCRS':
      return node(
        type === 'ProjectedCRS' ? 'PROJCRS' : 'GEOGCRS',
        json.text('name'),
        baseOf(json),
        operationOf(type === 'ProjectedCRS' ? 'CONVERSION' : 'DERIVINGCONVERSION', json.object('conversion')),
        ...axesOf(json),
        ...tailOf(json),
      );
    case 'DerivedProjectedCRS':
      return node(
        'DERIVEDPROJCRS',
        json.text('name'),
        listNode('BASEPROJCRS', inner('base_crs', 'ProjectedCRS').values),
        operationOf('DERIVINGCONVERSION', json.object('conversion')),
        ...axesOf(json),
        ...tailOf(json),
      );
    case 'EngineeringCRS':
      return node(
        'ENGCRS',
        json.text('name'),
        node('EDATUM', json.object('datum').text('name')),
        ...axesOf(json),
      );
    case 'CoordinateMetadata':
      return node(
        'COORDINATEMETADATA',
        inner('crs'),
        json.has('coordinateEpoch') && node('EPOCH', json.number('coordinateEpoch')),
      );
    case 'VerticalCRS':
      return node(
        'VERTCRS',
        json.text('name'),
        node('VDATUM', datumJson(json).text('name'), ...idsOf(datumJson(json))),
        ...axesOf(json),
        ...(json.has('geoid_model') ? [json.object('geoid_model')] : json.list('geoid_models')).map((model) =>
          node('GEOIDMODEL', model.text('name'), ...idsOf(model)),
        ),
        ...idsOf(json),
      );
    case 'CompoundCRS':
      return listNode('COMPOUNDCRS', [
        json.text('name'),
        ...json.list('components').map((each) => systemOf(each, depth + 1)),
        ...idsOf(json),
      ]);
    case 'BoundCRS':
      return node(
        'BOUNDCRS',
        node('SOURCECRS', inner('source_crs')),
        node('TARGETCRS', inner('target_crs')),
        operationOf('ABRIDGEDTRANSFORMATION', json.object('transformation')),
      );
    default:
      throw new FactoryError(
        `the type ${show(type)} is not supported: only geographic, projected, geocentric, local, compound and bound systems are`,
      );
  }
}

export function readProjJson(text: string, allowPaths: boolean): Definition {
  if (text.length > MAX_LENGTH)
    throw new ParseError(
      `PROJJSON may have at most ${MAX_LENGTH} characters, but has ${text.length}`,
      MAX_LENGTH,
    );
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\ufeff|\0+$/g, ''));
  } catch (cause) {
    throw new ParseError(
      `the PROJJSON is not valid JSON: ${messageOf(cause)}`,
      Number(/position (\d+)/.exec(messageOf(cause))?.[1] ?? 0),
    );
  }
  if (isRecord(value) && ('grid_mapping_name' in value || 'crs_wkt' in value))
    return readGridMapping(value, allowPaths);
  try {
    const json = new Json(value, 'PROJJSON');
    const system = systemOf(json, 0);
    json.refuseUnread();
    return readNode(system, allowPaths);
  } catch (cause) {
    // The restated text has no lines to point to.
    throw new FactoryError(messageOf(cause).replace(/ (at |\()line 1, column 1\)?$/, ''), { cause });
  }
}
