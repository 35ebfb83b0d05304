// Transforms the coordinate cells of a table, a batch of rows at a time, and copies everything else.
import type { RowShape, RowStyle } from '../../../types/addon-text';
import { engine } from '../../engine/engine';
import { MAX_CELLS, Row, RowKind } from '../../engine/layouts';
import type { MathTransform } from '../../transform/abstract-math-transform';
import type { AxisOrder } from '../../crs/definition';
import { sayWherePointsLand } from '../places';
import { explainFailure, type Task } from '../task';
import type { Input } from '../text/input';
import type { Sink } from '../text/sink';
import type { TableFlags } from './flags';
import type { PointLayout } from './frame';
import { chooseReading, chooseWriting } from './point-columns';
import { UnusualRows } from './unusual-rows';
import { BLANKS } from './rows';
import { utf8Of } from '../../text/bytes';
import { option } from '../../support/option-names';

const BATCH_ROWS = 4096;

export class PointRows {
  /** The names of the columns that are added. */
  readonly added: string[];
  readonly #transform: MathTransform;
  readonly #unusual: UnusualRows;
  readonly #shape: RowShape;
  readonly #style: RowStyle;
  readonly #rows: Uint32Array;
  readonly #points: Float64Array;
  readonly #results: Float64Array;
  readonly #problems = new Map<number, string>();
  readonly #order: AxisOrder | undefined;
  #zeros = 0;
  #isFirstBatch = true;

  constructor(
    readonly layout: PointLayout,
    readonly task: Task,
    readonly flags: TableFlags,
    newline: string,
    /** At most this many bytes will come. */
    size: number,
  ) {
    const { plan } = task;
    const reading = chooseReading(layout, flags, plan);
    const writing = chooseWriting(reading, layout, flags, plan);
    const { columns, notation, order, job, from, to } = reading;
    this.added = writing.names;
    this.#order = order;
    this.#transform = job.transform;
    this.#unusual = new UnusualRows(layout, columns, notation, flags, plan, order);

    const { separator, header, names, pairColumn } = layout;
    const { mark } = notation;
    const width = separator === BLANKS || !header ? undefined : names?.length;
    // No number is within a limit of -1, so every row with hemispheres in a column is read in TypeScript.
    const limit = this.#unusual.letterColumns.length > 0 ? -1 : plan.longitudeLimit;
    this.#shape = {
      separator,
      mark,
      dimension: from,
      columns,
      width: width ?? MAX_CELLS,
      limits: [limit, limit, Infinity],
      noData: flags.noData ?? NaN,
      letters: this.#unusual.angles?.slice(0, 2).map((axis) => (axis === 'longitude' ? 'EW' : 'NS')) ?? [],
      pairColumn: pairColumn ?? MAX_CELLS,
      ...this.#unusual.shifted.usual,
    };
    this.#style = { separator, mark, newline, dimension: to, width: width ?? 0, ...writing.style };

    const count = Math.min(BATCH_ROWS, 1 + (size >> 1));
    this.#rows = new Uint32Array(count * Row.size);
    this.#points = new Float64Array(count * from);
    this.#results = new Float64Array(count * to);
  }

  /** Does a batch of the whole rows from `start` on, and returns where they end. */
  run(input: Input, start: number, sink: Sink): number {
    const { count, next, unusual, zeros } = engine.scanRows(
      input.bytes,
      start,
      input.ended,
      this.#shape,
      this.#rows,
      this.#points,
    );
    const rows = this.#rows.subarray(0, count * Row.size);
    this.#zeros += zeros;
    this.task.failures.good += count - unusual;
    if (unusual > 0) this.#readUnusual(input, rows);
    const points = this.#points.subarray(0, count * this.#shape.dimension);
    if (this.#isFirstBatch) sayWherePointsLand(this.task.plan, points, this.#shape.dimension, this.#order);
    this.#isFirstBatch &&= count === 0;
    this.#transform.transformAll(points, { out: this.#results, onFailure: 'nan' });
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
        `${this.#zeros} rows are at 0, 0 and were transformed; if that stands for no data, add ${option('noData', 0)}`,
      );
  }

  #pointOf(row: number): Float64Array {
    const { dimension } = this.#shape;
    return this.#points.subarray(row * dimension, (row + 1) * dimension);
  }

  #readUnusual(input: Input, rows: Uint32Array): void {
    const width = this.#shape.width - (this.layout.pairColumn === undefined ? 0 : 1);
    this.#problems.clear();
    for (let at = 0, row = 0; at < rows.length; at += Row.size, row++) {
      if (rows[at + Row.kind] !== RowKind.unusual) continue;
      const point = this.#pointOf(row);
      const verdict = this.#unusual.read(input, rows[at + Row.start], point);
      const isBad = typeof verdict === 'string';
      if (isBad) this.#problems.set(row, verdict);
      rows[at + Row.kind] = isBad ? RowKind.point : verdict;
      if (rows[at + Row.kind] === RowKind.point) this.task.failures.good++;
      if (verdict !== RowKind.point) point.fill(NaN);
      // New cells go right under their names, and not after empty ones that the header lacks.
      const { scanner } = this.#unusual;
      if (!isBad && this.#style.added.length > 0 && scanner.count > width)
        rows[at + Row.end] = scanner.endOf(width - 1);
    }
  }

  #fail(input: Input, row: number): void {
    const { failures } = this.task;
    const fields = this.#rows.subarray(row * Row.size);
    const point = Array.from(this.#pointOf(row));
    const problem = point.every(Number.isNaN) ? this.#problems.get(row) : undefined;
    failures.good--;
    failures.add(
      input.lineAt(fields[Row.start]),
      () => problem ?? explainFailure(this.#transform, point),
      () => utf8Of(input.bytes, fields[Row.start], fields[Row.end]),
    );
    fields[Row.kind] = failures.mode === 'skip' ? RowKind.dropped : RowKind.blanked;
  }
}
