// The ways from one geodetic datum to another.
import type { Obstacle } from '../../datum/found-grids';
import { Ellipsoid } from '../../measure/ellipsoid';
import { WORLD } from '../area';
import { type Datum, type Definition, isSameDatum, nearlySame, tellingName } from '../definition';
import { DATUMS, LINKS, OPERATION_RECORDS } from '../registry/records';
import { datumByCode, definitionByCode, wgs84 } from '../registry/registry';
import { hasModernEllipsoid, isCountyDatum, isEarthSphere, isOnAnotherBody } from './figures';
import { givenShift } from './given';
import { lineageOf, WGS84 } from './own-routes';
import {
  codeOf,
  coverageOf,
  isDependable,
  isUsable,
  meets,
  NO_SHIFT,
  product,
  type Route,
  routeOf,
  STANDING,
  usesGrid,
} from './route';
import { routesBetween, type Scope } from './search';
import { ownShift, reversedShift, type Shift } from './shift';

const NAD83_HARN = '6152';
const LEAVES_HEIGHTS: Obstacle = { reason: 'does not convert ellipsoidal heights', isWorthWarning: true };

function unshifted(name: string, from: Datum, to: Datum, warning?: string): Shift {
  return ownShift(name, [{ kind: 'geographic', from: from.ellipsoid, to: to.ellipsoid }], { warning });
}

function isModern({ family }: Datum): boolean {
  return lineageOf(family) !== undefined;
}

/** The shift from a datum with no known one, where its ellipsoid makes it safe to assume that there is none. */
function assumed(datum: Datum, to: Datum): Shift {
  const isBareWgs84 = tellingName(datum) === '' && nearlySame(datum.ellipsoid, Ellipsoid.WGS84, 1e-5);
  const warning = `no shift is known for the datum ${JSON.stringify(datum.name)}; its ellipsoid is a modern one, so none is applied, which may be a metre or two off`;
  return unshifted('No datum shift', datum, to, isBareWgs84 || isEarthSphere(datum) ? undefined : warning);
}

/** The nodes of the graph whose operations a datum has. */
function nodesOf({ code, family }: Datum): string[] {
  return [family, DATUMS.find(code)?.hasOwnOperations ? code : undefined].filter(
    (each) => each !== undefined,
  );
}

function published(from: Datum, to: Datum, scope: Scope): Route[] {
  if (isSameDatum(from, to)) return [NO_SHIFT];
  const searches = nodesOf(from).flatMap((start) =>
    nodesOf(to).map((end) => routesBetween(start, end, scope, ({ method }) => method !== 'plane')),
  );
  // ESRI's operations are a last resort, which one search may come to where another has no need.
  const isEpsgs = (route: Route): boolean => !codeOf(route)?.includes('ESRI:');
  const routes = searches.flat();
  const hasEpsgs = searches.length > 1 && routes.some((route) => isEpsgs(route) && isDependable(route));
  return hasEpsgs && !scope.pinned ? routes.filter(isEpsgs) : routes;
}

/** With no shift at the ends that are marked, which are taken for WGS 84 or for the modern datum at the other end. */
function assuming(from: Datum, to: Datum, [first, last]: boolean[], scope: Scope): Route[] {
  if (!first && !last) return [];
  // Another modern datum is as near to the assumed one as WGS 84 is.
  const middle = [from, to].find((datum, i) => ![first, last][i] && isModern(datum)) ?? wgs84();
  const start = first ? middle : from;
  const finish = last ? middle : to;
  const assumption = (shift: Shift): Route[] => [routeOf({ ...shift, reversed: false }, STANDING.assumed)];
  const before = first ? assumption(assumed(from, start)) : [NO_SHIFT];
  const after = last ? assumption(reversedShift(assumed(to, finish))) : [NO_SHIFT];
  return product(product(before, published(start, finish, scope), scope.reach), after, scope.reach);
}

/** The routes that take a datum for WGS 84, where it is safe to and nothing that is published will do. */
function withAssumptions(from: Datum, to: Datum, found: Route[], scope: Scope): Route[] {
  if (found.some((route) => isDependable(route) && coverageOf(route, scope.interest) > 0)) return found;
  const anywhere = { ...scope, interest: WORLD, reach: WORLD, accuracy: undefined, pinned: undefined };
  const isUnknown = (datum: Datum): boolean =>
    found.length === 0 &&
    (hasModernEllipsoid(datum) || isEarthSphere(datum)) &&
    published(datum, wgs84(), anywhere).length === 0;
  const unknown = [from, to].map(isUnknown);
  if (unknown.includes(true)) return assuming(from, to, unknown, scope);
  if (scope.pinned || scope.accuracy !== undefined) return found;
  const [first, last] = [from, to].map((datum) => isModern(datum) && datum.family !== WGS84);
  // Between two modern datums, one assumption is enough.
  return [...found, ...assuming(from, to, [first, last && !first], scope)];
}

/** Where the datum's own shift leads, and the way there. */
function departure(datum: Datum, scope: Scope): { datum: Datum; shift?: Shift } {
  if (!datum.shift && isCountyDatum(datum) && !(datum.family && LINKS.find(datum.family)?.size)) {
    const harn = datumByCode(NAD83_HARN);
    return { datum: harn, shift: unshifted('County ellipsoid to NAD83(HARN)', datum, harn) };
  }
  if (!datum.shift) return { datum };
  const to = datum.shift.to ?? wgs84();
  return { datum: to, shift: givenShift(datum.shift, datum.ellipsoid, to.ellipsoid, scope.published.find) };
}

/** Other bodies have no published shifts, and each program has its own name for their datums. */
function onOneBody(source: Datum, target: Datum): Route {
  const warning = [source, target].every(tellingName)
    ? `the datums ${JSON.stringify(source.name)} and ${JSON.stringify(target.name)} have one ellipsoid, so they are taken to be the same`
    : undefined;
  return routeOf(unshifted('No datum shift', source, target, warning), STANDING.assumed);
}

function known(source: Datum, target: Datum, scope: Scope): Route[] {
  const isStill = ({ shift }: Datum): boolean => shift?.helmert?.every((value) => value === 0) ?? !shift;
  // A datum's shift to WGS 84 is beside the point between two systems on that datum, unless it is WGS 84.
  const ignoresShifts =
    source.family !== wgs84().family ||
    (isStill(source) && isStill(target)) ||
    (source.shift && target.shift);
  if (isSameDatum(source, target) && ignoresShifts) return [NO_SHIFT];
  if (isOnAnotherBody(source) && nearlySame(source.ellipsoid, target.ellipsoid, 0.001))
    return [onOneBody(source, target)];
  const start = departure(source, scope);
  const end = departure(target, scope);
  const middle = withAssumptions(start.datum, end.datum, published(start.datum, end.datum, scope), scope);
  const before = start.shift ? product([routeOf(start.shift)], middle, scope.reach) : middle;
  return end.shift ? product(before, [routeOf(reversedShift(end.shift))], scope.reach) : before;
}

/** A grid of two dimensions would leave a height on one ellipsoid and label it with another. */
function leavesHeights({ shifts }: Route): boolean {
  return shifts.some(
    ({ code, actions }) =>
      code !== undefined &&
      actions.some(
        (action) => action.kind === 'geographic' && !action.make3D && !nearlySame(action.from, action.to, 1),
      ),
  );
}

/** Whether the caller allows a shift to be skipped, and some points may have no other way. */
export function needsLenience(routes: Route[], { lenient, accuracy }: Scope): boolean {
  return lenient && !routes.some((route) => isUsable(route) && !usesGrid(route) && meets(route, accuracy));
}

/** @param withHeights - Whether an ellipsoidal height goes in and must come out. */
export function horizontalRoutes(source: Datum, target: Datum, scope: Scope, withHeights: boolean): Route[] {
  const routes = known(source, target, scope).map((route) =>
    withHeights && leavesHeights(route)
      ? { ...route, obstacles: [...route.obstacles, LEAVES_HEIGHTS] }
      : route,
  );
  if (!needsLenience(routes, scope)) return routes;
  return [...routes, { ...routeOf(unshifted('Datum shift skipped', source, target)), isLenient: true }];
}

/** The operations that are published between these very projected systems. */
export function planeRoutes(source: Definition, target: Definition, scope: Scope): Route[] {
  const from = source.datum.family;
  if (
    !source.projection ||
    !target.projection ||
    from === undefined ||
    source.datum.shift ||
    target.datum.shift
  )
    return [];
  const isProjection = (code: string, { projection }: Definition): boolean =>
    definitionByCode(code).projection?.equals(projection) === true;
  const links = LINKS.find(from)?.get(target.datum.family ?? '') ?? [];
  return links.flatMap(({ code }) => {
    const { systems, source: start } = OPERATION_RECORDS.get(code);
    const [first, second] = start === from ? [source, target] : [target, source];
    if (systems.length === 0 || !isProjection(systems[0], first) || !isProjection(systems[1], second))
      return [];
    return product(
      [NO_SHIFT],
      [routeOf(scope.published.shift(code, from), STANDING.betweenTheseSystems)],
      scope.reach,
    );
  });
}
