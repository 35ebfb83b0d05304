// Seeded pairs of systems whose areas overlap, and how far two results in a system are apart.
import { CRS, FactoryError } from 'geoshift';
import { seeded } from '../../support/data.mjs';
import { groundDistance } from '../../support/helpers.mjs';
import { codesIn } from '../dialects/sweep.mjs';

const HEIGHT = 100;

export const boxOf = ({ lowerCorner, upperCorner }) => [...lowerCorner, ...upperCorner];
const widthOf = ([west, , east]) => (east >= west ? east - west : east - west + 360);

export function holds(box, [x, y]) {
  return y >= box[1] && y <= box[3] && (x - box[0] + 720) % 360 <= widthOf(box);
}

/** The place at these shares of a box's width and height. */
export function placeIn(box, across, up) {
  const x = box[0] + across * widthOf(box);
  return [x > 180 ? x - 360 : x, box[1] + up * (box[3] - box[1])];
}

/** A longitude and latitude on the system's own datum, in the authority's axes. */
export function pointAt(system, place) {
  const crs = CRS.from(system);
  const flat = crs.getHorizontalCRS();
  const options = { axisOrder: 'authority' };
  const point = CRS.findMathTransform(crs.getGeographicCRS(), flat, options).transform(place);
  return flat === crs ? point : [...point, HEIGHT];
}

/** Metres between two points in the authority's axes. A height counts if both have one. */
export function distanceIn(system, a, b) {
  const axes = CRS.from(system).getAxes('authority');
  const gaps = axes.slice(0, Math.min(a.length, b.length)).map(({ unit }, i) => (a[i] - b[i]) * unit.factor);
  if (axes[0].unit.kind !== 'angle') return Math.hypot(...gaps);
  const order = axes[0].direction === 'NORTH' ? [1, 0] : [0, 1];
  const [first, second] = [a, b].map((point) =>
    order.map((i) => (point[i] * axes[i].unit.factor * 180) / Math.PI),
  );
  return Math.hypot(groundDistance(first, second), gaps.at(2) ?? 0);
}

/** EPSG's current systems that we can use, apart from those on WGS 84's ensemble. */
function currentSystems() {
  const codes = ['geodetic', 'projected', 'compound'].flatMap((table) => codesIn(table, false));
  return codes
    .filter((code) => code.startsWith('EPSG'))
    .flatMap((code) => {
      try {
        const crs = CRS.from(code);
        const isLeftOut = !crs.area || crs.datumName.startsWith('World Geodetic System 1984 ensemble');
        return isLeftOut
          ? []
          : { code, datum: crs.datumName, box: boxOf(crs.area), dimension: crs.getDimension() };
      } catch (error) {
        if (error instanceof FactoryError) return [];
        throw error;
      }
    });
}

/** Each has two systems and a place in the areas of both. Two pairs in five have heights. */
export function overlappingPairs(count) {
  const random = seeded(23);
  const anyOf = (list) => list[Math.floor(random() * list.length)];
  // The datum is drawn first, or the few that have hundreds of projections would crowd out the rest.
  const anySystem = (systems) => {
    const datum = anyOf([...new Set(systems.map((each) => each.datum))]);
    return anyOf(systems.filter((each) => each.datum === datum));
  };
  const all = currentSystems();
  const pairs = new Map();
  while (pairs.size < count) {
    const dimension = random() < 0.4 ? 3 : 2;
    const systems = all.filter((each) => each.dimension === dimension);
    const first = anySystem(systems);
    const place = placeIn(first.box, random(), random());
    const others = systems.filter((each) => each !== first && holds(each.box, place));
    const local = others.filter(({ box }) => widthOf(box) < 360);
    const second = anySystem(local.length > 0 && random() < 0.85 ? local : others);
    if (second) pairs.set(`${first.code} ${second.code}`, { first: first.code, second: second.code, place });
  }
  return [...pairs.values()];
}

/** A pair in each direction, with a point in the source's axes. */
export function bothWays({ first, second, place }) {
  return [
    { source: first, target: second, place, point: pointAt(first, place) },
    { source: second, target: first, place, point: pointAt(second, place) },
  ];
}
