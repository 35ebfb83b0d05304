// Searches the graph for routes, the shortest first, and no further than it must.
import { type Area, contains, intersection, WORLD } from '../area';
import { AREAS, type Link, OPERATION_RECORDS, type OperationRecord } from '../registry/records';
import { detoursThroughOldDatum, vetted, WGS84 } from './own-routes';
import { type Hop, pathsBetween, pathThrough } from './paths';
import type { Pin } from './pin';
import type { Published } from './published';
import {
  codeOf,
  coverageOf,
  isDependable,
  isSuspect,
  isUsable,
  meets,
  NO_SHIFT,
  product,
  type Route,
  routeOf,
  STANDING,
} from './route';

/** What all the searches for one pair of systems share. */
export interface Scope {
  published: Published;
  /** Where the points are expected. */
  interest: Area;
  /** Where they are allowed for. */
  reach: Area;
  accuracy: number | undefined;
  lenient: boolean;
  /** The route that was asked for. No other operation is then looked at. */
  pinned: Pin | undefined;
  /** Whether the routes are for a list, and not only for choosing. */
  listsAll: boolean;
}

/** Whether an operation may be used at all. */
type Admits = (record: OperationRecord) => boolean;

// Up to three datums in between.
const MAX_COST = 4;
const NEARLY_ALL = 0.95;

/** Grids do not count, so that adding one never hides a route that the points outside it need. */
function isEnough(routes: Route[], cost: number, { interest, accuracy, pinned }: Scope): boolean {
  if (pinned) return cost > 1 && routes.some((route) => codeOf(route) !== null);
  const least = cost > 1 ? 0 : NEARLY_ALL;
  return routes.some(
    (route) => isDependable(route) && meets(route, accuracy) && coverageOf(route, interest) > least,
  );
}

class Search {
  readonly routes: Route[] = [];
  // Where published routes leave no room for ours: altogether, and for those that cannot be used.
  #settled: Area[] = [];
  #advised: Area[] = [];
  /** What an operation must be, once shorter routes have been found. */
  #demand: 'any' | 'usable' | 'gridless' = 'any';
  readonly #reached = new Map<string, Area | undefined>();

  constructor(
    readonly scope: Scope,
    readonly admits: Admits,
  ) {}

  readonly mayUse = (link: Link): Area | undefined => {
    const { code } = link;
    const { pinned } = this.scope;
    if (pinned && !pinned.keys.includes(code) && !code.startsWith('member:')) return undefined;
    const area = this.#areaOf(link);
    return this.#isOpen(area, this.#settled) && this.#meetsDemand(code) ? area : undefined;
  };

  add(paths: Hop[][], standing: number): void {
    const isVetted = standing === STANDING.ourOwn && !this.scope.pinned;
    for (const path of paths) {
      const nodes = [path[0].from, ...path.map(({ to }) => to)];
      if (isVetted && detoursThroughOldDatum(nodes)) continue;
      let routes = [{ ...NO_SHIFT, standing }];
      for (const { from, to, links } of path) {
        const hop =
          routes.length === 0
            ? []
            : links
                .filter(this.mayUse)
                .map(({ code }) => routeOf(this.scope.published.shift(code, from, to)));
        routes = product(routes, hop.filter(this.#isOfUse), this.scope.reach).filter(this.#isOfUse);
      }
      this.routes.push(...(isVetted ? routes.map((route) => vetted(route, nodes)) : routes));
    }
  }

  /** From now on, leaves out what could not win against the routes so far. */
  settle(): void {
    const good = this.routes.filter((route) => meets(route, this.scope.accuracy));
    this.#settled = good.filter(isDependable).map(({ area }) => area);
    this.#advised = good
      .filter((route) => !isSuspect(route) && route.obstacles.every(({ isWorthWarning }) => isWorthWarning))
      .map(({ area }) => area);
  }

  /** From now on, looks only for what the routes so far lack: a usable route, or else one that needs no grid. */
  tighten(): void {
    const hasUsable = this.routes.some((route) => isUsable(route) && meets(route, this.scope.accuracy));
    this.#demand = hasUsable ? 'gridless' : 'usable';
  }

  #meetsDemand(code: string): boolean {
    if (this.#demand === 'any') return true;
    // ESRI's operations would freeze one of EPSG's that needs an epoch.
    if (code.startsWith('ESRI:')) return false;
    const { obstacles, grids, contradiction } = this.scope.published.shift(code, '');
    return (
      obstacles.length === 0 &&
      contradiction === undefined &&
      (this.#demand === 'usable' || grids.length === 0)
    );
  }

  readonly #isOfUse = (route: Route): boolean =>
    this.#isOpen(intersection(route.area, this.scope.reach), isUsable(route) ? this.#settled : this.#advised);

  #isOpen(area: Area | undefined, taken: Area[]): boolean {
    return area !== undefined && !taken.some((each) => contains(each, area));
  }

  /** The part that is within reach. */
  #areaOf({ code, area }: Link): Area | undefined {
    if (!this.#reached.has(code)) {
      const part = intersection(AREAS.find(area) ?? WORLD, this.scope.reach);
      this.#reached.set(code, part && this.admits(OPERATION_RECORDS.get(code)) ? part : undefined);
    }
    return this.#reached.get(code);
  }
}

export function routesBetween(source: string, target: string, scope: Scope, admits: Admits): Route[] {
  const search = new Search(scope, admits);
  const isVertical = [source, target].some((node) => node.startsWith('V'));
  const shortest = pathsBetween(source, target, 1, search.mayUse);
  // With an epoch, two members of an ensemble are better joined through ITRF than through the ensemble.
  const isRough = (path: Hop[]): boolean =>
    scope.published.epoch !== undefined &&
    path.filter(({ links }) => links[0].code.startsWith('member:')).length > 1;
  search.add(
    shortest.filter((path) => !isRough(path)),
    STANDING.published,
  );
  const isDone = isEnough(search.routes, 1, scope);
  // Users expect to find the way through WGS 84 in the list, even where it cannot win.
  if (scope.listsAll) search.add(pathThrough(source, WGS84, target), STANDING.ourOwn);
  if (isDone) return search.routes;
  if (scope.pinned === undefined) search.settle();
  search.add(shortest.filter(isRough), STANDING.ourOwn);
  for (let cost = 2; cost <= MAX_COST; cost++) {
    const paths = pathsBetween(source, target, cost, search.mayUse);
    search.add(
      paths.filter((path) => !(scope.listsAll && path.length === 2 && cost === 2 && path[1].from === WGS84)),
      STANDING.ourOwn,
    );
    // A longer chain of geoids would be no answer to a missing one.
    if (isEnough(search.routes, cost, scope) || (isVertical && !scope.pinned && search.routes.length > 0))
      break;
    if (search.routes.length > 0 && !scope.pinned) search.tighten();
  }
  return search.routes;
}
