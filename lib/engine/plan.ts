// A run of native steps, compiled on demand into one of the addon's slots.
import type { Outcome } from '../../types/addon';
import { FactoryError } from '../support/errors';
import { Account, combine, type Failure } from './account';
import { engine } from './engine';
import { Compilation, holds } from './branches';
import { sparedResults } from './analysis/dependence';
import { SLOTS } from './layouts';
import { type KernelStep, takesAngles } from './step';

export const TOO_LARGE_FOR_FLOAT = 'the result is too large for a Float32Array';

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
    readonly keepsXYWhenZMissing = false,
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

  /**
   * Runs `count` points to the end. The engine leaves out the points that reach a branch which is not open. This
   * opens those branches, and gives each stretch that was left out to `attempt` again.
   * @param attempt - Runs the points from `begin` up to `end`. It may find the plan in a new slot each time.
   */
  complete(count: number, attempt: (begin: number, end: number) => Outcome | undefined): Failure | undefined {
    const first = attempt(0, count);
    if (!first) return undefined;
    const account = new Account(count);
    for (const [i, { begin, end }] of account.stretches.entries()) {
      const outcome = i === 0 ? first : attempt(begin, end);
      if (outcome) this.settle(account, begin, outcome, this.compilation());
    }
    return account.failure;
  }

  /** Takes in the outcome of a stretch. The listeners of the branches are told, and may call the library. */
  settle(account: Account, begin: number, outcome: Outcome, from: Compilation): void {
    if (outcome.wanted?.length) {
      from.open(outcome.wanted);
      this.#forget();
      account.addUnfinished(outcome, begin);
    }
    if (outcome.visits && from.report(outcome.visits)) this.#forget();
    if (outcome.count === 0) return;
    const { count, index, point } = outcome;
    const failure = { count, index, point, reason: () => this.#explain(outcome, from) };
    account.failure = combine(account.failure, failure, begin);
  }

  /** Between packed doubles that do not overlap. */
  runApart(source: Float64Array, target: Float64Array, count: number): Failure | undefined {
    return this.complete(count, (begin, end) => {
      const from = begin * this.sourceDimension;
      return engine.run(this.slot(), source, from, target, begin * this.targetDimension, end - begin, 1);
    });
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
      this.keepsXYWhenZMissing ? sparedResults(this.steps, this.sourceDimension - this.carried) : [],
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
    const before = new Plan(earlier, this.sourceDimension, this.keepsXYWhenZMissing, this.carried);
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
  const opened = reached.map(({ state }) => state.opened);
  const broken = opened.find((state) => state instanceof FactoryError);
  if (broken) return broken.message;
  const steps = opened.find(Array.isArray) as KernelStep[] | undefined;
  return (
    [steps && reasonOf(steps, point), reached.find(({ lack }) => lack)?.lack].filter(Boolean).join('; ') ||
    undefined
  );
}
