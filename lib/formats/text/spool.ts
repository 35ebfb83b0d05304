// Holds bytes that must wait for the end of the input: a few megabytes in memory, and the rest in a file with no name.
import { host, type SpoolFile } from '../../host/host';
import { copyBytes } from '../../text/bytes';

const MEMORY_BYTES = 1 << 23;

export class Spool {
  readonly #held: Uint8Array[] = [];
  #size = 0;
  #file: SpoolFile | undefined;

  /** Where there are no files, everything stays in memory. */
  add(bytes: Uint8Array): void {
    this.#size += bytes.length;
    if (this.#size <= MEMORY_BYTES || !host.files) this.#held.push(copyBytes(bytes));
    else (this.#file ??= host.files.openSpool()).append(bytes);
  }

  *blocks(): Generator<Uint8Array, undefined> {
    yield* this.#held;
    yield* this.#file?.blocks() ?? [];
  }

  close(): void {
    this.#file?.close();
  }
}
