// Where the records of a .shp file are.
import { viewOf } from '../../text/bytes';
import { InputError } from '../usage-error';
import type { Window } from './window';

// Lengths and offsets are big-endian, and count words of two bytes.
export const Header = { code: 0, length: 24, type: 32, box: 36, heights: 68, size: 100 };
export const RECORD_HEADER = 8;
const FILE_CODE = 9994;
const MAX_RECORD_BYTES = 1 << 28;

export function headerOf(window: Window): Uint8Array {
  const header = new Uint8Array(Header.size);
  window.copy(0, Header.size, header, 0);
  if (viewOf(header).getInt32(Header.code) !== FILE_CODE)
    throw new InputError(`${window.file.name} is not part of a Shapefile`);
  return header;
}

export class Records {
  /** Of the record that `next` has found, in bytes. */
  start = 0;
  length = 0;
  /** How many have been found. */
  count = 0;
  readonly #end: number;
  #at = Header.size;
  #total = 0;
  #reached = Header.size;

  /** A file that was edited in place has gaps, which only its index knows. */
  constructor(
    readonly shp: Window,
    readonly shx: Window | undefined,
  ) {
    this.#end = 2 * viewOf(headerOf(shx ?? shp)).getUint32(Header.length);
  }

  /** False at the end. It throws then if the .shp holds more shapes, which would be lost. */
  next(): boolean {
    const { shp, shx } = this;
    if (this.#at >= this.#end) return this.#refuseUnlisted();
    this.start = shx ? 2 * (shx.int32BE(this.#at) >>> 0) : this.#at;
    this.length = RECORD_HEADER + 2 * ((shx ?? shp).int32BE(this.#at + 4) >>> 0);
    if (this.length > MAX_RECORD_BYTES)
      throw new InputError(
        `${shp.file.name} has a record of ${this.length} bytes, and the limit is ${MAX_RECORD_BYTES}`,
      );
    if (this.start < Header.size || (this.#total += this.length) > 2 * shp.file.size)
      throw new InputError(`${(shx ?? shp).file.name} is damaged`);
    this.#at += shx ? RECORD_HEADER : this.length;
    this.#reached = Math.max(this.#reached, this.start + this.length);
    this.count++;
    return true;
  }

  /** How many records follow one another from that place on, and have numbers above `least`. */
  #countFrom(start: number, least: number): number {
    const { shp } = this;
    let count = 0;
    for (let at = start; at + RECORD_HEADER + 4 <= shp.file.size;) {
      const length = 2 * shp.int32BE(at + 4);
      if (length < 4 || at + RECORD_HEADER + length > shp.file.size) break;
      if (shp.int32BE(at) > least) count++;
      at += RECORD_HEADER + length;
    }
    return count;
  }

  #refuseUnlisted(): false {
    const { shp, shx, count } = this;
    const hasGaps = Header.size + this.#total < this.#reached;
    const more = this.#countFrom(this.#reached, count) || (hasGaps ? this.#countFrom(Header.size, count) : 0);
    if (more === 0) return false;
    const lister = shx ? shx.file.name : 'its header';
    const remedy = shx ? ' Without the .shx beside it, all are read.' : '';
    throw new InputError(
      `${shp.file.name} holds ${count + more} shapes, but ${lister} lists only ${count}.${remedy}`,
    );
  }
}
