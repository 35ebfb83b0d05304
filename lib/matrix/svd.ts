// Singular value decomposition by one-sided Jacobi rotations (Demmel and Veselić, SIAM J. Matrix
// Anal. Appl. 13, 1992).
import { indices } from '../support/values';
import { type Dense, tabulate, transposed } from './dense';

export interface Svd {
  u: Dense;
  w: Dense;
  v: Dense;
  rank: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const kept = a[i];
    a[i] = cos * kept - sin * b[i];
    b[i] = sin * kept + cos * b[i];
  }
}

function axis(size: number, index: number): Float64Array {
  return new Float64Array(size).fill(1, index, index + 1);
}

/** Adds unit vectors until the orthonormal basis is whole. */
function complete(basis: Float64Array[], size: number): void {
  for (let i = 0; basis.length < size; i++) {
    const vector = axis(size, i % size);
    for (const other of [...basis, ...basis]) {
      const along = dot(vector, other);
      for (let k = 0; k < size; k++) vector[k] -= along * other[k];
    }
    // Some axis always keeps at least 1 / size of its square.
    const square = dot(vector, vector);
    if (square > 0.5 / size) basis.push(vector.map((value) => value / Math.sqrt(square)));
  }
}

/** The matrix is u w vᵀ, with the singular values falling along the diagonal of w. */
export function svd(matrix: Dense): Svd {
  const { rows, columns, data } = matrix;
  if (!data.every(Number.isFinite)) throw new RangeError('the matrix has an element that is not finite');
  if (rows < columns) {
    const { u, w, v, rank } = svd(transposed(matrix));
    return { u: v, w: transposed(w), v: u, rank };
  }
  const scale = data.reduce((largest, value) => Math.max(largest, Math.abs(value)), Number.MIN_VALUE);
  const left = indices(0, columns).map((j) =>
    Float64Array.from({ length: rows }, (_, i) => data[i * columns + j] / scale),
  );
  const right = indices(0, columns).map((j) => axis(columns, j));
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < columns; p++) {
      for (let q = p + 1; q < columns; q++) {
        const pp = dot(left[p], left[p]);
        const qq = dot(left[q], left[q]);
        const pq = dot(left[p], left[q]);
        if (Math.abs(pq) <= Number.EPSILON * Math.sqrt(pp * qq) || Math.min(pp, qq) < 1e-200) continue;
        const zeta = (qq - pp) / (2 * pq);
        const tan = (zeta < 0 ? -1 : 1) / (Math.abs(zeta) + Math.hypot(1, zeta));
        for (const side of [left, right])
          rotate(side[p], side[q], 1 / Math.hypot(1, tan), tan / Math.hypot(1, tan));
        turned = true;
      }
    }
  }
  const sizes = left.map((column) => Math.sqrt(dot(column, column)));
  const order = indices(0, columns).sort((a, b) => sizes[b] - sizes[a]);
  const basis = order
    .filter((j) => sizes[j] > sizes[order[0]] * rows * Number.EPSILON)
    .map((j): Float64Array => left[j].map((value) => value / sizes[j]));
  const rank = basis.length;
  complete(basis, rows);
  return {
    u: tabulate(rows, rows, (i, j) => basis[j][i]),
    w: tabulate(rows, columns, (i, j) => (i === j ? sizes[order[j]] * scale : 0)),
    v: tabulate(columns, columns, (i, j) => right[order[j]][i]),
    rank,
  };
}
