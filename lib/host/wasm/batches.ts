// Runs batches in the WebAssembly module. It cannot see the caller's arrays, so points pass through a small
// buffer, a piece at a time, which keeps them in the cache.
import type { Floats, Outcome } from '../../../types/addon';
import { MAX_DIMENSION } from '../../engine/layouts';
import { type Door, type Elements, tooShort } from './door';

/** One side of a batch: one packed array, or an array for each ordinate. */
export interface Points {
  arrays: Floats[];
  offset: number;
  /** How many values of each array a point takes. */
  width: number;
}

// The values of each side in one piece: 32 KB of doubles.
const PIECE_VALUES = MAX_DIMENSION;
const TILE_POINTS = 128;

export function outcomeOf(results: number[]): Outcome | undefined {
  if (results.length === 0) return undefined;
  const [count, index, cause] = results;
  let at = 3;
  const [point, visits, wanted, unfinished] = [0, 1, 2, 3].map(() =>
    results.slice(at + 1, (at += 1 + results[at])),
  );
  const failure = { count, index, cause, point };
  return visits.length + wanted.length > 0 ? { ...failure, visits, wanted, unfinished } : failure;
}

/** Adds the outcome of a later piece, which began at point `first`. */
function merged(total: Outcome | undefined, part: Outcome, first: number): Outcome {
  const sum = total ?? { count: 0, index: 0, cause: 0, point: [] };
  if (sum.count === 0)
    Object.assign(sum, { index: first + part.index, cause: part.cause, point: part.point });
  sum.count += part.count;
  if (!part.visits) return sum;
  const visits = (sum.visits ??= []);
  part.visits.forEach((count, id) => (visits[id] = (visits[id] ?? 0) + count));
  sum.wanted = [...new Set([...(sum.wanted ?? []), ...(part.wanted ?? [])])];
  (sum.unfinished ??= []).push(...(part.unfinished ?? []).map((end) => first + end));
  return sum;
}

export function pointsOf(side: Floats | Floats[], offset: number, count: number, dimension: number): Points {
  const arrays = Array.isArray(side) ? side : [side];
  if (arrays.length !== 1 && arrays.length !== dimension)
    throw new RangeError('expected one array, or one for each ordinate');
  const width = dimension / arrays.length;
  if (arrays.some(({ length }) => length < offset + count * width)) throw tooShort();
  return { arrays, offset, width };
}

/** Whether two buffers may be one memory. Two SharedArrayBuffers may, and nothing here can tell. */
function mayShare(a: Elements, b: Elements): boolean {
  return (
    a.buffer === b.buffer ||
    [a, b].every(({ buffer }) => Object.prototype.toString.call(buffer) === '[object SharedArrayBuffer]')
  );
}

export function distance(from: Elements, to: Elements): number {
  return mayShare(from, to) ? to.byteOffset - from.byteOffset : Infinity;
}

/** How the bytes of two arrays' points lie to one another, if they are in one memory. */
function overlap(
  a: Floats,
  aSide: Points,
  b: Floats,
  bSide: Points,
  count: number,
): 'none' | 'even' | 'uneven' {
  const gap = distance(a, b) + bSide.offset * b.BYTES_PER_ELEMENT - aSide.offset * a.BYTES_PER_ELEMENT;
  const aStep = aSide.width * a.BYTES_PER_ELEMENT;
  const bStep = bSide.width * b.BYTES_PER_ELEMENT;
  if (gap >= count * aStep || -gap >= count * bStep) return 'none';
  return gap === 0 && aStep === bStep ? 'even' : 'uneven';
}

/** The source, or a copy of it if a piece's results would overwrite points that are still to be read. */
function safeSource(source: Points, target: Points, count: number): Points {
  target.arrays.forEach((a, i) => {
    const clashes = (b: Floats): boolean =>
      a.buffer === b.buffer && overlap(a, target, b, target, count) !== 'none';
    if (target.arrays.slice(0, i).some(clashes))
      throw new RangeError('the output columns overlap one another');
  });
  if (
    !source.arrays.some((a) => target.arrays.some((b) => overlap(a, source, b, target, count) === 'uneven'))
  )
    return source;
  const { arrays, offset, width } = source;
  return { arrays: arrays.map((array) => array.slice(offset, offset + count * width)), offset: 0, width };
}

export class BatchRunner {
  readonly #door: Door;
  readonly #source: number;
  readonly #target: number;

  constructor(door: Door) {
    this.#door = door;
    this.#source = door.allocate(8 * PIECE_VALUES);
    this.#target = door.allocate(8 * PIECE_VALUES);
  }

  run(slot: number, given: Points, target: Points, count: number): Outcome | undefined {
    const source = safeSource(given, target, count);
    const most = Math.floor(
      PIECE_VALUES / Math.max(...[source, target].map(({ arrays, width }) => arrays.length * width)),
    );
    const size = most > TILE_POINTS ? most - (most % TILE_POINTS) : most;
    const places = (start: number, { arrays, width }: Points): number[] =>
      arrays.map((_, i) => start + 8 * i * size * width);
    const from = places(this.#source, source);
    const to = places(this.#target, target);
    const describe = ({ arrays }: Points, addresses: number[]): number[] => [
      arrays.length,
      ...arrays.flatMap((array, i) => [addresses[i], Number(array.BYTES_PER_ELEMENT === 4)]),
    ];
    const values = [0, slot, ...describe(source, from), ...describe(target, to)];

    let total: Outcome | undefined;
    for (let first = 0; first < count; first += size) {
      const length = (values[0] = Math.min(size, count - first));
      this.#copyIn(source, from, first, length);
      const outcome = outcomeOf(this.#door.call('run', values));
      // The points that wait for a branch are left unwritten, since they may be their own source.
      const edges = [0, ...(outcome?.unfinished ?? []), length];
      for (let i = 0; i < edges.length; i += 2) this.#copyOut(target, to, first, edges[i], edges[i + 1]);
      if (outcome) total = merged(total, outcome, first);
    }
    return total;
  }

  #memoryLike(array: Floats): Floats {
    return array.BYTES_PER_ELEMENT === 4 ? this.#door.floats : this.#door.doubles;
  }

  #copyIn({ arrays, offset, width }: Points, addresses: number[], first: number, count: number): void {
    const start = offset + first * width;
    arrays.forEach((array, i) =>
      this.#memoryLike(array).set(
        array.subarray(start, start + count * width),
        addresses[i] / array.BYTES_PER_ELEMENT,
      ),
    );
  }

  #copyOut(
    { arrays, offset, width }: Points,
    addresses: number[],
    first: number,
    begin: number,
    end: number,
  ): void {
    arrays.forEach((array, i) => {
      const start = addresses[i] / array.BYTES_PER_ELEMENT;
      array.set(
        this.#memoryLike(array).subarray(start + begin * width, start + end * width),
        offset + (first + begin) * width,
      );
    });
  }
}
