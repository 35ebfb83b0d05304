// The stand-in beside the real proj4js, on the strings that two packages give their users and on odd ones.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { configure, FactoryError, ParseError } from 'geoshift';
import ours from 'geoshift/proj4';
import { toProj4 } from 'geotiff-geokeys-to-proj4';
import theirs from 'proj4';
import { beforeEach, expect, test, vi } from 'vitest';
import { assertClose } from '../support/helpers.mjs';

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ logger: { warning: (text) => warnings.push(text) } });
});

// The kinds of difference that docs/migrating.md explains.
const EXPLAINED = [
  /\+datum=NAD(27|83)/,
  /\+a=6378[2-7]\d\d(\.\d+)? \+rf=298\.2/,
  /\+R_A/,
  /\+towgs84=982\.6087/,
  /\+proj=omerc .*\+lon_1/,
  /\+proj=labrd .*\+lonc/,
];

function stringsWithPoints() {
  const found = new Map();
  for (const { code, kind, bbox, proj4 } of Object.values(
    createRequire(import.meta.url)('epsg-index/all.json'),
  )) {
    if (!bbox) continue;
    const [north, west, south, east] = bbox;
    const point = [
      ((west + 0.45 * ((east - west + 360) % 360 || 360) + 540) % 360) - 180,
      south + 0.55 * (north - south),
    ];
    const keys = /GEOG/.test(kind)
      ? { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: Number(code) }
      : { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: Number(code) };
    for (const text of [proj4, toProj4(keys).proj4]) if (text && !found.has(text)) found.set(text, point);
  }
  return found;
}

function answerOf(text, point) {
  try {
    const result = theirs(text, point);
    return result.every(Number.isFinite) ? result : undefined;
  } catch {
    return undefined;
  }
}

test('every string of epsg-index and geotiff-geokeys-to-proj4 that proj4js reads is read, and agrees to 1 m', () => {
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const read = [...stringsWithPoints()]
    .map(([text, point]) => [text, point, answerOf(text, point)])
    .filter(([, , expected]) => expected);
  vi.restoreAllMocks();
  const differing = read.filter(([text, point, expected]) => {
    const [x, y] = ours(text, point);
    return !(Math.hypot(x - expected[0], y - expected[1]) * (text.includes('longlat') ? 1e5 : 1) <= 1);
  });
  expect(read.length).toBeGreaterThan(8000);
  expect(
    differing.map(([text]) => text).filter((text) => !EXPLAINED.some((kind) => kind.test(text))),
  ).toEqual([]);
}, 120_000);

test.each([
  '+proj=lcc +lat_1=45 +lon_0=9 +datum=WGS84',
  '+proj=lcc +lat_0=45 +lon_0=9 +k_0=0.99',
  '+proj=lcc +lat_1=45 +lat_2=0',
  '+proj=aea +lat_1=45 +lon_0=9',
  '+proj=merc +units=m +to_meter=0.3048',
  '+proj=merc +a=6.37e6 +b=6.37e6 +datum=WGS84',
  '+proj=merc +k_0=2 +k=3',
  '+proj=merc +lat_ts=0 +k=2',
  '+proj=merc +lat_ts=',
  '+proj=merc +a=6378137 +rf=300 +b=6378137',
  '+proj=merc +towgs84=100,2,3,0.1,0.2,0.3,1,8',
  '+proj=merc +colour=red',
  '+proj=cea +k=2',
  '+proj=tmerc +k=-1 +x_0=100 +lon_0=9',
  '+PROJ=utm +ZONE=32',
  '+proj=utm+zone=32',
  '+proj=utm +zone=32 +south=false',
])('%s is read as proj4js reads it, with one warning', (text) => {
  for (let i = 0; i < 2; i++) assertClose(ours(text, [9.5, 50]), theirs(text, [9.5, 50]), 0.002);
  expect(warnings.filter((each) => each.includes('PROJ and proj4js differ'))).toHaveLength(1);
});

test('a string that both read alike gets no warning, and one that is refused reaches the logger', () => {
  ours('+proj=tmerc +lon_0=9.123456789012 +ellps=GRS80 +towgs84=0,0,0 +axis=en +units=us-ft', [9, 50]);
  expect(warnings).toEqual([]);
  expect(() => ours('+proj=nothing')).toThrow(FactoryError);
  expect(warnings).toEqual([expect.stringMatching(/refused.*nothing/)]);
});

const TM = '+proj=tmerc +lon_0=9 +k=0.9996 +x_0=500000 +datum=WGS84';
test.each([
  ['a converter', (proj4) => proj4(proj4(TM), [9.5, 50])],
  [
    'a plain object',
    (proj4) => proj4({ projName: 'tmerc', long0: 0.15, k0: 0.9, ellps: 'GRS80' }, [9.5, 50]),
  ],
  ['a changed copy', (proj4) => (proj4.defs('c', TM), proj4({ ...proj4.defs('c'), x0: 7 }, [9.5, 50]))],
  [
    'a changed field',
    (proj4) => (
      proj4.defs('d', TM),
      proj4('d', [9, 5]),
      (proj4.defs('d').k0 = 0.5),
      [...proj4('d', [9.5, 50]), ...proj4(TM, [9.5, 50])]
    ),
  ],
  [
    'changed axes',
    (proj4) => (proj4.defs('e', TM), (proj4.defs('e').axis = 'neu'), proj4('e').forward([9.5, 50], true)),
  ],
  [
    'an assigned name',
    (proj4) => (proj4.defs('f', TM), (proj4.defs.g = proj4.defs.f), proj4('g', [9.5, 50])),
  ],
  [
    'a list of names',
    (proj4) => proj4.defs(['EPSG:4326', 'EPSG:3857']).map(({ axis = 'enu' }) => axis.length),
  ],
  [
    'fields',
    (proj4) =>
      ['long0', 'lat0', 'e', 'es', 'ep2', 'a', 'b', 'k0', 'x0'].map(
        (key) => 1000 * proj4.Proj('EPSG:32632')[key],
      ),
  ],
  ['a projection alone', (proj4) => Object.values(proj4.Proj(TM).forward({ x: 0.16, y: 0.9 }))],
  ['MGRS', (proj4) => [...proj4.mgrs.toPoint('31UDQ4825111943'), ...proj4.mgrs.inverse('31UDQ4811')]],
])('%s works as there', (_, use) => assertClose(use(ours), use(theirs), 0.002));

test.each(['moll', 'robin', 'sinu', 'eqearth', 'ortho'])(
  'a point off a map of the world comes to its edge, in %s',
  (name) => {
    const text = `+proj=${name} +lon_0=0 +lat_0=0 +x_0=0 +y_0=0 +a=6371000 +b=6371000`;
    for (const point of [
      [-1.7e7, 8e6],
      [3e7, 0],
    ])
      assertClose(ours(text).inverse(point), theirs(text).inverse(point), 0.002);
  },
);

test('projections have the first names that programs go by', () => {
  for (const name of [
    'longlat',
    'geocent',
    'lcc',
    'merc',
    'tmerc',
    'etmerc',
    'utm',
    'Lambert_Conformal_Conic_2SP',
    'Transverse_Mercator',
  ])
    expect(ours.Proj.projections.get(name).names[0]).toBe(theirs.Proj.projections.get(name).names[0]);
  expect(ours.defs('EPSG:3857').projName).toBe('merc');
  expect(new ours.Point('9.5,50').toMGRS(3)).toBe(theirs.mgrs.forward([9.5, 50], 3));
});

test('any string of options gives a result or an error of ours', () => {
  const keys =
    'proj lat_0 lat_1 lon_0 k a b rf R units to_meter towgs84 axis zone datum pm __proto__ constructor'.split(
      ' ',
    );
  const values = [
    '',
    '0',
    '-1',
    '45',
    '1e999',
    'lcc',
    'utm',
    'stere',
    '1,2',
    'ft',
    'en',
    'WGS84',
    'none',
    '"',
    '=',
  ];
  const option = fc
    .tuple(fc.constantFrom(...keys), fc.constantFrom(...values))
    .map((pair) => `+${pair.join('=')}`);
  fc.assert(
    fc.property(fc.array(option, { maxLength: 6 }), (options) => {
      try {
        expect(ours(['+proj=tmerc', ...options].join(' '), [9, 50])).toHaveLength(2);
      } catch (error) {
        if (![FactoryError, ParseError].some((kind) => error instanceof kind)) throw error;
      }
    }),
    { seed: 4, numRuns: 3000 },
  );
});

test("an option inside another's value is refused by name", () => {
  expect(() => ours('+proj=geos +h=1e7;foo=2')).toThrow(/\+foo is not supported/);
});
