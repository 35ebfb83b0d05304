// Paths from users, and whole files.
import { outOfRange, wrongType } from '../../support/arguments';
import { builtin, fs } from './builtins';

/** A path from a path or a `file:` URL. */
export function pathOf(name: string, location: unknown): string {
  if (typeof location !== 'string' && !(location instanceof URL))
    throw wrongType(name, 'a path or a file: URL', location);
  const text = String(location);
  if (/^file:/i.test(text)) return builtin('node:url').fileURLToPath(text);
  if (text === '' || /^[a-z][a-z\d+.-]+:\/\//i.test(text))
    throw outOfRange(name, 'a path or a file: URL, since nothing is ever downloaded', text);
  return text;
}

/** Devices and pipes, which may never end, are refused. */
function checkFile(path: string | URL, maxBytes: number): void {
  const stats = fs.statSync(path);
  if (!stats.isFile()) throw new TypeError(`${String(path)} is not a regular file`);
  if (stats.size > maxBytes)
    throw new RangeError(`${String(path)} has ${stats.size} bytes, and the limit is ${maxBytes}`);
}

export function readFileWithin(path: string | URL, maxBytes: number): Uint8Array {
  checkFile(path, maxBytes);
  return fs.readFileSync(path);
}

export async function readFileLater(path: string, maxBytes: number): Promise<Uint8Array> {
  checkFile(path, maxBytes);
  return fs.promises.readFile(path);
}
