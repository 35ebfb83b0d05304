import { checkEnvelope, type Envelope } from '../measure/envelope';
import { checkDimension } from '../measure/position';
import { checkChoice, checkList } from '../support/arguments';
import { indices } from '../support/values';

// Opposites are neighbours.
const PAIRED = [
  'NORTH',
  'SOUTH',
  'EAST',
  'WEST',
  'UP',
  'DOWN',
  'FUTURE',
  'PAST',
  'NORTH_EAST',
  'SOUTH_WEST',
  'SOUTH_EAST',
  'NORTH_WEST',
  'COLUMN_POSITIVE',
  'COLUMN_NEGATIVE',
  'ROW_POSITIVE',
  'ROW_NEGATIVE',
  'DISPLAY_RIGHT',
  'DISPLAY_LEFT',
  'DISPLAY_UP',
  'DISPLAY_DOWN',
] as const;
const SINGLE = ['GEOCENTRIC_X', 'GEOCENTRIC_Y', 'GEOCENTRIC_Z', 'OTHER'] as const;
const ALL = [...PAIRED, ...SINGLE];

/** The way in which an ordinate grows. */
export type AxisDirection = (typeof PAIRED)[number] | (typeof SINGLE)[number];
/** The directions by name: `AxisDirection.NORTH` is `'NORTH'`. */
export const AxisDirection = Object.freeze(Object.fromEntries(ALL.map((name) => [name, name]))) as {
  readonly [D in AxisDirection]: D;
};

/** For a target ordinate, the source ordinate that it comes from, and 1 or -1. */
type Match = [index: number, sign: number];

function linesOf(name: string, axes: unknown): Match[] {
  const lines = checkList(name, axes).map((axis): Match => {
    const place = ALL.indexOf(checkChoice(`each of ${name}`, axis, ALL));
    return place < PAIRED.length && place % 2 === 1 ? [place - 1, -1] : [place, 1];
  });
  const twice = lines.find(([line], i) => lines.findIndex(([other]) => other === line) < i);
  if (twice) throw new TypeError(`${name} has two colinear axes along ${ALL[twice[0]]}`);
  return lines;
}

/** The rows of the matrix from one region and set of axes to another. Either pair may be left out. */
export function mappingRows(
  regions: [unknown, unknown] | undefined,
  axes: [unknown, unknown] | undefined,
): number[][] {
  const [from, to]: (Envelope | undefined)[] = regions
    ? [checkEnvelope('srcRegion', regions[0]), checkEnvelope('dstRegion', regions[1])]
    : [];
  const lines = (side: number, region?: Envelope): Match[] =>
    axes
      ? linesOf(side ? 'dstAxis' : 'srcAxis', axes[side])
      : indices(0, region?.getDimension() ?? 0).map((i) => [i, 1]);
  const source = lines(0, from);
  const target = lines(1, to);
  if (from) checkDimension('srcRegion', from.getDimension(), source.length);
  if (to) checkDimension('dstRegion', to.getDimension(), target.length);

  const rows = target.map(([line, sign], i) => {
    const row = new Array<number>(source.length + 1).fill(0);
    const j = source.findIndex(([other]) => other === line);
    if (j < 0 && axes) throw new TypeError(`dstAxis has an axis along ${ALL[line]}, and srcAxis has none`);
    if (j < 0) return row;
    row[j] = sign * source[j][1];
    if (!from || !to) return row;
    if (from.getSpan(j) === 0) throw new RangeError(`srcRegion has no extent in dimension ${j}`);
    const start = row[j] > 0 ? to.getMinimum(i) : to.getMaximum(i);
    row[j] *= to.getSpan(i) / from.getSpan(j);
    row[source.length] = start - from.getMinimum(j) * row[j];
    return row;
  });
  return [...rows, [...source.map(() => 0), 1]];
}
