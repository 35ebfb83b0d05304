import { expect, test } from 'vitest';
import { openProj99 } from '../../support/proj99.mjs';
import { geographicCodes, missOf, projCases } from './sweep.mjs';

// The systems that have a point further from PROJ's result than the best accuracy there.
const EXCEPTIONS = {
  'PROJ takes an operation that the audit finds wrong': ['EPSG:3906', 'EPSG:4240'],
  'PROJ takes an offshore operation in a box that also has land': [
    'EPSG:4131',
    'EPSG:4145',
    'EPSG:4230',
    'EPSG:4741',
  ],
  'Two offshore operations overlap, and PROJ takes the other': ['EPSG:4208'],
  'PROJ joins two modern datums through a local one': ['EPSG:7139'],
};

// SWEEP_EVERY=1 takes about a minute.
test('datums reach WGS 84 as in PROJ 9.9, wherever they have an operation', { timeout: 1e6 }, async () => {
  const every = Number(process.env.SWEEP_EVERY ?? (process.env.CI ? 1 : 7));
  const proj = await openProj99();
  const codes = geographicCodes().filter((_, i) => i % every === 0);
  const cases = codes
    .flatMap((code) => projCases(proj, code, 5))
    .map((each) => ({ ...each, miss: missOf(each) }));
  const far = cases.filter(({ miss, accuracy }) => !(miss <= Math.max(0.01, accuracy)));
  const same = cases.filter(({ miss }) => miss <= 0.01);
  console.log(
    `Of ${cases.length} points, ${far.length} are beyond the best accuracy, and ${same.length} the same to 1 cm`,
  );
  const known = Object.values(EXCEPTIONS).flat();
  expect([...new Set(far.map(({ code }) => code))]).toEqual(codes.filter((code) => known.includes(code)));
});
