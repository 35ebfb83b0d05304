// geoshift/proj4: the API of proj4js.
import { isAnyArrayBuffer, isUint8Array } from '../support/kinds';
import { Cache } from '../crs/cache';
import type { CRSSource } from '../crs/crs';
import { provideGrid } from '../grid/grid-search';
import { loadGrid } from '../grid/grids';
import { checkString, isRecord, wrongType } from '../support/arguments';
import { indices, lazy } from '../support/values';
import { fieldsOf, type System, systemOf } from './systems';
import type { Coordinates, Point, Proj4, ProjectionDefinition, Source } from './types';
import { Direction } from './direction';

/** A system, and the directions from it to each other one: without `enforceAxis` and with it. */
interface Entry {
  system: System;
  directions: WeakMap<Entry, Direction[]>;
}

const entries = new WeakMap<object, Entry>();
const parsed = new Cache<ProjectionDefinition>();

function define(source: CRSSource): ProjectionDefinition {
  const system = systemOf(source);
  const definition = Object.assign(
    Object.create(Proj.prototype as object) as ProjectionDefinition,
    fieldsOf(system, source),
  );
  entries.set(definition, { system, directions: new WeakMap() });
  return definition;
}

function read(source: unknown): ProjectionDefinition {
  if (typeof source === 'string') return parsed.get(source, () => define(source));
  if (!isRecord(source)) return define(source as CRSSource);
  if (entries.has(source)) return source as unknown as ProjectionDefinition;
  // A copy of a definition still has its string.
  return read(typeof source.projStr === 'string' ? source.projStr : JSON.stringify(source));
}

function Proj(source: unknown): ProjectionDefinition {
  return (typeof source === 'string' && named(source)) || read(source);
}

// As in proj4js, the names are the function's own enumerable properties.
function defs(name: unknown, ...rest: unknown[]): ProjectionDefinition | undefined {
  if (Array.isArray(name)) for (const [key, source] of name as unknown[][]) defs(key, source);
  else if (rest.length === 0) return named(checkString('name', name));
  else if (rest[0]) keep(checkString('name', name), { value: read(rest[0]) });
  else Reflect.deleteProperty(defs, checkString('name', name));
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
  const get = lazy(() => define(names[0]));
  for (const name of names) keep(name, { get });
}
const wgs84 = lazy(() => read('EPSG:4326'));

function directionBetween(
  from: ProjectionDefinition,
  to: ProjectionDefinition,
  enforceAxis: unknown,
): Direction {
  const [source, target] = [entries.get(from), entries.get(to)] as Entry[];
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

function oneWay(
  from: ProjectionDefinition,
  to: ProjectionDefinition,
): (point: unknown, enforceAxis?: unknown) => unknown {
  let usual: Direction | undefined;
  return (point, enforceAxis) =>
    convert(
      enforceAxis ? directionBetween(from, to, true) : (usual ??= directionBetween(from, to, false)),
      point,
    );
}

function call(first: unknown, second?: unknown, third?: unknown): unknown {
  const isSingle = second === undefined || Array.isArray(second) || (isRecord(second) && 'x' in second);
  const from = isSingle ? wgs84() : Proj(first);
  const to = Proj(isSingle ? first : second);
  const point = isSingle ? second : third;
  if (point !== undefined) return convert(directionBetween(from, to, false), point);
  return { forward: oneWay(from, to), inverse: oneWay(to, from), ...(isSingle && { oProj: to }) };
}

function toPoint(array: readonly number[]): Point {
  return Object.fromEntries(array.slice(0, 4).map((value, d) => ['xyzm'[d], value])) as unknown as Point;
}

function transform(from: Source, to: Source, given: Coordinates, enforceAxis?: boolean): Point {
  const direction = directionBetween(Proj(from), Proj(to), enforceAxis);
  const { x, y, z } = 'x' in given ? given : toPoint(given);
  const result = direction.run(x, y, z);
  const height = result.at(2) ?? (z === undefined ? undefined : direction.shiftedHeight(x, y, z));
  return { x: result[0], y: result[1], ...(height !== undefined && { z: height }) };
}

function nadgrid(
  key: string,
  data: unknown,
  options?: { includeErrorFields?: boolean },
): { ready: Promise<void> } {
  if (options?.includeErrorFields === false)
    throw new RangeError('an NTv2 file without its columns of errors is not supported');
  // A GeoTIFF of geotiff.js that was made from bytes keeps them.
  const held = isRecord(data) && isRecord(data.source) ? data.source.arrayBuffer : data;
  if (!isAnyArrayBuffer(held) && !isUint8Array(held))
    throw wrongType('the grid', "an ArrayBuffer or a Uint8Array of the file's bytes", data);
  const bytes = Uint8Array.from(isUint8Array(held) ? held : new Uint8Array(held));
  loadGrid(bytes, 'horizontal');
  provideGrid(checkString('key', key), bytes);
  return { ready: Promise.resolve() };
}

Object.assign(call, { defs, Proj, transform, toPoint, nadgrid, defaultDatum: 'WGS84', default: call });
const proj4 = Object.defineProperty(call, 'WGS84', { get: wgs84, enumerable: true }) as unknown as Proj4;

export default proj4;
