// Written by `npm run build:layouts` from the headers in native/. Do not edit it.

export const MAX_CELLS = 2147483648;
export const MAX_CHOICE_DEPTH = 3;
export const MAX_DIMENSION = 4096;
export const MAX_GRID_NODES = 67108864;
export const MAX_SHARED_ROUTES = 4;
export const MAX_RASTER_BANDS = 1024;
export const MAX_RASTER_PIXELS = 1073741824;
export const MAX_RASTER_SIDE = 16777216;
export const RASTER_CELL_SIDE = 128;
export const SLOTS = 4096;

/** Places in the scratch array: native/pipeline/slots.h. */
export const Scratch = {
  slot: 0,
  count: 1,
  source: 8,
  target: 4104,
  size: 8200,
} as const;

/** The forms of a port: native/pipeline/port.h. */
export const Form = {
  angles: 0,
  isometric: 1,
  sines: 2,
  vector: 3,
  geocentric: 4,
} as const;

/** The kinds of latitude: native/math/shape.h. */
export const Latitude = {
  geodetic: 0,
  parametric: 1,
  conformal: 2,
  authalic: 3,
} as const;

/** The settings of a warp, in doubles: native/raster/warp.h. */
export const WarpSetting = {
  sourceWidth: 0,
  sourceHeight: 1,
  targetWidth: 2,
  targetHeight: 3,
  bands: 4,
  type: 5,
  method: 6,
  hasAlpha: 7,
  noData: 8,
  fill: 9,
  tolerance: 10,
  period: 11,
  stretchX: 12,
  stretchY: 13,
  firstRow: 14,
  lastRow: 15,
} as const;

/** The methods of a warp. */
export const Resampling = {
  nearest: 0,
  bilinear: 1,
  cubic: 2,
  average: 3,
  mode: 4,
} as const;

/** The types of a raster's samples. */
export const SampleType = {
  Uint8Array: 0,
  Int8Array: 1,
  Uint16Array: 2,
  Int16Array: 3,
  Uint32Array: 4,
  Int32Array: 5,
  Float32Array: 6,
  Float64Array: 7,
} as const;

/** The types of a record's ordinates: native/raster/records.h. */
export const FieldType = {
  int32: 0,
  float32: 1,
  float64: 2,
} as const;

/** A feature on the tape: native/formats/geojson.h. */
export const Item = {
  unusual: 0,
  gap: 1,
  start: 2,
  end: 3,
  firstEdit: 4,
  lastEdit: 5,
  size: 8,
} as const;

/** A value that is written anew: native/formats/geojson.h. */
export const Edit = {
  kind: 0,
  start: 1,
  end: 2,
  size: 5,
} as const;

/** What such a value is. */
export const EditKind = {
  crs: 4,
} as const;

/** A position on the tape: native/formats/geojson.h. */
export const TapePosition = {
  size: 5,
} as const;

/** The extent of positions, in doubles: native/formats/geojson.h. */
export const ExtentField = {
  lower: 0,
  upper: 3,
  westEnd: 6,
  eastStart: 7,
  size: 8,
} as const;

/** A row of a table: native/formats/table.h. */
export const Row = {
  kind: 0,
  start: 1,
  end: 2,
  size: 10,
} as const;

/** A row with WKT: native/formats/wkt_rows.h. */
export const WktRow = {
  kind: 0,
  start: 1,
  end: 2,
  size: 8,
} as const;

/** What is to be done with a row. */
export const RowKind = {
  point: 0,
  unusual: 1,
  empty: 2,
  blanked: 3,
  verbatim: 4,
  dropped: 5,
} as const;

/** A row that was split into cells: native/formats/table.h. */
export const SplitRecord = {
  end: 0,
  next: 1,
  count: 2,
  unclosed: 3,
  multiline: 4,
  size: 5,
} as const;
