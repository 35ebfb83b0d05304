// Matrices as plain data, row by row, and the operations that make new ones.
import { engine } from '../engine/engine';
import { checkInteger, checkList, checkNumbers, outOfRange } from '../support/arguments';
import { MismatchedDimensionError, SingularMatrixError } from '../support/errors';

export interface Dense {
  rows: number;
  columns: number;
  data: Float64Array;
}

const MAX_ELEMENTS = 2 ** 26;

export function zeros(rows: number, columns: number): Dense {
  if (
    checkInteger('the number of rows', rows, 1) * checkInteger('the number of columns', columns, 1) >
    MAX_ELEMENTS
  ) {
    throw outOfRange('the number of elements', `at most ${MAX_ELEMENTS}`, rows * columns);
  }
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function tabulate(
  rows: number,
  columns: number,
  element: (row: number, column: number) => number,
): Dense {
  const matrix = zeros(rows, columns);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = element(i, j);
  return matrix;
}

export function diagonal(rows: number, columns: number, value = 1): Dense {
  const matrix = zeros(rows, columns);
  for (let i = 0; i < Math.min(rows, columns); i++) matrix.data[i * columns + i] = value;
  return matrix;
}

export function fromRows(given: unknown): Dense {
  const rows = checkList('the matrix', given).map((row) => checkNumbers('a row', row));
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd >= 0)
    throw new MismatchedDimensionError(
      `row ${odd} has ${rows[odd].length} elements, and row 0 has ${rows[0].length}`,
    );
  return tabulate(rows.length, rows.at(0)?.length ?? 0, (i, j) => rows[i][j]);
}

export function transposed({ rows, columns, data }: Dense): Dense {
  return tabulate(columns, rows, (i, j) => data[j * columns + i]);
}

export function sizeOf({ rows, columns }: Dense): string {
  return `${rows}×${columns}`;
}

export function checkSquare(matrix: Dense): number {
  if (matrix.rows !== matrix.columns)
    throw new MismatchedDimensionError(`the matrix must be square, but is ${sizeOf(matrix)}`);
  return matrix.rows;
}

export function product(a: Dense, b: Dense): Dense {
  if (a.columns !== b.rows)
    throw new MismatchedDimensionError(`a ${sizeOf(a)} matrix cannot be multiplied by a ${sizeOf(b)} one`);
  const result = zeros(a.rows, b.columns);
  engine.multiply(a.data, b.data, result.data, a.rows, a.columns, b.columns);
  return result;
}

/** A singular matrix is left as it was. */
export function invertInPlace(matrix: Dense): Dense {
  if (matrix.rows !== matrix.columns)
    throw new SingularMatrixError(`a ${sizeOf(matrix)} matrix has no inverse, since it is not square`);
  if (engine.invert(matrix.data, matrix.rows)) return matrix;
  throw new SingularMatrixError(
    matrix.data.every(Number.isFinite)
      ? 'the matrix is singular, or within rounding of being so'
      : 'the matrix has an element that is not finite',
  );
}

export function copied(matrix: Dense): Dense {
  return { ...matrix, data: matrix.data.slice() };
}

/** The sign is 0 for a singular matrix. */
export function decomposed(matrix: Dense): { lu: Dense; order: Float64Array; sign: number } {
  const lu = copied(matrix);
  const order = new Float64Array(checkSquare(matrix));
  return { lu, order, sign: engine.decompose(lu.data, order, lu.rows) };
}

export function determinant(matrix: Dense): number {
  const { lu, sign } = decomposed(matrix);
  if (!matrix.data.every(Number.isFinite)) return NaN;
  if (sign === 0) return 0;
  // The power of two is kept apart, so that the running product cannot overflow before the whole does.
  let fraction = sign;
  let exponent = 0;
  for (let i = 0; i < lu.rows; i++) {
    const pivot = lu.data[i * lu.rows + i];
    const power = Math.max(
      -1000,
      Math.min(1000, Math.round(Math.log2(Math.abs(pivot)) + Math.log2(Math.abs(fraction)))),
    );
    [fraction, exponent] = [fraction * (pivot / 2 ** power), exponent + power];
  }
  return fraction * 2 ** Math.ceil(exponent / 2) * 2 ** Math.floor(exponent / 2);
}
