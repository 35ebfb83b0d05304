// No file, shape or attribute may be lost. GDAL writes the inputs and reads our results.
import { readdirSync, readFileSync, renameSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { CRS } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { command, gdal, lacksGdal } from '../support/command.mjs';
import { assertClose } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';
import { made, rowsOf, transform } from '../support/shapefiles.mjs';

const FIVE = [1, 2, 3, 4, 5].map((y) => `POINT (9 ${y})`);
const run = (input, output, ...flags) =>
  command(['transform', input, '-o', output, '--to', '32632', ...flags], '');
const change = (file, edit) => writeFileSync(file, edit(readFileSync(file)));
const withLength = (bytes, length) => (bytes.writeUInt32BE(length / 2, 24), bytes);

describe.skipIf(lacksGdal())('files beside a Shapefile', () => {
  test('styles are kept, and what no longer fits is set aside', () => {
    const path = made(FIVE);
    const own = ['out.qml', 'out.sld', 'out.lyrx', 'out.shp.xml'];
    for (const name of [...own, 'out.prj', 'in.qml']) writeFileSync(path(name), name);
    const { stderr } = transform(path, '--pipeline', '+proj=utm +zone=32 +ellps=GRS80');
    expect([...own, 'out.prj.old'].map((name) => readFileSync(path(name), 'utf8'))).toEqual([
      ...own,
      'out.prj',
    ]);
    expect(stderr).toMatch(/kept .*out.qml[^]*out.prj does not fit/);
  });

  test.each([
    ['a short index', (path) => change(path('in.shx'), (bytes) => withLength(bytes, 124).subarray(0, 124))],
    ['a wrong length in the index', (path) => change(path('in.shx'), (bytes) => withLength(bytes, 124))],
    [
      'a wrong length, and no index',
      (path) => (
        renameSync(path('in.shx'), path('x')),
        change(path('in.shp'), (bytes) => withLength(bytes, 184))
      ),
    ],
  ])('%s is refused', (_, spoil) => {
    const path = made(FIVE);
    spoil(path);
    const before = readFileSync(path('in.shp'));
    expect(run(path('in.shp'), path('in.shp')).stderr).toMatch(/holds 5 shapes, but .* only 3/);
    expect(readFileSync(path('in.shp'))).toEqual(before);
  });

  test('a .dbf is found in any case, and a mismatch is named', () => {
    const path = made(FIVE);
    renameSync(path('in.dbf'), path('IN.DBF'));
    run(path('in.shp'), path('out.shp'));
    expect(rowsOf(path('out.shp'))).toMatch(/é4/);
    change(path('IN.DBF'), (bytes) => (bytes.writeUInt32LE(3, 4), bytes));
    expect(run(path('in.shp'), path('out.shp')).stderr).toMatch(/5 shapes, but .* 3 rows/);
    truncateSync(path('IN.DBF'), 160);
    expect(run(path('in.shp'), path('out.shp')).stderr).toMatch(/IN.DBF is cut short: it holds 1 of its 3/);
  });

  test('a link leads to the real set, or is refused', () => {
    const path = made(FIVE);
    symlinkSync('in.shp', path('link.shp'));
    symlinkSync('new.shp', path('dangling.shp'));
    expect([
      run(path('in.shp'), path('dangling.shp')).status,
      run(path('link.shp'), path('link.shp')).status,
    ]).toEqual([0, 0]);
    for (const name of ['in.prj', 'new.prj']) expect(readFileSync(path(name), 'utf8')).toMatch(/Zone_32N/);
    writeFileSync(path('link.prj'), 'another');
    expect(run(path('new.shp'), path('link.shp')).stderr).toMatch(/different Shapefiles/);
  });
});

describe.skipIf(lacksGdal())('shapes', () => {
  test('a longitude of -999 is a bad record', () => {
    expect(transform(made(['POINT (-999 50)']), '--to', '3857').stderr).toMatch(/record 1: .*-999/);
  });

  test.each([
    ['POLYGON ((3200000 0,3200000 100000,3500000 100000,3500000 0,3200000 0))', 'EPSG:3832', '4326'],
    ['POLYGON ((179 0,179 1,-179 1,-179 0,179 0))', 'EPSG:4326', '3832'],
  ])('%s stays clockwise across ±180', (ring, from, to) => {
    const path = made([ring], from);
    transform(path, '--to', to);
    const bytes = readFileSync(path('out.shp'));
    const [x, y] = [156, 164].map((start) => [0, 1, 2, 3, 4].map((i) => bytes.readDoubleLE(start + 16 * i)));
    expect([0, 1, 2, 3].reduce((sum, i) => sum + x[i] * y[i + 1] - x[i + 1] * y[i], 0)).toBeLessThan(0);
  });

  test.each([
    'TIN Z (((0 0 1,0 1 2,1 0 3,0 0 1)))',
    'TIN Z (((0 0 1,0 1 2,1 0 3,0 0 1)),((0 1 2,1 0 3,1 1 9,0 1 2)))',
    'POLYHEDRALSURFACE Z (((0 0 1,0 1 2,1 1 3,1 0 3,0 0 1)))',
  ])('the faces of %s point the same way under a mirror', (patches) => {
    const path = made([patches], 'EPSG:4326', '-lco', 'SHPT=MULTIPATCH');
    transform(path, '--pipeline', '+proj=affine +s11=-1');
    // The signed area of each face. GDAL does not turn every second triangle of a strip, so this does.
    const areas = (name) => {
      const bytes = readFileSync(path(name));
      const [count, kind] = [148, 156].map((at) => bytes.readInt32LE(at));
      const point = (i) => [160, 168].map((at) => bytes.readDoubleLE(at + 16 * i));
      const area = ([a, b], [c, d], [e, f]) => (c - a) * (f - b) - (e - a) * (d - b);
      const faces = Array.from({ length: count - 2 }, (_, i) =>
        kind === 0
          ? (-1) ** i * area(point(i), point(i + 1), point(i + 2))
          : area(point(0), point(i + 1), point(i + 2)),
      );
      return faces.filter(Boolean);
    };
    expect(areas('out.shp')).toEqual(areas('in.shp'));
  });

  // One system for each kind of axes. GDAL 3.6 lacks the modified Krovak, so it can only refuse those.
  const kinds = new Map(
    readFileSync(`${ROOT}/data/epsg.tsv`, 'utf8')
      .split('\n')
      .map((line) => line.split('\t'))
      .filter(
        ([table, , , , deprecated, axes, , method]) =>
          table === 'projected' && !deprecated && axes && !/^104[23]$/.test(method),
      )
      .map(([, code, , , , axes, , method]) => [
        /^(E\d+ N|N\d+ E)/.test(axes) && !/^(1041|9810|9829)$/.test(method)
          ? axes.replace(/(?!9001)\d{4}/g, 'u')
          : axes + method,
        code,
      ])
      .reverse(),
  );
  test.each([...kinds.values(), '4807', '4326'])('GDAL finds our point again in %s', (code) => {
    const system = CRS.from(code);
    const [west, south] = system.area.lowerCorner;
    const place = [west + 0.3, south + 0.2];
    const base = system.getGeographicCRS().toWKT1('gdal');
    const path = made([`POINT (${place.join(' ')})`], base);
    expect(transform(path, '--to', code).status).toBe(0);
    assertClose(
      /\((.*) (.*)\)/
        .exec(rowsOf(path('out.shp'), '-t_srs', base))
        .slice(1)
        .map(Number),
      place,
      1e-6,
    );
    expect(command(['transform', path('out.shp'), '-o', path('back.shp'), '--to', base], '').status).toBe(0);
    assertClose(
      /\((.*) (.*)\)/
        .exec(rowsOf(path('back.shp')))
        .slice(1)
        .map(Number),
      place,
      1e-6,
    );
  });
});

describe.skipIf(lacksGdal())('zip archives', () => {
  const zipOf = (path, prefixes, more = {}) => {
    const parts = readdirSync(path('.')).filter((name) => /^in\.(?!zip)/.test(name));
    const files = prefixes.flatMap((prefix) =>
      parts.map((name) => [prefix + name, readFileSync(path(name))]),
    );
    writeFileSync(path('in.zip'), zipSync({ ...Object.fromEntries(files), ...more }));
    return path('in.zip');
  };

  test('one is read and written, with its other files', () => {
    const path = made(FIVE);
    const archive = zipOf(path, ['däta/'], {
      'read me': Buffer.from('hi'),
      '__MACOSX/._in.shp': Buffer.from('x'),
    });
    run(path('in.shp'), path('plain.shp'));
    for (const [from, to] of [
      [archive, 'out.shp'],
      [archive, 'in.zip'],
      [path('in.shp'), 'new.zip'],
    ])
      expect(run(from, path(to))).toMatchObject({ status: 0, stderr: '' });
    for (const each of [path('out.shp'), `/vsizip/${archive}/däta/in.shp`, `/vsizip/${path('new.zip')}`])
      expect(rowsOf(each)).toBe(rowsOf(path('plain.shp')));
    expect(String(Buffer.from(unzipSync(readFileSync(archive))['read me']))).toBe('hi');
  });

  test('several Shapefiles go to another archive', () => {
    const path = made(FIVE);
    const archive = zipOf(path, ['a/', 'b/']);
    expect(run(archive, path('out.shp')).stderr).toMatch(/holds 2 Shapefiles/);
    run(archive, path('out.zip'));
    expect(rowsOf(`/vsizip/${path('out.zip')}/b/in.shp`)).toMatch(/500000/);
  });

  test('a damaged or boundless one is refused', () => {
    const path = made(FIVE);
    const archive = zipOf(path, ['']);
    const sound = readFileSync(archive);
    const directory = sound.indexOf('PK\x01\x02');
    for (const [at, value, reason] of [
      [16, 1, /checksum/],
      [24, 2 ** 30, /limit/],
      [24, 1, /too many bytes/],
    ]) {
      const bytes = Buffer.from(sound);
      bytes.writeUInt32LE(value, directory + at);
      writeFileSync(archive, bytes);
      expect(run(archive, path('out.shp')).stderr).toMatch(reason);
    }
  });

  test('the line that is offered for another format works', () => {
    const path = made(FIVE);
    gdal('ogr2ogr', path('a.gpkg'), path('in.shp'));
    const { stderr } = run(zipOf(path, [], { 'a.gpkg': readFileSync(path('a.gpkg')) }), path('out.shp'));
    expect(rowsOf(/ogr2ogr .* (\S+)$/m.exec(stderr)[1])).toMatch(/é4/);
  });
});
