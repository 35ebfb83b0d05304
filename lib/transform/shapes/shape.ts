// Transforms a geometry, and adds points where its straight edges become curves.
import { checkOptions, checkPositive } from '../../support/arguments';
import { GeoJSONCopier } from './geojson';
import { checkPosition } from './positions';

/** Options of `createTransformedShape`. */
export interface ShapeOptions {
  /** How far an edge may stray from the true curve, in target units. Default: 1/10,000 of each line's size. */
  tolerance?: number;
}

export interface PointMapping {
  sourceDimension: number;
  targetDimension: number;
  map(point: number[]): number[];
}

// An edge that jumps, as at ±180, never gets straight.
const MAX_HALVINGS = 24;
const MAX_ADDED_POINTS = 2 ** 22;

function distanceToEdge(point: number[], a: number[], b: number[], dimension: number): number {
  let along = 0;
  let square = 0;
  let sum = 0;
  for (let d = 0; d < dimension; d++)
    [along, square] = [along + (point[d] - a[d]) * (b[d] - a[d]), square + (b[d] - a[d]) ** 2];
  const t = square > 0 ? Math.min(1, Math.max(0, along / square)) : 0;
  for (let d = 0; d < dimension; d++) sum += (point[d] - a[d] - t * (b[d] - a[d])) ** 2;
  return Math.sqrt(sum);
}

export function transformShape(mapping: PointMapping, shape: unknown, options: ShapeOptions): unknown {
  checkOptions(options, ['tolerance']);
  const given = options.tolerance === undefined ? undefined : checkPositive('tolerance', options.tolerance);
  const { sourceDimension, targetDimension } = mapping;
  const image = (position: number[]): number[] => [
    ...mapping.map(position.slice(0, sourceDimension)),
    ...position.slice(sourceDimension),
  ];
  const between = (a: number[], b: number[], t: number): number[] =>
    a.slice(0, b.length).map((value, d) => value + t * (b[d] - value));
  let added = 0;

  const copier = new GeoJSONCopier((positions, joined) => {
    const images = positions.map((position) =>
      image(checkPosition(position, sourceDimension, targetDimension)),
    );
    if (!joined || positions.length < 2) return images;
    const samples = [...images, image(between(positions[0], positions[1], 0.5))];
    const tolerance =
      given ??
      samples.reduce(
        (size, point) => Math.max(size, distanceToEdge(point, images[0], images[0], targetDimension) || 0),
        0,
      ) / 10000;
    const line = [images[0]];
    // Three samples, because an S-shaped edge passes through the middle of its chord. They may
    // miss the worst place by a tenth.
    const follow = (a: number[], b: number[], from: number[], to: number[], depth: number): void => {
      const strays = (t: number): boolean =>
        distanceToEdge(image(between(a, b, t)), from, to, targetDimension) > 0.8 * tolerance;
      if (depth < MAX_HALVINGS && [0.5, 0.25, 0.75].some(strays)) {
        if (++added > MAX_ADDED_POINTS)
          throw new RangeError(`the tolerance ${tolerance} would add more than ${MAX_ADDED_POINTS} points`);
        const middle = between(a, b, 0.5);
        const centre = image(middle);
        follow(a, middle, from, centre, depth + 1);
        follow(middle, b, centre, to, depth + 1);
      } else {
        line.push(to);
      }
    };
    for (let i = 1; i < positions.length; i++)
      follow(positions[i - 1], positions[i], images[i - 1], images[i], 0);
    return line;
  });
  const result = copier.copy(shape);
  copier.finish();
  return result;
}
