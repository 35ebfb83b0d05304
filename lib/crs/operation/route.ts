// A sequence of shifts from one system's datum to another's.
import type { Obstacle } from '../../datum/found-grids';
import { type Area, intersection, sizeOf, WORLD } from '../area';
import type { Shift } from './shift';

/** Lower is preferred, whatever the accuracy. */
export const STANDING = { betweenTheseSystems: -1, published: 0, ourOwn: 1, assumed: 10, acrossZones: 100 };

export interface Route {
  shifts: Shift[];
  /** Where all of them apply. */
  area: Area;
  /** The sum over the shifts, in metres; null if one is unknown. */
  accuracy: number | null;
  obstacles: Obstacle[];
  standing: number;
  /** Whether it skips a shift because the caller allows that. */
  isLenient?: boolean;
  /** The code and the name that it was pinned by, in place of its shifts'. */
  code?: string;
  name?: string;
}

export const NO_SHIFT: Route = {
  shifts: [],
  area: WORLD,
  accuracy: 0,
  obstacles: [],
  standing: STANDING.published,
};

export function routeOf(shift: Shift, standing = STANDING.published): Route {
  return {
    shifts: [shift],
    area: shift.area,
    accuracy: shift.accuracy,
    obstacles: shift.obstacles,
    standing,
  };
}

/** Each of the first followed by each of the second, where they meet within reach. */
export function product(first: Route[], second: Route[], reach: Area): Route[] {
  const routes: Route[] = [];
  for (const a of first) {
    for (const b of second) {
      const area = a.area === WORLD ? b.area : intersection(a.area, b.area);
      if (!area || !intersection(area, reach)) continue;
      routes.push({
        shifts: [...a.shifts, ...b.shifts],
        area,
        accuracy:
          a.accuracy === null || b.accuracy === null
            ? null
            : Math.round((a.accuracy + b.accuracy) * 1e6) / 1e6,
        obstacles: [...a.obstacles, ...b.obstacles],
        standing: a.standing + b.standing,
        isLenient: a.isLenient ?? b.isLenient,
      });
    }
  }
  return routes;
}

export function isUsable({ obstacles }: Route): boolean {
  return obstacles.length === 0;
}

/** A grid may fail a point inside its box. Nothing else does. */
export function usesGrid({ shifts }: Route): boolean {
  return shifts.some(({ grids }) => grids.length > 0);
}

/** Whether the audit found one of its operations to contradict the others for the same place. */
export function isSuspect({ shifts }: Route): boolean {
  return shifts.some(({ contradiction }) => contradiction !== undefined);
}

/** Whether it gives every point in its box a result that can be trusted, whichever grids are at hand. */
export function isDependable(route: Route): boolean {
  return isUsable(route) && !usesGrid(route) && !isSuspect(route) && route.standing < STANDING.acrossZones;
}

export function meets({ accuracy, isLenient }: Route, limit: number | undefined): boolean {
  return limit === undefined || isLenient === true || (accuracy !== null && accuracy <= limit);
}

/** The share of an area that it covers. */
export function coverageOf({ area }: Route, interest: Area): number {
  const covered = intersection(area, interest);
  return covered ? sizeOf(covered) / sizeOf(interest) : 0;
}

export function nameOf({ shifts, name: own }: Route): string {
  const names = shifts.map(({ name, reversed }) => (reversed ? `Inverse of ${name}` : name));
  return own ?? (names.join(' + ') || 'Conversion within one datum');
}

export function codeOf({ shifts, code: own }: Route): string | null {
  return own ?? (shifts.flatMap(({ code }) => code ?? []).join(' + ') || null);
}

export function reasonOf({ obstacles }: Route): string {
  return [...new Set(obstacles.map(({ reason }) => reason))].join(', and ');
}
