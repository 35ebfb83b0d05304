// The images of a TIFF or BigTIFF file, and their tags (TIFF 6.0, section 2).
import { utf8Of } from '../../text/bytes';

const MAX_IMAGES = 4096;
const MAX_TAGS = 1024;
// Each image may point at the same megabytes, so what is read from tags is limited in all.
const MAX_TAG_VALUES = 1 << 24;

type Getter =
  | 'getUint8'
  | 'getInt8'
  | 'getUint16'
  | 'getInt16'
  | 'getUint32'
  | 'getInt32'
  | 'getFloat32'
  | 'getFloat64'
  | 'getBigUint64';
// By the field's type. Rationals are of no use in a grid.
const TYPES = new Map<number, { size: number; getter: Getter }>([
  [1, { size: 1, getter: 'getUint8' }],
  [2, { size: 1, getter: 'getUint8' }],
  [3, { size: 2, getter: 'getUint16' }],
  [4, { size: 4, getter: 'getUint32' }],
  [6, { size: 1, getter: 'getInt8' }],
  [8, { size: 2, getter: 'getInt16' }],
  [9, { size: 4, getter: 'getInt32' }],
  [11, { size: 4, getter: 'getFloat32' }],
  [12, { size: 8, getter: 'getFloat64' }],
  [16, { size: 8, getter: 'getBigUint64' }],
]);

export const TAG = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  sampleFormat: 339,
  pixelScale: 33550,
  tiePoint: 33922,
  transformation: 34264,
  geoKeys: 34735,
  metadata: 42112,
  noData: 42113,
};

export class TiffFile {
  readonly isLittleEndian: boolean;
  readonly #view: DataView;
  // Of an offset or a count of values: 4 bytes, or 8 in a BigTIFF.
  readonly #word: number;
  #valuesRead = 0;

  constructor(readonly bytes: Uint8Array) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.isLittleEndian = bytes[0] === 0x49;
    this.#word = this.#unsigned(2, 2) === 43 ? 8 : 4;
  }

  slice(offset: number, size: number): Uint8Array {
    if (!Number.isInteger(offset) || !Number.isInteger(size) || offset < 0 || size < 0)
      throw new Error('an offset or a size is not a whole number');
    if (offset + size > this.bytes.length)
      throw new Error(
        `the file is truncated: it holds ${this.bytes.length} bytes, and its header calls for ${offset + size}`,
      );
    return this.bytes.subarray(offset, offset + size);
  }

  images(): Image[] {
    const word = this.#word;
    const countSize = word === 8 ? 8 : 2;
    const entrySize = 4 + 2 * word;
    const images = new Map<number, Image>();
    let offset = this.#unsigned(word, word);
    while (offset !== 0) {
      if (images.has(offset)) throw new Error('its images form a loop');
      if (images.size >= MAX_IMAGES) throw new Error(`it has more than the limit of ${MAX_IMAGES} images`);
      const count = this.#unsigned(offset, countSize);
      if (count > MAX_TAGS) throw new Error(`an image has more than the limit of ${MAX_TAGS} tags`);
      const entries = Array.from({ length: count }, (_, i) => offset + countSize + i * entrySize);
      images.set(offset, new Image(this, new Map(entries.map((entry) => [this.#unsigned(entry, 2), entry]))));
      offset = this.#unsigned(offset + countSize + count * entrySize, word);
    }
    return [...images.values()];
  }

  numbersAt(entry: number): number[] {
    const { start, count, size, getter } = this.#field(entry);
    return Array.from({ length: count }, (_, i) =>
      Number(this.#view[getter](start + i * size, this.isLittleEndian)),
    );
  }

  textAt(entry: number): string {
    const { start, count } = this.#field(entry);
    return utf8Of(this.bytes, start, start + count).replaceAll('\0', '');
  }

  #field(entry: number): { start: number; count: number; size: number; getter: Getter } {
    const type = TYPES.get(this.#unsigned(entry + 2, 2));
    if (!type) throw new Error(`its tag ${this.#unsigned(entry, 2)} has an unknown type`);
    const count = this.#unsigned(entry + 4, this.#word);
    const place = entry + 4 + this.#word;
    // Values that fit stand in the place of their offset.
    const start = count * type.size <= this.#word ? place : this.#unsigned(place, this.#word);
    this.slice(start, count * type.size);
    if ((this.#valuesRead += count) > MAX_TAG_VALUES)
      throw new Error(`its tags have more than the limit of ${MAX_TAG_VALUES} values`);
    return { start, count, ...type };
  }

  #unsigned(offset: number, size: number): number {
    this.slice(offset, size);
    if (size === 8) return Number(this.#view.getBigUint64(offset, this.isLittleEndian));
    return this.#view[size === 2 ? 'getUint16' : 'getUint32'](offset, this.isLittleEndian);
  }
}

export class Image {
  constructor(
    readonly file: TiffFile,
    readonly entries: Map<number, number>,
  ) {}

  /** Empty if it lacks the tag. */
  numbers(tag: keyof typeof TAG): number[] {
    const entry = this.entries.get(TAG[tag]);
    return entry === undefined ? [] : this.file.numbersAt(entry);
  }

  /** A positive whole number. Without a default, the tag is required. */
  count(tag: keyof typeof TAG, usual?: number): number {
    const value = this.numbers(tag).at(0) ?? usual;
    if (value === undefined || !Number.isSafeInteger(value) || value < 1)
      throw new Error(`an image has no valid ${tag} tag`);
    return value;
  }

  text(tag: keyof typeof TAG): string {
    const entry = this.entries.get(TAG[tag]);
    return entry === undefined ? '' : this.file.textAt(entry);
  }
}
