// The everyday pairs beside another build of geoshift, in one process and on one thread.
//
//   BENCH_EARLIER=FOLDER npm run bench -- earlier     the folder is a checkout that has been built
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import * as current from 'geoshift';
import { jobs } from './chains.mjs';
import { bestInTurn, geometricMean, markdownTable, short } from './measure.mjs';

export function run() {
  if (!process.env.BENCH_EARLIER) throw new Error('Set BENCH_EARLIER to the folder of the other build.');
  const earlier = createRequire(import.meta.url)(resolve(process.env.BENCH_EARLIER));
  const rows = Array.from(jobs(), ({ name, from, to, grids, source }) => {
    earlier.configure({ threads: 1, gridPath: grids ?? [] });
    const out = new Float64Array(source.length);
    const transforms = [earlier, current].map(({ CRS }) => CRS.findMathTransform(from, to));
    const [before, now] = bestInTurn(
      transforms.map((each) => () => each.transformAll(source, { out })),
      2000,
    ).map((time) => time / (source.length / 2));
    return { name, before, now };
  });
  return markdownTable(
    ['ns a point', 'Earlier', 'Now', 'As fast'],
    [
      ...rows.map(({ name, before, now }) => [name, short(before), short(now), (before / now).toFixed(2)]),
      ['**Geometric mean**', '', '', geometricMean(rows.map(({ before, now }) => before / now)).toFixed(2)],
    ],
  );
}
