// The option `tolerance` of a batch, which lets polynomials stand in for the transform where that pays.
import { Program } from '../../engine/program';
import { type PointArrays, readPoints } from '../../engine/side';
import type { KernelStep } from '../../engine/step';
import { checkFinite } from '../../support/arguments';
import { OnDemand } from '../../support/on-demand';

export const shortcuts = new OnDemand<{
  shortcutFor(
    steps: readonly KernelStep[],
    takeSample: () => Float64Array,
    tolerance: number,
    count: number,
  ): KernelStep[] | undefined;
}>();

const SAMPLE_POINTS = 256;
// No smaller batch can repay even a look at its points.
const LEAST_POINTS = 1 << 15;

/** The first, the last, and others between them that keep step with no row of a grid. */
export function sampleIndices(count: number): number[] {
  const size = Math.min(count, SAMPLE_POINTS);
  const golden = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: size }, (_, i) =>
    i === size - 1 ? count - 1 : Math.floor(((i + (count > size ? (i * golden) % 1 : 0)) * count) / size),
  );
}

/** x and y of some of the points. */
export function sampleOf(source: PointArrays, count: number): Float64Array {
  const indices = sampleIndices(count);
  const sample = new Float64Array(2 * indices.length + source.dimension);
  indices.forEach((index, i) => readPoints(source, index, 1, sample, 2 * i));
  return sample.subarray(0, 2 * indices.length);
}

/** The program for one batch. It is the exact one unless a quicker one keeps the tolerance. */
export function withinTolerance(
  exact: Program,
  tolerance: unknown,
  count: number,
  sample: () => Float64Array,
): Program {
  if (tolerance === undefined) return exact;
  const distance = checkFinite('tolerance', tolerance, 0);
  const { native, sourceDimension, targetDimension, carried } = exact;
  const isFlat = sourceDimension - carried === 2 && targetDimension === sourceDimension;
  if (!native || !isFlat || distance === 0 || count < LEAST_POINTS) return exact;
  const steps = shortcuts.get().shortcutFor(native.steps, sample, distance, count);
  return steps ? new Program(steps, sourceDimension, carried) : exact;
}
