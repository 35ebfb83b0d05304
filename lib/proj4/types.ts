// The types of geoshift/proj4. They are published as they stand, so they import nothing.

export interface DatumDefinition {
  datum_type: number;
  a: number;
  b: number;
  es: number;
  ep2: number;
}

/** A definition, as `defs` and `Proj` give it. Angles are radians. A change to a field holds for converters that are made after it. */
export interface ProjectionDefinition {
  title: string;
  name: string;
  /** Those of its projection. */
  names: string[];
  projName: string;
  units: string;
  to_meter?: number;
  axis: string;
  a: number;
  b: number;
  rf: number | undefined;
  sphere: boolean | undefined;
  e: number;
  es: number;
  ep2: number;
  lat0: number;
  lat1?: number;
  lat2?: number;
  lat_ts?: number;
  long0: number;
  longc?: number;
  alpha?: number;
  x0: number;
  y0: number;
  k0: number;
  zone?: number;
  utmSouth?: true;
  R_A?: true;
  from_greenwich?: number;
  ellps?: string;
  datum: DatumDefinition;
  datum_params?: string | number[];
  datumCode?: string;
  datumName: string;
  nadgrids?: string;
  projStr?: string;
  /** The projection alone, between radians and metres. */
  forward: Conversion;
  inverse: Conversion;
  init: () => void;
}

/** A name given to `defs`, a code, a PROJ string, WKT, PROJJSON or a definition. */
export type Source = string | object;

export interface Point {
  x: number;
  y: number;
  z?: number;
  m?: number;
}

export type Coordinates = readonly number[] | Point;
export type Result<C> = C extends readonly number[] ? { -readonly [K in keyof C]: number } : C;

export type InterfaceCoordinates = Point;
export type TemplateCoordinates = number[] | Point;

export interface Conversion {
  <C extends Coordinates>(coordinates: C, enforceAxis?: boolean): Result<C>;
  <C extends TemplateCoordinates>(coordinates: C, enforceAxis?: boolean): C;
}

export interface Converter {
  forward: Conversion;
  inverse: Conversion;
  /** The target, when only that was given. */
  oProj?: ProjectionDefinition;
}

export interface Definitions {
  /** As in proj4js, a name that is not defined gives undefined, though the type does not say so. */
  (name: string): ProjectionDefinition;
  /** Null or undefined takes the name away. */
  (name: string, definition: Source | null | undefined): void;
  (
    definitions: readonly (string | readonly [string, Source] | readonly string[])[],
  ): (ProjectionDefinition | undefined)[];
  [name: string]: ProjectionDefinition | undefined;
}

export interface Projections {
  /** Only `names` is there. */
  get: (name: string) => ProjectionDefinition | false;
  start: () => void;
  /** It throws: the stand-in runs no projections in JavaScript. */
  add: (projection: unknown, index?: number) => unknown;
}

export interface Mgrs {
  forward: (point: readonly number[], digits?: number) => string;
  /** West, south, east and north. */
  inverse: (reference: string) => [number, number, number, number];
  toPoint: (reference: string) => [number, number];
}

export interface PointWithMgrs {
  x: number;
  y: number;
  z: number;
  toMGRS: (digits?: number) => string;
}

export interface PointClass {
  (x: number | Coordinates | string, y?: number, z?: number): PointWithMgrs;
  new (x: number | Coordinates | string, y?: number, z?: number): PointWithMgrs;
  fromMGRS: (reference: string) => PointWithMgrs;
}

export interface ProjClass {
  (
    source: Source,
    callback?: (error?: string, definition?: ProjectionDefinition) => void,
  ): ProjectionDefinition;
  new (
    source: Source,
    callback?: (error?: string, definition?: ProjectionDefinition) => void,
  ): ProjectionDefinition;
  projections: Projections;
}

/** The parts of an NTv2 file, in radians with longitudes running west. The shifts stay in the engine, so `cvs` is empty. */
export interface GridSummary {
  header: { nSubgrids: number };
  subgrids: { ll: number[]; del: number[]; lim: number[]; count: number; cvs: never[] }[];
}

export interface NamedGrid extends GridSummary {
  ready: Promise<GridSummary> & Promise<void>;
}

export interface Proj4 {
  (to: Source): Converter;
  <C extends Coordinates>(to: Source, coordinates: C): Result<C>;
  (from: Source, to: Source): Converter;
  <C extends Coordinates>(from: Source, to: Source, coordinates: C): Result<C>;
  defs: Definitions;
  Proj: ProjClass;
  Point: PointClass;
  mgrs: Mgrs;
  /** That of the proj4js whose behaviour this has. */
  readonly version: string;
  readonly WGS84: ProjectionDefinition;
  readonly defaultDatum: string;
  /** Unlike the call, it gives a plain point, whose height moves with the datum. */
  transform(from: Source, to: Source, point: Coordinates, enforceAxis?: boolean): Point;
  toPoint(array: readonly number[]): Point;
  /** Names an NTv2 or GeoTIFF grid for `+nadgrids`, from its bytes. */
  nadgrid(
    key: string,
    data: ArrayBufferLike | Uint8Array | object,
    options?: { includeErrorFields?: boolean },
  ): NamedGrid;
  default: Proj4;
}
