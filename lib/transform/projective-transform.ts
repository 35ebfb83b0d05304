import { elementsOf, matrixStep, MAX_DIMENSION } from '../engine/step';
import { copied, type Dense, invertInPlace, tabulate } from '../matrix/dense';
import { denseFrom, type GeneralMatrix, matrixOf } from '../matrix/general-matrix';
import type { AffineTransform, Matrix } from '../matrix/types';
import { ordinatesOf, type Position } from '../measure/position';
import type { ParameterValueGroup } from '../parameter/group';
import { checkInteger, checkList, wrongType } from '../support/arguments';
import { messageOf, NoninvertibleTransformError } from '../support/errors';
import { hashAll, sameLists } from '../support/values';
import { KernelTransform } from './kernel-transform';
import { LongitudeRotation } from './longitude-rotation';
import { MATRIX_PARAMETERS, matrixFrom, matrixValues } from './matrix-parameters';
import { providerClass, type ProviderClass } from './provider';
import { refusePoint } from './calls/one-point';

/** A matrix in any of its forms. */
export type MatrixSource = Matrix | AffineTransform | readonly ArrayLike<number>[];

/**
 * An affine or projective map. A point gets a last ordinate of 1 and is multiplied by the matrix;
 * the result is divided by its own last ordinate.
 */
export class ProjectiveTransform extends KernelTransform {
  /** EPSG method 9624. */
  static readonly ProviderAffine: ProviderClass = providerClass(
    MATRIX_PARAMETERS,
    (values) => new ProjectiveTransform(matrixOf(matrixFrom(values))),
  );
  /** EPSG method 9601. */
  static readonly ProviderLongitudeRotation: ProviderClass = LongitudeRotation.Provider;

  readonly #matrix: Dense;

  constructor(matrix: MatrixSource) {
    if (typeof matrix !== 'object')
      throw wrongType('matrix', 'a Matrix, an array of rows or { a, b, c, d, e, f }', matrix);
    const { rows, columns, data } = denseFrom([matrix]);
    checkInteger('the number of rows', rows, 2, MAX_DIMENSION + 1);
    checkInteger('the number of columns', columns, 2, MAX_DIMENSION + 1);
    if (!data.every(Number.isFinite)) throw new RangeError('every element of the matrix must be finite');
    super(matrixStep(rows, columns, data));
    this.#matrix = { rows, columns, data: elementsOf(this.step) };
  }

  static create(matrix: MatrixSource): ProjectiveTransform {
    return new ProjectiveTransform(matrix);
  }

  /** The matrix that keeps these ordinates, in this order. */
  static createSelectMatrix(sourceDim: number, toKeep: ArrayLike<number>): GeneralMatrix {
    checkInteger('sourceDim', sourceDim, 1, MAX_DIMENSION);
    const kept = [
      ...checkList('toKeep', toKeep).map((index) => checkInteger('each of toKeep', index, 0, sourceDim - 1)),
      sourceDim,
    ];
    return matrixOf(tabulate(kept.length, sourceDim + 1, (i, j) => Number(kept[i] === j)));
  }

  /** A copy. */
  getMatrix(): GeneralMatrix {
    return matrixOf(copied(this.#matrix));
  }

  override inverse(): ProjectiveTransform;
  override inverse(...none: unknown[]): ProjectiveTransform {
    refusePoint(none);
    return super.inverse() as ProjectiveTransform;
  }

  /** An affine map needs no point. */
  override derivative(point?: Position | null): GeneralMatrix {
    const { rows, columns, data } = this.#matrix;
    if (this.isOverridden() || !data.subarray(-columns, -1).every((value) => value === 0))
      return super.derivative(point);
    if (point !== null && point !== undefined) ordinatesOf('the point', point, columns - 1);
    return matrixOf(tabulate(rows - 1, columns - 1, (i, j) => data[i * columns + j] / data[data.length - 1]));
  }

  override getParameterValues(): ParameterValueGroup {
    return matrixValues(this.#matrix);
  }

  override equals(other: unknown): boolean {
    return (
      this.isSameClass(other) &&
      other.#matrix.rows === this.#matrix.rows &&
      sameLists(this.#matrix.data, other.#matrix.data)
    );
  }

  override hashCode(): number {
    return hashAll(this.#matrix.data);
  }

  /** @internal */
  protected override createInverse(): ProjectiveTransform {
    try {
      return new ProjectiveTransform(matrixOf(invertInPlace(copied(this.#matrix))));
    } catch (cause) {
      throw new NoninvertibleTransformError(messageOf(cause), { cause });
    }
  }

  /** @internal */
  protected override kernelSlope(point: number[]): Dense {
    const { rows, columns, data } = this.#matrix;
    const last = data.subarray(-columns);
    const image = this.transform(point);
    const weight = point.reduce((sum, value, j) => sum + value * last[j], last[columns - 1]);
    return tabulate(rows - 1, columns - 1, (i, j) => (data[i * columns + j] - image[i] * last[j]) / weight);
  }
}
