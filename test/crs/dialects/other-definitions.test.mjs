// Site grids, local systems, epochs, netCDF's mappings and other authorities. Expected values are PROJ 9.9's.
import fc from 'fast-check';
import { configure, CRS, FactoryError, ParseError } from 'geoshift';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { assertClose, factory } from '../../support/helpers.mjs';
import { lacksProj99, projResults } from '../../support/native-proj99.mjs';
import { recordsOf } from '../../../scripts/registry/tables.mjs';
import { openProj99 } from '../../support/proj99.mjs';
import { sweep } from './sweep.mjs';

let proj;
let warnings;
beforeAll(async () => void (proj = await openProj99()));
beforeEach(() => {
  warnings = [];
  configure({ logger: { warning: (text) => warnings.push(text) } });
});

const moved = (source, target, point, options) =>
  CRS.findMathTransform(source, target, options).transform(point);
function expectAsProj(source, target, point, tolerance = 0.001, theirs = target) {
  const result = moved(source, target, point);
  assertClose(result, proj.between(source, theirs)(point).slice(0, result.length), tolerance, String(theirs));
  return result;
}
const FOOT = 'LENGTHUNIT["US survey foot",0.304800609601219]';
const ONE = 'SCALEUNIT["unity",1]';
const AFFINE = `METHOD["Affine parametric transformation",ID["EPSG",9624]],PARAMETER["A0",1000,${FOOT}],PARAMETER["A1",0.8,${ONE}],PARAMETER["A2",0.6,${ONE}],PARAMETER["B0",-50,${FOOT}],PARAMETER["B1",-0.61,${ONE}],PARAMETER["B2",0.79,${ONE}]`;
const SIMILARITY = `METHOD["Similarity transformation",ID["EPSG",9621]],PARAMETER["Ordinate 1 of evaluation point in target CRS",100,${FOOT},ID["EPSG",8621]],PARAMETER["Ordinate 2 of evaluation point in target CRS",200,${FOOT},ID["EPSG",8622]],PARAMETER["Scale factor for source CRS axes",1.1,${ONE},ID["EPSG",1061]],PARAMETER["Rotation angle of source CRS axes",30,ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",8614]]`;
function site(code, conversion, { keepsCode = false } = {}) {
  const base = proj
    .write(code, 'WKT2')
    .replace(/,\s*CS\[Cartesian[^]*/, keepsCode ? `,ID["EPSG",${code.slice(5)}]]` : ']');
  return `DERIVEDPROJCRS["Site",BASE${base},DERIVINGCONVERSION["a",${conversion}],CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],${FOOT}]`;
}

describe('site grids', () => {
  test.each([
    ['EPSG:6453', AFFINE, false, 'EPSG:6318', [-116.2, 43.6]],
    ['EPSG:6453', SIMILARITY, false, 'EPSG:6318', [-116.2, 43.6]],
    ['EPSG:31467', AFFINE, true, 'EPSG:4314', [9.2, 50]],
  ])(
    'over %s are as in PROJ, and are written in each dialect that can hold them',
    (code, conversion, keepsCode, base, point) => {
      const text = site(code, conversion, { keepsCode });
      const result = expectAsProj(base, text, point);
      const crs = CRS.from(text);
      for (const form of [crs.toWKT(), JSON.stringify(crs.toPROJJSON())]) {
        assertClose(expectAsProj(base, form, point), result, 1e-6);
        expect(CRS.from(form).equals(crs)).toBe(true);
      }
      assertClose(moved(crs.toWKT1('gdal'), base, result), point, 1e-11);
      expect(crs.equals(CRS.from(code))).toBe(false);
      expect(crs.identify()).toBeNull();
      expect(() => crs.toPROJ()).toThrow(/cannot hold a site grid/);
      expect(() => crs.toWKT1('esri')).toThrow(/cannot hold a site grid/);
    },
  );

  test("FITTED_CS's matrix leads from the site to its base", () => {
    const fitted = (elements) =>
      `FITTED_CS["Plant",PARAM_MT["Affine",${elements}],${CRS.from(32632).toWKT1()}]`;
    const text = fitted('PARAMETER["elt_0_1",-0.5],PARAMETER["elt_0_2",500000],PARAMETER["elt_1_2",5500000]');
    assertClose(moved(text, 32632, [10, 20]), [500000, 5500020], 1e-6);
    expect(() => CRS.from(fitted('PARAMETER["elt_0_0",0]'))).toThrow(/no inverse/);
    expect(() => CRS.from(fitted('PARAMETER["elt_2_0",1]'))).toThrow(/elt_2_0/);
  });
});

const local = (name, unit = '"Meter",1') =>
  `LOCAL_CS["${name}",LOCAL_DATUM["Local Datum",0],UNIT[${unit}],AXIS["X",EAST],AXIS["Y",NORTH]]`;

test('a local system transforms to itself, in any dialect and unit, and to nothing else', () => {
  const crs = CRS.from(local('Mine'));
  for (const form of [crs.toWKT(), crs.toWKT1(), crs.toPROJJSON(), proj.write(crs.toWKT(), 'PROJJSON')])
    expect(moved(crs, form, [10, 20])).toEqual([10, 20]);
  assertClose(moved(local('Mine', '"Foot",0.3048'), crs, [10, 20]), [3.048, 6.096], 1e-12);
  for (const other of [4326, 32632, local('Quarry')]) {
    expect(() => moved(crs, other, [1, 2], { lenient: true })).toThrow(/"Mine" is a local system/);
    expect(() => moved(other, crs, [1, 2])).toThrow(/is a local system/);
  }
  expect([crs.isLocal, crs.projection, crs.identify()]).toEqual([true, null, null]);
  expect(() => crs.ellipsoid).toThrow(FactoryError);
});

test('an epoch in a definition is the epoch of the operation', () => {
  const expected = proj.between('EPSG:9989', 'EPSG:7931')([1, 45, 0, 2024.5]).slice(0, 3);
  const crs = CRS.from('EPSG:9989@2024.5');
  for (const form of [crs, crs.toWKT(), crs.toPROJJSON()])
    assertClose(moved(form, 7931, [1, 45, 0]), expected, [1e-9, 1e-9, 1e-4]);
  expect([crs.epoch, crs.equals(CRS.from(9989))]).toEqual([2024.5, false]);
  expect(() => moved(crs, 7931, [1, 45, 0], { epoch: 2000 })).toThrow(/2024.5 and 2000 differ/);
  expect(() => moved(crs, 'EPSG:9989@2000', [1, 45, 0])).toThrow(/no grid of velocities/);
  crs.toWKT1();
  expect(warnings.join()).toMatch(/cannot hold an epoch/);
});

test('a geographic code after a plus means heights above the ellipsoid of that same datum', () => {
  expect(CRS.from('EPSG:32632+4326').equals(CRS.from(32632).to3D())).toBe(true);
  expect(() => CRS.from('EPSG:27700+4326')).toThrow(/another datum/);
});

test.each([
  ['WGS84 UTM 23S', 'EPSG:32723'],
  ['ETRS89 UTM zone 32 north', 'EPSG:25832'],
  ['UTM 5N, NAD83', 'EPSG:26905'],
])('%s is %s', (name, code) => expect(CRS.from(name).code).toBe(code));

test.each([
  '+proj=omerc +lonc=-120 +lat_0=37 +alpha=-35 +no_rot +x_0=100 +y_0=50 +k=0.99 +datum=WGS84',
  '+proj=omerc +lonc=-120 +lat_0=37 +alpha=53 +gamma=7 +no_rot +datum=WGS84',
  '+proj=longlat +geoc +datum=WGS84',
])('%s is as in PROJ, also as we write it', (text) => {
  const point = [-120.1, 37.2];
  const expected = proj
    .operation(
      `+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step ${text.replace('longlat +geoc', 'geoc')}`,
    )(point)
    .slice(0, 2);
  const wanted = text.includes('geoc') ? expected.map((value) => (value * 180) / Math.PI) : expected;
  const crs = CRS.from(text);
  for (const form of [crs, crs.toPROJ(), crs.toWKT(), crs.toPROJJSON()]) {
    assertClose(moved(4326, form, point), wanted, 1e-7);
    assertClose(moved(form, 4326, wanted), point, 1e-11);
  }
  const transform = CRS.findMathTransform(4326, crs);
  assertClose(factory.createFromWKT(transform.toWKT()).transform(point), wanted, 1e-7);
});

test("ESRI's orthographic with an azimuth is its local one", () => {
  const text = proj.write('EPSG:10622', 'WKT1_ESRI');
  expect(text).toContain('"Local"');
  expectAsProj('EPSG:6318', text.replace('"Local"', '"Orthographic"'), [-122.38, 37.62], 0.001, 'EPSG:10622');
});

test.skipIf(lacksProj99())("+init in a step is the change of frame in PROJ's own files", () => {
  const point = [4027894, 307045, 4919475];
  const inits = [
    'ITRF2014:ITRF2008',
    'ITRF2014:ITRF93',
    'ITRF2008:ITRF2000',
    'ITRF2020:ITRF2014',
    'ITRF2000:ITRF97',
  ];
  const cases = inits.map((init) => ({
    operation: `+proj=pipeline +step +init=${init}`,
    point,
    epoch: 2022,
  }));
  projResults(cases).forEach((expected, i) =>
    assertClose(
      factory.createFromPROJ(cases[i].operation, { epoch: 2022 }).transform(point),
      expected,
      1e-5,
      inits[i],
    ),
  );
  expect(() => factory.createFromPROJ('+proj=pipeline +step +init=ITRF2014:EURA')).toThrow(/two ITRF frames/);
});

describe('datums with no published shift', () => {
  test("every county system has NAD83(HARN)'s latitudes and longitudes", () => {
    const codes = recordsOf('epsg.tsv', 'projected')
      .filter(({ name }) => /HARN_Adj_(MN|WI)/.test(name))
      .map(({ code }) => code);
    expect(codes.length).toBeGreaterThan(280);
    for (const code of codes) {
      const point = /_MN_/.test(CRS.from(code).name) ? [-93.5, 46] : [-90, 44.5];
      const expected = proj.projecting(code)(point).slice(0, 2);
      assertClose(moved(4152, code, point), expected, 0.003, code);
    }
  });

  test.each([
    'EPSG:3411',
    '+proj=geos +h=35785831 +a=6378169 +b=6356583.8',
    '+proj=eqc +a=6378136.3 +rf=298.257',
  ])(
    "the satellite's system %s takes WGS 84's latitudes",
    (system) => void expectAsProj('EPSG:4326', system, [7, 55]),
  );

  test('on another body, one ellipsoid is one datum', () => {
    expectAsProj('+proj=longlat +R=3396190', 'IAU_2015:49910', [137.4, -4.6]);
    expect(() => moved('IAU_2015:49900', 4326, [0, 0])).toThrow(/two different bodies/);
  });
});

describe("IGNF's and the IAU's codes", () => {
  const codesOf = (stem, authority, kind) =>
    recordsOf(`${stem}.tsv`, `${stem}-system`)
      .filter((row) => row.kind === kind)
      .map(({ code }) => `${authority}:${code}`);

  // Halley and Eros are too flat for any of the projections, and the others for Transverse Mercator.
  const TOO_FLAT = /^(Halley|Eros) \(2015\) \/|^(Ceres|Jupiter|Saturn|Larissa) \(2015\) \/.*Transverse/;

  test("IGNF's projected systems are as in PROJ", () => {
    const { total, wrong, refused } = sweep(proj, codesOf('ignf', 'IGNF', 'projected'), ['code']).code;
    expect(total).toBeGreaterThan(250);
    expect(wrong).toEqual([]);
    expect(refused.map((text) => /\w+:\w+/.exec(text)[0])).toEqual(
      ['PDN08', 'PDN92', 'REUN47', 'REUN49'].map((name) => `IGNF:${name}GAUSSL`),
    );
  });

  test("the IAU's projected systems are as in PROJ, from their own bases", () => {
    const every = Number(process.env.SWEEP_EVERY ?? 7);
    for (const { code, name, base, parameters } of recordsOf('iau.tsv', 'iau-system').filter(
      ({ kind }, i) => kind === 'projected' && i % every === 0,
    )) {
      const point = [/=180\b/.test(parameters) ? 170 : 10, /8801=-90/.test(parameters) ? -50 : 50];
      const [source, target] = [base, code].map((each) => `IAU_2015:${each}`);
      if (TOO_FLAT.test(name)) continue;
      // On the flat giants, the series of the two differ by centimetres in 50,000 km.
      const tolerance = /^(Jupiter|Saturn)/.test(name) ? 0.1 : 0.001;
      const expected = proj.authoritatively(source, target)(point.toReversed()).slice(0, 2);
      assertClose(
        moved(source, target, point.toReversed(), { axisOrder: 'authority' }),
        expected,
        tolerance,
        target,
      );
    }
  });

  test('every other system reads, and comes back from WKT', () => {
    for (const kind of ['geographic', 'geocentric', 'planetocentric', 'compound'])
      for (const code of [...codesOf('ignf', 'IGNF', kind), ...codesOf('iau', 'IAU_2015', kind)]) {
        if (/GAUSSL|:(1000036|2000433)0[12]$/.test(code)) continue;
        const crs = CRS.from(code);
        expect(CRS.from(crs.toWKT()).getAxes('authority'), code).toEqual(crs.getAxes('authority'));
      }
  });

  test("IGNF's datums have their published shifts", () => {
    expectAsProj('IGNF:LAMB93', 'EPSG:4326', [652760.737, 6862000], 1e-8);
    for (const { code } of recordsOf('ignf.tsv', 'ignf-datum').filter(({ shiftTo }) => shiftTo === '6326')) {
      const system = recordsOf('ignf.tsv', 'ignf-system').find(
        ({ datum, axes }) => datum === code && /^E9102 N9102$/.test(axes),
      );
      if (!system?.box) continue;
      const [west, south, east, north] = system.box.split(' ').map(Number);
      expectAsProj(`IGNF:${system.code}`, 'EPSG:4326', [(west + east) / 2, (south + north) / 2], 1e-8);
    }
    expect(() => CRS.from('IGNF:NOTHING')).toThrow(/IGNF:NOTHING is not in the registry/);
  });
});

const CENTRE = { longitude_of_projection_origin: 10, latitude_of_projection_origin: 45 };
const CONE = { longitude_of_central_meridian: 10, latitude_of_projection_origin: 45 };
const MAPPINGS = [
  [
    'albers_conical_equal_area',
    { ...CONE, standard_parallel: Float32Array.of(40, 60) },
    'aea +lat_0=45 +lon_0=10 +lat_1=40 +lat_2=60',
  ],
  ['azimuthal_equidistant', CENTRE, 'aeqd +lat_0=45 +lon_0=10'],
  [
    'geostationary',
    { longitude_of_projection_origin: 10, perspective_point_height: 35786023, fixed_angle_axis: 'Y' },
    'geos +lon_0=10 +h=35786023 +sweep=x',
  ],
  ['lambert_azimuthal_equal_area', CENTRE, 'laea +lat_0=45 +lon_0=10'],
  [
    'lambert_conformal_conic',
    { ...CONE, standard_parallel: 50 },
    'lcc +lat_0=45 +lon_0=10 +lat_1=50 +lat_2=50',
  ],
  [
    'lambert_cylindrical_equal_area',
    { longitude_of_central_meridian: 10, standard_parallel: [30] },
    'cea +lon_0=10 +lat_ts=30',
  ],
  [
    'mercator',
    { longitude_of_projection_origin: 10, scale_factor_at_projection_origin: 0.9 },
    'merc +lon_0=10 +k=0.9',
  ],
  [
    'oblique_mercator',
    { ...CENTRE, azimuth_of_central_line: 30, scale_factor_at_projection_origin: 0.9 },
    'omerc +lat_0=45 +lonc=10 +alpha=30 +k=0.9',
  ],
  ['orthographic', CENTRE, 'ortho +lat_0=45 +lon_0=10'],
  [
    'polar_stereographic',
    {
      straight_vertical_longitude_from_pole: -45,
      latitude_of_projection_origin: 90,
      standard_parallel: '70',
    },
    'stere +lat_0=90 +lon_0=-45 +lat_ts=70',
  ],
  ['sinusoidal', { longitude_of_projection_origin: 10 }, 'sinu +lon_0=10'],
  [
    'stereographic',
    { ...CENTRE, scale_factor_at_projection_origin: 0.9 },
    'stere +lat_0=45 +lon_0=10 +k=0.9',
  ],
  [
    'transverse_mercator',
    { ...CONE, scale_factor_at_central_meridian: 0.9 },
    'tmerc +lat_0=45 +lon_0=10 +k=0.9',
  ],
  ['vertical_perspective', { ...CENTRE, perspective_point_height: 3e6 }, 'nsper +lat_0=45 +lon_0=10 +h=3e6'],
];

describe("netCDF's grid mappings", () => {
  test.each(MAPPINGS)('%s', (name, attributes, text) => {
    const mapping = {
      grid_mapping_name: name,
      ...attributes,
      false_easting: 500,
      earth_radius: 6371229,
      long_name: 'a note',
    };
    expectAsProj('EPSG:4326', mapping, [12, 48], 0.001, `+proj=${text} +x_0=500 +R=6371229`);
  });

  test('a rotated pole, a named datum and WKT', () => {
    const pole = {
      grid_mapping_name: 'rotated_latitude_longitude',
      grid_north_pole_latitude: 37.5,
      grid_north_pole_longitude: 177.5,
    };
    expect(moved(4326, pole, [177.5, 37.5])[1]).toBeCloseTo(90, 9);
    assertClose(moved(pole, 4326, [0, 0]), [-2.5, 52.5], 1e-9);
    expect(
      CRS.from({ grid_mapping_name: 'latitude_longitude', horizontal_datum_name: 'OSGB_1936' }).identify(),
    ).toBe('EPSG:4277');
    expect(CRS.from({ crs_wkt: CRS.from(27700).toWKT() }).code).toBe('EPSG:27700');
    expect(() => CRS.from({ grid_mapping_name: 'healpix' })).toThrow(/"healpix" is not supported/);
    expect(() => CRS.from({ grid_mapping_name: 'sinusoidal' })).toThrow(/no longitude_of_projection_origin/);
  });
});

test('damaged definitions of these kinds read, or fail with an error of ours', () => {
  const seeds = [
    site('EPSG:6453', AFFINE),
    CRS.from(site('EPSG:6453', AFFINE)).toWKT1(),
    JSON.stringify(CRS.from(site('EPSG:6453', AFFINE)).toPROJJSON()),
    local('Mine'),
    CRS.from('EPSG:9989@2020').toWKT(),
    'IGNF:LAMB93+5720@2020.5',
    ...MAPPINGS.slice(1).map(([name, attributes]) =>
      JSON.stringify({ grid_mapping_name: name, ...attributes }),
    ),
  ];
  const piece = fc.constantFrom(
    '',
    '0',
    '-1',
    '1e999',
    'null',
    '[]',
    '{}',
    '"x"',
    ',',
    ']',
    'CS[Cartesian,1]',
  );
  fc.assert(
    fc.property(fc.constantFrom(...seeds), fc.nat(), piece, (seed, at, text) => {
      const tokens = seed.match(/"[^"]*"|[\w.-]+|[^]/g);
      try {
        CRS.from(tokens.with(at % tokens.length, text).join('')).toWKT();
      } catch (error) {
        if (![FactoryError, ParseError].some((kind) => error instanceof kind)) throw error;
      }
    }),
    { seed: 28, numRuns: 6000 },
  );
});
