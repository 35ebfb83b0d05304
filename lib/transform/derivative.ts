// Derivatives by finite differences of the second order.
import { type Dense, tabulate } from '../matrix/dense';
import { TransformError } from '../support/errors';

/** Takes packed points to packed points, with NaN for those that fail. */
type Mapping = (points: Float64Array) => Float64Array;

// About 13 m in degrees: rounding and curvature then each cost about ten digits' worth.
export const DEGREE_STEP = 2 ** -13;

/** A step for ordinates of unknown unit. */
export function relativeStep(point: number[]): number {
  return (
    2 ** (Math.round(Math.log2(point.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1))) - 18)
  );
}

function size(vector: number[]): number {
  return vector.reduce((sum, value) => sum + Math.abs(value), 0);
}

function slopesAlong(map: Mapping, point: number[], axis: number, step: number): number[] {
  const values = map(
    Float64Array.from([-2, -1, 0, 1, 2].flatMap((k) => point.with(axis, point[axis] + k * step))),
  );
  const width = values.length / 5;
  const estimate = (weights: number[]): number[] =>
    Array.from(
      { length: width },
      (_, d) =>
        weights.reduce(
          (sum, weight, k) =>
            weight === 0 ? sum : sum + weight * (values[k * width + d] - values[2 * width + d]),
          0,
        ) /
        (2 * step),
    );
  const behind = estimate([1, -4, 0, 0, 0]);
  const ahead = estimate([0, 0, 0, 4, -1]);
  const a = size(behind);
  const b = size(ahead);
  // At the edge of the domain one side fails, and at a cut such as ±180 one side jumps.
  if (Number.isNaN(a) || a > 4 * b + 1e-3) return ahead;
  if (Number.isNaN(b) || b > 4 * a + 1e-3) return behind;
  return estimate([0, -1, 0, 1, 0]);
}

export function differences(map: Mapping, point: number[], stepFor: (axis: number) => number): Dense {
  const columns = point.map((_, axis) => slopesAlong(map, point, axis, stepFor(axis)));
  if (!columns.flat().every(Number.isFinite))
    throw new TransformError(`the transform has no derivative at (${point.join(', ')})`);
  return tabulate(columns[0].length, columns.length, (i, j) => columns[j][i]);
}
