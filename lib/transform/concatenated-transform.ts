import type { Step } from '../engine/step';
import type { GeneralMatrix } from '../matrix/general-matrix';
import type { Position } from '../measure/position';
import { MismatchedDimensionError } from '../support/errors';
import { hashAll, sameLists } from '../support/values';
import type { Formatter } from '../wkt/formattable';
import { AbstractMathTransform, checkTransform, type MathTransform } from './abstract-math-transform';
import { invertedAsides } from './asides';
import { refusePoint } from './calls/one-point';

const MAX_LENGTH = 10000;

/** Transforms applied one after another. A batch crosses into native code once, however long the chain. */
export class ConcatenatedTransform extends AbstractMathTransform {
  /** In the order in which they are applied. Chains within the chain are opened out. */
  readonly transforms: readonly MathTransform[];
  #inverse: MathTransform | undefined;

  constructor(first: MathTransform, second: MathTransform, ...more: MathTransform[]) {
    super();
    const given = [first, second, ...more].map((each, i) => checkTransform(`transform ${i + 1}`, each));
    given.slice(1).forEach((next, i) => {
      const gives = given[i].getTargetDimensions();
      const takes = next.getSourceDimensions();
      if (gives !== takes)
        throw new MismatchedDimensionError(
          `transform ${i + 1} gives ${gives} dimensions, but transform ${i + 2} takes ${takes}`,
        );
    });
    this.transforms = Object.freeze(
      given.flatMap((each) =>
        each.constructor === ConcatenatedTransform ? (each as ConcatenatedTransform).transforms : [each],
      ),
    );
    if (this.transforms.length > MAX_LENGTH)
      throw new RangeError(`a chain may have at most ${MAX_LENGTH} transforms`);
  }

  /** A single transform comes back as it is. */
  static create(first: MathTransform, ...more: MathTransform[]): MathTransform {
    return more.length === 0
      ? checkTransform('transform 1', first)
      : new ConcatenatedTransform(first, more[0], ...more.slice(1));
  }

  getSourceDimensions(): number {
    return this.transforms[0].getSourceDimensions();
  }

  getTargetDimensions(): number {
    return this.transforms[this.transforms.length - 1].getTargetDimensions();
  }

  override inverse(): MathTransform;
  override inverse(...none: unknown[]): MathTransform {
    refusePoint(none);
    if (!this.#inverse) {
      const [first, second, ...more] = this.transforms.map((each) => each.inverse()).reverse();
      const inverse = new ConcatenatedTransform(first, second, ...more);
      if (this.asides) inverse.withAsides(invertedAsides(this.asides));
      [inverse.#inverse, this.#inverse] = [this, inverse];
    }
    return this.#inverse;
  }

  override derivative(point?: Position | null): GeneralMatrix {
    if (this.isOverridden()) return super.derivative(point);
    let here = point;
    const slopes = this.transforms.map((each) => {
      const slope = each.derivative(here);
      here &&= each.transform(here);
      return slope;
    });
    return slopes.reduce((before, after) => {
      const product = after.clone();
      product.multiply(before);
      return product;
    });
  }

  override equals(other: unknown): boolean {
    return this.isSameClass(other) && sameLists(this.transforms, other.transforms, (a, b) => a.equals(b));
  }

  override hashCode(): number {
    return hashAll(this.transforms);
  }

  protected override formatWKT(formatter: Formatter): string {
    for (const each of this.transforms) formatter.append(each);
    return 'CONCAT_MT';
  }

  /** @internal */
  protected override lower(): Step[] {
    return this.transforms.flatMap((each) => each.steps());
  }
}
