// Everyday pairs of codes, on 1M random points, with PROJ choosing its own operation.
import { configure, CRS } from 'geoshift';
import { dataPath, hasData, randomPoints } from '../test/support/data.mjs';
import { best, geometricMean, markdownTable, short, times, withAvx2 } from './measure.mjs';
import { timeProj } from './proj.mjs';

const COUNT = 1e6;
const PASSES = 4;
const GERMANY = [7.5, 48.5, 10.5, 53.5];
const ENGLAND = [-3, 51, 0, 54.5];
// From, to, where the points lie (west, south, east, north), and whether both sides have the grids.
export const PAIRS = [
  ['UTM to Web Mercator', 32632, 3857, GERMANY],
  ['Web Mercator to UTM', 3857, 32632, GERMANY],
  ['WGS 84 to UTM', 4326, 32632, GERMANY],
  ['One UTM zone to the next', 25832, 25833, [10, 48, 13, 54]],
  ['UTM to Europe, equal-area', 25832, 3035, GERMANY],
  ['British grid to WGS 84', 27700, 4326, ENGLAND],
  ['Web Mercator to British grid', 3857, 27700, ENGLAND],
  ['Gauss-Krüger to UTM', 31467, 25832, GERMANY],
  ['ED50 to WGS 84', 4230, 4326, [0, 44, 5, 49]],
  ['ED50 to ETRS89, in UTM', 23030, 25830, [-5, 38, -1, 42]],
  ['Lambert-93 to Web Mercator', 2154, 3857, [0, 44, 5, 49]],
  ['Dutch grid to WGS 84', 28992, 4326, [4.5, 51.5, 6.5, 53]],
  ['Swiss grid to Web Mercator', 2056, 3857, [7, 46.3, 9.5, 47.5]],
  ['State Plane to WGS 84', 2263, 4326, [-74, 40.6, -72, 41]],
  ['State Plane to UTM', 2229, 26911, [-120, 34, -117, 35.5]],
  ['US Albers to Web Mercator', 5070, 3857, [-115, 33, -82, 45]],
  ['British grid to ETRS89, by OSTN15', 27700, 4258, ENGLAND, true],
  ['Gauss-Krüger to UTM, by BeTA2007', 31467, 25832, GERMANY, true],
];

export function* jobs() {
  for (const [name, from, to, [west, south, east, north], withGrids] of PAIRS) {
    if ((withGrids && !hasData) || !new RegExp(process.env.BENCH_ROWS ?? '').test(name)) continue;
    const grids = withGrids ? dataPath('geotiff') : undefined;
    configure({ threads: 1, gridPath: grids ?? [] });
    const degrees = randomPoints(COUNT, [
      [west, east],
      [south, north],
    ]);
    const source = CRS.findMathTransform(CRS.from(from).getGeographicCRS(), from).transformAll(degrees);
    yield { name, from, to, grids, source, transform: CRS.findMathTransform(from, to) };
  }
}

function time({ transform, source }) {
  const out = new Float64Array(source.length);
  return best(() => transform.transformAll(source, { out })) / COUNT;
}

export const ourTimes = () => Array.from(jobs(), time);

function measure() {
  const avx2 = withAvx2(import.meta.url);
  return Array.from(jobs(), (job, i) => ({
    name: `${job.name}: ${job.from} to ${job.to}`,
    ours: time(job),
    avx2: avx2[i],
    proj: timeProj({
      ...job,
      pipeline: `EPSG:${job.from}>EPSG:${job.to}`,
      source: job.source.subarray(0, 2e5),
      // The two registries are years apart, and pick other operations in places.
      tolerance: CRS.from(job.to).projection ? 5 : 5e-5,
    }),
  }));
}

export function run() {
  // A busy spell outlasts one row, so each side keeps its best of several passes.
  const passes = Array.from({ length: PASSES }, measure);
  const least = (i, side) => Math.min(...passes.map((pass) => pass[i][side]));
  const rows = passes[0].map(({ name }, i) => ({
    name,
    ours: least(i, 'ours'),
    avx2: least(i, 'avx2'),
    proj: least(i, 'proj'),
  }));
  const mean = (side) => `**${times(geometricMean(rows.map((row) => row.proj / row[side])))}**`;
  return markdownTable(
    ['ns a point', 'geoshift', 'PROJ', 'Against PROJ', 'With AVX2'],
    [
      ...rows.map(({ name, ours, avx2, proj }) => [
        name,
        short(ours),
        short(proj),
        times(proj / ours),
        times(proj / avx2),
      ]),
      ['**Geometric mean**', '', '', mean('ours'), mean('avx2')],
    ],
  );
}
