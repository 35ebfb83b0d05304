// Makes the library ready in Node: installs the host, reads the environment and binds an engine.
import type { Engine } from '../../../types/addon';
import { bindEngine } from '../../engine/engine';
import { configure, MAX_THREADS } from '../../engine/settings';
import { checkInteger, outOfRange } from '../../support/arguments';
import { messageOf } from '../../support/errors';
import { OnDemand } from '../../support/on-demand';
import { installHost } from '../host';
import { loadAddon } from './addon';
import { fs, path } from './builtins';
import { NODE_HOST } from './host';
import { packageRoot } from './package-root';
import { pathOf } from './paths';

function readEnvironment(): void {
  const { GEOSHIFT_THREADS: threads = '', GEOSHIFT_GRIDS: grids = '' } = process.env;
  if (threads !== '') {
    if (!/^\d+$/.test(threads)) throw outOfRange('GEOSHIFT_THREADS', 'a whole number', threads);
    configure({ threads: checkInteger('GEOSHIFT_THREADS', Number(threads), 1, MAX_THREADS) });
  }
  // A URL has a colon, which would otherwise part two folders.
  const folders = /^file:/i.test(grids) ? [grids] : grids.split(path.delimiter).filter(Boolean);
  if (folders.length > 0) configure({ gridPath: folders.map((folder) => pathOf('GEOSHIFT_GRIDS', folder)) });
}

export const wasmEngine = new OnDemand<typeof import('../wasm/engine')>();

function loadWasm(): Engine {
  const file = path.join(packageRoot(), 'prebuilds', 'geoshift.wasm');
  if (!fs.existsSync(file))
    throw new Error('the package has no WebAssembly module; in a checkout, run "npm run build:wasm"');
  const engine = wasmEngine.get().createEngineNow(fs.readFileSync(file));
  configure({ threads: 1 });
  return engine;
}

/** For when no binary loads. A server should know that it is slower, so this warns. */
function fallBack(cause: unknown): Engine {
  const problem = `geoshift could not load its native addon on ${process.platform}-${process.arch}: ${messageOf(cause).trim()}`;
  const remedy =
    'If this platform has no prebuilt binary, install a C++20 compiler, Python and make, then run "npm rebuild geoshift --build-from-source" (in a checkout, "npm run build").';
  let engine;
  try {
    engine = loadWasm();
  } catch (second) {
    const message = `${problem}\nNor could it use WebAssembly: ${messageOf(second)}\n${remedy}`;
    throw Object.assign(new Error(message, { cause }), { code: 'ERR_GEOSHIFT_LOAD' });
  }
  NODE_HOST.warn(`${problem}\nIt uses WebAssembly, which is slower and has one thread. ${remedy}`);
  return engine;
}

export function startInNode(): void {
  installHost(NODE_HOST);
  readEnvironment();
  const simd = process.env.GEOSHIFT_SIMD ?? '';
  if (simd === 'wasm') return bindEngine(loadWasm());
  // This throws its own error if the package's files are nowhere.
  packageRoot();
  let addon;
  try {
    addon = loadAddon();
  } catch (cause) {
    return bindEngine(fallBack(cause));
  }
  bindEngine(addon.createEngine(simd));
}
