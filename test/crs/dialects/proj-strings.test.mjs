// Expected values are from PROJ 9.9.
import { CRS, FactoryError } from 'geoshift';
import { expect, test } from 'vitest';
import { assertClose, thrownBy } from '../../support/helpers.mjs';
import { openProj99 } from '../../support/proj99.mjs';

const proj = await openProj99();
const WGS84 = '+datum=WGS84';

test.each([
  `+proj=utm +zone=32 +north ${WGS84}`,
  `+proj=utm +zone=32 +lon_0=5 +x_0=3 ${WGS84}`,
  `+proj=utm +zone=32 +units=ft +to_meter=2 ${WGS84}`,
  `+proj=utm +zone=32 +to_meter=0.3 ${WGS84}`,
  `+proj=utm +zone=29 +approx ${WGS84}`,
  `+proj=tmerc +lon_0=-8 +algo=evenden_snyder ${WGS84}`,
  `+proj=tmerc +k=0.5 +k_0=0.9 +algo=poder_engsager ${WGS84}`,
  `+proj=merc +lat_ts=0 +k=0.9 ${WGS84}`,
  `+proj=merc +lon_0=-175 +over ${WGS84}`,
  `+proj=lcc +lat_1=45 +lat_0=40 +k_0=0.99 ${WGS84}`,
  `+proj=longlat +lon_wrap=-180 ${WGS84}`,
  `+proj=longlat +pm=madrid ${WGS84}`,
  `+proj=longlat +pm=-17d40 ${WGS84}`,
  `+proj=merc +ellps=intl ${WGS84}`,
  '+proj=merc +ellps=intl +b=6356000 +rf=300 +towgs84=1,2,3',
  '+proj=merc +ellps=intl +R=6370000 +towgs84=1,2,3',
  ...['R_A', 'R_V', 'R_a', 'R_g', 'R_h', 'R_lat_a=40', 'R_lat_g=40', 'R_C'].flatMap((option) => [
    `+proj=merc +${option} +ellps=WGS84`,
    `+proj=merc +${option} ${WGS84}`,
  ]),
  `+proj=laea +lat_0=45 +R_A ${WGS84}`,
  '+proj=tmerc +R_A +ellps=intl +towgs84=-87,-98,-121',
])('%s means what it does to PROJ, and so does what we write for it', (text) => {
  const crs = CRS.from(text);
  const expected = proj.between('EPSG:4326', `${text} +type=crs`)([10, 50]).slice(0, 2);
  const tolerance = crs.kind === 'geographic' ? 1e-10 : 1e-5;
  assertClose(CRS.findMathTransform(4326, crs).transform([10, 50]), expected, tolerance);
  for (const written of [crs.toPROJ(), crs.toWKT(), crs.toWKT1(), JSON.stringify(crs.toPROJJSON())]) {
    assertClose(proj.between('EPSG:4326', written)([10, 50]).slice(0, 2), expected, tolerance, written);
    assertClose(CRS.findMathTransform(4326, written).transform([10, 50]), expected, tolerance, written);
  }
});

test.each([
  ['+title=WGS 84 (long/lat) +proj=longlat +ellps=WGS84 +datum=WGS84 +units=degrees', 'OGC:CRS84'],
  ['+proj=utm +zone=32 +datum=WGS84 +no_defs <>', 'EPSG:32632'],
  ['+init=epsg:4326 +proj=longlat +ellps=WGS84 +datum=WGS84 +no_defs', 'OGC:CRS84'],
  ['+init=epsg:32632 +units=km', '+proj=utm +zone=32 +datum=WGS84 +units=km'],
])('%s is %s', (text, plain) => {
  expect(CRS.from(text).equals(CRS.from(plain))).toBe(true);
});

test('+init gives degrees, also for a system in grads', () => {
  const expected = proj
    .between(
      'EPSG:4807',
      'EPSG:27572',
    )([2 / 0.9, 50 / 0.9])
    .slice(0, 2);
  assertClose(
    CRS.findMathTransform('+init=epsg:4807', '+init=epsg:27572').transform([2, 50]),
    expected,
    1e-6,
  );
});

test('a string inside WKT is taken as it stands', () => {
  const plain = CRS.from(`+proj=laea +lat_0=45 ${WGS84}`);
  const exact = `+proj=laea +R_A +lat_0=45 ${WGS84}`;
  const texts = [
    plain.toWKT().replace(/\]$/, `,REMARK["PROJ CRS string: ${exact}"]]`),
    plain.toWKT1().replace(/\]$/, `,EXTENSION["PROJ4","${exact} +wktext"]]`),
  ];
  for (const text of texts)
    assertClose(
      CRS.findMathTransform(4326, text).transform([10, 50]),
      proj.between('EPSG:4326', text)([10, 50]).slice(0, 2),
      1e-6,
    );
});

test.each([
  ['+proj=merc +geoc', /\+geoc/],
  ['+proj=tmerc +algo=fast', /\+algo/],
  ['+init=nad27:3104', /nad27:3104/],
  ['+proj=laea +lat_0=45 +R_C', /\+R_C/],
  ['+proj=pipeline +step +proj=noop', /createFromPROJ/],
  ['+proj=aeq', /^\+proj=aeq is not supported$/],
])('%s is refused by name', (text, reason) => {
  const error = thrownBy(() => CRS.from(text));
  expect(error).toBeInstanceOf(FactoryError);
  expect(error.message).toMatch(reason);
});
