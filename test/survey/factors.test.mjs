// Expected values are from PROJ 9.9's proj_factors.
import { CRS, TransformError } from 'geoshift';
import { expect, test } from 'vitest';
import { command } from '../support/command.mjs';
import { assertClose } from '../support/helpers.mjs';
import { lacksProj99, projFactors } from '../support/native-proj99.mjs';

const AT = '+lat_0=45 +lon_0=10';
const MAPS = [
  ...'tmerc laea aeqd stere sterea somerc cass ortho poly'.split(' ').map((name) => `${name} ${AT}`),
  ...'lcc aea eqdc'.split(' ').map((name) => `${name} ${AT} +lat_1=40 +lat_2=50`),
  ...'merc webmerc cea eqc mill sinu moll robin eck4 eck6 eqearth natearth vandg igh qsc'.split(' '),
  'bonne +lat_1=40',
  'wintri +lat_1=50',
  'stere +lat_0=90 +lat_ts=70',
  'geos +h=35785831',
  `nsper ${AT} +h=3e6`,
  `tpers ${AT} +h=3e6 +tilt=10 +azi=20`,
  `col_urban ${AT} +h_0=2000`,
  // PROJ measures its ellipsoidal gnomonic against a sphere, and a turned map against the ellipsoid, so those are compared on a sphere.
  `gnom ${AT} +R=6371000`,
  'omerc +lat_0=45 +lonc=10 +alpha=30',
  'ob_tran +o_proj=moll +o_lat_p=40 +R=6371000',
];
const CASES = [
  ...MAPS.map((text) => ({ system: `+proj=${text} +ellps=GRS80`, point: [14.3, 48.7] })),
  // Feet, northing first, westing and southing, and the New Zealand map grid.
  ...[
    [2263, -73.9, 40.7],
    [31467, 10.2, 50],
    [2053, 28, -26],
    [5513, 15, 50],
    [27200, 174, -39],
    [3857, 25, -30],
    [5041, 30, 86],
  ].map(([code, ...point]) => ({ system: `EPSG:${code}`, point })),
];

test.skipIf(lacksProj99())('every projection has the factors that PROJ finds', () => {
  projFactors(CASES).forEach((expected, i) => {
    const { system, point } = CASES[i];
    const ours = Object.values(CRS.from(system).getFactors(point)).map((value, k) =>
      k >= 3 && k < 6 ? (value * Math.PI) / 180 : value,
    );
    // PROJ takes a square root for Tissot's axes and an arcsine for the crossing, which lose half its digits on a conformal map.
    const tolerances = [1e-8, 1e-8, 1e-8, 1e-8, 1e-5, 1e-5, 1e-5, 1e-5];
    expect.soft(() => assertClose(ours, expected, tolerances, system)).not.toThrow();
  });
});

test('at a cut and at a pole, the factors are those beside it', () => {
  const mercator = CRS.from('+proj=merc +R=6371000');
  for (const longitude of [180, -180, 179.9995])
    expect(mercator.getFactors([longitude, 60]).parallelScale).toBeCloseTo(2, 8);
  expect(CRS.from(5041).getFactors([0, 90]).meridianScale).toBeCloseTo(0.994, 8);
});

test('a batch gives NaN off the map, where one point throws', () => {
  const globe = CRS.from('+proj=ortho +R=6371000');
  assertClose(globe.getFactorsAll(Float64Array.of(60, 0, 0, 0)).parallelScale, [0.5, 1], 1e-9);
  expect([...globe.getFactorsAll([170, 0, 0, 91, NaN, 0]).areaScale]).toEqual([NaN, NaN, NaN]);
  expect(() => globe.getFactors([170, 0])).toThrow(TransformError);
  expect(() => globe.getFactorsAll([1, 2, 3])).toThrow(/even/);
  expect(() => CRS.from(4326).getFactors([0, 0])).toThrow(/no projection/);
});

test('the command prints them', () => {
  expect(command(['info', 'EPSG:32632', '--at', '9,50']).stdout).toContain(
    'Scale along the meridian: 0.999600000',
  );
  expect(command(['info', 'EPSG:32632', '--at', '9']).status).toBe(2);
});
