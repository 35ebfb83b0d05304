// Searches the graph for routes, the shortest first, and no further than it must.
import { type Area, contains, intersection, WORLD } from '../area';
import { AREAS, OPERATION_RECORDS, type OperationRecord } from '../registry/records';
import { type Hop, pathsBetween, pathThrough } from './paths';
import type { Pin } from './pin';
import type { Published } from './published';
import {
  codeOf,
  coverageOf,
  isUsable,
  meets,
  NO_SHIFT,
  product,
  type Route,
  routeOf,
  STANDING,
  usesGrid,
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

const WGS84 = '6326';
// Up to three datums in between.
const MAX_COST = 4;
const NEARLY_ALL = 0.95;

function isEnough(routes: Route[], cost: number, { interest, accuracy, pinned }: Scope): boolean {
  if (pinned) return cost > 1 && routes.some((route) => codeOf(route) !== null);
  const good = routes.filter((route) => isUsable(route) && meets(route, accuracy));
  if (cost > 1) return good.some((route) => coverageOf(route, interest) > 0);
  return good.some((route) => !usesGrid(route) && coverageOf(route, interest) > NEARLY_ALL);
}

class Search {
  readonly routes: Route[] = [];
  // Where published routes leave no room for ours: altogether, and for those that cannot be used.
  #settled: Area[] = [];
  #advised: Area[] = [];
  #isStrict = false;
  readonly #reached = new Map<string, Area | undefined>();

  constructor(
    readonly scope: Scope,
    readonly admits: Admits,
  ) {}

  readonly mayUse = (code: string): boolean => {
    const { pinned } = this.scope;
    if (pinned && !pinned.keys.includes(code) && !code.startsWith('member:')) return false;
    return !(this.#isStrict && code.startsWith('ESRI:')) && this.#isOpen(this.#areaOf(code), this.#settled);
  };

  add(paths: Hop[][], standing: number): void {
    for (const path of paths) {
      let routes = [{ ...NO_SHIFT, standing }];
      for (const { from, codes } of path) {
        const hop =
          routes.length === 0
            ? []
            : codes.filter(this.mayUse).map((code) => routeOf(this.scope.published.shift(code, from)));
        routes = product(routes, hop.filter(this.#isOfUse), this.scope.reach).filter(this.#isOfUse);
      }
      this.routes.push(...routes);
    }
  }

  /** From now on, leaves out what could not win against the routes so far. */
  settle(): void {
    const good = this.routes.filter((route) => meets(route, this.scope.accuracy));
    this.#settled = good.filter((route) => isUsable(route) && !usesGrid(route)).map(({ area }) => area);
    this.#advised = good
      .filter(({ obstacles }) => obstacles.every(({ isWorthWarning }) => isWorthWarning))
      .map(({ area }) => area);
  }

  /** From now on, looks only for a usable route of EPSG's. ESRI's would freeze an operation that needs an epoch. */
  tighten(): void {
    this.#advised = [WORLD];
    this.#isStrict = true;
  }

  readonly #isOfUse = (route: Route): boolean =>
    this.#isOpen(intersection(route.area, this.scope.reach), isUsable(route) ? this.#settled : this.#advised);

  #isOpen(area: Area | undefined, taken: Area[]): boolean {
    return area !== undefined && !taken.some((each) => contains(each, area));
  }

  /** The part that is within reach. */
  #areaOf(code: string): Area | undefined {
    if (!this.#reached.has(code)) {
      const record = OPERATION_RECORDS.get(code);
      this.#reached.set(
        code,
        this.admits(record) ? intersection(AREAS.find(record.area) ?? WORLD, this.scope.reach) : undefined,
      );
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
    path.filter(({ codes }) => codes[0].startsWith('member:')).length > 1;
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
