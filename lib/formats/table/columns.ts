// Which columns of a table hold the coordinates, by their names.
import { show } from '../../support/arguments';
import { UsageError } from '../usage-error';
import type { TableFlags } from './flags';
import { type Meaning, meaningOf, type PairKind } from './header-words';
import { option } from '../../support/option-names';

export interface Columns {
  x: number;
  y: number;
  /** Whether x is known to be east and y north, so that no axis order applies. */
  directed: boolean;
}

export interface Pair {
  kind: PairKind;
  isUsual: boolean;
  xs: number[];
  ys: number[];
}

export function isNumbered(flag: string | undefined): boolean {
  return flag !== undefined && /^[1-9]\d{0,5}$/.test(flag);
}

/** -1 if the header has no such column. */
export function flagged(header: string[], flag: string): number {
  if (isNumbered(flag)) return Number(flag) - 1;
  return header.includes(flag)
    ? header.indexOf(flag)
    : header.findIndex((name) => name.toLowerCase() === flag.trim().toLowerCase());
}

/** Every pair of columns whose names go together. */
export function pairsIn(header: string[]): Pair[] {
  const groups = new Map<string, Pair>();
  const loose = new Map<string, Pair>();
  const file = (
    pairs: Map<string, Pair>,
    key: string,
    { kind, axis, isUsual }: Meaning,
    column: number,
  ): void => {
    const pair = pairs.get(key) ?? { kind: kind as PairKind, isUsual, xs: [], ys: [] };
    (axis === 0 ? pair.xs : pair.ys).push(column);
    pairs.set(key, pair);
  };
  header.forEach((name, column) => {
    const meaning = meaningOf(name);
    if (!meaning || meaning.kind === 'height') return;
    file(groups, `${meaning.kind} ${meaning.isUsual} ${meaning.rest}`, meaning, column);
    if (meaning.rest === '') file(loose, meaning.kind, { ...meaning, isUsual: false }, column);
  });
  const whole = (pairs: Map<string, Pair>): Pair[] =>
    [...pairs.values()].filter(({ xs, ys }) => xs.length > 0 && ys.length > 0);
  const found = whole(groups);
  // Such as `longitude` beside `latitud`.
  return found.length > 0 ? found : whole(loose);
}

/** The source system says whether to take the angles or the lengths. */
function likeliest(pairs: Pair[], geographic: boolean | undefined): Pair[] {
  const suits = ({ kind }: Pair): boolean => geographic === undefined || (kind === 'angles') === geographic;
  const usual = pairs.filter(({ isUsual }) => isUsual);
  const choices = [
    usual.filter((pair) => suits(pair) && (usual.length === 1 || pair.kind !== 'letters')),
    usual.every(({ kind }) => kind === 'plain' || kind === 'letters') ? usual : [],
    pairs.filter(suits),
    usual,
  ];
  return choices.find(({ length }) => length > 0) ?? pairs;
}

/** Whether this row has names for the coordinates, and if so whether they are usual ones. */
export function namingOf(header: string[], { x, y }: TableFlags): 'usual' | 'worded' | undefined {
  if (x !== undefined && y !== undefined) {
    const isFound = flagged(header, x) >= 0 && flagged(header, y) >= 0;
    return isFound && !(isNumbered(x) && isNumbered(y)) ? 'usual' : undefined;
  }
  const pairs = pairsIn(header);
  if (pairs.length === 0) return undefined;
  return pairs.some(({ isUsual }) => isUsual) ? 'usual' : 'worded';
}

/** For a row that has a naming. `doubt` says why the first of the likeliest pairs cannot simply be taken. */
export function columnsByName(
  header: string[],
  flags: TableFlags,
  geographic: boolean | undefined,
): Columns & { doubt?: string } {
  if (flags.x !== undefined && flags.y !== undefined)
    return { x: flagged(header, flags.x), y: flagged(header, flags.y), directed: true };
  const candidates = likeliest(pairsIn(header), geographic);
  const [{ kind, xs, ys }] = candidates;
  const columns = { x: xs[0], y: ys[0], directed: kind !== 'plain' };
  const listed = candidates
    .flatMap((pair) => [...pair.xs, ...pair.ys])
    .map((i) => show(header[i]))
    .join(', ');
  if (candidates.length > 1 || xs.length > 1 || ys.length > 1)
    return {
      ...columns,
      doubt: `several columns could be the coordinates: ${listed}. Choose with ${option('x')} and ${option('y')}.`,
    };
  if (geographic === undefined || kind !== (geographic ? 'lengths' : 'angles')) return columns;
  const doubt = `the columns ${listed} do not suit a source system that is ${geographic ? '' : 'not '}geographic. Check ${option('from')}, or insist with ${option('x')} and ${option('y')}.`;
  return { ...columns, doubt };
}

export function heightByName(header: string[]): number | undefined {
  const all = header
    .map((name, column) => ({ column, ...meaningOf(name) }))
    .filter(({ kind }) => kind === 'height');
  const found = all.some(({ isUsual }) => isUsual) ? all.filter(({ isUsual }) => isUsual) : all;
  if (found.length > 1)
    throw new UsageError(
      `several columns could be the height: ${found.map(({ column }) => show(header[column])).join(', ')}. Choose with ${option('z')}.`,
    );
  return found.at(0)?.column;
}
