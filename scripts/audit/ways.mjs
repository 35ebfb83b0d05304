// The ways between two datums at a place, by the operations that need no grid.
import { DATUMS, holds } from './operations.mjs';

// Metres. Modern datums are taken for one, and differ by about this much.
export const MODERN_SLACK = 2;
// Metres, for an operation that states none: EPSG's figure for a shift that was measured at one station.
const UNKNOWN_ACCURACY = 44;
// A miss counts if it is this many times the two accuracies together, and at least so many metres.
const FAR = 4;
const LEAST_MISS = { horizontal: 25, vertical: 1 };

export const nodeOf = (family) => (DATUMS.get(family)?.lineage ? 'modern' : family);
export const gap = (a, b) => Math.hypot(...a.map((metres, i) => metres - b[i]));

/** Whether two ways, each with a `step` and an `accuracy`, cannot both be right. */
export function areFarApart(a, b, kind = 'horizontal') {
  return gap(a.step, b.step) > Math.max(LEAST_MISS[kind], FAR * (a.accuracy + b.accuracy));
}

export function accuracyOf({ accuracy, source, target }) {
  const slack = [source, target].some((family) => nodeOf(family) === 'modern') ? MODERN_SLACK / 2 : 0;
  return (accuracy === '' ? UNKNOWN_ACCURACY : Number(accuracy)) + slack;
}

/** For each node, the operations that touch it, as legs that start from it. */
export function legsByNode(operations) {
  const legs = new Map();
  for (const operation of operations) {
    const [source, target] = [operation.source, operation.target].map(nodeOf);
    // ESRI's operations are audited, but have no vote: most restate EPSG's, over looser areas.
    if (source === target || operation.code.startsWith('ESRI:')) continue;
    for (const [from, to, sign] of [
      [source, target, 1],
      [target, source, -1],
    ]) {
      if (!legs.has(from)) legs.set(from, []);
      legs.get(from).push({ operation, to, sign });
    }
  }
  return legs;
}

/** The ways of one or two legs between an operation's datums at a place, with what each makes of it. */
export function waysAt(place, operation, legs) {
  const [from, to] = [operation.source, operation.target].map(nodeOf);
  if (from === to) return [{ codes: [], accuracy: MODERN_SLACK, step: [0, 0, 0] }];
  const here = (node) => (legs.get(node) ?? []).filter((leg) => holds(leg.operation.box, place));
  const paths = here(from).flatMap((first) =>
    first.to === to
      ? [[first]]
      : here(to)
          .filter((last) => last.to === first.to)
          .map((last) => [first, { ...last, sign: -last.sign }]),
  );
  return paths.map((path) => ({
    codes: path.map((leg) => leg.operation.code),
    accuracy: path.reduce((sum, leg) => sum + accuracyOf(leg.operation), 0),
    step: path.reduce(
      (sum, leg) => leg.operation.stepAt(place).map((metres, i) => sum[i] + leg.sign * metres),
      [0, 0, 0],
    ),
  }));
}
