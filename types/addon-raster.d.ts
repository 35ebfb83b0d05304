// The addon's functions for rasters and records. native/raster/warp.h and records.h describe the arguments.

type RecordArguments = [
  bytes: Uint8Array,
  layout: Float64Array,
  count: number,
  dimension: number,
  points: Float64Array,
  heights: Float64Array,
];

export interface RasterEngine<Outcome> {
  /** The mapping is a plan's slot, or a table. Each plane of the target starts at the first row that is to be done. */
  warp(
    mapping: number | Float64Array,
    settings: Float64Array,
    source: Uint8Array[],
    target: Uint8Array[],
    threads: number,
  ): Outcome | undefined;
  /** As `warp`, on another thread. No other code may be able to reach the planes until it calls back. */
  startWarp(
    slot: number,
    settings: Float64Array,
    source: Uint8Array[],
    target: Uint8Array[],
    done: (error: Error | undefined, outcome?: Outcome) => void,
  ): void;
  readRecords(...given: RecordArguments): void;
  writeRecords(...given: [...RecordArguments, tally: Float64Array]): void;
}
