// The slow way through a row that the native scanner leaves: other notations, missing points, and errors.
import { Unit } from '../../measure/unit';
import { show } from '../../support/arguments';
import type { AxisOrder } from '../../crs/definition';
import type { JobPlan } from '../job-plan';
import type { Input } from '../text/input';
import type { TableFlags } from './flags';
import { columnName, type Frame, type PointLayout } from './frame';
import { COMMA, isCoordinate, MISSING, type Notation, POINT, readCell } from './numbers';
import { RowKind } from '../../engine/layouts';
import { BLANKS, cellsOf, RowScanner, withHalves } from './rows';
import { ShiftedRows } from './shifted-rows';
import { utf8Of } from '../../text/bytes';
import { option } from '../../support/option-names';

/** What is wrong with the cells of the row that was just scanned, whatever they hold. */
export function shapeProblem(
  scanner: RowScanner,
  cells: string[],
  { names, separator }: Frame,
): string | undefined {
  if (scanner.unclosed) return 'a quote is never closed';
  const width = names?.length ?? Infinity;
  if (separator === BLANKS || !cells.slice(width).some(Boolean)) return undefined;
  const advice =
    separator === COMMA ? '. If those are decimal commas, the file needs quotes or another separator' : '';
  return `the row has ${cells.length} cells, and the header ${width}${advice}`;
}

/** The columns that hold nothing but hemisphere letters, right after a coordinate. */
function letterColumns({ data, x, y }: PointLayout): number[] {
  const holds = (column: number, pattern: RegExp): boolean =>
    data.some(({ cells }) => cells[column]) &&
    data.every(({ cells }) => !cells[column] || pattern.test(cells[column]));
  return [x + 1, y + 1].filter((column) => holds(column, /^[NS]$/i) || holds(column, /^[EWO]$/i));
}

export class UnusualRows {
  readonly scanner: RowScanner;
  /** Every row must come here if there are any. */
  readonly letterColumns: number[];
  /** What each ordinate is, if the source is geographic and in degrees; null if it is not. */
  readonly angles: string[] | null;
  readonly shifted: ShiftedRows;
  #hasWarned = false;

  /** @param columns - By ordinate. */
  constructor(
    readonly layout: PointLayout,
    readonly columns: number[],
    readonly notation: Notation,
    readonly flags: TableFlags,
    readonly plan: JobPlan,
    order: AxisOrder | undefined,
  ) {
    const axes = plan.source?.getAxes(order);
    this.scanner = new RowScanner(layout.separator);
    this.shifted = new ShiftedRows(layout, notation);
    this.letterColumns = plan.source?.kind === 'geographic' ? letterColumns(layout) : [];
    this.angles = axes?.map(({ direction }) => (/EAST|WEST/.test(direction) ? 'longitude' : 'latitude')) ?? [
      'longitude',
      'latitude',
    ];
    if (axes && axes[0].unit !== Unit.DEGREE) this.angles = null;
  }

  /** Gives the row's kind and fills in its point, or says what is wrong with it. */
  read(input: Input, start: number, point: Float64Array): number | string {
    const { scanner, columns } = this;
    const { bytes } = input;
    scanner.scan(bytes, start, input.ended);
    if (scanner.isBlank(bytes, columns.length)) return RowKind.dropped;
    if (scanner.isComment(bytes)) return RowKind.verbatim;
    const cells = withHalves(scanner.texts(bytes), this.layout.pairColumn);
    const problem =
      shapeProblem(scanner, cells, this.layout) ?? this.shifted.problem(cells) ?? this.#letterProblem(cells);
    if (problem) return problem;
    if (scanner.multiline) this.#checkSwallowed(input, start);
    const texts = columns.map((column) => cells.at(column));
    const isAbsent = (text: string | undefined): boolean =>
      text !== undefined && (MISSING.test(text) || this.#isNoData(text));
    if (isAbsent(texts[0]) && isAbsent(texts[1])) return RowKind.empty;
    for (const [d, text] of texts.entries()) {
      // Zero is a height, whatever it means for a place.
      const lacksHeight =
        d === 2 && (MISSING.test(text ?? '') || (this.flags.noData !== 0 && isAbsent(text)));
      const value = lacksHeight ? NaN : this.#ordinate(text, d);
      if (typeof value === 'string') return value;
      point[d] = value;
    }
    return RowKind.point;
  }

  #isNoData(text: string): boolean {
    return this.flags.noData !== undefined && readCell(text, this.notation)?.degrees === this.flags.noData;
  }

  #ordinate(text: string | undefined, d: number): number | string {
    const where = (): string => `column ${columnName(this.layout, this.columns[d])}`;
    if (!text) return `${where()} is ${text === undefined ? 'missing' : 'empty'}`;
    const cell = readCell(text, this.notation);
    const problem =
      cell && Number.isFinite(cell.degrees)
        ? this.#misfit(cell, d)
        : `is not a number${this.#adviceFor(text)}`;
    return problem === undefined && cell ? cell.degrees : `${show(text)} in ${where()} ${problem}`;
  }

  #misfit(
    { degrees, axis, isAngle }: NonNullable<ReturnType<typeof readCell>>,
    d: number,
  ): string | undefined {
    if (isAngle && (this.angles === null || d > 1))
      return `is an angle, but the source's ordinate is not in degrees; see ${option('from')}`;
    const wanted = this.angles?.[d];
    if (axis && axis !== wanted)
      return `is a ${axis}, where a ${wanted} belongs; choose the columns with ${option('x')} and ${option('y')}`;
    if (degrees === this.flags.noData && degrees !== 0)
      return 'is the no-data value, but the other coordinate is not';
    if (d < 2 && Math.abs(degrees) > this.plan.longitudeLimit)
      return `is ${wanted === 'latitude' ? 'a latitude beyond ±90' : 'beyond a full turn'}; check ${option('from')}, or if it stands for no data, give ${option('noData')}`;
    return undefined;
  }

  #adviceFor(text: string): string {
    const { mark } = this.notation;
    if (readCell(text, { mark, letterO: 'east' }))
      return `; O is west in Spanish and French, and east in German: give ${option('letterO')}`;
    return readCell(text, { mark: mark === COMMA ? POINT : COMMA })
      ? ` with a decimal ${mark === COMMA ? 'comma' : 'point'}; see ${option('decimal')}`
      : '';
  }

  #letterProblem(cells: string[]): string | undefined {
    const column = this.letterColumns.find((each) => /^[SWO]$/i.test(cells.at(each) ?? ''));
    if (column === undefined) return undefined;
    const advice = `a hemisphere letter in a cell of its own, as in column ${columnName(this.layout, column)}, is not applied; join it to its number, as in 50.5S`;
    if (this.flags.x === undefined) return `${advice}, or insist with -x and -y`;
    this.plan.warn(advice);
    return undefined;
  }

  /** Two stray quotes make one well-formed cell of all the rows between them. */
  #checkSwallowed(input: Input, start: number): void {
    if (this.#hasWarned) return;
    const { separator, x, y } = this.layout;
    const [, second] = utf8Of(input.bytes, start, this.scanner.end).split(/\r\n?|\n/, 2);
    const cells = cellsOf(second, separator);
    if (cells.length !== this.scanner.count || !isCoordinate(cells[x]) || !isCoordinate(cells[y])) return;
    this.#hasWarned = true;
    this.plan.warn(
      `line ${input.lineAt(start)}: a quoted cell holds what looks like further rows, which are copied and not transformed`,
    );
  }
}
