// Builds prebuilds/geoshift.wasm with emscripten: that of `node scripts/install-tools.mjs`, or else the one on PATH.
import { mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { compile, CORE_FLAGS, isInstalled, run, SOURCES } from './support.mjs';
import { hasTool, toolFolder } from './tools.mjs';

if (hasTool('emscripten') && hasTool('binaryen')) {
  process.env.PATH = join(toolFolder('emscripten'), 'bin') + delimiter + process.env.PATH;
  process.env.EM_BINARYEN_ROOT = toolFolder('binaryen');
}
if (!isInstalled('em++')) {
  console.error(
    'Building the module needs emscripten. Run "node scripts/install-tools.mjs emscripten binaryen".',
  );
  process.exit(1);
}

// There are no threads, so a page needs no cross-origin isolation. Relaxed SIMD would gain 5 to 17%, but Node 20
// and Safari refuse it, and its bits differ between processors.
const FLAGS = ['-msimd128', '-fwasm-exceptions'];
const LINKING = [
  '-sSTANDALONE_WASM',
  '--no-entry',
  '-sALLOW_MEMORY_GROWTH',
  '-sMAXIMUM_MEMORY=4GB',
  '-sINITIAL_HEAP=2MB',
  '-sSTACK_SIZE=512KB',
  '-sERROR_ON_UNDEFINED_SYMBOLS=0',
];

const isForAddon = ([file, width = '=128']) =>
  /addon|thread_pool|pipeline\/batch/.test(file) || !width.endsWith('=128');
const door = readdirSync('native/wasm')
  .filter((file) => file.endsWith('.cc'))
  .map((file) => [`native/wasm/${file}`]);
// A page must fetch it, so what runs once for each plan or grid is built for size, and so are the scanners and the rarer kernels.
const withLevel = (source) => [
  ...source,
  /wasm|native\/grid|dispatch|shape|port|checks|plan|formats|world|local|geodesic/.test(source[0])
    ? '-Os'
    : '-O2',
  ...(/kernels\/(world|local|geodesic)/.test(source[0]) ? ['-DGEOSHIFT_SMALL_KERNELS'] : []),
];
const sources = [...SOURCES.filter((source) => !isForAddon(source)), ...door].map(withLevel);

console.error('Building prebuilds/geoshift.wasm');
mkdirSync('out/wasm', { recursive: true });
const objects = await compile(['em++', ...CORE_FLAGS, ...FLAGS], sources, 'out/wasm');
await run(['em++', '-Os', ...FLAGS, ...LINKING, ...objects, '-o', 'prebuilds/geoshift.wasm']);
