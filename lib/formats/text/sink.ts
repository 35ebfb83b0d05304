import type { Written } from '../../../types/addon-text';
import { allocate, toUtf8 } from '../../text/bytes';

/** Output bytes, gathered in one buffer that grows. */
export class Sink {
  #bytes = allocate(1 << 12);
  #length = 0;

  reserve(more: number): void {
    if (this.#length + more <= this.#bytes.length) return;
    const larger = allocate(2 * (this.#length + more));
    larger.set(this.#bytes.subarray(0, this.#length));
    this.#bytes = larger;
  }

  add(data: string | Uint8Array): void {
    const bytes = typeof data === 'string' ? toUtf8(data) : data;
    this.reserve(bytes.length);
    this.#bytes.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Runs a native writer from one record on, with as much room as it takes. Returns the record that it stopped at. */
  fill(first: number, write: (first: number, bytes: Uint8Array, length: number) => Written): number {
    for (;;) {
      const { next, length, full } = write(first, this.#bytes, this.#length);
      this.#length = length;
      if (!full) return next;
      this.reserve(this.#bytes.length - length + 1);
      first = next;
    }
  }

  /** Good until more is added. */
  take(): Uint8Array {
    const taken = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return taken;
  }
}
