// proj4js's helpers for points: `toPoint`, `Point` and `mgrs`.
import { fromMGRS, inSquare, toMGRS } from '../survey/mgrs';
import { isRecord } from '../support/arguments';
import type { Mgrs, Point, PointClass } from './types';

export function toPoint(array: readonly number[]): Point {
  return Object.fromEntries(array.slice(0, 4).map((value, d) => ['xyzm'[d], value])) as unknown as Point;
}

export const mgrs: Mgrs = {
  forward: ([longitude, latitude], digits) => toMGRS([longitude, latitude], digits),
  inverse: (text) => [...inSquare(text, 0, 0), ...inSquare(text, 1, 1)],
  toPoint: fromMGRS,
};

function ordinatesOf([first, ...rest]: unknown[]): unknown[] {
  if (Array.isArray(first)) return first;
  if (isRecord(first)) return [first.x, first.y, first.z];
  return typeof first === 'string' && rest[0] === undefined
    ? first.split(',').map(parseFloat)
    : [first, ...rest];
}

const members = {
  toMGRS(this: Point, digits?: number): string {
    return toMGRS([this.x, this.y], digits);
  },
};

/** It works with `new` and without. */
function makePoint(...given: unknown[]): object {
  const [x, y, z = 0] = ordinatesOf(given);
  return Object.assign(Object.create(members) as object, { x, y, z });
}

export const pointClass = Object.assign(makePoint, {
  prototype: members,
  fromMGRS: (text: string) => makePoint(fromMGRS(text)),
}) as unknown as PointClass;
