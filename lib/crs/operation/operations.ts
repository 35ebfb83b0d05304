// Chooses among the routes between two systems: one for all points, or one at each.
import { warnOnce } from '../../logging/warnings';
import type { Envelope } from '../../measure/envelope';
import type { Position } from '../../measure/position';
import { FactoryError, TransformError } from '../../support/errors';
import { lazy } from '../../support/values';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { AreaWatch } from '../../transform/area-watch';
import { type Case, Counting } from '../../transform/choice-transform';
import { contains, envelopeOf, WORLD } from '../area';
import { allAxes, type Definition } from '../definition';
import { type Candidates, findCandidates } from './candidates';
import { Chains } from './chain';
import {
  accuracyText,
  lackOf,
  refusal,
  unknownOperation,
  warnOfBetter,
  warnOfScantCoverage,
  warnOfSkippedPoints,
  warnOfStrayPoints,
} from './messages';
import { checkLocalSystems, withStatedEpoch } from './pairing';
import { Pin } from './pin';
import { contenders } from './ranking';
import type { Request } from './request';
import {
  codeOf,
  coverageOf,
  isUsable,
  meets,
  nameOf,
  reasonOf,
  type Route,
  STANDING,
  usesGrid,
} from './route';
import { moves } from './shift';
import { changesSurface } from './vertical';

/** One way from a system to another. */
export interface CoordinateOperation {
  readonly name: string;
  /** Such as `EPSG:1314`, with a plus between two; null if it is not a published one. */
  readonly code: string | null;
  /** Metres; null if unknown. */
  readonly accuracy: number | null;
  /** Where it is meant to be used, in degrees. */
  readonly area: Envelope;
  readonly areaName: string;
  /** The files that it reads. */
  readonly grids: readonly string[];
  /** Whether it can be used: its grids were found, and it has the epoch if it needs one. */
  readonly available: boolean;
  /** Why it is not available, such as "needs the epoch of the coordinates". */
  readonly reason?: string;
  /** The transform that performs this operation. */
  getMathTransform(): MathTransform;
}

/** The transform for a request, and the means to learn which operations its points take. */
export interface Solution {
  transform: MathTransform;
  /** The one for every point, if there is no choice among several. */
  only?: CoordinateOperation;
  /** The same transform, which says after each batch how many points took each operation. */
  counting(onTaken: (operation: CoordinateOperation, count: number) => void): MathTransform;
}

// The areas of datums hold much sea, so even their usual shifts may cover less than half.
const SCANT_COVERAGE = 0.25;
// A missing grid that covers this much of the area concerns the points, wherever they are.
const MOST = 0.9;

/** A height that was written as a vertical system on the ellipsoid comes through to a 2D target, and is not made up for a 2D source. */
function withHeightsMatched(source: Definition, target: Definition): Definition {
  const [given, wanted] = [source, target].map((each) => allAxes(each).length);
  if (source.keepsHeight && wanted === 2) return { ...target, axes: [...target.axes, source.axes[2]] };
  return target.keepsHeight && given === 2 ? { ...target, axes: target.axes.slice(0, 2) } : target;
}

function warnOfAssumptions({ shifts }: Route): void {
  for (const { warning } of shifts) if (warning !== undefined) warnOnce(warning, warning);
}

export class Selection {
  readonly request: Request;
  readonly #target: Definition;
  readonly #candidates: Candidates;
  readonly #accurate: Route[];
  readonly #chains: Chains;

  constructor(
    readonly source: Definition,
    target: Definition,
    given: Request,
  ) {
    checkLocalSystems(source, target);
    const request = withStatedEpoch(source, target, given);
    this.request = request;
    this.#target = withHeightsMatched(source, target);
    this.#candidates = findCandidates(source, this.#target, request);
    this.#accurate = this.#candidates.ranked.filter((route) => meets(route, request.accuracy));
    this.#chains = new Chains(source, this.#target, request.axisOrder, changesSurface(source, this.#target));
  }

  /** Those that can be used come first, so the first is the one that would serve for all points. */
  routes(): Route[] {
    const routes =
      this.request.operation === undefined ? this.#accurate : [this.#pinned(this.request.operation)];
    return [...routes.filter(isUsable), ...routes.filter((route) => !isUsable(route))];
  }

  list(): CoordinateOperation[] {
    return this.routes().map((route) => this.#operation(route));
  }

  solve(): Solution {
    const { operation, accuracy, perPoint } = this.request;
    if (operation !== undefined) return this.#single(this.#usable(this.#pinned(operation)));
    const usual = this.#accurate.find(isUsable);
    const { all, ranked, reach, interest } = this.#candidates;
    if (!usual)
      throw refusal(
        this.source,
        this.#target,
        this.request,
        ranked,
        changesSurface(this.source, this.#target),
      );
    const routes = perPoint
      ? contenders(
          all.filter((route) => meets(route, accuracy)),
          reach,
        )
      : [usual];
    const fallbacks = perPoint && accuracy === undefined ? this.#fallbacks(usual) : [];
    const isAlone = [...routes, ...fallbacks].every((route) => route === usual || !isUsable(route));
    // With an accuracy, a point outside the one area must fail.
    const isUnbounded = !perPoint || accuracy === undefined || contains(usual.area, WORLD);
    const better = this.#betterThan(usual);
    if (isAlone && isUnbounded) {
      this.#warnOfCoverage(usual, better);
      if (better) warnOfBetter(better, usual);
      return this.#single(usual, perPoint);
    }
    if (better && coverageOf(better, interest) > MOST) warnOfBetter(better);
    warnOfAssumptions(usual);
    return this.#perPoint(routes, fallbacks);
  }

  /** What a point in no route's area tries: the usual route, and then what it would get if that one's grid were absent. */
  #fallbacks(usual: Route): Route[] {
    const usable = this.#accurate.filter(isUsable);
    const gridless = usable.find((route) => !usesGrid(route));
    return gridless && !gridless.isLenient ? [...new Set([usual, gridless])] : usable;
  }

  #pinned(code: string): Route {
    const { all, ranked } = this.#candidates;
    const pin = new Pin(code);
    const ends = [this.source.datum, this.#target.datum];
    const fitting = [...ranked, ...all].flatMap((route) => pin.claim(route, ends) ?? []);
    if (fitting.length > 0) return fitting.find(isUsable) ?? fitting[0];
    const unpinned = { ...this.request, operation: undefined, listsAll: true };
    throw unknownOperation(code, findCandidates(this.source, this.#target, unpinned).ranked);
  }

  #usable(route: Route): Route {
    const { accuracy } = this.request;
    if (!isUsable(route)) throw new FactoryError(lackOf(route));
    if (!meets(route, accuracy))
      throw new FactoryError(
        `${nameOf(route)} has ${accuracyText(route.accuracy)}, which does not meet ${accuracy} m`,
      );
    return route;
  }

  /** One that comes before the usual one, and would serve better but for something that the user can supply. */
  #betterThan(usual: Route): Route | undefined {
    const { interest } = this.#candidates;
    return this.#accurate
      .slice(0, this.#accurate.indexOf(usual))
      .find(
        (route) =>
          route.obstacles.every(({ isWorthWarning }) => isWorthWarning) &&
          (coverageOf(route, interest) > coverageOf(usual, interest) + 0.05 ||
            (route.accuracy ?? Infinity) < (usual.accuracy ?? Infinity) ||
            usual.isLenient),
      );
  }

  /** A grid fails the points outside it, but a Helmert shift moves them in silence. */
  #warnOfCoverage(usual: Route, better: Route | undefined): void {
    const { interest, isElsewhere } = this.#candidates;
    if (isElsewhere || (!better && !usesGrid(usual) && coverageOf(usual, interest) < SCANT_COVERAGE))
      warnOfScantCoverage(usual);
  }

  /** @param isWatched - Whether to warn of points outside its area. */
  #single(route: Route, isWatched = false): Solution {
    warnOfAssumptions(route);
    const transform = this.#chains.along(route);
    // A grid fails the points outside it, and an operation between two projections is a conversion of their planes.
    const canMislead =
      route.shifts.some(moves) && !usesGrid(route) && route.standing !== STANDING.betweenTheseSystems;
    if (isWatched && canMislead && !contains(route.area, WORLD)) {
      const watch = new AreaWatch(route.area, () => warnOfStrayPoints(route));
      transform.withAsides({ runAs: lazy(() => this.#chains.along(route, watch)) });
    }
    return { transform, only: this.#operation(route), counting: () => transform };
  }

  /** @param fallbacks - For the points that no route holds. */
  #perPoint(routes: Route[], fallbacks: Route[]): Solution {
    const holdsAll = routes.some(
      (route) => isUsable(route) && !usesGrid(route) && contains(route.area, WORLD),
    );
    const tried = holdsAll ? routes : [...routes, ...fallbacks];
    const { whole, choice } = this.#chains.around((middle) =>
      tried.map((route, index): Case => {
        const name = nameOf(route);
        if (!isUsable(route))
          return { name, box: route.area, lack: lackOf(route), onFirstUse: () => warnOfBetter(route) };
        const common = { name, hasNoGrid: !usesGrid(route), make: () => middle(route) };
        if (index >= routes.length)
          return { ...common, box: WORLD, onFirstUse: () => warnOfStrayPoints(route) };
        if (route.isLenient)
          return { ...common, box: route.area, onFirstUse: () => warnOfSkippedPoints(route) };
        const hasWarning = route.shifts.some(({ warning }) => warning !== undefined);
        return {
          ...common,
          box: route.area,
          onFirstUse: hasWarning ? () => warnOfAssumptions(route) : undefined,
        };
      }),
    );
    const operations = new Map(tried.map((route) => [route, lazy(() => this.#operation(route))]));
    const counting: Solution['counting'] = (onTaken) =>
      new Counting(whole, choice, (index, count) => {
        const operation = isUsable(tried[index]) ? operations.get(tried[index]) : undefined;
        if (operation) onTaken(operation(), count);
      });
    // Many modern datums have several operations that all leave points where they are.
    const usual = fallbacks.at(0);
    const isStill =
      usual && [...fallbacks, ...routes].every((route) => isUsable(route) && !route.shifts.some(moves));
    return { transform: isStill ? this.#chains.along(usual) : whole, counting };
  }

  #operation(route: Route): CoordinateOperation {
    return {
      name: nameOf(route),
      code: codeOf(route),
      accuracy: route.accuracy,
      area: envelopeOf(route.area),
      areaName: route.area.name,
      grids: route.shifts.flatMap(({ grids }) => grids.flatMap(({ files }) => files)),
      available: isUsable(route),
      ...(isUsable(route) ? {} : { reason: reasonOf(route) }),
      getMathTransform: () => {
        if (!isUsable(route)) throw new FactoryError(lackOf(route));
        return this.#chains.along(route);
      },
    };
  }
}

/** Gives the operation that a point takes, and throws a `TransformError` if it fails. */
export function operationFinder(solution: Solution): (point: Position) => CoordinateOperation {
  let taken = solution.only;
  const transform = solution.counting((operation) => (taken = operation));
  return (point) => {
    const [first] = transform.transform(point);
    if (!taken || Number.isNaN(first)) throw new TransformError('a missing point takes no operation');
    return taken;
  };
}
