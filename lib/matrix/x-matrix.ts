import { checkDimension } from '../measure/position';
import {
  checkFinite,
  checkInteger,
  checkNumber,
  checkNumbers,
  isList,
  wrongType,
} from '../support/arguments';
import { MismatchedDimensionError } from '../support/errors';
import { encodeValue, hashAll, indices, INSPECT, sameValue } from '../support/values';
import {
  copied,
  type Dense,
  determinant,
  diagonal,
  invertInPlace,
  product,
  sizeOf,
  tabulate,
  transposed,
} from './dense';
import { isMatrix, type Matrix } from './types';

/** In aligned columns, which `GeneralMatrix.load` reads back exactly. */
function writeMatrix(rows: number[][]): string {
  const widths = rows[0].map((_, j) =>
    rows.reduce((widest, row) => Math.max(widest, String(row[j]).length), 0),
  );
  return rows.map((row) => row.map((value, j) => String(value).padStart(widths[j])).join('  ')).join('\n');
}

/** An array that a row, a column or a permutation can be copied into. */
export type Vector = number[] | Float64Array | Int32Array;

/** The matrix's own data, not a copy, if it is one of ours. */
export function denseOf(matrix: unknown): Dense {
  if (matrix instanceof XMatrix) return matrix.dense;
  if (!isMatrix(matrix)) throw wrongType('matrix', 'a Matrix', matrix);
  return tabulate(matrix.getNumRow(), matrix.getNumCol(), (i, j) =>
    checkNumber('an element', matrix.getElement(i, j)),
  );
}

export function fillVector<V extends Vector>(name: string, vector: V, values: ArrayLike<number>): V {
  if (!isList(vector)) throw wrongType(name, 'an array', vector);
  if (!Array.isArray(vector) && vector.length < values.length)
    throw new RangeError(`${name} must have room for ${values.length} numbers, but has ${vector.length}`);
  for (let i = 0; i < values.length; i++) vector[i] = values[i];
  return vector;
}

/**
 * A matrix that can do arithmetic. Each operation puts its result in this matrix, which takes the
 * result's size. An operand may be this matrix itself. After an error the matrix is unchanged.
 */
export abstract class XMatrix implements Matrix {
  /** @internal */
  dense: Dense;

  /** @internal */
  protected constructor(dense: Dense) {
    this.dense = dense;
  }

  abstract clone(): XMatrix;

  /** Takes ownership of a result. @internal */
  assign(dense: Dense): void {
    this.dense = dense;
  }

  getNumRow(): number {
    return this.dense.rows;
  }

  getNumCol(): number {
    return this.dense.columns;
  }

  getElement(row: number, column: number): number {
    return this.dense.data[this.#place(row, column)];
  }

  setElement(row: number, column: number, value: number): void {
    this.dense.data[this.#place(row, column)] = checkNumber('value', value);
  }

  /** A copy, as an array of rows. */
  getElements(): number[][] {
    return indices(0, this.dense.rows).map((row) => this.getRow(row));
  }

  getRow(row: number): number[];
  getRow<V extends Vector>(row: number, array: V): V;
  getRow(row: number, array: Vector = []): Vector {
    return fillVector(
      'array',
      array,
      this.dense.data.subarray(this.#place(row, 0), (row + 1) * this.dense.columns),
    );
  }

  getColumn(column: number): number[];
  getColumn<V extends Vector>(column: number, array: V): V;
  getColumn(column: number, array: Vector = []): Vector {
    return fillVector(
      'array',
      array,
      indices(0, this.dense.rows).map((row) => this.getElement(row, column)),
    );
  }

  setRow(row: number, ...values: number[] | [ArrayLike<number>]): void {
    this.dense.data.set(spread('the row', values, this.dense.columns), this.#place(row, 0));
  }

  setColumn(column: number, ...values: number[] | [ArrayLike<number>]): void {
    spread('the column', values, this.dense.rows).forEach((value, row) => {
      this.setElement(row, column, value);
    });
  }

  setZero(): void {
    this.dense.data.fill(0);
  }

  setIdentity(): void {
    this.assign(diagonal(this.dense.rows, this.dense.columns));
  }

  isIdentity(tolerance = 0): boolean {
    const { rows, columns, data } = this.dense;
    const allowed = Math.abs(checkFinite('tolerance', tolerance));
    return (
      rows === columns && data.every((value, i) => Math.abs(value - Number(i % (rows + 1) === 0)) <= allowed)
    );
  }

  /** Whether it is square and its last row is 0, …, 0, 1. */
  isAffine(): boolean {
    const { rows, columns, data } = this.dense;
    return (
      rows === columns && data.subarray(-columns).every((value, j) => value === Number(j === columns - 1))
    );
  }

  /** Whether the other is a matrix of this size whose elements differ by no more than the tolerance. */
  equals(other: unknown, tolerance = 0): boolean {
    const allowed = Math.abs(checkFinite('tolerance', tolerance));
    if (!isMatrix(other) || other.getNumRow() !== this.dense.rows || other.getNumCol() !== this.dense.columns)
      return false;
    return denseOf(other).data.every(
      (value, i) => sameValue(value, this.dense.data[i]) || Math.abs(value - this.dense.data[i]) <= allowed,
    );
  }

  hashCode(): number {
    return hashAll(this.dense.data);
  }

  negate(matrix: Matrix = this): void {
    this.sub(0, matrix);
  }

  transpose(matrix: Matrix = this): void {
    this.assign(transposed(denseOf(matrix)));
  }

  /** Throws a `SingularMatrixError` if there is no inverse. */
  invert(matrix: Matrix = this): void {
    this.assign(invertInPlace(matrix === this ? this.dense : copied(denseOf(matrix))));
  }

  /** The determinant. */
  determinate(): number {
    return determinant(this.dense);
  }

  /** The same as `determinate`. */
  determinant(): number {
    return this.determinate();
  }

  /** this + operand. A number is added to every element. */
  add(operand: number | Matrix): void;
  /** first + second. */
  add(first: number | Matrix, second: Matrix): void;
  add(first: number | Matrix, second?: Matrix): void {
    this.#combine(first, second, (a, b) => a + b);
  }

  /** this - operand. */
  sub(operand: number | Matrix): void;
  /** first - second. */
  sub(first: number | Matrix, second: Matrix): void;
  sub(first: number | Matrix, second?: Matrix): void {
    this.#combine(first, second, (a, b) => a - b);
  }

  /** this × operand. */
  mul(operand: number | Matrix): void;
  /** first × second. */
  mul(first: number | Matrix, second: Matrix): void;
  /** The outer product of two vectors. */
  mul(first: ArrayLike<number>, second: ArrayLike<number>): void;
  mul(first: number | Matrix | ArrayLike<number>, second?: Matrix | ArrayLike<number>): void {
    if (typeof first === 'number') {
      this.#combine(first, second as Matrix | undefined, (a, b) => a * b);
    } else if (isList(first)) {
      const column = checkNumbers('first', first);
      const row = checkNumbers('second', second);
      this.assign(tabulate(column.length, row.length, (i, j) => column[i] * row[j]));
    } else {
      this.assign(
        second === undefined ? product(this.dense, denseOf(first)) : product(denseOf(first), denseOf(second)),
      );
    }
  }

  /** this × matrix: as a transform, `matrix` is applied first. */
  multiply(matrix: Matrix): void {
    this.assign(product(this.dense, denseOf(matrix)));
  }

  toString(): string {
    return writeMatrix(this.getElements());
  }

  /** The rows. */
  toJSON(): unknown[][] {
    return this.getElements().map((row) => row.map(encodeValue));
  }

  /** @internal */
  [INSPECT](): string {
    return `${this.constructor.name} ${sizeOf(this.dense)}${this.dense.data.length > 400 ? '' : `\n${this.toString()}`}`;
  }

  #place(row: number, column: number): number {
    const { rows, columns } = this.dense;
    return checkInteger('row', row, 0, rows - 1) * columns + checkInteger('column', column, 0, columns - 1);
  }

  #combine(
    first: number | Matrix,
    second: Matrix | undefined,
    operation: (a: number, b: number) => number,
  ): void {
    const operands = second === undefined ? [this, first] : [first, second];
    const shape = denseOf(second === undefined ? this : second);
    const [a, b] = operands.map((each) =>
      typeof each === 'number' ? { ...shape, data: shape.data.map(() => each) } : denseOf(each),
    );
    if (sizeOf(a) !== sizeOf(b))
      throw new MismatchedDimensionError(
        `the matrices must be of one size, but are ${sizeOf(a)} and ${sizeOf(b)}`,
      );
    this.assign({ ...a, data: a.data.map((value, i) => operation(value, b.data[i])) });
  }
}

/** Numbers given one by one or as an array. */
export function spread(name: string, values: unknown[], length: number): number[] {
  const numbers = checkNumbers(name, values.length === 1 && isList(values[0]) ? values[0] : values);
  checkDimension(name, numbers.length, length);
  return numbers;
}
