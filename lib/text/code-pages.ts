// Encodings by the names that people give them, and their decoders.
import type { Decode } from '../host/host';
import { outOfRange } from '../support/arguments';
import { OnDemand } from '../support/on-demand';
import { decodeWindows1252 } from './decoding';

/** For the code pages in which the runtime's own decoder falls short. It gives undefined for the others. */
export const codePageDecoders = new OnDemand<{ decoderFor(encoding: string): Decode | undefined }>();

// Windows' numbers for the encodings that the Encoding Standard knows by other names.
const WINDOWS_NAMES = new Map([
  ['874', 'windows-874'],
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
  ['65001', 'utf-8'],
]);

/** The Encoding Standard's name for an encoding. */
export function encodingNamed(label: string): string {
  const number = /^(?:cp|ms|windows)?[-_ ]?(\d{3,5})$/i.exec(label.trim())?.[1];
  try {
    return new TextDecoder(number ? (WINDOWS_NAMES.get(number) ?? `cp${number}`) : label).encoding;
  } catch {
    throw outOfRange('encoding', 'a name such as windows-1251, gbk, cp949 or shift_jis', label);
  }
}

export function decoderOf(encoding: string): Decode {
  if (encoding === 'windows-1252') return decodeWindows1252;
  const better = codePageDecoders.get().decoderFor(encoding);
  if (better) return better;
  const decoder = new TextDecoder(encoding);
  return (bytes, stream) => decoder.decode(bytes, { stream });
}
