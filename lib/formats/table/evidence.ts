// Weighs a reading of a table. Its doubt is a sum of points: for what it assumes, for what the header and the
// numbers say against it, and for where its points land. guess-check.ts says what follows from the sums.
import { AreaCheck, type Fit, type Points, Reach } from '../area-check';
import type { JobPlan } from '../job-plan';
import { isPlace } from '../places';
import type { TableFlags } from './flags';
import { type HeaderUnit, unitNamed } from './header-units';
import type { PointLayout } from './frame';
import { COMMA, WHOLE } from './numbers';
import { type Change, isUnnamed, pointsOf, type Reading } from './readings';

export interface Weighed {
  reading: Reading;
  points: Points;
  fit: Fit;
  doubt: number;
  /** What speaks against it. Where its points land comes last. */
  objections: string[];
}

type Objection = [points: number, reason: string];

// How rare each mistake is, where nothing points to it.
const RARITY: Record<Change, number> = {
  none: 0,
  unit: 1.5,
  system: 1.5,
  namedColumns: 2,
  laterColumns: 2,
  decimalMark: 2,
  decimalCommas: 2,
  signs: 2.5,
};
const THOUSANDS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

function doubtOfPlace({ distance, margin }: Fit): number {
  if (distance <= Reach.inside) return 0;
  if (distance <= margin) return 1;
  if (distance <= Math.max(Reach.near, margin)) return 2;
  return distance <= Reach.far ? 5 : 8;
}

export class Evidence {
  /** The unit that the header gives the columns of the guess, if it is of the system's kind. */
  readonly #statedUnit: HeaderUnit | undefined;

  constructor(
    readonly guess: Reading,
    readonly layout: PointLayout,
    readonly flags: TableFlags,
    readonly plan: JobPlan,
    readonly areas: AreaCheck,
  ) {
    const unit = unitNamed([layout.names?.[guess.east], layout.names?.[guess.north]]);
    this.#statedUnit = unit?.kind === guess.system.getAxes()[0].unit.kind ? unit : undefined;
  }

  weigh(reading: Reading): Weighed {
    const { system } = reading;
    const points = pointsOf(reading, this.layout, this.flags, this.plan.longitudeLimit);
    const areas = system === this.guess.system ? this.areas : new AreaCheck(system, system);
    const fit = areas.fitOf(points);
    const unitProblem = this.unitProblem(reading);
    const objections: Objection[] = unitProblem ? [[4, unitProblem]] : [];
    objections.push(...this.#ofCells(reading, points));
    if (doubtOfPlace(fit) > 0) {
      const where = fit.places.some(isPlace)
        ? `lie ${fit.distance > fit.margin ? 'far ' : ''}outside the area of use of ${fit.area?.name}`
        : 'are impossible';
      objections.push([doubtOfPlace(fit), `the points ${where}`]);
    }
    const doubt = objections.reduce((sum, [each]) => sum + each, this.#rarityOf(reading));
    return { reading, points, fit, doubt, objections: objections.map(([, reason]) => reason) };
  }

  #rarityOf({ change, isSwapped, unit, system }: Reading): number {
    if (unit && unit === this.#statedUnit) return 0;
    // People who name east and north mostly know their system too, though its twin in another unit still catches them.
    const isTwin = !system.getAxes()[0].unit.equals(this.guess.system.getAxes()[0].unit);
    const care = this.layout.directed && (change === 'unit' || (change === 'system' && !isTwin)) ? 1 : 0;
    return (
      RARITY[change] +
      care +
      (unit?.isCommon === false ? 2 : 0) +
      (isSwapped ? this.#rarityOfSwap(change, system) : 0)
    );
  }

  #rarityOfSwap(change: Change, system: Reading['system']): number {
    const { layout, flags, plan } = this;
    const hasOtherColumns = change === 'laterColumns' || change === 'decimalCommas';
    if (!hasOtherColumns && layout.isOrderInDoubt) return 0;
    if (!hasOtherColumns && (layout.directed || plan.axisOrder !== undefined)) return 3;
    if (this.areas.isWorldwide) return 2;
    // Where the system's first axis points north or south, as in Poland and Japan, people call that axis X.
    const isNorthFirst = /NORTH|SOUTH/.test(system.getAxes('authority')[0].direction);
    return isNorthFirst || (isUnnamed(layout, flags) && !layout.isTyped) ? 0 : 1.5;
  }

  unitProblem({ unit, system, change }: Reading): string | undefined {
    const stated = this.#statedUnit;
    const factor = unit?.factor ?? system.getAxes()[0].unit.factor;
    if (!stated || change === 'namedColumns' || Math.abs(stated.factor / factor - 1) < 1e-3) return undefined;
    return `the header says ${stated.name}, which is not the unit of ${system.name}`;
  }

  #ofCells(reading: Reading, points: Points): Objection[] {
    const { data } = this.layout;
    const { east, north, change, system } = reading;
    const hasOwnColumns = change !== 'laterColumns' && change !== 'decimalCommas';
    const objections = hasOwnColumns && isUnnamed(this.layout, this.flags) ? this.#ofNumbering(reading) : [];
    if (system.kind !== 'projected') return objections;
    if (this.areas.looksAngular(points))
      objections.push([4, `the numbers are too small for lengths in ${system.name}`]);
    if (
      change !== 'decimalMark' &&
      data.every(({ cells }) => THOUSANDS.test(cells[east]) && THOUSANDS.test(cells[north]))
    )
      objections.push([3, 'the marks in the numbers seem to group thousands']);
    // Few sites lie so close to an axis of the map, and many ids, heights and stray decimals are so small.
    const isLopsided = (point: number[]): boolean => {
      const [small, large] = point.map(Math.abs).sort((a, b) => a - b);
      return small < Math.min(large / 40, 10000);
    };
    if (points.every(isLopsided))
      objections.push([2, 'one of the two numbers is far smaller than the other']);
    return objections;
  }

  /** What shows the first columns to be something other than coordinates. */
  #ofNumbering({ east, north }: Reading): Objection[] {
    const rows = this.layout.data.map(({ cells }) => cells.slice(Math.min(east, north)));
    if (!rows.every(([first]) => /^\d+$/.test(first))) return [];
    const isAllWhole = rows.every(
      (cells) => cells.length >= 4 && cells.slice(0, 4).every((cell) => WHOLE.test(cell)),
    );
    const numbers = rows.map(([first]) => Number(first));
    const steps = rows.filter(
      (cells, i) => i > 0 && numbers[i] === numbers[i - 1] + 1 && cells[1] !== rows[i - 1][1],
    );
    const hasFractions = rows.some((cells) => !WHOLE.test(cells[1]));
    const countsFromOne =
      rows.length >= 3 && hasFractions && numbers[0] <= 1 && steps.length >= 0.8 * (rows.length - 1);
    const isDwarfed = rows.every((cells) =>
      cells.slice(1, 3).every((cell) => Math.abs(parseFloat(cell)) > 10 * Math.max(...numbers)),
    );
    if (rows[0].length > 2 && (hasFractions || (isDwarfed && this.guess.system.kind === 'projected')))
      return [[countsFromOne ? 4 : 2, 'the first looks like the number of a point']];
    return isAllWhole && this.layout.separator === COMMA ? [[2, 'no number has a fraction']] : [];
  }
}
