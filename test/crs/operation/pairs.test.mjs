// Seeded pairs of overlapping systems, neither on WGS 84: against PROJ 9.9, and with grids against without.
// SWEEP_PAIRS=3100 is the whole sweep, and takes PROJ 25 minutes. bench/searches.mjs times the same pairs.
import { configure, CRS, FactoryError, TransformError } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '../../support/data.mjs';
import { lacksProj99, projChoices } from '../../support/native-proj99.mjs';
import { bothWays, distanceIn, holds, overlappingPairs } from './pairs.mjs';
import exceptions from './pairs-exceptions.json';

const COUNT = Number(process.env.SWEEP_PAIRS ?? (process.env.CI ? 150 : 25));
const FAR = 25;
const OPTIONS = { axisOrder: 'authority' };

/** The result and the operation for each case. Undefined where it is refused or fails. */
function ourChoices(cases, gridPath) {
  configure({ gridPath });
  return cases.map(({ source, target, point }) => {
    try {
      const { accuracy } = CRS.findOperationAt(source, target, point, OPTIONS);
      return {
        accuracy: accuracy ?? Infinity,
        result: CRS.findMathTransform(source, target, OPTIONS).transform(point),
      };
    } catch (error) {
      if (error instanceof FactoryError || error instanceof TransformError) return undefined;
      throw error;
    }
  });
}

describe.skipIf(lacksData())('pairs of overlapping systems', { timeout: 4e6 }, () => {
  test.skipIf(lacksProj99()).each([
    ['no grids', []],
    ['grids', [dataPath('geotiff')]],
  ])("with %s are near PROJ's real operations", (_, folders) => {
    const pairs = overlappingPairs(COUNT);
    const cases = pairs.flatMap(bothWays);
    const [ours, theirs] = [ourChoices(cases, folders), projChoices(cases, folders)];
    // Outside every area PROJ also takes some operation, and that is no real one.
    const real = cases
      .map((each, i) => ({ ...each, i }))
      .filter(({ place, i }) => theirs[i] && holds(theirs[i].area, place));
    const far = real.filter(
      ({ target, i }) => !(ours[i] && distanceIn(target, ours[i].result, theirs[i].result) <= FAR),
    );
    const nameOf = ({ first, second }) => `${first} ${second}`;
    const known = Object.values(exceptions).flat();
    expect(real.length).toBeGreaterThan(cases.length / 4);
    expect([...new Set(far.map(({ i }) => nameOf(pairs[i >> 1])))]).toEqual(
      pairs.map(nameOf).filter((name) => known.includes(name)),
    );
  });

  test('never fail, nor take a less accurate operation, for having more grids', () => {
    const cases = overlappingPairs(Math.max(COUNT, 10 * Math.min(COUNT, 80))).flatMap(bothWays);
    const runs = [
      [],
      [dataPath('ntv2')],
      ['ntv2', 'geotiff', 'nadcon', 'compact'].map((name) => dataPath(name)),
    ].map((folders) => ourChoices(cases, folders));
    for (const [fewer, more] of [runs.slice(0, 2), runs.slice(1)])
      expect(cases.filter((_, i) => fewer[i] && !(more[i]?.accuracy <= fewer[i].accuracy))).toEqual([]);
    expect(runs[2].filter(Boolean).length).toBeGreaterThan(runs[0].filter(Boolean).length);
  });
});
