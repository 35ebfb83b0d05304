// One record of a .shp file (ESRI Shapefile Technical Description, 1998). Its content is little-endian.

/** Where the parts of a shape are, in bytes. Zero stands for a part that it lacks. */
export interface ShapeRecord {
  count: number;
  xy: number;
  box: number;
  z: number;
  m: number;
  /** The table of where each ring starts, for a polygon. */
  rings: number;
  ringCount: number;
}

const NULL = 0;
const POINT = 1;
const LINE = 3;
const POLYGON = 5;
const MULTIPOINT = 8;
export const MULTIPATCH = 31;
const BOX_BYTES = 32;
const RANGE_BYTES = 16;

export function hasHeights(type: number): boolean {
  return (type > 10 && type < 20) || type === MULTIPATCH;
}

/** Returns what is wrong with it, if it is malformed. */
export function shapeAt(view: DataView, start: number, end: number): ShapeRecord | string {
  const type = end - start < 4 ? -1 : view.getInt32(start, true);
  const shape: ShapeRecord = { count: 0, xy: 0, box: 0, z: 0, m: 0, rings: 0, ringCount: 0 };
  if (type === NULL) return shape;
  // Ten more is the same with heights, and twenty more with measures.
  const base = type === MULTIPATCH ? LINE : type > 0 && type < 30 ? type % 10 : -1;
  if (base !== POINT && base !== LINE && base !== POLYGON && base !== MULTIPOINT)
    return `${type} is not a type of shape`;
  const tooShort = 'the record is too short for its points';
  const range = base === POINT ? 0 : RANGE_BYTES;
  let at = start + 4;
  shape.count = 1;
  if (base !== POINT) {
    shape.box = at;
    at += BOX_BYTES + (base === MULTIPOINT ? 4 : 8);
    if (at > end) return tooShort;
    const parts = base === MULTIPOINT ? 0 : view.getUint32(at - 8, true);
    shape.count = view.getUint32(at - 4, true);
    if (base === POLYGON) [shape.rings, shape.ringCount] = [at, parts];
    at += parts * (type === MULTIPATCH ? 8 : 4);
  }
  shape.xy = at;
  at += 16 * shape.count;
  if (hasHeights(type)) {
    shape.z = at + range;
    at = shape.z + 8 * shape.count;
  }
  if (type > 10 && at + range + 8 * shape.count <= end) shape.m = at + range;
  return at <= end || shape.count === 0 ? shape : tooShort;
}

export function readPoints(
  view: DataView,
  { count, xy, z }: ShapeRecord,
  dimension: number,
  points: Float64Array,
  next: number,
): void {
  for (let i = 0; i < count; i++, next += dimension) {
    points[next] = view.getFloat64(xy + 16 * i, true);
    points[next + 1] = view.getFloat64(xy + 16 * i + 8, true);
    if (dimension === 3) points[next + 2] = z ? view.getFloat64(z + 8 * i, true) : NaN;
  }
}

/** The least x, y and z, and then the greatest. */
export function emptyBox(): Float64Array {
  return Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
}

/** Writes the points and their box, and widens the box of the file. */
export function writePoints(
  view: DataView,
  shape: ShapeRecord,
  dimension: number,
  points: Float64Array,
  next: number,
  whole: Float64Array,
): void {
  for (let d = 0; d < dimension && shape.count > 0; d++) {
    const first = d === 2 ? shape.z : shape.xy + 8 * d;
    const step = d === 2 ? 8 : 16;
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < shape.count; i++) {
      const value = points[next + i * dimension + d];
      view.setFloat64(first + step * i, value, true);
      if (value < least) least = value;
      if (value > most) most = value;
    }
    whole[d] = Math.min(whole[d], least);
    whole[3 + d] = Math.max(whole[3 + d], most);
    if (!shape.box) continue;
    view.setFloat64(d === 2 ? shape.z - 16 : shape.box + 8 * d, least, true);
    view.setFloat64(d === 2 ? shape.z - 8 : shape.box + 16 + 8 * d, most, true);
  }
}
