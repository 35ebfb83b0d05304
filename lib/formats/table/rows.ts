// Finds the cells of one row without copying them, so that they can be written back as they came.
import { engine } from '../../engine/engine';
import { SplitRecord } from '../../engine/layouts';
import { SPACE } from '../text/input';
import { cellText, MISSING } from './numbers';
import { toUtf8, utf8Of } from '../../text/bytes';

/** As a separator, this stands for any run of spaces and tabs. */
export const BLANKS = SPACE;
export const SEMICOLON = 59;
export const MAX_ROW_BYTES = 1 << 24;

/** Whether a cell starts a comment. #DIV/0! and #N/A are what a spreadsheet leaves of a number. */
export function startsComment(cell: string): boolean {
  return cell.startsWith('#') && !/^#(?:[\p{Lu}¡¿][\p{Lu}\d/_.]+[!?]|N\/[AD]|NV)$/u.test(cell);
}

/** The cells, with the one that holds two ordinates as two. native/formats/table_scanner.cc cuts it alike. */
export function withHalves(cells: string[], pairColumn: number | undefined): string[] {
  if (pairColumn === undefined || pairColumn >= cells.length) return cells;
  const text = cells[pairColumn].slice(0, 1000).replace(/^[ "()[\]]+|[ "()[\]]+$/g, '');
  const cut = text.includes(',') ? text.indexOf(',') : text.indexOf(' ');
  const halves =
    cut < 0
      ? [text, MISSING.test(text) ? text : '']
      : [text.slice(0, cut).trim(), text.slice(cut + 1).trim()];
  return cells.toSpliced(pairColumn, 1, ...halves);
}

export class RowScanner {
  #record = new Uint32Array(64);

  constructor(readonly separator: number) {}

  get count(): number {
    return this.#record[SplitRecord.count];
  }

  /** Where the row's text ends. */
  get end(): number {
    return this.#record[SplitRecord.end];
  }

  /** Whether a quote has no proper end. */
  get unclosed(): boolean {
    return this.#record[SplitRecord.unclosed] === 1;
  }

  get multiline(): boolean {
    return this.#record[SplitRecord.multiline] === 1;
  }

  /** Returns the start of the next row, or -1 if more input is needed first. */
  scan(bytes: Uint8Array, start: number, ended: boolean): number {
    if (!engine.splitRow(bytes, start, ended, this.separator, this.#record)) return -1;
    const needed = SplitRecord.size + 2 * this.count;
    if (needed <= this.#record.length) return this.#record[SplitRecord.next];
    this.#record = new Uint32Array(needed);
    return this.scan(bytes, start, ended);
  }

  startOf(cell: number): number {
    return this.#record[SplitRecord.size + 2 * cell];
  }

  endOf(cell: number): number {
    return this.#record[SplitRecord.size + 2 * cell + 1];
  }

  /** Undefined if the row is too short. */
  text(bytes: Uint8Array, cell: number): string | undefined {
    return cell < this.count ? cellText(utf8Of(bytes, this.startOf(cell), this.endOf(cell))) : undefined;
  }

  texts(bytes: Uint8Array): string[] {
    const texts: string[] = [];
    for (let cell = 0; cell < this.count; cell++) texts.push(this.text(bytes, cell) ?? '');
    return texts;
  }

  /** Whether no cell has anything in it. With only the coordinates' cells, that is a missing point and no blank. */
  isBlank(bytes: Uint8Array, coordinates: number): boolean {
    if (this.count === coordinates) return false;
    for (let cell = 0; cell < this.count; cell++)
      if (!/^\x1a?$/.test(this.text(bytes, cell) ?? '')) return false;
    return true;
  }

  isComment(bytes: Uint8Array): boolean {
    const isCandidate =
      this.count > 0 &&
      bytes[this.startOf(0)] === '#'.charCodeAt(0) &&
      (this.separator === BLANKS || this.count === 1);
    return isCandidate && startsComment(this.text(bytes, 0) ?? '');
  }
}

export function cellsOf(line: string, separator: number): string[] {
  const scanner = new RowScanner(separator);
  const bytes = toUtf8(line);
  scanner.scan(bytes, 0, true);
  return scanner.texts(bytes);
}
