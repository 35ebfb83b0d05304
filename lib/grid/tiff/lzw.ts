// TIFF's LZW (TIFF 6.0, section 13).

const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/** Gives at most `size` bytes. Each code stands for a run of the output so far, so no strings are kept. */
export function decodeLzw(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  const starts = new Int32Array(TABLE_SIZE);
  const lengths = new Int32Array(TABLE_SIZE);
  let written = 0;
  let next = END + 1;
  let lastLength = 0;
  for (let bit = 0; written < size;) {
    // The width grows one code earlier than it needs to.
    const width = Math.min(12, 32 - Math.clz32(next + 1));
    if (bit + width > 8 * input.length) break;
    const at = Math.floor(bit / 8);
    const window = (input[at] << 16) | (input[at + 1] << 8) | input[at + 2];
    const code = (window >> (24 - (bit % 8) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      next = END + 1;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && next < TABLE_SIZE) {
      starts[next] = written - lastLength;
      lengths[next++] = lastLength + 1;
    }
    if (code >= next) throw new Error('a code is not in the table');
    lastLength = code < CLEAR ? 1 : Math.min(lengths[code], size - written);
    if (code < CLEAR) output[written] = code;
    // The run may reach into what this loop writes.
    else for (let i = 0; i < lastLength; i++) output[written + i] = output[starts[code] + i];
    written += lastLength;
  }
  return output.subarray(0, written);
}
