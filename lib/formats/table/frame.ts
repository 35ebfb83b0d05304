// What is known of a table from its first rows.
import { show } from '../../support/arguments';
import { QUOTE } from '../text/input';
import type { Columns } from './columns';
import { isGeometry } from './geometry-cells';
import { isCoordinate, SPACED_ANGLE, WHOLE } from './numbers';
import type { Row, Sample } from './sample';

export interface Frame {
  separator: number;
  header: Row | undefined;
  /** The name of each column of the data, from the header or from a comment. */
  names: string[] | undefined;
  /** The first rows under it, without comments. */
  data: Row[];
  /** Where the data starts, in bytes. */
  start: number;
  /** How many rows above are not written out. */
  titles: number;
  /** A cell that holds two ordinates. It counts as two columns everywhere else. */
  pairColumn?: number;
}

export interface PointLayout extends Frame, Columns {
  /** Whether the file hints that east and north may be the other way round. */
  isOrderInDoubt?: boolean;
  /** Whether a person has just typed it, and so has followed the usage. */
  isTyped?: boolean;
}

export type GeometryLayout = Frame & { geometry: number };

/** R writes a name before each row, and none for that column in the header. */
export function hasRowNames({ input }: Sample, header: Row, data: Row[]): boolean {
  const startsWithName = ({ cells, start }: Row): boolean =>
    cells.length === header.cells.length + 1 &&
    cells.at(-1) !== '' &&
    input.bytes[start] === QUOTE &&
    (WHOLE.test(cells[0]) || !isCoordinate(cells[0]));
  const isEachNamedOnce = new Set(data.map(({ cells }) => cells[0])).size === data.length;
  return (
    data.length > 0 && input.bytes[header.start] === QUOTE && data.every(startsWithName) && isEachNamedOnce
  );
}

/** @param first - The first row of data. The one above it is the header, if there is one. */
export function frameOf({ rows, separator }: Sample, first: number, hasHeader: boolean): Frame {
  const header = hasHeader ? rows[first - 1] : undefined;
  const above = rows.slice(0, header ? first - 1 : first);
  // Comments above plain columns are passed through with the rest.
  const start = header?.next ?? (above.every(({ comment }) => comment) ? 0 : rows[first].start);
  const data = rows.slice(first).filter(({ comment }) => !comment);
  return { separator, header, names: header?.cells, data, start, titles: start === 0 ? 0 : above.length };
}

export function holdsPoint(row: Row, { x, y }: Columns): boolean {
  const texts = [row.cells[x], row.cells[y]];
  // Hex WKB may pass for a number, and three numbers between blanks for one angle.
  return (
    texts.every((text) => isCoordinate(text) && !isGeometry(text)) &&
    SPACED_ANGLE.test(texts[0]) === SPACED_ANGLE.test(texts[1])
  );
}

export function columnName({ names }: Frame, column: number): string {
  return names?.[column] ? show(names[column]) : String(column + 1);
}
