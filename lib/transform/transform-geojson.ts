import { checkTransform, type MathTransform } from './abstract-math-transform';
import { type FailureOptions, throwsOnFailure } from './batch';
import { checkPosition, GeoJSONCopier, type GeoJSONObject } from './geojson';

/**
 * A transformed copy of any GeoJSON object, made in one batch. Ordinates that the transform does not
 * take pass by, each `bbox` is brought up to date, and `crs` is dropped. Properties are shared with
 * the original.
 */
export function transformGeoJSON<G extends GeoJSONObject>(
  object: G,
  transform: MathTransform,
  options: FailureOptions = {},
): G {
  throwsOnFailure(options, ['onFailure']);
  const [source, target] = [
    checkTransform('transform', transform).getSourceDimensions(),
    transform.getTargetDimensions(),
  ];
  let points = new Float64Array(1024);
  let used = 0;
  const runs: number[][][] = [];
  // Each run holds the original positions until the batch is done.
  const copier = new GeoJSONCopier((positions) => {
    if (used + positions.length * source > points.length) {
      const larger = new Float64Array(2 * (used + positions.length * source));
      larger.set(points);
      points = larger;
    }
    for (const position of positions) {
      checkPosition(position, source, target);
      for (let d = 0; d < source; d++) points[used++] = position[d];
    }
    const run = positions.slice();
    runs.push(run);
    return run;
  });
  const copy = copier.copy(object);
  const given = points.subarray(0, used);
  const results = transform.transformAll(given, { ...options, out: source === target ? given : undefined });
  let next = 0;
  for (const run of runs) {
    for (let i = 0; i < run.length; i++, next += target) {
      const position =
        target === 2 ? [results[next], results[next + 1]] : Array.from(results.subarray(next, next + target));
      for (let d = source; d < run[i].length; d++) position.push(run[i][d]);
      run[i] = position;
    }
  }
  copier.finish();
  return copy as unknown as G;
}
