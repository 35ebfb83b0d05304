// Least-squares polynomials through control points.
import { engine } from '../engine/engine';
import { boundsOf } from '../measure/envelope';
import { ordinatesOf } from '../measure/position';
import { checkFinite, checkInteger, checkNumbers, isList, wrongType } from '../support/arguments';
import { indices } from '../support/values';
import { cloudOf, warnIfLoose, warnIfThin } from './soundness';
import { termCount, WarpAffine, WarpPolynomial } from './warp';

// The inverse's polynomial only starts Newton's method, and higher degrees swing between the points.
const MAX_GUESS_DEGREE = 3;

/** Packed x and y, from points or from packed numbers. The offset counts entries of the array. */
export function controlPoints(name: string, given: unknown, offset: unknown = 0, count?: unknown): number[] {
  if (!isList(given)) throw wrongType(name, 'an array of points, or of x and y in turn', given);
  const each = typeof given[0] === 'number' ? 2 : 1;
  const start = checkInteger(`the offset into ${name}`, offset, 0, given.length);
  const points = checkInteger(
    count === undefined ? `the number of points in ${name}` : 'numCoords',
    count ?? given.length / each,
    0,
    Math.floor((given.length - start) / each),
  );
  const entries = Array.from(given).slice(start, start + points * each);
  return checkNumbers(
    name,
    each === 2 ? entries : entries.flatMap((point) => ordinatesOf(`each point of ${name}`, point, 2)),
    checkFinite,
  );
}

/** Undefined if the points cannot carry the degree. */
function solve(from: number[], to: number[], degree: number): WarpPolynomial | undefined {
  const rows = from.length / 2;
  const terms = termCount(degree);
  if (rows < terms) return undefined;
  const source = boundsOf(from, 2);
  const target = boundsOf(to, 2);
  const centre = [source.getMedian(0), source.getMedian(1)];
  // A span lost in the rounding of the ordinates is no span.
  if (centre.some((middle, axis) => !(source.getSpan(axis) > 1e-13 * Math.abs(middle)))) return undefined;
  const scale = [2 / source.getSpan(0), 2 / source.getSpan(1)];

  const columns = new Float64Array(rows * (terms + 2));
  for (let row = 0; row < rows; row++) {
    const [u, v] = centre.map((middle, axis) => (from[2 * row + axis] - middle) * scale[axis]);
    for (let total = 0, term = 0; total <= degree; total++)
      for (let j = 0; j <= total; j++) columns[rows * term++ + row] = u ** (total - j) * v ** j;
    for (const axis of [0, 1])
      columns[rows * (terms + axis) + row] = to[2 * row + axis] - target.getMedian(axis);
  }
  const solution = new Float64Array(2 * terms);
  if (!engine.leastSquares(columns, rows, terms, 2, solution)) return undefined;
  for (const axis of [0, 1]) solution[axis * terms] += target.getMedian(axis);
  const args = [
    solution.subarray(0, terms),
    solution.subarray(terms),
    scale[0],
    scale[1],
    1,
    1,
    centre[0],
    centre[1],
  ] as const;
  return degree === 1 ? new WarpAffine(...args) : new WarpPolynomial(...args);
}

function solveUpTo(from: number[], to: number[], degree: number): WarpPolynomial | undefined {
  return indices(0, degree).reduce<WarpPolynomial | undefined>(
    (found, less) => found ?? solve(from, to, degree - less),
    undefined,
  );
}

function warnIfUnfixed(from: number[], degree: number): void {
  const cloud = cloudOf(indices(0, from.length / 2).map((i) => from.slice(2 * i, 2 * i + 2)));
  if (warnIfThin(cloud, 2) || degree === 1) return;
  // Each axis is brought to one size, or the high powers of the shorter would be lost in rounding.
  const [width, height] = [0, 1].map((axis) =>
    cloud.points.reduce((most, point) => Math.max(most, Math.abs(point[axis])), 0),
  );
  const powers = indices(0, degree + 1).flatMap((total) => indices(0, total + 1).map((j) => [total - j, j]));
  warnIfLoose(cloud, ([x, y]) => [powers.map(([i, j]) => (x / width) ** i * (y / height) ** j)]);
}

export function fitWarp(
  from: number[],
  to: number[],
  degree: number,
): { warp: WarpPolynomial; guess: WarpPolynomial } {
  const count = from.length / 2;
  if (to.length !== from.length)
    throw new RangeError(`there are ${count} source points and ${to.length / 2} destination points`);
  const warp = solveUpTo(from, to, degree);
  if (warp?.getDegree() !== degree) {
    const problem =
      count < termCount(degree)
        ? `degree ${degree} needs ${termCount(degree)} control points, and there are ${count}`
        : `the source points repeat, or lie on too few lines or curves, for degree ${degree}`;
    throw new RangeError(
      `${problem}; they can carry ${warp ? `degree ${warp.getDegree()}` : 'degree 0 only, which is no warp'}`,
    );
  }
  const guess = solveUpTo(to, from, Math.min(degree, MAX_GUESS_DEGREE));
  if (!guess)
    throw new RangeError(
      'the destination points lie on one line; they can carry degree 0 only, which is no warp',
    );
  warnIfUnfixed(from, degree);
  return { warp, guess };
}
