// One conversion of text: its encoding, its format and its line ends.
import { isLineDelimited, transformLines } from '../geojson/lines';
import { transformDocument } from '../geojson/document';
import type { TableFlags } from '../table/flags';
import { transformTable } from '../table/table';
import type { Task } from '../task';
import { InputError } from '../usage-error';
import { Decoder, encoderFor } from './encodings';
import { refuseForeign } from './foreign';
import { CR, Input, newlineOf, type BlockReader } from './input';
import { MORE, type Resumable } from './work';
import { latin1Of, NO_BYTES, toLatin1 } from '../../text/bytes';
import { option } from '../../support/option-names';

export type Family = 'table' | 'geojson' | 'geojsonl';

export interface Conversion extends Task {
  flags: TableFlags & { encoding?: string };
  /** `json` stands for either kind of GeoJSON. By default it is judged from the content. */
  family?: Family | 'json';
  path?: string;
  /** Whether a person is typing it, and waits for each answer. */
  typed?: boolean;
  /** Whether the result replaces the input, so that a wrong guess of its encoding could not be undone. */
  isInPlace?: boolean;
  /** Gives the input again from its start. */
  reread?: () => Iterator<Uint8Array, undefined>;
  /** Hears the format before anything is written, and may throw. */
  onFamily?: (family: Family) => void;
}

const SNIFF_BYTES = 1 << 12;

function decoded(decoder: Decoder, chunks: BlockReader): BlockReader {
  let ended = false;
  return function* () {
    while (!ended) {
      const chunk = yield* chunks();
      if (chunk?.length === 0) return chunk;
      ended = !chunk;
      const block = decoder.next(chunk);
      if (block.length > 0) return block;
    }
    return undefined;
  };
}

function* asked(): Resumable<Uint8Array | undefined> {
  return yield MORE;
}

function sourceOf(chunks: Iterator<Uint8Array, undefined>): BlockReader {
  return function* () {
    yield NO_BYTES;
    return chunks.next().value;
  };
}

/** The input, once its first bytes have shown it to be text. */
function* textSource(path: string | undefined): Resumable<BlockReader> {
  const start = new Input(asked);
  yield* start.fill(1);
  const waiting = (yield* start.fillUntilPause(SNIFF_BYTES)) ? [start.bytes] : [start.bytes, NO_BYTES];
  refuseForeign(start.bytes, path);
  return function* () {
    return waiting.shift() ?? (start.ended ? undefined : yield* asked());
  };
}

function* familyOf(input: Input, { family, path = '', typed = false }: Conversion): Resumable<Family> {
  if (family && family !== 'json') return family;
  const start = (): string => latin1Of(input.bytes, 0, SNIFF_BYTES).trimStart();
  while (start() === '' && input.bytes.length < SNIFF_BYTES && !input.ended)
    yield* input.fill(input.bytes.length + 1);
  if (!family && !/^[{\x1e]/.test(start())) return 'table';
  const isNamedSo = /\.(ndjson|jsonl|geojsonl|geojsons|geojsonseq)(\.gz)?$/i.test(path);
  return isNamedSo || (yield* isLineDelimited(input, typed)) ? 'geojsonl' : 'geojson';
}

function* mapped(work: Resumable, change: (bytes: Uint8Array) => Uint8Array): Resumable {
  try {
    for (let step = work.next(); !step.done;)
      step = work.next(
        yield step.value === MORE || step.value.length === 0 ? step.value : change(step.value),
      );
  } finally {
    work.return();
  }
}

/** JSON has no raw line break inside a string, so this changes no value. */
function withNewline(newline: string): (bytes: Uint8Array) => Uint8Array {
  return (bytes) =>
    newline === '\n' && !bytes.includes(CR)
      ? bytes
      : toLatin1(latin1Of(bytes).replace(newline === '\n' ? /\r\n?/g : /\r\n?|\n/g, newline));
}

/** Writes text whose encoding was guessed with the bytes that it had. */
function guessUndone(decoder: Decoder): (bytes: Uint8Array) => Uint8Array {
  const encode = encoderFor(decoder);
  return (bytes) => {
    if (decoder.guessed && decoder.encoding === undefined)
      throw new InputError(
        `the input is partly UTF-8 and partly not, so its text could be garbled for good. Write to another file, or give ${option('encoding')}.`,
      );
    return decoder.guessed ? encode(bytes) : bytes;
  };
}

export function* convert(conversion: Conversion): Resumable {
  const { flags, reread, plan, isInPlace = false } = conversion;
  const keeps = flags.keepEncoding ?? false;
  const decoder = new Decoder(flags.encoding, keeps || isInPlace);
  const input = new Input(
    decoded(decoder, yield* textSource(conversion.path)),
    reread && (() => decoded(new Decoder(flags.encoding, keeps || isInPlace), sourceOf(reread()))),
  );
  try {
    yield* input.fill(1);
    const family = yield* familyOf(input, conversion);
    conversion.onFamily?.(family);
    const work =
      family === 'table'
        ? transformTable(input, conversion, flags, conversion.typed ?? false)
        : mapped(
            (family === 'geojson' ? transformDocument : transformLines)(input, conversion),
            withNewline(keeps ? newlineOf(input.bytes) : '\n'),
          );
    if (keeps) yield decoder.mark;
    const safe = isInPlace && !keeps ? mapped(work, guessUndone(decoder)) : work;
    yield* keeps ? mapped(work, encoderFor(decoder)) : safe;
    if (isInPlace && !keeps && decoder.guessed)
      plan.note('the input is not UTF-8, so its text keeps the bytes that it had');
  } finally {
    input.close();
    if (decoder.guessed && decoder.encoding === undefined)
      plan.warn(
        `the input is not UTF-8, and is read as Windows-1252; for another code page, give ${option('encoding')}`,
      );
  }
}
