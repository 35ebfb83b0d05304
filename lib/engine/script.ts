// Runs a step written in JavaScript under the same contract as a native one.
import { TransformError } from '../support/errors';
import { combine, type Failure } from './account';
import type { ScriptStep } from './step';

/** Returns why each point that threw did so, by its index. */
function attempt(
  step: ScriptStep,
  source: Float64Array,
  target: Float64Array,
  count: number,
): Map<number, string> {
  const reasons = new Map<number, string>();
  const run = (first: number, length: number): void => {
    const part = target
      .subarray(first * step.targetDimension, (first + length) * step.targetDimension)
      .fill(NaN);
    try {
      // A copy, in case the script writes on its source and has to be run again.
      step.run(
        source.slice(first * step.sourceDimension, (first + length) * step.sourceDimension),
        part,
        length,
      );
    } catch (error) {
      if (!(error instanceof TransformError)) throw error;
      // The script may have stopped at its first failure, so nothing that it wrote can be trusted.
      if (length > 1) for (let i = 0; i < length; i++) run(first + i, 1);
      else reasons.set(first, error.message.replace(/^Cannot transform .*?: /, ''));
      if (length === 1) part.fill(NaN);
    }
  };
  if (count > 0) run(0, count);
  return reasons;
}

/** Each source point is wholly finite or wholly NaN. The failure's point is left for the caller to fill in. */
export function runScript(
  step: ScriptStep,
  source: Float64Array,
  target: Float64Array,
  count: number,
  dimension: number,
): Failure | undefined {
  const { offset, sourceDimension, targetDimension } = step;
  const width = dimension - sourceDimension + targetDimension;
  const present: number[] = [];
  for (let i = 0; i < count; i++) if (!Number.isNaN(source[i * dimension])) present.push(i);
  const [given, got] = [sourceDimension, targetDimension].map(
    (size) => new Float64Array(present.length * size),
  );
  present.forEach((point, k) => {
    for (let d = 0; d < sourceDimension; d++)
      given[k * sourceDimension + d] = source[point * dimension + offset + d];
  });

  const reasons = attempt(step, given, got, present.length);

  let failure: Failure | undefined;
  target.fill(NaN, 0, count * width);
  present.forEach((point, k) => {
    let finite = true;
    for (let d = 0; d < width; d++) {
      const own = d >= offset && d < offset + targetDimension;
      const value = own
        ? got[k * targetDimension + d - offset]
        : source[point * dimension + (d < offset ? d : d - width + dimension)];
      target[point * width + d] = value;
      finite &&= Number.isFinite(value);
    }
    if (finite) return;
    target.fill(NaN, point * width, (point + 1) * width);
    failure = combine(failure, {
      count: 1,
      index: point,
      point: [],
      reason: () => reasons.get(k) ?? `${step.name} gave no finite result`,
    });
  });
  return failure;
}
