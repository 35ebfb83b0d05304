// A transform's steps, ready to run. Native runs stay fused on either side of a script.
import type { Floats } from '../../types/addon';
import { indices } from '../support/values';
import { engine } from './engine';
import { combine, type Failure } from './account';
import { Scratch } from './layouts';
import { Plan, TOO_LARGE_FOR_FLOAT } from './plan';
import { runScript } from './script';
import { settings } from './settings';
import {
  copyOf,
  isTyped,
  movesPlain,
  overlapsUnevenly,
  readPoints,
  type PointArrays,
  startingAt,
  type TypedPointArrays,
  writePoints,
} from './side';
import { isGuard, simplify } from './analysis/simplify';
import { isScript, type KernelStep, MAX_DIMENSION, type ScriptStep, type Step } from './step';

const { slot: SLOT, count: COUNT, source: SOURCE, target: TARGET } = Scratch;
// Up to this many values, copying through the scratch array costs less than passing arguments.
const FEW_VALUES = 48;
const FLOAT_MAX = 3.4028234663852886e38;

// The room for a block's results, while no block is using it.
let spareBlock: Float64Array | undefined;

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
    // Any call may move the scratch array of the WebAssembly engine, so it is looked up again after each.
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
    const results = engine.scratch;
    if (this.targetDimension === 2) return [results[TARGET], results[TARGET + 1]];
    if (this.targetDimension === 3) return [results[TARGET], results[TARGET + 1], results[TARGET + 2]];
    return Array.from(results.subarray(TARGET, TARGET + this.targetDimension));
  }

  /** The arrays must be long enough. */
  run(source: PointArrays, target: PointArrays, count: number): Failure | undefined {
    const plan = this.native;
    if (
      plan &&
      (count * this.#widest > FEW_VALUES || target.arrays.length > 1) &&
      isTyped(source) &&
      isTyped(target)
    ) {
      // The addon copies a source that overlaps, but a batch that stops short needs it twice.
      const keep = plan.compilation().mayWait && overlapsUnevenly(source, target, count);
      return runTyped(plan, keep ? (copyOf(source, count) as TypedPointArrays) : source, target, count);
    }
    if (plan && movesPlain(source, target, count)) return runTyped(plan, target, target, count);
    const size = Math.floor(MAX_DIMENSION / this.#widest);
    const safe = count > size && overlapsUnevenly(source, target, count) ? copyOf(source, count) : source;
    let failure: Failure | undefined;
    for (let first = 0; first < count; first += size)
      failure = combine(failure, this.#runBlock(safe, target, first, Math.min(size, count - first)), first);
    return failure;
  }

  #runBlock(source: PointArrays, target: PointArrays, first: number, count: number): Failure | undefined {
    // A script, or a listener of a choice, may call the library, so the scratch array is not ours to keep.
    const block = spareBlock ?? new Float64Array(MAX_DIMENSION);
    spareBlock = undefined;
    let failure: Failure | undefined;
    if (this.native) {
      failure = runInScratch(this.native, source, first, count, block);
    } else {
      readPoints(source, first, count, block, 0);
      failure = this.#runStages(block.subarray(0, count * this.#widest), count);
    }
    if (target.arrays.some(isSingle)) failure = combine(failure, dropTooLarge(target, block, count));
    if (failure) {
      const point = new Float64Array(source.dimension);
      readPoints(source, first + failure.index, 1, point, 0);
      failure.point = Array.from(point);
    }
    writePoints(target, first, count, block, 0);
    spareBlock = block;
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

function arraysOf({ arrays }: TypedPointArrays): Floats | Floats[] {
  return arrays.length === 1 ? arrays[0] : arrays;
}

/** Runs points through the engine's scratch array, and puts their results at the start of `results`. */
function runInScratch(
  plan: Plan,
  source: PointArrays,
  first: number,
  count: number,
  results: Float64Array,
): Failure | undefined {
  const size = plan.targetDimension;
  return plan.complete(count, (begin, end) => {
    const slot = plan.slot();
    readPoints(source, first + begin, end - begin, engine.scratch, SOURCE);
    engine.scratch[SLOT] = slot;
    engine.scratch[COUNT] = end - begin;
    const outcome = engine.runScratch();
    const { scratch } = engine;
    for (let i = begin * size, at = TARGET; i < end * size; i++) results[i] = scratch[at++];
    return outcome;
  });
}

function runTyped(
  plan: Plan,
  source: TypedPointArrays,
  target: TypedPointArrays,
  count: number,
): Failure | undefined {
  return plan.complete(count, (begin, end) => {
    const from = startingAt(source, begin);
    const to = startingAt(target, begin);
    return engine.run(
      plan.slot(),
      arraysOf(from),
      from.offset,
      arraysOf(to),
      to.offset,
      end - begin,
      settings.threads,
    );
  });
}

function isSingle(array: PointArrays['arrays'][number]): boolean {
  return !Array.isArray(array) && array.BYTES_PER_ELEMENT === 4;
}

function dropTooLarge(
  { arrays, dimension }: PointArrays,
  block: Float64Array,
  count: number,
): Failure | undefined {
  let failure: Failure | undefined;
  for (let i = 0; i < count * dimension; i++) {
    if (!(Math.abs(block[i]) > FLOAT_MAX && isSingle(arrays[i % arrays.length]))) continue;
    const index = Math.floor(i / dimension);
    block.fill(NaN, index * dimension, (index + 1) * dimension);
    failure = combine(failure, { count: 1, index, point: [], reason: () => TOO_LARGE_FOR_FLOAT });
  }
  return failure;
}
