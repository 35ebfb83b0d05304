// One side of a batch in the caller's arrays.
import type { Floats } from '../../types/addon';
import { engine } from './engine';

/** Ordinates in any of the three kinds of array. */
export type Ordinates = Float64Array | Float32Array | number[];

/** Ordinates that are only read. */
export type SourceOrdinates = Ordinates | readonly number[];

// Not written as Float64Array<ArrayBuffer>, which TypeScript before 5.7 cannot read.
/** A Float64Array on a buffer of its own, which `Blob`, `Response` and transfer lists accept. */
export type Doubles = ReturnType<typeof Float64Array.of>;
export type { Bytes } from '../host/host';

export interface PointArrays {
  /** One packed array, or one for each ordinate. */
  arrays: Ordinates[];
  offset: number;
  dimension: number;
}

function valuesPerPoint({ arrays, dimension }: PointArrays): number {
  return arrays.length === 1 ? dimension : 1;
}

export type TypedPointArrays = PointArrays & { arrays: Floats[] };

export function startingAt<S extends PointArrays>(side: S, point: number): S {
  return point === 0 ? side : { ...side, offset: side.offset + point * valuesPerPoint(side) };
}

export function isTyped(side: PointArrays): side is TypedPointArrays {
  return !side.arrays.some(Array.isArray);
}

// These three are apart from the general loops and from one another, since a loop runs several times slower once
// it has met several kinds of array. Short plain arrays are of many kinds, and long ones mostly of one.
const LONG = 256;

function copyDoubles(from: Float64Array, start: number, to: Float64Array, at: number, length: number): void {
  for (let i = 0; i < length; i++) to[at + i] = from[start + i];
}

function copyFromPlain(from: number[], start: number, to: Float64Array, at: number, length: number): void {
  for (let i = 0; i < length; i++) to[at + i] = from[start + i];
}

function copyToPlain(from: Float64Array, start: number, to: number[], at: number, length: number): void {
  for (let i = 0; i < length; i++) to[at + i] = from[start + i];
}

/** Packs `count` points, starting with point `first`, into a block from index `at`. */
export function readPoints(
  { arrays, offset, dimension }: PointArrays,
  first: number,
  count: number,
  block: Float64Array,
  at: number,
): void {
  const columns = arrays.length;
  if (columns === 1 && arrays[0] instanceof Float64Array)
    return copyDoubles(arrays[0], offset + first * dimension, block, at, count * dimension);
  if (columns === 1 && count >= LONG && Array.isArray(arrays[0]))
    return copyFromPlain(arrays[0], offset + first * dimension, block, at, count * dimension);
  const each = dimension / columns;
  for (let k = 0; k < columns; k++) {
    const array = arrays[k];
    for (let i = 0, from = offset + first * each; i < count * each; i++)
      block[at + i * columns + k] = array[from + i];
  }
}

export function writePoints(
  { arrays, offset, dimension }: PointArrays,
  first: number,
  count: number,
  block: Float64Array,
  at: number,
): void {
  const columns = arrays.length;
  if (columns === 1 && arrays[0] instanceof Float64Array)
    return copyDoubles(block, at, arrays[0], offset + first * dimension, count * dimension);
  if (
    columns === 1 &&
    count >= LONG &&
    Array.isArray(arrays[0]) &&
    arrays[0].length >= offset + (first + count) * dimension
  )
    return copyToPlain(block, at, arrays[0], offset + first * dimension, count * dimension);
  const each = dimension / columns;
  for (let k = 0; k < columns; k++) {
    const array = arrays[k];
    for (let i = 0, to = offset + first * each; i < count * each; i++)
      array[to + i] = block[at + i * columns + k];
  }
}

/** Whether writing the target a piece at a time could spoil source points that are not yet read. */
export function overlapsUnevenly(source: PointArrays, target: PointArrays, count: number): boolean {
  return source.arrays.some((from) =>
    target.arrays.some((to) => {
      const plain = Array.isArray(from) || Array.isArray(to);
      if (plain && from !== to) return false;
      const [fromSize, toSize, apart] = plain
        ? [1, 1, 0]
        : [from.BYTES_PER_ELEMENT, to.BYTES_PER_ELEMENT, engine.distance(from, to)];
      const gap = apart + target.offset * toSize - source.offset * fromSize;
      const fromStep = fromSize * valuesPerPoint(source);
      const toStep = toSize * valuesPerPoint(target);
      return gap < count * fromStep && -gap < count * toStep && (gap !== 0 || fromStep !== toStep);
    }),
  );
}

/** Copies a source that is one whole plain array into a target of doubles, if that fits, which V8 does quickly. */
export function movesPlain(
  source: PointArrays,
  target: PointArrays,
  count: number,
): target is TypedPointArrays {
  const [[from], [to]] = [source.arrays, target.arrays];
  const fits =
    count >= LONG &&
    source.dimension === target.dimension &&
    source.arrays.length + target.arrays.length === 2;
  if (
    !fits ||
    !Array.isArray(from) ||
    from.length !== count * source.dimension ||
    !(to instanceof Float64Array)
  )
    return false;
  to.set(from, target.offset);
  return true;
}

export function copyOf(side: PointArrays, count: number): PointArrays {
  return {
    ...side,
    offset: 0,
    arrays: side.arrays.map((array) => array.slice(side.offset, side.offset + count * valuesPerPoint(side))),
  };
}
