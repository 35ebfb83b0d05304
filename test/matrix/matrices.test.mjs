import { join } from 'node:path';
import fc from 'fast-check';
import {
  AxisDirection,
  Envelope,
  GeneralMatrix,
  IllegalStateError,
  Matrix1,
  Matrix2,
  Matrix3,
  Matrix4,
  MismatchedDimensionError,
  SingularMatrixError,
} from 'geoshift';
import * as ml from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { randomPoints } from '../support/data.mjs';
import { assertClose, folderWith, thrownBy } from '../support/helpers.mjs';

const random = (rows, columns, seed) =>
  new GeneralMatrix(rows, columns, randomPoints(rows * columns, [[-1, 1]], seed));
const theirs = (matrix) => new ml.Matrix(matrix.getElements());
const after = (matrix, change) => {
  const copy = new GeneralMatrix(matrix);
  change(copy);
  return copy.getElements();
};
const A = [
  [1, 2],
  [3, 4],
];

describe('against ml-matrix', () => {
  test.each([1, 2, 3, 7, 8, 9, 31, 32, 33, 64, 65, 150])(
    'inverse, determinant, LU and product of size %i',
    (size) => {
      const [matrix, other] = [random(size, size, size), random(size, size + 3, 99)];
      assertClose(
        after(matrix, (m) => m.invert()),
        ml.inverse(theirs(matrix)).to2DArray(),
        1e-9,
      );
      assertClose(matrix.determinate() / ml.determinant(theirs(matrix)), 1, 1e-10);
      assertClose(
        after(matrix, (m) => m.mul(other)),
        theirs(matrix).mmul(theirs(other)).to2DArray(),
        1e-12,
      );
      const [lu, order] = [new GeneralMatrix(1), []];
      matrix.LUD(lu, order);
      const part = (lower) =>
        new ml.Matrix(
          lu
            .getElements()
            .map((row, i) => row.map((value, j) => (j < i === lower ? value : Number(lower && i === j)))),
        );
      assertClose(
        part(true).mmul(part(false)).to2DArray(),
        order.map((row) => matrix.getRow(row)),
        1e-12,
      );
    },
  );

  test.each([
    [1, 1],
    [5, 5],
    [7, 3],
    [3, 7],
  ])('SVD of %i × %i', (rows, columns) => {
    const matrix = random(rows, columns, 5);
    const [u, w, v] = [1, 1, 1].map((size) => new GeneralMatrix(size));
    expect(matrix.SVD(u, w, v)).toBe(Math.min(rows, columns));
    assertClose(
      theirs(w).diag(),
      new ml.SVD(theirs(matrix), { autoTranspose: true }).diagonal.slice(0, Math.min(rows, columns)),
      1e-13,
    );
    assertClose(
      after(u, (m) => (m.mul(w), m.mulTransposeRight(m, v))),
      matrix.getElements(),
      1e-13,
    );
    for (const square of [u, v])
      assertClose(
        after(square, (m) => m.mulTransposeLeft(m, m)),
        new GeneralMatrix(square.getNumRow()).getElements(),
        1e-13,
      );
    expect(new Matrix3(1, 2, 3, 4, 5, 6, 7, 8, 9).SVD(u, w, v)).toBe(2);
  });
});

test('a singular matrix throws and is left unchanged, however its rows and columns are scaled', () => {
  const scales = fc.array(fc.constantFrom(1, 1e-9, 0.1, 3e7), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(scales, (s) => {
      const rows = [
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ].map((row, i) => row.map((value, j) => value * s[i] * s[3 + j]));
      const matrix = new GeneralMatrix(rows);
      expect(() => matrix.invert()).toThrow(SingularMatrixError);
      expect(matrix.getElements()).toEqual(rows);
    }),
  );
  for (const matrix of [new GeneralMatrix(2, 3), new Matrix2(NaN, 0, 0, 1), new Matrix1(0)])
    expect(() => matrix.invert()).toThrow(SingularMatrixError);
});

test('a badly scaled but regular matrix inverts to full precision, and stays affine', () => {
  const matrix = new Matrix3(1e-9, 0, 5e6, 0, -1e-9, 5e6, 0, 0, 1);
  matrix.invert();
  assertClose(
    matrix.getElements(),
    [1e9, 0, -5e15, 0, -1e9, 5e15, 0, 0, 1],
    [2e-7, 0, 1, 0, 2e-7, 1, 0, 0, 0],
  );
});

test.each([
  ['add(1)', (m) => m.add(1), [2, 3, 4, 5]],
  ['add(m, m)', (m) => m.add(m, m), [2, 4, 6, 8]],
  ['sub(1)', (m) => m.sub(1), [0, 1, 2, 3]],
  ['sub(1, m)', (m) => m.sub(1, m), [0, -1, -2, -3]],
  ['sub(m)', (m) => m.sub(m), [0, 0, 0, 0]],
  ['mul(2)', (m) => m.mul(2), [2, 4, 6, 8]],
  ['mul(m)', (m) => m.mul(m), [7, 10, 15, 22]],
  ['multiply', (m) => m.multiply(new Matrix2(0, 1, 1, 0)), [2, 1, 4, 3]],
  ['outer product', (m) => m.mul([1, 2], [3, 4]), [3, 4, 6, 8]],
  ['mulTransposeBoth', (m) => m.mulTransposeBoth(m, m), [7, 15, 10, 22]],
  ['negate', (m) => m.negate(), [-1, -2, -3, -4]],
  ['transpose(m)', (m) => m.transpose(m), [1, 3, 2, 4]],
  ['identityMinus', (m) => m.identityMinus(), [0, -2, -3, -3]],
  ['setRow', (m) => m.setRow(1, 8, 9), [1, 2, 8, 9]],
  ['setColumn', (m) => m.setColumn(0, [8, 9]), [8, 2, 9, 4]],
  ['set', (m) => m.set([4, 3, 2, 1]), [4, 3, 2, 1]],
  ['setScale', (m) => m.setScale(3), [3, 0, 0, 3]],
  ['setSize', (m) => m.setSize(1, 3), [1, 2, 0]],
  ['setIdentity', (m) => m.setIdentity(), [1, 0, 0, 1]],
  ['copySubMatrix', (m) => m.copySubMatrix(0, 0, 1, 2, 1, 0, m), [1, 2, 1, 2]],
  ['get', (m) => new Matrix1(7).get(m), [7, 0, 0, 0]],
])('%s, with the receiver as an operand', (_, change, expected) => {
  expect(after(A, change).flat()).toEqual(expected);
});

test('regions and axes map onto one another', () => {
  const { NORTH, SOUTH, EAST, WEST, UP, DOWN } = AxisDirection;
  const [flat, deep] = [new Envelope([10, 20], [20, 40]), new Envelope([0, 0, 5], [100, 100, 6])];
  expect(new GeneralMatrix([NORTH, WEST, UP], [EAST, NORTH]).getElements()).toEqual([
    [0, -1, 0, 0],
    [1, 0, 0, 0],
    [0, 0, 0, 1],
  ]);
  expect(new GeneralMatrix(flat, deep).getElements()).toEqual([
    [10, 0, -100],
    [0, 5, -100],
    [0, 0, 0],
    [0, 0, 1],
  ]);
  expect(
    new GeneralMatrix(flat, [EAST, NORTH], new Envelope([0, 0], [100, 100]), [SOUTH, EAST]).getElements(),
  ).toEqual([
    [0, -5, 200],
    [10, 0, -100],
    [0, 0, 1],
  ]);
  expect(() => new GeneralMatrix([NORTH, WEST], [NORTH, DOWN])).toThrow(/srcAxis has none/);
  expect(() => new GeneralMatrix([NORTH, SOUTH], [NORTH])).toThrow(/colinear/);
  expect(() => new GeneralMatrix(deep, [EAST, NORTH], flat, [EAST, NORTH])).toThrow(MismatchedDimensionError);
});

test('the other constructors, the fixed sizes and the comparisons', () => {
  const affine = { a: 1, b: 2, c: 3, d: 4, e: 5, f: 6 };
  expect(new GeneralMatrix(affine).toAffineTransform2D()).toEqual(affine);
  expect(() => new Matrix4().toAffineTransform2D()).toThrow(IllegalStateError);
  expect(() => new GeneralMatrix([[1, 2], [3]])).toThrow(/row 1 has 1/);
  expect(() => new GeneralMatrix(1e6)).toThrow(RangeError);
  const small = new Matrix2(A);
  small.m01 = 9;
  expect([
    small.clone().m01,
    small.trace(),
    small.equals(new GeneralMatrix(2, 2, 1, 9, 3, 4.1), 0.2),
    small.equals(new Matrix2()),
  ]).toEqual([9, 5, true, false]);
  expect(() => small.setSize(3, 3)).toThrow(MismatchedDimensionError);
  expect(() => small.getElement(2, 0)).toThrow(RangeError);
  expect([
    new Matrix2(1, 1e-9, 0, 1).isIdentity(1e-8),
    new Matrix2(1, 1e-9, 0, 1).isIdentity(),
    new GeneralMatrix(2, 3).isAffine(),
  ]).toEqual([true, false, false]);
  expect(Matrix2.fromJSON(JSON.stringify(new Matrix2(1, NaN, -Infinity, 4))).getElements()).toEqual([
    [1, NaN],
    [-Infinity, 4],
  ]);
});

test('load reads up to a blank line, from text or a file however it was saved', () => {
  const folder = folderWith({
    wide: Buffer.from('\ufeff1 2\r\n3 4\r\n', 'utf16le'),
    old: '\r1\t2\r 3 4 \r\r5 6',
  });
  for (const source of [
    '1 2\n3 4\n\n5 6 7',
    join(folder, 'wide'),
    join(folder, 'old'),
    String(new GeneralMatrix(A)),
  ])
    expect(GeneralMatrix.load(source).getElements()).toEqual(A);
  expect(GeneralMatrix.load('1,5 1.000,25\n', 'de-DE').getElements()).toEqual([[1.5, 1000.25]]);
  expect(thrownBy(() => GeneralMatrix.load('1 2\n3 1,5\n'))).toMatchObject({
    errorOffset: 7,
    message: expect.stringMatching(/"1,5".*line 2, column 4/),
  });
  expect(() => GeneralMatrix.load('1 2\n3\n')).toThrow(/1 values, and 2 were expected at line 2/);
});
