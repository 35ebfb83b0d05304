// The rules for a route of our own making, which no authority has published.
import { sizeOf } from '../area';
import { DATUMS } from '../registry/records';
import { datumByCode } from '../registry/registry';
import { type Route, STANDING } from './route';
import { moves, ownShift } from './shift';

export const WGS84 = '6326';
// The boxes of neighbouring zones overlap by a hundredth of a degree, and those of countries at their corners.
const SLIVER = 0.02;

/** Undefined unless the node is a modern datum. */
export function lineageOf(node: string | undefined): string | undefined {
  return DATUMS.find(node)?.lineage;
}

/** Two modern datums are nearer to each other than either is known to be to an old one. */
export function detoursThroughOldDatum(nodes: string[]): boolean {
  const isModern = nodes.map((node) => lineageOf(node) !== undefined);
  return isModern.slice(isModern.indexOf(true), isModern.lastIndexOf(true) + 1).includes(false);
}

/** Whether its legs are for different zones, and meet only where their boxes overlap. */
function joinsZones({ shifts, area }: Route): boolean {
  return shifts.length > 1 && sizeOf(area) < SLIVER * Math.min(...shifts.map((shift) => sizeOf(shift.area)));
}

/** EPSG ties some versions of a datum to WGS 84 with a shift and some without, and the difference is not real. */
function movesBetweenVersions({ shifts }: Route, nodes: string[]): boolean {
  const lineage = lineageOf(nodes[0]);
  return (
    lineage !== undefined &&
    lineage !== lineageOf(WGS84) &&
    lineage === lineageOf(nodes.at(-1)) &&
    nodes.includes(WGS84) &&
    shifts.some(moves)
  );
}

/**
 * What stands for a route of our own: mostly the route itself.
 * @param nodes - Those that it passes, with both of its ends.
 */
export function vetted(route: Route, nodes: string[]): Route {
  if (joinsZones(route)) return { ...route, standing: STANDING.acrossZones };
  if (!movesBetweenVersions(route, nodes)) return route;
  const [from, to] = [nodes[0], nodes[nodes.length - 1]].map((node) => datumByCode(node).ellipsoid);
  const still = ownShift('No shift between two versions of one datum', [{ kind: 'geographic', from, to }], {
    accuracy: route.accuracy,
    area: route.area,
  });
  return { ...route, shifts: [still], obstacles: [] };
}
