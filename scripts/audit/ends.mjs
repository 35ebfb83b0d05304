// Holds each operation's axes, units and area against its source and its target.
import { AREAS, DATUMS, placesIn, RECORDS } from './operations.mjs';
import { gap } from './ways.mjs';

// Metres. The largest true shifts, of islands that were placed by the stars, are under 3 km.
const LARGEST_SHIFT = 5000;
// Degrees, and the share of that distance by which two neighbouring points may move apart.
const NEARBY = 0.01;
const LARGEST_STRAIN = 0.01;
const METRES_PER_DEGREE = 111195;

/** A swap of axes, or a wrong unit, moves points far or stretches the ground between them. */
export function findWrongAxes(operations) {
  const isWrong = ({ box, stepAt }) =>
    placesIn(box, 2).some(([x, y]) => {
      const step = stepAt([x, y]);
      const strain = Math.max(
        ...[
          [x + NEARBY, y],
          [x, y + NEARBY],
        ].map((place) => gap(stepAt(place), step)),
      );
      return !(Math.hypot(...step) < LARGEST_SHIFT && strain < LARGEST_STRAIN * NEARBY * METRES_PER_DEGREE);
    });
  return operations.filter(isWrong).map(({ code, name }) => ({ code, name }));
}

/** Operations that rank as offshore, though their area's name or one of their datums is for the land. */
export function findWrongOffshoreFlags() {
  const isWrong = ({ area, source, target }) => {
    const { name = '', offshore } = AREAS.get(area) ?? {};
    if (!offshore) return false;
    const datumAreas = [source, target].map((family) => AREAS.get(DATUMS.get(family)?.area)?.name ?? '');
    return /onshore/.test(name) || datumAreas.some((each) => / - onshore$/.test(each));
  };
  return [...RECORDS.values()]
    .filter(isWrong)
    .map(({ code, name, area }) => ({ code, name, area: AREAS.get(area).name }));
}
