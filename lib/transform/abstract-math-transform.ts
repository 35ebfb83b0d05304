import { Program } from '../engine/program';
import type { Bytes, Doubles, Ordinates, SourceOrdinates } from '../engine/side';
import { isScript, type Step, takesAngles, unitsOut } from '../engine/step';
import type { Dense } from '../matrix/dense';
import { type GeneralMatrix, matrixOf } from '../matrix/general-matrix';
import type { Envelope } from '../measure/envelope';
import { ordinatesOf, type Position } from '../measure/position';
import type { ParameterDescriptorGroup, ParameterValueGroup } from '../parameter/group';
import { checkInteger, checkOptions, wrongType } from '../support/arguments';
import { IllegalStateError, NoninvertibleTransformError, TransformError } from '../support/errors';
import { IDENTITY, showIdentity } from '../support/identity';
import { OnDemand } from '../support/on-demand';
import { hashAll } from '../support/values';
import { Formattable, type Formatter } from '../wkt/formattable';
import { type Asides, variantFor } from './asides';
import * as batch from './calls/batch';
import type {
  AsyncOptions,
  ColumnOptions,
  FailureOptions,
  PackedOptions,
  SourceColumn,
  StreamOptions,
} from './calls/batch';
import { DEGREE_STEP, differences, relativeStep } from './derivative';
import { appendMethod } from './method-wkt';
import { type EnvelopeOptions, envelopeImage } from './shapes/envelope-image';
import {
  mapNested,
  type NestedPositions,
  replacePositions,
  type TransformedPositions,
} from './shapes/positions';
import type { GeoJSONObject } from './shapes/geojson';
import { ordinateCount, refusePoint, transformOne, unbound } from './calls/one-point';
import { type AnyTransformMethod, baseScript, overrideScript, pointScript } from './calls/overrides';
import { type ShapeOptions, transformShape } from './shapes/shape';

type Approximating = new (exact: MathTransform, box: unknown, tolerance: number) => MathTransform;
export const approximations = new OnDemand<{ Approximation: Approximating }>();

const IN_DEGREES = { longitude: 0, halfTurn: 180 };

/** Any transform. */
export type MathTransform = AbstractMathTransform;

/**
 * The base of every transform. To write your own, give its dimensions and override either
 * `transformPoint` or `transform`; every other method then works, and so do chains.
 */
export abstract class AbstractMathTransform extends Formattable {
  // Three views of the transform, which are one program unless a subclass overrides something:
  // what the library's class does, that with `transformPoint`, and that with `transform`.
  #inherited: Program | undefined;
  #own: Program | undefined;
  #whole: Program | undefined;
  readonly #override: AnyTransformMethod | undefined;
  #asides: Asides<MathTransform> | undefined;

  constructor() {
    super();
    showIdentity(this);
    const method = Reflect.get(this, 'transform') as AnyTransformMethod;
    if (method === BASE.transform || method.length === 0) return;
    // The override has one of the two forms, and callers may use either.
    this.#override = method;
    const dispatch = (src: unknown, a?: unknown, b?: unknown, c?: unknown, d?: unknown): unknown =>
      this.#dispatch(this.program(), src, a, b, c, d);
    Object.defineProperty(this, 'transform', { value: dispatch, writable: true, configurable: true });
  }

  /** How many ordinates each point has when it goes in. */
  abstract getSourceDimensions(): number;
  /** How many ordinates each point has when it comes out. */
  abstract getTargetDimensions(): number;

  // TypeScript wants an override to fit every overload, but sets type parameters and `never` aside
  // when it checks. They are here so that a subclass may override the form for arrays alone.
  /** Transforms one point. */
  transform<P extends number[] = number[], None extends null = null>(
    ptSrc: Position,
    ptDst?: None,
    ...none: never[]
  ): P;
  /** Transforms one point into `ptDst`, and returns that. */
  transform<P extends Position>(ptSrc: Position, ptDst: P, ...none: never[]): P;
  /** Transforms `numPts` packed points. The offsets count numbers, and the arrays may overlap. */
  transform(srcPts: SourceOrdinates, srcOff: number, dstPts: Ordinates, dstOff: number, numPts: number): void;
  transform(src: unknown, a?: unknown, b?: unknown, c?: unknown, d?: unknown): unknown {
    if ((this as unknown) === undefined) throw unbound();
    const program = (this.#own ??= this.#overridesPoint()
      ? this.#compile(this.#ownSteps())
      : this.#inheritedProgram());
    return (
      (a === undefined && Array.isArray(src) && program.tryPoint(src)) ||
      this.#dispatch(program, src, a, b, c, d)
    );
  }

  /** Transforms all the packed points, into `out` or a new Float64Array. */
  transformAll<Out extends Ordinates = Doubles>(src: SourceOrdinates, options?: PackedOptions<Out>): Out {
    return batch.transformAll(this.#programFor(options?.stride), this, src, options) as Out;
  }

  /** Transforms points held as one array for each ordinate. */
  transformColumns<Out extends Ordinates[] = Doubles[]>(
    columns: readonly SourceColumn[],
    options: ColumnOptions<Out> = {},
  ): Out {
    return batch.transformColumns(this.program(), this, columns, options) as Out;
  }

  /** A transformed copy of positions in arrays of any depth, made in one batch. Further ordinates are kept. */
  transformCoordinates<C extends NestedPositions>(
    coordinates: C,
    options: FailureOptions = {},
  ): TransformedPositions<C> {
    batch.throwsOnFailure(options, ['onFailure']);
    return mapNested(coordinates, (runs) =>
      replacePositions(runs, this, options.onFailure),
    ) as TransformedPositions<C>;
  }

  /** The smallest box around the image of an Envelope or `[minX, minY, maxX, maxY]`. Degrees of longitude may cross ±180. */
  transformEnvelope(envelope: Envelope | ArrayLike<number>, options: EnvelopeOptions = {}): Envelope {
    checkOptions(options, ['clip']);
    const { source, target } = this.angularSides();
    const [from, to] = [source, target].map((isAngular) => (isAngular ? IN_DEGREES : undefined));
    return envelopeImage(envelope, this, from, to, options.clip);
  }

  /** As `transformAll`, off the event loop. Leave both arrays alone until the promise settles. */
  async transformAsync<Out extends Ordinates = Doubles>(
    src: SourceOrdinates,
    options: AsyncOptions<Out> = {},
  ): Promise<Out> {
    return (await batch.transformAsync(this.#programFor(options?.stride), this, src, options)) as Out;
  }

  /** Transforms a stream of bytes that are packed doubles. Any failure is thrown at its end. */
  transformStream(
    chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    options?: StreamOptions,
  ): AsyncGenerator<Bytes>;
  /** Transforms a stream of arrays, which may end in the middle of a point. */
  transformStream(
    chunks: AsyncIterable<SourceOrdinates> | Iterable<SourceOrdinates>,
    options?: StreamOptions,
  ): AsyncGenerator<Doubles>;
  transformStream(
    chunks: AsyncIterable<unknown> | Iterable<unknown>,
    options: StreamOptions = {},
  ): AsyncGenerator {
    return batch.transformStream(this.program(), this, chunks, options);
  }

  /** A transformed copy of a geometry, with points added so that its edges follow the true curves. */
  createTransformedShape<G extends GeoJSONObject>(shape: G, options: number | ShapeOptions = {}): G {
    const mapping = {
      sourceDimension: this.getSourceDimensions(),
      targetDimension: this.getTargetDimensions(),
      map: (point: number[]) => this.#mapPoint(this.program(), point),
    };
    const settings = typeof options === 'number' ? { tolerance: options } : options;
    return transformShape(mapping, shape, settings) as G;
  }

  /**
   * A quicker transform for many points in a box. There its results are within `tolerance` of this one's, as a
   * distance in target units; elsewhere they are the same.
   */
  approximate(box: Envelope | ArrayLike<number>, tolerance: number): MathTransform {
    return new (approximations.get().Approximation)(this, box, tolerance);
  }

  /** The slope of each target ordinate (rows) along each source ordinate (columns), in their own units. */
  derivative(point?: Position | null): GeneralMatrix {
    return matrixOf(this.slopeAt(this.checkedPoint(point)));
  }

  /** Throws a `NoninvertibleTransformError` if there is none. */
  inverse(): MathTransform;
  inverse(...none: unknown[]): MathTransform {
    refusePoint(none);
    if (this.isIdentity()) return this;
    throw new NoninvertibleTransformError(`${this.getName()} has no inverse`);
  }

  /** Whether it leaves every point where it is. */
  isIdentity(): boolean {
    return this.program().isIdentity;
  }

  /** The name of its method, or else of its class. */
  getName(): string {
    return this.getParameterDescriptors()?.getName() ?? this.constructor.name;
  }

  getParameterDescriptors(): ParameterDescriptorGroup | null {
    return this.getParameterValues()?.getDescriptor() ?? null;
  }

  /** A copy of the parameters, or null if it has none. With them, `equals` and `toWKT` work. */
  getParameterValues(): ParameterValueGroup | null {
    return null;
  }

  equals(other: unknown): boolean {
    return (
      other === this ||
      (this.isSameClass(other) && (this.getParameterValues()?.equals(other.getParameterValues()) ?? false))
    );
  }

  hashCode(): number {
    return hashAll([this.getSourceDimensions(), this.getTargetDimensions(), this.getParameterValues()]);
  }

  /** @internal */
  [IDENTITY](): unknown {
    return [this.getSourceDimensions(), this.getTargetDimensions(), this.getParameterValues()];
  }

  /** The older name of `getSourceDimensions`. */
  getDimSource(): number {
    return this.getSourceDimensions();
  }

  /** The older name of `getTargetDimensions`. */
  getDimTarget(): number {
    return this.getTargetDimensions();
  }

  /** Override this to transform one finite point. Return NaN or throw a `TransformError` to fail it. */
  protected transformPoint(point: number[]): Position {
    return this.#mapPoint(this.#inheritedProgram(), point);
  }

  protected formatWKT(formatter: Formatter): string {
    const group = this.getParameterValues();
    if (!group)
      throw new IllegalStateError(
        `${this.getName()} has no WKT form; give it getParameterValues or formatWKT`,
      );
    appendMethod(formatter, group);
    return 'PARAM_MT';
  }

  /** Throws a TypeError for null or undefined. */
  static ensureNonNull(name: string, value: unknown): void {
    if (value === null || value === undefined) throw wrongType(name, 'given', value);
  }

  /** Whether going forwards through one array would overwrite source points before they are read. */
  static needCopy(
    srcOff: number,
    dimSource: number,
    dstOff: number,
    dimTarget: number,
    numPts: number,
  ): boolean {
    const lead = dstOff - srcOff + Math.max(dimTarget - dimSource, (numPts - 1) * (dimTarget - dimSource));
    return numPts > 1 && lead > 0 && dstOff < srcOff + numPts * dimSource;
  }

  /** Brings a longitude in radians within ±π. */
  static rollLongitude(radians: number): number {
    return Math.abs(radians) <= Math.PI
      ? radians
      : radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));
  }

  /** The same as `rollLongitude`. */
  static normalizeAngle(radians: number): number {
    return AbstractMathTransform.rollLongitude(radians);
  }

  /** The base of an inverse that is defined by its forward transform. */
  declare static Inverse: abstract new (forward: MathTransform) => MathTransform & {
    readonly forward: MathTransform;
    getSourceDimensions(): number;
    getTargetDimensions(): number;
  };

  /** @internal */
  get asides(): Asides<MathTransform> | undefined {
    return this.#asides;
  }

  /** Only for a transform that was just made, and that nothing else holds. @internal */
  withAsides(asides: Asides<MathTransform>): this {
    this.#asides = { ...this.#asides, ...asides };
    return this;
  }

  /** What the library's class does. @internal */
  protected lower(): Step[] {
    return [baseScript(this, this.#transformOverride())];
  }

  /** What the transform does, with every override. @internal */
  steps(): Step[] {
    const override = this.#transformOverride();
    return override ? [overrideScript(this, override)] : this.#ownSteps();
  }

  /** @internal */
  program(): Program {
    return (this.#whole ??= this.isOverridden() ? this.#compile(this.steps()) : this.#inheritedProgram());
  }

  /** Whether each side is known to be longitude and latitude, in degrees. @internal */
  angularSides(): { source: boolean; target: boolean } {
    const steps = (this.program().native?.steps ?? []).filter(({ offset }) => offset < 2);
    const first = steps.at(0);
    const last = steps.at(-1);
    return {
      source: first?.offset === 0 && takesAngles(first),
      target: last?.offset === 0 && unitsOut(last) === 'degrees',
    };
  }

  /** Whether a subclass has changed what happens to points. @internal */
  isOverridden(): boolean {
    return this.#overridesPoint() || this.#transformOverride() !== undefined;
  }

  /** @internal */
  protected isSameClass(other: unknown): other is this {
    return other instanceof AbstractMathTransform && other.constructor === this.constructor;
  }

  /** The ordinates of a point that this transform can take. @internal */
  protected checkedPoint(point: unknown): number[] {
    const ordinates = ordinatesOf('the point', point, this.getSourceDimensions());
    if (Number.isNaN(this.#mapPoint(this.program(), ordinates)[0]))
      throw new TransformError('a missing point has no derivative');
    return ordinates;
  }

  /** @internal */
  protected slopeAt(point: number[]): Dense {
    const geographic = this.steps().some((step) => !isScript(step) && step.takes === 'degrees');
    const map = (points: Float64Array): Float64Array => this.transformAll(points, { onFailure: 'nan' });
    return differences(map, point, (axis) =>
      geographic ? (axis < 2 ? DEGREE_STEP : 16) : relativeStep(point),
    );
  }

  #dispatch(program: Program, src: unknown, a: unknown, b: unknown, c: unknown, d: unknown): unknown {
    if ((typeof a !== 'number' && b === undefined) || typeof src === 'number')
      return transformOne(this.#asides ? this.#programFor(ordinateCount(src)) : program, this, src, a);
    if (c === undefined && Array.isArray(b) && b[a as number] === src) throw unbound();
    batch.transformRange(program, this, src, a as number, b, c, d);
    return undefined;
  }

  #programFor(ordinates: number | undefined): Program {
    return (this.#asides && ordinates ? variantFor<MathTransform>(this, ordinates) : this).program();
  }

  #mapPoint(program: Program, point: number[]): number[] {
    return program.tryPoint(point) ?? (transformOne(program, this, point, null) as number[]);
  }

  #transformOverride(): AnyTransformMethod | undefined {
    const method = Reflect.get(this, 'transform') as AnyTransformMethod;
    return this.#override ?? (method === BASE.transform ? undefined : method);
  }

  #overridesPoint(): boolean {
    return this.transformPoint !== BASE.transformPoint;
  }

  #ownSteps(): Step[] {
    return this.#overridesPoint()
      ? [pointScript(this, (point) => this.transformPoint(point))]
      : this.#inheritedSteps();
  }

  #inheritedSteps(): Step[] {
    return this.#asides?.runAs?.().steps() ?? this.lower();
  }

  #inheritedProgram(): Program {
    return (this.#inherited ??= this.#compile(this.#inheritedSteps()));
  }

  #compile(steps: Step[]): Program {
    checkInteger('the target dimension', this.getTargetDimensions(), 1);
    return new Program(steps, checkInteger('the source dimension', this.getSourceDimensions(), 1));
  }
}

const BASE = AbstractMathTransform.prototype;

export function checkTransform(name: string, value: unknown): MathTransform {
  if (!(value instanceof AbstractMathTransform)) throw wrongType(name, 'a transform', value);
  return value;
}
