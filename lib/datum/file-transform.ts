// A transform that a file defines, and that runs as several steps. Its WKT names the file, and not those steps.
import type { KernelStep, Step } from '../engine/step';
import { DEGREES_PER_METRE } from '../grid/nodes';
import type { ParameterDescriptorGroup, ParameterValueGroup } from '../parameter/group';
import { IDENTITY } from '../support/identity';
import { hashText } from '../support/values';
import { AbstractMathTransform, type MathTransform } from '../transform/abstract-math-transform';
import { refusePoint } from '../transform/calls/one-point';
import { ConcatenatedTransform } from '../transform/concatenated-transform';
import { KernelTransform } from '../transform/kernel-transform';
import { PassThroughTransform } from '../transform/pass-through-transform';
import { ProjectiveTransform } from '../transform/projective-transform';
import type { Formatter } from '../wkt/formattable';

/** A part of such a transform's work. */
export class OneStep extends KernelTransform {
  static of(step: KernelStep): OneStep {
    return new OneStep(step);
  }
}

export class FileTransform extends AbstractMathTransform {
  readonly #values: ParameterValueGroup;
  readonly #key: string;
  readonly #work: MathTransform;
  #forward: FileTransform | undefined;
  #inverse: FileTransform | undefined;

  /** @param key - The same for two that do the same: the file's digest, and any other values. */
  constructor(values: ParameterValueGroup, key: string, work: MathTransform) {
    super();
    this.#values = values.clone();
    this.#key = key;
    this.#work = work;
  }

  getSourceDimensions(): number {
    return this.#work.getSourceDimensions();
  }

  getTargetDimensions(): number {
    return this.#work.getTargetDimensions();
  }

  override inverse(): MathTransform;
  override inverse(...none: unknown[]): MathTransform {
    refusePoint(none);
    if (this.#forward) return this.#forward;
    this.#inverse ??= new FileTransform(this.#values, `inverse of ${this.#key}`, this.#work.inverse());
    this.#inverse.#forward = this;
    return this.#inverse;
  }

  override getParameterDescriptors(): ParameterDescriptorGroup | null {
    return this.#forward ? null : this.#values.getDescriptor();
  }

  override getParameterValues(): ParameterValueGroup | null {
    return this.#forward ? null : this.#values.clone();
  }

  override equals(other: unknown): boolean {
    return this.isSameClass(other) && other.#key === this.#key;
  }

  override hashCode(): number {
    return hashText(this.#key);
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return this.#key;
  }

  protected override formatWKT(formatter: Formatter): string {
    if (!this.#forward) return super.formatWKT(formatter);
    formatter.append(this.#forward);
    return 'INVERSE_MT';
  }

  /** @internal */
  protected override lower(): Step[] {
    return this.#work.steps();
  }
}

/** For the transform of a grid in projected coordinates: from metres to its patch of degrees, and back with these offsets. */
export function inMetres(work: MathTransform, [east, north]: number[] = [0, 0]): MathTransform {
  const scaled = (scale: number, e: number, f: number): MathTransform =>
    PassThroughTransform.create(
      0,
      new ProjectiveTransform({ a: scale, b: 0, c: 0, d: scale, e, f }),
      work.getSourceDimensions() - 2,
    );
  return ConcatenatedTransform.create(
    scaled(DEGREES_PER_METRE, 0, 0),
    work,
    scaled(1 / DEGREES_PER_METRE, east, north),
  );
}
