// Where the pixels of a raster lie.
import { CRS, type CRSSource } from '../crs/crs';
import { MAX_RASTER_PIXELS, MAX_RASTER_SIDE } from '../engine/layouts';
import {
  checkFinite,
  checkInteger,
  checkNumbers,
  isRecord,
  outOfRange,
  wrongType,
} from '../support/arguments';

/** GDAL's six numbers: x = [0] + column × [1] + row × [2], and y = [3] + column × [4] + row × [5]. The top left corner of the first pixel is column 0, row 0. */
export type GeoTransform = [number, number, number, number, number, number];

/** A grid of pixels on a map. x is always the easting or the longitude. */
export interface RasterFrame {
  width: number;
  height: number;
  /** It may be left out where a `transform` is given. */
  crs?: CRSSource;
  /** GDAL's six numbers. Without them, x is the column and y is the row. */
  geoTransform?: ArrayLike<number>;
}

/** A frame that has been checked. */
export interface Frame {
  width: number;
  height: number;
  crs: CRS | undefined;
  geoTransform: GeoTransform;
}

const HALF_WORLD = Math.PI * 6378137;
const MAX_ZOOM = 30;

export function checkFrame(name: string, given: unknown): Frame {
  if (!isRecord(given)) throw wrongType(name, 'an object with width, height, crs and geoTransform', given);
  const width = checkInteger(`the width of ${name}`, given.width, 1, MAX_RASTER_SIDE);
  const height = checkInteger(`the height of ${name}`, given.height, 1, MAX_RASTER_SIDE);
  const numbers = checkNumbers(
    `the geoTransform of ${name}`,
    given.geoTransform ?? [0, 1, 0, 0, 0, 1],
    checkFinite,
  );
  if (numbers.length !== 6 || !Number.isFinite(1 / (numbers[1] * numbers[5] - numbers[2] * numbers[4])))
    throw outOfRange(
      `the geoTransform of ${name}`,
      "GDAL's six numbers, with pixels that have an area",
      numbers,
    );
  const crs = given.crs === undefined ? undefined : CRS.from(given.crs as CRSSource).getHorizontalCRS();
  if (crs?.kind === 'geocentric') throw outOfRange(`the crs of ${name}`, 'geographic or projected', crs.name);
  return { width, height, crs, geoTransform: numbers as GeoTransform };
}

/** For a frame whose pixels are to be held in memory. */
export function checkPixelCount(name: string, { width, height }: Frame): void {
  if (width * height > MAX_RASTER_PIXELS)
    throw new RangeError(`${name} has ${width} × ${height} pixels, and the limit is ${MAX_RASTER_PIXELS}`);
}

/**
 * The frame of a web map's tile, in Web Mercator. Rows of tiles count from the north.
 *
 * @example
 * const tile = warpRaster(image, tileFrame(12, 2138, 1420));
 */
export function tileFrame(
  z: number,
  x: number,
  y: number,
  size = 256,
): { width: number; height: number; crs: CRS; geoTransform: GeoTransform } {
  const tiles = 2 ** checkInteger('z', z, 0, MAX_ZOOM);
  const side = (2 * HALF_WORLD) / tiles;
  const pixel = side / checkInteger('size', size, 1, MAX_RASTER_SIDE);
  const left = checkInteger('x', x, 0, tiles - 1) * side - HALF_WORLD;
  const top = HALF_WORLD - checkInteger('y', y, 0, tiles - 1) * side;
  return { width: size, height: size, crs: CRS.from(3857), geoTransform: [left, pixel, 0, top, 0, -pixel] };
}
