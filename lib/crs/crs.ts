import type { SourceOrdinates } from '../engine/side';
import { allowsPaths, type TextOptions } from '../factory/text-options';
import { projectionMethod } from '../factory/projections';
import { warnOnce } from '../logging/warnings';
import type { Ellipsoid } from '../measure/ellipsoid';
import type { Envelope } from '../measure/envelope';
import { checkDimension, type Position } from '../measure/position';
import { Unit } from '../measure/unit';
import { codeOfZone, placeOf, zoneAt } from '../measure/zones';
import { checkChoice, checkString, isRecord, show, wrongType } from '../support/arguments';
import { FactoryError } from '../support/errors';
import { IDENTITY, showIdentity } from '../support/identity';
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
import type { FactorFinder, Factors } from './factors';
import { withUsualShift } from './operation/candidates';
import { type CoordinateOperation, operationFinder, Selection, type Solution } from './operation/operations';
import { notOnTheGround } from './operation/pairing';
import { keyOf, type OperationOptions, type Request, requestFrom } from './operation/request';
import { solve } from './operation/solve';
import { dialects, readText, textOf } from './reading';
import { defineCode } from './registry/own-codes';
import { codeText } from './registry/records';
import { datumByCode } from './registry/registry';
import type { SearchResult } from './registry/search';

/** A reference system: a code, a name, WKT, PROJJSON, a PROJ string, the bytes of a .prj file, a netCDF grid mapping, or a CRS. */
export type CRSSource =
  CRS | string | number | Uint8Array | Readonly<Record<string, unknown>> | { readonly type: string };

type CachedSolution = Solution & { operationAt?: (point: Position) => CoordinateOperation };

// Text that was allowed to name paths is kept apart from text that was not.
const parsed = [new Cache<CRS>(), new Cache<CRS>()];
const solutions = new Cache<CachedSolution>();
let lastSerial = 0;

/** A coordinate reference system. It is immutable. `toWKT` writes WKT 2. */
export class CRS extends Formattable {
  readonly #definition: Definition;
  #factorFinder: FactorFinder | undefined;
  readonly #serial = ++lastSerial;

  private constructor(definition: Definition) {
    super();
    showIdentity(this);
    this.#definition = definition;
    const caveat = definition.projection?.caveat;
    if (caveat !== undefined) warnOnce(caveat, caveat);
  }

  /**
   * Reads a system from a code, a name, WKT, PROJJSON, a PROJ string or the bytes of a .prj file.
   *
   * @example
   * CRS.from('EPSG:27700').name; // 'OSGB36 / British National Grid'
   */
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

  /**
   * From the keys of a GeoTIFF, whether they give a code or define the system part by part.
   *
   * @example
   * const crs = CRS.fromGeoKeys(image.getGeoKeys()); // an image of the package `geotiff`
   */
  static fromGeoKeys(keys: object | null): CRS {
    return new CRS(dialects.get().readGeoKeys(keys));
  }

  /** The systems whose name, area or code has all of these words, the likeliest first. */
  static search(text: string): SearchResult[] {
    return dialects.get().search(text);
  }

  /**
   * The current systems that are meant for a place, the most local first.
   *
   * @param place - A longitude and latitude, or a box of them as an Envelope or `[west, south, east, north]`.
   * @example
   * CRS.findAt([-0.1276, 51.5072], { kind: 'projected' });
   */
  static findAt(
    place: Position | Envelope | ArrayLike<number>,
    options: { kind?: SearchResult['kind'] } = {},
  ): SearchResult[] {
    return dialects.get().findAt(place, options);
  }

  /**
   * The UTM zone on WGS 84 that holds a longitude and latitude, with the wide zones of Norway and Svalbard. Beyond 84° N and 80° S it is UPS.
   *
   * @example
   * CRS.utmAt([5.32, 60.39]).code; // 'EPSG:32632'
   */
  static utmAt(point: Position): CRS {
    return CRS.from(codeOfZone(zoneAt(...placeOf(point))));
  }

  /**
   * Gives a system a code of your own, which then works wherever a code does. An authority's code cannot be taken, nor a code changed.
   *
   * @example
   * CRS.define('SITE:1', '+proj=tmerc +lon_0=9.2 +lat_0=48.8 +datum=WGS84');
   */
  static define(code: string, definition: CRSSource, options: TextOptions = {}): CRS {
    return new CRS(defineCode(code, CRS.from(definition, options).#definition));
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

  /** Whether it is a plane that nothing ties to the ground. Its kind is then `projected`, though it has no projection. */
  get isLocal(): boolean {
    return this.#definition.isLocal === true;
  }

  /** The decimal year that its definition gives its coordinates, or null. */
  get epoch(): number | null {
    return this.#definition.epoch ?? null;
  }

  get datumName(): string {
    return this.#definition.datum.name;
  }

  /** In metres. A local system has none, and throws a `FactoryError`. */
  get ellipsoid(): Ellipsoid {
    if (this.isLocal) throw notOnTheGround(this.#definition);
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

  /** How many ordinates a point has in this system. */
  getDimension(): number {
    return allAxes(this.#definition).length;
  }

  /** The axes, with their directions and units, in the order in which a point has them. */
  getAxes(axisOrder: AxisOrder = 'xy'): Axis[] {
    return orderedAxes(allAxes(this.#definition), requestFrom({ axisOrder }).axisOrder).map((axis) => ({
      ...axis,
    }));
  }

  /**
   * How the map stretches and turns the ground at a longitude and latitude, which are degrees from Greenwich on this system's datum.
   * Throws a `TransformError` if the point is off the map.
   *
   * @example
   * CRS.from('EPSG:32632').getFactors([9, 50]).meridianScale; // 0.9996
   */
  getFactors(point: Position): Factors {
    return this.#factors().at(point);
  }

  /** The same for longitudes and latitudes in turn, as one array for each factor. A point that is off the map has NaN. */
  getFactorsAll(points: SourceOrdinates): Factors<Float64Array> {
    return this.#factors().all(points);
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
    if (this.isLocal) throw notOnTheGround(this.#definition);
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

  #factors(): FactorFinder {
    return (this.#factorFinder ??= new (dialects.get().FactorFinder)(horizontalOf(this.#definition)));
  }

  #angles(order: AxisOrder): Angles {
    const axes = this.getAxes(order);
    const longitude = axes.findIndex(({ direction }) => direction === 'EAST' || direction === 'WEST');
    return this.kind === 'geographic'
      ? { longitude, halfTurn: Unit.DEGREE.convert(180, axes[longitude].unit) }
      : undefined;
  }
}
