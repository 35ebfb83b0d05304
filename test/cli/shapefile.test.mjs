// GDAL writes the inputs, reads our results, and gives the expected ones.
import { readdirSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { command, gdal, lacksGdal } from '../support/command.mjs';
import { seeded } from '../support/data.mjs';
import { assertClose } from '../support/helpers.mjs';
import { made, rowsOf, summaryOf, transform } from '../support/shapefiles.mjs';

const RINGS =
  '((14 49 1 2,14 50 1 4,15 50 1 6,14 49 1 2),(14.1 49.5 1 0,14.3 49.8 1 0,14.1 49.8 1 0,14.1 49.5 1 0))';
const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;

describe.skipIf(lacksGdal())('Shapefiles', () => {
  test.each([
    [['POINT (9 50)', '', 'POINT (10 51)'], 32632],
    [['POINT ZM (9 50 7 8)'], 32632],
    [['MULTIPOINT M ((9 50 1),(10 51 2))'], 32632],
    [['MULTILINESTRING Z ((9 50 1,10 51 2),(8 49 3,9 49 4))', 'LINESTRING Z (9 50 0,9 51 0)'], 3857],
    [[`POLYGON ZM ${RINGS}`], 32633],
    [['TIN Z (((9 50 0,9 51 0,10 50 1,9 50 0)))'], 32632],
  ])('%j agrees with ogr2ogr, and opens in EPSG:%i', (geometries, code) => {
    const path = made(geometries);
    expect(transform(path, '--to', String(code))).toMatchObject({ status: 0, stderr: '' });
    gdal('ogr2ogr', '-t_srs', `EPSG:${code}`, path('theirs.shp'), path('in.shp'));
    const [ours, theirs] = ['out.shp', 'theirs.shp'].map(
      (name) => rowsOf(path(name)) + /Extent.*/.exec(summaryOf(path(name)))[0],
    );
    expect(ours.replace(NUMBER, '#')).toBe(theirs.replace(NUMBER, '#'));
    assertClose(ours.match(NUMBER).map(Number), theirs.match(NUMBER).map(Number), 2e-6);
    expect(summaryOf(path('out.shp'))).toMatch(`ID["EPSG",${code}]]`);
  });

  test('under a mirror, an outline stays one', () => {
    const path = made([`POLYGON ZM ${RINGS}`], 'EPSG:4156');
    transform(path, '--to', '5513');
    const rows = rowsOf(path('out.shp'));
    expect(rows).toMatch(/"POLYGON ZM \(\(\S+ \S+ 1 2,\S+ \S+ 1 6,\S+ \S+ 1 4,[^)]*\),\([^)]*\)\)"/);
  });

  test('heights are converted', () => {
    const path = made(['POINT Z (1455644 538542 1000)'], 'EPSG:2264');
    transform(path, '--from', 'EPSG:2264+6360', '--to', 'EPSG:32119+5703');
    expect([rowsOf(path('out.shp')), summaryOf(path('out.shp'))]).toEqual([
      expect.stringMatching(/ 304\.8006/),
      expect.stringMatching(/NAVD88/),
    ]);
  });

  test('side files are carried over, and stale ones removed, also in place', () => {
    const path = made(['POINT (9 50)'], 'EPSG:4326', '-lco', 'SPATIAL_INDEX=YES');
    writeFileSync(path('in.qml'), 'style');
    renameSync(path('in.dbf'), path('in.DBF'));
    for (const name of ['out.sbn', 'out.qpj', 'out.txt']) writeFileSync(path(name), 'old');
    transform(path, '--to', '32632');
    command(['transform', path('in.shp'), '-o', path('in.shp'), '--to', '32632'], '');
    expect(readdirSync(path('.')).sort().join(' ')).toBe(
      'in.DBF in.cpg in.prj in.qml in.shp in.shx out.cpg out.dbf out.prj out.qml out.qpj.old out.shp out.shx out.txt rows.csv',
    );
    expect(readFileSync(path('in.shp'))).toEqual(readFileSync(path('out.shp')));
  });

  test('a bad record stops, or goes with its attributes, or is blanked', () => {
    const path = made(['POINT (9 95)', 'POINT (9 0)', 'POINT (9 96)', 'POINT (9 0)']);
    expect(transform(path, '--to', '32632').stderr).toMatch(/record 1: .*latitude 95/);
    expect(readdirSync(path('.')).filter((name) => name.startsWith('out'))).toEqual([]);
    const after = (mode) => (
      transform(path, '--to', '32632', '--on-failure', mode),
      rowsOf(path('out.shp')).replaceAll('"POINT (500000 0)"', 'P')
    );
    expect([after('skip'), after('blank')]).toEqual([
      'WKT,name\nP,é1\nP,é3\n',
      'WKT,name\n,é0\nP,é1\n,é2\nP,é3\n',
    ]);
  });

  test('many records, with or without an index, give the same', () => {
    const path = made(Array.from({ length: 30000 }, (_, i) => `POINT (9 ${i / 1000})`));
    transform(path, '--to', '32632');
    const withIndex = ['out.shp', 'out.shx'].map((name) => readFileSync(path(name), 'hex'));
    rmSync(path('in.shx'));
    transform(path, '--to', '32632');
    expect(['out.shp', 'out.shx'].every((name, i) => readFileSync(path(name), 'hex') === withIndex[i])).toBe(
      true,
    );
    expect(rowsOf(path('out.shp'), '-fid', '29999')).toMatch(/500000\.0 3318674\.\d+\)",é29999/);
  });

  test('a damaged one gets an error, never a crash', () => {
    const path = made([`POLYGON ZM ${RINGS}`, `POLYGON ZM ${RINGS}`]);
    const [random, sound] = [seeded(1), readFileSync(path('in.shp'))];
    for (const at of [0, 24, 108, 144, 148, 152, 156]) {
      writeFileSync(path('in.shp'), Buffer.from(sound).fill(128 + 127 * random(), at, at + 4));
      expect(transform(path, '--to', '32633').stderr).toMatch(/^$|^geoshift: (record 1|.*in\.shp)/);
    }
    truncateSync(path('in.shp'), 200);
    expect(transform(path, '--to', '32633').stderr).toMatch(/in.sh[px] is (cut short|damaged)/);
  });

  test('what is missing is asked for', () => {
    const path = made(['POINT (9 50)']);
    expect(command(['transform', path('in.shp'), '--to', '32632'], '').stderr).toMatch(/-o out.shp/);
    rmSync(path('in.prj'));
    expect(transform(path, '--to', '32632')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/give --from/),
    });
  });
});
