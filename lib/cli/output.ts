// Where text goes: standard output, a device or a file, with or without gzip.
import { fstatSync, lstatSync, openSync, readlinkSync, statSync, writeFile } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Draft } from './draft';
import { NO_BYTES } from '../text/bytes';

export interface Output {
  /** When this resolves, the bytes may be changed. */
  write(bytes: Uint8Array): Promise<void>;
  /** Waits until all is written. */
  flush(): Promise<void>;
  draft?: Draft;
}

const STANDARD_OUTPUT = 1;
const writeAll = promisify(writeFile);

/** Writes in the background, while the next block is made. */
function behind(write: (bytes: Uint8Array) => Promise<unknown>): Output {
  let pending: Promise<unknown> = Promise.resolve();
  let copy = NO_BYTES;
  return {
    async write(bytes) {
      await pending;
      if (copy.length < bytes.length) copy = Buffer.allocUnsafeSlow(2 * bytes.length);
      copy.set(bytes);
      pending = write(copy.subarray(0, bytes.length));
      // The next write, or the flush, gets the error.
      pending.catch(() => undefined);
    },
    flush: () => pending.then(() => undefined),
  };
}

function toDescriptor(file: number): Output {
  const stream = [undefined, process.stdout, process.stderr].at(file);
  if (!stream || fstatSync(file).isFile()) return behind((bytes) => writeAll(file, bytes));
  return behind(
    promisify((bytes: Uint8Array, done: (error?: Error | null) => void) => stream.write(bytes, done)),
  );
}

/** The open file that a path such as /dev/stdout stands for. Opened anew, a log that is appended to would be emptied. */
function descriptorNamed(given: string): number | undefined {
  for (let path = resolve(given), links = 0; links < 8; links++) {
    const [, name, number] = /^\/(?:dev\/(stdout|stderr)|(?:dev|proc\/self)\/fd\/(\d+))$/.exec(path) ?? [];
    if (name || number) return name ? ['stdout', 'stderr'].indexOf(name) + 1 : Number(number);
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    path = resolve(dirname(path), readlinkSync(path));
  }
  return undefined;
}

export function descriptorOf(path: string | undefined): number | undefined {
  return path === undefined || path === '-' ? STANDARD_OUTPUT : descriptorNamed(path);
}

function plainOutput(path: string | undefined): Output {
  const open = descriptorOf(path);
  if (open !== undefined || path === undefined) return toDescriptor(open ?? STANDARD_OUTPUT);
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (existing && !existing.isFile() && !existing.isDirectory()) return toDescriptor(openSync(path, 'w'));
  const draft = new Draft(path);
  return { ...toDescriptor(draft.file), draft };
}

function compressed(output: Output): Output {
  const { createGzip } = require('node:zlib') as typeof import('node:zlib');
  const gzip = createGzip({ chunkSize: 1 << 16 });
  const drained = (async (): Promise<void> => {
    for await (const chunk of gzip as AsyncIterable<Uint8Array>) await output.write(chunk);
  })();
  drained.catch(() => undefined);
  const input = behind((bytes) =>
    Promise.race([drained, new Promise((resolve) => gzip.write(bytes, resolve))]),
  );
  return {
    write: (bytes) => input.write(bytes),
    draft: output.draft,
    async flush() {
      await input.flush();
      gzip.end();
      await drained;
      await output.flush();
    },
  };
}

export function openOutput(path: string | undefined, gzip = false): Output {
  return gzip || /\.gz$/i.test(path ?? '') ? compressed(plainOutput(path)) : plainOutput(path);
}
