// Tables with MGRS references. A reference is one cell and a point is two, so the results go in new columns and the old ones stay.
import { RowKind } from '../../engine/layouts';
import { show } from '../../support/arguments';
import { ParseError, TransformError } from '../../support/errors';
import { option } from '../../support/option-names';
import { utf8Of } from '../../text/bytes';
import type { MgrsPlan } from '../job-plan';
import type { Task } from '../task';
import type { Input } from '../text/input';
import type { Sink } from '../text/sink';
import { BLOCK_BYTES } from '../text/work';
import { UsageError } from '../usage-error';
import { flagged, isNumbered } from './columns';
import type { TableFlags } from './flags';
import { columnName, type Frame, frameOf, type PointLayout } from './frame';
import { axisNames, unusedNames } from './new-columns';
import { COMMA, MISSING } from './numbers';
import { chooseReading } from './point-columns';
import { BLANKS, RowScanner, SEMICOLON } from './rows';
import { type Row, Sample } from './sample';
import { shapeProblem, UnusualRows } from './unusual-rows';

export type ReferenceLayout = Frame & { reference: number };

// With no zone it must have digits, or any word of three letters would pass.
const LIKE_A_REFERENCE = /^(\d\d? ?[C-X] ?[A-Z]{2}[\d ]{0,30}|[ABYZ] ?[A-Z]{2}[\d ]{2,30})$/i;

/** Finds the column by its flag, or else by what it holds. */
export function findReferences(input: Input, flags: TableFlags, flag: string | undefined): ReferenceLayout {
  for (const sample of Sample.all(input, flags)) {
    const { top } = sample;
    const named =
      flag === undefined || isNumbered(flag)
        ? undefined
        : top.map(({ cells }) => flagged(cells, flag)).find((at) => at >= 0);
    const wanted = flag === undefined ? undefined : isNumbered(flag) ? flagged([], flag) : (named ?? -1);
    const columnsIn = (cells: string[]): number[] =>
      cells.flatMap((cell, i) => (LIKE_A_REFERENCE.test(cell) && (wanted ?? i) === i ? i : []));
    const first = top.findIndex(({ cells }) => columnsIn(cells).length > 0);
    if (first < 0) continue;
    const [reference, ...others] = columnsIn(top[first].cells);
    if (others.length > 0)
      throw new UsageError(
        `columns ${reference + 1} and ${others[0] + 1} both hold MGRS references. Choose with --mgrs.`,
      );
    const isAsWide = ({ cells, comment }: Row): boolean =>
      !comment && cells.length === top[first].cells.length;
    // Any other row of that width is data, with a reference that is missing or bad.
    const header = top
      .slice(0, first)
      .findLastIndex(
        (row) => isAsWide(row) && /^\p{L}/u.test(row.cells[reference]) && !MISSING.test(row.cells[reference]),
      );
    return { ...frameOf(sample, header + 1 || top.findIndex(isAsWide), header >= 0), reference };
  }
  throw new UsageError(
    `no column ${flag === undefined ? '' : `${show(flag)} `}of MGRS references, such as 31UDQ4825111943, was found in the first rows`,
  );
}

/** The new cells of the row that starts here: undefined for one with no point, or what is wrong with it. */
type CellMaker = (input: Input, start: number, scanner: RowScanner) => string[] | string | undefined;

function pointMaker(
  layout: ReferenceLayout,
  { plan }: Task,
  flags: TableFlags,
  { read }: MgrsPlan,
): CellMaker {
  const { transform, decimals } = plan.make(false, 'xy');
  const hasCommas =
    layout.separator !== COMMA &&
    /^(comma|,)$/.test(flags.decimal ?? (layout.separator === SEMICOLON ? ',' : '.'));
  plan.detail(`taking column ${columnName(layout, layout.reference)} as the MGRS reference`);
  return ({ bytes }, _, scanner) => {
    const text = scanner.text(bytes, layout.reference);
    const problem = shapeProblem(scanner, scanner.texts(bytes), layout);
    if (problem !== undefined || text === undefined)
      return problem ?? `column ${columnName(layout, layout.reference)} is missing`;
    if (MISSING.test(text)) return undefined;
    return transform
      .transform(read(text))
      .map((value, d) => value.toFixed(decimals[d]).replace('.', hasCommas ? ',' : '.'));
  };
}

function referenceMaker(
  layout: PointLayout,
  { plan }: Task,
  flags: TableFlags,
  { write }: MgrsPlan,
): CellMaker {
  const { columns, notation, order, job, from } = chooseReading(layout, flags, plan);
  const reader = new UnusualRows(layout, columns, notation, flags, plan, order);
  const point = new Float64Array(from);
  return (input, start) => {
    const verdict = reader.read(input, start, point);
    if (typeof verdict === 'string') return verdict;
    return verdict === RowKind.point ? [write(job.transform.transform([...point]).slice(0, 2))] : undefined;
  };
}

export class MgrsRows {
  /** The names of the columns that are added. */
  readonly added: string[];
  readonly #scanner: RowScanner;
  readonly #cellsOf: CellMaker;

  constructor(
    readonly layout: ReferenceLayout | PointLayout,
    readonly task: Task,
    flags: TableFlags,
    readonly newline: string,
    mgrs: MgrsPlan,
  ) {
    if (flags.dms) throw new UsageError(`${option('dms')} does not apply to MGRS`);
    const { target } = task.plan;
    const reads = 'reference' in layout;
    const names = reads ? axisNames(target?.getHorizontalCRS(), 'xy') : ['mgrs'];
    this.added = unusedNames(names, layout.names ?? [], reads ? target : undefined);
    this.#cellsOf = reads ? pointMaker(layout, task, flags, mgrs) : referenceMaker(layout, task, flags, mgrs);
    this.#scanner = new RowScanner(layout.separator);
  }

  /** Does a batch of the whole rows from `start` on, and returns where they end. */
  run(input: Input, start: number, sink: Sink): number {
    const { bytes, ended } = input;
    const stop = Math.min(bytes.length, start + BLOCK_BYTES);
    for (let next; start < stop && (next = this.#scanner.scan(bytes, start, ended)) >= 0; start = next) {
      const row = this.#scanner.isBlank(bytes, -1) ? undefined : this.#rewritten(input, start);
      if (row !== undefined) sink.add(row + this.newline);
    }
    return start;
  }

  #rewritten(input: Input, start: number): string | undefined {
    const [scanner, { failures }, { separator, header }] = [this.#scanner, this.task, this.layout];
    const whole = utf8Of(input.bytes, start, scanner.end);
    if (scanner.isComment(input.bytes)) return whole;
    const outcome = this.#attempt(input, start);
    if (typeof outcome === 'string') {
      failures.add(
        input.lineAt(start),
        () => outcome,
        () => whole,
      );
      if (failures.mode === 'skip') return undefined;
    }
    if (Array.isArray(outcome)) failures.good++;
    const cells = Array.isArray(outcome) ? outcome : this.added.map(() => (separator === BLANKS ? '""' : ''));
    const lacking = new Array<string>(Math.max(0, (header?.cells.length ?? 0) - scanner.count)).fill('');
    return [whole, ...lacking, ...cells].join(String.fromCharCode(separator));
  }

  #attempt(input: Input, start: number): ReturnType<CellMaker> {
    try {
      return this.#cellsOf(input, start, this.#scanner);
    } catch (error) {
      if (error instanceof ParseError || error instanceof TransformError || error instanceof RangeError)
        return error.message;
      throw error;
    }
  }
}
