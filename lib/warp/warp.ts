import type { Constants } from '../../types/addon';
import { Program } from '../engine/program';
import type { Ordinates } from '../engine/side';
import { type KernelStep, kernelStep } from '../engine/step';
import { type Dense, tabulate } from '../matrix/dense';
import { type AffineTransform, isAffineTransform } from '../matrix/types';
import { checkFinite, checkInteger, checkNumbers, fromJson, outOfRange } from '../support/arguments';
import { IDENTITY, showIdentity, withoutNegativeZeros } from '../support/identity';
import { hashAll, indices, sameLists } from '../support/values';
import { transformAll } from '../transform/calls/batch';
import { transformOne } from '../transform/calls/one-point';

export const MAX_DEGREE = 7;

export function termCount(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

/** A mapping of the plane, as image libraries use one. To write your own, override `warpPoint`. */
export abstract class Warp {
  /** The image of (x, y), in `out` or a new array. */
  abstract warpPoint(x: number, y: number, out?: Ordinates | null): Ordinates;

  /** The images of a rectangle of points one unit apart, row by row, in `out` or a new Float64Array. */
  warpRect(x: number, y: number, width: number, height: number, out?: Ordinates | null): Ordinates {
    const points = new Float64Array(2 * checkInteger('width', width) * checkInteger('height', height));
    const left = checkFinite('x', x);
    const top = checkFinite('y', y);
    if (out && out.length < points.length)
      throw outOfRange('the length of out', `at least ${points.length}`, out.length);
    for (let i = 0; 2 * i < points.length; i++) {
      points[2 * i] = left + (i % width);
      points[2 * i + 1] = top + Math.floor(i / width);
    }
    return this.warpAll(points, out ?? points);
  }

  /** @internal */
  protected warpAll(points: Float64Array, out: Ordinates): Ordinates {
    for (let i = 0; i < points.length; i += 2)
      [out[i], out[i + 1]] = this.warpPoint(points[i], points[i + 1], [0, 0]);
    return out;
  }
}

function constantsOf(warp: WarpPolynomial, prefix: string): Constants {
  return {
    [`${prefix}degree`]: warp.getDegree(),
    [`${prefix}offsets`]: Float64Array.of(warp.getOffsetX(), warp.getOffsetY()),
    [`${prefix}preScales`]: Float64Array.of(warp.getPreScaleX(), warp.getPreScaleY()),
    [`${prefix}postScales`]: Float64Array.of(warp.getPostScaleX(), warp.getPostScaleY()),
    [`${prefix}xTerms`]: new Float64Array(warp.getXCoeffs()),
    [`${prefix}yTerms`]: new Float64Array(warp.getYCoeffs()),
  };
}

/** @param guess - An approximate inverse, from which the exact one starts. */
export function warpStep(warp: WarpPolynomial, guess?: WarpPolynomial): KernelStep {
  const constants = {
    ...constantsOf(warp, ''),
    refined: Number(guess !== undefined),
    ...(guess && constantsOf(guess, 'guess.')),
  };
  return kernelStep('warp', [2, 2], constants, {
    explain: (_, inverse) =>
      inverse ? 'the inverse of the warp does not converge there' : 'the warp overflows there',
  });
}

/**
 * Two polynomials with terms in the order 1, x, y, x², xy, y², … The input, less the offsets, is
 * multiplied by the pre-scales, and the result by the post-scales.
 */
export class WarpPolynomial extends Warp {
  readonly #degree: number;
  readonly #coefficients: [number[], number[]];
  // The pre-scales, post-scales and offsets.
  readonly #scales: number[];
  #program: Program | undefined;

  constructor(
    xCoeffs: ArrayLike<number>,
    yCoeffs: ArrayLike<number>,
    preScaleX = 1,
    preScaleY = 1,
    postScaleX = 1,
    postScaleY = 1,
    offsetX = 0,
    offsetY = 0,
  ) {
    super();
    showIdentity(this);
    const [x, y] = (this.#coefficients = [
      checkNumbers('xCoeffs', xCoeffs, checkFinite),
      checkNumbers('yCoeffs', yCoeffs, checkFinite),
    ]);
    const counts = indices(1, MAX_DEGREE + 1).map(termCount);
    this.#degree = counts.indexOf(x.length) + 1;
    if (this.#degree === 0)
      throw outOfRange('the number of xCoeffs', `one of ${counts.join(', ')}`, x.length);
    if (y.length !== x.length)
      throw outOfRange('the number of yCoeffs', `that of xCoeffs, ${x.length}`, y.length);
    this.#scales = checkNumbers(
      'the scales and offsets',
      [preScaleX, preScaleY, postScaleX, postScaleY, offsetX, offsetY],
      checkFinite,
    );
  }

  getDegree(): number {
    return this.#degree;
  }
  getXCoeffs(): number[] {
    return [...this.#coefficients[0]];
  }
  getYCoeffs(): number[] {
    return [...this.#coefficients[1]];
  }
  getCoeffs(): number[][] {
    return [this.getXCoeffs(), this.getYCoeffs()];
  }
  getPreScaleX(): number {
    return this.#scales[0];
  }
  getPreScaleY(): number {
    return this.#scales[1];
  }
  getPostScaleX(): number {
    return this.#scales[2];
  }
  getPostScaleY(): number {
    return this.#scales[3];
  }
  /** What is taken from x first. A fitted warp has the centre of its control points here. */
  getOffsetX(): number {
    return this.#scales[4];
  }
  getOffsetY(): number {
    return this.#scales[5];
  }

  warpPoint(x: number, y: number, out?: Ordinates | null): Ordinates {
    return out
      ? transformAll(this.#compiled(), this, [x, y], { out })
      : (transformOne(this.#compiled(), this, [x, y], null) as number[]);
  }

  equals(other: unknown): boolean {
    return other instanceof WarpPolynomial && sameLists(this.#numbers(), other.#numbers());
  }

  hashCode(): number {
    return hashAll(this.#numbers());
  }

  /** @internal */
  [IDENTITY](): unknown {
    return withoutNegativeZeros(this.#numbers());
  }

  toJSON(): object {
    return {
      xCoeffs: this.getXCoeffs(),
      yCoeffs: this.getYCoeffs(),
      preScale: this.#scales.slice(0, 2),
      postScale: this.#scales.slice(2, 4),
      offset: this.#scales.slice(4),
    };
  }

  static fromJSON(json: unknown): WarpPolynomial {
    const stored = fromJson('WarpPolynomial', json);
    const [x, y, ...scales] = ['xCoeffs', 'yCoeffs', 'preScale', 'postScale', 'offset'].map((name) =>
      checkNumbers(name, stored[name]),
    );
    return new this(x, y, ...scales.flat());
  }

  /** @internal */
  protected override warpAll(points: Float64Array, out: Ordinates): Ordinates {
    return isPlainPolynomial(this)
      ? transformAll(this.#compiled(), this, points, { out })
      : super.warpAll(points, out);
  }

  #numbers(): number[] {
    return [
      this.#degree,
      ...this.#scales.slice(4),
      ...this.#scales.slice(0, 4),
      ...this.#coefficients.flat(),
    ];
  }

  #compiled(): Program {
    return (this.#program ??= new Program([warpStep(this)], 2));
  }
}

/** Whether the native kernel does what this warp's `warpPoint` does. */
export function isPlainPolynomial(warp: Warp | null): boolean {
  return warp?.warpPoint === WarpPolynomial.prototype.warpPoint;
}

export function affineOf(warp: WarpPolynomial): AffineTransform {
  const [[e, a, c], [f, b, d]] = warp.getCoeffs().map(([constant, byX, byY], axis) => {
    const u = byX * warp.getPreScaleX();
    const v = byY * warp.getPreScaleY();
    return [constant - u * warp.getOffsetX() - v * warp.getOffsetY(), u, v].map(
      (value) => value * (axis === 0 ? warp.getPostScaleX() : warp.getPostScaleY()),
    );
  });
  return { a, b, c, d, e, f };
}

/** A polynomial warp of degree 1. */
export class WarpAffine extends WarpPolynomial {
  constructor(transform: AffineTransform, ...scales: number[]);
  constructor(xCoeffs: ArrayLike<number>, yCoeffs: ArrayLike<number>, ...scales: number[]);
  constructor(first: AffineTransform | ArrayLike<number>, ...rest: unknown[]) {
    const [x, y, ...scales] = isAffineTransform(first)
      ? [[first.e, first.a, first.c], [first.f, first.b, first.d], ...rest]
      : [first, ...rest];
    super(x, y as number[], ...(scales as number[]));
    if (this.getDegree() !== 1) throw outOfRange('the number of xCoeffs', '3', this.getXCoeffs().length);
  }

  /** The whole mapping, with the scales and offsets worked in. */
  getTransform(): AffineTransform {
    return affineOf(this);
  }
}

export function polynomialSlope(warp: WarpPolynomial, [x, y]: number[]): Dense {
  const pre = [warp.getPreScaleX(), warp.getPreScaleY()];
  const post = [warp.getPostScaleX(), warp.getPostScaleY()];
  const u = (x - warp.getOffsetX()) * pre[0];
  const v = (y - warp.getOffsetY()) * pre[1];
  const powers = indices(0, warp.getDegree() + 1).flatMap((total) =>
    indices(0, total + 1).map((j) => [total - j, j]),
  );
  const along = ([i, j]: number[], axis: number): number =>
    axis === 0 ? i && i * u ** (i - 1) * v ** j : j && j * u ** i * v ** (j - 1);
  return tabulate(
    2,
    2,
    (row, axis) =>
      warp.getCoeffs()[row].reduce((sum, value, term) => sum + value * along(powers[term], axis), 0) *
      pre[axis] *
      post[row],
  );
}
