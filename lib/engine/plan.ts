// A run of native steps, compiled on demand into one of the addon's slots.
import type { Outcome } from '../../types/addon';
import { FactoryError } from '../support/errors';
import { engine } from './engine';
import { Compilation, holds, stateOf } from './branches';
import { sparedResults } from './analysis/dependence';
import { type KernelStep, takesAngles } from './step';

export interface Failure {
  count: number;
  index: number;
  point: number[];
  /** Worked out only if someone asks. */
  reason: () => string;
}

export const TOO_LARGE_FOR_FLOAT = 'the result is too large for a Float32Array';

const SLOTS = 4096;
const MAX_CONSTANTS = 1 << 23;
// Which compilation each slot holds. Slots are reused in turn, and a plan that lost its own compiles again.
const tickets = new Float64Array(SLOTS);
const alone = new WeakMap<KernelStep, Plan>();
let lastTicket = 0;
let constantsHeld = 0;

// The cause that the addon gives for an infinite source. Each step's is one more than its index.
const INFINITE_SOURCE = 0;

/** About how many numbers the addon holds for the step. */
function weightOf({ constants }: KernelStep): number {
  return Object.values(constants).reduce<number>(
    (sum, each) => sum + (typeof each === 'number' ? 1 : each.length),
    128,
  );
}

export class Plan {
  readonly targetDimension: number;
  #slot = 0;
  #ticket = -1;
  #compilation: Compilation | undefined;

  constructor(
    readonly steps: readonly KernelStep[],
    readonly sourceDimension: number,
    /** Whether a missing ordinate spares the results that do not depend on it. */
    readonly spares = false,
    /** How many of the last ordinates are only copied. */
    readonly carried = 0,
  ) {
    this.targetDimension = steps.reduce(
      (sum, step) => sum + step.targetDimension - step.sourceDimension,
      sourceDimension,
    );
  }

  /** The one plan of that step alone, so that a step that was checked by compiling it is not compiled again. */
  static of(step: KernelStep): Plan {
    let plan = alone.get(step);
    if (!plan) alone.set(step, (plan = new Plan([step], step.sourceDimension)));
    return plan;
  }

  /** Good until another plan is compiled. */
  slot(): number {
    return tickets[this.#slot] === this.#ticket ? this.#slot : this.#compile();
  }

  /** What the slot holds. An outcome is read by the compilation that gave it. */
  compilation(): Compilation {
    return (this.#compilation ??= new Compilation(this.steps));
  }

  /** Opens the branches that a run stopped at, if there are any. Its points must then be run again. */
  prepare(outcome: Outcome | undefined, from = this.compilation()): boolean {
    if (!outcome?.wanted?.length) return false;
    from.open(outcome.wanted);
    this.#forget();
    return true;
  }

  /** Tells the listeners of the branches, which may call the library. */
  conclude(outcome: Outcome | undefined, from = this.compilation()): Failure | undefined {
    if (outcome?.visits && from.report(outcome.visits)) this.#forget();
    if (!outcome?.count) return undefined;
    const { count, index, point } = outcome;
    return { count, index, point, reason: () => this.#explain(outcome, from) };
  }

  /** Between packed doubles that do not overlap. */
  runApart(source: Float64Array, target: Float64Array, count: number): Failure | undefined {
    for (;;) {
      const outcome = engine.run(this.slot(), source, 0, target, 0, count, 1);
      if (!this.prepare(outcome)) return this.conclude(outcome);
    }
  }

  #forget(): void {
    this.#ticket = -1;
    this.#compilation = undefined;
  }

  #compile(): number {
    const weight = this.steps.reduce((sum, step) => sum + weightOf(step), this.sourceDimension);
    if ((constantsHeld += weight) > MAX_CONSTANTS) {
      engine.clear();
      tickets.fill(0);
      constantsHeld = weight;
    }
    const slot = (lastTicket + 1) % SLOTS;
    engine.compile(
      slot,
      this.sourceDimension,
      this.compilation().steps,
      this.spares ? sparedResults(this.steps, this.sourceDimension - this.carried) : [],
      this.carried,
    );
    this.#ticket = tickets[slot] = ++lastTicket;
    return (this.#slot = slot);
  }

  #explain({ cause, point }: Outcome, { origins }: Compilation): string {
    if (cause === INFINITE_SOURCE) return 'an ordinate is infinite';
    const index = origins.at(cause - 1);
    if (index === undefined) return TOO_LARGE_FOR_FLOAT;
    const step = this.steps[index];
    // Without listeners, so that the point is not counted twice.
    const earlier = this.steps
      .slice(0, index)
      .filter(({ watch }) => !watch)
      .map((each) => ({ ...each, onTaken: undefined }));
    const before = new Plan(earlier, this.sourceDimension, this.spares, this.carried);
    const reached = new Float64Array(before.targetDimension);
    before.runApart(new Float64Array(point), reached, 1);
    const own = Array.from(reached.subarray(step.offset, step.offset + step.sourceDimension));
    if (takesAngles(step) && Math.abs(own[1]) > 90 + 1e-9)
      return `latitude ${own[1]} is beyond ±90. Are the axes swapped?`;
    const fallback = step.fallback && reasonOf(step.fallback, own);
    return fallback ?? explainChoice(step, own) ?? step.explain(own, step.inverse);
  }
}

function reasonOf(steps: readonly KernelStep[], point: number[]): string | undefined {
  const plan = new Plan(steps, point.length);
  return plan.runApart(new Float64Array(point), new Float64Array(plan.targetDimension), 1)?.reason();
}

/** What went wrong on the first branch that the point reached. Undefined if there is none. */
function explainChoice({ branches = [] }: KernelStep, point: number[]): string | undefined {
  const reached = branches.filter(({ box }) => holds(box, point));
  const broken = reached.map(stateOf).find((state) => state instanceof FactoryError);
  if (broken) return broken.message;
  const steps = reached.map(stateOf).find(Array.isArray) as KernelStep[] | undefined;
  return (
    [steps && reasonOf(steps, point), reached.find(({ lack }) => lack)?.lack].filter(Boolean).join('; ') ||
    undefined
  );
}

/** Adds a later or earlier part's failure to the account. `start` is where that part began. */
export function combine(
  total: Failure | undefined,
  part: Failure | undefined,
  start = 0,
): Failure | undefined {
  if (!part) return total;
  const moved = { ...part, index: part.index + start };
  return total ? { ...(moved.index < total.index ? moved : total), count: total.count + part.count } : moved;
}
