// Holds the first points of a file against the areas of use of the two systems.
import type { Area } from '../crs/area';
import type { CRS } from '../crs/crs';
import { option } from '../support/option-names';
import type { JobPlan } from './job-plan';
import {
  areaOf,
  distanceFrom,
  firstPoints,
  isPlace,
  median,
  type Place,
  placesOf,
  sayWherePointsLand,
} from './places';

/** Pairs of east and north, in the source system. */
export type Points = number[][];

/** Degrees of arc beyond an area. People do use a system a little outside it: a country in one UTM zone strays by 4. */
export const Reach = { inside: 0.05, edge: 0.5, near: 4.5, far: 15 };
const WIDEST_MARGIN = 10;
const NEARLY_ALL = 0.9;

/** How far outside an area is still ordinary: a tenth of its length. */
function marginOf({ west, south, east, north }: Area): number {
  const width = east >= west ? east - west : east - west + 360;
  return Math.min(WIDEST_MARGIN, Math.max(Reach.edge, width / 10, (north - south) / 10));
}

/** How points lie to the areas. */
export interface Fit {
  places: Place[];
  /** The area that they miss most, with its median distance and its ordinary margin. */
  area: Area | undefined;
  distance: number;
  margin: number;
}

export class AreaCheck {
  readonly #areas: Area[];
  /** Those that can tell one reading from another. A map's own area says more than the target's. */
  readonly #judges: Area[];

  constructor(
    readonly source: CRS,
    target: CRS,
  ) {
    const own = areaOf(source);
    this.#areas = [own, areaOf(target)].filter((area) => area !== undefined);
    this.#judges = own && source.kind === 'projected' ? [own] : this.#areas;
  }

  static of({ source, target }: JobPlan): AreaCheck | undefined {
    return source && target && source.kind !== 'geocentric' && !source.isLocal
      ? new AreaCheck(source, target)
      : undefined;
  }

  /** Whether the areas are so large that lying inside them says nothing. */
  get isWorldwide(): boolean {
    return this.#judges.every(({ west, east }) => east - west >= 359);
  }

  fitOf(points: Points): Fit {
    const places = placesOf(this.source, points);
    let fit: Fit = { places, area: undefined, distance: 0, margin: Reach.edge };
    for (const area of this.#judges) {
      const distance = median(places.map((place) => distanceFrom(area, place)));
      if (distance > fit.distance) fit = { places, area, distance, margin: marginOf(area) };
    }
    return fit;
  }

  /** Whether the numbers are small enough for degrees, under a system that is in none. */
  looksAngular(points: Points): boolean {
    const small = points.filter(
      ([x, y]) => Math.max(Math.abs(x), Math.abs(y)) <= 360 && Math.min(Math.abs(x), Math.abs(y)) <= 90,
    );
    const withFractions = small.some((point) => !point.every(Number.isInteger));
    return this.source.kind === 'projected' && withFractions && small.length >= NEARLY_ALL * points.length;
  }

  /**
   * What is amiss with where the points lie, if anything is.
   * @param tolerated - How far outside a map's own area most of them may lie.
   */
  complaint(points: Points, tolerated: number, advice?: string): string | undefined {
    const fit = this.fitOf(points);
    const places = fit.places.filter(isPlace);
    const isAngular = this.looksAngular(points);
    const usual = isAngular
      ? `they look like degrees, so check ${option('from')}`
      : 'check the systems, their units and the order of the axes';
    const isMissed =
      fit.distance > Math.max(tolerated, fit.margin) &&
      (advice !== undefined || this.source.kind === 'projected');
    for (const area of this.#areas) {
      const reach = isMissed && area === fit.area ? Reach.edge : Reach.far;
      const count = places.filter((place) => distanceFrom(area, place) > reach).length;
      if (count > 0)
        return `${count} of the first ${points.length} points lie far outside the area of use of ${area.name}; ${advice ?? usual}`;
    }
    return isAngular
      ? `the first ${points.length} points are read as lengths in ${this.source.name}; ${usual}`
      : undefined;
  }
}

/** For formats with no columns to choose. */
export function warnIfFar(plan: JobPlan, packed: ArrayLike<number>, dimension: number): void {
  sayWherePointsLand(plan, packed, dimension);
  const points = firstPoints(packed, dimension);
  const check = points.length > 0 ? AreaCheck.of(plan) : undefined;
  if (!check) return;
  const { distance, margin } = check.fitOf(points);
  const isSwapped = distance > margin && check.fitOf(points.map(([x, y]) => [y, x])).distance <= Reach.edge;
  const complaint = isSwapped
    ? check.complaint(points, 0, 'x and y seem to be swapped')
    : check.complaint(points, Reach.near);
  if (complaint) plan.warn(complaint);
}
