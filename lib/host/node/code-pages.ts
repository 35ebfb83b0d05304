// Node's decoders lack parts of the East Asian code pages, such as the 8,822 Korean syllables that Windows added.
import { getDecoder } from 'iconv-lite';
import type { Decode } from '../host';

export function decoderFor(encoding: string): Decode | undefined {
  if (encoding !== 'euc-kr' && encoding !== 'big5' && encoding !== 'shift_jis' && encoding !== 'gbk')
    return undefined;
  const decoder = getDecoder(encoding === 'gbk' ? 'gb18030' : encoding);
  return (bytes, hasMore) =>
    decoder.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)) +
    (hasMore ? '' : (decoder.end() ?? ''));
}
