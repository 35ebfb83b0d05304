// The decimal mark of a table, and its height column.
import { Unit } from '../../measure/unit';
import { show } from '../../support/arguments';
import type { JobPlan } from '../job-plan';
import { UsageError } from '../usage-error';
import { flagged, heightByName } from './columns';
import type { TableFlags } from './flags';
import { namesFeet, namesIdentifier } from './header-words';
import { columnName, type PointLayout } from './frame';
import { COMMA, isCoordinate, type Notation, POINT, readCell, WHOLE } from './numbers';
import { SEMICOLON } from './rows';
import { option } from '../../support/option-names';

// These say the mark at a glance.
const ONLY_POINT = /^-?\d+\.(\d{1,2}|\d{4,})$/;

export function notationOf(
  { data, x, y, separator }: PointLayout,
  { decimal, letterO }: TableFlags,
): Notation {
  if (decimal !== undefined)
    return { mark: decimal === 'comma' || decimal === ',' ? COMMA : POINT, groups: true, letterO };
  const cells = data
    .flatMap((row) => [row.cells.at(x) ?? '', row.cells.at(y) ?? ''])
    .filter((text) => !WHOLE.test(text));
  const read = (text: string, mark: number): number | undefined =>
    readCell(text, { mark, groups: true, letterO: 'east' })?.degrees;
  const point = cells.find(
    (text) => ONLY_POINT.test(text) || (read(text, POINT) !== undefined && read(text, COMMA) === undefined),
  );
  const comma = cells.find(
    (text) => !ONLY_POINT.test(text) && read(text, COMMA) !== undefined && read(text, POINT) === undefined,
  );
  const doubtful = (sign: string): string | undefined =>
    cells.find((text) => text.includes(sign) && read(text, POINT) !== read(text, COMMA));
  const groups = comma?.includes('.') ?? false;
  const otherMark =
    point ??
    (groups
      ? undefined
      : comma && cells.find((text) => /^[^,]*\.\d{3}$/.test(text) && read(text, POINT) !== undefined));
  if (otherMark && comma)
    throw new UsageError(
      `the coordinates have both decimal points, as in ${show(otherMark)}, and decimal commas, as in ${show(comma)}. Choose with ${option('decimal', 'point')} or ${option('decimal', 'comma')}.`,
    );
  if (comma) return { mark: COMMA, groups, letterO };
  if (point ?? doubtful('.')) return { mark: POINT, letterO };
  if (doubtful(',') && separator !== SEMICOLON)
    throw new UsageError(
      `the comma in ${show(doubtful(','))} may be a decimal mark or may group thousands. Choose with ${option('decimal', 'comma')} or ${option('decimal', 'point')}.`,
    );
  const hasCommas =
    separator === SEMICOLON && data.some((row) => row.cells.some((text) => /^-?\d+,\d+$/.test(text)));
  return { mark: hasCommas || doubtful(',') ? COMMA : POINT, letterO };
}

function guessHeight(layout: PointLayout, flags: TableFlags, plan: JobPlan): number | undefined {
  const { names, data, x, y } = layout;
  const hasNumbers = (column: number): boolean => data.some(({ cells }) => isCoordinate(cells[column]));
  const third = flags.x === undefined && Math.max(x, y) < 2 && hasNumbers(2) ? 2 : undefined;
  const found = (names && heightByName(names)) ?? (layout.header ? undefined : third);
  const { source, target } = plan;
  const unit = source && (source.getAxes().at(2)?.unit ?? Unit.METRE);
  if (found !== undefined && names && namesFeet(names[found]) && unit?.equals(Unit.METRE))
    throw new UsageError(
      `the column ${columnName(layout, found)} is in feet, but the source's heights are metres. Give ${option('from')} a compound system in feet, or insist with ${option('z')}.`,
    );
  if (found !== undefined || !source || target?.getDimension() !== 3) return found;

  const columns = (names ?? data.at(0)?.cells)?.map((_, i) => i) ?? [];
  const others = columns.filter(
    (i) => i !== x && i !== y && hasNumbers(i) && (names ? !namesIdentifier(names[i]) : i > Math.max(x, y)),
  );
  if (others.length === 0) return undefined;
  const advice = `If column ${columnName(layout, others[0])} or another is the height, name it with -z; if there is none, give -z none.`;
  if (source.getDimension() === 3)
    throw new UsageError(`the source has heights, but no column of them was found. ${advice}`);
  plan.warn(`the target has heights, but no column of them was found. ${advice}`);
  return undefined;
}

/** Undefined if there is none, or the transform takes none. */
export function heightColumn(layout: PointLayout, flags: TableFlags, plan: JobPlan): number | undefined {
  const { names, x, y } = layout;
  const given = flags.z === undefined ? undefined : flagged(names ?? [], flags.z);
  if (x === y || given === x || given === y)
    throw new UsageError(`${option('x')}, ${option('y')} and ${option('z')} must be different columns`);
  if (given === -1 && flags.z !== 'none')
    throw new UsageError(`${option('z')} names the column ${show(flags.z)}, which the header does not have`);
  if (given === -1) return undefined;
  if (plan.takesHeight) return given ?? guessHeight(layout, flags, plan);
  if (given !== undefined && plan.target?.getDimension() !== 3)
    throw new UsageError(
      `${option('z')} needs a source or a target with three dimensions, such as EPSG:4979`,
    );
  return undefined;
}
