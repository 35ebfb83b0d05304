// The .dbf beside a Shapefile, whose rows belong to the shapes by their order.
import { BLOCK_BYTES } from '../text/work';
import { InputError } from '../usage-error';
import { type Readable, Window, type Write } from './window';
import { allocate, viewOf } from '../../text/bytes';

const Header = { count: 4, length: 8, rowLength: 10, size: 12 };

/** Copies any file, a block for each step. */
export function* copyFile(
  file: Readable,
  write: Write,
  from = 0,
  to = file.size,
  position = 0,
): Generator<void> {
  const window = new Window(file);
  const block = allocate(Math.min(BLOCK_BYTES, Math.max(0, to - from)));
  for (let at = from; at < to; at += BLOCK_BYTES) {
    const length = Math.min(BLOCK_BYTES, to - at);
    window.copy(at, length, block, 0);
    yield write(block.subarray(0, length), position + at - from);
  }
}

function headerOf(file: Readable): { header: Uint8Array; count: number; start: number; rowLength: number } {
  const header = new Uint8Array(Header.size);
  new Window(file).copy(0, Header.size, header, 0);
  const view = viewOf(header);
  const start = view.getUint16(Header.length, true);
  if (start < Header.size) throw new InputError(`${file.name} is no dBASE table`);
  return {
    header,
    count: view.getUint32(Header.count, true),
    start,
    rowLength: view.getUint16(Header.rowLength, true),
  };
}

/** Throws if the file is too short for them. */
export function countRows(file: Readable): number {
  const { count, start, rowLength } = headerOf(file);
  const whole = Math.max(0, Math.floor((file.size - start) / rowLength));
  if (whole < count)
    throw new InputError(`${file.name} is cut short: it holds ${whole} of its ${count} rows`);
  return count;
}

/** @param skipped - The rows to leave out, from 0 and in order. */
export function* copyAttributes(file: Readable, write: Write, skipped: number[]): Generator<void> {
  const { header, count, start, rowLength } = headerOf(file);
  const gone = skipped.filter((row) => row < count);
  let from = 0;
  for (const [i, row] of gone.entries()) {
    yield* copyFile(file, write, from, start + row * rowLength, from - i * rowLength);
    from = start + (row + 1) * rowLength;
  }
  yield* copyFile(file, write, from, file.size, from - gone.length * rowLength);
  viewOf(header).setUint32(Header.count, count - gone.length, true);
  write(header, 0);
}
