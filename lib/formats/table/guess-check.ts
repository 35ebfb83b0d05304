// Looks for signs that a table was read the wrong way. A guess that the file contradicts stops the run, if another
// reading makes sense of it. A guess that is only in doubt goes on with a warning, and so does the user's own choice.
import { option } from '../../support/option-names';
import { AreaCheck, Reach } from '../area-check';
import type { JobPlan } from '../job-plan';
import { describePlaces, isPlace } from '../places';
import { UsageError } from '../usage-error';
import { isNumbered } from './columns';
import { Evidence, type Weighed } from './evidence';
import type { TableFlags } from './flags';
import { isGeometry } from './geometry-cells';
import { namesMinutes } from './header-words';
import { columnName, type PointLayout } from './frame';
import { COMMA, type Notation } from './numbers';
import { isUnnamed, type Reading, remoteReadings, usualReadings } from './readings';
import { BLANKS } from './rows';

// In the points of evidence.ts: the doubt at which a guess is contradicted, and the lead that another reading then needs.
const CONTRADICTED = 4;
const CLEAR_LEAD = 2;
const MAX_REMEDIES = 3;

function hasMoreWordsThanCells(
  { separator, names, data, x, y }: PointLayout,
  z: number | undefined,
): boolean {
  if (separator !== BLANKS || !names || data.length === 0) return false;
  // Coordinates that come first are where they seem, whatever follows.
  const comeFirst = Math.max(x, y, z ?? 0) < (z === undefined ? 2 : 3);
  return !comeFirst && data.every(({ cells }) => cells.length < names.length);
}

/** Whether each row starts with two angles whose parts stand in columns of their own. */
function looksSexagesimal({ names, data, x, y }: PointLayout): boolean {
  if (names) return [x, y].some((column) => namesMinutes(names.at(column + 1)));
  const sixty = '[0-5]?\\d';
  const letter = '(?: [NSEWO])?';
  const seconds = `-?\\d{1,3} ${sixty} ${sixty}(?:[.,]\\d*)?${letter}`;
  const minutes = `-?\\d{1,3} (?:${sixty}[.,]\\d+|0\\d)${letter}`;
  const pattern = new RegExp(`^(?:${seconds} ${seconds}|${minutes} ${minutes})(?: |$)`, 'i');
  return data.length > 0 && data.every(({ cells }) => pattern.test(cells.join(' ')));
}

export class GuessCheck {
  readonly #east: number;
  readonly #north: number;

  constructor(
    readonly layout: PointLayout,
    readonly notation: Notation,
    readonly flags: TableFlags,
    readonly plan: JobPlan,
  ) {
    const { x, y, directed } = layout;
    const isNorthFirst =
      !directed && plan.source?.getAxes(plan.axisOrder)[0].direction !== plan.source?.getAxes()[0].direction;
    this.#east = isNorthFirst ? y : x;
    this.#north = isNorthFirst ? x : y;
  }

  run(z: number | undefined): void {
    const { layout, flags, plan } = this;
    if (!isNumbered(flags.x) && hasMoreWordsThanCells(layout, z))
      throw new UsageError(
        'the header has more words than the rows have cells, so its names do not tell the columns. Number them with -x and -y.',
      );
    if (plan.source?.kind === 'geographic' && flags.x === undefined && looksSexagesimal(layout))
      throw new UsageError(
        `these may be degrees, minutes and seconds in columns of their own. Write each angle as one cell, such as 9:15:00 or 9°15'00", or insist with ${this.#flagsFor(this.#east, this.#north)}.`,
      );
    const geometry = layout.data.at(0)?.cells.findIndex(isGeometry) ?? -1;
    if (geometry >= 0)
      plan.warn(
        `the geometry in column ${columnName(layout, geometry)} stays as it is; a run with ${option('geometry')} transforms it`,
      );
    const areas = AreaCheck.of(plan);
    if (areas && layout.data.length > 0) this.#weigh(areas);
  }

  #weigh(areas: AreaCheck): void {
    const { layout, flags, plan, notation } = this;
    const system = areas.source;
    const reading: Reading = {
      change: 'none',
      isSwapped: false,
      east: this.#east,
      north: this.#north,
      notation,
      system,
    };
    const evidence = new Evidence(reading, layout, flags, plan, areas);
    const guess = evidence.weigh(reading);
    if (guess.points.length === 0) return;
    // One or two impossible angles are bad rows, and no sign of a wrong reading.
    if (
      system.kind === 'geographic' &&
      guess.points.length < 3 &&
      !guess.fit.places.some(isPlace) &&
      layout.directed
    )
      return;

    const others = [
      ...usualReadings(reading, layout, flags),
      ...(guess.fit.distance > guess.fit.margin ? remoteReadings(reading) : []),
    ];
    const reach = Math.min(
      system.kind === 'projected' ? Reach.near : Reach.edge,
      Math.max(Reach.inside, guess.fit.distance),
    );
    const rivals = others
      .map((other) => evidence.weigh(other))
      .filter(
        ({ points, fit, doubt }) =>
          points.length >= 0.9 * guess.points.length && fit.distance <= reach && doubt <= guess.doubt,
      )
      .filter((other) => other.reading.change === 'system' || String(other.points) !== String(guess.points))
      .sort((a, b) => a.doubt - b.doubt);
    const isAngular =
      areas.looksAngular(guess.points) &&
      rivals.at(0)?.reading.change === 'unit' &&
      !evidence.unitProblem(reading);
    if (rivals.length > 0 && !isAngular) return this.#judge(guess, rivals, areas);

    const complaint = areas.complaint(guess.points, layout.directed ? Reach.near : 0);
    const warning = complaint ?? evidence.unitProblem(reading);
    if (warning) plan.warn(warning);
  }

  #judge(guess: Weighed, rivals: Weighed[], areas: AreaCheck): void {
    const { layout, flags } = this;
    const [best] = rivals;
    const { change, isSwapped } = best.reading;
    const alike = rivals.filter(({ doubt }) => doubt <= best.doubt + 1).slice(0, MAX_REMEDIES);
    const remedies = [...new Set(alike.map(({ reading }) => this.#remedy(reading)))]
      .join(' or ')
      .replaceAll(' or with ', ' or ');
    const taken = `with columns ${columnName(layout, this.#east)} and ${columnName(layout, this.#north)} as x and y`;
    const places = `They lie ${describePlaces(guess.fit.places)}, and would lie ${describePlaces(best.fit.places)} ${isSwapped ? 'when swapped, ' : ''}${remedies}`;
    const insist =
      change === 'decimalMark' ? this.#markFlag(this.notation) : this.#flagsFor(this.#east, this.#north);
    const problem = `${taken}, ${guess.objections.find((each) => !best.objections.includes(each)) ?? 'the order of the axes is in doubt'}`;

    // Naming the columns settles all but the decimal mark. Only the header or a wild miss rules out a unit or a zone.
    const isChosen = flags.x !== undefined && change !== 'decimalMark';
    const [own, other] = [guess, best].map(({ reading }) => reading.system.getAxes()[0].direction);
    const isSure =
      !(change === 'unit' || (change === 'system' && own === other)) ||
      best.doubt + CONTRADICTED <= guess.doubt;
    const maySignsStop = change !== 'signs' || guess.reading.system.kind === 'projected';
    if (
      !isChosen &&
      isSure &&
      maySignsStop &&
      guess.doubt >= CONTRADICTED &&
      best.doubt + CLEAR_LEAD <= guess.doubt
    )
      throw new UsageError(`${problem}. ${places}. Do that, or insist with ${insist}.`);
    if (!isChosen)
      return this.plan.warn(`${problem}. ${places}. If they are right as they are, ${insist} says so.`);
    if (guess.doubt > best.doubt)
      this.plan.warn(areas.complaint(guess.points, 0, places.replace('T', 't')) ?? `${problem}. ${places}.`);
  }

  #flagsFor(east: number, north: number): string {
    const { names = [], pairColumn } = this.layout;
    const isNamed = (column: number): boolean =>
      /^\p{L}[\p{L}\d_.]*$/u.test(names.at(column) ?? '') && names.indexOf(names[column]) === column;
    const takesNames =
      this.layout.header &&
      (pairColumn !== undefined || (!isUnnamed(this.layout, this.flags) && [east, north].every(isNamed)));
    const quoted = (column: number): string =>
      isNamed(column) ? names[column] : JSON.stringify(names[column]);
    return takesNames ? `-x ${quoted(east)} -y ${quoted(north)}` : `-x ${east + 1} -y ${north + 1}`;
  }

  #markFlag({ mark }: Notation): string {
    return option('decimal', mark === COMMA ? 'comma' : 'point');
  }

  #remedy({ change, isSwapped, east, north, notation, system, unit, signs = [1, 1] }: Reading): string {
    const columns = `with ${this.#flagsFor(east, north)}`;
    const also = (text: string): string => (isSwapped ? `${columns} and ${text}` : text);
    if (change === 'decimalMark') return also(`with ${this.#markFlag(notation)}`);
    if (change === 'decimalCommas')
      return 'if these are decimal commas, which need quotes or another separator';
    if (change === 'unit')
      return `if they are ${unit?.name}, for which ${option('from')} must be a system in that unit`;
    if (change === 'system')
      return also(`with ${option('from', system.code ?? system.name)} (${system.name})`);
    if (change !== 'signs') return columns;
    return also(
      `with the sign${signs[0] === signs[1] ? 's of both' : ` of ${signs[0] < 0 ? 'x' : 'y'}`} changed`,
    );
  }
}
