import { CRS } from 'geoshift';
import { expect, test } from 'vitest';
import { assertClose, factory, projection } from '../support/helpers.mjs';
import { openProj99 } from '../support/proj99.mjs';
import { STRING_CASES, worstAgainst } from './string-cases.mjs';

const proj = await openProj99();
// PROJ's iteration stops short for these, or its formula loses digits. The next test holds them to the formula.
const ROUGH_IN_PROJ = /Mollweide|Homolosine|Eckert IV|Grinten/;

test.each(Object.keys(STRING_CASES))(
  '%s is within 0.1 µm of PROJ 9.9 with random parameters, and returns as closely',
  (name) => {
    const { forward, roundTrip } = worstAgainst(proj, name, 10, 100);
    expect(forward).toBeLessThan(ROUGH_IN_PROJ.test(name) ? 5e-7 : 1e-7);
    expect(roundTrip).toBeLessThan(1e-7);
  },
);

// Snyder's formulas, worked to 60 digits.
test.each([
  ['Mollweide', [170, 89.999], [12094.120316034143, 9009952.330869554]],
  ['Eckert_IV', [170, 89.999], [7981812.907911789, 8451134.225617586]],
  ['VanDerGrinten', [170, 89.999], [130504.14569289943, 20007196.305955693]],
  ['Mollweide', [-100, 84], [-2335318.4903085805, 8761379.73806332]],
  ['Eckert_IV', [-100, 84], [-5322851.342282441, 8375247.687855517]],
  ['VanDerGrinten', [-100, 84], [-5767339.65660146, 14956287.536899561]],
  ['Mollweide', [0.001, 0.002], [100.11060669436652, 247.01302118022065]],
  ['Eckert_IV', [0.001, 0.002], [93.90149139849046, 263.34643939799355]],
  ['VanDerGrinten', [0.001, 0.002], [111.19492663083098, 222.3898533165731]],
])('%s at %j is within 20 nm of its formula', (method, point, expected) => {
  assertClose(
    projection(method, { semi_major: 6371000, semi_minor: 6371000 }).transform(point),
    expected,
    2e-8,
  );
});

const dms = (degrees, minutes, seconds) =>
  Math.sign(degrees) * (Math.abs(degrees) + minutes / 60 + seconds / 3600);

// From IOGP Guidance Note 7-2, for the methods that PROJ lacks or only approximates.
test.each([
  [22700, [dms(34, 8, 11.291), dms(37, 31, 17.625)], [15707.96, 623165.96], 0.005],
  [2985, [dms(140, 4, 17.04), dms(-66, 36, 18.82)], [303169.52, 244055.72], 0.005],
  [22300, [9.73916, 35.08197], [302, 598], 0.001],
  [8441, [dms(44, 27, 27.26), dms(-16, 11, 23.28)], [188333.848, 1098841.091], 0.001],
  [5515, [16.84977194, 50.20901167], [6050538.71, 5568990.91], 0.005],
])("EPSG:%i meets EPSG's worked example", (code, point, expected, tolerance) => {
  const transform = CRS.findMathTransform(CRS.from(code).getGeographicCRS(), code);
  assertClose(transform.transform(point), expected, tolerance);
  assertClose(transform.inverse().transform(transform.transform(point)), point, 1e-12);
});

test.each([
  ['EPSG:9826', 'lcc +lat_1=62 +lat_0=62', ([x, y]) => [1000 - x, 2000 + y]],
  ['EPSG:9828', 'bonne +lat_1=62', ([x, y]) => [1000 - x, 2000 - y]],
])("%s is PROJ's %s, turned over as EPSG says", (method, plain, turn) => {
  const ours = projection(method, { latitude_of_origin: 62, false_easting: 1000, false_northing: 2000 });
  assertClose(
    ours.transform([3, 60]),
    turn(proj.projecting(`+proj=${plain} +datum=WGS84 +type=crs`)([3, 60])),
    1e-7,
  );
});

const BASE = 'BASEGEOGCRS["a",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]]]';
const derived = (convention, values) =>
  `GEOGCRS["b",${BASE},DERIVINGCONVERSION["c",METHOD["Pole rotation (${convention} convention)"]${Object.entries(
    values,
  )
    .map(
      ([name, value]) =>
        `,PARAMETER["${name} (${convention} convention)",${value},ANGLEUNIT["degree",0.0174532925199433]]`,
    )
    .join(
      '',
    )}],CS[ellipsoidal,2],AXIS["latitude",north],AXIS["longitude",east],ANGLEUNIT["degree",0.0174532925199433]]`;

test.each([
  '+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +o_lon_p=10 +lon_0=18 +datum=WGS84 +type=crs',
  '+proj=ob_tran +o_proj=latlon +o_lat_p=37.5 +lon_0=357.5 +to_meter=0.0174532925199433 +R=6371229 +type=crs',
  '+proj=ob_tran +o_proj=moll +o_lat_p=40 +o_lon_p=-90 +lon_0=30 +x_0=7 +datum=WGS84 +type=crs',
  derived('GRIB', {
    'Latitude of the southern pole': -30,
    'Longitude of the southern pole': -15,
    'Axis rotation': 5,
  }),
  derived('netCDF CF', {
    'Grid north pole latitude': 39.25,
    'Grid north pole longitude': -162,
    'North pole grid longitude': 5,
  }),
  '+proj=geos +h=35786023 +sweep=x +lon_0=-5 +datum=WGS84 +type=crs',
  '+proj=nsper +h=3e6 +lat_0=45 +datum=WGS84 +type=crs',
  '+proj=tpers +h=3e6 +lat_0=45 +lon_0=3 +tilt=20 +azi=35 +x_0=100 +datum=WGS84 +type=crs',
  '+proj=qsc +lat_0=90 +lon_0=-20 +y_0=100 +datum=WGS84 +type=crs',
  '+proj=mill +datum=WGS84 +type=crs',
  '+proj=wintri +datum=WGS84 +type=crs',
  '+proj=cea +k=0.9 +datum=WGS84 +type=crs',
  '+proj=goode +datum=WGS84 +type=crs',
  '+proj=ortho +lat_0=45 +k=1.0002 +datum=WGS84 +type=crs',
  '+proj=krovak +czech +alpha=0 +ellps=bessel +towgs84=589,76,480 +type=crs',
])('%s means what it does to PROJ, and so does what we write for it', (text) => {
  const crs = CRS.from(text);
  const expected = proj.between('EPSG:4326', text)([10, 50]).slice(0, 2);
  const tolerance = crs.kind === 'geographic' ? 1e-11 : 1e-4;
  for (const each of [text, crs.toPROJ(), crs.toWKT(), JSON.stringify(crs.toPROJJSON())]) {
    const transform = CRS.findMathTransform(4326, each);
    assertClose(transform.transform([10, 50]), expected, tolerance, each);
    assertClose(transform.inverse().transform(expected), [10, 50], 1e-7, each);
    assertClose(proj.between('EPSG:4326', each)([10, 50]).slice(0, 2), expected, tolerance, each);
    expect(factory.createFromWKT(transform.toWKT()).equals(transform)).toBe(true);
  }
  expect(CRS.from(crs.toWKT()).equals(crs)).toBe(true);
});
