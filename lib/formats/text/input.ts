// The input as UTF-8, in a window that a reader takes from the front of.
import { engine } from '../../engine/engine';
import { Spool } from './spool';
import { BLOCK_BYTES, type Resumable } from './work';
import { allocate, latin1Of, NO_BYTES } from '../../text/bytes';

export const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** Gives the next block, which is good until the one after: an empty one for a pause, and undefined at the end. */
export type BlockReader = () => Resumable<Uint8Array | undefined>;

/** Memory costs nothing until it is touched, but each store that is outgrown lingers. So a large one grows by leaps. */
function roomFor(length: number): number {
  return length < 1 << 22 ? 2 * length : Math.max(2 * length, (1 << 28) + (1 << 20));
}

export class Input {
  bytes = NO_BYTES;
  ended = false;
  // Used again and again, because fresh memory costs more than scanning it.
  #store = NO_BYTES;
  #line = 1;
  #countedTo = 0;
  #source: BlockReader;
  #spool: Spool | undefined;

  /** @param reopen - Gives the same input from its start, if that can be had. */
  constructor(
    source: BlockReader,
    readonly reopen?: () => BlockReader,
  ) {
    this.#source = source;
  }

  /** An input that is whole from the start. */
  static of(bytes: Uint8Array): Input {
    const input = new Input(function* () {
      return yield NO_BYTES;
    });
    return Object.assign(input, { bytes, ended: true });
  }

  /** Reads until the window holds at least this many bytes, or the input ends. */
  *fill(size: number): Resumable {
    while (!(yield* this.fillUntilPause(size))) continue;
  }

  /** False if the input paused first. */
  *fillUntilPause(size: number): Resumable<boolean> {
    while (this.bytes.length < size && !this.ended) {
      const block = yield* this.#source();
      if (!block) this.ended = true;
      else if (block.length === 0) return false;
      else this.#append(block);
    }
    return true;
  }

  /** Not between a CR and its LF. */
  drop(used: number): void {
    this.lineAt(used);
    this.#countedTo = 0;
    this.bytes = this.bytes.subarray(used);
  }

  /** Drops what was used, and reads more. A long record gets twice the room, so that it is scanned only a few times. */
  *advance(used: number, limit: number, tooLong: () => Error): Resumable {
    this.drop(used);
    const { length } = this.bytes;
    if (length > limit) throw tooLong();
    yield* this.fillUntilPause(Math.min(limit, length < BLOCK_BYTES ? length : 2 * length) + 1);
  }

  /** The number of the line that holds this place in the window. Places in order cost least. */
  lineAt(offset: number): number {
    const from = this.#countedTo;
    const breaks = engine.countBreaks(this.bytes.subarray(Math.min(from, offset), Math.max(from, offset)));
    this.#countedTo = offset;
    return (this.#line += offset < from ? -breaks : breaks);
  }

  /** Lets a reader go through a copy of the input, before anything has been dropped. */
  *scout<Result>(read: (copy: Input) => Resumable<Result>): Resumable<Result> {
    if (this.reopen && !this.ended) return yield* read(new Input(this.reopen()));
    const source = this.#source;
    const spool = (this.#spool = new Spool());
    const copy = new Input(function* () {
      const block = yield* source();
      if (block?.length) spool.add(block);
      return block;
    });
    copy.#append(this.bytes);
    copy.ended = this.ended;
    const result = yield* read(copy);
    const held = spool.blocks();
    this.#source = function* () {
      yield NO_BYTES;
      return held.next().value ?? (copy.ended ? undefined : yield* source());
    };
    return result;
  }

  close(): void {
    this.#spool?.close();
  }

  #append(block: Uint8Array): void {
    const length = this.bytes.length + block.length;
    if (length > this.#store.length) this.#store = allocate(roomFor(length));
    if (this.bytes.buffer !== this.#store.buffer || this.bytes.byteOffset > 0) this.#store.set(this.bytes);
    this.#store.set(block, this.bytes.length);
    this.bytes = this.#store.subarray(0, length);
  }
}

/** The first line end in the text. */
export function newlineOf(bytes: Uint8Array): string {
  return /\r\n?|\n/.exec(latin1Of(bytes, 0, BLOCK_BYTES))?.[0] ?? '\n';
}
