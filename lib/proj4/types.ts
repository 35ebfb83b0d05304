// The types of geoshift/proj4. They are published as they stand, so they import nothing.

/** A definition, as `defs` and `Proj` give it. */
export interface ProjectionDefinition {
  title?: string;
  name: string;
  projName: string;
  units: string;
  to_meter?: number;
  axis: string;
  a: number;
  b: number;
  datumCode?: string;
  datumName: string;
  projStr?: string;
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

export interface Converter {
  forward: <C extends Coordinates>(coordinates: C, enforceAxis?: boolean) => Result<C>;
  inverse: <C extends Coordinates>(coordinates: C, enforceAxis?: boolean) => Result<C>;
  /** The target, when only that was given. */
  oProj?: ProjectionDefinition;
}

export interface Definitions {
  (name: string): ProjectionDefinition | undefined;
  /** Null or undefined takes the name away. */
  (name: string, definition: Source | null | undefined): void;
  (definitions: readonly (readonly [string, Source] | readonly string[])[]): void;
  readonly [name: string]: ProjectionDefinition | undefined;
}

export interface Proj4 {
  (to: Source): Converter;
  <C extends Coordinates>(to: Source, coordinates: C): Result<C>;
  (from: Source, to: Source): Converter;
  <C extends Coordinates>(from: Source, to: Source, coordinates: C): Result<C>;
  defs: Definitions;
  Proj: ((source: Source) => ProjectionDefinition) & (new (source: Source) => ProjectionDefinition);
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
  ): { ready: Promise<void> };
  default: Proj4;
}
