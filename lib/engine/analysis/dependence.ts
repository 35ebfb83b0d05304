// Which results a missing ordinate takes with it. A height that is NaN spares x and y unless they depend on it.
import { elementsOf, type KernelStep } from '../step';

// One bit for each ordinate.
const MAX_DIMENSION = 31;

/** Whether a step's result `to` depends on its source `from`. */
function depends(step: KernelStep, to: number, from: number): boolean {
  if (step.changesOnlyHeight) return to === 2 || from === to;
  if (!step.isMatrix) return true;
  const width = step.sourceDimension + 1;
  return [to, step.targetDimension].some((row) => elementsOf(step)[row * width + from] !== 0);
}

function spread(steps: readonly KernelStep[], dimension: number, ordinate: number): boolean[] {
  return steps.reduce(
    (missing, step) => {
      const own = missing.slice(step.offset, step.offset + step.sourceDimension);
      const results = Array.from({ length: step.targetDimension }, (_, to) =>
        own.some((isMissing, from) => isMissing && depends(step, to, from)),
      );
      return missing.toSpliced(step.offset, step.sourceDimension, ...results);
    },
    Array.from({ length: dimension }, (_, d) => d === ordinate),
  );
}

/** For each source ordinate, the results that are spared when it is NaN, as bits. A missing x or y spares none. */
export function sparedResults(steps: readonly KernelStep[], dimension: number): number[] {
  if (dimension > MAX_DIMENSION) return [];
  return Array.from({ length: dimension }, (_, ordinate) => {
    const missing = ordinate < 2 ? [] : spread(steps, dimension, ordinate);
    return missing.length > MAX_DIMENSION
      ? 0
      : missing.reduce((bits, isMissing, d) => (isMissing ? bits : bits | (1 << d)), 0);
  });
}
