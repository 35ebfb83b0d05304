// transformGeoJSON beside the reproject package, and beside a bare copy of the positions.
import { configure, CRS, transformGeoJSON } from 'geoshift';
import { reproject } from 'reproject';
import { randomPoints } from '../test/support/data.mjs';
import { markdownTable, mean, short, times } from './measure.mjs';

const POINTS_A_LINE = 50;

function collectionOf(lines) {
  const points = randomPoints(lines * POINTS_A_LINE, [
    [6, 12],
    [40, 60],
  ]);
  let next = 0;
  const line = () => Array.from({ length: POINTS_A_LINE }, () => [points[next++], points[next++]]);
  return {
    type: 'FeatureCollection',
    features: Array.from({ length: lines }, (_, id) => ({
      type: 'Feature',
      properties: { id },
      geometry: { type: 'LineString', coordinates: line() },
    })),
  };
}

function row(lines) {
  const collection = collectionOf(lines);
  const [ours, copy, theirs] = [
    () => transformGeoJSON(collection, CRS.findMathTransform('EPSG:4326', 'EPSG:32632')),
    () => collection.features.map(({ geometry }) => geometry.coordinates.map((at) => [at[0], at[1]])),
    () => reproject(collection, '+proj=longlat +datum=WGS84', '+proj=utm +zone=32 +datum=WGS84'),
  ].map((action) => mean(action) / (lines * POINTS_A_LINE));
  return [
    `${(lines * POINTS_A_LINE).toLocaleString('en-US')} points`,
    short(ours),
    short(theirs),
    times(theirs / ours),
    short(copy),
  ];
}

export function run() {
  configure({ threads: 1 });
  return markdownTable(
    ['ns a point', '`transformGeoJSON`', 'reproject', 'Against reproject', 'Only copying the positions'],
    [20, 200, 1000, 10000].map(row),
  );
}
