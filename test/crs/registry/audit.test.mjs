// What the audit finds, pinned by name. A new registry that changes it needs a look, and a new docs/audit.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { auditGrids, auditRegistry } from '../../../scripts/audit/index.mjs';
import { findWrongAxes } from '../../../scripts/audit/ends.mjs';
import { codeText, recordsOf } from '../../../scripts/registry/tables.mjs';
import { dataPath, lacksData } from '../../support/data.mjs';
import { ROOT } from '../../support/programs.mjs';

let found;
beforeAll(() => {
  found = auditRegistry();
}, 300000);
const withVerdict = (...verdicts) => found.contradictions.filter(({ verdict }) => verdicts.includes(verdict));
const codesOf = (list) => list.map(({ code }) => code).sort();

test('these operations contradict their neighbours', () => {
  expect(codesOf(withVerdict('outvoted'))).toEqual(['15993', '1812', '9142', '9143', 'ESRI:108220']);
  expect(codesOf(withVerdict('withdrawn'))).toEqual(['15817']);
  expect(codesOf(withVerdict('disputed')).join(' ')).toBe(
    '10961 12198 1272 15818 15872 15900 1800 1891 8847 8848 8851 8852 9257 ESRI:108893',
  );
});

test('the registry and the manual hold what the audit finds', () => {
  const last = withVerdict('outvoted', 'withdrawn');
  expect(recordsOf('operations.tsv', 'contradiction')).toEqual(
    last.map(({ code, metres }) => ({ code, metres: String(metres) })),
  );
  expect(recordsOf('operations.tsv', 'never-zero').map(({ key }) => key)).toEqual(
    found.neverZeroGrids.map((name) => name.toLowerCase()).sort(),
  );
  const page = readFileSync(join(ROOT, 'docs', 'audit.md'), 'utf8');
  for (const { code, metres } of last)
    expect(page).toMatch(new RegExp(`${codeText(code)}\\b.*\\| ${metres.toLocaleString('en')} m`));
  for (const { code } of withVerdict('disputed')) expect(page).toContain(code);
});

test('no operation has the wrong axes, units or offshore flag', () => {
  expect([found.wrongAxes, found.wrongOffshoreFlags]).toEqual([[], []]);
  const mirrored = {
    code: 'mirror',
    box: [103.6, 1.2, 104, 1.5],
    stepAt: ([x]) => [(x - 103.8) * -2e5, 0, 0],
  };
  expect(codesOf(findWrongAxes([mirrored]))).toEqual(['mirror']);
});

test.skipIf(lacksData())('only one published grid is far from the other operations for its area', () => {
  const { tried, misses } = auditGrids([dataPath('geotiff'), dataPath('ntv2'), dataPath('nadcon')]);
  expect(tried).toBeGreaterThan(110);
  // NGS's own shifts for NAD83 reach 200 m in the Bering Sea, where the only other operation is no shift.
  expect(codesOf(misses)).toEqual(['8550']);
});
