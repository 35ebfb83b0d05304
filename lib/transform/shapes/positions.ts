// Positions as arrays of numbers, nested to any depth. They are packed, transformed in one batch, and made anew.
import { isList, show, wrongType } from '../../support/arguments';
import { MismatchedDimensionError } from '../../support/errors';
import { type Asides, variantFor } from '../asides';

/** A position, or arrays of them to any depth. */
export type NestedPositions = ArrayLike<number> | readonly NestedPositions[];

/** What `transformCoordinates` gives for that. */
export type TransformedPositions<C> =
  C extends ArrayLike<number>
    ? number[]
    : C extends readonly (infer Inner)[]
      ? TransformedPositions<Inner>[]
      : never;

const MAX_DEPTH = 1000;

/** Checks that the position has the transform's ordinates, and that any more can pass by. */
export function checkPosition(position: unknown, source: number, target: number): number[] {
  if (!isList(position)) throw wrongType('a position', 'an array of numbers', position);
  for (let d = 0; d < position.length; d++)
    if (typeof position[d] !== 'number' && !(d >= source && position[d] === null))
      throw wrongType('a position', 'an array of numbers', position);
  if (position.length < source || (position.length > source && target > source))
    throw new MismatchedDimensionError(
      `the transform takes ${source} ordinates, but the position ${show(position)} has ${position.length}${target > source && position.length > source ? '; crs.to3D() gives the source a height' : ''}`,
    );
  return position as number[];
}

function pack(run: number[][], points: Float64Array, next: number, source: number, target: number): number {
  for (const position of run) {
    checkPosition(position, source, target);
    for (let d = 0; d < source; d++) points[next++] = position[d];
  }
  return next;
}

function unpack(
  run: number[][],
  results: Float64Array,
  next: number,
  source: number,
  target: number,
): number {
  for (let i = 0; i < run.length; i++, next += target) {
    const position =
      target === 2 ? [results[next], results[next + 1]] : Array.from(results.subarray(next, next + target));
    for (let d = source; d < run[i].length; d++) position.push(run[i][d]);
    run[i] = position;
  }
  return next;
}

/** What this file needs of a transform. */
interface Mover {
  readonly asides?: Asides<Mover>;
  getSourceDimensions(): number;
  getTargetDimensions(): number;
  transformAll(points: Float64Array, options: { out?: Float64Array; onFailure?: OnFailure }): Float64Array;
}

type OnFailure = 'throw' | 'nan';

function replaceAlike(runs: number[][][], transform: Mover, onFailure: OnFailure | undefined): void {
  const source = transform.getSourceDimensions();
  const target = transform.getTargetDimensions();
  // New memory is most of the cost, so the buffer is made once, at its final size.
  const points = new Float64Array(runs.reduce((sum, run) => sum + run.length, 0) * source);
  runs.reduce((next, run) => pack(run, points, next, source, target), 0);
  const results = transform.transformAll(points, { onFailure, out: source === target ? points : undefined });
  runs.reduce((next, run) => unpack(run, results, next, source, target), 0);
}

/** Puts a new position in the place of each one in the runs. */
export function replacePositions(runs: number[][][], transform: Mover, onFailure?: OnFailure): void {
  const { withHeight, withoutHeight, heightWarning } = transform.asides ?? {};
  const isOther = (position: unknown): boolean =>
    isList(position) && (withoutHeight ? position.length === 2 : position.length > 2);
  const hasOthers = (withHeight ?? withoutHeight ?? heightWarning) && runs.some((run) => run.some(isOther));
  const variant = hasOthers ? variantFor(transform, withoutHeight ? 2 : 3) : transform;
  if (variant === transform) return replaceAlike(runs, transform, onFailure);
  // Positions with a height and those without go through two transforms.
  const places = runs.flatMap((run) =>
    run.map((position, index) => ({ run, index, isOther: isOther(position) })),
  );
  for (const mover of [transform, variant]) {
    const own = places.filter((place) => place.isOther === (mover === variant));
    const positions = own.map(({ run, index }) => run[index]);
    replaceAlike([positions], mover, onFailure);
    own.forEach(({ run, index }, i) => (run[index] = positions[i]));
  }
}

function isPosition(value: unknown): boolean {
  return isList(value) && value.length > 0 && !isList(value[0]);
}

/** A copy of the nesting, whose lists of positions, still the original ones, are added to `runs`. */
function copied(list: unknown, runs: unknown[][], loose: [unknown[], number][], depth: number): unknown[] {
  if (!isList(list)) throw wrongType('coordinates', 'positions in arrays', list);
  if (depth > MAX_DEPTH) throw new RangeError(`coordinates may nest at most ${MAX_DEPTH} deep`);
  const copy = Array.from(list);
  if (copy.every(isPosition)) {
    runs.push(copy);
    return copy;
  }
  for (let i = 0; i < copy.length; i++) {
    if (isPosition(copy[i])) loose.push([copy, i]);
    else copy[i] = copied(copy[i], runs, loose, depth + 1);
  }
  return copy;
}

export function mapNested(coordinates: unknown, replace: (runs: number[][][]) => void): unknown {
  const runs: unknown[][] = [];
  // Positions that stand beside deeper arrays.
  const loose: [unknown[], number][] = [];
  const whole = copied([coordinates], runs, loose, 0);
  const others = loose.map(([list, i]) => list[i]);
  replace([...runs, others] as number[][][]);
  loose.forEach(([list, i], k) => (list[i] = others[k]));
  return whole[0];
}
