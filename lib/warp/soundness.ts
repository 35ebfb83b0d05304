// Whether control points can fix a fit. Small residuals do not say so: points along a road fit any tilt across it.
import { warnOnce } from '../logging/warnings';
import { invertInPlace, tabulate } from '../matrix/dense';
import { symmetricEigen } from '../matrix/eigen';
import { SingularMatrixError } from '../support/errors';
import { indices } from '../support/values';

// A fit is warned of if an error in the points can grow by this factor near them.
const MOST_GROWTH = 25;
// Of a point set's width to its length. Below this the width is rounding.
const FLAT = 1e-7;
// The middles between this many of the points are tried.
const PROBES = 24;

/** Points about their mean, in units of their spread. */
export interface Cloud {
  centre: number[];
  /** The root of the mean squared distance from the centre. */
  radius: number;
  points: number[][];
}

export function cloudOf(points: number[][]): Cloud {
  const [first] = points;
  const centre = first.map(
    (start, axis) => start + points.reduce((sum, point) => sum + (point[axis] - start), 0) / points.length,
  );
  const moved = points.map((point) => point.map((value, axis) => value - centre[axis]));
  const radius = Math.sqrt(moved.reduce((sum, point) => sum + Math.hypot(...point) ** 2, 0) / points.length);
  return { centre, radius, points: moved.map((point) => point.map((value) => value / radius)) };
}

/** How many times as long as wide the points are, across the last of this many directions. Infinity if they have no such width. */
export function thinnessOf({ points }: Cloud, directions: number): number {
  const axes = indices(0, points[0].length);
  const spreads = symmetricEigen(
    axes.map((i) => axes.map((j) => points.reduce((sum, point) => sum + point[i] * point[j], 0))),
  );
  const width = Math.sqrt(spreads[directions - 1].value / spreads[0].value);
  return width > FLAT ? 1 / width : Infinity;
}

function warnOfGrowth(growth: number, count: number, cause: string): boolean {
  if (growth <= MOST_GROWTH) return false;
  const factor = Number.isFinite(growth) ? `${Number(growth.toPrecision(2))} times` : 'far';
  const message = `the ${count} control points ${cause}, so they cannot fix this fit: nearby, an error may be ${factor} larger than the residuals say. Add points elsewhere, or choose a simpler fit`;
  warnOnce(message, message);
  return true;
}

/** Warns if the points have too little width in this many directions. Returns whether it did. */
export function warnIfThin(cloud: Cloud, directions: number): boolean {
  const shape = directions === 3 ? 'in one plane' : 'on one line';
  return warnOfGrowth(thinnessOf(cloud, directions), cloud.points.length, `lie nearly ${shape}`);
}

/**
 * Warns if an error in the points grows too much between them, as it does where they lie nearly on a curve that the fit can follow.
 * @param rowsAt - The slopes of the fit's ordinates by each of its unknowns, at a point of the cloud's plane.
 */
export function warnIfLoose({ points }: Cloud, rowsAt: (point: number[]) => number[][]): void {
  const rows = points.flatMap(rowsAt);
  const size = rows[0].length;
  const normal = tabulate(size, size, (i, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0));
  const some = points.filter((_, i) => i % Math.ceil(points.length / PROBES) === 0);
  const probes = [
    [0, 0],
    ...some.flatMap((a, i) => some.slice(0, i).map((b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])),
  ];
  let growth = Infinity;
  try {
    const { data } = invertInPlace(normal);
    const varianceOf = (row: number[]): number =>
      data.reduce((sum, value, at) => sum + value * row[at % size] * row[Math.floor(at / size)], 0);
    growth = Math.sqrt(Math.max(...probes.flatMap(rowsAt).map((row) => Math.abs(varianceOf(row)))));
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
  }
  warnOfGrowth(growth, points.length, 'lie nearly on a few lines or curves');
}
