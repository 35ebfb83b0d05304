import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { Binary, vectorFromArray } from 'apache-arrow';
import { CRS, MathTransformProxy, ParseError, ProjectiveTransform, transformWKB } from 'geoshift';
import { parquetWriteBuffer } from 'hyparquet-writer';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { lacks } from '../support/data.mjs';
import { assertClose, folderWith, runNode, thrownBy } from '../support/helpers.mjs';
import { lacksPostgis, startPostgis } from '../support/postgis.mjs';
import { blob, columnOf, SAMPLES, wkb } from '../support/wkb.mjs';

const UTM = CRS.findMathTransform(4326, 32632);
const SPATIAL = CRS.findMathTransform(4979, 4978);
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const by = (transform) => (position) => transform.transformCoordinates(position);
const FORMS = ['', 'Z', 'M', 'ZM'].flatMap((more) => [
  { more },
  { more, big: true, mixed: true },
  { more, extended: true, mixed: true },
  { more, srid: 4326, big: true },
]);

test.each(FORMS)('only the positions and the SRID change, in the form %j', (form) => {
  const after = { ...form, srid: form.srid && 32632 };
  for (const geometry of SAMPLES) {
    const bytes = wkb(geometry, form);
    expect(hex(transformWKB(bytes, UTM, { srid: 32632 }))).toBe(
      hex(wkb(geometry, { ...after, move: by(UTM) })),
    );
    expect(hex(bytes)).toBe(hex(wkb(geometry, form)));
    if (form.more.includes('Z'))
      expect(hex(transformWKB(bytes, SPATIAL, { srid: 32632 }))).toBe(
        hex(wkb(geometry, { ...after, move: by(SPATIAL) })),
      );
  }
});

test('a column is transformed in one call, across blocks, with nulls, and whatever overlaps it', () => {
  const long = [2, Array.from({ length: 9000 }, (_, i) => [9, i / 200])];
  const rows = (move) =>
    Array.from({ length: 700 }, (_, i) =>
      i % 50 === 7
        ? Buffer.of()
        : wkb(i % 300 === 1 ? long : SAMPLES[i % SAMPLES.length], { big: i % 7 === 0, move }),
    );
  const { values, offsets } = columnOf(rows());
  const expected = columnOf(rows(by(UTM))).values;
  for (const shift of [0, 3, -5]) {
    const room = Buffer.concat([Buffer.alloc(8), values, Buffer.alloc(8)]);
    const [source, out] = [8, 8 + shift].map((start) => room.subarray(start, start + values.length));
    expect(transformWKB(source, UTM, { offsets, out }).equals(expected)).toBe(true);
  }
  expect(expected.equals(transformWKB(values, UTM, { offsets: BigInt64Array.from(offsets, BigInt) }))).toBe(
    true,
  );
});

test.each([{}, { srid: 4326, more: 'Z', big: true }])(
  'a column of points in the form %j is transformed, and a failure names its row',
  (form) => {
    const rows = (more) =>
      Array.from({ length: 9000 }, (_, i) =>
        wkb([1, [9, i / 100]], { ...form, ...(i === 5000 && { more: 'M' }), ...more }),
      );
    const { values, offsets } = columnOf(rows());
    const expected = columnOf(rows({ move: by(UTM), srid: form.srid && 7 })).values;
    expect(expected.equals(transformWKB(values, UTM, { offsets, srid: 7 }))).toBe(true);
    values.fill(0x41, offsets[4322] - 16, offsets[4322]);
    expect(() => transformWKB(values, UTM, { offsets, srid: 7 })).toThrow(/^row 4321: /);
  },
);

test("Arrow's own binary column goes in as it is", () => {
  const [{ values, valueOffsets, length }] = vectorFromArray(
    [wkb(SAMPLES[0]), null, wkb(SAMPLES[2])],
    new Binary(),
  ).data;
  const result = transformWKB(values, UTM, { offsets: valueOffsets.subarray(0, length + 1) });
  expect(hex(result.subarray(valueOffsets[2], valueOffsets[3]))).toBe(
    hex(wkb(SAMPLES[2], { move: by(UTM) })),
  );
});

test.each([false, true])(
  "a GeoPackage blob gets its new envelope, with its arcs' bulges (big-endian: %s)",
  (big) => {
    const double = ProjectiveTransform.create([
      [2, 0, 0, 0],
      [0, 2, 0, 0],
      [0, 0, 2, 0],
      [0, 0, 0, 1],
    ]);
    const arc = [
      8,
      [
        [3, 4],
        [0, 5],
        [-3, -4],
      ],
    ];
    const given = blob(arc, { big, more: 'ZM', envelope: [0, 0, 0, 0, 0, 0, 7, 7] });
    expect(hex(transformWKB(given, double, { srid: 1 }))).toBe(
      hex(
        blob(arc, { big, more: 'ZM', srid: 1, move: by(double), envelope: [-10, 6, -8, 10, 200, 200, 7, 7] }),
      ),
    );
  },
);

test('an SRID is never left stale', () => {
  for (const bytes of [wkb(SAMPLES[0], { srid: 4326 }), blob(SAMPLES[0])])
    expect(() => transformWKB(bytes, UTM)).toThrow(/SRID 4326.*\{ srid \}/);
  expect(transformWKB(blob(SAMPLES[0], { srid: -1 }), UTM)).toHaveLength(61);
});

const nested = (depth) => (depth === 0 ? SAMPLES[0] : [7, [nested(depth - 1)]]);
test.each([
  ['0102000000ffffffff', /points run past the end/, 9],
  ['0106000000ffffff7f', /count of parts/, 5],
  ['010e000000', /type of geometry/, 1],
  ['3031303130', /not WKB/, 0],
  ['', /cut short/, 0],
  [`${hex(wkb(SAMPLES[0]))}00`, /more after the end/, 21],
  ['47500021e6100000', /extension/, 2],
  [hex(wkb(nested(65))), /deeper than the limit of 64/, 581],
])('%s is refused with its offset, before anything is written', (text, reason, offset) => {
  const error = thrownBy(() => transformWKB(Buffer.from(text, 'hex'), UTM, { srid: 1 }));
  expect(error).toBeInstanceOf(ParseError);
  expect([error.errorOffset, error.message]).toEqual([offset, expect.stringMatching(reason)]);
  const { values, offsets } = columnOf([wkb(nested(64)), Buffer.from(text || '01', 'hex')]);
  const before = hex(values);
  expect(() => transformWKB(values, UTM, { offsets, out: values, srid: 1 })).toThrow(/^row 1: /);
  expect(hex(values)).toBe(before);
});

test('a point that fails names its row, and wrong dimensions and offsets are refused', () => {
  const { values, offsets } = columnOf([wkb(SAMPLES[2]), wkb([1, [9, 91]])]);
  expect(() => transformWKB(values, UTM, { offsets })).toThrow(/^row 1: Cannot transform 1 of 4 points/);
  expect(
    Buffer.from(transformWKB(values, UTM, { offsets, onFailure: 'nan' })).readDoubleLE(values.length - 8),
  ).toBeNaN();
  expect(() => transformWKB(values, SPATIAL, { offsets })).toThrow(/row 0 has no Z/);
  expect(() => transformWKB(values, CRS.findMathTransform(4326, 4978), { offsets })).toThrow(/to3D/);
  for (const wrong of [
    [0, 1000],
    [-1, 57],
    [0, 57, 20],
  ])
    expect(() => transformWKB(values, UTM, { offsets: Int32Array.from(wrong) })).toThrow(/offsets run/);
});

test('a transform in JavaScript may use WKB itself, or take the buffer away', () => {
  const bytes = new Uint8Array(wkb(SAMPLES[2]));
  const meddler = (action) =>
    new (class extends MathTransformProxy {
      transformPoint(point) {
        action();
        return UTM.transform(point);
      }
    })(UTM);
  expect(
    transformWKB(
      bytes,
      meddler(() => transformWKB(wkb(SAMPLES[4]), UTM)),
    ),
  ).toEqual(transformWKB(bytes, UTM));
  const detach = () => bytes.length > 0 && structuredClone(bytes, { transfer: [bytes.buffer] });
  expect(() => transformWKB(bytes, meddler(detach))).toThrow(/cut short/);
});

describe('beside other programs', () => {
  const numbersIn = (text) => text.match(/-?\d[\d.e+-]*/g).map(Number);

  test.skipIf(lacks('GDAL (gdal-bin)', !spawnSync('ogr2ogr', ['--version']).error))(
    'GDAL reads our result as it reads its own',
    () => {
      const asText = (rows, ...flags) => {
        const folder = folderWith({
          'a.csv': `id,g\n${rows.map((row, i) => `${i},${hex(row)}\n`).join('')}`,
        });
        const args = [
          '-f',
          'CSV',
          '/vsistdout/',
          join(folder, 'a.csv'),
          '-oo',
          'GEOM_POSSIBLE_NAMES=g',
          '-oo',
          'KEEP_GEOM_COLUMNS=NO',
          '-lco',
          'GEOMETRY=AS_WKT',
        ];
        return execFileSync('ogr2ogr', [...args, ...flags], { encoding: 'utf8' });
      };
      // It cannot transform an empty point, and drops the Z of an empty line.
      const rows = ['', 'Z', 'M', 'ZM'].flatMap((more) =>
        SAMPLES.filter((_, i) => i !== 1 && i !== 3).map((geometry, i) =>
          wkb(geometry, { more, big: i % 2 === 0 }),
        ),
      );
      const [ours, theirs] = [
        asText(rows.map((row) => transformWKB(row, UTM))),
        asText(rows, '-s_srs', 'EPSG:4326', '-t_srs', 'EPSG:32632'),
      ];
      expect(ours).toMatch(/CURVEPOLYGON ZM/);
      expect(ours.match(/[A-Z(),]+/g)).toEqual(theirs.match(/[A-Z(),]+/g));
      assertClose(numbersIn(ours), numbersIn(theirs), 1e-6);
    },
  );

  test.skipIf(lacksPostgis())('the example for PostGIS gives what ST_Transform does', async () => {
    const { env, stop } = await startPostgis();
    const client = new pg.Client({
      host: env.PGHOST,
      port: env.PGPORT,
      user: env.PGUSER,
      database: env.PGDATABASE,
    });
    try {
      await client.connect();
      const given = SAMPLES.map((geometry, i) => hex(wkb(geometry, { srid: 4326, more: i % 2 ? 'ZM' : '' })));
      await client.query(
        'create table places as select i, g::geometry as geom from unnest($1::text[]) with ordinality as t(g, i)',
        [given],
      );
      const ours = runNode(['examples/postgis.js', 'select geom from places order by i', '4326', '32632'], {
        env,
      })
        .stdout.trim()
        .split('\n');
      const { rows } = await client.query(
        'select st_asewkt(st_transform(geom, 32632)) as theirs, st_asewkt(($1::text[])[i]::geometry) as ours from places',
        [ours],
      );
      expect(rows).toHaveLength(SAMPLES.length);
      for (const row of rows) assertClose(numbersIn(row.ours), numbersIn(row.theirs), 1e-6);
    } finally {
      await client.end();
      stop();
    }
  });

  test('the example for GeoParquet takes the system from the file', () => {
    const geo = {
      version: '1.1.0',
      primary_column: 'geometry',
      columns: { geometry: { encoding: 'WKB', geometry_types: [], crs: CRS.from(32632).toPROJJSON() } },
    };
    // From PROJ's cs2cs, this is (9, 50).
    const data = [wkb([1, [500000, 5538630.702867474]]), null];
    const file = parquetWriteBuffer({
      columnData: [{ name: 'geometry', data, type: 'BYTE_ARRAY' }],
      kvMetadata: [{ key: 'geo', value: JSON.stringify(geo) }],
    });
    const { stdout, stderr } = runNode([
      'examples/geoparquet.mjs',
      join(folderWith({ 'a.parquet': new Uint8Array(file) }), 'a.parquet'),
      '4326',
    ]);
    const [first, second] = stdout.split('\n').map((line) => Buffer.from(line, 'hex'));
    expect([stderr, second.length]).toEqual(['', 0]);
    assertClose([first.readDoubleLE(5), first.readDoubleLE(13)], [9, 50], 1e-12);
  });
});

test("offsets may be padded with zeros, as Arrow's own are", () => {
  const point = Buffer.from('010100000000000000000022400000000000004940', 'hex');
  const transform = CRS.findMathTransform(4326, 3857);
  const offsets = Int32Array.of(0, 21, 42, 0, 0, 0);
  const alone = Buffer.from(transformWKB(point, transform));
  expect(Buffer.from(transformWKB(Buffer.concat([point, point]), transform, { offsets }))).toEqual(
    Buffer.concat([alone, alone]),
  );
});
