import { BLOCK_BYTES } from '../text/work';
import { InputError } from '../usage-error';
import { allocate, viewOf } from '../../text/bytes';

/** A file, or anything else that can be read at any place. */
export interface Readable {
  readonly name: string;
  readonly size: number;
  /** Fills the buffer. */
  read(into: Uint8Array, position: number): void;
}

export type Write = (bytes: Uint8Array, position: number) => void;

/** Reads small pieces that mostly follow one another, a block at a time. */
export class Window {
  readonly #block = allocate(BLOCK_BYTES);
  readonly #view = viewOf(this.#block);
  #start = 0;
  #length = 0;

  constructor(readonly file: Readable) {}

  int32BE(position: number): number {
    return this.#view.getInt32(this.#reach(position, 4));
  }

  copy(position: number, length: number, target: Uint8Array, at: number): void {
    if (length > BLOCK_BYTES / 2)
      return this.file.read(target.subarray(at, at + this.#checked(position, length)), position);
    const from = this.#reach(position, length);
    // A call to `set` costs as much as 64 bytes one by one.
    if (length > 64) target.set(this.#block.subarray(from, from + length), at);
    else for (let i = 0; i < length; i++) target[at + i] = this.#block[from + i];
  }

  #checked(position: number, length: number): number {
    if (position + length <= this.file.size) return length;
    throw new InputError(
      `${this.file.name} is cut short: it has ${this.file.size} bytes, and needs ${position + length}`,
    );
  }

  #reach(position: number, length: number): number {
    if (position < this.#start || position + length > this.#start + this.#length) {
      this.#checked(position, length);
      this.#start = position;
      this.#length = Math.min(BLOCK_BYTES, this.file.size - position);
      this.file.read(this.#block.subarray(0, this.#length), position);
    }
    return position - this.#start;
  }
}
