import fc from 'fast-check';
import {
  ConcatenatedTransform,
  DimensionFilter,
  Ellipsoid,
  ExponentialTransform1D,
  FactoryError,
  GeocentricTransform,
  IllegalStateError,
  LogarithmicTransform1D,
  MismatchedDimensionError,
  NoninvertibleTransformError,
  PassThroughTransform,
  ProjectiveTransform,
  transformGeoJSON,
} from 'geoshift';
import { describe, expect, test } from 'vitest';
import { assertClose, projection } from '../support/helpers.mjs';

const mercator = projection('Web_Mercator', {});
const log = new LogarithmicTransform1D();
const chain = ConcatenatedTransform.create;
const pass = PassThroughTransform.create;
const matrix = ProjectiveTransform.create;

test('a chain of matrices of any size, with pass-throughs, equals its steps one by one', () => {
  const step = fc.record({
    before: fc.nat(2),
    from: fc.integer({ min: 1, max: 4 }),
    to: fc.integer({ min: 1, max: 5 }),
    values: fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 30, maxLength: 30 }),
    weight: fc.constantFrom(1, 2),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 4 }), (steps) => {
      let point = [1, 2, 3, 4];
      const transforms = steps.map(({ to, values, weight, ...wanted }) => {
        const before = Math.min(wanted.before, point.length - 1);
        const [from, length] = [Math.min(wanted.from, point.length - before), point.length];
        const rows = Array.from({ length: to }, (_, i) => values.slice(5 * i, 5 * i + from + 1));
        point = point.toSpliced(
          before,
          from,
          ...rows.map(
            (row) =>
              row.reduce((sum, value, j) => sum + value * (j < from ? point[before + j] : 1), 0) / weight,
          ),
        );
        return pass(before, matrix([...rows, [...new Array(from).fill(0), weight]]), length - before - from);
      });
      assertClose(chain(...transforms).transform([1, 2, 3, 4]), point, 0);
    }),
  );
});

test('a projective map divides by its weight, and fails where that is 0', () => {
  const perspective = matrix([
    [1, 0, 0],
    [0, 1, 0],
    [1, 0, 1],
  ]);
  expect(perspective.transform([1, 4])).toEqual([0.5, 2]);
  expect(() => perspective.transform([-1, 4])).toThrow(/infinity/);
  expect(
    matrix(ProjectiveTransform.createSelectMatrix(40, [39, 0])).transform(
      Array.from({ length: 40 }, (_, i) => i),
    ),
  ).toEqual([39, 0]);
  expect(() => ProjectiveTransform.createSelectMatrix(2, [2])).toThrow(RangeError);
  expect(() =>
    matrix([
      [1, 2, 0],
      [2, 4, 0],
      [0, 0, 1],
    ]).inverse(),
  ).toThrow(NoninvertibleTransformError);
  expect(() => chain(mercator, log)).toThrow(MismatchedDimensionError);
});

test('a pass-through may change dimension, and NaN in one ordinate blanks the point', () => {
  const transform = pass(1, new GeocentricTransform(Ellipsoid.WGS84, false), 1);
  expect(transform.transform([7, 0, 0, 8])).toEqual([7, 6378137, 0, 0, 8]);
  expect(transform.transform([NaN, 0, 0, 8])).toEqual(new Array(5).fill(NaN));
  expect(transform.getModifiedCoordinates()).toEqual([1, 2]);
});

test("logarithms and powers agree with JavaScript's, and fail outside their range", () => {
  fc.assert(
    fc.property(fc.double({ min: 5e-324, max: 1e308, noNaN: true }), (x) => {
      assertClose(
        new LogarithmicTransform1D(2, 3).transform([x]),
        Math.log2(x) + 3,
        1e-15 * (4 + Math.abs(Math.log2(x))),
      );
    }),
  );
  assertClose(new ExponentialTransform1D(2, 3).transformAll([10, -1, -5000]), [3072, 1.5, 0], 1e-11);
  expect(() => log.transform([0])).toThrow(/positive/);
  expect(() => log.inverse().transform([400])).toThrow(/overflows/);
  expect(() => new LogarithmicTransform1D(1)).toThrow(RangeError);
});

describe('DimensionFilter', () => {
  const scale = matrix([
    [2, 0, 0, 1],
    [0, 3, 0, 0],
    [0, 0, 10, 0],
    [0, 0, 0, 1],
  ]);
  const whole = chain(scale, pass(0, mercator, 1), pass(1, pass(1, log, 0), 0));
  const separate = (transform, source, target) => {
    const filter = new DimensionFilter();
    if (source) filter.addSourceDimensions(source);
    if (target) filter.addTargetDimensions(target);
    return [filter.separate(transform), filter.getTargetDimensions()];
  };

  test('infers the outputs through matrices, chains and nested pass-throughs', () => {
    const [plane, outputs] = separate(whole, [0, 1]);
    expect([plane.transform([1, 2]), outputs]).toEqual([mercator.transform([3, 6]), [0, 1]]);
    const [height, last] = separate(whole, [2]);
    assertClose([...height.transform([10]), ...last], [2, 2], 1e-15);
    expect(separate(scale, [0, 2])[0].getMatrix().getElements()).toEqual([
      [2, 0, 1],
      [0, 10, 0],
      [0, 0, 1],
    ]);
  });

  test('a dropped output cannot fail a point', () => {
    expect(separate(whole, undefined, [1])[0].transform([1, 2, -5])).toEqual([mercator.transform([3, 6])[1]]);
  });

  test('refuses when a kept output needs a dropped input', () => {
    expect(() => separate(whole, [0, 2], [0])).toThrow(/need source dimensions \[0, 1\]/);
    expect(() => separate(mercator, [0])).toThrow(FactoryError);
    expect(() =>
      separate(
        matrix([
          [1, 0, 0],
          [0, 1, 0],
          [0, 1, 1],
        ]),
        [0],
      ),
    ).toThrow(FactoryError);
    expect(() => separate(whole, [3])).toThrow(FactoryError);
  });

  test('merges, checks and clears its settings', () => {
    const filter = new DimensionFilter();
    expect(() => filter.getSourceDimensions()).toThrow(IllegalStateError);
    filter.addSourceDimension(4);
    filter.addSourceDimensionRange(0, 2);
    expect(filter.getSourceDimensions()).toEqual([0, 1, 4]);
    expect(() => filter.addTargetDimensions([2, 1])).toThrow(/increasing/);
    expect(DimensionFilter.getInstance({ [DimensionFilter.INSTANCE]: filter })).toBe(filter);
    filter.clear();
    expect(() => filter.getTargetDimensions()).toThrow(IllegalStateError);
  });
});

describe('GeoJSON', () => {
  const double = matrix({ a: 2, b: 0, c: 0, d: 2, e: 0, f: 0 });
  const sample = (k) => ({
    type: 'FeatureCollection',
    bbox: [0, 0, 3 * k, 4 * k],
    features: [
      { type: 'Feature', id: 1, properties: { coordinates: [1, 1] }, geometry: null },
      {
        type: 'Feature',
        properties: {},
        bbox: [k, 2 * k, 9, k, 2 * k, 9],
        geometry: { type: 'Point', coordinates: [k, 2 * k, 9] },
      },
      {
        type: 'Feature',
        properties: {},
        geometry: {
          type: 'GeometryCollection',
          geometries: [
            {
              type: 'MultiPolygon',
              coordinates: [
                [
                  [
                    [0, 0],
                    [3 * k, 0],
                    [0, 4 * k],
                    [0, 0],
                  ],
                ],
              ],
            },
            { type: 'MultiPoint', coordinates: [] },
          ],
        },
      },
    ],
  });

  test('a collection is copied with new coordinates and boxes, and the input is left alone', () => {
    const input = { ...sample(1), crs: { type: 'name' } };
    expect(transformGeoJSON(input, double)).toStrictEqual(sample(2));
    expect(input).toEqual({ ...sample(1), crs: { type: 'name' } });
    expect(double.createTransformedShape(sample(1))).toEqual(sample(2));
  });

  test.each([
    [{ type: 'Circle' }, /not a GeoJSON type/],
    [{ type: 'Point', coordinates: [1] }, /takes 2 ordinates/],
    [{ type: 'Polygon', coordinates: [[1, 2]] }, /position/],
    [{ type: 'Point', coordinates: [0, 90] }, /pole/],
  ])('%j is refused', (object, reason) => {
    expect(() => transformGeoJSON(object, mercator)).toThrow(reason);
  });

  test('a shape is densified to the tolerance: a parallel on a polar map is a circle', () => {
    const polar = projection('Polar_Stereographic', {});
    const radius = Math.hypot(...polar.transform([0, 60]));
    const { coordinates } = polar.createTransformedShape(
      {
        type: 'LineString',
        coordinates: [
          [-180, 60],
          [180, 60],
        ],
      },
      10,
    );
    const sags = coordinates
      .slice(1)
      .map(([x, y], i) => radius - Math.hypot((x + coordinates[i][0]) / 2, (y + coordinates[i][1]) / 2));
    expect(Math.max(...sags)).toBeLessThan(10);
    expect(Math.min(...sags)).toBeGreaterThan(1);
    expect(() => polar.createTransformedShape({ type: 'Point', coordinates: [0, 0] }, 0)).toThrow(RangeError);
  });
});
