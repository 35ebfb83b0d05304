// Points in other shapes beside the packed batch, WKB beside PostGIS, and the stand-in beside proj4js.
import { configure, CRS, transformWKB } from 'geoshift';
import standIn from 'geoshift/proj4';
import pg from 'pg';
import proj4 from 'proj4';
import { randomPoints } from '../test/support/data.mjs';
import { pointsOf } from '../test/support/helpers.mjs';
import { hasPostgis, startPostgis } from '../test/support/postgis.mjs';
import { columnOf, wkb } from '../test/support/wkb.mjs';
import { best, markdownTable, short, times } from './measure.mjs';

const COUNT = 1e6;
const AREA = [
  [6, 12],
  [45, 55],
];
const utm = CRS.findMathTransform(4326, 32632);

/** ST_Transform's own time: that of the query, less that of one that only reads the rows. */
async function inPostgis(lengths) {
  if (!hasPostgis) return [];
  const { env, stop } = await startPostgis();
  const client = new pg.Client({
    host: env.PGHOST,
    port: env.PGPORT,
    user: env.PGUSER,
    database: env.PGDATABASE,
  });
  const time = async (value) => {
    const start = performance.now();
    await client.query(`select sum(st_npoints(${value})) from rows`);
    return performance.now() - start;
  };
  const least = async (value) => Math.min(await time(value), await time(value), await time(value));
  try {
    await client.connect();
    await client.query('set max_parallel_workers_per_gather = 0; set jit = off');
    const results = [];
    for (const length of lengths) {
      const point = 'st_setsrid(st_point(6 + 6 * random(), 45 + 10 * random()), 4326)';
      const select =
        length === 1
          ? `${point} as g from generate_series(1, ${COUNT})`
          : `st_makeline(${point}) as g from generate_series(1, ${COUNT}) i group by i / ${length}`;
      await client.query(`drop table if exists rows; create table rows as select ${select}`);
      results.push((((await least('st_transform(g, 32632)')) - (await least('g'))) * 1e6) / COUNT);
    }
    return results;
  } finally {
    await client.end();
    stop();
  }
}

async function batches() {
  const [packed, out] = [randomPoints(COUNT, AREA), new Float64Array(4 * COUNT)];
  const points = pointsOf(packed);
  const each = (action) => best(action) / COUNT;
  const base = each(() => utm.transformAll(packed, { out }));
  const strided = (stride) => {
    const source = randomPoints(COUNT, [...AREA, [0, 1], [0, 1]].slice(0, stride));
    return each(() => utm.transformAll(source, { stride, out }));
  };
  const column = (rows) => {
    const { values, offsets } = columnOf(rows);
    const target = new Uint8Array(values.length);
    return each(() => transformWKB(values, utm, { offsets, out: target }));
  };
  const [lines, singles] = await inPostgis([1000, 1]);
  const rows = [
    ['`stride: 3`', strided(3)],
    ['`stride: 4`', strided(4)],
    [
      'WKB, lines of 1,000 points',
      column(
        Array.from({ length: COUNT / 1000 }, (_, i) => wkb([2, points.slice(1000 * i, 1000 * i + 1000)])),
      ),
      lines,
    ],
    ['WKB, a column of points', column(points.map((point) => wkb([1, point]))), singles],
  ];
  return markdownTable(
    ['Shape', 'Time, against a packed batch', 'Speed, against ST_Transform'],
    rows.map(([name, ours, theirs]) => [name, times(ours / base), times(theirs / ours)]),
  );
}

function singles() {
  const arrays = pointsOf(randomPoints(20000, AREA));
  const objects = arrays.map(([x, y]) => ({ x, y }));
  const shifted =
    '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7';
  const rows = [
    ['`forward`, to Web Mercator', arrays, (library) => library('EPSG:3857').forward],
    ['`forward`, to UTM', arrays, (library) => library('EPSG:32632').forward],
    ['`forward`, to UTM, an object', objects, (library) => library('EPSG:32632').forward],
    ['`forward`, with a datum shift', arrays, (library) => library(shifted).forward],
    ['`proj4(from, to, point)`', arrays, (library) => (point) => library('EPSG:4326', 'EPSG:32632', point)],
  ].map(([name, points, make]) => {
    const [ours, theirs] = [standIn, proj4]
      .map(make)
      .map((convert) => best(() => points.forEach((point) => convert(point))) / points.length);
    return [name, short(ours), short(theirs), times(theirs / ours)];
  });
  return markdownTable(['ns a point', '`geoshift/proj4`', 'proj4js', 'Against proj4js'], rows);
}

export async function run() {
  configure({ threads: 1 });
  return `${singles()}\n\n${await batches()}`;
}
