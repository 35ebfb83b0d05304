import { readdirSync, readFileSync } from 'node:fs';
import { configure, CRS } from 'geoshift';
import { beforeEach, describe, expect, test } from 'vitest';
import { dataPath, hasData, lacksData } from '../../support/data.mjs';
import { assertClose, factory, folderWith, groundDistance, runNode } from '../../support/helpers.mjs';
import { openProj99 } from '../../support/proj99.mjs';
import { gtx } from '../../support/tiff-files.mjs';

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ gridPath: [], logger: { warning: (message) => warnings.push(message) } });
});
const T = (...args) => CRS.findMathTransform(...args);
const rowsOf = (separator, ...path) =>
  readFileSync(dataPath(...path), 'latin1')
    .split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line))
    .map((line) => line.split(separator).map((field) => field.trim()));
const level = (west, value) =>
  gtx({ west, south: 40, step: 20, columns: 2, rows: 2, values: [value, value, value, value] });

describe('heights', () => {
  test("are refused without their grid, which is named as PROJ's file, and pass through only if lenient", () => {
    expect(() => T(4979, 'EPSG:4326+5773')).toThrow(
      /us_nga_egm96_15.tif \(from https:\/\/cdn.proj.org\/us_nga_egm96_15.tif\)/,
    );
    expect(T(4979, 'EPSG:4326+5773', { lenient: true }).transform([10, 50, 7])).toEqual([10, 50, 7]);
    expect(T(4979, 7405, { lenient: true }).transform([-1, 52, 7])[2]).toBe(7);
    expect(T(7405, 4979, { lenient: true }).transform([4e5, 3e5, 7])[2]).toBe(7);
  });

  test('+geoidgrids and +vunits are honoured, and survive WKT', () => {
    configure({ gridPath: folderWith({ 'a.gtx': level(0, 40), 'b.gtx': level(20, 30) }) });
    const system = CRS.from('+proj=longlat +datum=WGS84 +geoidgrids=a.gtx,@none.gtx,b.gtx +vunits=ft');
    for (const each of [system, system.toWKT()])
      assertClose(
        T(each, 4979).transformAll([10, 50, 10, 30, 50, 10]),
        [10, 50, 43.048, 30, 50, 33.048],
        1e-12,
      );
    expect(CRS.from(system.toWKT()).equals(system)).toBe(true);
    assertClose(T('+proj=longlat +datum=WGS84 +vto_meter=2', 4979).transform([10, 50, 3]), [10, 50, 6], 0);
  });

  const compound = (datum, height) =>
    `COMPD_CS["a", GEOGCS["b", ${datum}, PRIMEM["Greenwich", 0], UNIT["degree", 0.0174532925199433]], VERT_CS["c", ${height}, UNIT["metre", 1], AXIS["Up", UP]]]`;
  const WGS84 = 'DATUM["WGS_1984", SPHEROID["WGS 84", 6378137, 298.257223563]]';

  test("WKT 1's grid extension is honoured", () => {
    configure({ gridPath: folderWith({ 'a.gtx': level(0, 40) }) });
    expect(
      T(compound(WGS84, 'VERT_DATUM["d", 2005, EXTENSION["PROJ4_GRIDS", "a.gtx"]]'), 4979).transform([
        10, 50, 1,
      ]),
    ).toEqual([10, 50, 41]);
  });

  test("WKT 1's datum of type 2002 is the ellipsoid, and its heights move with the datum", () => {
    const airy =
      'DATUM["OSGB_1936", SPHEROID["Airy 1830", 6377563.396, 299.3249646], TOWGS84[375, -111, 431, 0, 0, 0, 0]]';
    const [from, to] = [airy, WGS84].map((datum) => compound(datum, 'VERT_DATUM["Ellipsoid", 2002]'));
    // From PROJ 9.1.1.
    assertClose(
      T(from, to).transform([-2, 52, 10]),
      [-2.0014246921, 52.0003856371, 57.6444030758],
      [1e-9, 1e-9, 1e-3],
    );
    expect(T(from, 4326).transform([-2, 52, 10])).toEqual(T(from, to).transform([-2, 52, 10]));
  });

  test('a missing height spares x and y, unless they depend on it', () => {
    configure({ gridPath: folderWith({ 'a.gtx': level(0, 40) }) });
    expect(T(7415, 4326).transform([155000, 463000, NaN])).toEqual([
      ...T(28992, 4326).transform([155000, 463000]),
      NaN,
    ]);
    expect(T('EPSG:4269+6360', 'EPSG:4269+5703').transform([-90, 40, NaN])).toEqual([-90, 40, NaN]);
    expect(T('+proj=longlat +datum=WGS84 +geoidgrids=a.gtx', 4979).transform([10, 50, NaN])).toEqual([
      10,
      50,
      NaN,
    ]);
    expect(T(4979, 4978).transform([10, 50, NaN])).toEqual([NaN, NaN, NaN]);
  });

  test('to3D adds a height above the ellipsoid', () => {
    expect(CRS.from(4326).to3D().equals(CRS.from(4979))).toBe(true);
    expect(CRS.from(7405).to3D().equals(CRS.from(27700).to3D())).toBe(true);
    const utm = CRS.from(32632).to3D();
    expect(CRS.from(utm.toWKT()).equals(utm)).toBe(true);
    assertClose(T(utm, 4978).transform([500000, 0, 100]), T(4979, 4978).transform([9, 0, 100]), 1e-8);
  });

  test('the command lists the grids that a pair could use', () => {
    const { stdout } = runNode([
      'dist/cli.js',
      'grids',
      '--from',
      '4937',
      '--to',
      '7405',
      '--grids',
      folderWith({ 'uk_os_OSGM15_GB.tif': '' }),
    ]);
    expect(stdout).toMatch(
      /present: uk_os_OSGM15_GB.tif[^]*missing: OSTN15_NTv2_OSGBtoETRS.gsb or uk_os_OSTN15/,
    );
  });
});

describe('epochs', () => {
  test('one that is needed is named in the warning or the refusal', () => {
    T(7912, 6319);
    expect(warnings).toEqual([expect.stringMatching(/ITRF2014 to NAD83\(2011\).*epoch/)]);
    expect(() => T(7912, 6319, { accuracy: 0.5 })).toThrow(/give the epoch/);
  });

  test('a Date is its decimal year, and a timestamp is refused', () => {
    expect(T(7912, 6319, { epoch: new Date('2024-07-02') })).toBe(T(7912, 6319, { epoch: 2024.5 }));
    expect(() => T(7912, 6319, { epoch: Date.UTC(2024) })).toThrow(RangeError);
  });

  test('an operation whose velocity grid is missing names that file', () => {
    expect(CRS.findOperations(8235, 8244, { epoch: 2010 })).toContainEqual(
      expect.objectContaining({ available: false, reason: expect.stringMatching(/ca_nrc_NAD83v70VG.tif/) }),
    );
  });

  test('they agree with PROJ 9.9', async () => {
    const proj = await openProj99();
    const epoch = 2024.5;
    for (const [source, target, point] of [
      [7912, 6319, [-100, 40, 9]],
      [7912, 7843, [140, -30, 9]],
      [9989, 7931, [9, 50, 9]],
      [7665, 7911, [9, 50, 9]],
    ]) {
      assertClose(
        T(source, target, { epoch }).transform(point),
        proj
          .between(
            `EPSG:${source}`,
            `EPSG:${target}`,
          )([...point, epoch])
          .slice(0, 3),
        [1e-9, 1e-9, 1e-4],
        target,
      );
    }
  });

  test.skipIf(lacksData())("EUREF's examples are met within 0.2 mm", () => {
    const codes = {
      ITRF2020: 9988,
      ETRF2020: 10569,
      ITRF2014: 7789,
      ETRF2014: 8401,
      ITRF2000: 4919,
      ETRF2000: 7930,
    };
    const rows = rowsOf('\t', 'heights-and-epochs', 'euref-tn1.tsv').slice(1);
    for (const [from, epoch, ...source] of rows)
      for (const [to, , ...target] of rows.filter((row) => row[1] === epoch))
        assertClose(
          T(codes[from], codes[to], { epoch: Number(epoch) }).transform(source.map(Number)),
          target.map(Number),
          2e-4,
          `${from} to ${to}`,
        );
  });
});

describe.skipIf(lacksData())('with the published grids', () => {
  beforeEach(() => configure({ gridPath: dataPath('geotiff') }));

  test("Ordnance Survey's 40 points are met within 1 cm, each on its own vertical datum", () => {
    // By its flags: Newlyn, St Marys, Douglas, Stornoway, Lerwick, Orkney and offshore.
    const datums = { 1: 5701, 2: 5749, 3: 5750, 4: 5746, 6: 5742, 7: 5740, 15: 7707 };
    const [inputs, outputs] = ['Input', 'Output'].map((part) =>
      rowsOf(',', 'heights-and-epochs', 'ostn15', `OSTN15_OSGM15_Test${part}_ETRStoOSGB.txt`).slice(1),
    );
    expect(inputs).toHaveLength(40);
    inputs.forEach(([name, latitude, longitude, height], i) => {
      const [point, expected] = [
        [longitude, latitude, height].map(Number),
        outputs[i].slice(1, 4).map(Number),
      ];
      const transform = T(4937, `EPSG:27700+${datums[outputs[i][4]]}`);
      assertClose(transform.transform(point), expected, 0.01, name);
      assertClose(transform.inverse().transform(expected), point, [2e-7, 1e-7, 0.01], name);
    });
  });

  test("NCAT's results are met in Hawaii and Puerto Rico", () => {
    const codes = {
      OHD: 4135,
      PR40: 4139,
      1986: 4269,
      1993: 4957,
      1997: 8544,
      2002: 8542,
      NSRS2007: 4893,
      2011: 6319,
      PA11: 6321,
    };
    const rows = rowsOf(',', 'heights-and-epochs', 'ncat', 'nadcon_expected.txt').filter(
      (row) => row[2] < 0 && row.length > 7,
    );
    expect(rows).toHaveLength(29);
    for (const [name, y, x, z, from, to, ...result] of rows) {
      const [source, target] = [from, to].map((datum) => CRS.from(codes[datum.replace(/NAD83|[()]/g, '')]));
      const hasHeight = Number.isFinite(Number(result[6]));
      const [a, b] = [source, target].map((each) => (hasHeight ? each : each.getHorizontalCRS()));
      // EPSG rates the older NADCON above NADCON5 between Puerto Rico's datum and the first NAD83.
      const options = [from, to].sort().join() === 'NAD83(1986),PR40' ? { operation: 'EPSG:8668' } : {};
      const run = () => T(a, b, options).transform([x, y, z].slice(0, hasHeight ? 3 : 2).map(Number));
      expect(
        Math.hypot(
          groundDistance(run(), [result[3], result[0]].map(Number)),
          hasHeight ? run()[2] - result[6] : 0,
        ),
        name,
      ).toBeLessThan(0.002);
    }
  });

  test('GIGS 5210 is met, in every pairing of heights and depths', () => {
    const codes = [5611, 5706, 5705, 5612];
    for (const [name, y, x, ...values] of rowsOf('\t', 'gigs', 'GIGS_tfm_5210_VertOff_output.txt'))
      for (const [i, j] of codes.flatMap((_, from) => codes.map((__, to) => [from, to])))
        assertClose(
          T(`EPSG:4284+${codes[i]}`, `EPSG:4284+${codes[j]}`).transform([x, y, values[i]].map(Number)),
          [x, y, values[j]].map(Number),
          1e-9,
          name,
        );
  });

  test('a grid of two dimensions is not used where an ellipsoidal height must move', () => {
    const height = T(4937, CRS.from(27700).to3D()).transform([-1, 52, 100])[2];
    expect(Math.abs(height - 52)).toBeLessThan(3);
    expect(warnings).toContainEqual(expect.stringMatching(/does not convert ellipsoidal heights/));
  });

  test('accuracy covers the vertical step', () => {
    expect(CRS.findOperationAt(4979, 'EPSG:4326+5773', [10, 50, 0])).toMatchObject({
      accuracy: 1,
      grids: ['us_nga_egm96_15.tif'],
    });
    expect(() => T(4979, 'EPSG:4326+5773', { accuracy: 0.5 })).toThrow(/accuracy/);
  });

  const paths = hasData ? readdirSync(dataPath('geotiff')).map((name) => dataPath('geotiff', name)) : [];
  const started = hasData && openProj99(paths);
  test.each([
    ['a geoid, from geocentric', 'EPSG:4978', 'EPSG:4326+5773', [4e6, 7e5, 4.9e6]],
    ['a geoid, then a grid and a projection', 'EPSG:4937', 'EPSG:7415', [5, 52, 60]],
    ['a geoid on another datum', 'EPSG:4937', 'EPSG:2056+5728', [8, 47, 600]],
    ['two geoids', 'EPSG:4258+5709', 'EPSG:4258+5710', [5, 51.2, 10]],
    ['VERTCON, from feet', 'EPSG:4269+5702', 'EPSG:4269+5703', [-100, 40, 2000]],
    ['a grid between vertical datums', 'EPSG:2193+5759', 'EPSG:2193+7839', [1757000, 5920000, 10]],
    ['an offset and slope', 'EPSG:4258+5728', 'EPSG:4258+5730', [8, 47, 600]],
    ['a geocentric grid', 'EPSG:4275', 'EPSG:4171', [2, 47]],
    [
      'a given geoid beside a given shift',
      '+proj=longlat +ellps=bessel +towgs84=598,73,418 +geoidgrids=us_nga_egm96_15.tif +type=crs',
      'EPSG:4979',
      [10, 50, 0],
    ],
  ])('%s agrees with PROJ 9.9', async (_, source, target, point) => {
    const expected = (await started).between(source, target)(point).slice(0, point.length);
    const transform = T(source, target);
    const across = CRS.from(target).kind === 'geographic' ? 1e-8 : 1e-3;
    assertClose(transform.transform(point), expected, [across, across, 1e-3]);
    expect(factory.createFromWKT(transform.toWKT()).equals(transform)).toBe(true);
  });
});
