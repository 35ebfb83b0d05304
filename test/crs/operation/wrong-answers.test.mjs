// Calls that once gave a wrong number or a needless failure. Expected values are from PROJ 9.9 unless a test says otherwise.
import { readFileSync } from 'node:fs';
import { configure, CRS, transformGeoJSON } from 'geoshift';
import { beforeEach, describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '../../support/data.mjs';
import { ntv2 } from '../../support/grid-files.mjs';
import { assertClose, factory, folderWith, groundDistance, thrownBy } from '../../support/helpers.mjs';

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ gridPath: [], logger: { warning: (message) => warnings.push(message) } });
});
const T = (...args) => CRS.findMathTransform(...args);
const codeAt = (...args) => CRS.findOperationAt(...args).code;

test('an offset between two grids allows for the order of their axes', () => {
  assertClose(T(24500, 3414).transform([45000, 38000]), [45000, 38000], 3);
  assertClose(T(3414, 24500).transform([45000, 38000]), [45000, 38000], 3);
});

test('a deprecated datum has the operations of the one that replaced it', () => {
  expect(T('ESRI:104104', 4326).transform([114.1, 22.3])).toEqual(T(4611, 4326).transform([114.1, 22.3]));
});

test("MGI (Ferro) reaches the Balkans' datums by their own longitude of Ferro", () => {
  expect(codeAt(8685, 4805, [14.5, 46])).toMatch(/EPSG:3913$/);
});

describe('an operation that contradicts its neighbours', () => {
  test.each([
    ['Kosovo', 3906, [21.17, 42.66], 'EPSG:9486', [21.164631, 42.660272], 15],
    ['Thailand', 4240, [100.5, 13.75], 'EPSG:1304', [100.496719, 13.751665], 10],
  ])('is passed over in %s', (_, source, point, code, expected, metres) => {
    expect(codeAt(source, 4326, point)).toBe(code);
    expect(groundDistance(T(source, 4326).transform(point), expected)).toBeLessThan(metres);
    expect(groundDistance(T(4326, source).transform(expected), point)).toBeLessThan(metres);
    expect(warnings.filter((each) => /probably wrong/.test(each))).toEqual([]);
  });

  test('is passed over even where it is the only one between two datums', () =>
    expect(groundDistance(T(3906, 9140).transform([21.17, 42.66]), [21.164631, 42.660272])).toBeLessThan(15));

  test('can be pinned, with a warning', () => {
    expect(codeAt(3906, 4326, [21.17, 42.66], { operation: 'EPSG:9143' })).toBe('EPSG:9143');
    expect(warnings).toEqual([expect.stringMatching(/EPSG:9143.* 1600 m from the other operations/)]);
  });
});

describe('a route of our own', () => {
  test.each([
    ['two versions of one datum through WGS 84', 8255, 4617, [-113.5, 53.5]],
    ['two modern datums through an old one', 5360, 4326, [-70.2, -32]],
  ])('does not join %s', (_, source, target, point) => {
    assertClose(T(source, target).transform(point), point, 1e-12);
    assertClose(T(target, source).transform(point), point, 1e-12);
  });

  test('is not blocked by the grids of some provinces', () => {
    assertClose(T(4326, 22215).transform([-93, 50]), T(4326, 32615).transform([-93, 50]), 2);
    expect(warnings).toContainEqual(expect.stringMatching(/no shift is known/));
    expect(
      groundDistance(T(4267, 8237).transform([-93, 50]), T(4267, 4326).transform([-93, 50])),
    ).toBeLessThan(2);
  });

  test('still needs the grid of a local datum that has a modern ellipsoid', () =>
    expect(() => T(9299, 4258)).toThrow(/HS2TN15_NTv2.gsb/));
});

describe('a point outside the area of the only operation', () => {
  const stray = () => warnings.filter((each) => /outside the area of every operation/.test(each));

  test.each([
    [4326, 4261, [-6, 32], [-15.338202, 32.586549]],
    [27700, 3857, [4e5, 3e5], [15e5, 3e5]],
    [3857, 27700, [-1e5, 7e6], [2e6, 7e6]],
    [4936, 4277, [3.9e6, -7e4, 5.03e6], [3.9e6, 2e6, 4.6e6]],
    [7405, 4326, [4e5, 3e5, 9], [15e5, 3e5, 9]],
  ])('from %i to %i gets one warning', (source, target, inside, outside) => {
    const transform = T(source, target);
    const plain = T(source, target, { perPoint: false });
    const batch = (last) => [...Array(300).fill(inside), inside.map(() => NaN), last].flat();
    transform.transformAll(batch(inside));
    expect(stray()).toEqual([]);
    expect(transform.transformAll(batch(outside))).toEqual(plain.transformAll(batch(outside)));
    expect(transform.transform(outside)).toEqual(plain.transform(outside));
    expect(stray()).toHaveLength(1);
    expect(factory.createFromWKT(transform.toWKT()).equals(transform)).toBe(true);
  });

  test('gets it alone, and on the way back too', () => {
    T(27700, 4326).inverse().transform([10, 50]);
    expect(stray()).toHaveLength(1);
  });
});

describe('a height', () => {
  test.each([
    ['GeoJSON', (t) => transformGeoJSON({ type: 'Point', coordinates: [10, 50, 100] }, t).coordinates],
    ['coordinates', (t) => t.transformCoordinates([10, 50, 100])],
    ['a stride', (t) => t.transformAll([10, 50, 100], { stride: 3 })],
  ])('in %s that cannot become the target’s gets one warning', (_, move) => {
    T(4326, 'EPSG:32632+5773').transformCoordinates([10, 50]);
    move(T(4326, 32632));
    expect(warnings).toEqual([]);
    for (let i = 0; i < 2; i++) expect(move(T(4326, 'EPSG:32632+5773'))[2]).toBe(100);
    expect(warnings).toEqual([expect.stringMatching(/EGM96 height.*EPSG:4979.*to3D/)]);
  });

  test.each(['+datum=WGS84', '+datum=NAD83', '+ellps=intl +towgs84=-87,-98,-121'])(
    'may be left out under +vunits, with %s',
    (datum) => {
      const flat = `+proj=utm +zone=10 ${datum}`;
      const expected = T(flat, 4326).transform([5e5, 5e6]);
      const transform = T(`${flat} +vunits=m`, 4326);
      expect(transform.transform([5e5, 5e6])).toEqual(expected);
      expect(
        transform.transformCoordinates([
          [5e5, 5e6, 9],
          [5e5, 5e6],
        ])[1],
      ).toEqual(expected);
    },
  );

  test('may be left out of any system, unless x and y depend on it', () => {
    expect(T(7405, 4326).transform([4e5, 3e5])).toEqual(T(27700, 4326).transform([4e5, 3e5]));
    for (const target of [4978, 4277])
      expect(() => T(4979, target).transform([-1, 52])).toThrow(/3 dimensions/);
  });
});

test('a search for a pinned route ends, however many geoids are at hand', () => {
  const names = ['1997', '2002v70', '2010v70'].flatMap((year) => [`${year}`, `${year}_CGG2013a`]);
  configure({
    gridPath: folderWith(Object.fromEntries(names.map((name) => [`ca_nrc_HT2_${name}.tif`, '']))),
  });
  const options = { operation: 'EPSG:10540', epoch: 2020 };
  expect(CRS.findOperations('EPSG:8255+20035', 'EPSG:8255+20034', options)).toMatchObject([
    { code: 'EPSG:10540' },
  ]);
});

test('a transform keeps the grids that it found when the folders change', () => {
  const grid = ntv2([{ west: -5, south: 39, step: 1, columns: 3, rows: 3, shift: () => [-3.6, 0] }]);
  configure({ gridPath: folderWith({ 'SPED2ETV2.gsb': grid }) });
  const transform = T(4230, 4258);
  configure({ gridPath: [] });
  assertClose(transform.transform([-4, 40]), [-4.001, 40], 1e-9);
});

test('a shift of 0 is filler only between datums that are far apart', () => {
  const grid = ntv2([{ west: 9, south: 46, step: 1, columns: 5, rows: 4, shift: () => [0, 0] }]);
  configure({ gridPath: folderWith({ 'AT_GIS_GRID.gsb': grid, 'CHENyx06a.gsb': grid }) });
  expect(codeAt(4312, 4258, [11, 47])).toBe('EPSG:1619');
  expect(CRS.findOperationAt(4149, 4150, [9.5, 47]).grids).toEqual(['CHENyx06a.gsb']);
});

test.each([
  [() => T('+proj=longlat +a=3396190 +b=3376200', 4326), /two different bodies/],
  [() => T('+proj=longlat +ellps=intl +towgs84=0,0,0, +no_defs', 4326), /ends in a comma/],
  [() => T('+proj=longlat +ellps=intl +towgs84=0,0,0,', 4326), /ends in a comma/],
  [
    () => CRS.transformEnvelope([-180.125, -90.125, 179.875, 90.125], 4326, 4087),
    /-90.125.*beyond the pole.*clip/,
  ],
])('a refusal names its cause: %#', (call, cause) => expect(thrownBy(call).message).toMatch(cause));

test('rotations in microradians get a warning with the right ones', () => {
  CRS.from('+proj=longlat +ellps=bessel +towgs84=565.4171,50.3319,465.5524,1.9342,-1.6677,9.1019,4.0725');
  expect(warnings).toEqual([expect.stringMatching(/Amersfoort.*microradians.*-0.39895/)]);
});

describe.skipIf(lacksData())('with the published grids', () => {
  beforeEach(() => configure({ gridPath: dataPath('geotiff') }));

  test('OSTN15 serves the land, though its area also has sea', () => {
    assertClose(T(27700, 4326).transform([530000, 180000]), [-0.128328889, 51.503992162], 1e-9);
  });

  test("the zeros around Austria's grid are no shift", () => {
    const transform = T(4258, 4312);
    assertClose(transform.transform([11.58, 48.14]), [11.58054, 48.140646], 1e-6);
    expect(codeAt(4258, 4312, [13, 47.5])).toBe('EPSG:5891');
    expect(factory.createFromWKT(transform.toWKT()).equals(transform)).toBe(true);
  });

  test('a point outside a grid and every area gets what it would with no grid', () => {
    const there = T(4326, 5680).transform([3.925, 55.58]);
    assertClose(T(5680, 4326).transform(there), [3.925, 55.58], 1e-7);
    configure({ gridPath: [] });
    assertClose(there, T(4326, 5680).transform([3.925, 55.58]), 1e-7);
  });

  test('the later images of a compact GeoTIFF inherit the bands of the first', () => {
    configure({ gridPath: dataPath('compact') });
    assertClose(T(4269, 8246).transform([-114.1757, 49.5269]), [-114.1757018224, 49.5268980347], 1e-9);
  });

  test('a deformation model is no grid of heights', () => {
    const name = 'nz_linz_nzgd2000-c120100904-grid01.tif';
    configure({ gridPath: folderWith({ [name]: readFileSync(dataPath('moving', name)) }) });
    for (const step of ['gridshift', 'vgridshift'])
      expect(() => factory.createFromPROJ(`+proj=${step} +grids=${name}`)).toThrow(/DEFORMATION_MODEL/);
  });

  test("a geoid model can be pinned by either of EPSG's codes for it", () => {
    const point = [-1.19, 52.9, 100];
    expect(T(4937, 9425, { operation: 'EPSG:9588' }).transform(point)).toEqual(
      T(4937, 9425).transform(point),
    );
    expect(codeAt(4937, 9425, point, { operation: '9588' })).toBe('EPSG:9588');
  });
});
