// Makes the library ready in Node: installs the host, reads the environment and binds an engine.
import type { Engine } from '../../../types/addon';
import { bindEngine } from '../../engine/engine';
import { configure, MAX_THREADS } from '../../engine/settings';
import { checkInteger, outOfRange } from '../../support/arguments';
import { messageOf } from '../../support/errors';
import { installHost } from '../host';
import { loadAddon } from './addon';
import { path } from './builtins';
import { NODE_HOST } from './host';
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

function loadEngine(): Engine {
  let addon;
  try {
    addon = loadAddon();
  } catch (cause) {
    const lines = [
      `geoshift could not load its native addon on ${process.platform}-${process.arch}: ${messageOf(cause).trim()}`,
      'If this platform has no prebuilt binary, install a C++20 compiler, Python and make, then run "npm rebuild geoshift" (in a checkout, "npm run build").',
    ];
    throw Object.assign(new Error(lines.join('\n'), { cause }), { code: 'ERR_GEOSHIFT_LOAD' });
  }
  return addon.createEngine(process.env.GEOSHIFT_SIMD ?? '');
}

export function startInNode(): void {
  installHost(NODE_HOST);
  readEnvironment();
  bindEngine(loadEngine());
}
