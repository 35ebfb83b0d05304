// Runs the tests, and prints the share of lines and branches that they ran in each folder of lib/.
// The tests use the built package, often from other processes, so V8 records them all and source maps lead back.
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { require, run } from './support.mjs';

const node = process.execPath;
const VITEST = 'node_modules/vitest/vitest.mjs';
const OPTIONS = [
  '--reporter=json-summary',
  '--reports-dir=out/coverage',
  '--temp-directory=out/coverage/raw',
  '--include=dist/*.js',
];

await run([node, 'scripts/build-js.mjs', '--no-types', '--source-maps']);
await run(
  [node, require.resolve('c8/bin/c8.js'), ...OPTIONS, node, VITEST, 'run', ...process.argv.slice(2)],
  {
    env: { ...process.env, GEOSHIFT_COVERAGE: '1' },
  },
);

const folders = {};
for (const [file, counts] of Object.entries(
  JSON.parse(readFileSync('out/coverage/coverage-summary.json', 'utf8')),
)) {
  const [top, folder] = relative('.', file).split(/[\\/]/);
  if (top !== 'lib') continue;
  const sums = (folders[folder] ??= { lines: { total: 0, covered: 0 }, branches: { total: 0, covered: 0 } });
  for (const kind of ['lines', 'branches'])
    for (const part of ['total', 'covered']) sums[kind][part] += counts[kind][part];
}
const percent = ({ total, covered }) => Number(((100 * covered) / total).toFixed(1));
console.table(
  Object.fromEntries(
    Object.entries(folders)
      .sort()
      .map(([folder, { lines, branches }]) => [
        folder,
        { lines: lines.total, 'lines run, %': percent(lines), 'branches run, %': percent(branches) },
      ]),
  ),
);
