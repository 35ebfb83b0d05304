// Chooses what to approximate for one batch, by what it would cost and what it would save.
// Costs are nanoseconds with AVX2. Only their ratios matter, and those differ little between processors.
import { Seams } from '../../engine/analysis/seams';
import { Plan } from '../../engine/plan';
import { type KernelStep, kernelStep } from '../../engine/step';
import { finiteRange } from '../../measure/envelope';
import { fitPatches, LAYOUTS } from './patches';

const STEP_COST = 2.5;
const TERM_COST = 0.07;
const MIXED_TERM_COST = 0.3;
const CELL_COST = 150000;
// A fit that comes to nothing may waste this share of the exact time.
const STAKE = 0.06;
// The sample misses the outermost points. Any that this margin misses too are transformed exactly.
const MARGIN = 0.03;
const PROBES = 9;

function costOf(steps: readonly KernelStep[]): number {
  return steps.reduce(
    (sum, step) => sum + (step.isMatrix || step.watch ? 0 : step.branches ? 2 * STEP_COST : STEP_COST),
    0,
  );
}

function run(steps: readonly KernelStep[], points: Float64Array): Float64Array {
  const results = new Float64Array(points.length);
  new Plan(steps, 2).runApart(points, results, points.length / 2);
  return results;
}

function boxAround(points: Float64Array): number[] | undefined {
  const [west, east] = finiteRange(points, 2, 0);
  const [south, north] = finiteRange(points, 2, 1);
  const across = MARGIN * (east - west);
  const up = MARGIN * (north - south);
  const hasArea = Math.min(across, up) > 1e-300 && across + up < Infinity;
  return hasArea ? [west - across, south - up, east + across, north + up] : undefined;
}

/** The steps as one of polynomials, or undefined if that would not pay. */
function patched(
  steps: readonly KernelStep[],
  box: number[] | undefined,
  tolerance: number,
  budget: number,
): KernelStep | undefined {
  const saving = 0.8 * costOf(steps);
  const layouts = LAYOUTS.filter(({ size }) => size * size * CELL_COST <= budget).map(
    ({ size, maxDegree }) => {
      let degree = maxDegree;
      while (
        degree > 0 &&
        ((degree + 1) * (degree + 2) * (size === 1 ? TERM_COST : MIXED_TERM_COST)) / 2 > saving
      )
        degree--;
      return { size, maxDegree: degree };
    },
  );
  const useful = layouts.filter(({ maxDegree }) => maxDegree > 0);
  const constants =
    box && useful.length > 0 ? fitPatches(new Plan(steps, 2), box, tolerance, useful) : undefined;
  const covered = constants?.covered as Float64Array | undefined;
  // The points of the other cells take a detour, which would eat up the gain.
  if (!constants || !covered || covered.reduce((sum, each) => sum + each) < 0.7 * covered.length)
    return undefined;
  return kernelStep('patches', [2, 2], constants, { fallback: steps, isPiecewise: true });
}

function latticeOver([west, south, east, north]: number[], widening: number): Float64Array {
  return new Float64Array(2 * PROBES * PROBES).map((_, at) => {
    const share =
      ((at % 2 === 0 ? (at >> 1) % PROBES : Math.floor((at >> 1) / PROBES)) / (PROBES - 1) - 0.5) * widening +
      0.5;
    return at % 2 === 0 ? west + share * (east - west) : south + share * (north - south);
  });
}

/** The most that the steps magnify a small move of any of the points, with room for what lies between them. */
function magnification(steps: readonly KernelStep[], points: Float64Array, move: number): number {
  const here = run(steps, points);
  const [across, up] = [0, 1].map((axis) =>
    run(
      steps,
      points.map((value, at) => (at % 2 === axis ? value + move : value)),
    ),
  );
  let most = 0;
  for (let at = 0; at < here.length; at += 2)
    most = Math.max(
      most,
      Math.hypot(
        across[at] - here[at],
        across[at + 1] - here[at + 1],
        up[at] - here[at],
        up[at + 1] - here[at + 1],
      ),
    );
  return (1.25 * most) / move;
}

/** The smooth steps before a grid or a choice, and those after it, each on their own. */
function aroundSeams(
  steps: readonly KernelStep[],
  sample: Float64Array,
  box: number[],
  tolerance: number,
  budget: number,
): KernelStep[] | undefined {
  const hasSeams = (step: KernelStep): boolean => Boolean(step.branches ?? step.grid ?? step.isPiecewise);
  const first = steps.findIndex(hasSeams);
  const last = steps.findLastIndex(hasSeams);
  if (first < 0 || steps[first].sourceDimension !== 2 || steps[last].targetDimension !== 2) return undefined;
  const before = steps.slice(0, first);
  const after = steps.slice(last + 1);
  const tail =
    after.length > 0
      ? patched(after, boxAround(run(steps.slice(0, last + 1), sample)), tolerance / 2, budget / 2)
      : undefined;

  // An error before a jump could carry a point across it, so there must be none in the box.
  let head: KernelStep | undefined;
  const entering = run(before, latticeOver(box, 1.125));
  const rest = steps.slice(first);
  const span = boxAround(entering);
  if (before.length > 0 && span && new Seams(true).areAbsent(rest, entering, 2)) {
    const allowed = tolerance / 2 / magnification(rest, entering, (span[2] - span[0]) * 1e-6);
    head = allowed > 0 ? patched(before, box, allowed, budget / 2) : undefined;
  }
  return (
    (head ?? tail) && [
      ...(head ? [head] : before),
      ...steps.slice(first, last + 1),
      ...(tail ? [tail] : after),
    ]
  );
}

/** Steps that keep the tolerance, and are quicker for a batch like the sample. */
export function shortcutFor(
  steps: readonly KernelStep[],
  takeSample: () => Float64Array,
  tolerance: number,
  count: number,
): KernelStep[] | undefined {
  const budget = STAKE * count * costOf(steps);
  if (budget < CELL_COST) return undefined;
  const sample = takeSample();
  const box = boxAround(sample);
  if (!box) return undefined;
  // The watch for stray points sees the sample. No step that counts points may be passed by.
  run(steps, sample);
  if (steps.some(({ onTaken }) => onTaken)) return undefined;
  const whole = patched(steps, box, tolerance, budget);
  return whole ? [whole] : aroundSeams(steps, sample, box, tolerance, budget);
}
