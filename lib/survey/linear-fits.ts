// Least-squares matrices between two clouds of points. Each works on the clouds' own scaled points, and gives rows with the offset last.
import { engine } from '../engine/engine';
import { symmetricEigen } from '../matrix/eigen';
import { indices } from '../support/values';
import { type Cloud, warnIfLoose } from '../warp/soundness';

export type Rows = number[][];

// Of Gauss and Newton's method, which starts from the linear solution and so is near at once.
const REFINEMENTS = 5;

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Undefined if the rows do not fix the unknowns. */
function leastSquares(rows: Rows, wanted: number[]): number[] | undefined {
  const unknowns = rows[0].length;
  const columns = Float64Array.from([
    ...indices(0, unknowns).flatMap((j) => rows.map((row) => row[j])),
    ...wanted,
  ]);
  const solution = new Float64Array(unknowns);
  return engine.leastSquares(columns, rows.length, unknowns, 1, solution) ? [...solution] : undefined;
}

/** Both clouds have their mean at the origin, so there is no offset. */
function withoutOffset(rows: Rows): Rows {
  return [...rows.map((row) => [...row, 0]), [...rows.map(() => 0), 1]];
}

/** Horn (1987), "Closed-form solution of absolute orientation using unit quaternions". It is exact for any angle. */
function rotationInSpace([[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]]: Rows): Rows {
  const [w, x, y, z] = symmetricEigen([
    [xx + yy + zz, yz - zy, zx - xz, xy - yx],
    [yz - zy, xx - yy - zz, xy + yx, zx + xz],
    [zx - xz, xy + yx, yy - xx - zz, yz + zy],
    [xy - yx, zx + xz, yz + zy, zz - xx - yy],
  ])[0].vector;
  return [
    [w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)],
    [2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)],
    [2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z],
  ];
}

function rotationInPlane([[xx, xy], [yx, yy]]: Rows): Rows {
  const angle = Math.atan2(xy - yx, xx + yy);
  return [
    [Math.cos(angle), -Math.sin(angle)],
    [Math.sin(angle), Math.cos(angle)],
  ];
}

export function similarityRows({ points: from }: Cloud, { points: to }: Cloud): Rows {
  const axes = indices(0, from[0].length);
  const sums = axes.map((i) => axes.map((j) => from.reduce((sum, point, k) => sum + point[i] * to[k][j], 0)));
  const rotation = axes.length === 2 ? rotationInPlane(sums) : rotationInSpace(sums);
  const turned = from.reduce(
    (sum, point, k) =>
      sum +
      dot(
        rotation.map((row) => dot(row, point)),
        to[k],
      ),
    0,
  );
  const scale = turned / from.reduce((sum, point) => sum + dot(point, point), 0);
  return withoutOffset(rotation.map((row) => row.map((value) => scale * value)));
}

export function affineRows({ points: from }: Cloud, { points: to }: Cloud): Rows | undefined {
  const rows = from[0].map((_, axis) =>
    leastSquares(
      from,
      to.map((point) => point[axis]),
    ),
  );
  return rows.every((row) => row !== undefined) ? withoutOffset(rows) : undefined;
}

/** The eight unknowns are the matrix's elements, with 1 for the last. */
function equationsOf([x, y]: number[], [toX, toY]: number[]): Rows {
  return [
    [x, y, 1, 0, 0, 0, -x * toX, -y * toX],
    [0, 0, 0, x, y, 1, -x * toY, -y * toY],
  ];
}

function projected(h: number[], [x, y]: number[]): { image: number[]; slopes: Rows } {
  const weight = h[6] * x + h[7] * y + 1;
  const image = [0, 3].map((at) => (h[at] * x + h[at + 1] * y + h[at + 2]) / weight);
  return { image, slopes: equationsOf([x, y], image).map((row) => row.map((value) => value / weight)) };
}

export function projectiveRows(source: Cloud, { points: to }: Cloud): Rows | undefined {
  const from = source.points;
  let solution = leastSquares(
    from.flatMap((point, i) => equationsOf(point, to[i])),
    to.flat(),
  );
  for (let round = 0; solution && round < REFINEMENTS; round++) {
    const h = solution;
    const fitted = from.map((point) => projected(h, point));
    const misses = fitted.flatMap(({ image }, i) => image.map((value, axis) => to[i][axis] - value));
    solution = leastSquares(
      fitted.flatMap(({ slopes }) => slopes),
      misses,
    )?.map((step, i) => h[i] + step);
  }
  if (!solution) return undefined;
  const h = solution;
  warnIfLoose(source, (point) => projected(h, point).slopes);
  return [h.slice(0, 3), h.slice(3, 6), [...h.slice(6), 1]];
}

/** The same matrix, between the points as they were given. */
export function unscaled(rows: Rows, source: Cloud, target: Cloud): Rows {
  const fromGiven = rows.map((row) => {
    const factors = row.slice(0, -1).map((value) => value / source.radius);
    return [...factors, row[factors.length] - dot(factors, source.centre)];
  });
  const last = fromGiven[target.centre.length];
  return [
    ...target.centre.map((middle, i) =>
      fromGiven[i].map((value, j) => value * target.radius + middle * last[j]),
    ),
    last,
  ];
}
