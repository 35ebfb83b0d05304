// Bytes and text, by what every JavaScript runtime has.
import { Unzlib } from 'fflate';
import type { ByteTools } from '../host';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { fatal: true });
// Few enough to be the arguments of one call.
const CHARACTERS_AT_ONCE = 1 << 13;
// Deflate packs at most 1032 to 1, so this much input overshoots a limit by no more than 17 MB.
const INFLATE_STEP = 1 << 14;

/** Browsers decode no shared memory. */
function unshared(bytes: Uint8Array): Uint8Array {
  return bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice();
}

function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < Math.min(end, bytes.length); at += CHARACTERS_AT_ONCE) {
    const codes = bytes.subarray(at, Math.min(end, at + CHARACTERS_AT_ONCE));
    text += Reflect.apply(String.fromCharCode, undefined, codes) as string;
  }
  return text;
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    strictDecoder.decode(unshared(bytes));
    return true;
  } catch {
    return false;
  }
}

function inflate(packed: Uint8Array, limit: number): Uint8Array {
  const result = new Uint8Array(limit);
  let length = 0;
  const stream = new Unzlib((part) => {
    if (length + part.length > limit) throw new RangeError(`it unpacks to more than ${limit} bytes`);
    result.set(part, length);
    length += part.length;
  });
  for (let at = 0; at < packed.length; at += INFLATE_STEP)
    stream.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
  return result.subarray(0, length);
}

/** Four multiplicative hashes of 32 bits. The standard SHA-256 cannot be had without waiting. */
function digest(bytes: Uint8Array): string {
  const hashes = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f].map((factor) => {
    let hash = factor;
    for (let i = 0; i < bytes.length; i++) {
      hash = Math.imul(hash ^ bytes[i], factor);
      hash ^= hash >>> 15;
    }
    return hash >>> 0;
  });
  return [bytes.length, ...hashes].join('-');
}

export const WEB_BYTES: ByteTools = {
  allocate: (length) => new Uint8Array(length),
  encodeUtf8: (text) => encoder.encode(text),
  decodeUtf8: (bytes, start, end) => decoder.decode(unshared(bytes.subarray(start, end))),
  decodeLatin1,
  isAscii: (bytes) => bytes.every((byte) => byte < 0x80),
  isUtf8,
  inflate,
  digest,
};
