import {
  AbstractMathTransform,
  ConcatenatedTransform,
  MathTransformProxy,
  NoninvertibleTransformError,
  PassThroughTransform,
  ProjectiveTransform,
  TransformError,
} from 'geoshift';
import { describe, expect, test } from 'vitest';
import { assertClose } from '../support/helpers.mjs';

const double = ProjectiveTransform.create({ a: 2, b: 0, c: 0, d: 2, e: 0, f: 0 });
const identity = ProjectiveTransform.create({ a: 1, b: 0, c: 0, d: 1, e: 0, f: 0 });

function root([x, y]) {
  if (x < 0) throw new TransformError('it is negative');
  return [Math.sqrt(x), y + 1];
}

function loop(src, srcOff, dst, dstOff, numPts) {
  for (let i = 0; i < 2 * numPts; i += 2)
    [dst[dstOff + i], dst[dstOff + i + 1]] = root([src[srcOff + i], src[srcOff + i + 1]]);
}

class Plane extends AbstractMathTransform {
  getSourceDimensions() {
    return 2;
  }
  getTargetDimensions() {
    return 2;
  }
}

const overriding = (Base) => ({
  transformPoint: class extends Base {
    transformPoint(point) {
      return root(point);
    }
  },
  'transform for arrays': class extends Base {
    transform(src, srcOff, dst, dstOff, numPts) {
      loop(src, srcOff, dst, dstOff, numPts);
    }
  },
  'transform for a point': class extends Base {
    transform(point) {
      return root(point);
    }
  },
  'transform for both': class extends Base {
    transform(...args) {
      return args.length === 5 ? loop(...args) : root(args[0]);
    }
  },
});

describe.each(
  [Plane, MathTransformProxy].flatMap((Base) =>
    Object.entries(overriding(Base)).map(([way, Type]) => [Base.name, way, new Type(identity)]),
  ),
)('a %s that overrides %s', (_, __, own) => {
  test('is honoured by every method, and inside chains and pass-throughs', async () => {
    const chain = ConcatenatedTransform.create(double, own, double);
    expect(own.transform([9, 1])).toEqual([3, 2]);
    expect(chain.transform([8, 1])).toEqual([8, 6]);
    expect(own.transformColumns([[9], [1]], { out: [[], []] })).toEqual([[3], [2]]);
    expect(Array.from(await chain.transformAsync([8, 1]))).toEqual([8, 6]);
    expect(PassThroughTransform.create(1, chain, 1).transform([7, 8, 1, 9])).toEqual([7, 8, 6, 9]);
    assertClose(
      chain.derivative([8, 1]).getElements(),
      [
        [0.5, 0],
        [0, 4],
      ],
      1e-8,
    );
    expect(own.isIdentity()).toBe(false);
  });

  test('fails only the points that it refuses', () => {
    const out = [];
    expect(() =>
      ConcatenatedTransform.create(double, own).transformAll([2, 0, -1, 0, NaN, 0, 8, 0], { out }),
    ).toThrow(/1 of 4 points, the first at index 1, \(-1, 0\): it is negative/);
    expect(out).toEqual([2, 1, NaN, NaN, NaN, NaN, 4, 1]);
  });
});

test('a proxy delegates everything, and an override can call it through super', () => {
  const proxy = new MathTransformProxy(double);
  expect([proxy.delegate, proxy.inverse(), proxy.toWKT(), String(proxy)]).toEqual([
    double,
    double.inverse(),
    double.toWKT(),
    String(double),
  ]);
  expect([
    proxy.equals(new MathTransformProxy(double)),
    proxy.equals(double),
    proxy.derivative(null).getElement(0, 0),
  ]).toEqual([true, false, 2]);
  class Counting extends MathTransformProxy {
    points = 0;
    transform(src, srcOff, dst, dstOff, numPts) {
      this.points += numPts;
      super.transform(src, srcOff, dst, dstOff, numPts);
    }
    toWKT() {
      return 'MINE["x"]';
    }
  }
  const counting = new Counting(double);
  const chain = ConcatenatedTransform.create(counting, double.inverse());
  expect([Array.from(chain.transformAll([1, 2, 3, 4])), counting.points]).toEqual([[1, 2, 3, 4], 2]);
  expect(chain.toWKT(0)).toMatch(/^CONCAT_MT\[MINE\["x"\], /);
});

test("a user's own errors pass through, and what a subclass lacks is named", () => {
  class Broken extends Plane {
    transformPoint() {
      throw new SyntaxError('mine');
    }
  }
  expect(() => new Broken().transformAll([1, 2])).toThrow(SyntaxError);
  expect(() => new Broken().inverse()).toThrow(NoninvertibleTransformError);
  expect(() => new Broken().toWKT()).toThrow(/no WKT form/);
  expect(() => new Plane().transform([1, 2])).toThrow(/must override transformPoint or transform/);
});

test('an inverse can extend AbstractMathTransform.Inverse', () => {
  class Half extends AbstractMathTransform.Inverse {
    transformPoint(point) {
      return point.map((value) => value / 2);
    }
  }
  const half = new Half(double);
  expect([half.transform([2, 4]), half.inverse(), half.toWKT(0)]).toEqual([
    [1, 2],
    double,
    `INVERSE_MT[${double.toWKT(0)}]`,
  ]);
});
