// A ring's direction is all that tells an outline (clockwise) from a hole, so each ring must keep the one that it had.
import { concatBytes, viewOf } from '../../text/bytes';
import type { ShapeRecord } from './shape';

export interface Moved {
  points: Float64Array;
  results: Float64Array;
  dimension: number;
  /** A full turn of the source's longitudes. Infinity if it has none. */
  turn: number;
}

/** The ring's direction, 1 for anticlockwise, with edges that jump over ±180 taken the short way. */
function windingOf(
  values: Float64Array,
  first: number,
  last: number,
  dimension: number,
  turn: number,
): { sign: number; jumps: boolean } {
  let area = 0;
  let jumps = false;
  for (let at = first + dimension; at < last; at += dimension) {
    let step = values[at] - values[at - dimension];
    // An edge of a whole turn runs along the top or the bottom of the map.
    if (Math.abs(step) > turn / 2 && Math.abs(step) < 0.9999 * turn) {
      step -= turn * Math.sign(step);
      jumps = true;
    }
    area -= step * (values[at + 1] + values[at + 1 - dimension] - 2 * values[first + 1]);
  }
  return { sign: Math.sign(area), jumps };
}

function reverseRing(view: DataView, { xy, z, m }: ShapeRecord, first: number, last: number): void {
  const swap = (a: number, b: number): void => {
    const held = view.getBigUint64(a);
    view.setBigUint64(a, view.getBigUint64(b));
    view.setBigUint64(b, held);
  };
  for (let i = first, k = last - 1; i < k; i++, k--) {
    swap(xy + 16 * i, xy + 16 * k);
    swap(xy + 16 * i + 8, xy + 16 * k + 8);
    for (const values of [z, m]) if (values) swap(values + 8 * i, values + 8 * k);
  }
}

/**
 * Turns back each ring that a mirror, or the cut at ±180, has turned over.
 * @param next - Where the shape's points start among those that were moved.
 */
export function keepWinding(
  view: DataView,
  shape: ShapeRecord,
  { points, results, dimension, turn }: Moved,
  next: number,
): void {
  const { count, rings, ringCount } = shape;
  const startOf = (ring: number): number =>
    ring < ringCount ? Math.min(count, view.getUint32(rings + 4 * ring, true)) : count;
  // Writers differ on which way round a ring that jumps is meant. The first ring is an outline, which settles it.
  let jumpSign = 1;
  for (let ring = 0, first = 0; ring < ringCount; ring++) {
    first = Math.max(first, startOf(ring));
    const last = Math.max(first, startOf(ring + 1));
    const from = next + first * dimension;
    const to = next + last * dimension;
    const { sign, jumps } = windingOf(points, from, to, dimension, turn);
    if (ring === 0 && jumps) jumpSign = -sign;
    if (sign * (jumps ? jumpSign : 1) * windingOf(results, from, to, dimension, Infinity).sign < 0)
      reverseRing(view, shape, first, last);
    first = last;
  }
}

const Patch = { strip: 0, fan: 1 };
// In a record with its header: the counts of parts and of points, and the table of parts.
const Field = { parts: 44, points: 48, table: 52 };

/** The order of a part's points that turns each of its faces over. */
function turnedOrder(kind: number, points: number[]): number[] {
  if (kind === Patch.fan) return [...points.slice(0, 1), ...points.slice(1).reverse()];
  // Backwards, a strip of an even length faces the same way. One more triangle, of no area, turns it.
  if (kind === Patch.strip && points.length % 2 === 0) return [...points.slice(0, 1), ...points];
  return points.toReversed();
}

/** A sound MultiPatch record with every face turned over, as a mirror needs. It may be longer. */
export function turnedPatches(record: Uint8Array, { count, xy, z, m }: ShapeRecord): Uint8Array {
  const head = new Uint8Array(record.subarray(0, xy));
  const view = viewOf(head);
  const parts = view.getUint32(Field.parts, true);
  const order: number[] = [];
  for (let part = 0, first = 0; part < parts; part++) {
    const last =
      part + 1 < parts
        ? Math.max(first, Math.min(count, view.getUint32(Field.table + 4 * part + 4, true)))
        : count;
    const points = Array.from({ length: last - first }, (_, i) => first + i);
    view.setUint32(Field.table + 4 * part, order.length, true);
    for (const point of turnedOrder(view.getUint32(Field.table + 4 * (parts + part), true), points))
      order.push(point);
    first = last;
  }
  view.setUint32(Field.points, order.length, true);
  const picked = (start: number, size: number): Uint8Array => {
    const values = new Uint8Array(size * order.length);
    order.forEach((point, i) =>
      values.set(record.subarray(start + size * point, start + size * point + size), size * i),
    );
    return values;
  };
  const ranged = [z, m]
    .filter(Boolean)
    .flatMap((start) => [record.subarray(start - 16, start), picked(start, 8)]);
  return concatBytes(head, picked(xy, 16), ...ranged);
}
