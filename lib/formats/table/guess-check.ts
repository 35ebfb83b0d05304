// Looks for signs that a table was read the wrong way. A guess of ours then stops; the user's choice gets a warning.
import { AreaCheck, type Sample } from '../area-check';
import type { JobPlan } from '../job-plan';
import { UsageError } from '../usage-error';
import { isNumbered, pairsIn } from './columns';
import type { TableFlags } from './flags';
import { isGeometry } from './geometry-cells';
import { namesMinutes } from './header-words';
import { columnName, type PointLayout } from './layout';
import { COMMA, type Notation, POINT, readCell } from './numbers';
import { BLANKS } from './rows';
import { option } from '../../support/option-names';

interface Reading {
  east: number;
  north: number;
  notation: Notation;
}

const WHOLE = /^-?\d+$/;
const MAX_COLUMNS = 32;

function hasMoreWordsThanCells(
  { separator, header, data, x, y }: PointLayout,
  z: number | undefined,
): boolean {
  if (separator !== BLANKS || !header || data.length === 0) return false;
  // Coordinates that come first are where they seem, whatever follows.
  const comeFirst = Math.max(x, y, z ?? 0) < (z === undefined ? 2 : 3);
  return !comeFirst && data.every(({ cells }) => cells.length < header.cells.length);
}

/** Whether each row starts with two angles whose parts stand in columns of their own. */
function looksSexagesimal({ header, data, x, y }: PointLayout): boolean {
  if (header) return [x, y].some((column) => namesMinutes(header.cells.at(column + 1)));
  const sixty = '[0-5]?\\d';
  const letter = '(?: [NSEWO])?';
  const seconds = `-?\\d{1,3} ${sixty} ${sixty}(?:[.,]\\d*)?${letter}`;
  const minutes = `-?\\d{1,3} (?:${sixty}[.,]\\d+|0\\d)${letter}`;
  const pattern = new RegExp(`^(?:${seconds} ${seconds}|${minutes} ${minutes})(?: |$)`, 'i');
  return data.length > 0 && data.every(({ cells }) => pattern.test(cells.join(' ')));
}

export class GuessCheck {
  readonly #guess: Reading;

  constructor(
    readonly layout: PointLayout,
    notation: Notation,
    readonly flags: TableFlags,
    readonly plan: JobPlan,
  ) {
    const { x, y, directed } = layout;
    const isNorthFirst =
      !directed && plan.source?.getAxes(plan.axisOrder)[0].direction !== plan.source?.getAxes()[0].direction;
    this.#guess = isNorthFirst ? { east: y, north: x, notation } : { east: x, north: y, notation };
  }

  run(z: number | undefined): void {
    const { layout, flags, plan } = this;
    if (!isNumbered(flags.x) && hasMoreWordsThanCells(layout, z))
      throw new UsageError(
        'the header has more words than the rows have cells, so its names do not tell the columns. Number them with -x and -y.',
      );
    if (plan.source?.kind === 'geographic' && flags.x === undefined && looksSexagesimal(layout))
      throw new UsageError(
        `these may be degrees, minutes and seconds in columns of their own. Write each angle as one cell, such as 9:15:00 or 9°15'00", or insist with ${this.#flagsFor(this.#guess)}.`,
      );
    const geometry = layout.data.at(0)?.cells.findIndex(isGeometry) ?? -1;
    if (geometry >= 0)
      plan.warn(
        `the geometry in column ${columnName(layout, geometry)} stays as it is; a run with ${option('geometry')} transforms it`,
      );
    const area = AreaCheck.of(plan);
    if (area) this.#holdAgainst(area);
  }

  #holdAgainst(area: AreaCheck): void {
    const { layout, flags } = this;
    const sample = this.#pointsOf(this.#guess);
    if (sample.length === 0) return;
    const missed = area.missedBy(sample);
    const isTiny = area.looksAngular(sample);
    const isNumbering = this.#startsWithNumbering(sample);
    const readings = [
      ...(missed || isTiny ? [...this.#otherNotation(), ...this.#namedPairs()] : []),
      ...(isNumbering ? this.#neighbours().slice(0, 2) : []),
      ...(missed
        ? [{ ...this.#guess, east: this.#guess.north, north: this.#guess.east }, ...this.#neighbours()]
        : []),
    ];
    const better = readings.filter((reading) => {
      const points = this.#pointsOf(reading);
      return points.length >= 0.9 * sample.length && !area.looksAngular(points) && area.fits(points);
    });
    if (better.length === 0) return area.warn(sample);

    const [best] = better;
    const mirrored = better.find(({ east, north }) => east === best.north && north === best.east);
    const remedy = [best, mirrored].flatMap((reading) => (reading ? this.#remedy(reading) : [])).join(' or ');
    const isNotation = best.notation !== this.#guess.notation;
    if (flags.x !== undefined && !isNotation)
      return area.warn(sample, missed, `they would fit with ${remedy}`);
    const taken = `with columns ${columnName(layout, this.#guess.east)} and ${columnName(layout, this.#guess.north)} as x and y`;
    let problem = `${taken}, the first looks like the number of a point`;
    if (isTiny) problem = `${taken}, the numbers are too small for lengths in ${area.source.name}`;
    if (missed) problem = `${taken}, the points lie far outside the area of use of ${missed.name}`;
    const isSwap = best.east === this.#guess.north && best.north === this.#guess.east;
    const insist = isNotation
      ? this.#remedy({ ...best, notation: this.#guess.notation }, true)
      : this.#flagsFor(this.#guess);
    throw new UsageError(
      `${problem}. They fit ${isSwap ? 'when swapped, ' : ''}with ${remedy}. Add that, or insist with ${insist}.`,
    );
  }

  #pointsOf({ east, north, notation }: Reading): Sample {
    const read = (text: string | undefined): number => readCell(text ?? '', notation)?.degrees ?? NaN;
    const { noData } = this.flags;
    const limit = this.plan.longitudeLimit;
    return this.layout.data
      .map(({ cells }) => [read(cells[east]), read(cells[north])])
      .filter(
        ([x, y]) => Number.isFinite(x + y) && !(x === y && (x === 0 || x === noData || Math.abs(x) > limit)),
      );
  }

  /** Where the marks could as well group thousands. */
  #otherNotation(): Reading[] {
    const { notation } = this.#guess;
    const other = { ...notation, mark: notation.mark === POINT ? COMMA : POINT, groups: true };
    return this.flags.decimal === undefined ? [{ ...this.#guess, notation: other }] : [];
  }

  #namedPairs(): Reading[] {
    const pairs = pairsIn(this.layout.header?.cells ?? []).map(({ xs, ys }) => ({
      ...this.#guess,
      east: xs[0],
      north: ys[0],
    }));
    return pairs.filter(({ east }) => east !== this.#guess.east && east !== this.#guess.north);
  }

  /** Whether the names of the header, if any, do not settle which cell is which. */
  #isUnnamed(): boolean {
    const { header, data } = this.layout;
    return (
      !header || this.flags.x !== undefined || data.every(({ cells }) => cells.length > header.cells.length)
    );
  }

  /** Each two columns side by side, either way round, from the second of the guess on. */
  #neighbours(): Reading[] {
    const { data, x, y } = this.layout;
    if (!this.#isUnnamed()) return [];
    // A height may pass for a longitude, so a column of degrees is given up only if it could be a count.
    const keepsFirst =
      this.plan.source?.kind === 'geographic' &&
      !data.every(({ cells }) => WHOLE.test(cells[Math.min(x, y)]));
    const columns = data[0].cells
      .slice(0, MAX_COLUMNS)
      .map((_, i) => i)
      .slice(Math.max(x, y) + (keepsFirst ? 1 : 0), -1);
    return columns.flatMap((i) => [
      { ...this.#guess, east: i, north: i + 1 },
      { ...this.#guess, east: i + 1, north: i },
    ]);
  }

  /** Whether the first column counts the rows, or holds whole numbers far smaller than the lengths beside it. */
  #startsWithNumbering(sample: Sample): boolean {
    const { data, x, y } = this.layout;
    const first = Math.min(x, y);
    const second = Math.max(x, y);
    if (!this.#isUnnamed() || !data.every(({ cells }) => /^\d+$/.test(cells[first]))) return false;
    const numbers = data.map(({ cells }) => Number(cells[first]));
    const steps = data.filter(
      ({ cells }, i) =>
        i > 0 && numbers[i] === numbers[i - 1] + 1 && cells[second] !== data[i - 1].cells[second],
    );
    const hasFractions = data.some(({ cells }) => !WHOLE.test(cells[second]));
    if (sample.length >= 3 && hasFractions && steps.length >= 0.8 * (data.length - 1)) return true;
    const beside = this.#pointsOf({ ...this.#guess, east: second, north: second + 1 })
      .flat()
      .map(Math.abs);
    return (
      this.plan.source?.kind === 'projected' &&
      beside.length > 0 &&
      Math.min(...beside) > 10 * Math.max(...numbers)
    );
  }

  #flagsFor({ east, north }: Reading): string {
    const { header } = this.layout;
    const isNamed = (column: number): boolean =>
      /^\p{L}[\p{L}\d_]*$/u.test(header?.cells[column] ?? '') &&
      header?.cells.indexOf(header.cells[column]) === column;
    const [x, y] =
      header && !this.#isUnnamed() && [east, north].every(isNamed)
        ? [header.cells[east], header.cells[north]]
        : [east + 1, north + 1];
    return `-x ${x} -y ${y}`;
  }

  #remedy(reading: Reading, isNotation = reading.notation !== this.#guess.notation): string {
    return isNotation
      ? option('decimal', reading.notation.mark === COMMA ? 'comma' : 'point')
      : this.#flagsFor(reading);
  }
}
