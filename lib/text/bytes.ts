// Between bytes and text, by the host's quickest means.
import { type Bytes, host } from '../host/host';

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** What it holds is undefined, so every byte must be written before a user sees it. */
export function allocate(length: number): Bytes {
  return host.bytes.allocate(length);
}

export function utf8Of(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return host.bytes.decodeUtf8(bytes, start, Math.min(end, bytes.length));
}

export function latin1Of(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return host.bytes.decodeLatin1(bytes, start, Math.min(end, bytes.length));
}

export function toUtf8(text: string): Bytes {
  return host.bytes.encodeUtf8(text);
}

/** Each character must be below 256. */
export function toLatin1(text: string): Bytes {
  const bytes = allocate(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function concatBytes(...parts: Uint8Array[]): Bytes {
  const whole = allocate(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function copyBytes(bytes: Uint8Array): Bytes {
  return concatBytes(bytes);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Turns each group of `size` bytes around, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start + size <= bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

const HEX_DIGITS = '0123456789abcdef';

/** The text must be pairs of hex digits, in either case. */
export function fromHex(digits: string): Bytes {
  // Letters have bit 6 set, and their low four bits count from 1.
  const nibble = (code: number): number => (code & 15) + 9 * (code >> 6);
  const bytes = new Uint8Array(digits.length >> 1);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * nibble(digits.charCodeAt(2 * i)) + nibble(digits.charCodeAt(2 * i + 1));
  return bytes;
}

/** In lower case. */
export function toHex(bytes: Uint8Array): string {
  const digits = new Uint8Array(2 * bytes.length);
  for (let i = 0; i < bytes.length; i++) {
    digits[2 * i] = HEX_DIGITS.charCodeAt(bytes[i] >> 4);
    digits[2 * i + 1] = HEX_DIGITS.charCodeAt(bytes[i] & 15);
  }
  return latin1Of(digits);
}
