// Memory for results.
import { type Bytes, host } from '../host/host';
import { engine } from './engine';
import type { Doubles } from './side';

// Two huge pages, so that one lies wholly inside.
const LARGE = 1 << 22;
// An array of doubles can be larger than any array of bytes.
const MAX_BYTES = 2 ** 32 - 1;

/** On a buffer of its own. What it holds is undefined, so every byte must be written before a user sees it. */
export function resultBytes(length: number): Bytes {
  if (length < LARGE) return new Uint8Array(length);
  // Zeroing would touch the pages before the advice is given.
  const bytes = new Uint8Array(host.bytes.allocate(length).buffer);
  engine.preferHugePages(bytes);
  return bytes;
}

/** As `resultBytes`. */
export function resultDoubles(length: number): Doubles {
  const size = 8 * length;
  return size < LARGE || size > MAX_BYTES
    ? new Float64Array(length)
    : new Float64Array(resultBytes(size).buffer);
}
