// Calls that once gave a wrong number or a needless failure. Expected values are from PROJ 9.9 unless a test says otherwise.
import { configure, CRS } from 'geoshift';
import { beforeEach, describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '../../support/data.mjs';
import { assertClose } from '../../support/helpers.mjs';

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

describe.skipIf(lacksData())('with the published grids', () => {
  beforeEach(() => configure({ gridPath: dataPath('geotiff') }));

  test('OSTN15 serves the land, though its area also has sea', () => {
    assertClose(T(27700, 4326).transform([530000, 180000]), [-0.128328889, 51.503992162], 1e-9);
  });

  test("a geoid model can be pinned by either of EPSG's codes for it", () => {
    const point = [-1.19, 52.9, 100];
    expect(T(4937, 9425, { operation: 'EPSG:9588' }).transform(point)).toEqual(
      T(4937, 9425).transform(point),
    );
    expect(codeAt(4937, 9425, point, { operation: '9588' })).toBe('EPSG:9588');
  });
});
