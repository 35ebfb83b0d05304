// A temporary file that has no name, so that nothing is left behind however the process ends.
import { messageOf } from '../../support/errors';
import type { SpoolFile } from '../host';
import { fs, os, path } from './builtins';

const BLOCK_BYTES = 1 << 18;

function openNameless(): number {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'geoshift-'));
  try {
    return fs.openSync(path.join(folder, 'spool'), 'wx+');
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A file's content from its start. Each block is good until the next. */
export function* fileBlocks(file: number): Generator<Uint8Array, undefined> {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let position = 0;
  for (;;) {
    const count = fs.readSync(file, block, 0, BLOCK_BYTES, position);
    if (count === 0) return;
    position += count;
    yield block.subarray(0, count);
  }
}

export function openSpool(): SpoolFile {
  let file: number | undefined;
  return {
    append(bytes) {
      try {
        fs.writeFileSync((file ??= openNameless()), bytes);
      } catch (cause) {
        throw new Error(
          `this document needs room in the temporary folder, ${os.tmpdir()}: ${messageOf(cause)}`,
          { cause },
        );
      }
    },
    blocks: () => (file === undefined ? [] : fileBlocks(file)),
    close() {
      if (file !== undefined) fs.closeSync(file);
      file = undefined;
    },
  };
}
