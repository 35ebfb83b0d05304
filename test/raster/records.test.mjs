// Expected points are those of transformAll, which other tests hold against PROJ.
import fc from 'fast-check';
import { ConcatenatedTransform, configure, CRS, MathTransformProxy, transformRecords } from 'geoshift';
import { expect, test } from 'vitest';
import { randomPoints } from '../support/data.mjs';
import { assertClose } from '../support/helpers.mjs';

const ACCESS = { int32: ['Int32', 4], float32: ['Float32', 4], float64: ['Float64', 8] };
const LAS = {
  stride: 34,
  byteOffset: 0,
  type: 'int32',
  scale: [0.01, 0.01, 0.01],
  offset: [500000, 5500000, 0],
};
const toDegrees = CRS.findMathTransform(32632, 4326);
const toNextZone = CRS.findMathTransform(32632, 32633);

function recordsOf(count, { stride, byteOffset, type, scale, offset }) {
  const bytes = Uint8Array.from({ length: count * stride }, (_, i) => i % 251);
  const [name, size] = ACCESS[type];
  randomPoints(count, [
    [499000, 501000],
    [5499000, 5501000],
    [0, 900],
  ]).forEach((value, i) =>
    new DataView(bytes.buffer)[`set${name}`](
      Math.floor(i / 3) * stride + byteOffset + (i % 3) * size,
      (value - offset[i % 3]) / scale[i % 3],
      true,
    ),
  );
  return bytes;
}

function pointsIn(bytes, { stride, byteOffset, type, scale, offset }) {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const [name, size] = ACCESS[type];
  return Float64Array.from(
    { length: (3 * bytes.length) / stride },
    (_, i) =>
      view[`get${name}`](Math.floor(i / 3) * stride + byteOffset + (i % 3) * size, true) * scale[i % 3] +
      offset[i % 3],
  );
}

test('any layout gives the points of a batch, their bounds, and the other bytes as they were', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(ACCESS)),
      fc.nat(5),
      fc.nat(9),
      fc.constantFrom(1, 2, 7, 1025),
      fc.boolean(),
      (type, byteOffset, after, count, inPlace) => {
        const span = 3 * ACCESS[type][1];
        const from = { ...LAS, type, byteOffset, stride: byteOffset + span + after };
        const old = recordsOf(count, from);
        const given = old.slice();
        const { bytes, layout, bounds } = transformRecords(given, toNextZone, {
          from,
          out: inPlace ? given : undefined,
        });
        const points = pointsIn(bytes, layout);
        assertClose(points, toNextZone.transformAll(pointsIn(old, from), { stride: 3 }), 0.00501);
        assertClose(
          bounds,
          [Math.min, Math.max].flatMap((pick) =>
            [0, 1, 2].map((d) => pick(...points.filter((_, i) => i % 3 === d))),
          ),
          1e-8,
        );
        const isOther = (_, i) => i % from.stride < byteOffset || i % from.stride >= byteOffset + span;
        expect(bytes.filter(isOther)).toEqual(old.filter(isOther));
      },
    ),
  );
});

test('floats about an origin, and degrees, keep their precision', () => {
  const old = recordsOf(500, LAS);
  const toSpace = CRS.findMathTransform(CRS.from(32632).to3D(), 4978);
  const floats = transformRecords(old, toSpace, { from: LAS, to: { type: 'float32', stride: 12 } });
  assertClose(pointsIn(floats.bytes, floats.layout), toSpace.transformAll(pointsIn(old, LAS)), 2e-4);
  const degrees = transformRecords(old, toDegrees, { from: LAS });
  expect([floats.layout.scale, degrees.layout.scale]).toEqual([
    [1, 1, 1],
    [1e-7, 1e-7, 0.01],
  ]);
});

test('an overflow is an error, and a plain one leaves the records alone', () => {
  const bytes = recordsOf(5000, LAS);
  expect(() =>
    transformRecords(bytes, toNextZone, { from: LAS, to: { scale: 0.001, offset: 0 }, out: bytes }),
  ).toThrow(/overflow int32/);
  expect(bytes).toEqual(recordsOf(5000, LAS));
  new DataView(bytes.buffer).setInt32(34 * 2, 3e7, true);
  expect(() =>
    transformRecords(bytes, toNextZone, { from: LAS, to: { scale: 1e-4 }, onFailure: 'nan' }),
  ).toThrow(/1 of 5000 points would overflow/);
});

test('a step in JavaScript gives the same records as a native one', () => {
  class Scripted extends MathTransformProxy {
    transformPoint(point) {
      return this.delegate.transform(point);
    }
  }
  const scripted = ConcatenatedTransform.create(toDegrees, new Scripted(CRS.findMathTransform(4326, 32633)));
  const old = recordsOf(300, LAS);
  const { bytes, bounds } = transformRecords(old, toNextZone, { from: LAS });
  expect(transformRecords(old, scripted, { from: LAS })).toMatchObject({ bytes, bounds });
});

test.each([1, 3])(
  'on %i threads and in place, each record is moved once though operations open on the way',
  (threads) => {
    // Each count of threads takes another target, so that no operation is open yet.
    const transform = CRS.findMathTransform(4230, threads === 1 ? 4326 : 4258);
    const from = { stride: 28, byteOffset: 4, type: 'float64', scale: [1, 1, 1], offset: [0, 0, 0] };
    const count = 300000;
    const points = new Float64Array(3 * count);
    const bytes = Buffer.alloc(count * from.stride, 7);
    for (let i = 0; i < count; i++) {
      points.set(
        [-9 + (34 * i) / count, i === 270001 || i === 290000 ? 95 : 38 + (22 * i) / count, i],
        3 * i,
      );
      for (let d = 0; d < 3; d++) bytes.writeDoubleLE(points[3 * i + d], i * from.stride + 4 + 8 * d);
    }
    configure({ threads, logger: { warning() {} } });
    expect(() => transformRecords(bytes, transform, { from, out: bytes })).toThrow(
      expect.objectContaining({ failedCount: 2, firstFailedIndex: 270001 }),
    );
    const expected = transform.transformAll(points, { stride: 3, onFailure: 'nan' });
    expect(pointsIn(bytes, from).findIndex((value, i) => !Object.is(value, expected[i]))).toBe(-1);
  },
);

test('a point that fails is reported and marked', () => {
  const bytes = new Uint8Array(Int32Array.of(9, 50, 0, 9, 95, 0).buffer);
  const options = { from: { stride: 12, type: 'int32' } };
  expect(() => transformRecords(bytes, toDegrees.inverse(), options)).toThrow(/index 1.*latitude 95/);
  expect(
    new Int32Array(
      transformRecords(bytes, toDegrees.inverse(), { ...options, onFailure: 'nan' }).bytes.buffer,
    )[3],
  ).toBe(-(2 ** 31));
  expect(transformRecords(new Uint8Array(0), toDegrees, options).bounds).toBeNull();
});

test.each([
  [{ from: { ...LAS, stride: 35 } }, /no whole number of records/],
  [{ from: { ...LAS, scale: 0 } }, /none of them 0/],
  [{ from: LAS, to: { type: 'float64' } }, /overwrite other bytes/],
  [{ from: LAS, out: new Uint8Array(3) }, /length of out/],
])('%j is refused', (options, reason) => {
  expect(() => transformRecords(recordsOf(4, LAS), toDegrees, options)).toThrow(reason);
});
