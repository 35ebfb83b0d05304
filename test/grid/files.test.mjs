// The readers, on files that are odd, damaged or hostile.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { configure, FactoryError, NTv2Transform } from 'geoshift';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { dataPath, hasData, lacksData } from '../support/data.mjs';
import { ntv2 } from '../support/grid-files.mjs';
import { assertClose, factory, folderWith, runNode, thrownBy } from '../support/helpers.mjs';
import { geoTiff, gtx } from '../support/tiff-files.mjs';

const vertical = (file, values) =>
  factory.createParameterizedTransform('Vertical_Grid_Shift', { file, ...values });
const fromBytes = (name, bytes, values) => vertical(join(folderWith({ [name]: bytes }), name), values);
const heightAt = (grid, x, y) => grid.transform([x, y, 0])[2];

describe('NTv2', () => {
  const ROOT = { west: 0, south: 0, step: 2, columns: 4, rows: 3, shift: (x, y) => [x / 8, -y / 4] };
  const CHILD = {
    name: 'FINE',
    parent: 'ROOT',
    west: 2,
    south: 0,
    step: 1,
    columns: 3,
    rows: 3,
    shift: () => [-1, 0],
  };
  const binary = ntv2([ROOT, CHILD]);
  const points = [1, 1, 3, 1, 5.5, 3];
  const sameAsBinary = (bytes) =>
    expect(new NTv2Transform(bytes).transformAll(points)).toEqual(
      new NTv2Transform(binary).transformAll(points),
    );
  const records = Array.from({ length: binary.length / 16 }, (_, i) => binary.subarray(16 * i, 16 * i + 16));
  const keyOf = (record) => /^[A-Z_]{3,} *$/.exec(record.toString('latin1', 0, 8))?.[0];
  const isInteger = (record) => /^(NUM_|GS_COUNT)/.test(keyOf(record));
  const text = records
    .map((record) => {
      const key = keyOf(record);
      if (!key) return [0, 4, 8, 12].map((at) => record.readFloatLE(at).toFixed(6).padStart(10)).join('');
      if (isInteger(record)) return `${key} ${record.readInt32LE(8)}`;
      return key + (/LAT|LONG|OR_/.test(key) ? ` ${record.readDoubleLE(8)}` : record.toString('latin1', 8));
    })
    .join('\n');

  test('a child may come before its parent', () => sameAsBinary(ntv2([CHILD, ROOT])));

  test('integers may lack their padding', () => {
    sameAsBinary(
      Buffer.concat(records.map((record) => (isInteger(record) ? record.subarray(0, 12) : record))),
    );
  });

  test.each(
    Object.entries({
      plain: Buffer.from(text),
      'with CR LF, a mark and a comment': Buffer.from(`\ufeff# A grid\r\n${text.replaceAll('\n', '\r\n')}`),
      'in UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    }),
  )('the text form is read, %s', (_, bytes) => sameAsBinary(bytes));

  test('a wrong line of text is named', () => {
    expect(() => new NTv2Transform(Buffer.from(text.replace('0.000000', 'zero')))).toThrow(
      /line 23 is neither/,
    );
  });

  test('a point in the seam beside a sub-grid goes back to the border', () => {
    // At 4 degrees east the child shifts by -1 second and the parent by 0.5, so nothing lands between.
    assertClose(new NTv2Transform(binary).inverse().transform([4 - 0.5 / 3600, 0.001]), [4, 0.001], 1e-7);
  });

  // From PROJ 9.1.1.
  test.skipIf(lacksData())('header words may end in a line feed', () => {
    assertClose(
      new NTv2Transform(dataPath('ntv2', 'canoa_wgs84_mb.gsb')).transform([-65, 8]),
      [-65.001792951, 7.996830274],
      1e-9,
    );
  });
});

describe('heights', () => {
  test('biquadratic interpolation is exact on a parabola, where bilinear is not', () => {
    const values = [2, 1, 0].flatMap((y) => [0, 1, 2].map((x) => x * x + 3 * y * y));
    const file = geoTiff({ values, items: '<Item name="interpolation_method">biquadratic</Item>' });
    assertClose(heightAt(fromBytes('a.tif', file), 0.5, 1.5), 7, 1e-12);
    assertClose(heightAt(fromBytes('a.tif', file, { interpolation: 'bilinear' }), 0.5, 1.5), 8, 1e-12);
  });

  test('corners with no data are left out, and a cell with none fails', () => {
    const gap = -88.8888;
    const grid = fromBytes('a.gtx', gtx({ columns: 3, rows: 2, values: [4, gap, gap, 8, gap, gap] }));
    expect(heightAt(grid, 0.5, 0.25)).toBe(5);
    expect(() => heightAt(grid, 1.5, 0.5)).toThrow(/a.gtx has no data there/);
    expect(() => heightAt(grid, 5, 0.5)).toThrow(/outside the grid a.gtx/);
  });

  test('a grid around the globe joins its last column to its first', () => {
    const grid = fromBytes(
      'a.gtx',
      gtx({ south: -45, step: 90, columns: 4, rows: 2, values: [0, 1, 2, 6, 0, 1, 2, 6] }),
    );
    expect([-45, 180, -180].map((x) => heightAt(grid, x, 0))).toEqual([3, 2, 2]);
  });

  test('the WKT reads back as an equal, and the factor counts', () => {
    configure({ gridPath: folderWith({ 'a.tif': geoTiff({}) }) });
    const grid = vertical('a.tif', { factor: -1 });
    expect(factory.createFromWKT(grid.inverse().toWKT()).equals(grid.inverse())).toBe(true);
    expect(grid.equals(vertical('a.tif'))).toBe(false);
    expect(() => factory.createFromWKT(grid.toWKT().replace('a.tif', '/elsewhere/a.tif'))).toThrow(
      /allowPaths/,
    );
  });
});

describe('PROJ_DATA', () => {
  afterEach(() => vi.unstubAllEnvs());
  const level = (value) => gtx({ columns: 2, rows: 2, values: [value, value, value, value] });

  test('is searched after our own folders', () => {
    vi.stubEnv('PROJ_DATA', folderWith({ 'both.gtx': level(1), 'theirs.gtx': level(2) }));
    configure({ gridPath: folderWith({ 'both.gtx': level(3) }) });
    expect(['both.gtx', 'theirs.gtx'].map((name) => heightAt(vertical(name), 0, 0))).toEqual([3, 2]);
  });

  test("comes after projsync's folder, and takes the place of PROJ_LIB and of PROJ's share folder", () => {
    const folders = () => runNode(['dist/cli.js', 'grids']).stdout;
    const [user, data, old] = [1, 2, 3].map((value) => folderWith({ 'a.gtx': level(value) }));
    vi.stubEnv('PROJ_DATA', '');
    if (process.platform === 'linux') expect(folders()).toContain('/usr/share/proj');
    vi.stubEnv('PROJ_LIB', old);
    expect(heightAt(vertical('a.gtx'), 0, 0)).toBe(3);
    vi.stubEnv('PROJ_DATA', data);
    expect(heightAt(vertical('a.gtx'), 0, 0)).toBe(2);
    expect(folders()).not.toContain('/usr/share/proj');
    vi.stubEnv('PROJ_USER_WRITABLE_DIRECTORY', user);
    expect(heightAt(vertical('a.gtx'), 0, 0)).toBe(1);
  });
});

test.each([
  ['cut.tif', geoTiff({}).subarray(0, 60), /truncated/],
  ['page.tif', Buffer.from('<html>Not found</html>'), /not a TIFF/],
  ['spoilt.tif', geoTiff({ strip: Buffer.alloc(20, 7) }), /damaged/],
  ['short.tif', geoTiff({ values: [1, 2] }), /truncated/],
  ['bomb.tif', geoTiff({ strip: deflateSync(Buffer.alloc(1e7)) }), /damaged/],
  ['huge.tif', geoTiff({ columns: 8000, rows: 8000, values: [1] }), /would unpack/],
  ['zstd.tif', geoTiff({ tags: { 259: [4, [50000]] } }), /compression/],
  [
    'shifts.tif',
    geoTiff({ bands: 2, items: '<Item name="TYPE">HORIZONTAL_OFFSET</Item>' }),
    /does not hold geoid/,
  ],
  ['yards.tif', geoTiff({ items: '<Item name="UNITTYPE" sample="0">yard</Item>' }), /yard/],
  ['cut.gtx', gtx({ columns: 9, rows: 9, values: [1] }), /truncated/],
  ['shifts.gsb', ntv2([{ west: 0, south: 0, step: 1, columns: 2, rows: 2, shift: () => [0, 0] }]), /neither/],
])('%s is refused by name', (name, bytes, reason) => {
  const error = thrownBy(() => fromBytes(name, bytes));
  expect(error).toBeInstanceOf(FactoryError);
  expect(error.message).toContain(name);
  expect(error.message).toMatch(reason);
});

test('a file with bytes changed is read or refused, and what is read can be used', () => {
  const folder = dataPath('geotiff-encodings');
  const real = hasData ? readdirSync(folder).map((name) => readFileSync(join(folder, name))) : [];
  const lzw = geoTiff({
    tags: { 259: [4, [5]] },
    strip: Buffer.from([0x80, 0, 0x20, 0x50, 0x38, 0x24, 0x16, 0x0d, 7, 0x84, 0x42, 0x61]),
  });
  const seeds = [
    geoTiff({}),
    geoTiff({ bands: 2 }),
    lzw,
    gtx({ columns: 2, rows: 2, values: [1, 2, 3, 4] }),
    ...real.filter(({ length }) => length < 4096),
  ];
  const changes = fc.array(fc.tuple(fc.nat(700), fc.oneof(fc.constantFrom(0, 1, 255), fc.nat(255))), {
    minLength: 1,
    maxLength: 4,
  });
  const scratch = folderWith();
  let count = 0;
  fc.assert(
    fc.property(
      fc.constantFrom(...seeds),
      changes,
      fc.constantFrom('Vertical_Grid_Shift', 'Horizontal_Grid_Shift'),
      (seed, edits, method) => {
        const bytes = Buffer.from(seed);
        for (const [at, value] of edits) bytes[at % bytes.length] = value;
        const file = join(scratch, String(count++));
        writeFileSync(file, bytes);
        try {
          const grid = factory.createParameterizedTransform(method, { file });
          for (const each of [grid, grid.inverse()])
            each.transformAll([4.5, 52.5, 1, 1, 1e300, 0], { onFailure: 'nan' });
        } catch (error) {
          expect(error).toBeInstanceOf(FactoryError);
          expect(error.message).not.toMatch(/undefined|Invalid|outside the bounds/);
        }
      },
    ),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});
