// Polynomials that stand in for a chain over the cells of a box. native/kernels/algebraic/patches.h runs them.
import type { Constants } from '../../../types/addon';
import type { Plan } from '../../engine/plan';
import { Seams } from '../../engine/analysis/seams';
import { engine } from '../../engine/engine';
import { indices, lazy } from '../../support/values';

// Each cell is sampled at SIDE × SIDE of Chebyshev's extrema, over REACH times its width. The fit takes every
// second one each way. Between such samples an error of degree 8 grows by at most 1.53 (Ehlich and Zeller, 1964),
// so it may be half the tolerance at them.
const SIDE = 21;
const SAMPLES = SIDE * SIDE;
const REACH = 1.125;
const SHARE_OF_TOLERANCE = 0.5;

/** A box is cut into `size` × `size` cells. */
export interface Layout {
  size: number;
  maxDegree: number;
}

// Where cells are many, each point may fetch its own terms, and more of those would cost as much as the chain.
export const LAYOUTS: Layout[] = [
  { size: 1, maxDegree: 7 },
  { size: 4, maxDegree: 5 },
  { size: 16, maxDegree: 5 },
];
// With less, the detour costs the other points more than these gain.
const MIN_COVERAGE = 0.25;

const NODES = indices(0, SIDE).map((i) => (-REACH / 2) * Math.cos((Math.PI * i) / (SIDE - 1)));
const FITTED = indices(0, SAMPLES).filter((at) => (at % SIDE) % 2 === 0 && Math.floor(at / SIDE) % 2 === 0);

/** The same for every cell: the matrices that take the fitted samples to terms, and terms to all the samples. */
function basisOf(degree: number): { count: number; toTerms: Float64Array; toSamples: Float64Array } {
  const powers = indices(0, degree + 1).flatMap((total) => indices(0, total + 1).map((j) => [total - j, j]));
  const count = powers.length;
  const toSamples = new Float64Array(SAMPLES * count);
  const raised = NODES.map((node) => indices(0, degree + 1).map((power) => node ** power));
  powers.forEach(([i, j], term) => {
    for (let at = 0; at < SAMPLES; at++)
      toSamples[at * count + term] = raised[at % SIDE][i] * raised[Math.floor(at / SIDE)][j];
  });
  const rows = FITTED.length;
  const columns = new Float64Array(rows * (count + rows));
  FITTED.forEach((at, row) => {
    for (let term = 0; term < count; term++) columns[term * rows + row] = toSamples[at * count + term];
    columns[(count + row) * rows + row] = 1;
  });
  const solution = new Float64Array(count * rows);
  engine.leastSquares(columns, rows, count, rows, solution);
  const toTerms = solution.map((_, i) => solution[(i % rows) * count + Math.floor(i / rows)]);
  return { count, toTerms, toSamples };
}

const BASES = indices(0, 8).map((degree) => lazy(() => basisOf(degree)));
const fitted = new Float64Array(2 * FITTED.length);
const modelled = new Float64Array(2 * SAMPLES);

/** Writes the terms, and says whether they keep the tolerance. */
function fitCell(results: Float64Array, degree: number, tolerance: number, terms: Float64Array): boolean {
  const { count, toTerms, toSamples } = BASES[degree]();
  // Less the centre, whose size would drown the fit in rounding.
  const [x, y] = results.subarray(SAMPLES - 1, SAMPLES + 1);
  for (let i = 0; i < FITTED.length; i++) {
    fitted[2 * i] = results[2 * FITTED[i]] - x;
    fitted[2 * i + 1] = results[2 * FITTED[i] + 1] - y;
  }
  engine.multiply(toTerms, fitted, terms, count, FITTED.length, 2);
  engine.multiply(toSamples, terms, modelled, SAMPLES, count, 2);
  terms[0] += x;
  terms[1] += y;
  const allowed = tolerance * SHARE_OF_TOLERANCE - 4 * Number.EPSILON * Math.hypot(x, y);
  for (let i = 0; i < 2 * SAMPLES; i += 2) {
    const dx = (results[i] - x - modelled[i]) / allowed;
    const dy = (results[i + 1] - y - modelled[i + 1]) / allowed;
    if (!(dx * dx + dy * dy <= 1)) return false;
  }
  return allowed > 0;
}

/** Each cell's exact results. Undefined where the chain fails a point, or has a seam. */
function sampleCells(
  exact: Plan,
  [minX, minY, maxX, maxY]: readonly number[],
  size: number,
): (Float64Array | undefined)[] {
  const seams = new Seams();
  const points = new Float64Array(2 * SAMPLES);
  return indices(0, size * size).map((cell) => {
    for (let row = 0, at = 0; row < SIDE; row++) {
      for (let column = 0; column < SIDE; column++) {
        points[at++] = minX + (((cell % size) + 0.5 + NODES[column]) / size) * (maxX - minX);
        points[at++] = minY + ((Math.floor(cell / size) + 0.5 + NODES[row]) / size) * (maxY - minY);
      }
    }
    const results = new Float64Array(2 * SAMPLES);
    return !exact.runApart(points, results, SAMPLES) && seams.areAbsent(exact.steps, points, 2)
      ? results
      : undefined;
  });
}

/** The constants of the simplest patches that cover the most. Undefined if they would not pay. */
export function fitPatches(
  exact: Plan,
  box: readonly number[],
  tolerance: number,
  layouts: Layout[] = LAYOUTS,
): Constants | undefined {
  const [minX, minY, maxX, maxY] = box;
  let best: Constants | undefined;
  let bestCoverage = MIN_COVERAGE;
  for (const { size, maxDegree } of layouts) {
    // A cell that the highest degree cannot fit is given up at once, so that a failure costs little.
    const spare = new Float64Array((maxDegree + 1) * (maxDegree + 2));
    const cells = sampleCells(exact, box, size).map((results) =>
      results && fitCell(results, maxDegree, tolerance, spare) ? results : undefined,
    );
    const reachable = cells.filter(Boolean).length / cells.length;
    for (let degree = 1; degree <= maxDegree && bestCoverage < reachable; degree++) {
      const stride = (degree + 1) * (degree + 2);
      const terms = new Float64Array(cells.length * stride);
      const covered = Float64Array.from(cells, (results, cell) => {
        const own = terms.subarray(cell * stride, (cell + 1) * stride);
        const fits = results !== undefined && fitCell(results, degree, tolerance, own);
        if (!fits) own.fill(0);
        return Number(fits);
      });
      const coverage = covered.reduce((sum, each) => sum + each) / cells.length;
      if (coverage <= bestCoverage) continue;
      best = { minX, minY, maxX, maxY, size, degree, terms, covered };
      bestCoverage = coverage;
    }
    if (bestCoverage === 1) break;
  }
  return best;
}
