// An element, a member or a method is understood, or changes nothing, or is refused by name. Values are from PROJ 9.9.
import { configure, CRS } from 'geoshift';
import proj4 from 'proj4';
import { beforeEach, describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '../../support/data.mjs';
import { assertClose, factory, folderWith } from '../../support/helpers.mjs';
import { gtx } from '../../support/tiff-files.mjs';

beforeEach(() => configure({ gridPath: [] }));
const T = (...args) => CRS.findMathTransform(...args);
const wkt = (code) => CRS.from(code).toWKT(0);
const bound = (source, target, method, parameters) =>
  `BOUNDCRS[SOURCECRS[${wkt(source)}], TARGETCRS[${wkt(target)}], ABRIDGEDTRANSFORMATION["a", METHOD["${method}"], ${parameters}]]`;
const vertical = (datum, more = '', axis = 'gravity-related height (H)') =>
  `VERTCRS["v", VDATUM["${datum}"], CS[vertical, 1], AXIS["${axis}", up, LENGTHUNIT["metre", 1]]${more}]`;
const compound = (code, height) => `COMPOUNDCRS["c", ${wkt(code)}, ${height}]`;
const forms = (text) => [text, CRS.from(text).toWKT(), CRS.from(text).toPROJJSON()];

test('an unknown element is refused wherever it stands', () => {
  const text = wkt('EPSG:27700+5701');
  const places = [...text.matchAll(/\b([A-Z]+)\[(?:"[^"]*"|\w+)(?=, )/g)].filter(
    ([, keyword]) => !/^(ID|BBOX)$/.test(keyword),
  );
  expect(places.length).toBeGreaterThan(20);
  for (const { index } of places) {
    let end = text.indexOf('[', index) + 1;
    for (let depth = 1; depth > 0; end++) depth += { '[': 1, ']': -1 }[text[end]] ?? 0;
    expect(() => CRS.from(`${text.slice(0, end - 1)}, WARP[1]${text.slice(end - 1)}`)).toThrow(/WARP/);
  }
});

test('an unknown member of PROJJSON is refused wherever it stands', () => {
  const json = CRS.from('EPSG:27700+5701').toPROJJSON();
  const [map, height] = json.components;
  const objects = [
    json,
    map,
    map.base_crs,
    map.base_crs.datum.ellipsoid,
    map.conversion.parameters[0],
    height,
    height.datum,
  ];
  for (const object of objects) {
    object.warp = 1;
    expect(() => CRS.from(json)).toThrow(/"warp" of PROJJSON/);
    delete object.warp;
  }
});

test('TOWGS84 counts beside the geographic system too', () => {
  const text = CRS.from('+proj=utm +zone=32 +ellps=intl')
    .toWKT1()
    .replace(',PROJECTION', ',TOWGS84[-87,-98,-121],PROJECTION');
  expect(CRS.from(text).equals(CRS.from('+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121'))).toBe(true);
});

describe('BOUNDCRS', () => {
  const helmert = (values) =>
    [
      'X-axis translation',
      'Y-axis translation',
      'Z-axis translation',
      'X-axis rotation',
      'Y-axis rotation',
      'Z-axis rotation',
      'Scale difference',
    ]
      .map((name, i) => `PARAMETER["${name}", ${values[i]}]`)
      .join();

  test('turns by the full matrix if its method says so', () => {
    const values = [1138.7432, -2064.4761, 110.7016, -214.615206, 479.360036, -164.703951, 1 - 402.32073e-6];
    const expected = T(10636, 10639).transform([-63.24, 17.63]);
    for (const form of forms(
      bound(10636, 10639, 'Coordinate Frame rotation full matrix (geog2D)', helmert(values)),
    ))
      assertClose(T(form, 10639).transform([-63.24, 17.63]), expected, 1e-10);
  });

  test.skipIf(lacksData())('takes geocentric translations from a grid', () => {
    configure({ gridPath: dataPath('geotiff') });
    const method = 'Geocentric translations (geog2D domain) by grid (IGN)';
    for (const form of forms(
      bound(4275, 4171, method, 'PARAMETERFILE["Geocentric translation file", "gr3df97a.txt"]'),
    ))
      assertClose(T(form, 4171).transform([2.4, 48.8]), [2.399298531, 48.799933698], 1e-9);
  });

  test.each([
    'Geocentric translations using NEU velocity grid (gtg)',
    'Position Vector (geocen) & Geocen translations NEU velocities (gtg)',
    'Coordinate Frame rotation (geog3D to compound)',
  ])('refuses %s, which only starts like a method that it knows', (method) =>
    expect(() => CRS.from(bound(4275, 4171, method, helmert([1, 2, 3, 0, 0, 0, 1])))).toThrow(method),
  );

  test('refuses to tie heights by anything but a geoid', () => {
    const height = `BOUNDCRS[SOURCECRS[${vertical('a')}], TARGETCRS[${wkt(4979)}], ABRIDGEDTRANSFORMATION["a", METHOD["Vertical Offset"], PARAMETER["Vertical Offset", 3]]]`;
    expect(() => CRS.from(compound(4326, height))).toThrow(/Vertical Offset/);
  });
});

describe('GEOIDMODEL', () => {
  const level = (value) =>
    gtx({ west: -110, south: 30, step: 20, columns: 2, rows: 2, values: Array(4).fill(value) });
  const system = (model) =>
    compound(6318, vertical('North American Vertical Datum 1988', `, GEOIDMODEL["${model}"]`));

  test('is the only model that is used, in every form', () => {
    configure({ gridPath: folderWith({ 'g2018u0.gtx': level(-18) }) });
    for (const form of forms(system('GEOID12B')))
      expect(() => T(6319, form)).toThrow(/GEOID12B[^]*us_noaa_g2012bu0.tif/);
    configure({ gridPath: folderWith({ 'g2018u0.gtx': level(-18), 'g2012bu0.gtx': level(-12) }) });
    for (const form of forms(system('GEOID12B'))) expect(T(6319, form).transform([-100, 40, 0])[2]).toBe(12);
    expect(T(6319, system('GEOID18')).transform([-100, 40, 0])[2]).toBe(18);
    expect(CRS.from(system('GEOID18')).equals(CRS.from(system('GEOID12B')))).toBe(false);
  });

  test('that is unknown is refused only when heights need it', () => {
    expect(() => T(6319, system('GEOID99X'))).toThrow(/geoid model "GEOID99X"/);
    expect(T(system('GEOID99X'), 6318).transform([-100, 40, 5])).toEqual([-100, 40, 5]);
  });

  test.skipIf(lacksData())('may name a file', () => {
    configure({ gridPath: dataPath('geotiff') });
    const text = compound(
      9782,
      vertical('Nivellement General de la France - IGN69', ', GEOIDMODEL["PROJ fr_ign_RAF18.tif"]'),
    );
    for (const form of forms(text))
      assertClose(T(9781, form).transform([6.9, 45.9, 1000]), [6.9, 45.9, 946.853], 1e-3);
    expect(CRS.from(text).toWKT()).toMatch(/GEOIDMODEL/);
  });
});

test("WKT 2's vertical system on the ellipsoid has heights that move with the datum", () => {
  const [from, to] = [4326, 31370].map((code) =>
    compound(code, vertical('Ellipsoid', '', 'ellipsoidal height (h)')),
  );
  assertClose(T(from, to).transform([4.3, 50.6, 100]), [145132.912, 143259.532, 56.854], 0.01);
});

test("Krovak with no parameters has its own, as in GeoTools' test points", () => {
  const text = `PROJCS["a", ${CRS.from(4156).toWKT1()}, PROJECTION["Krovak"], UNIT["metre", 1]]`;
  assertClose(T(4156, text).transform([14.370530947, 50.071153856]), [-746742.608, -1044389.451], 0.002);
  expect(() => CRS.from(text.replace('Krovak', 'New_Zealand_Map_Grid'))).toThrow(/central_meridian/);
});

test('two-point Hotine is measured from its natural origin if its name says so, as in proj4js', () => {
  // proj4js refuses a first point on the equator, so that is moved north by 11 m, and the origin with it.
  const line = '+lon_1=1e-4 +lat_1=1e-4 +lon_2=60 +lat_2=60';
  const expected = proj4(`+proj=omerc +lat_0=40 ${line} +no_uoff +datum=WGS84`, [30, 45]);
  assertClose(T(4326, 'ESRI:54025').transform([30, 45]), expected, 11);
});

describe('a step', () => {
  test('gives heights the unit of its map, and still takes points without one', () => {
    const step = factory.createFromPROJ('+proj=utm +zone=33 +ellps=GRS80 +units=us-ft');
    const expected = [1640416.6667, 17077275.9177, 328.0833];
    assertClose(step.transform([15, 47, 100]), expected, 1e-3);
    assertClose(step.transformAll([15, 47, 100], { stride: 3 }), expected, 1e-3);
    assertClose(
      step.transformCoordinates([
        [15, 47],
        [15, 47, 100],
      ]),
      [expected.slice(0, 2), expected],
      1e-3,
    );
    assertClose(step.inverse().transform(expected), [15, 47, 100], 1e-4);
    assertClose(step.transformAll([15, 47]), expected.slice(0, 2), 1e-3);
  });

  test('with one unit of angle gives radians', () =>
    assertClose(
      factory.createFromPROJ('+proj=unitconvert +xy_in=deg').transform([15, 47]),
      [0.261799, 0.820305],
      1e-6,
    ));

  test.each([
    ['+proj=cart +datum=OSGB36', /\+datum/],
    ['+proj=pipeline +towgs84=1,2,3 +step +proj=cart', /\+towgs84/],
    ['+proj=pipeline +warp=1 +step +proj=cart', /\+warp/],
    ['+proj=utm +zone=33 +south=0', /\+south/],
    ['+proj=unitconvert +xy_in=m +xy_out=1e400', /\+xy_out/],
  ])('%s is refused by name', (text, name) => expect(() => factory.createFromPROJ(text)).toThrow(name));
});
