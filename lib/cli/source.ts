// Where text comes from: standard input, a file or the command line, with or without gzip.
import { createReadStream, existsSync, fstatSync, openSync, read, readSync, type Stats } from 'node:fs';
import { promisify } from 'node:util';
import { conversionLine } from '../formats/text/foreign';
import { fileBlocks } from '../host/node/spool-file';
import { BLOCK_BYTES } from '../formats/text/work';
import { messageOf } from '../support/errors';
import { progress } from './report';
import { NO_BYTES } from '../text/bytes';

type Chunks = AsyncGenerator<Uint8Array, undefined>;

export interface InputFile {
  /** Each is good until the next. An empty one stands for a pause. */
  chunks: Chunks;
  path?: string;
  /** Of a regular file. */
  stats?: Stats;
  typed?: boolean;
  reread?: () => Iterator<Uint8Array, undefined>;
}

// After this many milliseconds of silence on a pipe, what has come so far is answered.
const PAUSE = 250;
const readSome = promisify(read);

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Reads the next block while the last is in use. */
async function* readAhead(file: number): Chunks {
  const blocks = [0, 1].map(() => Buffer.allocUnsafeSlow(BLOCK_BYTES));
  const start = (turn: number): Promise<Uint8Array> => {
    const next = readSome(file, blocks[turn % 2], 0, BLOCK_BYTES, null).then(({ buffer, bytesRead }) =>
      buffer.subarray(0, bytesRead),
    );
    next.catch(() => undefined);
    return next;
  };
  let turn = 0;
  let block = await start(turn);
  while (block.length > 0) {
    const next = start(++turn);
    yield block;
    block = await next;
  }
}

async function* withPauses(stream: AsyncIterable<Uint8Array>, milliseconds: number): Chunks {
  for (const chunks = stream[Symbol.asyncIterator](); ;) {
    const next = chunks.next();
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<undefined>(
      (resolve) => (timer = setTimeout(resolve, milliseconds, undefined)),
    );
    if (!(await Promise.race([next, silence]))) yield NO_BYTES;
    clearTimeout(timer);
    const step = await next;
    if (step.done) return;
    yield step.value;
  }
}

async function* inflated(first: Uint8Array, rest: Chunks): Chunks {
  const { createGunzip } = require('node:zlib') as typeof import('node:zlib');
  const { pipeline } = require('node:stream') as typeof import('node:stream');
  async function* copies(): Chunks {
    yield Buffer.from(first);
    for await (const chunk of rest) yield Buffer.from(chunk);
  }
  try {
    yield* pipeline(
      copies(),
      createGunzip({ chunkSize: BLOCK_BYTES }),
      () => undefined,
    ) as AsyncIterable<Uint8Array>;
  } catch (cause) {
    throw new Error(`the gzip data is damaged or cut short: ${messageOf(cause)}`, { cause });
  }
}

async function* unpacked(chunks: Chunks, size: number | undefined): Chunks {
  const tell = progress(size);
  async function* counted(): Chunks {
    let done = 0;
    for await (const chunk of chunks) {
      if (chunk.length > 0 || done > 0) yield chunk;
      if (chunk.length > 0) tell((done += chunk.length));
    }
  }
  const rest = counted();
  const { value: first } = await rest.next();
  if (first && isGzip(first)) return yield* inflated(first, rest);
  if (first) yield first;
  yield* rest;
}

function streamOf(file: number, stats: Stats): AsyncIterable<Uint8Array> {
  if (file === 0) return process.stdin;
  if (!stats.isFIFO()) return createReadStream('', { fd: file });
  // A thread that waits on a pipe would hold up the exit.
  const { Socket } = require('node:net') as typeof import('node:net');
  return new Socket({ fd: file, readable: true, writable: false });
}

function fromFile(path: string | undefined): InputFile {
  const file = path === undefined ? 0 : openSync(path, 'r');
  const stats = fstatSync(file);
  if (stats.isDirectory())
    throw new Error(
      `${path ?? 'the input'} is a folder. Name a file in it, such as the .shp of a Shapefile; or is it a geodatabase? ${conversionLine('features', path ?? 'FOLDER')}`,
    );
  if (!stats.isFile()) {
    const typed = file === 0 && process.stdin.isTTY;
    return {
      path,
      typed,
      chunks: unpacked(withPauses(streamOf(file, stats), typed ? 10 : PAUSE), undefined),
    };
  }
  const mark = Buffer.alloc(2);
  readSync(file, mark, 0, mark.length, 0);
  // Standard input may have been read from already.
  const reread = file === 0 || isGzip(mark) ? undefined : () => fileBlocks(file);
  return { path, stats, reread, chunks: unpacked(readAhead(file), stats.size) };
}

/** Whether the arguments are the ordinates of a point, and no file. */
export function isPoint(args: string[]): boolean {
  const isOrdinates = (text: string): boolean =>
    /\d/.test(text) && /^[-+−\d\s.,;:°º'"′″dNSEWO]+$/i.test(text);
  return (
    args.length > 0 &&
    args.every(isOrdinates) &&
    (args.length > 1 || (/\d\S*[\s,;]+\S/.test(args[0]) && !existsSync(args[0])))
  );
}

export function openSource(args: string[]): InputFile {
  if (!isPoint(args)) return fromFile(args[0] === '-' || args[0] === '/dev/stdin' ? undefined : args.at(0));
  const line = args.join(args.some((each) => /\s/.test(each)) ? '\t' : ' ');
  const { Readable } = require('node:stream') as typeof import('node:stream');
  return {
    typed: true,
    chunks: unpacked(withPauses(Readable.from([Buffer.from(`${line}\n`)]), PAUSE), undefined),
  };
}
