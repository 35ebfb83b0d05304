// The tables in data/, whose form scripts/registry/write.mjs gives. A file's lines are sorted by their
// bytes and are bisected where they lie, since even reading them all would take longer than many lookups.
import { fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../host/node/package-root';
import { lazy } from '../support/values';

const PAGE_BYTES = 1 << 13;
const LINE_FEED = 10;
const block = lazy(() => Buffer.allocUnsafe(2 * PAGE_BYTES));

export class TableFile {
  // It stays open, so that a new release put in its place cannot mix with the pages that were read.
  readonly #file = lazy(() => openSync(join(packageRoot(), 'data', this.name), 'r'));
  readonly #pageCount = lazy(() => Math.ceil(fstatSync(this.#file()).size / PAGE_BYTES));
  // One character for each byte, which is quick to make and compares in the file's order.
  readonly #pages: (string | undefined)[] = [];

  constructor(readonly name: string) {}

  /** The fields of each line that has these leading ones. Empty fields at the end are missing. */
  linesWith(...leading: string[]): string[][] {
    const start = recode(`${leading.join('\t')}\t`, 'utf8', 'latin1');
    const lines: string[][] = [];
    for (let index = this.#pageBefore(start); index < this.#pageCount(); index++) {
      const page = this.#page(index);
      if (page > start && !page.startsWith(start)) break;
      for (
        let at = page.startsWith(start) ? 0 : page.indexOf(`\n${start}`) + 1;
        page.startsWith(start, at);
      ) {
        const end = page.indexOf('\n', at) + 1;
        lines.push(fieldsOf(page.slice(at, end)));
        at = end;
      }
    }
    return lines;
  }

  /** The fields of each line that holds this text, which must be ASCII. */
  linesContaining(part: string): string[][] {
    const lines: string[][] = [];
    for (let index = 0; index < this.#pageCount(); index++) {
      const page = this.#page(index);
      for (let at = page.indexOf(part); at >= 0; at = page.indexOf(part, at + 1))
        lines.push(fieldsOf(page.slice(page.lastIndexOf('\n', at) + 1, page.indexOf('\n', at))));
    }
    return lines;
  }

  /** The last page that sorts before these bytes, or else the first. */
  #pageBefore(wanted: string): number {
    let low = 0;
    let high = this.#pageCount() - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      let next = middle;
      while (next < high && this.#page(next) === '') next++;
      if (this.#page(next) !== '' && this.#page(next) < wanted) low = next;
      else high = middle - 1;
    }
    return low;
  }

  /** The lines that begin in that part of the file. Within a very long one there are none. */
  #page(index: number): string {
    return (this.#pages[index] ??= this.#read(index, block()));
  }

  #read(index: number, bytes: Buffer): string {
    // From the byte before, which tells whether a line begins with the page.
    const length = readSync(this.#file(), bytes, 0, bytes.length, Math.max(0, index * PAGE_BYTES - 1));
    const read = bytes.subarray(0, length);
    const end = read.indexOf(LINE_FEED, PAGE_BYTES - Number(index === 0)) + 1;
    if (end === 0 && length === bytes.length) return this.#read(index, Buffer.allocUnsafe(2 * length));
    return read.toString('latin1', index === 0 ? 0 : read.indexOf(LINE_FEED) + 1, end || length);
  }
}

function fieldsOf(line: string): string[] {
  return recode(line, 'latin1', 'utf8').trimEnd().split('\t');
}

function recode(text: string, from: BufferEncoding, to: BufferEncoding): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(text, from).toString(to) : text;
}

/** One line, read by the names of its columns. */
export class Row {
  constructor(
    readonly columns: string[],
    readonly fields: string[],
  ) {}

  text(column: string): string {
    const at = this.columns.indexOf(column);
    if (at < 0) throw new Error(`the registry is damaged: ${this.fields[0]} has no column ${column}`);
    return this.fields.at(at + 1) ?? '';
  }

  optional(column: string): string | undefined {
    return this.text(column) || undefined;
  }

  number(column: string): number | undefined {
    return this.text(column) === '' ? undefined : Number(this.text(column));
  }

  list(column: string): string[] {
    return this.optional(column)?.split(' ') ?? [];
  }
}

export class Table<T> {
  readonly #columns = lazy(() => this.file.linesWith('columns', this.name)[0].slice(2));
  // Only keys that exist are kept, so strangers cannot make it grow.
  readonly #known = new Map<string, T>();

  constructor(
    readonly file: TableFile,
    readonly name: string,
    readonly read: (row: Row) => T,
  ) {}

  find(key: string | undefined): T | undefined {
    if (key === undefined || !/^[^\t\n]{1,200}$/.test(key)) return undefined;
    const known = this.#known.get(key);
    if (known) return known;
    const fields = this.file.linesWith(this.name, key).at(0);
    const record = fields && this.read(new Row(this.#columns(), fields));
    if (record) this.#known.set(key, record);
    return record;
  }

  /** A record that another refers to. */
  get(key: string): T {
    const record = this.find(key);
    if (!record) throw new Error(`data/${this.file.name} is damaged: it has no ${this.name} ${key}`);
    return record;
  }

  /** Those whose line holds this text, which is quicker than reading them all. */
  containing(part: string): T[] {
    const lines = this.file.linesContaining(part).filter(([table]) => table === this.name);
    return lines.map((fields) => this.read(new Row(this.#columns(), fields)));
  }

  /** In the order of their keys as text. */
  all(): T[] {
    return this.file.linesWith(this.name).map((fields) => this.read(new Row(this.#columns(), fields)));
  }
}

/** It holds the names of grids too, so two layers read it. */
export const OPERATIONS = new TableFile('operations.tsv');
