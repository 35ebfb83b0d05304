// From the input's encoding to UTF-8, a block at a time, and back.
import { engine } from '../../engine/engine';
import { decoderOf } from '../../text/code-pages';
import { CR, LF } from './input';
import { type Decode, host } from '../../host/host';
import { show } from '../../support/arguments';
import { decodeEightBit, decodeWindows1252, sniffEncoding } from '../../text/decoding';
import { InputError } from '../usage-error';
import {
  allocate,
  concatBytes,
  copyBytes,
  NO_BYTES,
  toLatin1,
  toUtf8,
  utf8Of,
  viewOf,
} from '../../text/bytes';
import { option } from '../../support/option-names';

/** Where to cut so that no character is split. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 4); at--) {
    if (bytes[at] < 0x80) return at + 1;
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

export class Decoder {
  /** Undefined for UTF-8. */
  encoding: string | undefined;
  mark = NO_BYTES;
  /** Whether bytes that are not UTF-8 were taken for Windows-1252. */
  guessed = false;
  #held = NO_BYTES;
  #started = false;
  #onlyAscii = true;
  #decode: Decode | undefined;
  #strictDecoder: InstanceType<typeof TextDecoder> | undefined;
  // Counted only where bytes may be refused.
  #line = 1;
  #lastByte = 0;

  /** @param reversible - Whether the text is to be encoded again, so that a guess must hold for all of it. */
  constructor(
    readonly given: string | undefined,
    readonly reversible: boolean,
  ) {}

  /** Without a chunk, it gives what was held back. */
  next(chunk: Uint8Array | undefined): Uint8Array {
    let bytes = chunk && this.#held.length === 0 ? chunk : concatBytes(this.#held, chunk ?? NO_BYTES);
    if (!this.#started) {
      if (chunk && bytes.length < 3) return this.#holdFrom(bytes, 0);
      bytes = this.#start(bytes);
    }
    bytes = this.#holdFrom(bytes, chunk && !this.#decode ? wholeCharacters(bytes) : bytes.length);
    if (this.#decode)
      return this.#checked(this.#decode(bytes, chunk !== undefined), bytes, chunk !== undefined);
    if (this.given === 'utf-8')
      return host.bytes.isUtf8(bytes) ? this.#counted(bytes) : this.#refuse(utf8Of(bytes));
    if (this.#onlyAscii && host.bytes.isAscii(bytes)) return bytes;
    const wasAscii = this.#onlyAscii;
    this.#onlyAscii = false;
    if (host.bytes.isUtf8(bytes)) return bytes;
    this.guessed = true;
    if (!this.reversible || !wasAscii || this.mark.length > 0) return toUtf8(decodeEightBit(bytes));
    this.#decode = decoderOf((this.encoding = 'windows-1252'));
    return toUtf8(decodeWindows1252(bytes));
  }

  #checked(text: string, bytes: Uint8Array, stream: boolean): Uint8Array {
    // Unicode can hold U+FFFD itself, so there it is no sign of a bad byte.
    if (!this.#strictDecoder && text.includes('\ufffd')) return this.#refuse(text);
    try {
      this.#strictDecoder?.decode(bytes, { stream });
    } catch {
      return this.#refuse(text);
    }
    return this.#counted(toUtf8(text));
  }

  #counted(bytes: Uint8Array): Uint8Array {
    this.#line += engine.countBreaks(bytes) - Number(this.#lastByte === CR && bytes[0] === LF);
    this.#lastByte = bytes.at(-1) ?? this.#lastByte;
    return bytes;
  }

  #refuse(text: string): never {
    const line = this.#line + engine.countBreaks(toUtf8(text.slice(0, text.indexOf('\ufffd'))));
    throw new InputError(
      `line ${line} has bytes that are not ${this.encoding ?? 'utf-8'}; check ${option('encoding')}`,
    );
  }

  #holdFrom(bytes: Uint8Array, at: number): Uint8Array {
    this.#held = at < bytes.length ? copyBytes(bytes.subarray(at)) : NO_BYTES;
    return bytes.subarray(0, at);
  }

  #start(bytes: Uint8Array): Uint8Array {
    const { encoding, mark } = sniffEncoding(bytes);
    // A byte-order mark knows better than the option.
    const label = encoding ?? this.given;
    this.encoding = label === 'utf-8' ? undefined : label;
    this.#decode = this.encoding === undefined ? undefined : decoderOf(this.encoding);
    if (/^(utf-16|gb18030)/.test(this.encoding ?? ''))
      this.#strictDecoder = new TextDecoder(this.encoding, { fatal: true });
    this.mark = copyBytes(bytes.subarray(0, mark));
    this.#started = true;
    return bytes.subarray(mark);
  }
}

/** The bytes of each character, as Latin-1. Node has no encoders for code pages, so this runs its decoder backwards. */
function tableOf(encoding: string): Map<string, string> {
  const decode = decoderOf(encoding);
  const table = new Map<string, string>();
  const learn = (...bytes: number[]): boolean => {
    const sign = decode(Uint8Array.from(bytes), false);
    const isOne = /^[^\ufffd]$/u.test(sign);
    if (isOne && !table.has(sign)) table.set(sign, String.fromCharCode(...bytes));
    return isOne;
  };
  for (let first = 0x80; first <= 0xff; first++)
    if (!learn(first)) for (let second = 0x40; second <= 0xfe; second++) learn(first, second);
  return table;
}

/** Turns whole characters of UTF-8 back into what the decoder has met. */
export function encoderFor(decoder: Decoder): (bytes: Uint8Array) => Uint8Array {
  let table: Map<string, string> | undefined;
  return (bytes) => {
    const { encoding } = decoder;
    if (encoding === undefined) return bytes;
    if (encoding.startsWith('utf-16')) {
      const text = utf8Of(bytes);
      const units = allocate(2 * text.length);
      const view = viewOf(units);
      for (let i = 0; i < text.length; i++)
        view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le');
      return units;
    }
    const text = utf8Of(bytes).replace(/[^\0-\x7f]/gu, (sign) => {
      const found = (table ??= tableOf(encoding)).get(sign);
      if (found === undefined)
        throw new InputError(
          `${show(sign)} cannot be written in ${encoding}; leave out ${option('keepEncoding')}`,
        );
      return found;
    });
    return toLatin1(text);
  };
}
