// Installs the package outside the checkout, both ways that users do, and uses it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { run } from './support.mjs';

const folder = mkdtempSync(join(tmpdir(), 'geoshift-install-'));
process.on('exit', () => rmSync(folder, { recursive: true }));
// A PATH with Node and nothing else: no compiler.
mkdirSync(join(folder, 'bin'));
symlinkSync(process.execPath, join(folder, 'bin', 'node'));

// PROJ's cs2cs gives 500000.0000 5538630.7029 for this point.
const PROGRAM =
  "console.log(CRS.findMathTransform(4326, 32632).transform([9, 50]).map((value) => value.toFixed(4)).join(' '));";

async function install(name, source) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  const start = performance.now();
  await run(['npm', 'install', '--no-audit', '--no-fund', source], { cwd });
  console.log(`The ${name} install took ${Math.round((performance.now() - start) / 1000)} s.`);
  writeFileSync(join(cwd, 'required.cjs'), `const { CRS } = require('geoshift'); ${PROGRAM}`);
  writeFileSync(
    join(cwd, 'imported.mjs'),
    `import { CRS } from 'geoshift'; import { createRequire } from 'node:module'; if (createRequire(import.meta.url)('geoshift').CRS === CRS) ${PROGRAM}`,
  );
  buildSync({
    entryPoints: [join(cwd, 'required.cjs')],
    bundle: true,
    platform: 'node',
    outfile: join(cwd, 'dist', 'bundled.cjs'),
    logLevel: 'error',
  });
  const commands = [
    ['node', 'required.cjs'],
    ['node', 'imported.mjs'],
    ['node', 'dist/bundled.cjs'],
    ['node_modules/.bin/geoshift', 'transform', '--from', '4326', '--to', '32632'],
  ];
  for (const [command, ...args] of commands) {
    assert.equal(
      execFileSync(command, args, {
        cwd,
        env: { PATH: join(folder, 'bin') },
        input: '9 50\n',
        encoding: 'utf8',
      }),
      '500000.0000 5538630.7029\n',
    );
  }
  writeFileSync(
    join(cwd, 'typed.mts'),
    "import { CRS, RangeSet } from 'geoshift'; export const x: number = CRS.findMathTransform(4326, 3857).transformAll([1, 2])[0] + new RangeSet('double').size;",
  );
  await run(
    [
      resolve('node_modules/.bin/tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'node16',
      '--target',
      'es2022',
      'typed.mts',
    ],
    { cwd },
  );
  const installed = join(cwd, 'node_modules', 'geoshift');
  // Only a release has the WebAssembly module, which package.json exports.
  if (existsSync(join(installed, 'prebuilds', 'geoshift.wasm')))
    await run(['npx', 'publint', 'run', '--strict', '--pack', 'false', installed]);
  await run([
    'tar',
    'czf',
    `${cwd}.tgz`,
    '--exclude=build',
    '--transform=s/^geoshift/package/',
    '-C',
    join(cwd, 'node_modules'),
    'geoshift',
  ]);
  // The module has no types, and geoshift/web is an ES module on purpose.
  const excused = ['--exclude-entrypoints', 'geoshift.wasm', '--ignore-rules', 'cjs-resolves-to-esm'];
  await run(['npx', 'attw', `${cwd}.tgz`, '--quiet', ...excused]);
  console.log(`The ${name} install works through require, import, a bundle, TypeScript and the command.`);
  return existsSync(join(installed, 'build', 'Release', 'geoshift.node'));
}

await run(['npm', 'pack', '--silent', '--pack-destination', folder]);
assert.equal(
  await install(
    'tarball',
    join(
      folder,
      readdirSync(folder).find((file) => file.endsWith('.tgz')),
    ),
  ),
  false,
);
assert.equal(await install('git', `git+file://${resolve('.')}`), true);
