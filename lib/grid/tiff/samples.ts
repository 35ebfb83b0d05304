// An image's samples, out of its strips or tiles. The predictors are those of TIFF 6.0, section 14, and
// of Adobe's Technical Note 3. Like the engine, this takes the machine to be little-endian.
import { host } from '../../host/host';
import { messageOf } from '../../support/errors';
import type { Image } from './directory';
import { decodeLzw } from './lzw';
import { swapBytes } from '../../text/bytes';

export type Samples = Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

// By the sample format and the bits.
const TYPES = new Map<string, new (buffer: ArrayBufferLike) => Samples>([
  ['1 16', Uint16Array],
  ['2 16', Int16Array],
  ['1 32', Uint32Array],
  ['2 32', Int32Array],
  ['3 32', Float32Array],
  ['3 64', Float64Array],
]);
const NONE = 1;
const LZW = 5;
const DEFLATE = 8;
const OLD_DEFLATE = 32946;
const HORIZONTAL = 2;
const FLOATING_POINT = 3;

/** A rectangle of samples, which may reach past the image's right edge. */
export interface Block {
  left: number;
  top: number;
  width: number;
  /** Without those past the image's last. */
  rows: number;
  /** Good until the next block. Undefined for a block that the file leaves out, which has no data. */
  samples: Samples | undefined;
  /** How many samples each pixel has here, and the band of the first. */
  step: number;
  firstBand: number;
}

function expand(packed: Uint8Array, compression: number, size: number): Uint8Array {
  if (compression === NONE) return packed;
  try {
    return compression === LZW ? decodeLzw(packed, size) : host.bytes.inflate(packed, size);
  } catch (cause) {
    throw new Error(`its compressed data is damaged: ${messageOf(cause)}`, { cause });
  }
}

// These work on one row at a time, because V8 optimizes a short function that is called often far sooner.

function accumulate(
  values: Uint8Array | Uint16Array | Uint32Array,
  start: number,
  end: number,
  step: number,
): void {
  for (let first = start; first < start + step; first++) {
    let sum = 0;
    for (let i = first; i < end; i += step) values[i] = sum = (sum + values[i]) | 0;
  }
}

/** Four planes of bytes, the highest first, become every `step`th word. */
function joinPlanes(
  planes: Uint8Array,
  from: number,
  count: number,
  words: Int32Array,
  to: number,
  step: number,
): void {
  for (let i = from; i < from + count; i++, to += step)
    words[to] =
      (planes[i] << 24) | (planes[i + count] << 16) | (planes[i + 2 * count] << 8) | planes[i + 3 * count];
}

/** Each row holds the differences of its samples' highest bytes, then of their next, and so on. */
function undoFloatPredictor(
  planes: Uint8Array,
  words: Int32Array,
  rowSamples: number,
  size: number,
  step: number,
): void {
  const wordsEach = size / 4;
  for (let row = 0; row < planes.length; row += rowSamples * size) {
    accumulate(planes, row, row + rowSamples * size, step);
    for (let word = 0; word < wordsEach; word++)
      joinPlanes(
        planes,
        row + 4 * word * rowSamples,
        rowSamples,
        words,
        row / 4 + wordsEach - 1 - word,
        wordsEach,
      );
  }
}

export class Raster {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  readonly isSingle: boolean;
  readonly #type: new (buffer: ArrayBufferLike) => Samples;
  readonly #size: number;
  readonly #compression: number;
  readonly #predictor: number;
  readonly #isTiled: boolean;
  readonly #blockWidth: number;
  readonly #blockHeight: number;
  readonly #step: number;
  #buffer: ArrayBuffer | undefined;

  constructor(readonly image: Image) {
    this.width = image.count('width');
    this.height = image.count('height');
    this.bands = image.count('samplesPerPixel', 1);
    const bits = image.count('bitsPerSample', 1);
    const type = TYPES.get(`${image.count('sampleFormat', 1)} ${bits}`);
    if (!type)
      throw new Error(
        `its ${bits}-bit samples are not supported: only integers of 16 or 32 bits, and floats`,
      );
    this.#type = type;
    this.isSingle = type === Float32Array;
    this.#size = bits / 8;
    this.#compression = image.count('compression', NONE);
    if (![NONE, LZW, DEFLATE, OLD_DEFLATE].includes(this.#compression))
      throw new Error(`its compression, number ${this.#compression}, is not supported: only Deflate and LZW`);
    this.#predictor = this.#compression === NONE ? 1 : image.count('predictor', 1);
    if (
      this.#predictor > FLOATING_POINT ||
      (this.#predictor === HORIZONTAL && bits === 64) ||
      (this.#predictor === FLOATING_POINT && bits === 16)
    )
      throw new Error(`its predictor, number ${this.#predictor}, is not supported with ${bits}-bit samples`);
    this.#isTiled = image.numbers('tileWidth').length > 0;
    this.#blockWidth = this.#isTiled ? image.count('tileWidth') : this.width;
    this.#blockHeight = this.#isTiled
      ? image.count('tileHeight')
      : Math.min(this.height, image.count('rowsPerStrip', this.height));
    this.#step = image.count('planarConfiguration', 1) === 1 ? this.bands : 1;
  }

  /** How many bytes it takes to unpack this many bands. */
  unpackedSize(bands: number): number {
    return (
      this.#across() *
      this.#down() *
      this.#blockWidth *
      this.#blockHeight *
      this.#size *
      Math.max(bands, this.#step)
    );
  }

  *blocksOf(bands: number[]): Generator<Block> {
    const offsets = this.image.numbers(this.#isTiled ? 'tileOffsets' : 'stripOffsets');
    const sizes = this.image.numbers(this.#isTiled ? 'tileByteCounts' : 'stripByteCounts');
    const perBand = this.#across() * this.#down();
    if (Math.min(offsets.length, sizes.length) < (perBand * this.bands) / this.#step)
      throw new Error('it lists too few strips or tiles');
    for (const firstBand of this.#step === 1 ? bands : [0]) {
      for (let i = 0; i < perBand; i++) {
        const top = Math.floor(i / this.#across()) * this.#blockHeight;
        const rows = Math.min(this.#blockHeight, this.height - top);
        const at = firstBand * perBand + i;
        const samples =
          sizes[at] === 0 ? undefined : this.#unpack(this.image.file.slice(offsets[at], sizes[at]), rows);
        yield {
          left: (i % this.#across()) * this.#blockWidth,
          top,
          width: this.#blockWidth,
          rows,
          samples,
          step: this.#step,
          firstBand,
        };
      }
    }
  }

  #across(): number {
    return Math.ceil(this.width / this.#blockWidth);
  }

  #down(): number {
    return Math.ceil(this.height / this.#blockHeight);
  }

  #unpack(packed: Uint8Array, rows: number): Samples {
    const size = this.#size;
    const rowSamples = this.#blockWidth * this.#step;
    const expanded = expand(packed, this.#compression, this.#blockHeight * rowSamples * size);
    const length = rows * rowSamples * size;
    if (expanded.length < length) throw new Error('a strip or tile is truncated');
    const used = new Uint8Array(expanded.buffer, expanded.byteOffset, length);
    // Fresh memory costs more than the decoding, so every block goes through one buffer.
    const buffer = (this.#buffer ??= new ArrayBuffer(this.#blockHeight * rowSamples * size));
    if (this.#predictor === FLOATING_POINT) {
      undoFloatPredictor(used, new Int32Array(buffer), rowSamples, size, this.#step);
      return new this.#type(buffer);
    }
    new Uint8Array(buffer).set(used);
    if (!this.image.file.isLittleEndian) swapBytes(new Uint8Array(buffer), size);
    if (this.#predictor === HORIZONTAL) {
      const words = size === 2 ? new Uint16Array(buffer) : new Uint32Array(buffer);
      for (let row = 0; row < words.length; row += rowSamples)
        accumulate(words, row, row + rowSamples, this.#step);
    }
    return new this.#type(buffer);
  }
}
