// The addon's functions for rasters and records. native/raster/warp.h and records.h describe the arguments.

type Records = [bytes: Uint8Array, layout: Float64Array, count: number];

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
  /** Takes the records through the plan in the slot, to the target's layout. */
  runRecords(
    ...given: [
      ...Records,
      target: Uint8Array,
      tally: Float64Array,
      targetLayout: Float64Array,
      slot: number,
      threads: number,
    ]
  ): Outcome | undefined;
  /** The columns are every x, then every y, and then every z. */
  readRecords(...given: [...Records, columns: Float64Array]): void;
  writeRecords(...given: [...Records, columns: Float64Array, tally: Float64Array]): void;
}
