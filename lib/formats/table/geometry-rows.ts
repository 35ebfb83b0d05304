// Transforms a table's column of geometry, a row at a time, and copies everything else.
import { CRS } from '../../crs/crs';
import { FactoryError, messageOf } from '../../support/errors';
import { warnIfFar } from '../area-check';
import type { JobPlan } from '../job-plan';
import type { Task } from '../task';
import { type Input, QUOTE } from '../text/input';
import type { Sink } from '../text/sink';
import { BLOCK_BYTES } from '../text/work';
import { UsageError } from '../usage-error';
import type { TableFlags } from './flags';
import { readGeometry } from './geometry-cells';
import { columnName, type GeometryLayout } from './frame';
import { unusedNames } from './new-columns';
import { MISSING } from './numbers';
import { shapeProblem } from './unusual-rows';
import { BLANKS, RowScanner } from './rows';
import { WktRows } from './wkt-rows';
import { utf8Of } from '../../text/bytes';
import { option } from '../../support/option-names';

export class GeometryRows {
  /** The names of the columns that are added. */
  readonly added: string[];
  readonly #scanner: RowScanner;
  readonly #plan: JobPlan;
  readonly #sourceSrid: number | undefined;
  readonly #targetSrid: number;
  /** Undefined unless the column is WKT. */
  readonly #plain: WktRows | undefined;

  constructor(
    readonly layout: GeometryLayout,
    readonly task: Task,
    readonly flags: TableFlags,
    readonly newline: string,
  ) {
    if (flags.dms ?? flags.z ?? flags.noData !== undefined)
      throw new UsageError(
        `${option('dms')}, ${option('z')} and ${option('noData')} do not apply to a column of geometry`,
      );
    const sample = layout.data.flatMap(({ cells }) => {
      try {
        return [readGeometry(cells[layout.geometry])];
      } catch {
        // It is reported in its turn.
        return [];
      }
    });
    const srid = (this.#sourceSrid = sample.find((each) => (each.srid ?? 0) > 0)?.srid);
    const plan = (this.#plan = srid
      ? task.plan.stating(() => CRS.from(srid), 'the SRID of the geometry')
      : task.plan);
    if (plan.needsSource)
      throw new UsageError(`give ${option('from')}: this input does not say what system it is in`);
    warnIfFar(
      plan,
      sample.flatMap((each) => each.place()?.slice(0, 2) ?? []),
      2,
    );
    plan.detail(`taking column ${columnName(layout, layout.geometry)} as the geometry`);
    const code = srid === undefined ? undefined : (plan.target?.code ?? plan.target?.identify());
    this.#targetSrid = Number(/^\w+:(\d+)$/.exec(code ?? '')?.[1] ?? 0);
    this.#scanner = new RowScanner(layout.separator);
    const first = sample.find((each) => each.isText && each.place());
    const ownSrid = task.plan.needsSource ? (srid ?? -1) : NaN;
    const form = {
      newline,
      appends: flags.append ?? false,
      sourceSrid: ownSrid,
      targetSrid: this.#targetSrid,
    };
    this.#plain = first && WktRows.like(first, layout, plan, form);
    this.added = flags.append ? unusedNames(['geometry'], layout.names ?? [], plan.target) : [];
  }

  /** Does a batch of the whole rows from `start` on, and returns where they end. */
  run(input: Input, start: number, sink: Sink): number {
    const { bytes, ended } = input;
    const addRow = (from: number): void => {
      const row = this.#scanner.isBlank(bytes, -1) ? undefined : this.#rewritten(input, from);
      if (row !== undefined) sink.add(row + this.newline);
    };
    if (this.#plain)
      return this.#plain.run(input, start, sink, this.task.failures, (from) => {
        this.#scanner.scan(bytes, from, ended);
        addRow(from);
      });
    const stop = Math.min(bytes.length, start + BLOCK_BYTES);
    for (let next; start < stop && (next = this.#scanner.scan(bytes, start, ended)) >= 0; start = next)
      addRow(start);
    return start;
  }

  #rewritten(input: Input, start: number): string | undefined {
    const [scanner, { failures }] = [this.#scanner, this.task];
    const whole = (): string => utf8Of(input.bytes, start, scanner.end);
    if (scanner.isComment(input.bytes)) return whole();
    try {
      return this.#withCell(input.bytes, start, this.#transformed(input.bytes));
    } catch (error) {
      if (error instanceof FactoryError) throw error;
      failures.add(input.lineAt(start), () => messageOf(error).replace(/^Cannot/, 'cannot'), whole);
      return failures.mode === 'skip' ? undefined : this.#withCell(input.bytes, start, '');
    }
  }

  /** Undefined if the row has no geometry. */
  #transformed(bytes: Uint8Array): string | undefined {
    const { layout } = this;
    const text = this.#scanner.text(bytes, layout.geometry);
    const problem = shapeProblem(this.#scanner, this.#scanner.texts(bytes), layout);
    if (problem !== undefined || text === undefined)
      throw new RangeError(problem ?? `column ${columnName(layout, layout.geometry)} is missing`);
    if (MISSING.test(text) || text === '\\N') return undefined;
    const geometry = readGeometry(text);
    if (this.task.plan.needsSource && geometry.srid !== this.#sourceSrid)
      throw new RangeError(
        `its SRID is ${geometry.srid ?? 'missing'}, and that of the first rows ${this.#sourceSrid}`,
      );
    const result = geometry.transformed(this.#plan, this.#targetSrid);
    this.task.failures.good++;
    return result;
  }

  #withCell(bytes: Uint8Array, start: number, text: string | undefined): string {
    const [scanner, { geometry, header, separator }] = [this.#scanner, this.layout];
    const sign = String.fromCharCode(separator);
    const isPresent = geometry < scanner.count;
    const wasQuoted =
      isPresent && bytes.subarray(scanner.startOf(geometry), scanner.endOf(geometry)).includes(QUOTE);
    const cell = (text && wasQuoted) || (!text && separator === BLANKS) ? `"${text ?? ''}"` : (text ?? '');
    const part = (from: number, to = scanner.end): string => utf8Of(bytes, from, to);
    if (this.flags.append)
      return part(start) + sign.repeat(1 + Math.max(0, (header?.cells.length ?? 0) - scanner.count)) + cell;
    return text === undefined || !isPresent
      ? part(start)
      : part(start, scanner.startOf(geometry)) + cell + part(scanner.endOf(geometry));
  }
}
