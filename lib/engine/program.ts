// A transform's steps, ready to run. Native runs stay fused on either side of a script.
import type { Floats, Outcome } from '../../types/addon';
import { indices } from '../support/values';
import { engine } from './engine';
import { combine, type Failure, Plan, TOO_LARGE_FOR_FLOAT } from './plan';
import { runScript } from './script';
import { settings } from './settings';
import {
  copyOf,
  isTyped,
  movesPlain,
  overlapsUnevenly,
  readPoints,
  type Side,
  startingAt,
  type TypedSide,
  writePoints,
} from './side';
import { isGuard, simplify } from './analysis/simplify';
import { isScript, type KernelStep, MAX_DIMENSION, type ScriptStep, type Step } from './step';

// Places in the scratch array, as in native/addon/engine.h.
const SLOT = 0;
const COUNT = 1;
const SOURCE = 8;
const TARGET = SOURCE + MAX_DIMENSION;
// Up to this many values, copying through the scratch array costs less than passing arguments.
const FEW_VALUES = 48;
const FLOAT_MAX = 3.4028234663852886e38;

export class Program {
  readonly targetDimension: number;
  /** The whole program, if none of it is JavaScript. */
  readonly native: Plan | undefined;
  readonly isIdentity: boolean;
  // There is a plan, perhaps empty, before and after each script.
  readonly #plans: Plan[] = [];
  readonly #scripts: ScriptStep[] = [];
  readonly #widest: number;
  #strided: Program | undefined;

  /** @param carried - How many ordinates, at the end of the source's, are only copied. */
  constructor(
    readonly steps: readonly Step[],
    readonly sourceDimension: number,
    readonly carried = 0,
  ) {
    const simple = simplify(steps, sourceDimension - carried);
    let run: KernelStep[] = [];
    let start = sourceDimension;
    let dimension = sourceDimension;
    let widest = sourceDimension;
    for (const step of simple) {
      dimension += step.targetDimension - step.sourceDimension;
      widest = Math.max(widest, dimension);
      if (isScript(step)) {
        this.#plans.push(new Plan(run, start));
        this.#scripts.push(step);
        run = [];
        start = dimension;
      } else {
        run.push(step);
      }
    }
    if (widest > MAX_DIMENSION)
      throw new RangeError(`a point may have at most ${MAX_DIMENSION} ordinates, but has ${widest}`);
    // A script takes only whole points.
    if (this.#scripts.length > 0) this.#plans.push(new Plan(run, start));
    else if (run.length === 1 && start === 2 && run[0].sourceDimension === 2)
      this.#plans.push(Plan.of(run[0]));
    else this.#plans.push(new Plan(run, start, start - carried > 2, carried));
    this.targetDimension = dimension;
    this.#widest = widest;
    this.native = this.#scripts.length === 0 ? this.#plans[0] : undefined;
    this.isIdentity = simple.every(isGuard);
  }

  /** The same for points of this many ordinates, on both sides. */
  withStride(stride: number): Program {
    if (this.#strided?.sourceDimension !== stride)
      this.#strided = new Program(this.steps, stride, stride - this.sourceDimension);
    return this.#strided;
  }

  /** The short way for one ordinary point. Undefined for anything that needs a check or a message. */
  tryPoint(point: readonly unknown[]): number[] | undefined {
    if (this.native === undefined || point.length !== this.sourceDimension) return undefined;
    // Compiling may move the scratch array of the WebAssembly engine, so the slot comes first.
    const slot = this.native.slot();
    const { scratch } = engine;
    for (let d = 0; d < point.length; d++) {
      const value = point[d];
      if (typeof value !== 'number') return undefined;
      scratch[SOURCE + d] = value;
    }
    scratch[SLOT] = slot;
    scratch[COUNT] = 1;
    if (engine.runScratch() !== undefined) return undefined;
    if (this.targetDimension === 2) return [scratch[TARGET], scratch[TARGET + 1]];
    if (this.targetDimension === 3) return [scratch[TARGET], scratch[TARGET + 1], scratch[TARGET + 2]];
    return Array.from(scratch.subarray(TARGET, TARGET + this.targetDimension));
  }

  /** The arrays must be long enough. */
  run(source: Side, target: Side, count: number): Failure | undefined {
    const plan = this.native;
    if (
      plan &&
      (count * this.#widest > FEW_VALUES || target.arrays.length > 1) &&
      isTyped(source) &&
      isTyped(target)
    ) {
      // The addon copies a source that overlaps, but a batch that stops short needs it twice.
      const keep = plan.compilation().mayWait && overlapsUnevenly(source, target, count);
      return runTyped(plan, keep ? (copyOf(source, count) as TypedSide) : source, target, count);
    }
    if (plan && movesPlain(source, target, count)) return runTyped(plan, target, target, count);
    const size = Math.floor(MAX_DIMENSION / this.#widest);
    const safe = count > size && overlapsUnevenly(source, target, count) ? copyOf(source, count) : source;
    let failure: Failure | undefined;
    for (let first = 0; first < count; first += size)
      failure = combine(failure, this.#runBlock(safe, target, first, Math.min(size, count - first)), first);
    return failure;
  }

  #runBlock(source: Side, target: Side, first: number, count: number): Failure | undefined {
    let block: Float64Array;
    let failure: Failure | undefined;
    if (this.native) {
      const plan = this.native;
      let outcome: Outcome | undefined;
      do {
        const slot = plan.slot();
        readPoints(source, first, count, engine.scratch, SOURCE);
        engine.scratch[SLOT] = slot;
        engine.scratch[COUNT] = count;
        outcome = engine.runScratch();
      } while (plan.prepare(outcome));
      // The listeners of a choice may use the scratch array too.
      block = outcome?.visits
        ? engine.scratch.slice(0, TARGET + count * this.targetDimension)
        : engine.scratch;
      failure = plan.conclude(outcome);
    } else {
      // A script may call the library itself, so the scratch array is not ours to keep.
      block = new Float64Array(count * this.#widest);
      readPoints(source, first, count, block, 0);
      failure = this.#runStages(block, count);
    }
    const at = this.native ? TARGET : 0;
    if (target.arrays.some(isSingle))
      failure = combine(failure, dropTooLarge(target, block.subarray(at), count));
    if (failure) {
      const point = new Float64Array(source.dimension);
      readPoints(source, first + failure.index, 1, point, 0);
      failure.point = Array.from(point);
    }
    writePoints(target, first, count, block, at);
    return failure;
  }

  /** Leaves the result in the block. */
  #runStages(block: Float64Array, count: number): Failure | undefined {
    const other = new Float64Array(block.length);
    // Carried ordinates sit the script out, since it takes only finite points.
    const { sourceDimension: stride, carried } = this;
    const places = indices(0, count * carried).map(
      (i) => (Math.floor(i / carried) + 1) * (stride - carried) + i,
    );
    const kept = places.map((place) => block[place]);
    for (const place of places) block[place] = 0;
    let failure: Failure | undefined;
    this.#plans.forEach((plan, i) => {
      failure = combine(failure, plan.runApart(block, other, count));
      if (i < this.#scripts.length)
        failure = combine(failure, runScript(this.#scripts[i], other, block, count, plan.targetDimension));
    });
    block.set(other);
    places.forEach((place, i) => (block[place] = kept[i]));
    return failure;
  }
}

function arraysOf({ arrays }: TypedSide): Floats | Floats[] {
  return arrays.length === 1 ? arrays[0] : arrays;
}

/** The runs of points that an outcome left unwritten, with neighbours joined. */
function unfinishedRuns({ unfinished = [] }: Outcome): { begin: number; end: number }[] {
  const runs: { begin: number; end: number }[] = [];
  // The runs are disjoint, so their ends sort into pairs.
  const ends = unfinished.toSorted((a, b) => a - b);
  for (let i = 0; i < ends.length; i += 2) {
    const last = runs.at(-1);
    if (last?.end === ends[i]) last.end = ends[i + 1];
    else runs.push({ begin: ends[i], end: ends[i + 1] });
  }
  return runs;
}

function runTyped(plan: Plan, source: TypedSide, target: TypedSide, count: number): Failure | undefined {
  let failure: Failure | undefined;
  const runs = [{ begin: 0, end: count }];
  for (const { begin, end } of runs) {
    const from = startingAt(source, begin);
    const to = startingAt(target, begin);
    const outcome = engine.run(
      plan.slot(),
      arraysOf(from),
      from.offset,
      arraysOf(to),
      to.offset,
      end - begin,
      settings.threads,
    );
    if (!outcome) continue;
    const compilation = plan.compilation();
    plan.prepare(outcome, compilation);
    failure = combine(failure, plan.conclude(outcome, compilation), begin);
    for (const run of unfinishedRuns(outcome)) runs.push({ begin: begin + run.begin, end: begin + run.end });
  }
  return failure;
}

function isSingle(array: Side['arrays'][number]): boolean {
  return !Array.isArray(array) && array.BYTES_PER_ELEMENT === 4;
}

function dropTooLarge({ arrays, dimension }: Side, block: Float64Array, count: number): Failure | undefined {
  let failure: Failure | undefined;
  for (let i = 0; i < count * dimension; i++) {
    if (!(Math.abs(block[i]) > FLOAT_MAX && isSingle(arrays[i % arrays.length]))) continue;
    const index = Math.floor(i / dimension);
    block.fill(NaN, index * dimension, (index + 1) * dimension);
    failure = combine(failure, { count: 1, index, point: [], reason: () => TOO_LARGE_FOR_FLOAT });
  }
  return failure;
}
