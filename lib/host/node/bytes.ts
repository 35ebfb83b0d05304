// Bytes and text, by Node's Buffer.
import type { ByteTools } from '../host';
import { builtin } from './builtins';

const { isAscii, isUtf8 } = builtin('node:buffer');

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

// Crypto and zlib are loaded on first use, because they would add milliseconds to every start.
export const NODE_BYTES: ByteTools = {
  allocate: (length) => Buffer.allocUnsafeSlow(length),
  encodeUtf8: (text) => Buffer.from(text),
  decodeUtf8: (bytes, start, end) => asBuffer(bytes).toString('utf8', start, end),
  decodeLatin1: (bytes, start, end) => asBuffer(bytes).toString('latin1', start, end),
  isAscii,
  isUtf8,
  inflate: (packed, limit) =>
    builtin('node:zlib').inflateSync(packed, { maxOutputLength: limit, chunkSize: Math.max(64, limit) }),
  digest: (bytes) => builtin('node:crypto').createHash('sha256').update(bytes).digest('base64'),
};
