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
  // The copied positions are filled in once the batch is done.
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
    const run = positions.map(() => (target === 2 ? [NaN, NaN] : new Array<number>(target).fill(NaN)));
    positions.forEach((position, i) => {
      for (let d = source; d < position.length; d++) run[i].push(position[d]);
    });
    runs.push(run);
    return run;
  });
  const copy = copier.copy(object);
  const given = points.subarray(0, used);
  const results = transform.transformAll(given, { ...options, out: source === target ? given : undefined });
  let next = 0;
  for (const run of runs)
    for (const position of run) for (let d = 0; d < target; d++) position[d] = results[next++];
  copier.updateBoxes();
  return copy as unknown as G;
}
