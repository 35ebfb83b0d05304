// Transforms from control points.
import { warnOnce } from '../logging/warnings';
import { ordinatesOf } from '../measure/position';
import { checkChoice, checkFinite, checkNumbers, isList, outOfRange, wrongType } from '../support/arguments';
import { indices } from '../support/values';
import type { MathTransform } from '../transform/abstract-math-transform';
import { ProjectiveTransform } from '../transform/projective-transform';
import { type Cloud, cloudOf, thinnessOf, warnIfThin } from '../warp/soundness';
import { fitThinPlate, MAX_KNOTS } from '../warp/thin-plate';
import { controlPoints } from '../warp/warp-fit';
import type { ControlPoints } from '../warp/warp-transform';
import { affineRows, projectiveRows, type Rows, similarityRows, unscaled } from './linear-fits';

/** A `similarity` only moves, turns and scales. An `affine` fit may also shear, a `projective` one is a view from an angle, and a `thin-plate` spline bends to meet every point. */
export type FitKind = 'similarity' | 'affine' | 'projective' | 'thin-plate';

/** A fitted transform, and how well it meets its control points. */
export interface Fit {
  transform: MathTransform;
  /** Fitted less given, in the target's units: the ordinates of each point in turn. */
  residuals: Float64Array;
  /** The root of the mean squared distance between fitted and given points. */
  rms: number;
}

interface Method {
  /** By the number of dimensions that it takes: the fewest points, and in how many directions they must spread. */
  needs: Partial<Record<number, { points: number; directions: number }>>;
  fit: (source: Cloud, target: Cloud) => MathTransform | undefined;
}

function byMatrix(rowsOf: (source: Cloud, target: Cloud) => Rows | undefined): Method['fit'] {
  return (source, target) => {
    const rows = rowsOf(source, target);
    return rows && new ProjectiveTransform(unscaled(rows, source, target));
  };
}

const METHODS: Record<FitKind, Method> = {
  similarity: {
    needs: { 2: { points: 2, directions: 1 }, 3: { points: 3, directions: 2 } },
    fit: byMatrix(similarityRows),
  },
  affine: {
    needs: { 2: { points: 3, directions: 2 }, 3: { points: 4, directions: 3 } },
    fit: byMatrix(affineRows),
  },
  projective: { needs: { 2: { points: 4, directions: 2 } }, fit: byMatrix(projectiveRows) },
  'thin-plate': { needs: { 2: { points: 3, directions: 2 } }, fit: fitThinPlate },
};
export const FIT_KINDS = Object.keys(METHODS) as FitKind[];

// Beyond this, squares of ordinates would overflow.
const LARGEST = 1e100;

function pointsOf(name: string, given: unknown): number[][] {
  if (!isList(given)) throw wrongType(name, 'an array of points, or of x and y in turn', given);
  const isPacked = typeof given[0] === 'number';
  const packed = isPacked ? controlPoints(name, given) : [];
  const points = isPacked
    ? indices(0, packed.length / 2).map((i) => packed.slice(2 * i, 2 * i + 2))
    : Array.from(given, (point) => ordinatesOf(`each point of ${name}`, point));
  return points.map((point) =>
    checkNumbers(`a point of ${name}`, point, (what, value) => checkFinite(what, value, -LARGEST, LARGEST)),
  );
}

/** A least-squares fit takes a point that was measured twice, but a spline cannot meet both. */
function checkCount(points: number[][], side: string, kind: FitKind, least: number): void {
  if (points.length < least)
    throw new RangeError(`the ${kind} fit needs ${least} control points, and there are ${points.length}`);
  const seen = new Map<string, number>();
  const repeats = points.flatMap((point, i) => {
    const first = seen.get(point.join()) ?? i;
    seen.set(point.join(), first);
    return first === i ? [] : `the ${side} points ${first + 1} and ${i + 1} are the same`;
  });
  if (repeats.length > 0 && (kind === 'thin-plate' || seen.size < least))
    throw new RangeError(
      `${repeats[0]}, and the ${kind} fit needs ${kind === 'thin-plate' ? 'them all' : least} to differ`,
    );
}

/** Northing before easting on one side is the usual cause, and no similarity can undo it. */
function warnIfMirrored(source: Cloud, target: Cloud): void {
  const rows =
    source.centre.length === 2 && thinnessOf(source, 2) < 25 ? affineRows(source, target) : undefined;
  const message =
    'the target points are a mirror image of the source points, which a similarity cannot follow. Are x and y swapped on one side, or does y run down?';
  if (rows && rows[0][0] * rows[1][1] < rows[0][1] * rows[1][0]) warnOnce(message, message);
}

/**
 * Fits a transform to control points. A similarity or an affine fit may have three dimensions; the similarity is then a Helmert
 * transformation of seven parameters. It warns if the points cannot fix the fit, as when they lie nearly on one line.
 *
 * @example
 * const { transform, rms } = fitTransform([[0, 0], [100, 0]], [[500000, 5500000], [500080, 5500060]], 'similarity');
 */
export function fitTransform(sourcePoints: ControlPoints, targetPoints: ControlPoints, kind: FitKind): Fit {
  const method = METHODS[checkChoice('kind', kind, FIT_KINDS)];
  const [from, to] = [pointsOf('sourcePoints', sourcePoints), pointsOf('targetPoints', targetPoints)];
  if (from.length !== to.length)
    throw new RangeError(`there are ${from.length} source points and ${to.length} target points`);
  const dimension = from.at(0)?.length ?? 2;
  const needs = method.needs[dimension];
  const odd = [...from, ...to].find((point) => point.length !== dimension);
  if (!needs || odd)
    throw outOfRange(
      'the number of ordinates',
      `${Object.keys(method.needs).join(' or ')} in every point of the ${kind} fit`,
      odd?.length ?? dimension,
    );
  if (kind === 'thin-plate' && from.length > MAX_KNOTS)
    throw outOfRange('the number of points in a spline', `at most ${MAX_KNOTS}`, from.length);

  const [source, target] = (
    [
      [from, 'source'],
      [to, 'target'],
    ] as const
  ).map(([points, side]) => {
    checkCount(points, side, kind, needs.points);
    const cloud = cloudOf(points);
    if (!Number.isFinite(thinnessOf(cloud, needs.directions)))
      throw new RangeError(
        `the ${side} points lie ${needs.directions === 3 ? 'in one plane' : 'on one line'}, which cannot fix the ${kind} fit`,
      );
    return cloud;
  });
  const transform = method.fit(source, target);
  if (!transform)
    throw new RangeError(`too many of the points lie on one line, or together, to fix the ${kind} fit`);
  warnIfThin(source, needs.directions);
  if (kind === 'similarity') warnIfMirrored(source, target);

  const wanted = to.flat();
  const residuals = transform.transformAll(from.flat()).map((value, i) => value - wanted[i]);
  return {
    transform,
    residuals,
    rms: Math.sqrt(residuals.reduce((sum, value) => sum + value * value, 0) / from.length),
  };
}
