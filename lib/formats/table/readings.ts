// The ways in which the numbers of a table could be meant. evidence.ts weighs them.
import { intersection, widened } from '../../crs/area';
import { CRS } from '../../crs/crs';
import { keyOfCode, AREAS, codeText, PROJECTED } from '../../crs/registry/records';
import { FactoryError } from '../../support/errors';
import type { Points } from '../area-check';
import { areaOf } from '../places';
import { pairsIn } from './columns';
import type { TableFlags } from './flags';
import { HEADER_UNITS, type HeaderUnit } from './header-units';
import type { PointLayout } from './frame';
import { COMMA, type Notation, POINT, readCell, WHOLE } from './numbers';

/** A reading differs from our guess in one of these ways, and may swap east and north besides. */
export type Change =
  'none' | 'namedColumns' | 'laterColumns' | 'decimalMark' | 'decimalCommas' | 'unit' | 'signs' | 'system';

export interface Reading {
  change: Change;
  isSwapped: boolean;
  /** The columns. */
  east: number;
  north: number;
  notation: Notation;
  system: CRS;
  /** In place of the system's own. */
  unit?: HeaderUnit;
  /** Factors for east and north. */
  signs?: [number, number];
}

const MAX_COLUMNS = 32;
const MAX_NEIGHBOURS = 40;

/** The points of the first rows, in the unit of the reading's system. Rows that stand for no data are left out. */
export function pointsOf(
  reading: Reading,
  { data }: PointLayout,
  { noData }: TableFlags,
  limit: number,
): Points {
  const { east, north, notation, system, unit, signs = [1, 1] } = reading;
  const factor = unit ? unit.factor / system.getAxes()[0].unit.factor : 1;
  const read = (cells: string[], column: number): number => {
    const text =
      reading.change === 'decimalCommas' ? `${cells[column]}.${cells[column + 1]}` : cells.at(column);
    return readCell(text ?? '', notation)?.degrees ?? NaN;
  };
  return data
    .map(({ cells }) => [read(cells, east), read(cells, north)])
    .filter(
      ([x, y]) => Number.isFinite(x + y) && !(x === y && (x === 0 || x === noData || Math.abs(x) > limit)),
    )
    .map(([x, y]) => [x * factor * signs[0], y * factor * signs[1]]);
}

function swapped(reading: Reading): Reading {
  return { ...reading, isSwapped: true, east: reading.north, north: reading.east };
}

/** Whether the names of the header, if any, do not settle which cell is which. */
export function isUnnamed({ names, data }: PointLayout, flags: TableFlags): boolean {
  return !names || flags.x !== undefined || data.every(({ cells }) => cells.length > names.length);
}

/** Each two columns side by side, from the second of the guess on. */
function laterColumns(guess: Reading, { data, x, y }: PointLayout): Reading[] {
  // A height may pass for a longitude, so a column of degrees is given up only if it could be a count.
  const keepsFirst =
    guess.system.kind === 'geographic' && !data.every(({ cells }) => WHOLE.test(cells[Math.min(x, y)]));
  const columns = [...data[0].cells.keys()]
    .slice(0, MAX_COLUMNS)
    .slice(Math.max(x, y) + (keepsFirst ? 1 : 0), -1);
  return columns.map((east) => ({ ...guess, change: 'laterColumns', east, north: east + 1 }));
}

/** Decimal commas between commas make two cells of each number. An id may come before them. */
function decimalCommas(guess: Reading, { data, separator }: PointLayout): Reading[] {
  const isCut = (start: number): boolean =>
    data.every(({ cells }) => /^-?\d+,\d+,-?\d+,\d+$/.test(cells.slice(start, start + 4).join()));
  const starts = separator === COMMA ? [0, 1].filter(isCut) : [];
  return starts.map((east) => ({ ...guess, change: 'decimalCommas', east, north: east + 2 }));
}

/** The current systems on the same datum whose areas meet this one's: other zones, and this zone in other units or axes. */
function neighboursOf(system: CRS): CRS[] {
  const horizontal = system.getHorizontalCRS();
  const own = PROJECTED.find(keyOfCode(horizontal.code ?? horizontal.identify() ?? ''));
  const area = areaOf(system);
  if (!own || !area) return [];
  const around = widened(area, 0.1);
  const records = PROJECTED.containing(`\t${own.base}\t${own.method}\t`).filter(
    ({ code, deprecated, area: key }) => {
      const other = AREAS.find(key);
      return (
        code !== own.code && !deprecated && other !== undefined && intersection(around, other) !== undefined
      );
    },
  );
  const twins = PROJECTED.containing(`\t${own.area}\t`).filter(
    ({ base, method, deprecated }) => base === own.base && method !== own.method && !deprecated,
  );
  return [...twins, ...records].slice(0, MAX_NEIGHBOURS).flatMap(({ code }) => {
    try {
      return CRS.from(codeText(code));
    } catch (error) {
      if (error instanceof FactoryError) return [];
      throw error;
    }
  });
}

/** The readings that a flag selects, and those in other units. */
export function usualReadings(guess: Reading, layout: PointLayout, flags: TableFlags): Reading[] {
  const { notation, system } = guess;
  const otherMark = { ...notation, mark: notation.mark === POINT ? COMMA : POINT, groups: true };
  const [{ unit: own }] = system.getAxes();
  const named = pairsIn(layout.names ?? [])
    .map(({ xs, ys }): Reading => ({ ...guess, change: 'namedColumns', east: xs[0], north: ys[0] }))
    .filter(({ east }) => east !== guess.east && east !== guess.north);
  const moved = isUnnamed(layout, flags)
    ? [...laterColumns(guess, layout), ...decimalCommas(guess, layout)]
    : [];
  const units = HEADER_UNITS.filter(
    ({ kind, factor }) => kind === own.kind && Math.abs(factor / own.factor - 1) > 1e-3,
  );
  return [
    swapped(guess),
    ...(flags.decimal === undefined
      ? [{ ...guess, change: 'decimalMark' as const, notation: otherMark }]
      : []
    ).flatMap((each) => [each, swapped(each)]),
    ...named,
    ...moved.flatMap((each) => [each, swapped(each)]),
    ...units.map((unit): Reading => ({ ...guess, change: 'unit', unit })),
  ];
}

/** The readings that need a search of the registry, or other signs. They are tried for points that lie outside the area. */
export function remoteReadings(guess: Reading): Reading[] {
  const isProjected = guess.system.kind === 'projected';
  const systems = (isProjected ? neighboursOf(guess.system) : []).map((system): Reading => ({
    ...guess,
    change: 'system',
    system,
  }));
  const signs: [number, number][] = [
    [-1, -1],
    [-1, 1],
    [1, -1],
  ];
  return [...systems, ...signs.map((each): Reading => ({ ...guess, change: 'signs', signs: each }))].flatMap(
    (each) => [each, swapped(each)],
  );
}
