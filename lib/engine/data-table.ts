// The tables in data/, whose form scripts/registry/write.mjs gives. A file's lines are sorted by their
// bytes and are bisected where they lie, since even reading them all would take longer than many lookups.
import { host } from '../host/host';
import { warnOnce } from '../logging/warnings';
import { FactoryError } from '../support/errors';
import { show } from '../support/show';
import { lazy } from '../support/values';
import { latin1Of, toLatin1, toUtf8, utf8Of } from '../text/bytes';

const PAGE_BYTES = 1 << 13;
const LINE_FEED = 10;
const NOT_ASCII = /[^\0-\x7f]/;

export class TableFile {
  readonly #file = lazy(() => host.openRegistry(this.name));
  readonly #pageCount = lazy(() => Math.ceil(this.#file().size / PAGE_BYTES));
  // One character for each byte, which is quick to make and compares in the file's order.
  readonly #pages: (string | undefined)[] = [];

  constructor(readonly name: string) {}

  /** The fields of each line that has these leading ones. Empty fields at the end are missing. */
  linesWith(...leading: string[]): string[][] {
    const text = `${leading.join('\t')}\t`;
    const start = NOT_ASCII.test(text) ? latin1Of(toUtf8(text)) : text;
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

  /** The first fields after the table's name, on each of its lines. */
  leadingFields(table: string, count: number): string[][] {
    const start = `${table}\t`;
    const pattern = new RegExp(`^${start}([^\\t\\n]*)${'\\t?([^\\t\\n]*)'.repeat(count - 1)}`, 'gm');
    const lines: string[][] = [];
    for (let index = this.#pageBefore(start); index < this.#pageCount(); index++) {
      const page = this.#page(index);
      if (page > start && !page.startsWith(start)) break;
      for (let match; (match = pattern.exec(page));)
        lines.push(NOT_ASCII.test(match[0]) ? match.slice(1).map(decoded) : match.slice(1));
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
    return (this.#pages[index] ??= this.#read(index, 2 * PAGE_BYTES));
  }

  #read(index: number, size: number): string {
    // From the byte before, which tells whether a line begins with the page.
    const read = this.#file().read(Math.max(0, index * PAGE_BYTES - 1), size);
    const end = read.indexOf(LINE_FEED, PAGE_BYTES - Number(index === 0)) + 1;
    if (end === 0 && read.length === size) return this.#read(index, 2 * size);
    return latin1Of(read, index === 0 ? 0 : read.indexOf(LINE_FEED) + 1, end || read.length);
  }
}

function decoded(bytes: string): string {
  return NOT_ASCII.test(bytes) ? utf8Of(toLatin1(bytes)) : bytes;
}

function fieldsOf(line: string): string[] {
  return decoded(line).trimEnd().split('\t');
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

  /** From a list such as `8801=0 8802=9`. */
  numbersByName(column: string): Record<string, number> {
    return Object.fromEntries(
      this.list(column).map((pair) => [pair.split('=')[0], Number(pair.split('=')[1])]),
    );
  }
}

/** The command that cuts a small registry listens here, to learn which lines a job needs. */
export const lookups: { listener?: (table: string, key: string, fields: string[] | undefined) => void } = {};

function missingFromCut(table: string, key: string): FactoryError {
  return new FactoryError(`the ${table} ${key} is not in the registry; ${host.registryAdvice()}`);
}

/** In a registry that was cut, a missing line must not pass for something that does not exist. */
function noteMissing(table: string, key: string): void {
  const advice = host.registryAdvice();
  if (advice === undefined) return;
  if (table === 'link')
    throw new FactoryError(`the registry lacks the operations of the datum ${key}; ${advice}`);
  if (table === 'area' || table === 'operation') throw missingFromCut(table, key);
  if (/^datum(-name)?$/.test(table) && !/^(unknown|unnamed)/.test(key))
    warnOnce(
      `datum ${key}`,
      `the datum ${show(key)} is not in the registry, so no published shift will be found for it; ${advice}`,
    );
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
    lookups.listener?.(this.name, key, fields);
    if (!fields) noteMissing(this.name, key);
    const record = fields && this.read(new Row(this.#columns(), fields));
    if (record) this.#known.set(key, record);
    return record;
  }

  /** A record that another refers to. */
  get(key: string): T {
    const record = this.find(key);
    if (!record && host.registryAdvice()) throw missingFromCut(this.name, key);
    if (!record) throw new Error(`data/${this.file.name} is damaged: it has no ${this.name} ${key}`);
    return record;
  }

  /** Those whose line holds this text, which is quicker than reading them all. */
  containing(part: string): T[] {
    const lines = this.file.linesContaining(part).filter(([table]) => table === this.name);
    return lines.map((fields) => this.read(new Row(this.#columns(), fields)));
  }

  /** The first of its columns alone, for every record. It is much quicker than `all`. */
  leading(columns: string[]): string[][] {
    if (columns.some((column, i) => this.#columns()[i] !== column))
      throw new Error(
        `data/${this.file.name} is damaged: ${this.name} does not start with ${columns.join(', ')}`,
      );
    return this.file.leadingFields(this.name, columns.length);
  }

  /** In the order of their keys as text. */
  all(): T[] {
    return this.file.linesWith(this.name).map((fields) => this.read(new Row(this.#columns(), fields)));
  }
}

/** It holds the names of grids too, so two layers read it. */
export const OPERATIONS = new TableFile('operations.tsv');
