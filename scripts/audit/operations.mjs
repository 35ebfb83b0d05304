// The registry's operations that need no grid, each as a function from a place to the metres by which it moves it.
import { CRS } from 'geoshift';
import { codeText, recordsOf } from '../registry/tables.mjs';

const METRES_PER_DEGREE = 111195;
// Operations that change with time are compared here. No old datum has one, and it is they that are audited.
const EPOCH = 2010;

const byCode = (file, table) => new Map(recordsOf(file, table).map((record) => [record.code, record]));
export const AREAS = byCode('epsg.tsv', 'area');
export const DATUMS = byCode('epsg.tsv', 'datum');
export const RECORDS = byCode('operations.tsv', 'operation');
const GEODETIC = recordsOf('epsg.tsv', 'geodetic');
const VERTICAL = recordsOf('epsg.tsv', 'vertical');

export function boxOf({ area }) {
  const { west = -180, south = -90, east = 180, north = 90 } = AREAS.get(area) ?? {};
  return [west, south, east, north].map(Number);
}

const widthOf = ([west, , east]) => (east >= west ? east - west : east - west + 360);

export function holds(box, [x, y]) {
  return y >= box[1] && y <= box[3] && (x - box[0] + 720) % 360 <= widthOf(box);
}

/** The middles of a box's cells, when it is cut into `count` by `count`. */
export function placesIn(box, count) {
  return Array.from({ length: count * count }, (_, i) => {
    const x = box[0] + (((i % count) + 0.5) / count) * widthOf(box);
    return [x > 180 ? x - 360 : x, box[1] + ((Math.floor(i / count) + 0.5) / count) * (box[3] - box[1])];
  });
}

/** Metres east, north and up, from one longitude, latitude and height to another nearby. */
export function stepBetween(from, to) {
  const east = to[0] - from[0] - 360 * Math.round((to[0] - from[0]) / 360);
  return [
    east * METRES_PER_DEGREE * Math.cos((from[1] * Math.PI) / 180),
    (to[1] - from[1]) * METRES_PER_DEGREE,
    (to.at(2) ?? 0) - (from.at(2) ?? 0),
  ];
}

/** A geographic system on that datum. */
export function systemOf(datum) {
  return CRS.from(codeText(GEODETIC.find((each) => each.datum === datum).code));
}

/** An operation as a transform between degrees from Greenwich. */
export function transformOf({ code, source, target, systems }) {
  const options = { operation: codeText(code), epoch: EPOCH };
  const [from, to] = systems
    ? systems.split(' ').map((each) => CRS.from(codeText(each)))
    : [source, target].map(systemOf);
  const [start, end] = [from, to].map((system) => system.getHorizontalCRS());
  const parts = [
    CRS.findMathTransform(from.getGeographicCRS(), start),
    CRS.findMathTransform(start, end, options),
    CRS.findMathTransform(end, to.getGeographicCRS()),
  ];
  return (place) => parts.reduce((point, part) => part.transform(point), place);
}

/** Longitude and latitude on a datum, with heights on the vertical datum of a node. */
export function compoundOf(datum, node) {
  const horizontal = GEODETIC.find((each) => each.datum === datum && each.axes.split(' ').length === 2);
  return CRS.from(`EPSG:${horizontal.code}+${VERTICAL.find((each) => `V${each.datum}` === node).code}`);
}

/** What one of a system's heights is, in metres up. */
export function metresUp(system) {
  const { direction, unit } = system.getAxes()[2];
  return direction === 'UP' ? unit.factor : -unit.factor;
}

/** An operation between two vertical datums, as a transform of places at a height of 0. */
function heightsOf({ code, source, target, datums }) {
  const [from, to] = [source, target].map((node) => compoundOf(datums.split(' ')[0] || '6326', node));
  const transform = CRS.findMathTransform(from, to, { operation: codeText(code) });
  return (place) => [...place, transform.transform([...place, 0])[2] * metresUp(to)];
}

function needsFile({ method, values, grid }) {
  if (method !== 'steps') return grid !== '';
  return values.split(' ').some((step) => needsFile(RECORDS.get(step.replace(/^-/, ''))));
}

/** Each is a record with its `box`, and `stepAt(place)`, which gives metres east, north and up. */
export function gridlessOperations() {
  const records = [...RECORDS.values()].filter(
    (record) =>
      record.method !== 'member' &&
      !needsFile(record) &&
      ![record.source, record.target].includes('ellipsoid'),
  );
  return records.map((record) => {
    const isVertical = record.source.startsWith('V');
    const move = isVertical ? heightsOf(record) : transformOf(record);
    return { ...record, isVertical, box: boxOf(record), stepAt: (place) => stepBetween(place, move(place)) };
  });
}
