// geoshift/proj4: the API of proj4js.
import { checkString, isRecord, wrongType } from '../support/arguments';
import { indices, lazy } from '../support/values';
import { definitionOf, type Entry, entryOf, freshDefinition, PROTOTYPE } from './definitions';
import { Direction } from './direction';
import { nadgrid } from './nadgrid';
import { mgrs, pointClass, toPoint } from './points';
import { projections } from './projections';
import type { Coordinates, Point, Proj4, ProjectionDefinition, Source } from './types';

// The release of proj4js whose behaviour this has. Programs test it.
const VERSION = '2.23.0';

function resolve(source: unknown): ProjectionDefinition {
  return definitionOf((typeof source === 'string' && named(source)) || source);
}

/** A program may change what it is given, so a text gets a definition of its own. */
function own(source: unknown): ProjectionDefinition {
  return typeof source === 'string' && !named(source) ? freshDefinition(source) : resolve(source);
}

function Proj(
  source: unknown,
  callback?: (error?: string, definition?: ProjectionDefinition) => void,
): ProjectionDefinition {
  const definition = own(source);
  callback?.(undefined, definition);
  return definition;
}
Object.assign(Proj, { prototype: PROTOTYPE, projections });

// As in proj4js, the names are the function's own enumerable properties.
function defs(name: unknown, ...rest: unknown[]): unknown {
  if (Array.isArray(name))
    return name.map((each: unknown) => (Array.isArray(each) ? defs(each[0], each[1]) : defs(each)));
  const key = checkString('name', name);
  if (rest.length === 0) return named(key);
  if (rest[0]) keep(key, { value: own(rest[0]), writable: true });
  else Reflect.deleteProperty(defs, key);
  return undefined;
}

function keep(name: string, holder: PropertyDescriptor): void {
  Object.defineProperty(defs, name, { ...holder, enumerable: true, configurable: true });
}

function named(name: string): ProjectionDefinition | undefined {
  // Looking up a long text as a property would intern it.
  const isName = name.length < 1 << 16 && Object.prototype.propertyIsEnumerable.call(defs, name);
  return isName ? (Reflect.get(defs, name) as ProjectionDefinition) : undefined;
}

const UTM = indices(1, 61).flatMap((zone) => [32600 + zone, 32700 + zone]);
for (const names of [
  ['EPSG:4326', 'WGS84'],
  ['EPSG:3857', 'EPSG:3785', 'GOOGLE', 'EPSG:900913', 'EPSG:102113'],
  ...[4269, ...UTM, 5041, 5042].map((code) => [`EPSG:${code}`]),
]) {
  const get = lazy(() => freshDefinition(names[0]));
  for (const name of names)
    keep(name, { get, set: (value: unknown) => keep(name, { value, writable: true }) });
}
const wgs84 = lazy(() => freshDefinition('EPSG:4326'));

function directionBetween(source: Entry, target: Entry, enforceAxis: unknown): Direction {
  let directions = source.directions.get(target);
  if (!directions) source.directions.set(target, (directions = []));
  return (directions[enforceAxis ? 1 : 0] ??= new Direction(
    source.system,
    target.system,
    Boolean(enforceAxis),
  ));
}

function convert(direction: Direction, point: unknown): unknown {
  if (Array.isArray(point)) {
    const result = direction.run(point[0], point[1], point[2]);
    if (point.length === 2) return result.length === 2 ? result : result.slice(0, 2);
    if (result.length === 2) result.push(direction.third(point[0], point[1], point[2]) as number);
    for (let d = 3; d < point.length; d++) result.push(point[d] as number);
    return result;
  }
  if (!isRecord(point)) throw wrongType('coordinates', 'an array or { x, y }', point);
  const result = direction.run(point.x, point.y, point.z);
  const copy: Record<string, unknown> = { ...point, x: result[0], y: result[1] };
  if (result.length > 2 || 'z' in point) copy.z = result.at(2) ?? direction.third(point.x, point.y, point.z);
  return copy;
}

function oneWay(from: Entry, to: Entry): (point: unknown, enforceAxis?: unknown) => unknown {
  let usual: Direction | undefined;
  return (point, enforceAxis) =>
    convert(
      enforceAxis ? directionBetween(from, to, true) : (usual ??= directionBetween(from, to, false)),
      point,
    );
}

function call(first: unknown, second?: unknown, third?: unknown): unknown {
  const isSingle = second === undefined || Array.isArray(second) || (isRecord(second) && 'x' in second);
  const from = entryOf(isSingle ? wgs84() : resolve(first));
  const target = resolve(isSingle ? first : second);
  const to = entryOf(target);
  const point = isSingle ? second : third;
  if (point !== undefined) return convert(directionBetween(from, to, false), point);
  return {
    forward: oneWay(from, to),
    inverse: oneWay(to, from),
    ...(isSingle && { oProj: typeof first === 'string' ? own(first) : target }),
  };
}

function transform(from: Source, to: Source, given: Coordinates, enforceAxis?: boolean): Point {
  const direction = directionBetween(entryOf(resolve(from)), entryOf(resolve(to)), enforceAxis);
  const { x, y, z } = 'x' in given ? given : toPoint(given);
  const result = direction.run(x, y, z);
  const height = result.at(2) ?? (z === undefined ? undefined : direction.shiftedHeight(x, y, z));
  return { x: result[0], y: result[1], ...(height !== undefined && { z: height }) };
}

Object.assign(call, {
  defs,
  Proj,
  Point: pointClass,
  transform,
  toPoint,
  nadgrid,
  mgrs,
  version: VERSION,
  defaultDatum: 'WGS84',
  default: call,
});
const proj4 = Object.defineProperty(call, 'WGS84', { get: wgs84, enumerable: true }) as unknown as Proj4;

export default proj4;
