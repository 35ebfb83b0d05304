// Unless a test says otherwise, expected values are from PROJ 9.1.1 or 9.9.
import { configure, CRS, NTv2Transform, TransformError } from 'geoshift';
import { beforeEach, describe, expect, test } from 'vitest';
import { meets, readScript } from '../../conformance/known-points.mjs';
import { dataPath, lacksData } from '../../support/data.mjs';
import { ntv2 } from '../../support/grid-files.mjs';
import {
  assertClose,
  factory,
  folderWith,
  groundDistance,
  pointsOf,
  runNode,
} from '../../support/helpers.mjs';
import { openProj99 } from '../../support/proj99.mjs';

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ gridPath: [], logger: { warning: (message) => warnings.push(message) } });
});
const T = (...args) => CRS.findMathTransform(...args);
const codeAt = (...args) => CRS.findOperationAt(...args).code;
const [LISBON, MADRID, NORTH_SEA, SYDNEY] = [
  [-9, 38.7],
  [-3.7, 40.4],
  [3, 56],
  [151, -34],
];

describe('the choice at each point', () => {
  test('takes the most accurate operation for the place', () => {
    expect(CRS.findOperationAt(4240, 4326, [102.61, 7.45])).toMatchObject({
      name: 'Indian 1975 to WGS 84 (3)',
      accuracy: 1,
    });
    expect(codeAt(4230, 4326, LISBON)).toBe('EPSG:1989');
    expect(
      groundDistance(T(4267, 4269).transform([-110.045977, 33.081801]), [-110.046617714, 33.081859609]),
    ).toBeLessThan(10);
  });

  test('gives each point of a batch what its own operation gives', () => {
    const points = [LISBON, MADRID, NORTH_SEA, [25, 60], [14, 37.5]];
    const alone = points.map((point) =>
      T(4230, 3857, { operation: codeAt(4230, 3857, point) }).transform(point),
    );
    expect(pointsOf(T(4230, 3857).transformAll(points.flat()))).toEqual(alone);
  });

  test('keeps an offshore operation off the land in its box', () => {
    expect(CRS.findOperations(4230, 4326, { area: [5, 50, 5, 50] }).map(({ code }) => code)).toContain(
      'EPSG:1311',
    );
    expect(codeAt(4230, 4326, [5, 50])).not.toBe('EPSG:1311');
  });

  test('is a plain chain where only one operation can win, or one is asked for', () => {
    for (const plain of [
      T(27700, 4326),
      T(4230, 4326, { perPoint: false }),
      T(4230, 4326, { area: [-9, 37, 3, 43] }),
    ])
      expect(plain.toWKT()).not.toMatch(/CHOICE_MT/);
    expect(T(4230, 4326, { area: [-9, 37, 3, 43], perPoint: true }).toWKT()).toMatch(/CHOICE_MT/);
    expect(T(3067, 4326).equals(T(3067, 4326, { perPoint: false }))).toBe(true);
  });

  test('projects once, and survives WKT and inversion', () => {
    const transform = T(23030, 3857);
    expect(transform.toWKT().match(/Transverse_Mercator/g)).toHaveLength(1);
    expect(factory.createFromWKT(transform.toWKT()).equals(transform)).toBe(true);
    assertClose(
      transform.inverse().transform(transform.transform([440000, 4474000])),
      [440000, 4474000],
      0.01,
    );
  });

  test('gives a point in no area the usual operation with one warning, or fails it under an accuracy', () => {
    for (let i = 0; i < 2; i++)
      expect(T(4230, 4326).transform(SYDNEY)).toEqual(T(4230, 4326, { perPoint: false }).transform(SYDNEY));
    expect(warnings).toEqual([expect.stringMatching(/outside the area of every operation/)]);
    expect(() => T(4230, 4326, { accuracy: 20 }).transform(SYDNEY)).toThrow(TransformError);
    expect(() => CRS.findOperationAt(4277, 4326, SYDNEY, { accuracy: 5 })).toThrow(/outside the area/);
  });

  test('warns of a missing grid only when a point is in its area', () => {
    T(4230, 4326).transform([25, 60]);
    expect(warnings).toEqual([]);
    T(4230, 4326).transformAll([...MADRID, ...MADRID]);
    expect(warnings).toEqual([expect.stringMatching(/Spain.*es_ign_SPED2ETV2.tif/)]);
  });

  test('opens a grid only when a point needs it, and a damaged one fails only its own points', () => {
    configure({ gridPath: folderWith({ 'SPED2ETV2.gsb': 'damaged' }) });
    const transform = T(4230, 4326);
    transform.transform([25, 60]);
    expect(warnings).toEqual([]);
    const out = [];
    expect(() => transform.transformAll([25, 60, ...MADRID], { out })).toThrow(
      /1 of 2 points.*SPED2ETV2.gsb: this is not/,
    );
    expect(out.slice(0, 2)).toEqual(transform.transform([25, 60]));
  });

  test('a pinned operation must exist and be usable', () => {
    expect(
      T(4277, 4326, { operation: 'epsg:1195' }).equals(
        CRS.findOperations(4277, 4326)
          .find(({ code }) => code === 'EPSG:1195')
          .getMathTransform(),
      ),
    ).toBe(true);
    expect(codeAt(4277, 4230, [0, 52], { operation: 'EPSG:1314 + EPSG:1133' })).toBe('EPSG:1314 + EPSG:1133');
    expect(() => T(4277, 4326, { operation: 'EPSG:1133' })).toThrow(/not an operation between.*EPSG:1314/);
    expect(() => T(4277, 4326, { operation: 'EPSG:7710' })).toThrow(/OSTN15/);
  });

  test('the command counts the points that took each operation', () => {
    const input = [LISBON, [25, 60], 'NaN,NaN', LISBON].join('\n');
    const run = (...flags) =>
      runNode(['dist/cli.js', 'transform', '--from', '4230', '--to', '4326', '--verbose', ...flags], {
        input,
      }).stderr;
    expect(run()).toMatch(/2 points took ED50 to WGS 84 \(34\).*\n.*1 point took/);
    expect(run('--no-per-point')).toMatch(/using ED50 to WGS 84 \(1\)/);
    expect(run('--operation', 'EPSG:1134')).toMatch(/using ED50 to WGS 84 \(2\)/);
  });
});

describe('routes', () => {
  test.each([
    ['through another hub', 4326, 5683, [9, 50], [3500074.6247, 5540406.9209], 0.01],
    ['concatenated, with an offset', 4326, 4815, [23.731412, 37.992575], [0.0133016313, 37.9916039325], 1e-9],
    ['to an ensemble', 9057, 4326, [10, 50], [10, 50], 0],
  ])('%s', (_, source, target, point, expected, tolerance) =>
    assertClose(T(source, target).transform(point), expected, tolerance),
  );

  test('the rarer methods agree with PROJ 9.9, both ways', async () => {
    const proj = await openProj99();
    // A full matrix, offsets, a similarity, an affine map in feet, and grid offsets with the northing first.
    const cases = [
      [10636, 4326, 10676],
      [4600, 4326, 1447],
      [3912, 3794, 3929],
      [24100, 24200, 10087],
      [3114, 11114, 10216],
      [23031, 25831, 5166],
    ];
    for (const [source, target, code] of cases) {
      const options = { operation: `EPSG:${code}`, axisOrder: 'authority' };
      const [{ area }] = CRS.findOperations(source, target, options);
      const point = T('CRS84', source, { axisOrder: 'authority', lenient: true }).transform([
        area.getMedian(0),
        area.getMedian(1),
      ]);
      const expected = proj.operation(`urn:ogc:def:coordinateOperation:EPSG::${code}`)(point).slice(0, 2);
      const tolerance = CRS.from(source).kind === 'projected' ? 1e-5 : 1e-10;
      assertClose(T(source, target, options).transform(point), expected, tolerance, code);
      assertClose(T(target, source, options).transform(expected), point, tolerance * 1e4, code);
    }
  });

  test('a published route comes before a more accurate one of our own', () => {
    expect(codeAt(23031, 25831, [400000, 4600000])).toBe('EPSG:5166');
    expect(codeAt(4277, 4230, [-1, 53])).toBe('EPSG:1315');
  });
});

describe('where no shift is known', () => {
  test.each(['+ellps=WGS84', '+R=6370040'])('%s goes ahead in silence', (shape) => {
    expect(T(`+proj=longlat ${shape}`, 4326).transform([10, 50])).toEqual([10, 50]);
    expect(T(`+proj=longlat ${shape}`, 4807).transform([2, 47])).toEqual(T(4326, 4807).transform([2, 47]));
    expect(warnings.filter((each) => !each.includes('grid path'))).toEqual([]);
  });

  test.each(['+proj=longlat +ellps=GRS80', 4490])(
    '%s goes ahead with one warning and no accuracy',
    (source) => {
      for (const target of [4326, 4269]) expect(T(source, target).transform([114, 22])).toEqual([114, 22]);
      expect(warnings).toEqual([expect.stringMatching(/no shift is known/)]);
      expect(CRS.findOperations(source, 4326)).toMatchObject([{ accuracy: null }]);
      expect(() => T(source, 4326, { accuracy: 100 })).toThrow(/accuracy/);
    },
  );

  test.each([
    ['+ellps=intl', /lenient/],
    ['+R=1737400', /two different bodies/],
  ])('%s is refused', (shape, reason) => {
    expect(() => T(`+proj=longlat ${shape}`, 4326)).toThrow(reason);
  });
});

describe('+nadgrids', () => {
  const square = (west, seconds) =>
    ntv2([{ west, south: 0, step: 1, columns: 3, rows: 3, shift: () => [seconds, 0] }]);
  const from = (grids) => T(`+proj=longlat +ellps=bessel +nadgrids=${grids}`, 4326);

  test('each point takes the first grid that holds it', () => {
    configure({ gridPath: folderWith({ 'a.gsb': square(0, 36), 'b.gsb': square(1, 72) }) });
    assertClose(
      from('@none.gsb,a.gsb,b.gsb,null').transformAll([1.5, 1, 2.5, 1, 9, 1]),
      [1.51, 1, 2.52, 1, 9, 1],
      1e-12,
    );
    expect(() => from('a.gsb,b.gsb').transform([9, 1])).toThrow(/outside the grid a.gsb/);
    expect(from('@none.gsb,a.gsb').equals(new NTv2Transform('a.gsb'))).toBe(true);
  });

  test('only @ makes a grid optional', () => expect(() => from('missing.gsb,null')).toThrow(/missing.gsb/));
});

describe.skipIf(lacksData())('with the published grids', () => {
  beforeEach(() => configure({ gridPath: [dataPath('nadcon'), dataPath('ntv2')] }));

  test("one batch meets all of NGS's points, in every NADCON grid that they lie in", () => {
    const all = readScript('NADCON');
    expect(all).toHaveLength(408);
    for (const inverse of [false, true]) {
      const points = all.filter(({ wkt }) => wkt.startsWith('INVERSE') === inverse);
      const results = pointsOf(
        (inverse ? T(4269, 4267) : T(4267, 4269)).transformAll(points.flatMap(({ source }) => source)),
      );
      expect(points.filter((point, i) => !meets(point, results[i]))).toEqual([]);
    }
  });

  test('each NADCON grid serves its own place and datum', () => {
    const places = { conus: [-100, 40], alaska: [-150, 61], hawaii: [-156, 20], prvi: [-66, 18] };
    for (const [name, point] of Object.entries(places))
      expect(CRS.findOperationAt(4267, 4269, point).grids[0]).toBe(`${name}.las`);
    expect(CRS.findOperationAt(4137, 4269, [-170.25, 57.2]).grids[0]).toBe('stpaul.las');
    assertClose(
      T('+proj=longlat +ellps=clrk66 +nadgrids=@conus,@alaska', 4326).transform([-150, 61]),
      [-150.0021906987, 60.9994420914],
      1e-9,
    );
  });

  test('grids that are present are not passed over', () => {
    assertClose(T(32139, 2846).transform([949509, 3069792]), [949508.5712, 3069791.4742], 1e-4);
  });

  test("a grid is found under PROJ's name, and a published name in upper case is a name too", () => {
    const gaussKruger = '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +nadgrids=de_adv_BETA2007.tif';
    assertClose(T(gaussKruger, 4326).transform([3500000, 5540000]), [8.9989550569, 49.9963387193], 1e-9);
    expect(CRS.findOperations(8351, 4156).find(({ code }) => code === 'EPSG:8364').grids).toEqual([
      'Slovakia_JTSK03_to_JTSK.las',
      'Slovakia_JTSK03_to_JTSK.los',
    ]);
  });
});

test("an island's grid that is borrowed for NAD27 is not passed off as EPSG's", () => {
  const namesFrom = (code) =>
    CRS.findOperations(code, 4269)
      .map(({ name }) => name)
      .filter((name) => name.includes('Old Hawaiian'));
  expect(namesFrom(4267)).toContain('Old Hawaiian to NAD83 (1), applied to NAD27 by geoshift');
  expect(namesFrom(4135)).toContain('Old Hawaiian to NAD83 (1)');
});
