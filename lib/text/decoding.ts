// Text as people save it: with a byte-order mark, in UTF-16, or in a Windows code page.
import { host } from '../host/host';
import { latin1Of, toLatin1, utf8Of } from './bytes';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

// Where Windows-1252 differs from Latin-1: 0x80 to 0x9f. Some Node versions' decoders ignore this.
const WINDOWS_SIGNS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\x80-\xff]/g;

/** The encoding that the first bytes give away, and the length of the byte-order mark. */
export function sniffEncoding(bytes: Uint8Array): { encoding: Encoding | undefined; mark: number } {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: 'utf-8', mark: 3 };
  if (a === 0xff && b === 0xfe) return { encoding: 'utf-16le', mark: 2 };
  if (a === 0xfe && b === 0xff) return { encoding: 'utf-16be', mark: 2 };
  if (bytes.length >= 2 && (a === 0) !== (b === 0))
    return { encoding: a === 0 ? 'utf-16be' : 'utf-16le', mark: 0 };
  return { encoding: undefined, mark: 0 };
}

export function decodeText(bytes: Uint8Array): string {
  const { encoding, mark } = sniffEncoding(bytes);
  const body = bytes.subarray(mark);
  if (encoding === 'utf-16le' || encoding === 'utf-16be') return new TextDecoder(encoding).decode(body);
  return host.bytes.isUtf8(body) ? utf8Of(body) : decodeEightBit(body);
}

export function decodeWindows1252(bytes: Uint8Array): string {
  return latin1Of(bytes).replace(/[\x80-\x9f]/g, (sign) => WINDOWS_SIGNS[sign.charCodeAt(0) - 0x80]);
}

/** As Windows-1252, apart from what is well-formed UTF-8: one stray byte must not spoil the rest. */
export function decodeEightBit(bytes: Uint8Array): string {
  return latin1Of(bytes).replace(HIGH_BYTES, (run) => {
    if (run.length === 1) return WINDOWS_SIGNS.at(run.charCodeAt(0) - 0x80) ?? run;
    return utf8Of(toLatin1(run));
  });
}
