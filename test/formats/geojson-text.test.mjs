// The expected values are from JSON.parse and Number, PROJ's cs2cs, and GDAL.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import {
  CRS,
  DefaultMathTransformFactory,
  transformGeoJSON,
  transformGeoJSONStream,
  transformGeoJSONText,
} from 'geoshift';
import { describe, expect, test } from 'vitest';
import { gdal, lacksGdal, Y1 } from '../support/command.mjs';
import { assertClose, folderWith } from '../support/helpers.mjs';
import { decimalTexts, gathered, inPieces } from '../support/text.mjs';

const onNote = () => undefined;
const UTM = { from: 4326, to: 32632, onNote };
const same = new DefaultMathTransformFactory().createFromWKT('PARAM_MT["Affine"]');
const point = (position) => `{"type":"Point","coordinates":[${position}]}`;
const feature = (geometry, more = '') => `{"type":"Feature",${more}"properties":{},"geometry":${geometry}}`;
const collection = (features, head = '', tail = '') =>
  `{"type":"FeatureCollection",${head}"features":[\n${features.join(',\n')}\n]${tail}}\n`;
const crs = (code) => `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::${code}"}}`;

describe('beside JSON.parse', () => {
  test('numbers are read and rounded alike', () => {
    fc.assert(
      fc.property(
        fc.array(decimalTexts, { minLength: 50, maxLength: 100 }),
        fc.integer({ min: 0, max: 20 }),
        (texts, precision) => {
          const result = transformGeoJSONText(texts.map((text) => point([text, 0, text])).join('\n'), {
            transform: same,
            precision,
          });
          expect(result.trim().split('\n')).toEqual(
            texts.map((text) => point([Number(Number(text).toFixed(precision)), 0, Number(text)])),
          );
        },
      ),
    );
  });

  test('a line is accepted just if it is JSON, and keeps its text', () => {
    const damaged = fc
      .tuple(
        fc.json({ maxDepth: 3 }),
        fc.nat(),
        fc.nat(2),
        fc.constantFrom(...'"\\,:[]{}0.-+eEu \t\x01\x7f', '', '01', '1.', 'nul'),
      )
      .map(([text, at, cut, added]) =>
        (text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut)).toWellFormed(),
      );
    const isJson = (text) => {
      try {
        return JSON.parse(text).geometry.type === 'Point';
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(fc.array(fc.oneof(damaged, damaged, fc.json())), (values) => {
        const lines = values.map((value) => feature(point('1,2'), `"a":${value},`));
        const result = transformGeoJSONText(lines.join('\n'), {
          transform: same,
          format: 'geojsonl',
          onFailure: 'skip',
          onNote,
        });
        expect(result.split('\n').slice(0, -1)).toEqual(lines.filter(isJson));
      }),
      { numRuns: 500 },
    );
  });

  test.each(['01', '1.', '.5', '+1', '-', '1e', '1.e1', '-.5', '0x1', 'NaN', '1e999', '"1"', '1,'])(
    '%s is no ordinate',
    (text) => {
      expect(() => transformGeoJSONText(point(`1,${text}`), { transform: same })).toThrow(/line 1/);
    },
  );

  const position = fc
    .tuple(
      fc.double({ min: 14, max: 18, noNaN: true }),
      fc.double({ min: 48, max: 51, noNaN: true }),
      fc.array(fc.nat(), { maxLength: 2 }),
    )
    .map(([x, y, rest]) => [x, y, ...rest]);
  const nested = (depth) => (depth === 0 ? position : fc.array(nested(depth - 1), { maxLength: 4 }));
  const boxed = (members) =>
    fc.record(
      { ...members, bbox: fc.constantFrom([0, 0, 0, 0], [0, 0, 0, 0, 0, 0]) },
      { requiredKeys: Object.keys(members) },
    );
  const { geometry } = fc.letrec((tie) => ({
    geometry: fc.oneof(
      { maxDepth: 3 },
      ...Object.entries({
        Point: 0,
        MultiPoint: 1,
        LineString: 1,
        MultiLineString: 2,
        Polygon: 2,
        MultiPolygon: 3,
      }).map(([type, depth]) => boxed({ coordinates: nested(depth), type: fc.constant(type) })),
      boxed({
        type: fc.constant('GeometryCollection'),
        geometries: fc.array(tie('geometry'), { maxLength: 3 }),
      }),
    ),
  }));
  const documents = boxed({
    features: fc.array(boxed({ type: fc.constant('Feature'), geometry: fc.option(geometry) })),
    type: fc.constant('FeatureCollection'),
  });

  // Krovak's southing and westing are a mirror.
  test.each([32633, 2065])('any document comes out as transformGeoJSON gives it, in EPSG:%i', (to) => {
    const transform = CRS.findMathTransform(CRS.from(to).getGeographicCRS(), to);
    fc.assert(
      fc.property(documents, fc.constantFrom(0, 2), (document, indent) => {
        const result = transformGeoJSONText(JSON.stringify(document, null, indent), {
          transform,
          precision: 20,
        });
        expect(JSON.parse(result)).toEqual(JSON.parse(JSON.stringify(transformGeoJSON(document, transform))));
      }),
      { numRuns: 300 },
    );
  });

  test('a document with any one sign missing is refused, unless it is still JSON', () => {
    const text = collection([feature(point('1,2')), feature('null')], '"a":[1],', ',"b":true');
    for (let at = 0; at < text.length; at++) {
      const cut = text.slice(0, at) + text.slice(at + 1);
      try {
        JSON.parse(cut);
      } catch {
        expect(() => transformGeoJSONText(cut, { transform: same }), cut).toThrow(/line \d/);
      }
      if (at > 0 && at < text.length - 1)
        expect(() => transformGeoJSONText(text.slice(0, at), { transform: same })).toThrow(/line \d/);
    }
  });
});

describe('documents that stream', () => {
  const many = (position) => new Array(150000).fill(feature(point(position)));
  const streamed = async (text, options) =>
    String(await gathered(transformGeoJSONStream(inPieces(Buffer.from(text), 65521), options)));

  test('a crs after the features names the source, and a bbox before them is brought up to date', async () => {
    const input = collection(many(`500000,${Y1}`), '"bbox":[0,0,0,0],', `,${crs(32632)}`);
    const expected = collection(many('9,50'), '"bbox":[9,50,9,50],', `,${crs(4258)}`);
    const options = { to: 4258, precision: 6 };
    expect([
      (await streamed(input, options)) === expected,
      transformGeoJSONText(input, options) === expected,
    ]).toEqual([true, true]);
  });

  test('with the source given, output starts before the input ends, and there is one crs', async () => {
    let read = 0;
    const text = collection(many('9,50'), '', `,${crs(4326)},"bbox":[0,0,0,0]`);
    function* counted() {
      for (const piece of inPieces(text, 1 << 16)) yield ((read += piece.length), piece);
    }
    const stream = transformGeoJSONStream(counted(), UTM);
    const { value } = await stream.next();
    expect(read).toBeLessThan(text.length / 4);
    const result = value + (await gathered(stream));
    expect([result.match(/"crs"/g).length, JSON.parse(result).bbox]).toEqual([
      1,
      [500000, Number(Y1), 500000, Number(Y1)],
    ]);
  });

  test('the cuts between chunks make no difference, nor to the number of a bad line', async () => {
    const text = collection(
      [feature(point('9,50'), '"id":"é\\"]",'), feature(point('9,95')), feature('null')],
      `${crs(4326)} , `,
      ' , "n" : 12 ',
    ).replaceAll('\n', '\r\n');
    for (const size of [1, 2, 3]) {
      const lines = [];
      const options = { to: 32632, onFailure: 'skip', onBadRow: ({ line }) => lines.push(line) };
      const padded = ' '.repeat(5000) + text;
      expect(
        String(await gathered(transformGeoJSONStream(inPieces(Buffer.from(padded), size), options))),
      ).toBe(transformGeoJSONText(text, options));
      expect(lines).toEqual([3, 3]);
    }
  });

  test('one feature may be far larger than a block', () => {
    const line = (position) =>
      feature(`{"type":"LineString","coordinates":[${new Array(3e5).fill(`[${position}]`)}]}`);
    expect(
      transformGeoJSONText(collection([line('9,50')], `${crs(4326)},`), UTM) ===
        collection([line(`500000,${Y1}`)], `${crs(32632)},`),
    ).toBe(true);
  });
});

test('the box of a collection crosses ±180 if its features do', () => {
  const boxOf = (...geometries) =>
    JSON.parse(
      transformGeoJSONText(
        collection(
          geometries.map((each) => feature(each)),
          '"bbox":[],',
        ),
        { from: 3832, to: 4326, precision: 0 },
      ),
    ).bbox;
  // 170° E and 170° W.
  const [west, east] = ['2226390,0', '4452780,0'];
  expect([
    boxOf(point(west), point(east)),
    boxOf(`{"type":"LineString","coordinates":[[${west}],[${east}]]}`),
  ]).toEqual(new Array(2).fill([170, 0, -170, 0]));
});

test('each position goes by its own length', () => {
  const feet = { from: 'EPSG:2264+6360', to: 'EPSG:32119+5703', precision: 1 };
  const [flat, withHeight] = ['1455644,538542', '1455644,538542,1000,7'];
  // The escape sends the last one the slow way.
  const text = collection([
    feature(point(flat)),
    feature(point(withHeight)),
    feature(`{"\\u0074ype":"MultiPoint","coordinates":[[${flat}],[${withHeight}]]}`),
  ]);
  const [a, b] = [
    [443681.2, 164147.9],
    [443681.2, 164147.9, 304.8, 7],
  ];
  expect(
    JSON.parse(transformGeoJSONText(text, feet)).features.map(({ geometry }) => geometry.coordinates),
  ).toEqual([a, b, [a, b]]);
});

test('a third ordinate is a height above the ellipsoid, which is converted or refused', () => {
  expect(
    JSON.parse(transformGeoJSONText(point('9,50,1000'), { to: 4978, precision: 2 })).coordinates,
  ).toEqual([4057924.34, 642712.08, 4863555.08]);
  expect(() => transformGeoJSONText(point('-74,41,100'), { to: 8767, onFailure: 'skip' })).toThrow(
    /vertical datum/,
  );
});

test('a blanked feature has no bbox', () => {
  const text = feature(point('9,95'), '"bbox":[9,95,9,95],');
  expect(transformGeoJSONText(text, { ...UTM, format: 'geojsonl', onFailure: 'blank' })).toBe(
    `${feature('null')}\n`,
  );
});

test.each([
  '{"type":"EPSG","properties":{"code":"28992"}}',
  '{"type":"name","properties":{"name":"urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709"}}',
])('%s names a system', (member) => {
  const text = `{"crs":${member},"type":"Point","coordinates":[155000,463000]}`;
  expect(JSON.parse(transformGeoJSONText(text, { to: 4326, precision: 3 })).coordinates).toEqual([
    5.387, 52.155,
  ]);
});

test('64 collections may nest, and no more', () => {
  const nest = (count) =>
    `${'{"type":"GeometryCollection","geometries":['.repeat(count)}${point('1,2')}${']}'.repeat(count)}`;
  expect(transformGeoJSONText(nest(64), { transform: same })).toBe(`${nest(64)}\n`);
  for (const count of [65, 1e5])
    expect(() => transformGeoJSONText(nest(count), { transform: same })).toThrow(/at most 64/);
});

test.skipIf(lacksGdal()).each([
  ['EPSG:32632', 'UTM zone 32N'],
  ['ESRI:102013', 'Albers'],
  ['EPSG:25832+5783', 'DHHN92'],
])('GDAL opens the result in %s, and its own agrees', (to, name) => {
  const polygon = '{"type":"Polygon","coordinates":[[[9,50],[10,50],[10,51],[9,50]]]}';
  const text = collection([feature(point('9.5,50.25')), feature(polygon)]).replace(/^\{/, `{${crs(4258)},`);
  const folder = folderWith({
    'in.geojson': text,
    'ours.geojson': transformGeoJSONText(text, { to, lenient: true }),
  });
  const [input, ours, theirs] = ['in', 'ours', 'theirs'].map((file) => join(folder, `${file}.geojson`));
  gdal('ogr2ogr', '-t_srs', to, theirs, input);
  const ordinates = (path) =>
    JSON.parse(readFileSync(path, 'utf8')).features.flatMap(({ geometry }) => geometry.coordinates.flat(2));
  assertClose(ordinates(ours), ordinates(theirs), 1e-4);
  expect(gdal('ogrinfo', '-so', '-al', ours)).toMatch(name);
});

test('a batch in which every feature is bad is skipped and counted', () => {
  let bad = 0;
  const text = collection([...new Array(10000).fill(feature(point('9,95'))), feature(point('9,0'))]);
  const { features } = JSON.parse(
    transformGeoJSONText(text, { ...UTM, onFailure: 'skip', onBadRow: () => bad++ }),
  );
  expect([bad, features.map(({ geometry }) => geometry.coordinates)]).toEqual([10000, [[500000, 0]]]);
});
