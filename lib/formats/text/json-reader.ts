// Reads the outermost object of a JSON text a member at a time, so that one member may be larger than memory.
import { engine } from '../../engine/engine';
import { messageOf } from '../../support/errors';
import { InputError } from '../usage-error';
import { CR, type Input, LF, SPACE, TAB } from './input';
import type { Resumable } from './work';
import { latin1Of, utf8Of } from '../../text/bytes';

/** A member of an object. Its text is kept, white space and all, so that it can be written back as it came. */
export interface Member {
  key: string;
  /** The text from the comma before it up to its value. */
  before: string;
  start: number;
}

const SPACES = new Set([TAB, LF, CR, SPACE]);
const MAX_SCALAR_BYTES = 1024;

export class JsonReader {
  /** In the input's window. */
  at = 0;

  /** @param limit - The most bytes that the window may hold. */
  constructor(
    readonly input: Input,
    readonly limit: number,
  ) {}

  error(problem: string, at = this.at): Error {
    return new InputError(`line ${this.input.lineAt(at)}: ${problem}`);
  }

  textFrom(start: number): string {
    return utf8Of(this.input.bytes, start, this.at);
  }

  /** Passes over white space, and gives the next sign, or nothing at the end. */
  *peek(): Resumable<string> {
    for (const { input } = this; ; yield* this.more()) {
      while (SPACES.has(input.bytes[this.at])) this.at++;
      if (this.at < input.bytes.length || input.ended) return latin1Of(input.bytes, this.at, this.at + 1);
    }
  }

  *space(): Resumable<string> {
    const start = this.at;
    yield* this.peek();
    return this.textFrom(start);
  }

  *expect(sign: string): Resumable {
    if ((yield* this.peek()) !== sign) throw this.error(`expected ${sign} in the JSON`);
    this.at++;
  }

  /** Moves to the value of the next member, or past the end of the object. */
  *member(isFirst: boolean): Resumable<Member | undefined> {
    const opened = this.at;
    if ((yield* this.peek()) === '}') {
      this.at++;
      return undefined;
    }
    if (!isFirst) yield* this.expect(',');
    const start = isFirst ? opened : this.at;
    if ((yield* this.peek()) !== '"') throw this.error('expected a quoted name in the JSON');
    const keyStart = this.at;
    yield* this.skip();
    const key = this.parse(keyStart, this.at) as string;
    yield* this.expect(':');
    yield* this.peek();
    return { key, before: this.textFrom(start), start: this.at };
  }

  /** Moves past a value without checking its inside. With `forgets`, the window does not keep what was passed. */
  *skip(forgets = false): Resumable {
    const { input } = this;
    const sign = yield* this.peek();
    const line = input.lineAt(this.at);
    if (!/["[{]/.test(sign)) return yield* this.#skipScalar();
    for (let depth = 0; ; yield* this.more(forgets)) {
      const start = this.at;
      ({ at: this.at, depth } = engine.skimJson(input.bytes, start, depth));
      if (depth === 0 && this.at > start) return;
      if (input.ended)
        throw new InputError(
          `line ${line}: ${sign === '"' ? 'a string never ends' : `a ${sign} is never closed`}`,
        );
    }
  }

  parse(start: number, end: number): unknown {
    try {
      return JSON.parse(utf8Of(this.input.bytes, start, end));
    } catch (error) {
      throw this.error(messageOf(error), start);
    }
  }

  /** Drops what has been passed from the window. */
  forget(): void {
    const used = this.input.bytes[this.at - 1] === CR ? this.at - 1 : this.at;
    this.input.drop(used);
    this.at -= used;
  }

  *more(forgets = false): Resumable {
    if (forgets) this.forget();
    yield* this.input.advance(0, this.limit, () =>
      this.error(
        `a feature, or all else in the document, is longer than the limit of ${this.limit >> 20} MiB`,
      ),
    );
  }

  *#skipScalar(): Resumable {
    yield* this.input.fill(this.at + MAX_SCALAR_BYTES);
    const length =
      /^[^\s,\]}]*/.exec(latin1Of(this.input.bytes, this.at, this.at + MAX_SCALAR_BYTES))?.[0].length ?? 0;
    if (length === 0) throw this.error('expected a value in the JSON');
    this.at += length;
  }
}
