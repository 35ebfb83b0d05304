// The addon's scanners and writers of text. native/formats/table.h, wkt_rows.h and geojson.h describe each field.

export interface RowShape {
  separator: number;
  mark: number;
  dimension: number;
  columns: number[];
  width: number;
  limits: number[];
  noData: number;
  letters: string[];
  pairColumn: number;
  usualCells: number;
  usualLower: number[];
  usualUpper: number[];
}

export interface WktShape {
  separator: number;
  column: number;
  width: number;
  dimension: number;
  limit: number;
  takesHeights: boolean;
  takesRings: boolean;
  srid: number;
}

export interface WktStyle {
  separator: number;
  newline: string;
  dimension: number;
  decimals: number[];
  srid: string;
  appends: boolean;
  width: number;
}

export interface RowStyle {
  separator: number;
  mark: number;
  newline: string;
  dimension: number;
  replaced: number[];
  added: number[];
  width: number;
  decimals: number[];
  letters: string[];
}

/** One item on each line, or items in an array from its first on, or from a later one. */
export type Arrangement = 'lines' | 'first' | 'rest';

export interface ItemShape {
  arrangement: Arrangement;
  takesHeights: boolean;
  limit: number;
}

export interface ItemStyle {
  arrangement: Arrangement;
  flatSize: number;
  withHeightSize: number;
  decimals: number[];
  crs: string;
  reversesRings: boolean;
  widestBox: number;
}

export type TapeArrays = [
  items: Uint32Array,
  edits: Uint32Array,
  positions: Uint32Array,
  flat: Float64Array,
  withHeight: Float64Array,
];

export interface ItemsFound {
  count: number;
  next: number;
  systems: number;
  flat: number;
  withHeight: number;
  full: boolean;
}

export interface Written {
  next: number;
  length: number;
  full: boolean;
}

export interface TextEngine {
  countBreaks(text: Uint8Array): number;
  /**
   * Says whether the row is whole. The record gets its end, the next row's start, the count of cells, whether a quote
   * is unclosed and whether one has a line break; and then the start and end of as many cells as fit.
   */
  splitRow(text: Uint8Array, start: number, ended: boolean, separator: number, record: Uint32Array): boolean;
  scanRows(
    text: Uint8Array,
    start: number,
    ended: boolean,
    shape: RowShape,
    rows: Uint32Array,
    points: Float64Array,
  ): { count: number; next: number; unusual: number; zeros: number };
  writeRows(
    text: Uint8Array,
    style: RowStyle,
    rows: Uint32Array,
    first: number,
    results: Float64Array,
    out: Uint8Array,
    length: number,
  ): Written;

  scanWktRows(
    text: Uint8Array,
    start: number,
    ended: boolean,
    shape: WktShape,
    rows: Uint32Array,
    points: Float64Array,
  ): { count: number; next: number; points: number };
  writeWktRows(
    text: Uint8Array,
    style: WktStyle,
    rows: Uint32Array,
    first: number,
    results: Float64Array,
    out: Uint8Array,
    length: number,
  ): Written;

  skimJson(text: Uint8Array, at: number, depth: number): { at: number; depth: number };
  scanItems(
    text: Uint8Array,
    start: number,
    ended: boolean,
    shape: ItemShape,
    ...tape: TapeArrays
  ): ItemsFound;
  writeItems(
    text: Uint8Array,
    style: ItemStyle,
    first: number,
    extent: Float64Array | undefined,
    out: Uint8Array,
    length: number,
    ...tape: TapeArrays
  ): Written;
}
