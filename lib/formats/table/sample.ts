// The first rows of a table, as each separator would cut them.
import { show } from '../../support/arguments';
import { type Input, TAB } from '../text/input';
import { UsageError } from '../usage-error';
import type { TableFlags } from './flags';
import { COMMA } from './numbers';
import { BLANKS, RowScanner, SEMICOLON, startsComment } from './rows';
import { utf8Of } from '../../text/bytes';
import { option } from '../../support/option-names';

export interface Row {
  cells: string[];
  start: number;
  end: number;
  next: number;
  comment: boolean;
}

export const SAMPLE_BYTES = 1 << 16;
export const MAX_TITLE_ROWS = 50;
const SAMPLE_ROWS = 1000;
const BAR = 124;
const SEPARATORS = new Map([
  ['tab', TAB],
  ['\\t', TAB],
  ['semicolon', SEMICOLON],
  ['comma', COMMA],
  ['space', BLANKS],
]);

/** Excel may name the separator on a line of its own. */
export function separatorLine(bytes: Uint8Array): { text: string; sign: string } | undefined {
  const match = /^("?sep=(.)"?)[\r\n]/i.exec(utf8Of(bytes, 0, 10));
  return match ? { text: match[1], sign: match[2] } : undefined;
}

function separators({ separator, format }: TableFlags, input: Input): number[] {
  const given = separator ?? separatorLine(input.bytes)?.sign;
  if (given === undefined)
    return format === 'tsv' ? [TAB] : format === 'plain' ? [BLANKS] : [TAB, SEMICOLON, BAR, COMMA, BLANKS];
  if (!SEPARATORS.has(given) && !/^[\t !#-*,/:-@[-`{-~]$/.test(given))
    throw new UsageError(
      `${option('separator')} must be one sign, or tab, comma, semicolon or space, but is ${show(given)}`,
    );
  return [SEPARATORS.get(given) ?? given.charCodeAt(0)];
}

export class Sample {
  /** Where the header or the first data must be. Rows that start with # do not count toward the limit. */
  readonly top: Row[];
  readonly #rows: Row[] = [];
  #counted = 0;

  constructor(
    readonly input: Input,
    readonly separator: number,
  ) {
    this.top = [...this.#upTo(MAX_TITLE_ROWS)];
  }

  static all(input: Input, flags: TableFlags): Sample[] {
    return separators(flags, input).map((separator) => new Sample(input, separator));
  }

  /** Those that are not blank. */
  get rows(): Row[] {
    return this.#upTo(SAMPLE_ROWS);
  }

  /** The first row that is no comment below one of the top. */
  below(index: number): Row | undefined {
    return this.#upTo(MAX_TITLE_ROWS + 1).find(({ comment }, i) => i > index && !comment);
  }

  #upTo(count: number): Row[] {
    const { bytes, ended } = this.input;
    const scanner = new RowScanner(this.separator);
    for (let start = this.#rows.at(-1)?.next ?? 0; start < bytes.length && this.#counted < count;) {
      const next = scanner.scan(bytes, start, ended);
      if (next < 0) break;
      const cells = scanner.texts(bytes);
      if (cells.some(Boolean)) {
        this.#rows.push({ cells, start, end: scanner.end, next, comment: scanner.isComment(bytes) });
        if (!startsComment(cells[0])) this.#counted++;
      }
      start = next;
    }
    return this.#rows;
  }
}
