import type { Ordinates } from '../engine/side';
import { type KernelStep, reversed, type Step } from '../engine/step';
import type { Dense } from '../matrix/dense';
import type { AffineTransform } from '../matrix/types';
import { checkEnvelope, type Envelope } from '../measure/envelope';
import { checkDimension, type Position } from '../measure/position';
import type { ParameterDescriptorGroup, ParameterValueGroup } from '../parameter/group';
import { checkInteger, wrongType } from '../support/arguments';
import { IllegalStateError, NoninvertibleTransformError, TransformError } from '../support/errors';
import { IDENTITY } from '../support/identity';
import {
  AbstractMathTransform,
  checkTransform,
  type MathTransform,
} from '../transform/abstract-math-transform';
import { inverseSlope } from '../transform/inverse';
import { pointScript } from '../transform/calls/overrides';
import { providerClass, type ProviderClass } from '../transform/provider';
import type { Formatter } from '../wkt/formattable';
import {
  affineOf,
  isPlainPolynomial,
  MAX_DEGREE,
  polynomialSlope,
  Warp,
  type WarpPolynomial,
  warpStep,
} from './warp';
import { controlPoints, fitWarp } from './warp-fit';
import { WARP_PARAMETERS, warpsFrom, warpValues } from './warp-parameters';
import { refusePoint } from '../transform/calls/one-point';

/** Control points: an array of points, or x and y in turn. */
export type ControlPoints = readonly Position[] | ArrayLike<number>;

/** Any plane transform, seen as a warp. */
class TransformWarp extends Warp {
  constructor(
    readonly name: string | null,
    readonly transform: MathTransform,
  ) {
    super();
  }

  warpPoint(x: number, y: number, out?: Ordinates | null): Ordinates {
    return this.warpAll(Float64Array.of(x, y), out ?? []);
  }

  protected override warpAll(points: Float64Array, out: Ordinates): Ordinates {
    try {
      return this.transform.transformAll(points, { out });
    } catch (error) {
      if (error instanceof TransformError && this.name !== null) error.message += ` (in ${this.name})`;
      throw error;
    }
  }
}

// A fitted polynomial does not hold the guess that its inverse starts from.
const owners = new WeakMap<Warp, WarpTransform2D>();

function checkWarp(name: string, warp: unknown): Warp {
  if (!(warp instanceof Warp)) throw wrongType(name, 'a Warp', warp);
  return warp;
}

/** A plane transform by a `Warp`, most often a polynomial fitted to control points. */
export class WarpTransform2D extends AbstractMathTransform {
  static readonly MAX_DEGREE = MAX_DEGREE;
  static readonly Provider: ProviderClass = providerClass(WARP_PARAMETERS, (values) => {
    const { warp, inverse, refined } = warpsFrom(values);
    const transform = new WarpTransform2D(warp, inverse);
    transform.#refined = refined;
    return transform;
  });

  readonly #warp: Warp;
  readonly #back: Warp | null;
  readonly #residuals: Float64Array | undefined;
  // Whether #back only starts Newton's method on #warp.
  #refined = false;
  // Set on the inverse of a refined warp, which solves that warp.
  #solves: WarpTransform2D | undefined;
  #inverse: WarpTransform2D | undefined;

  /** Fits polynomials of degree 1 to 7, which need 3, 6, 10, 15, 21, 28 or 36 points. */
  constructor(srcCoords: ControlPoints, dstCoords: ControlPoints, degree: number);
  /** Fits to part of the arrays. The bounds may be null: the fit is always scaled to the points themselves. */
  constructor(
    srcBounds: Envelope | null,
    srcCoords: ControlPoints,
    srcOffset: number,
    dstBounds: Envelope | null,
    dstCoords: ControlPoints,
    dstOffset: number,
    numCoords: number,
    degree: number,
  );
  /** Wraps a warp, and the one to use as its inverse. */
  constructor(warp: Warp, inverse?: Warp | null);
  constructor(...args: unknown[]) {
    super();
    if (args.length < 3) {
      this.#warp = checkWarp('warp', args[0]);
      this.#back = args[1] ? checkWarp('inverse', args[1]) : null;
      return;
    }
    const [srcBounds, src, srcOffset, dstBounds, dst, dstOffset, count, degree] =
      args.length === 3 ? [null, args[0], 0, null, args[1], 0, undefined, args[2]] : args;
    for (const bounds of [srcBounds, dstBounds]) if (bounds) checkEnvelope('the bounds', bounds);
    const from = controlPoints('srcCoords', src, srcOffset, count);
    const to = controlPoints('dstCoords', dst, dstOffset, count);
    const { warp, guess } = fitWarp(from, to, checkInteger('degree', degree, 1, MAX_DEGREE));
    [this.#warp, this.#back, this.#refined] = [warp, guess, true];
    this.#residuals = new WarpTransform2D(warp).transformAll(from).map((value, i) => value - to[i]);
  }

  /** A warp that came from `getWarp` gives its transform back. */
  static create(warp: Warp): MathTransform {
    return warp instanceof TransformWarp ? warp.transform : (owners.get(warp) ?? new WarpTransform2D(warp));
  }

  /** A plane transform as a warp. The name is for error messages. */
  static getWarp(name: string | null, transform: MathTransform): Warp {
    checkDimension('the source', checkTransform('transform', transform).getSourceDimensions(), 2);
    checkDimension('the target', transform.getTargetDimensions(), 2);
    return transform instanceof WarpTransform2D && !transform.isOverridden()
      ? transform.getWarp()
      : new TransformWarp(name, transform);
  }

  /** It goes from source to target. To resample an image, take the warp of the inverse. */
  getWarp(): Warp {
    if (this.#solves) return new TransformWarp(null, this);
    if (this.#back && !this.isOverridden() && !owners.has(this.#warp)) owners.set(this.#warp, this);
    return this.#warp;
  }

  /** Its coefficients, with the offsets and scales that they need. Null if it is no polynomial, as the inverse of a fit is not. */
  getPolynomial(): WarpPolynomial | null {
    return this.#polynomial();
  }

  /** The whole mapping, if it is a polynomial of degree 1. A world file lists a, b, c, d, e and f in that order. */
  getAffineTransform(): AffineTransform | null {
    const warp = this.#polynomial();
    return warp?.getDegree() === 1 ? affineOf(warp) : null;
  }

  /** Fitted less given, as x and y in turn for each control point, in target units. */
  getResiduals(): Float64Array {
    if (!this.#residuals) throw new IllegalStateError('only a warp that was just fitted has residuals');
    return this.#residuals.slice();
  }

  /** The root of the mean squared distance between fitted and given points. */
  getRMS(): number {
    const residuals = this.getResiduals();
    return Math.sqrt(residuals.reduce((sum, value) => sum + value * value, 0) / (residuals.length / 2));
  }

  getSourceDimensions(): number {
    return 2;
  }

  getTargetDimensions(): number {
    return 2;
  }

  override isIdentity(): boolean {
    const warp = this.#polynomial();
    if (!warp || this.isOverridden()) return false;
    const linear = warp
      .getCoeffs()
      .every((coefficients) => coefficients.slice(3).every((value) => value === 0));
    return linear && new WarpTransform2D(warp).transformAll([0, 0, 1, 0, 0, 1]).join() === '0,0,1,0,0,1';
  }

  /** The inverse of a fitted warp is exact: it solves the same polynomials. */
  override inverse(): WarpTransform2D;
  override inverse(...none: unknown[]): WarpTransform2D {
    refusePoint(none);
    if (this.#inverse) return this.#inverse;
    if (!this.#back) throw new NoninvertibleTransformError('the warp was given no inverse');
    const inverse = new WarpTransform2D(this.#back, this.#warp);
    if (this.#refined) inverse.#solves = this;
    inverse.#inverse = this;
    return (this.#inverse = inverse);
  }

  override getParameterDescriptors(): ParameterDescriptorGroup | null {
    return this.#polynomial() ? WARP_PARAMETERS : null;
  }

  override getParameterValues(): ParameterValueGroup | null {
    const warp = this.#polynomial();
    return (
      warp &&
      warpValues({
        warp,
        inverse: isPlainPolynomial(this.#back) ? (this.#back as WarpPolynomial) : null,
        refined: this.#refined,
      })
    );
  }

  override equals(other: unknown): boolean {
    if (!this.isSameClass(other)) return false;
    if (this.#solves ?? other.#solves) return this.#solves?.equals(other.#solves) ?? false;
    return super.equals(other) || (!this.#polynomial() && other.#warp === this.#warp);
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return this.#solves ?? this.getParameterValues() ?? this.#warp;
  }

  protected override formatWKT(formatter: Formatter): string {
    if (!this.#solves) return super.formatWKT(formatter);
    formatter.append(this.#solves);
    return 'INVERSE_MT';
  }

  /** @internal */
  protected override lower(): Step[] {
    if (this.#solves) return [reversed(this.#solves.#step())];
    return [
      this.#polynomial() ? this.#step() : pointScript(this, ([x, y]) => this.#warp.warpPoint(x, y, [0, 0])),
    ];
  }

  /** @internal */
  protected override slopeAt(point: number[]): Dense {
    if (this.#solves) return inverseSlope(this.#solves.slopeAt(this.transform(point)), point);
    const warp = this.#polynomial();
    return warp && !this.isOverridden() ? polynomialSlope(warp, point) : super.slopeAt(point);
  }

  #polynomial(): WarpPolynomial | null {
    return !this.#solves && isPlainPolynomial(this.#warp) ? (this.#warp as WarpPolynomial) : null;
  }

  #step(): KernelStep {
    return warpStep(this.#warp as WarpPolynomial, this.#refined ? (this.#back as WarpPolynomial) : undefined);
  }
}
