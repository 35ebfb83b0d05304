// Holds each operation against every other way between its two datums, at the same places.
import { holds, placesIn } from './operations.mjs';
import { accuracyOf, areFarApart, gap, legsByNode, nodeOf, waysAt } from './ways.mjs';

// Metres. Two operations this close are one opinion under two codes.
const SAME_OPINION = { horizontal: 1, vertical: 0.01 };
const PLACES_ACROSS = 5;
// Disputes that their publishers have settled. The source of Midway's first shift says that it should not be used.
const WITHDRAWN = ['15817'];

/** Places all over its area, and the middle of each neighbour's that lies in it. */
function placesToTry({ source, target, box }, legs) {
  const old = [source, target].map(nodeOf).filter((node) => node !== 'modern');
  const middles = old
    .flatMap((node) => legs.get(node) ?? [])
    .flatMap(({ operation }) => placesIn(operation.box, 1));
  return [...placesIn(box, PLACES_ACROSS), ...middles.filter((place) => holds(box, place))];
}

/** Undefined if no other opinion is published for that place. */
function verdictAt(place, operation, legs) {
  const kind = operation.isVertical ? 'vertical' : 'horizontal';
  const own = { step: operation.stepAt(place), accuracy: accuracyOf(operation) };
  const others = waysAt(place, operation, legs).filter(
    ({ step }) => gap(step, own.step) > SAME_OPINION[kind],
  );
  if (others.length === 0) return undefined;
  const isFar = (a, b) => areFarApart(a, b, kind);
  const pairs = others.flatMap((a) => others.map((b) => [a, b]));
  const nearest = others.reduce((best, way) =>
    gap(way.step, own.step) < gap(best.step, own.step) ? way : best,
  );
  return {
    missesAll: others.every((way) => isFar(way, own)),
    othersAgree: !pairs.some(([a, b]) => isFar(a, b)),
    isOutvoted: pairs.some(([a, b]) => gap(a.step, b.step) > SAME_OPINION[kind]),
    metres: gap(nearest.step, own.step),
    against: nearest.codes,
  };
}

/**
 * The operations that miss every other way by far, wherever there is one. One is `outvoted` if there are at
 * least two other opinions and they agree; numbers cannot settle the rest, which are `withdrawn` or `disputed`.
 */
export function findContradictions(operations) {
  const legs = legsByNode(operations);
  return operations.flatMap((operation) => {
    const verdicts = placesToTry(operation, legs).flatMap((place) => verdictAt(place, operation, legs) ?? []);
    if (verdicts.length === 0 || !verdicts.every(({ missesAll }) => missesAll)) return [];
    const { metres, against } = verdicts.reduce((least, each) => (each.metres < least.metres ? each : least));
    const isOutvoted =
      verdicts.some((each) => each.isOutvoted) && verdicts.every(({ othersAgree }) => othersAgree);
    const { code, name, accuracy } = operation;
    const verdict = isOutvoted ? 'outvoted' : WITHDRAWN.includes(code) ? 'withdrawn' : 'disputed';
    return { code, name, accuracy, metres: Number(metres.toPrecision(3)), against, verdict };
  });
}
