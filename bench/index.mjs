// npm run bench -- [suite ...] [--write]
// --write puts the results into docs/performance.md. BENCH_ROWS is a pattern for the rows of `transforms` and `cli`.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { engineInfo } from 'geoshift';
import { hasData } from '../test/support/data.mjs';
import { ROOT } from '../test/support/programs.mjs';
import { hasProj } from './proj.mjs';

const SUITES = [
  'chains',
  'tolerance',
  'rasters',
  'records',
  'fits',
  'moving',
  'calls',
  'transforms',
  'operations',
  'geodesics',
  'sizes',
  'linear',
  'matrices',
  'library',
  'geojson',
  'shapes',
  'cli',
  'guesses',
  'service',
  'browser',
];
const named = process.argv.slice(2).filter((argument) => argument !== '--write');
const unknown = named.find((name) => ![...SUITES, 'accuracy', 'earlier'].includes(name));
if (unknown) throw new Error(`There is no suite ${unknown}; choose from ${SUITES.join(', ')}.`);

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${engineInfo().simd}, Node ${process.versions.node}`,
);
if (!hasProj) console.log('PROJ is skipped: install libproj-dev.');
if (!hasData) console.log('The grids are skipped: the test data is missing.');

for (const suite of named.length > 0 ? named : SUITES) {
  // A process for each, so that one suite's garbage and compiled code do not weigh on the next.
  const script = `import('./bench/${suite}.mjs').then(({ run }) => run()).then(console.log)`;
  const table = execFileSync(process.execPath, ['--no-warnings', '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  console.log(`\n## ${suite}\n\n${table}`);
  if (!process.argv.includes('--write')) continue;
  const page = join(ROOT, 'docs', 'performance.md');
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(
      new RegExp(`(<!-- ${suite} -->\n)[^]*?(<!-- end -->)`),
      (_, start, end) => `${start}\n${table}\n${end}`,
    ),
  );
}
