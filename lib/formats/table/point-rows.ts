// Transforms the coordinate cells of a table, a batch of rows at a time, and copies everything else.
import type { RowShape, RowStyle } from '../../../types/addon-text';
import { engine } from '../../engine/engine';
import { Unit } from '../../measure/unit';
import type { MathTransform } from '../../transform/abstract-math-transform';
import type { AxisOrder } from '../../crs/definition';
import type { JobPlan } from '../job-plan';
import { explainFailure, type Task } from '../task';
import type { Input } from '../text/input';
import type { Sink } from '../text/sink';
import { UsageError } from '../usage-error';
import type { TableFlags } from './flags';
import { GuessCheck } from './guess-check';
import { columnName, type PointLayout } from './layout';
import { axisNames, unusedNames } from './new-columns';
import { heightColumn, notationOf } from './notation';
import { Kind, OddRows } from './odd-rows';
import { BLANKS } from './rows';
import { utf8Of } from '../../text/bytes';

// The fields of Row in native/formats/table.h.
const Field = { kind: 0, start: 1, end: 2, size: 10 };
const BATCH_ROWS = 4096;
// A hundred-thousandth of a second is 0.3 mm.
const SECOND_DECIMALS = 5;
const LETTERS = new Map([
  ['EAST', 'EW'],
  ['WEST', 'WE'],
  ['NORTH', 'NS'],
  ['SOUTH', 'SN'],
]);

function sexagesimal(
  { target, precision = SECOND_DECIMALS }: JobPlan,
  order: AxisOrder | undefined,
  decimals: number[],
): Pick<RowStyle, 'letters' | 'decimals'> {
  if (target && target.getAxes()[0].unit !== Unit.DEGREE)
    throw new UsageError('--dms needs a target in degrees');
  if (precision > 9)
    throw new UsageError('with --dms, --precision counts the decimals of the seconds, and may be at most 9');
  const directions = target?.getAxes(order).map(({ direction }) => direction) ?? ['EAST', 'NORTH'];
  return {
    letters: directions.map((direction) => LETTERS.get(direction) ?? ''),
    decimals: [precision, precision, decimals[2]],
  };
}

export class PointRows {
  /** The names of the columns that are added. */
  readonly added: string[];
  readonly #transform: MathTransform;
  readonly #odd: OddRows;
  readonly #shape: RowShape;
  readonly #style: RowStyle;
  readonly #rows: Uint32Array;
  readonly #points: Float64Array;
  readonly #results: Float64Array;
  readonly #problems = new Map<number, string>();
  #zeros = 0;

  constructor(
    readonly layout: PointLayout,
    readonly task: Task,
    readonly flags: TableFlags,
    newline: string,
    /** At most this many bytes will come. */
    size: number,
  ) {
    const { plan } = task;
    if (plan.needsSource) throw new UsageError('give --from: this input does not say what system it is in');
    const { header, separator, x, y } = layout;
    const notation = notationOf(layout, flags);
    const z = heightColumn(layout, flags, plan);
    new GuessCheck(layout, notation, flags, plan).run(z);
    const order = layout.directed ? 'xy' : plan.axisOrder;
    const { transform, decimals } = plan.make(z !== undefined, order);
    const [from, to] = [transform.getSourceDimensions(), transform.getTargetDimensions()];
    if (from === 3 && z === undefined)
      throw new UsageError(
        'the source has three dimensions, and no third column was found. Name or number it with --z.',
      );
    const columns = z === undefined ? [x, y] : [x, y, z];
    plan.detail(
      `taking ${columns.map((column, d) => `column ${columnName(layout, column)} as ${'xyz'[d]}`).join(', ')}`,
    );

    // A height that the transform drops still means something; a geocentric Z does not.
    const keepsThird = to < from && plan.source !== undefined && plan.source.kind !== 'geocentric';
    const replaced = [0, 1, 2].slice(0, flags.append ? 0 : keepsThird ? to : from);
    const added = [0, 1, 2].slice(flags.append ? 0 : from, to);
    const names = flags.append ? axisNames(plan.target, order).slice(0, to) : added.map(() => 'z');
    this.added = flags.append ? unusedNames(names, header?.cells ?? [], plan.target) : names;
    this.#transform = transform;
    this.#odd = new OddRows(layout, columns, notation, flags, plan, order);
    const { mark } = notation;
    const width = header?.cells.length;
    const limit = this.#odd.letterColumns.length > 0 ? -1 : plan.longitudeLimit;
    const shapeWidth = separator === BLANKS ? undefined : width;
    this.#shape = {
      separator,
      mark,
      dimension: from,
      columns,
      width: shapeWidth ?? 2 ** 31,
      limits: [limit, limit, Infinity],
      noData: flags.noData ?? NaN,
    };
    this.#style = {
      separator,
      mark,
      newline,
      dimension: to,
      replaced: replaced.sort((a, b) => columns[a] - columns[b]),
      added,
      width: shapeWidth ?? 0,
      ...(flags.dms ? sexagesimal(plan, order, decimals) : { letters: [], decimals }),
    };
    const count = Math.min(BATCH_ROWS, 1 + (size >> 1));
    this.#rows = new Uint32Array(count * Field.size);
    this.#points = new Float64Array(count * from);
    this.#results = new Float64Array(count * to);
  }

  /** Does a batch of the whole rows from `start` on, and returns where they end. */
  run(input: Input, start: number, sink: Sink): number {
    const { count, next, odd, zeros } = engine.scanRows(
      input.bytes,
      start,
      input.ended,
      this.#shape,
      this.#rows,
      this.#points,
    );
    const rows = this.#rows.subarray(0, count * Field.size);
    this.#zeros += zeros;
    this.task.failures.good += count - odd;
    if (odd > 0) this.#readOdd(input, rows);
    this.#transform.transformAll(this.#points.subarray(0, count * this.#shape.dimension), {
      out: this.#results,
      onFailure: 'nan',
    });
    sink.reserve(next - start);
    const write = (first: number): number =>
      sink.fill(first, (from, out, length) =>
        engine.writeRows(input.bytes, this.#style, rows, from, this.#results, out, length),
      );
    for (let row = 0; (row = write(row)) < count;) this.#fail(input, row);
    return next;
  }

  finish(): void {
    const { failures, plan } = this.task;
    if (this.#zeros > 1 && this.#zeros < failures.good)
      plan.note(
        `${this.#zeros} rows are at 0, 0 and were transformed; if that stands for no data, add --no-data 0`,
      );
  }

  #pointOf(row: number): Float64Array {
    const { dimension } = this.#shape;
    return this.#points.subarray(row * dimension, (row + 1) * dimension);
  }

  #readOdd(input: Input, rows: Uint32Array): void {
    const { width } = this.#shape;
    this.#problems.clear();
    for (let at = 0, row = 0; at < rows.length; at += Field.size, row++) {
      if (rows[at + Field.kind] !== Kind.odd) continue;
      const point = this.#pointOf(row);
      const verdict = this.#odd.read(input, rows[at + Field.start], point);
      const isBad = typeof verdict === 'string';
      if (isBad) this.#problems.set(row, verdict);
      rows[at + Field.kind] = isBad ? Kind.point : verdict;
      if (rows[at + Field.kind] === Kind.point) this.task.failures.good++;
      if (verdict !== Kind.point) point.fill(NaN);
      // New cells go right under their names, and not after empty ones that the header lacks.
      const { scanner } = this.#odd;
      if (!isBad && this.#style.added.length > 0 && scanner.count > width)
        rows[at + Field.end] = scanner.endOf(width - 1);
    }
  }

  #fail(input: Input, row: number): void {
    const { failures } = this.task;
    const fields = this.#rows.subarray(row * Field.size);
    const point = Array.from(this.#pointOf(row));
    const problem = point.every(Number.isNaN) ? this.#problems.get(row) : undefined;
    failures.good--;
    failures.add(
      input.lineAt(fields[Field.start]),
      () => problem ?? explainFailure(this.#transform, point),
      () => utf8Of(input.bytes, fields[Field.start], fields[Field.end]),
    );
    fields[Field.kind] = failures.mode === 'skip' ? Kind.dropped : Kind.blanked;
  }
}
