// Makes out/release/geoshift-VERSION.tgz, with the binaries from zig and the module from emscripten, and checks it.
//
//   npm run release [-- target ...] [--keep-wasm]     every target by default; --keep-wasm takes the module as built
import { mkdirSync, rmSync } from 'node:fs';
import { require, run } from './support.mjs';

const targets = process.argv.slice(2).filter((argument) => argument !== '--keep-wasm');
const node = process.execPath;

if (!process.argv.includes('--keep-wasm')) await run([node, 'scripts/build-wasm.mjs']);
await run([node, 'scripts/build-binaries.mjs', ...targets]);
rmSync('out/release', { recursive: true, force: true });
mkdirSync('out/release', { recursive: true });
await run(['npm', 'pack', '--silent', '--pack-destination', 'out/release']);
await run([
  node,
  'scripts/check-tarball.mjs',
  `out/release/geoshift-${require('../package.json').version}.tgz`,
  ...targets,
]);
