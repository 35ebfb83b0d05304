// Installs the release's tarball outside the checkout, and runs each recipe of docs/bundling.md on it.
//
//   npm run release -- linux-x64 && npm run test:bundles
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { serve } from '../examples/web/serve.mjs';
import { launch } from '../test/support/browser.mjs';
import { require, run } from './support.mjs';

const TOOLS = [
  'vite@8',
  'esbuild@0.28',
  'webpack@5',
  'webpack-cli@6',
  '@vercel/nft@1',
  'next@16',
  'react@19',
  'react-dom@19',
];
// Lambert-93 has its false origin there, and only the registry knows that.
const WORK = "CRS.findMathTransform(4326, 2154).transform([3, 46.5]).map(Math.round).join(' ')";
const EXPECTED = '700000 6600000';

const top = mkdtempSync(join(tmpdir(), 'geoshift-bundles-'));
process.on('exit', () => rmSync(top, { recursive: true }));
const app = join(top, 'app');
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }
}

const tool = (name, ...args) =>
  run([join(app, 'node_modules', '.bin', name), ...args], { cwd: app, env, stdio: ['ignore', 'ignore', 2] });

/** Copies these paths of the app to a place with nothing else near it. */
function deploy(name, paths) {
  for (const path of paths) cpSync(join(app, path), join(top, name, path), { recursive: true });
  return join(top, name);
}

function check(name, actual, expected = EXPECTED) {
  assert.equal(actual.trim(), expected, name);
  console.log(`${name} works.`);
}

const printedBy = (file, cwd = app) => execFileSync(process.execPath, [file], { cwd, encoding: 'utf8' });

async function shownBy(folder) {
  const { server, address } = await serve(join(app, folder), /./);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    page.on('pageerror', console.error);
    await page.goto(`${address}/index.html`);
    return await page.getByText(/\d/).textContent();
  } finally {
    await browser.close();
    server.close();
  }
}

async function answerOfNext(cwd) {
  const { server: probe, address } = await serve(cwd, /^$/);
  await new Promise((resolve) => probe.close(resolve));
  const server = spawn(process.execPath, ['server.js'], {
    cwd,
    env: { ...env, HOSTNAME: '127.0.0.1', PORT: new URL(address).port },
    stdio: ['ignore', 'ignore', 2],
  });
  try {
    for (let tries = 0; tries < 100; tries++) {
      const response = await fetch(`${address}/point`).catch(() => pause(200));
      if (response) return await response.text();
    }
    throw new Error('the Next.js server did not start');
  } finally {
    server.kill();
  }
}

write({
  'package.json': '{ "private": true }',
  'server.cjs': `const { CRS, engineInfo } = require('geoshift'); console.log(${WORK}, engineInfo().simd === 'wasm' ? 'slowly' : '');`,
  'server.mjs': `import { CRS } from 'geoshift'; console.log(${WORK});`,
  'page.mjs': `import { CRS, init } from 'geoshift'; init().then(() => (document.body.textContent = ${WORK}));`,
  'index.html': '<!doctype html><body><script type="module" src="page.mjs"></script>',
  'webpack-page/index.html': '<!doctype html><body><script src="main.js"></script>',
  'alone.mjs': `import { CRS, init } from 'geoshift/web'; import wasm from 'geoshift/geoshift.wasm'; import registry from './registry.tsv';
    init({ wasm, registry }).then(() => console.log(${WORK}));`,
  'next.config.js': "module.exports = { output: 'standalone', serverExternalPackages: ['geoshift'] };",
  'app/point/route.js': `import { CRS, engineInfo } from 'geoshift'; export const dynamic = 'force-dynamic';
    export const GET = () => new Response(${WORK} + (engineInfo().simd === 'wasm' ? ' slowly' : ''));`,
});
const tarball = resolve(`out/release/geoshift-${require('../package.json').version}.tgz`);
await run(['npm', 'install', '--no-audit', '--no-fund', '--silent', tarball, ...TOOLS], { cwd: app });

await tool('vite', 'build', '--outDir', 'vite');
check('Vite for a browser', await shownBy('vite'));
await tool('webpack', '--mode=production', '--entry=./page.mjs', '--output-path=webpack-page');
check('webpack for a browser', await shownBy('webpack-page'));
await tool('webpack', '--mode=production', '--target=node', '--entry=./server.cjs', '--output-path=webpack');
check('webpack for Node', printedBy('webpack/main.js'));

const esbuild = (...args) =>
  tool('esbuild', '--bundle', '--platform=node', '--target=node20', '--log-level=error', ...args);
await esbuild('server.cjs', '--outfile=out/server.cjs');
check('esbuild to CommonJS', printedBy('out/server.cjs'));
await esbuild('server.mjs', '--format=esm', '--outfile=out/server.mjs');
check('esbuild to an ES module', printedBy('out/server.mjs'));
await tool('geoshift', 'registry', '2154', '-o', 'registry.tsv');
await esbuild('alone.mjs', '--loader:.wasm=binary', '--loader:.tsv=binary', '--outfile=alone.cjs');
check('A bundle with nothing beside it', printedBy('alone.cjs', deploy('alone', ['alone.cjs'])));

const { fileList } = await createRequire(join(app, 'server.cjs'))('@vercel/nft').nodeFileTrace(
  [join(app, 'server.cjs')],
  { base: app },
);
check('@vercel/nft', printedBy('server.cjs', deploy('traced', fileList)));

await tool('next', 'build');
check(
  'Next.js standalone',
  await answerOfNext(join(deploy('next', ['.next/standalone']), '.next/standalone')),
);
