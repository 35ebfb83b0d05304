// Expected values are from the real proj4js.
import { createRequire } from 'node:module';
import { configure } from 'geoshift';
import ours from 'geoshift/proj4';
import theirs from 'proj4';
import { beforeEach, expect, test } from 'vitest';
import { seeded } from '../support/data.mjs';
import { ntv2 } from '../support/grid-files.mjs';
import { assertClose, runNode } from '../support/helpers.mjs';
import { GRID } from '../support/samples.mjs';

const GRADS =
  'GEOGCS["a",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["grad",0.01570796326794897],AXIS["Lat",NORTH],AXIS["Lon",EAST]]';
const SYSTEMS = [
  ...['WGS84', 'EPSG:4326', 'EPSG:3857', 'GOOGLE', 'EPSG:32632', 'EPSG:5041', GRADS],
  '+proj=longlat +ellps=intl +towgs84=-87,-98,-121 +axis=neu',
  '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7 +units=us-ft',
  '+proj=krovak +lat_0=49.5 +lon_0=24.83333333333333 +k=0.9999 +ellps=bessel +towgs84=589,76,480',
  '+proj=krovak +czech +lat_0=49.5 +lon_0=24.83333333333333 +k=0.9999 +ellps=bessel +towgs84=589,76,480',
  ...[
    'tmerc +lon_0=9 +axis=wsu',
    'tmerc +lon_0=9 +axis=end',
    'lcc +lat_0=46 +lat_1=44 +lat_2=49 +pm=paris',
    'aea +lat_0=40 +lat_1=40 +lat_2=60',
    'laea +lat_0=52 +lon_0=10',
    'sterea +lat_0=52 +lon_0=5 +k=0.9999',
    'somerc +lat_0=47 +lon_0=7 +k_0=1',
    'aeqd +lat_0=45 +lon_0=5',
    'cea +lat_ts=30',
    'eqc',
    'sinu',
    'moll',
    'mill',
    'vandg',
    'eqearth',
    'gnom +lat_0=45',
    'ortho +lat_0=45',
    'geos +h=35785831',
    'geocent',
  ].map((text) => `+lon_0=0 +proj=${text} +x_0=0 +y_0=0 +datum=WGS84`),
];
const random = seeded(3);
const pick = (list) => list[Math.floor(random() * list.length)];
const SHAPES = [
  (p) => p.slice(0, 2),
  (p) => p,
  (p) => [...p, 4, 5],
  ([x, y]) => ({ x, y }),
  ([x, y, z]) => ({ x, y, z, m: 4, id: 6 }),
];
const FORMS = [
  (proj4, a, b, point) => proj4(a, b, point),
  (proj4, a, b, point, enforce) => proj4(a, b).forward(point, enforce),
  (proj4, a, b, point, enforce) => proj4(b, a).inverse(point, enforce),
  (proj4, a, b, point) => proj4(proj4.Proj(a), new proj4.Proj(b), point),
  (proj4, a, b, point) => proj4(b, proj4(a).inverse(point)),
];

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ logger: { warning: (text) => warnings.push(text) } });
});

function expectAlike(mine, expected, what) {
  // With enforceAxis it sometimes adds a z that was not given.
  if (!('z' in mine)) delete expected.z;
  expect(Object.keys(mine), what).toEqual(Object.keys(expected));
  const isAngle = Object.values(expected)
    .slice(0, 2)
    .every((value) => Math.abs(value) < 100);
  assertClose(
    Object.values(mine),
    Object.values(expected),
    Object.keys(mine).map((_, i) => (i < 2 && isAngle ? 2e-8 : 0.002)),
    what,
  );
}

test.each(SYSTEMS)('seeded calls of every form agree, to and from %s', (system) => {
  for (let i = 0; i < 60; i++) {
    const pair = [system, pick(SYSTEMS.slice(0, 9))];
    const [a, b] = i % 2 ? pair : pair.reverse();
    const form = i % FORMS.length;
    const enforce = (form === 1 || form === 2) && random() < 0.5;
    const position = theirs(a).forward([8 + 4 * random(), 47 + 4 * random(), 500 * random()], enforce);
    const point = pick(/geocent/.test(a) ? SHAPES.slice(1, 3) : SHAPES)(position);
    expectAlike(
      FORMS[form](ours, a, b, structuredClone(point), enforce),
      FORMS[form](theirs, a, b, structuredClone(point), enforce),
      `${form} ${a} ${b} ${JSON.stringify(point)} ${enforce}`,
    );
  }
});

test('transform gives a plain point whose height has moved with the datum, and toPoint names ordinates', () => {
  const call = (proj4, point) => proj4.transform(proj4.WGS84, proj4.Proj(SYSTEMS[8]), point);
  for (const point of [[9, 50], [9, 50, 1000], { x: 9, y: 50, z: 1000, m: 3 }])
    expectAlike(call(ours, point), call(theirs, point));
  expect([ours.toPoint([1, 2]), ours.toPoint([1, 2, 3, 4])]).toEqual([
    theirs.toPoint([1, 2]),
    theirs.toPoint([1, 2, 3, 4]),
  ]);
});

test('defs has the same names, and adds, copies and drops them', () => {
  expect(Object.keys(ours.defs).sort()).toEqual(Object.keys(theirs.defs).sort());
  const [mine, expected] = [ours, theirs].map((proj4) => {
    proj4.defs([['a', '+proj=utm +zone=32 +datum=WGS84 +units=ft']]);
    proj4.defs('b', proj4.defs('a'));
    const { projName, units, to_meter: metres } = proj4.defs('b');
    const result = [
      projName,
      units,
      metres,
      proj4.defs('a') === proj4.defs('b'),
      proj4('b', [9, 0]).map(Math.round),
    ];
    for (const name of ['a', 'b']) proj4.defs(name, null);
    return [...result, proj4.defs('a')];
  });
  expect(mine).toEqual(expected);
});

test('a code needs no defs', () => {
  // From PROJ's cs2cs.
  assertClose(ours('EPSG:27700', [-0.1276, 51.5072]), [530043.195, 180358.209], 0.001);
  expect(ours('ESRI:54009', [0, 0])).toEqual([0, 0]);
});

test('an unknown shift is skipped with one warning', () => {
  const convert = ours('+proj=longlat +ellps=intl');
  expect([convert.forward([9, 50]), convert.forward([9, 51])]).toEqual([
    [9, 50],
    [9, 51],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/skip/i)]);
});

test('a grid is named from its bytes, must be there, and gives NaN outside it', () => {
  const text = '+proj=longlat +ellps=bessel +nadgrids=key';
  const point = [GRID.west + 1.3, GRID.south + 1.7];
  expect(() => ours(text, 'WGS84', point)).toThrow(/key/);
  const [mine, expected] = [ours, theirs].map(
    (proj4) => proj4.nadgrid('key', new Uint8Array(ntv2([GRID])).buffer).subgrids[0],
  );
  for (const key of ['ll', 'del', 'lim']) assertClose(mine[key], expected[key], 1e-12);
  expectAlike(ours(text, 'WGS84', point), theirs(text, 'WGS84', point));
  expect(ours(text, 'WGS84', [-100, -80])).toEqual([NaN, NaN]);
});

test('ordinates that are not finite throw, as there', () => {
  for (const point of [[NaN, 0], ['9', '50'], { x: 1 }])
    expect(() => ours('EPSG:3857').forward(point)).toThrow('coordinates must be finite numbers');
});

test('the real reproject runs on it', () => {
  const script = (
    name,
  ) => `require.cache[require.resolve('proj4')] = { exports: require('${name}'), loaded: true };
    const line = { type: 'LineString', coordinates: [[500000, 5500000, 7], [510000, 5510000]] };
    console.log(JSON.stringify(require('reproject').toWgs84(line, ${JSON.stringify(SYSTEMS[8])}).coordinates.flat()))`;
  const [mine, expected] = ['geoshift/proj4', createRequire(import.meta.url).resolve('proj4')].map((name) =>
    JSON.parse(runNode(['-e', script(name)]).stdout),
  );
  assertClose(mine, expected, 2e-8);
});

test("OpenLayers' register takes it", async () => {
  const [{ get, transform }, { register }] = await Promise.all([
    import('ol/proj.js'),
    import('ol/proj/proj4.js'),
  ]);
  ours.defs('MINE:1', SYSTEMS[8]);
  register(ours);
  expect(get('MINE:1').getMetersPerUnit()).toBe(1200 / 3937);
  expectAlike(transform([1e6, 6.5e6], 'EPSG:3857', 'MINE:1'), theirs('EPSG:3857', SYSTEMS[8], [1e6, 6.5e6]));
  expectAlike(
    transform([5e5, 5e6, 3], 'EPSG:32632', 'EPSG:4326'),
    theirs('EPSG:32632', 'EPSG:4326', [5e5, 5e6, 3]),
  );
});
