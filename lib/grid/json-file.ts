// Reads the JSON of a triangulation or of a deformation model, which may be a stranger's.
import { isRecord, show } from '../support/arguments';
import { messageOf } from '../support/errors';
import { decodeText } from '../text/decoding';

// Neither format nests more than seven deep.
const MAX_DEPTH = 32;

/** An object of the file, which knows its path for messages. */
export class JsonObject {
  readonly #members: Record<string, unknown>;

  constructor(
    value: unknown,
    readonly path: string,
  ) {
    if (!isRecord(value) || Array.isArray(value))
      throw new Error(`${path || 'it'} must be an object, but is ${show(value)}`);
    this.#members = value;
  }

  has(key: string): boolean {
    return Object.hasOwn(this.#members, key);
  }

  object(key: string): JsonObject {
    return new JsonObject(this.#members[key], this.#pathOf(key));
  }

  list(key: string, least: number, most: number): unknown[] {
    const value = this.#members[key];
    if (!Array.isArray(value) || value.length < least || value.length > most)
      throw this.wrong(key, `an array of ${least} to ${most} items`);
    return value;
  }

  objects(key: string, least: number, most: number): JsonObject[] {
    return this.list(key, least, most).map((each, i) => new JsonObject(each, `${this.#pathOf(key)}[${i}]`));
  }

  text(key: string): string {
    const value = this.#members[key];
    if (typeof value !== 'string') throw this.wrong(key, 'a string');
    return value;
  }

  number(key: string): number {
    const value = this.#members[key];
    if (typeof value !== 'number' || !Number.isFinite(value)) throw this.wrong(key, 'a number');
    return value;
  }

  choice<T extends string>(key: string, choices: readonly T[], usual?: T): T {
    const found = choices.find((each) => each === (this.#members[key] ?? usual));
    if (found === undefined) throw this.wrong(key, choices.map((each) => `"${each}"`).join(' or '));
    return found;
  }

  wrong(key: string, wanted: string): Error {
    return new Error(`its ${this.#pathOf(key)} must be ${wanted}, but is ${show(this.#members[key])}`);
  }

  #pathOf(key: string): string {
    return this.path ? `${this.path}.${key}` : key;
  }
}

function checkDepth(text: string): void {
  let depth = 0;
  for (let at = 0, isInString = false; at < text.length; at++) {
    const sign = text[at];
    if (sign === '"') isInString = !isInString;
    else if (isInString) at += Number(sign === '\\');
    else if (sign === ']' || sign === '}') depth--;
    else if ((sign === '[' || sign === '{') && ++depth > MAX_DEPTH)
      throw new Error(`it nests deeper than the limit of ${MAX_DEPTH}`);
  }
}

export function jsonFile(bytes: Uint8Array, maxBytes: number, type: string, versions: string[]): JsonObject {
  if (bytes.length > maxBytes) throw new Error(`it has ${bytes.length} bytes, and the limit is ${maxBytes}`);
  const text = decodeText(bytes);
  checkDepth(text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not valid JSON: ${messageOf(cause)}`, { cause });
  }
  const file = new JsonObject(value, '');
  file.choice('file_type', [type]);
  file.choice('format_version', versions);
  return file;
}
