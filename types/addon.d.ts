// What native/addon gives JavaScript. Every function checks its arguments and throws if they are wrong.
import type { RasterEngine } from './addon-raster';
import type { TextEngine } from './addon-text';

export type Floats = Float64Array | Float32Array;

/** Owns a parsed grid. */
export interface NativeGrid {
  /** West, south, east and north of each top-level grid, in degrees. */
  readonly extents: readonly (readonly number[])[];
  /** Whether it has no sub-grids and no gaps, so that its values never jump. */
  readonly isContinuous: boolean;
}

/** A rectangle of nodes, in degrees. They run west to east, in rows from south to north. */
export interface GridFrame {
  west: number;
  south: number;
  stepX: number;
  stepY: number;
  columns: number;
  rows: number;
  /** The index of the frame that it refines. */
  parent?: number;
}

/** By the names that the kernel reads. One that it lacks or leaves unread is an error. */
export type Constants = Readonly<Record<string, number | Float64Array>>;

export interface NativeStep {
  /** A name from one of the families in native/kernels. */
  readonly kernel: string;
  readonly inverse: boolean;
  /** How many ordinates come before those that the step works on. */
  readonly offset: number;
  readonly sourceDimension: number;
  readonly targetDimension: number;
  readonly constants: Constants;
  readonly grid?: NativeGrid;
}

/** Degrees. With west beyond east it crosses ±180. */
export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** native/pipeline/plan.h describes these three. */
export interface NativeBranch extends Box {
  readonly action: 'run' | 'pass' | 'refuse' | 'wait';
  readonly route: number;
  readonly variant: number;
  readonly counted: boolean;
  readonly id: number;
}

export interface NativeRoute {
  readonly steps: readonly NativeStep[];
  readonly shared: boolean;
}

export interface NativeChoice extends NativeStep {
  readonly branches: readonly NativeBranch[];
  readonly routes: readonly NativeRoute[];
}

export interface Outcome {
  /** Of the points that failed. */
  count: number;
  index: number;
  /** 0 for an infinite source, 1 + the index of a step, or 1 + the step count when a float overflows. */
  cause: number;
  point: number[];
  /** How many points each counted branch took, by its id. */
  visits?: number[];
  /** The branches that were not ready. */
  wanted?: number[];
  /** Where each run of points that was left unwritten for them begins and ends. */
  unfinished?: number[];
}

/** Where each row of a column starts, and then where the last ends. */
export type WkbOffsets = Int32Array | BigInt64Array | undefined;

/** native/formats/wkb.h describes it. */
export interface WkbSurvey {
  points: number;
  srid?: number;
  flatRow?: number;
  markedRow?: number;
}

export interface Engine extends TextEngine, RasterEngine<Outcome> {
  readonly simd: string;
  readonly available: string[];
  /** Slot and count, source points from 8, and target points from 8 + 4096. */
  readonly scratch: Float64Array;

  /** Replaces the plan in one of 4096 slots. native/pipeline/plan.h describes the last two. */
  compile(
    slot: number,
    dimension: number,
    steps: readonly NativeStep[],
    spared?: number[],
    carried?: number,
  ): void;
  /** Empties every slot. */
  clear(): void;
  /** Each side is one packed array, or an array for each ordinate. */
  run(
    slot: number,
    source: Floats | Floats[],
    sourceOffset: number,
    target: Floats | Floats[],
    targetOffset: number,
    count: number,
    threads: number,
  ): Outcome | undefined;
  runScratch(this: void): Outcome | undefined;
  /** Copies the source now, and writes the target just before it calls back. A private target, which no other
   * code can reach and so detach, is written by the other thread itself. */
  start(
    slot: number,
    source: Floats,
    sourceOffset: number,
    target: Floats,
    targetOffset: number,
    count: number,
    done: (error: Error | undefined, outcome?: Outcome) => void,
    isPrivate?: boolean,
  ): void;
  /** For memory that has not been touched. It does nothing but on Linux. */
  preferHugePages(bytes: Uint8Array): void;
  /** Bytes from the start of one array to the start of the other. Two SharedArrayBuffers may be one memory. */
  distance(from: Floats | Uint8Array, to: Floats | Uint8Array): number;

  loadNadcon(
    latitudeName: string,
    latitudes: Uint8Array,
    latitudeText: boolean,
    longitudeName: string,
    longitudes: Uint8Array,
    longitudeText: boolean,
  ): NativeGrid;
  /** native/grid/grid.h says what the values are. Each frame's follow those of the one before. */
  loadNodes(frames: readonly GridFrame[], channels: number, values: Float32Array): NativeGrid;
  loadNtv2(name: string, bytes: Uint8Array): NativeGrid;
  /** A copy with no data wherever both shifts are exactly 0. Undefined if they never are. */
  maskZeros(grid: NativeGrid): NativeGrid | undefined;
  /** Whether no line of nodes crosses that box. */
  isGridSmooth(grid: NativeGrid, west: number, south: number, east: number, north: number): boolean;

  surveyWkb(
    bytes: Uint8Array,
    offsets: WkbOffsets,
    markedPoint: number,
  ): WkbSurvey | { problem: string; offset: number };
  /** Calls `run` for each block of points, which it is to transform in place. `out` is `bytes`, or lies apart from it. */
  rewriteWkb(
    bytes: Uint8Array,
    offsets: WkbOffsets,
    out: Uint8Array,
    block: Float64Array,
    dimension: number,
    srid: number | undefined,
    run: (count: number) => void,
  ): void;

  // native/linalg describes these.
  multiply(
    a: Float64Array,
    b: Float64Array,
    product: Float64Array,
    rows: number,
    inner: number,
    columns: number,
  ): void;
  invert(matrix: Float64Array, size: number): boolean;
  decompose(matrix: Float64Array, order: Float64Array, size: number): number;
  leastSquares(
    columns: Float64Array,
    rows: number,
    unknowns: number,
    sides: number,
    solution: Float64Array,
  ): boolean;
}

export interface Addon {
  /** An empty name chooses the best instruction set. */
  createEngine(simd: string): Engine;
}
