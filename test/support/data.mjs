// Other people's test files, which are read in place and are no part of the project.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './programs.mjs';

const DATA = process.env.GEOSHIFT_TEST_DATA ?? join(ROOT, '..', 'shared', 'data');

export const dataPath = (...parts) => join(DATA, ...parts);
export const hasData = existsSync(dataPath('nadcon'));

/** For skipIf. In CI nothing may be missing. */
export function lacks(what, present) {
  if (!present && process.env.CI && !process.env.GEOSHIFT_SKIP_MISSING)
    throw new Error(`${what} is missing, which CI does not allow`);
  return !present;
}

export const lacksData = () => lacks(`the test data at ${DATA}`, hasData);

/** Uniform numbers from 0 to 1: Marsaglia's xorshift, twice, for a full mantissa. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  return () => (next() + next() / 2 ** 32) / 2 ** 32;
}

/** Packed points, with a [low, high] range for each ordinate. */
export function randomPoints(count, ranges, seed = 1) {
  const random = seeded(seed);
  const points = new Float64Array(count * ranges.length);
  for (let i = 0; i < points.length; i++)
    points[i] =
      ranges[i % ranges.length][0] + random() * (ranges[i % ranges.length][1] - ranges[i % ranges.length][0]);
  return points;
}
