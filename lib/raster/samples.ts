// The pixels of a raster, and their checks.
import { MAX_RASTER_BANDS, SampleType } from '../engine/layouts';
import { resultBytes } from '../engine/memory';
import { checkBoolean, checkInteger, checkNumber, outOfRange, wrongType } from '../support/arguments';
import type { Frame, RasterFrame } from './frame';

/** The samples of one band, or of all bands in turn for each pixel. Rows run from the top. */
export type RasterSamples =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** One interleaved array, or one for each band. */
export type RasterData = RasterSamples | readonly RasterSamples[];

/** A frame with its pixels. */
export interface Raster<Data extends RasterData = RasterData> extends RasterFrame {
  data: Data;
  /** How many bands are interleaved. The default is 1, or the number of arrays. */
  bands?: number;
  /** A sample with this value is missing. NaN always is. */
  noData?: number | null;
  /** Whether the last band is opacity, where 0 is clear. */
  alpha?: boolean;
}

const KINDS = {
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
};
type Kind = keyof typeof KINDS;
const MAX_PLANE_BYTES = 2 ** 32 - 1;

/** By the tag, which also tells the arrays of another realm. */
function kindOf(name: string, array: unknown): Kind {
  const tag = ArrayBuffer.isView(array) ? (array as Uint8Array)[Symbol.toStringTag] : '';
  if (Object.hasOwn(KINDS, tag)) return tag as Kind;
  throw wrongType(name, 'a typed array of 8, 16 or 32-bit integers or of floats, or a list of them', array);
}

export function bytesOf({ buffer, byteOffset, byteLength }: RasterSamples): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export class SampleLayout {
  readonly planes: RasterSamples[];
  readonly kind: Kind;
  readonly bands: number;
  readonly hasAlpha: boolean;
  /** As the samples hold it. NaN for none. */
  readonly noData: number;
  /** Samples from one pixel to the next, within a plane. */
  readonly step: number;

  constructor({ data, bands, noData, alpha = false }: Raster, frame: Frame) {
    const isList = Array.isArray(data);
    this.kind = kindOf('data', isList ? (data as unknown[]).at(0) : data);
    this.bands = checkInteger('bands', bands ?? (isList ? data.length : 1), 1, MAX_RASTER_BANDS);
    this.step = isList && data.length > 1 ? 1 : this.bands;
    this.planes = this.check('data', data, frame);
    this.hasAlpha = checkBoolean('alpha', alpha);
    if (alpha && this.bands < 2) throw outOfRange('bands', 'at least 2 with alpha', this.bands);
    const given = checkNumber('noData', noData ?? NaN);
    this.noData = Number.isNaN(given) ? NaN : KINDS[this.kind].of(given)[0];
    if (!this.isFloat && !Number.isNaN(given) && this.noData !== given)
      throw outOfRange('noData', `a value that a ${this.kind} can hold`, given);
  }

  get isFloat(): boolean {
    return this.kind.startsWith('Float');
  }

  get type(): number {
    return SampleType[this.kind === 'Uint8ClampedArray' ? 'Uint8Array' : this.kind];
  }

  get pixelBytes(): number {
    return this.step * KINDS[this.kind].BYTES_PER_ELEMENT;
  }

  /** The planes of data that is laid out as this is, for a frame. */
  check(name: string, data: unknown, { width, height }: Frame): RasterSamples[] {
    const planes = (Array.isArray(data) ? Array.from(data as unknown[]) : [data]) as RasterSamples[];
    if (planes.length * this.step !== this.bands)
      throw new RangeError(`${name} must be ${this.bands / this.step} arrays, but is ${planes.length}`);
    for (const plane of planes) {
      if (kindOf(name, plane).replace('Clamped', '') !== this.kind.replace('Clamped', ''))
        throw wrongType(name, `a ${this.kind}`, plane);
      if (plane.length !== width * height * this.step)
        throw new RangeError(
          `${name} has ${plane.length} samples, but ${width} × ${height} pixels of ${this.step} band${this.step > 1 ? 's' : ''} need ${width * height * this.step}; check width, height and bands`,
        );
    }
    return planes;
  }

  /** What they hold is undefined. */
  allocate({ width, height }: Frame): RasterSamples[] {
    const size = width * height * this.pixelBytes;
    if (size * this.planes.length > MAX_PLANE_BYTES)
      throw new RangeError(
        `the result would have ${size * this.planes.length} bytes, and the limit is ${MAX_PLANE_BYTES}`,
      );
    return this.planes.map(() => new KINDS[this.kind](resultBytes(size).buffer));
  }
}
