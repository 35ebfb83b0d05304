// The ways from one kind of height to another, with the datum shifts that lead to and from each grid.
import { intersection } from '../area';
import { type Datum, type Definition, isSameDatum, isSameVerticalDatum, type Vertical } from '../definition';
import { keyOfCode, OPERATION_RECORDS, type OperationRecord } from '../registry/records';
import { datumByCode, wgs84 } from '../registry/registry';
import { allowsOperation } from './geoid-models';
import { givenGeoid } from './given';
import { horizontalRoutes, needsLenience } from './horizontal';
import { contenders, inOrderForArea } from './ranking';
import { isUsable, NO_SHIFT, product, type Route, routeOf } from './route';
import { routesBetween, type Scope } from './search';
import { ownShift, reversedShift, reversedShifts, type Shift, type Surface } from './shift';

function hasHeight({ axes, vertical }: Definition): boolean {
  return vertical !== undefined || axes.length > 2;
}

/** Whether both have heights, measured from different surfaces. */
export function changesSurface(source: Definition, target: Definition): boolean {
  if (source.vertical && target.vertical) return !isSameVerticalDatum(source.vertical, target.vertical);
  return hasHeight(source) && hasHeight(target) && (source.vertical ?? target.vertical) !== undefined;
}

function surfaceOf({ vertical }: Definition): Surface {
  return vertical ? 'gravity' : 'ellipsoid';
}

/** A system that names its own geoid starts from the ellipsoid, like one that has no vertical datum. */
function nodeOf(vertical: Vertical | undefined): string | undefined {
  if (!vertical || vertical.grids) return 'ellipsoid';
  return vertical.datumCode === undefined ? undefined : `V${vertical.datumCode}`;
}

export class HeightSearch {
  readonly #stretches: { from: Datum; to: Datum; withHeights: boolean; routes: Route[] }[] = [];
  /** The datums in which a given geoid takes and gives positions. */
  readonly #ownDatums = new Map<Shift, Datum>();

  constructor(
    readonly source: Definition,
    readonly target: Definition,
    readonly scope: Scope,
  ) {}

  routes(): Route[] {
    const { source, target, scope } = this;
    const routes = this.#verticalRoutes().flatMap((route) => this.#completed(route));
    if (!needsLenience(routes, scope)) return routes;
    // The height is set apart while the position moves, so that it comes through as it is.
    const relabel = (from: Surface, to: Surface): Route[] => {
      const shift = ownShift('Height passed through', [{ kind: 'vertical', from, to }]);
      return [{ ...routeOf(shift), isLenient: true }];
    };
    const moved = this.#stretch(source.datum, target.datum, false);
    const passed = source.vertical
      ? product(moved, relabel('gravity', surfaceOf(target)), scope.reach)
      : product(relabel('ellipsoid', 'gravity'), moved, scope.reach);
    return [...routes, ...passed];
  }

  #verticalRoutes(): Route[] {
    const { source, target, scope } = this;
    const from = nodeOf(source.vertical);
    const to = nodeOf(target.vertical);
    if (from === undefined || to === undefined) return [];
    const admits = (record: OperationRecord): boolean =>
      allowsOperation(source.vertical, record) && allowsOperation(target.vertical, record);
    const middle = from === to ? [NO_SHIFT] : routesBetween(from, to, scope, admits);
    return product(
      product(this.#ownGeoid(source, true), middle, scope.reach),
      this.#ownGeoid(target, false),
      scope.reach,
    );
  }

  /** As in PROJ, a given geoid refers to the system's own datum, or to the one that its given shift leads to. */
  #ownGeoid({ vertical, datum }: Definition, reversed: boolean): Route[] {
    if (!vertical?.grids) return [NO_SHIFT];
    const forward = givenGeoid(vertical.grids, this.scope.published.find);
    const shift = reversed ? reversedShift(forward) : forward;
    this.#ownDatums.set(shift, datum.shift ? (datum.shift.to ?? wgs84()) : datum);
    return [routeOf(shift)];
  }

  /** The datums in which a shift takes and gives positions; none if any will do. */
  #datumsOf(shift: Shift): Datum[] {
    const own = this.#ownDatums.get(shift);
    if (own) return [own, own];
    const datums = OPERATION_RECORDS.find(shift.code && keyOfCode(shift.code))?.datums.map(datumByCode) ?? [];
    return shift.reversed ? datums.reverse() : datums;
  }

  /** With the horizontal shifts before, between and after its vertical ones. */
  #completed(vertical: Route): Route[] {
    const { source, target, scope } = this;
    // For a route that cannot be used, one way is enough to show what is missing.
    const stretch = (from: Datum, to: Datum): Route[] => {
      const near = this.#stretch(from, to, surface === 'ellipsoid').filter(({ area }) =>
        intersection(area, vertical.area),
      );
      return isUsable(vertical) ? near : inOrderForArea(near, vertical.area, false).slice(0, 1);
    };
    let routes = [{ ...NO_SHIFT, standing: vertical.standing, area: vertical.area }];
    let here = source.datum;
    let surface = surfaceOf(source);
    const visited: Datum[] = [];
    for (const shift of vertical.shifts) {
      const [start = here, end = here] = this.#datumsOf(shift);
      routes = product(product(routes, stretch(here, start), scope.reach), [routeOf(shift)], scope.reach);
      visited.push(start, end);
      here = end;
      surface = shift.actions.findLast((action) => action.kind === 'vertical')?.to ?? surface;
    }
    const isRoundTrip =
      !isSameDatum(here, target.datum) &&
      isSameDatum(source.datum, target.datum) &&
      visited.every((each) => each === here);
    return isRoundTrip
      ? routes.flatMap((route) => this.#andBack(route, vertical))
      : product(routes, stretch(here, target.datum), scope.reach);
  }

  /** Back by the way that it came, so that only the height changes. */
  #andBack(route: Route, vertical: Route): Route[] {
    const back = reversedShifts(route.shifts.filter((shift) => !vertical.shifts.includes(shift)));
    return back.reduce((sofar, shift) => product(sofar, [routeOf(shift)], this.scope.reach), [route]);
  }

  #stretch(from: Datum, to: Datum, withHeights: boolean): Route[] {
    const known = this.#stretches.find(
      (each) => each.from === from && each.to === to && each.withHeights === withHeights,
    );
    if (known) return known.routes;
    const scope = { ...this.scope, listsAll: false };
    const all = horizontalRoutes(from, to, scope, withHeights);
    const good = contenders(all, scope.reach);
    const routes = scope.pinned === undefined && good.some(isUsable) ? good : all;
    this.#stretches.push({ from, to, withHeights, routes });
    return routes;
  }
}
