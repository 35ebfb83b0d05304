// The order of choice among routes: for a whole area, and at a point.
import { type Area, contains, intersection, sizeOf } from '../area';
import { coverageOf, isSuspect, isUsable, type Route, STANDING, usesGrid } from './route';
import { moves } from './shift';

function sortedBy(routes: Route[], keysOf: (route: Route) => number[]): Route[] {
  const compare = (a: number[], b: number[]): number => {
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
    return 0;
  };
  return routes
    .map((route) => ({ route, keys: keysOf(route) }))
    .sort((a, b) => compare(a.keys, b.keys))
    .map(({ route }) => route);
}

// Metres: worse than any that is published.
const UNKNOWN_ACCURACY = 1e6;

/** Of two routes with a leg of unknown accuracy, the one whose other legs are better is still the better. */
function worstCase({ accuracy, shifts }: Route): number {
  return accuracy ?? shifts.reduce((sum, shift) => sum + (shift.accuracy ?? UNKNOWN_ACCURACY), 0);
}

/** Routes that are used only where no other is: one that skips a shift, and before it one that the audit doubts. */
function lastResort(route: Route): number {
  return route.isLenient ? 2 : Number(isSuspect(route));
}

/**
 * The keys that put a superseded route behind its successor, and otherwise the most accurate first. A successor
 * with a grid moves ahead and leaves the rest in their order, so the points outside its grid lose nothing by it.
 * @param serves - Whether a successor can stand in for a route.
 */
function accuracyKeys(
  routes: Route[],
  serves: (successor: Route, route: Route) => boolean,
): Map<Route, number[]> {
  const keys = new Map(
    routes.map((route) => [route, { isDemoted: false, accuracy: worstCase(route), isReplaced: false }]),
  );
  const usable = [...keys].filter(([route]) => isUsable(route) && !isSuspect(route));
  for (const [route, own] of keys) {
    const codes = route.shifts.flatMap((shift) => shift.successors);
    for (const [successor, theirs] of codes.length > 0 ? usable : []) {
      if (!successor.shifts.some(({ code }) => codes.includes(code ?? '')) || !serves(successor, route))
        continue;
      own.isReplaced = true;
      if (usesGrid(successor)) theirs.accuracy = Math.min(theirs.accuracy, worstCase(route));
      else own.isDemoted = true;
    }
  }
  return new Map(
    [...keys].map(([route, key]) => [route, [Number(key.isDemoted), key.accuracy, Number(key.isReplaced)]]),
  );
}

function tieBreaks({ shifts }: Route): number[] {
  return [
    // EPSG ties both GDA94 and GDA2020 to WGS 84 with and without a shift. Other programs take it without.
    shifts.filter(moves).length,
    // The number in brackets counts EPSG's versions of an operation.
    -shifts.reduce((sum, { name }) => sum + Number(/\((\d+)\)$/.exec(name)?.[1] ?? 0), 0),
  ];
}

/** 2 for NADCON, 1 for NADCON5, and otherwise 0. */
function nadconRank({ shifts }: Route): number {
  const files = shifts
    .filter(({ name }) => name.startsWith('NAD27'))
    .flatMap(({ grids }) => grids.flatMap((grid) => grid.files));
  const file = files.find((each) => /conus|alaska/.test(each));
  return file === undefined ? 0 : 2 - Number(file.includes('nadcon5'));
}

/** For one operation to serve all of an area. */
export function inOrderForArea(routes: Route[], interest: Area, nadconFirst: boolean): Route[] {
  // Boxes are rough, so a few percent decide nothing.
  const coverage = (route: Route): number => Math.round(coverageOf(route, interest) * 20);
  const accuracies = accuracyKeys(routes, (successor, route) => coverage(successor) >= coverage(route));
  return sortedBy(routes, (route) => [
    lastResort(route),
    Number(route.standing >= STANDING.assumed),
    nadconFirst ? -nadconRank(route) : 0,
    -coverage(route),
    route.standing,
    ...(accuracies.get(route) ?? []),
    route.shifts.length,
    route.shifts.filter(({ successors }) => successors.length > 0).length,
    sizeOf(route.area),
    ...tieBreaks(route),
  ]);
}

/** The box of an offshore area covers much land. */
function isOffshore({ shifts }: Route): boolean {
  return shifts.some(({ area }) => area.offshore);
}

/** A point takes the first that holds it. */
export function inOrderAtPoints(routes: Route[]): Route[] {
  const accuracies = accuracyKeys(routes, () => true);
  return sortedBy(routes, (route) => [
    lastResort(route),
    route.standing,
    Number(isOffshore(route)),
    ...(accuracies.get(route) ?? []),
    sizeOf(route.area),
    Number(!isUsable(route)),
    route.shifts.length,
    ...tieBreaks(route),
  ]);
}

/** In that order, those that can win somewhere, and those that would do better there but for an obstacle. */
export function contenders(routes: Route[], reach: Area): Route[] {
  const usable = routes.filter(isUsable);
  const kept: Route[] = [];
  for (const route of inOrderAtPoints(routes)) {
    const area = intersection(route.area, reach) ?? route.area;
    const covers = (other: Route): boolean => contains(other.area, area);
    if (kept.some((other) => isUsable(other) && !usesGrid(other) && covers(other))) continue;
    const isMoot = (): boolean =>
      !route.obstacles.every(({ isWorthWarning }) => isWorthWarning) ||
      kept.some(covers) ||
      usable.some((other) => !lastResort(other) && worstCase(other) <= worstCase(route) && covers(other));
    if (isUsable(route) || !isMoot()) kept.push(route);
  }
  return kept;
}
