// No text may be lost or changed in silence.
import { lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { transformGeoJSON, transformGeoJSONText, CRS } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { CLEAN, RESULT, toUtm, X1, Y1 } from '../support/command.mjs';
import { folderWith } from '../support/helpers.mjs';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const POINT = '"geometry":{"type":"Point","coordinates":[9,50]}';

// The bytes are from the Encoding Standard's indexes.
test.each([
  ['cp949', '\x8c\x63', '똠'],
  ['windows-949', '\x8c\x63', '똠'],
  ['cp932', '\x87\x40', '①'],
  ['cp936', '\xe9\x46', '镕'],
  ['cp950', '\xf9\xd8', '裏'],
])('%s is read whole', (encoding, bytes, sign) => {
  expect(toUtm(bytesOf(`n,lon,lat\n${bytes},9,50\n`), '--encoding', encoding).stdout).toMatch(
    `${sign},${X1}`,
  );
});

test.each(['cp949', 'cp932', 'utf-8', 'windows-1253', 'gb18030'])(
  'bytes that are not %s are refused',
  (encoding) => {
    expect(toUtm(bytesOf('n,lon,lat\na,9,50\n\xff,9,50\n'), '--encoding', encoding).stderr).toMatch(
      /line 3 has bytes/,
    );
  },
);

test('in place, text of a guessed encoding keeps its bytes, or is refused', () => {
  const mixed = `n,lon,lat\n\xc3\xa9,9,50\n${'a,9,50\n'.repeat(1e5)}\xe9,9,50\n`;
  const folder = folderWith({
    'a.csv': bytesOf('n,lon,lat\n\xcc\xee\x81\xf1,9,50\n'),
    'b.csv': bytesOf(mixed),
  });
  const [a, b] = ['a.csv', 'b.csv'].map((name) => join(folder, name));
  expect([a, b].map((path) => toUtm('', path, '-o', path).status)).toEqual([0, 1]);
  expect([a, b].map((path) => readFileSync(path, 'latin1'))).toEqual([
    `n,lon,lat\n\xcc\xee\x81\xf1,${X1},${Y1}\n`,
    mixed,
  ]);
});

test('an emptied file is noted, and a dangling link is followed', () => {
  const folder = folderWith({ old: 'old' });
  expect(toUtm('', '-o', join(folder, 'old')).stderr).toMatch(/now empty/);
  symlinkSync('real', join(folder, 'link'));
  toUtm(CLEAN, '-o', join(folder, 'link'));
  expect([
    lstatSync(join(folder, 'link')).isSymbolicLink(),
    readFileSync(join(folder, 'real'), 'utf8'),
  ]).toEqual([true, RESULT]);
});

test('a person is told where the points landed', () => {
  expect(toUtm('lon,lat\n7.42,43.73', '--verbose').stderr).toMatch(
    /first point lies at 7.4200°E 43.7300°N \(.*(Monaco|France)/,
  );
});

describe('GeoJSON', () => {
  test('a blanked feature keeps its properties, or the run stops', () => {
    const blank = (line) => toUtm(`{"type":"Feature",${POINT}}\n${line}\n`, '--on-failure', 'blank');
    expect(blank(`{"type":"Feature","properties":{"a":NaN,"b":1},${POINT}}`).stdout).toMatch(
      '{"a":NaN,"b":1},"geometry":null',
    );
    expect(blank(`{"type":"Feature","properties":{"a":oops},${POINT}}`).stderr).toMatch(
      /properties would be lost/,
    );
  });

  test('a record of a sequence may span lines, and the result is said to name no system', () => {
    const record = (middle) => `\x1e{\n "type": "Feature",\n ${middle}\n}\n`;
    const empty = record('"geometry":{"type":"MultiPoint","coordinates":[]}');
    const { stdout, stderr } = toUtm(
      record(POINT) + empty + '\x1e{"cut\n' + record(POINT),
      '--on-failure',
      'skip',
    );
    const moved = record(POINT.replace('9,50', `500000,${Y1}`));
    expect(stdout).toBe(moved + empty + moved);
    expect(stderr).toMatch(/--from EPSG:32632[^]*line 9/);
  });

  const ring = (count, x = 14) =>
    Array.from({ length: count }, (_, i) => [x + Math.cos(i) / 4, 49 + i / count]);
  const many = (make) => Array.from({ length: 30000 }, make);
  test.each([
    ['LineString', { coordinates: ring(210000) }],
    ['MultiPolygon', { coordinates: [[ring(4)], [ring(210000), ring(5)], ...many(() => [ring(4, 15)])] }],
    [
      'GeometryCollection',
      {
        geometries: [
          { type: 'MultiPoint', coordinates: ring(110000), bbox: [0, 0, 0, 0] },
          ...many(() => ({ type: 'Polygon', coordinates: [ring(4)] })),
        ],
      },
    ],
  ])('a very large %s gives what the object gives, under a mirror', (type, content) => {
    const feature = {
      type: 'Feature',
      bbox: [0, 0, 0, 0],
      geometry: { type, ...content },
      properties: { a: 1 },
    };
    const transform = CRS.findMathTransform(4156, 5513);
    const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);
    const options = { transform, precision: 2, onFailure: 'blank', onNote() {} };
    const text = JSON.stringify(feature);
    expect(
      transformGeoJSONText(text, options) ===
        `${JSON.stringify(transformGeoJSON(feature, transform), rounded)}\n`,
    ).toBe(true);
    expect(transformGeoJSONText(text.replace(/[\d.]+(\]+}(\]})?,"prop)/, '95$1'), options)).toBe(
      '{"type":"Feature","geometry":null,"properties":{"a":1}}\n',
    );
  });
});
