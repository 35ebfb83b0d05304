import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { assertClose, factory } from '../support/helpers.mjs';
import { everyKind } from '../support/samples.mjs';

const kinds = everyKind();

describe.each(kinds)('$name', ({ transform, ranges }) => {
  const middle = ranges.map(([low, high]) => low + 0.413 * (high - low));
  const ways = [
    [transform, middle],
    [transform.inverse(), transform.transform(middle)],
  ];

  test("reads back from its WKT, under any authority's names, as an equal that gives the same bits", () => {
    for (const [each, point] of ways) {
      for (const text of [
        each.toWKT(),
        each.toWKT(0),
        ...['EPSG', 'GeoTIFF'].map((authority) => each.toWKT(authority)),
        JSON.parse(JSON.stringify(each)),
      ]) {
        const copy = factory.createFromWKT(text);
        expect(copy.equals(each), text).toBe(true);
        expect(copy.hashCode()).toBe(each.hashCode());
        expect(copy.transform(point)).toEqual(each.transform(point));
      }
    }
    expect(inspect(transform)).toBe(transform.toWKT());
  });

  test('equals no other, is no identity, and is the inverse of its inverse', () => {
    expect(kinds.filter((other) => other.transform.equals(transform))).toHaveLength(1);
    expect(transform.isIdentity()).toBe(false);
    expect(transform.inverse().inverse()).toBe(transform);
  });

  test('has a derivative that predicts a small step', () => {
    for (const [each, point] of ways) {
      const slope = each.derivative(point);
      point.forEach((value, axis) => {
        const step = Math.max(...point.map(Math.abs)) > 1e4 ? 1 : 1e-4;
        const [ahead, behind] = [step, -step].map((change) =>
          each.transform(point.with(axis, value + change)),
        );
        const expected = ahead.map((result, i) => (result - behind[i]) / (2 * step));
        assertClose(slope.getColumn(axis), expected, 1e-5 * Math.max(...expected.map(Math.abs)));
      });
    }
  });
});

test('a derivative at a cut or an edge is taken from the side that has one', () => {
  const mercator = kinds.find(({ name }) => name.includes('Pseudo')).transform;
  assertClose(
    mercator.derivative([-171, 0]).getElements(),
    [
      [111319.4908, 0],
      [0, 111319.4908],
    ],
    1e-3,
  );
  assertClose(
    kinds
      .find(({ name }) => name === 'NADCON')
      .transform.derivative([0, 40])
      .getElements(),
    [
      [1, 0],
      [0, 1],
    ],
    1e-3,
  );
  expect(() => mercator.derivative([0, 90])).toThrow(/pole/);
});
