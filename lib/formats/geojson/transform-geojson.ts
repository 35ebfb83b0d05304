import { checkBoolean, isRecord } from '../../support/arguments';
import { TransformError } from '../../support/errors';
import { checkTransform, type MathTransform } from '../../transform/abstract-math-transform';
import { type FailureOptions, throwsOnFailure } from '../../transform/calls/batch';
import { GeoJSONCopier, type GeoJSONObject } from '../../transform/shapes/geojson';
import { replacePositions } from '../../transform/shapes/positions';
import { Globe } from './globe';

/** Options of `transformGeoJSON`. */
export interface GeoJSONOptions extends FailureOptions {
  /** Cuts lines and polygons where they cross ±180. The target must be longitude and latitude, in degrees. */
  cutAntimeridian?: boolean;
}

const mirrors = new WeakMap<MathTransform, boolean>();

/** Whether it turns a plane over, as judged at one point. Geocentric axes make no plane. */
export function isMirror(transform: MathTransform, position: number[]): boolean {
  const known = mirrors.get(transform);
  if (known !== undefined) return known;
  const size = transform.getSourceDimensions();
  if (size < 2 || size !== transform.getTargetDimensions()) return false;
  try {
    const [[a, b, xUp = 0], [c, d, yUp = 0], [, , up = 1] = []] = transform
      .derivative(position.slice(0, size))
      .getElements();
    const result = a * d < b * c && Math.hypot(xUp, yUp) <= 1e-3 * Math.abs(up);
    mirrors.set(transform, result);
    return result;
  } catch (error) {
    if (error instanceof TransformError) return false;
    throw error;
  }
}

/** As `isMirror`, at the first of some packed points that has a result. There may be room after the results. */
export function mirrorsBatch(transform: MathTransform, points: Float64Array, results: Float64Array): boolean {
  const size = transform.getSourceDimensions();
  if (size !== transform.getTargetDimensions()) return false;
  const at = results.subarray(0, points.length).findIndex(Number.isFinite);
  const start = at - (at % size);
  return at >= 0 && isMirror(transform, Array.from(points.subarray(start, start + size)));
}

/**
 * A copy whose positions are replaced by `move`, which returns the transform that it used, if any.
 * @param wantsBox - Whether to give the box around it too, with any heights.
 */
export function movedGeoJSON(
  object: unknown,
  move: (runs: number[][][]) => MathTransform | undefined,
  { wantsBox = false, cutAntimeridian = false, mayBeAngular = true },
): { copy: Record<string, unknown>; box: number[] | undefined } {
  const lines = new Map<number[][], number[][]>();
  // Each run holds the original positions until the batch is done.
  const copier = new GeoJSONCopier((positions, joined) => {
    const run = positions.slice();
    if (joined && mayBeAngular) lines.set(run, positions);
    return run;
  });
  const copy = copier.copy(object);
  const whole = wantsBox ? copier.enclose() : undefined;
  const rings = copier.polygons().flat();
  const corners = rings.slice(0, 8).flatMap((ring) => ring.slice(0, 2));
  const transform = move(copier.runs);

  const angles = transform?.angularSides();
  const globe =
    transform && angles?.target ? new Globe(transform, cutAntimeridian && angles.source) : undefined;
  for (const [line, source] of lines) globe?.follow(line, source);
  if (transform && corners.some((position) => isMirror(transform, position)))
    for (const ring of new Set(rings.flatMap((each) => [each, globe?.unrolled(each) ?? each])))
      ring.reverse();
  const closed = new Set(globe && rings);
  copier.finish((box, runs) =>
    globe?.fitBox(box, runs, (run) => (closed.has(run) ? 'ring' : lines.has(run) ? 'line' : 'points')),
  );
  if (cutAntimeridian) for (const geometry of copier.shapes) globe?.cut(geometry);
  return { copy, box: whole?.bbox };
}

function transformed(
  object: unknown,
  transform: MathTransform,
  { onFailure, cutAntimeridian = false }: GeoJSONOptions,
): unknown {
  const mayBeAngular = transform.angularSides().target;
  if (checkBoolean('cutAntimeridian', cutAntimeridian) && !mayBeAngular)
    throw new RangeError(
      'cutAntimeridian needs a transform that gives longitude and latitude, in degrees and in that order',
    );
  const move = (runs: number[][][]): MathTransform => {
    replacePositions(runs, transform, onFailure);
    return transform;
  };
  return movedGeoJSON(object, move, { cutAntimeridian, mayBeAngular }).copy;
}

/** The first feature of a collection that fails by itself. Halving finds it in twice the time of one pass. */
function culprit(features: unknown[], fails: (part: unknown[]) => boolean): number {
  let low = 0;
  let high = features.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (fails(features.slice(low, middle))) high = middle;
    else low = middle;
  }
  return low;
}

/**
 * A transformed copy of any GeoJSON object, made in one batch. Ordinates that the transform does not
 * take pass by, rings keep their winding, each `bbox` is brought up to date, and `crs` is dropped.
 * Properties are shared with the original.
 */
export function transformGeoJSON<G extends GeoJSONObject>(
  object: G,
  transform: MathTransform,
  options: GeoJSONOptions = {},
): G {
  throwsOnFailure(options, ['onFailure', 'cutAntimeridian']);
  checkTransform('transform', transform);
  try {
    return transformed(object, transform, options) as G;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof TransformError)) throw error;
    const fails = (features: unknown[]): boolean => {
      try {
        return !transformed({ type: 'FeatureCollection', features }, transform, options);
      } catch (other) {
        return other instanceof error.constructor;
      }
    };
    const features: unknown[] = isRecord(object) && Array.isArray(object.features) ? object.features : [];
    if (features.length > 0) error.message = `feature ${culprit(features, fails)}: ${error.message}`;
    throw 'code' in error ? error : Object.assign(error, { code: 'ERR_GEOSHIFT_GEOJSON' });
  }
}
