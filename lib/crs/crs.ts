import { isUint8Array } from '../support/kinds';
import { allowsPaths, type TextOptions } from '../factory/text-options';
import { projectionMethod } from '../factory/projections';
import { warnOnce } from '../logging/warnings';
import type { Ellipsoid } from '../measure/ellipsoid';
import type { Envelope } from '../measure/envelope';
import { checkDimension, type Position } from '../measure/position';
import { Unit } from '../measure/unit';
import { checkChoice, checkString, isRecord, show, wrongType } from '../support/arguments';
import { FactoryError, messageOf, ParseError } from '../support/errors';
import { OnDemand } from '../support/on-demand';
import { IDENTITY, showIdentity } from '../support/identity';
import { decodeText } from '../text/decoding';
import { hashAll, INSPECT } from '../support/values';
import type { MathTransform } from '../transform/abstract-math-transform';
import { type Angles, envelopeImage, type EnvelopeOptions } from '../transform/shapes/envelope-image';
import { Formattable, type Formatter } from '../wkt/formattable';
import { envelopeOf } from './area';
import { axesOf, GREENWICH } from './build';
import { Cache } from './cache';
import {
  allAxes,
  type Axis,
  type AxisOrder,
  type Definition,
  horizontalOf,
  identityOf,
  isSameDefinition,
  orderedAxes,
} from './definition';
import { readCode } from './dialects/codes';
import { withUsualShift } from './operation/candidates';
import { type CoordinateOperation, operationFinder, Selection, type Solution } from './operation/operations';
import { keyOf, type OperationOptions, type Request, requestFrom } from './operation/request';
import { solve } from './operation/solve';
import { codeText } from './registry/records';
import { datumByCode } from './registry/registry';
import type { SearchResult } from './registry/search';

/** A reference system: a code, a name, WKT, PROJJSON, a PROJ string, the bytes of a .prj file, or a CRS. */
export type CRSSource =
  CRS | string | number | Uint8Array | Readonly<Record<string, unknown>> | { readonly type: string };

export const dialects = new OnDemand<typeof import('./dialects/index')>();
/** Apart from the rest, since many programs use no other dialect. */
export const projStrings = new OnDemand<typeof import('./dialects/proj-string')>();

type CachedSolution = Solution & { operationAt?: (point: Position) => CoordinateOperation };

// Text that was allowed to name paths is kept apart from text that was not.
const parsed = [new Cache<CRS>(), new Cache<CRS>()];
const solutions = new Cache<CachedSolution>();
let lastSerial = 0;

function readText(text: string, allowPaths: boolean): Definition {
  const start = text.trimStart().slice(0, 200);
  // A name such as NAD83(2011) starts as WKT does, but has no quotes.
  if (/^\w+\s*[[(]/.test(start) && text.includes('"')) return dialects.get().readWkt(text, allowPaths);
  if (/^\+|^\w+\s*=/.test(start)) return projStrings.get().readProjString(text, allowPaths);
  if (start.startsWith('{')) return dialects.get().readProjJson(text, allowPaths);
  const definition = readCode(text.trim());
  if (definition) return definition;
  if (/^Projection\s/i.test(start))
    throw new FactoryError(
      'the old ArcInfo form of .prj is not supported; give WKT, a PROJ string or an EPSG code',
    );
  const key = text.length < 200 ? dialects.get().codeNamed(text.trim()) : undefined;
  const named = key === undefined ? undefined : readCode(codeText(key));
  if (named) return named;
  if (/^\w+\s*\[/.test(start)) return dialects.get().readWkt(text, allowPaths);
  throw new ParseError(
    `${show(start.slice(0, 60))} is not an EPSG code, WKT, PROJJSON, a PROJ string or a name in the registry`,
    0,
  );
}

function textOf(source: unknown): string {
  if (typeof source === 'string') return source;
  if (typeof source === 'number') return String(source);
  if (isUint8Array(source)) return decodeText(source);
  if (!isRecord(source) || typeof source.type !== 'string')
    throw wrongType('a reference system', 'a code, WKT, PROJJSON, a PROJ string or a CRS', source);
  try {
    return JSON.stringify(source);
  } catch (cause) {
    throw new FactoryError(`the object is not PROJJSON: ${messageOf(cause).split('\n')[0]}`, { cause });
  }
}

/** A coordinate reference system. It is immutable. `toWKT` writes WKT 2. */
export class CRS extends Formattable {
  readonly #definition: Definition;
  readonly #serial = ++lastSerial;

  private constructor(definition: Definition) {
    super();
    showIdentity(this);
    this.#definition = definition;
    const caveat = definition.projection?.caveat;
    if (caveat !== undefined) warnOnce(caveat, caveat);
  }

  static from(source: CRSSource, options: TextOptions = {}): CRS {
    return CRS.#from(source, allowsPaths(options));
  }

  /** From a code only: `EPSG:4326`, a URN, a URL or `CRS84`. */
  static decode(code: string): CRS {
    const definition = readCode(checkString('code', code));
    if (!definition) throw new FactoryError(`${show(code)} is not a code such as "EPSG:4326"`);
    return new CRS(definition);
  }

  /** From WKT 1, in GDAL's, GeoTools' or ESRI's dialect, or WKT 2. */
  static parseWKT(text: string, options: TextOptions = {}): CRS {
    return new CRS(dialects.get().readWkt(text, allowsPaths(options)));
  }

  /** The systems whose name, area or code has all of these words, the likeliest first. */
  static search(text: string): SearchResult[] {
    return dialects.get().search(text);
  }

  /** One fused transform, by the best operation at each point. Throws a `FactoryError` sooner than skip a datum shift. */
  static findMathTransform(
    source: CRSSource,
    target: CRSSource,
    options: OperationOptions | boolean = {},
  ): MathTransform {
    return CRS.solve(source, target, typeof options === 'boolean' ? { lenient: options } : options).transform;
  }

  /** The candidates, with the one that `perPoint: false` takes first. Those that are not available come last. */
  static findOperations(
    source: CRSSource,
    target: CRSSource,
    options: OperationOptions = {},
  ): CoordinateOperation[] {
    return CRS.select(source, target, { ...requestFrom(options), listsAll: true }).list();
  }

  /** The operation that `findMathTransform` gives a point of the source system. Throws a `TransformError` if it fails the point. */
  static findOperationAt(
    source: CRSSource,
    target: CRSSource,
    point: Position,
    options: OperationOptions = {},
  ): CoordinateOperation {
    const solution = CRS.solve(source, target, options);
    return (solution.operationAt ??= operationFinder(solution))(point);
  }

  /** @internal */
  static solve(source: CRSSource, target: CRSSource, options: OperationOptions): CachedSolution {
    const request = requestFrom(options);
    const from = CRS.#from(source, request.allowPaths);
    const to = CRS.#from(target, request.allowPaths);
    return solutions.get(`${from.#serial} ${to.#serial} ${keyOf(request)}`, () =>
      solve(from.#definition, to.#definition, request),
    );
  }

  /** @internal */
  static select(source: CRSSource, target: CRSSource, request: Request): Selection {
    const [from, to] = [source, target].map((each) => CRS.#from(each, request.allowPaths).#definition);
    return new Selection(from, to, request);
  }

  /**
   * The smallest box around the image of a box of two dimensions. A geographic box whose west edge is
   * greater than its east crosses ±180. Throws a `TransformError` if part of the box has no image, unless `clip` is set.
   */
  static transformEnvelope(
    envelope: Envelope | ArrayLike<number>,
    source: CRSSource,
    target: CRSSource,
    options: OperationOptions & EnvelopeOptions = {},
  ): Envelope {
    if (!isRecord(options)) throw wrongType('options', 'an object', options);
    const { clip, ...choice } = options;
    const { allowPaths, axisOrder } = requestFrom(choice);
    const [from, to] = [source, target].map((each) => CRS.#from(each, allowPaths).getHorizontalCRS());
    for (const each of [from, to]) checkDimension(`the system ${each.name}`, each.getDimension(), 2);
    return envelopeImage(
      envelope,
      CRS.findMathTransform(from, to, choice),
      from.#angles(axisOrder),
      to.#angles(axisOrder),
      clip,
    );
  }

  get name(): string {
    return this.#definition.name;
  }

  /** Such as `EPSG:4326` or `ESRI:102003`, or null. For WKT it is what the text claims. */
  get code(): string | null {
    return this.#definition.code === undefined ? null : codeText(this.#definition.code);
  }

  /** Of a compound system, the kind of its horizontal part. */
  get kind(): 'geographic' | 'projected' | 'geocentric' {
    return this.#definition.kind;
  }

  get datumName(): string {
    return this.#definition.datum.name;
  }

  /** In metres. */
  get ellipsoid(): Ellipsoid {
    return this.#definition.datum.ellipsoid;
  }

  /** Degrees east of Greenwich. */
  get primeMeridian(): number {
    return this.#definition.datum.meridian.degrees;
  }

  /** From degrees to metres, or null if the system is not projected. */
  get projection(): MathTransform | null {
    return this.#definition.projection ?? null;
  }

  /** Where it is meant to be used, in degrees, or null if that is unknown. */
  get area(): Envelope | null {
    return this.#definition.area ? envelopeOf(this.#definition.area) : null;
  }

  getDimension(): number {
    return allAxes(this.#definition).length;
  }

  getAxes(axisOrder: AxisOrder = 'xy'): Axis[] {
    return orderedAxes(allAxes(this.#definition), requestFrom({ axisOrder }).axisOrder).map((axis) => ({
      ...axis,
    }));
  }

  /** This system without its heights. */
  getHorizontalCRS(): CRS {
    const horizontal = horizontalOf(this.#definition);
    return horizontal === this.#definition ? this : new CRS(horizontal);
  }

  /** With a height above the ellipsoid, in metres, in place of any other. A geocentric system comes back as it is. */
  to3D(): CRS {
    const { axes } = this.#definition;
    if (this.kind === 'geocentric' || (axes.at(2)?.direction === 'UP' && axes[2].unit.equals(Unit.METRE)))
      return this;
    const horizontal = horizontalOf(this.#definition);
    return new CRS({
      ...horizontal,
      code: undefined,
      axes: [...horizontal.axes, ...axesOf(['UP'], Unit.METRE)],
    });
  }

  /** Longitude from Greenwich and latitude, in degrees, on this system's datum. */
  getGeographicCRS(): CRS {
    const { datum, baseName, area, kind, name } = horizontalOf(this.#definition);
    // A datum under another meridian is its Greenwich twin, if it has one, and otherwise has no code.
    const twin =
      datum.meridian.degrees === 0 || datum.family === undefined ? datum : datumByCode(datum.family);
    const names = twin.meridian.degrees === 0 ? { name: twin.name, code: twin.code } : { code: undefined };
    return new CRS({
      kind: 'geographic',
      name: twin === datum ? (baseName ?? (kind === 'geographic' ? name : datum.name)) : twin.name,
      datum: { ...datum, ...names, meridian: GREENWICH },
      axes: axesOf(['EAST', 'NORTH'], Unit.DEGREE),
      area,
    });
  }

  /** With its projection made on a sphere of this radius, and its datum as it is. @internal */
  onSphere(radius: number): CRS {
    const values = this.#definition.projection?.standard.clone();
    if (!values) return this;
    values.parameter('sphere_radius').setValue(radius);
    return new CRS({
      ...this.#definition,
      code: undefined,
      projection: projectionMethod(values.getDescriptor().names[0]).project(values),
    });
  }

  /** The code of an equal system in the registry, or null. The order of the axes and any TOWGS84 do not count. */
  identify(): string | null {
    const key = dialects.get().identify(this.#definition);
    return key === undefined ? null : codeText(key);
  }

  /** A PROJ string, with the usual `+towgs84` for a datum that it cannot name. Throws a `FactoryError` if it cannot hold the system. */
  toPROJ(): string {
    return dialects.get().writeProjString(withUsualShift(this.#definition));
  }

  /** A PROJJSON object, of schema 0.7. */
  toPROJJSON(): Record<string, unknown> {
    return dialects.get().writeProjJson(this.#definition);
  }

  /** `'esri'` is the dialect of a .prj file. Throws a `FactoryError` if the dialect cannot hold the system. */
  toWKT1(dialect: 'gdal' | 'esri' = 'gdal'): string {
    return dialects.get().writeWkt1(this.#definition, checkChoice('dialect', dialect, ['gdal', 'esri']));
  }

  /** Whether the other has the same datum, projection, axes and units. Names do not count. */
  equals(other: unknown): boolean {
    return other instanceof CRS && isSameDefinition(this.#definition, other.#definition);
  }

  hashCode(): number {
    return hashAll([this.kind, this.#definition.datum.family, this.projection]);
  }

  /** @internal */
  [IDENTITY](): unknown {
    return identityOf(this.#definition);
  }

  protected formatWKT(formatter: Formatter): string {
    const { keyword, values } = dialects.get().definitionNode(this.#definition);
    for (const value of values) formatter.appendNode(value);
    return keyword;
  }

  /** @internal */
  override [INSPECT](): string {
    return `CRS(${[this.code, this.name].filter(Boolean).join(', ')})`;
  }

  static #from(source: unknown, allowPaths: boolean): CRS {
    if (source instanceof CRS) return source;
    const text = textOf(source);
    return parsed[Number(allowPaths)].get(text, () => new CRS(readText(text, allowPaths)));
  }

  #angles(order: AxisOrder): Angles {
    const axes = this.getAxes(order);
    const longitude = axes.findIndex(({ direction }) => direction === 'EAST' || direction === 'WEST');
    return this.kind === 'geographic'
      ? { longitude, halfTurn: Unit.DEGREE.convert(180, axes[longitude].unit) }
      : undefined;
  }
}
