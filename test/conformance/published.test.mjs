import { engineInfo } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { lacksData } from '../support/data.mjs';
import { lacksProj, projPoints } from '../support/oracles.mjs';
import { CHECKS, KNOWN_DIFFERENCES } from './checks.mjs';
import { meets, readScript } from './known-points.mjs';

test('the instruction set is the one that was asked for', () => {
  expect(engineInfo().simd).toBe(process.env.GEOSHIFT_SIMD);
});

describe.skipIf(lacksData())('published results', () => {
  test.each(CHECKS)('%s', (_, check) => check());

  test.skipIf(lacksProj()).each(Object.keys(KNOWN_DIFFERENCES))(
    'PROJ sides with each known difference in %s',
    (name) => {
      const points = readScript(name).filter(({ line }) => KNOWN_DIFFERENCES[name][line]);
      const answers = projPoints(
        points.map(({ sourceCrs, targetCrs, source }) => ['between', sourceCrs, targetCrs, [source]]),
      );
      points.forEach((point, i) => {
        expect(
          meets(point, answers[i][0].slice(0, 2), KNOWN_DIFFERENCES[name][point.line]),
          `line ${point.line}`,
        ).toBe(true);
        expect(meets(point, answers[i][0].slice(0, 2)), `line ${point.line}`).toBe(false);
      });
    },
  );
});
