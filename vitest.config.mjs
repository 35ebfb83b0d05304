import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { hasData } from './test/support/data.mjs';

// Tests use the built package, as users do.
const built = fileURLToPath(new URL('dist/index.js', import.meta.url));
const hasWasm = existsSync(new URL('prebuilds/geoshift.wasm', import.meta.url));
const available = [
  ...new Set([...createRequire(import.meta.url)(built).engineInfo().available, ...(hasWasm ? ['wasm'] : [])]),
];
const skipped = ['sse2', 'avx2', 'avx512', 'neon', 'wasm'].filter((name) => !available.includes(name));
console.log(`Numeric tests run on ${available.join(', ')}; this machine lacks ${skipped.join(', ')}.`);

if (!hasData)
  console.log(
    'The public test data is missing, so the tests that need it are skipped; CONTRIBUTING.md says where it comes from.',
  );

const NUMERIC = [
  'conformance',
  'datum',
  'engine',
  'grid',
  'matrix',
  'projection',
  'raster',
  'survey',
  'transform',
  'warp',
].map((folder) => `test/${folder}/*.test.mjs`);
// WebAssembly has a door of its own for text and WKB too.
const FORMATS = 'test/formats/*.test.mjs';
const project = (name, include, more) => ({ extends: true, test: { name, include, ...more } });

export default defineConfig({
  resolve: {
    alias: {
      'geoshift/web': built.replace(/index\.js$/, 'web/index.mjs'),
      'geoshift/proj4': built.replace(/index\.js$/, 'proj4.js'),
      geoshift: built,
    },
  },
  test: {
    testTimeout: 300000,
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    setupFiles: ['test/support/setup.mjs'],
    server: { deps: { external: [/dist[\\/](web[\\/])?[\w-]+\.m?js/] } },
    projects: [
      ...available.map((simd) =>
        project(simd, simd === 'wasm' ? [...NUMERIC, FORMATS] : NUMERIC, { env: { GEOSHIFT_SIMD: simd } }),
      ),
      project('library', ['test/**/*.test.mjs'], { exclude: NUMERIC }),
    ],
  },
});
