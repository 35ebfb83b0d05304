// The bytes of what a program gives to `init`.
import { wrongType } from '../../support/arguments';
import { messageOf } from '../../support/errors';
import { isAnyArrayBuffer, isUint8Array } from '../../support/kinds';

/** A runtime with files, such as Node, whose `fetch` does not read them. */
interface WithFiles {
  process?: { getBuiltinModule?(name: 'fs'): { readFileSync(url: URL): Uint8Array } };
}

async function bodyOf(response: Response): Promise<Uint8Array> {
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function download(url: string): Promise<Uint8Array> {
  const files = url.startsWith('file:') && (globalThis as WithFiles).process?.getBuiltinModule?.('fs');
  return files ? files.readFileSync(new URL(url)) : bodyOf(await fetch(url));
}

/** @param name - That of the option. */
export async function bytesFrom(name: string, given: unknown): Promise<Uint8Array> {
  const source: unknown = await given;
  if (isUint8Array(source)) return source;
  if (isAnyArrayBuffer(source)) return new Uint8Array(source);
  const isUrl = typeof source === 'string' || source instanceof URL;
  if (!isUrl && !(source instanceof Response)) throw wrongType(name, 'a URL, a Response or bytes', source);
  const url = isUrl ? String(source) : source.url;
  try {
    return await (isUrl ? download(url) : bodyOf(source));
  } catch (cause) {
    const message = `geoshift could not load ${url.slice(0, 200)}: ${messageOf(cause)}. Say where it is with init({ ${name} }).`;
    throw Object.assign(new Error(message, { cause }), { code: 'ERR_GEOSHIFT_LOAD' });
  }
}
