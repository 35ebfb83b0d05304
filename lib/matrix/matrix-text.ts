// Reads a matrix with one row on each line.
import { ParseError, parseErrorAt } from '../support/errors';
import { LineFormat } from '../text/line-format';
import { type Dense, fromRows } from './dense';

export const MAX_MATRIX_TEXT = 2 ** 26;

/** Reads from the first line that is not blank up to the next one that is. */
export function readMatrix(text: string, locale: string | Intl.Locale | undefined): Dense {
  if (text.length > MAX_MATRIX_TEXT)
    throw new ParseError(`a matrix's text may have at most ${MAX_MATRIX_TEXT} characters`, MAX_MATRIX_TEXT);
  const format = new LineFormat(locale);
  const rows: Float64Array[] = [];
  for (const { 1: line, index } of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g)) {
    try {
      if (format.setLine(line.replace('\x1a', '')) > 0)
        rows.push(format.getValues(rows.length > 0 ? new Float64Array(rows[0].length) : null));
      else if (rows.length > 0) break;
    } catch (error) {
      throw error instanceof ParseError
        ? parseErrorAt(
            text,
            index + error.errorOffset,
            error.message.replace(/: the problem is at.*/, ` as a number of ${String(locale ?? 'en-US')}`),
          )
        : error;
    }
  }
  if (rows.length === 0) throw new ParseError('the text holds no matrix', 0);
  return fromRows(rows);
}
