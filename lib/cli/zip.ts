// Zip archives. Entries are unpacked into a scratch folder under numbers, so their own names never become paths.
import { createWriteStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import * as crc32 from 'buffer-crc32';
import { type Entry, open, type Options, type ZipFile } from 'yauzl';
import { ZipFile as ZipWriter } from 'yazl';
import { InputError } from '../formats/usage-error';
import { messageOf } from '../support/errors';
import { decodeText } from '../text/decoding';
import { scratchFolder } from './draft';

export interface ZipEntry {
  /** Within the archive. */
  name: string;
  /** Of its unpacked content. */
  path: string;
}

const MAX_ENTRIES = 10000;
const MAX_BYTES = 2 ** 34;
// An archive may always unpack to this much, and beyond that to so many times its size.
const FREE_BYTES = 2 ** 28;
const MAX_RATIO = 200;

function entriesOf(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > MAX_ENTRIES)
    throw new Error(`it has ${zip.entryCount} entries, and the limit is ${MAX_ENTRIES}`);
  const entries: Entry[] = [];
  return new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', () => resolve(entries));
    zip.on('entry', (entry: Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

/** The reader refuses an entry that is longer than it says. */
async function unpackEntry(zip: ZipFile, entry: Entry, { name, path }: ZipEntry): Promise<void> {
  if (entry.isEncrypted()) throw new Error(`${name} has a password`);
  let sum = 0;
  async function* summed(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      sum = crc32.unsigned(chunk, sum);
      yield chunk;
    }
  }
  await pipeline(await zip.openReadStreamPromise(entry), summed, createWriteStream(path));
  if (sum !== entry.crc32) throw new Error(`${name} is damaged: its checksum is wrong`);
}

export async function unpack(archive: string): Promise<ZipEntry[]> {
  const limit = Math.min(MAX_BYTES, Math.max(FREE_BYTES, MAX_RATIO * statSync(archive).size));
  try {
    const zip = await promisify<string, Options, ZipFile>(open)(archive, {
      lazyEntries: true,
      autoClose: false,
      decodeStrings: false,
    });
    const entries = await entriesOf(zip);
    const size = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    if (size > limit)
      throw new Error(`it unpacks to ${size} bytes, and the limit for its size is ${limit}; unzip it first`);
    const folder = scratchFolder();
    const files: ZipEntry[] = [];
    for (const [i, entry] of entries.entries()) {
      // Many programs write names in UTF-8 without saying so.
      const file = {
        name: decodeText(entry.fileNameRaw).replaceAll('\\', '/'),
        path: join(folder, String(i)),
      };
      if (file.name.endsWith('/')) continue;
      await unpackEntry(zip, entry, file);
      files.push(file);
    }
    zip.close();
    return files;
  } catch (cause) {
    throw new InputError(`cannot read the zip archive ${archive}: ${messageOf(cause)}`, { cause });
  }
}

/** The bytes of an archive of these files. */
export function pack(files: ZipEntry[]): AsyncIterable<Uint8Array> {
  const zip = new ZipWriter();
  for (const { name, path } of files) zip.addFile(path, name, { mode: 0o100644 });
  zip.end();
  return zip.outputStream as AsyncIterable<Uint8Array>;
}
