// A transform with polynomials in its place over a box. This is dist/approximation.js.
import { kernelStep, type Step } from '../../engine/step';
import type { GeneralMatrix } from '../../matrix/general-matrix';
import { envelopeFrom } from '../../measure/envelope';
import { checkDimension, type Position } from '../../measure/position';
import { checkFinite, outOfRange } from '../../support/arguments';
import { MismatchedDimensionError } from '../../support/errors';
import { IDENTITY } from '../../support/identity';
import { hashAll, sameLists } from '../../support/values';
import type { Formatter } from '../../wkt/formattable';
import { AbstractMathTransform, type MathTransform } from '../abstract-math-transform';
import { refusePoint } from '../calls/one-point';
import { fitPatches } from './patches';

export class Approximation extends AbstractMathTransform {
  readonly #exact: MathTransform;
  /** The edges of the box, and then the tolerance. */
  readonly #numbers: number[];
  readonly #steps: Step[];

  constructor(exact: MathTransform, box: unknown, tolerance: number) {
    super();
    if (exact.getSourceDimensions() !== 2 || exact.getTargetDimensions() !== 2)
      throw new MismatchedDimensionError(
        `approximate needs two dimensions on each side, but this takes ${exact.getSourceDimensions()} to ${exact.getTargetDimensions()}; with stride, a transform of two carries heights along`,
      );
    const { lowerCorner, upperCorner } = envelopeFrom('the box', box);
    checkDimension('the box', lowerCorner.length, 2);
    const edges = [...lowerCorner, ...upperCorner];
    const spans = upperCorner.map((edge, axis) => edge - lowerCorner[axis]);
    if (!spans.every((span) => span >= 0 && span < Infinity))
      throw outOfRange('the box', '[minX, minY, maxX, maxY], with no minimum over its maximum', edges);
    if (!(checkFinite('tolerance', tolerance) > 0))
      throw outOfRange('tolerance', 'greater than 0', tolerance);
    this.#exact = exact;
    this.#numbers = [...edges, tolerance];
    // Nothing is known of the seams in a step that is written in JavaScript.
    const plan = exact.program().native;
    const constants =
      plan &&
      !exact.isIdentity() &&
      spans.every((span) => span > 1e-300) &&
      fitPatches(plan, edges, tolerance);
    this.#steps = constants
      ? [kernelStep('patches', [2, 2], constants, { fallback: plan.steps, isPiecewise: true })]
      : exact.steps();
  }

  getSourceDimensions(): number {
    return 2;
  }

  getTargetDimensions(): number {
    return 2;
  }

  override derivative(point?: Position | null): GeneralMatrix {
    return this.#exact.derivative(point);
  }

  override inverse(): MathTransform;
  override inverse(...none: unknown[]): MathTransform {
    refusePoint(none);
    return this.#exact.inverse();
  }

  override equals(other: unknown): boolean {
    return (
      this.isSameClass(other) && sameLists(this.#numbers, other.#numbers) && this.#exact.equals(other.#exact)
    );
  }

  override hashCode(): number {
    return hashAll([...this.#numbers, this.#exact]);
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return [this.#numbers, this.#exact];
  }

  /** @internal */
  override angularSides(): { source: boolean; target: boolean } {
    return this.#exact.angularSides();
  }

  protected override formatWKT(formatter: Formatter): string {
    for (const number of this.#numbers) formatter.append(number);
    formatter.append(this.#exact);
    return 'APPROXIMATE_MT';
  }

  /** @internal */
  protected override lower(): Step[] {
    return this.#steps;
  }
}
