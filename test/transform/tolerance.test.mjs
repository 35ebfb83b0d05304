// The option `tolerance`, against the exact batch.
import fc from 'fast-check';
import { configure, CRS } from 'geoshift';
import { expect, test } from 'vitest';
import { dataPath, lacksData, randomPoints } from '../support/data.mjs';

const COUNT = 1e6;

function worstOf(from, to, [longitude, latitude], half, tolerance) {
  const degrees = randomPoints(COUNT, [
    [longitude - half, longitude + half],
    [latitude - half, latitude + half],
  ]);
  // One point lies far from the rest, and one is missing.
  degrees.set([longitude + 1.5 * half, latitude, NaN, NaN], 2002);
  const points = CRS.findMathTransform(CRS.from(from).getGeographicCRS(), from).transformAll(degrees, {
    onFailure: 'nan',
  });
  const transform = CRS.findMathTransform(from, to);
  const [exact, near] = [undefined, tolerance].map((each) =>
    transform.transformAll(points, { tolerance: each, onFailure: 'nan' }),
  );
  let worst = 0;
  for (let i = 0; i < exact.length; i += 2)
    if (!Number.isNaN(exact[i]) || !Number.isNaN(near[i]))
      worst = Math.max(worst, Math.hypot(exact[i] - near[i], exact[i + 1] - near[i + 1]));
  return worst;
}

test('no point is further off than the tolerance', () => {
  const pairs = [
    [32632, 3857, [9, 50]],
    [27700, 3857, [-2, 53]],
    [23030, 25830, [-2, 43]],
    [4326, 3413, [180, 80]],
    [3413, 3857, [0, 84]],
  ];
  fc.assert(
    fc.property(
      fc.constantFrom(...pairs),
      fc.constantFrom(0.01, 0.4, 5),
      fc.constantFrom(1e-6, 1e-3, 1),
      (pair, half, tolerance) => worstOf(...pair, half, tolerance) <= tolerance,
    ),
    { numRuns: 12 },
  );
});

test('a large batch is indeed approximated', () => {
  expect(worstOf(32632, 3857, [9, 50], 0.4, 1e-3)).toBeGreaterThan(1e-8);
});

test.skipIf(lacksData())('so are the steps beside a grid', () => {
  configure({ gridPath: dataPath('geotiff') });
  expect(worstOf(31467, 25832, [9, 50], 0.4, 1e-3)).toSatisfy((worst) => worst > 1e-8 && worst <= 1e-3);
});

test('columns and async take it too, and a wrong one is refused', async () => {
  const transform = CRS.findMathTransform(4326, 32632);
  const exact = transform.transformAll([9, 50]);
  expect(transform.transformColumns([[9], [50]], { tolerance: 1 }).map(([value]) => value)).toEqual([
    ...exact,
  ]);
  expect(await transform.transformAsync([9, 50], { tolerance: 1 })).toEqual(exact);
  expect(() => transform.transformAll([9, 50], { tolerance: -1 })).toThrow(RangeError);
});

test.skipIf(lacksData())('the event loop turns while an async batch opens a grid', async () => {
  configure({ gridPath: dataPath('geotiff') });
  const transform = CRS.findMathTransform(27700, 4258);
  let turns = 0;
  const timer = setInterval(() => turns++, 0);
  const result = await transform.transformAsync(Float64Array.of(4e5, 3e5));
  clearInterval(timer);
  expect([turns > 8, result]).toEqual([true, transform.transformAll([4e5, 3e5])]);
});
