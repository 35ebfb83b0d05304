import { filesFor, host } from '../host/host';
import { OnDemand } from '../support/on-demand';
import { isUint8Array } from '../support/kinds';
import { Envelope } from '../measure/envelope';
import {
  checkInteger,
  checkList,
  checkNumber,
  checkString,
  fromJson,
  isList,
  wrongType,
} from '../support/arguments';
import { IllegalStateError, SingularMatrixError } from '../support/errors';
import { decodeText } from '../text/decoding';
import { decodeValue, indices } from '../support/values';
import { type AxisDirection, mappingRows } from './axis-direction';
import {
  copied,
  decomposed,
  type Dense,
  diagonal,
  fromRows,
  product,
  sizeOf,
  tabulate,
  transposed,
  zeros,
} from './dense';
import { svd } from './svd';
import { type AffineTransform, isAffineTransform, isMatrix, type Matrix } from './types';
import { denseOf, fillVector, spread, type Vector, XMatrix } from './x-matrix';

export const matrixText = new OnDemand<typeof import('./matrix-text')>();

export function denseFrom(args: unknown[]): Dense {
  const [first, second, third, fourth] = args;
  if (typeof first === 'number') {
    const rows = first;
    const columns = (second ?? first) as number;
    if (args.length < 3) return diagonal(rows, columns);
    const matrix = zeros(rows, columns);
    if (isMatrix(third)) return tabulate(rows, columns, (i, j) => third.getElement(i, j));
    matrix.data.set(spread('the list of elements', args.slice(2), rows * columns));
    return matrix;
  }
  if (first instanceof Envelope)
    return fromRows(
      args.length > 2
        ? mappingRows([first, third], [second, fourth])
        : mappingRows([first, second], undefined),
    );
  if (isList(first)) return fromRows(args.length > 1 ? mappingRows(undefined, [first, second]) : first);
  if (isMatrix(first)) return copied(denseOf(first));
  if (isAffineTransform(first))
    return fromRows([
      [first.a, first.c, first.e],
      [first.b, first.d, first.f],
      [0, 0, 1],
    ]);
  throw wrongType(
    'the first argument',
    'a size, an array of rows, a Matrix, an Envelope or { a, b, c, d, e, f }',
    first,
  );
}

export function matrixOf(dense: Dense): GeneralMatrix {
  const matrix = new GeneralMatrix(1);
  matrix.assign(dense);
  return matrix;
}

function checkTarget(name: string, matrix: unknown): XMatrix {
  if (!(matrix instanceof XMatrix)) throw wrongType(name, 'a GeneralMatrix', matrix);
  return matrix;
}

/** A matrix of any size. */
export class GeneralMatrix extends XMatrix {
  /** Ones on the diagonal, and zeros elsewhere. */
  constructor(numRow: number, numCol?: number);
  /** From its elements, row by row, or from the top left of another matrix. */
  constructor(numRow: number, numCol: number, ...elements: number[] | [ArrayLike<number> | Matrix]);
  constructor(source: readonly ArrayLike<number>[] | Matrix | AffineTransform);
  /** Maps one region onto another. Dimensions that the target lacks are dropped, and new ones are 0. */
  constructor(srcRegion: Envelope, dstRegion: Envelope);
  /** Reorders, flips and drops axes. */
  constructor(srcAxis: readonly AxisDirection[], dstAxis: readonly AxisDirection[]);
  constructor(
    srcRegion: Envelope,
    srcAxis: readonly AxisDirection[],
    dstRegion: Envelope,
    dstAxis: readonly AxisDirection[],
  );
  constructor(...args: unknown[]) {
    super(denseFrom(args));
  }

  /** A copy of any matrix's elements, as an array of rows. */
  static getElements(matrix: Matrix): number[][] {
    return new GeneralMatrix(matrix).getElements();
  }

  /**
   * Reads rows of numbers up to the first blank line. A string is the text itself if it has a line
   * break or holds only numbers, and otherwise a path.
   */
  static load(source: string | URL | Uint8Array, locale?: string | Intl.Locale): GeneralMatrix {
    const { MAX_MATRIX_TEXT, readMatrix } = matrixText.get();
    if (isUint8Array(source)) return matrixOf(readMatrix(decodeText(source), locale));
    const isText =
      !(source instanceof URL) &&
      (/[\r\n]/.test(checkString('source', source)) ||
        (/^[\s\d.,'eE+-]*$/.test(source) && !host.files?.exists(source)));
    if (isText) return matrixOf(readMatrix(source, locale));
    const bytes = filesFor('loading a matrix by its path', 'give its text or its bytes').read(
      source,
      MAX_MATRIX_TEXT,
    );
    return matrixOf(readMatrix(decodeText(bytes), locale));
  }

  static fromJSON(json: unknown): GeneralMatrix {
    return new this(
      checkList('json', fromJson('GeneralMatrix', json)).map(
        (row) => checkList('a row', row).map(decodeValue) as number[],
      ),
    );
  }

  clone(): GeneralMatrix {
    return new GeneralMatrix(this);
  }

  /** Takes the elements from an array, row by row, or from another matrix. */
  set(source: ArrayLike<number> | Matrix): void {
    this.assign(
      isList(source) ? denseFrom([this.getNumRow(), this.getNumCol(), source]) : copied(denseOf(source)),
    );
  }

  /** Copies this into another matrix, which keeps its size: what does not fit is left out, and the rest is 0. */
  get(target: GeneralMatrix): void {
    checkTarget('target', target).assign(this.#resized(target.getNumRow(), target.getNumCol()));
  }

  /** Keeps the elements that still fit. New ones are 0. */
  setSize(numRow: number, numCol: number): void {
    this.assign(this.#resized(numRow, numCol));
  }

  /** Becomes the identity times a number. */
  setScale(scale: number): void {
    this.assign(diagonal(this.getNumRow(), this.getNumCol(), checkNumber('scale', scale)));
  }

  /** Becomes the identity less itself. */
  identityMinus(): void {
    this.sub(new GeneralMatrix(this.getNumRow(), this.getNumCol()), this);
  }

  /** Copies `numRow` by `numCol` elements from a place in this matrix to a place in `target`. */
  copySubMatrix(
    rowSource: number,
    colSource: number,
    numRow: number,
    numCol: number,
    rowDest: number,
    colDest: number,
    target: GeneralMatrix,
  ): void {
    checkInteger(
      'rowDest',
      rowDest,
      0,
      checkTarget('target', target).getNumRow() - checkInteger('numRow', numRow),
    );
    checkInteger('colDest', colDest, 0, target.getNumCol() - checkInteger('numCol', numCol));
    const rows = indices(0, numRow).map((i) =>
      indices(0, numCol).map((j) => this.getElement(rowSource + i, colSource + j)),
    );
    rows.forEach((row, i) => {
      target.dense.data.set(row, (rowDest + i) * target.getNumCol() + colDest);
    });
  }

  /** firstᵀ × second. */
  mulTransposeLeft(first: Matrix, second: Matrix): void {
    this.assign(product(transposed(denseOf(first)), denseOf(second)));
  }

  /** first × secondᵀ. */
  mulTransposeRight(first: Matrix, second: Matrix): void {
    this.assign(product(denseOf(first), transposed(denseOf(second))));
  }

  /** firstᵀ × secondᵀ. */
  mulTransposeBoth(first: Matrix, second: Matrix): void {
    this.assign(transposed(product(denseOf(second), denseOf(first))));
  }

  /** Whether the matrices have one size, and no two elements differ by more than `epsilon`. */
  epsilonEquals(other: Matrix, epsilon: number): boolean {
    return this.equals(other, epsilon);
  }

  /** The sum of the diagonal. */
  trace(): number {
    return indices(0, Math.min(this.getNumRow(), this.getNumCol())).reduce(
      (sum, i) => sum + this.getElement(i, i),
      0,
    );
  }

  /**
   * Puts U in `lu` and L, whose diagonal is 1, below it. Row i of L U is row `permutation[i]` of
   * this matrix. Returns 1 or -1 as the permutation is even or odd.
   */
  LUD(lu: GeneralMatrix, permutation: Vector): number {
    const result = decomposed(this.dense);
    if (result.sign === 0 || !result.lu.data.every(Number.isFinite))
      throw new SingularMatrixError('the matrix is singular, or has an element that is not finite');
    fillVector('permutation', permutation.slice(), result.order);
    checkTarget('lu', lu).assign(result.lu);
    fillVector('permutation', permutation, result.order);
    return result.sign;
  }

  /** Sets the three so that this is u × w × vᵀ, with the singular values falling along w. Returns the rank. */
  SVD(u: GeneralMatrix, w: GeneralMatrix, v: GeneralMatrix): number {
    const targets = [checkTarget('u', u), checkTarget('w', w), checkTarget('v', v)];
    const result = svd(this.dense);
    [result.u, result.w, result.v].forEach((dense, i) => {
      targets[i].assign(dense);
    });
    return result.rank;
  }

  /** The six numbers of a 3 × 3 affine matrix. Any other matrix throws. */
  toAffineTransform2D(): AffineTransform {
    if (this.getNumRow() !== 3 || !this.isAffine())
      throw new IllegalStateError(
        `the matrix must be 3×3 with a last row of 0, 0, 1; this ${sizeOf(this.dense)} one is not`,
      );
    const [a, c, e, b, d, f] = this.dense.data;
    return { a, b, c, d, e, f };
  }

  #resized(numRow: number, numCol: number): Dense {
    const { rows, columns, data } = this.dense;
    return tabulate(numRow, numCol, (i, j) => (i < rows && j < columns ? data[i * columns + j] : 0));
  }
}
