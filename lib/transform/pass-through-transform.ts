import { MAX_DIMENSION, type Step } from '../engine/step';
import { GeneralMatrix } from '../matrix/general-matrix';
import { ordinatesOf, type Position } from '../measure/position';
import { checkInteger } from '../support/arguments';
import { hashAll, indices } from '../support/values';
import type { Formatter } from '../wkt/formattable';
import { AbstractMathTransform, checkTransform, type MathTransform } from './abstract-math-transform';
import { invertedAsides } from './asides';
import { refusePoint } from './calls/one-point';

/** Applies a transform to some neighbouring ordinates, and leaves those before and after them alone. */
export class PassThroughTransform extends AbstractMathTransform {
  #inverse: MathTransform | undefined;

  constructor(
    readonly firstAffectedOrdinate: number,
    readonly subTransform: MathTransform,
    readonly numTrailingOrdinates: number,
  ) {
    super();
    const room =
      MAX_DIMENSION -
      Math.max(
        checkTransform('subTransform', subTransform).getSourceDimensions(),
        subTransform.getTargetDimensions(),
      );
    checkInteger(
      'numTrailingOrdinates',
      numTrailingOrdinates,
      0,
      room - checkInteger('firstAffectedOrdinate', firstAffectedOrdinate, 0, room),
    );
  }

  /** With nothing to pass, the sub-transform comes back as it is. */
  static create(
    firstAffectedOrdinate: number,
    subTransform: MathTransform,
    numTrailingOrdinates: number,
  ): MathTransform {
    const transform = new PassThroughTransform(firstAffectedOrdinate, subTransform, numTrailingOrdinates);
    return firstAffectedOrdinate + numTrailingOrdinates === 0 ? subTransform : transform;
  }

  getSubTransform(): MathTransform {
    return this.subTransform;
  }

  /** The source ordinates that go to the sub-transform. */
  getModifiedCoordinates(): number[] {
    return indices(
      this.firstAffectedOrdinate,
      this.firstAffectedOrdinate + this.subTransform.getSourceDimensions(),
    );
  }

  getSourceDimensions(): number {
    return this.firstAffectedOrdinate + this.subTransform.getSourceDimensions() + this.numTrailingOrdinates;
  }

  getTargetDimensions(): number {
    return this.firstAffectedOrdinate + this.subTransform.getTargetDimensions() + this.numTrailingOrdinates;
  }

  override inverse(): MathTransform;
  override inverse(...none: unknown[]): MathTransform {
    refusePoint(none);
    if (!this.#inverse) {
      const inverse = new PassThroughTransform(
        this.firstAffectedOrdinate,
        this.subTransform.inverse(),
        this.numTrailingOrdinates,
      );
      if (this.asides) inverse.withAsides(invertedAsides(this.asides));
      [inverse.#inverse, this.#inverse] = [this, inverse];
    }
    return this.#inverse;
  }

  override derivative(point?: Position | null): GeneralMatrix {
    if (this.isOverridden()) return super.derivative(point);
    const first = this.firstAffectedOrdinate;
    const rows = this.getTargetDimensions();
    const columns = this.getSourceDimensions();
    const inner = this.subTransform.derivative(
      point && ordinatesOf('the point', point, columns).slice(first, columns - this.numTrailingOrdinates),
    );
    const slope = new GeneralMatrix(rows, columns);
    slope.setZero();
    for (const i of indices(0, first)) slope.setElement(i, i, 1);
    for (const i of indices(1, this.numTrailingOrdinates + 1)) slope.setElement(rows - i, columns - i, 1);
    inner.copySubMatrix(0, 0, inner.getNumRow(), inner.getNumCol(), first, first, slope);
    return slope;
  }

  override equals(other: unknown): boolean {
    return (
      this.isSameClass(other) &&
      other.firstAffectedOrdinate === this.firstAffectedOrdinate &&
      other.numTrailingOrdinates === this.numTrailingOrdinates &&
      other.subTransform.equals(this.subTransform)
    );
  }

  override hashCode(): number {
    return hashAll([this.firstAffectedOrdinate, this.subTransform, this.numTrailingOrdinates]);
  }

  /** The count of trailing ordinates, which OGC's form lacks, is written only when it is not 0. */
  protected override formatWKT(formatter: Formatter): string {
    formatter.append(this.firstAffectedOrdinate);
    if (this.numTrailingOrdinates > 0) formatter.append(this.numTrailingOrdinates);
    formatter.append(this.subTransform);
    return 'PASSTHROUGH_MT';
  }

  /** @internal */
  protected override lower(): Step[] {
    return this.subTransform
      .steps()
      .map((step) => ({ ...step, offset: step.offset + this.firstAffectedOrdinate }));
  }
}
