import load from 'node-gyp-build';
import type { Addon } from '../../../types/addon';
import { messageOf } from '../../support/errors';
import { packageRoot } from './package-root';

function loadAddon(): Addon {
  try {
    return load(packageRoot()) as Addon;
  } catch (cause) {
    const runtime = process.versions.electron
      ? `Electron ${process.versions.electron}`
      : `Node ${process.versions.node}`;
    const lines = [
      `geoshift could not load its native addon on ${process.platform}-${process.arch} (${runtime}): ${messageOf(cause).trim()}`,
      'If this platform has no prebuilt binary, install a C++20 compiler, Python and make, then run "npm rebuild geoshift" (in a checkout, "npm run build").',
      'In a bundle, mark geoshift as external. In an asar archive, unpack its .node files.',
    ];
    throw Object.assign(new Error(lines.join('\n'), { cause }), { code: 'ERR_GEOSHIFT_LOAD' });
  }
}

export const engine = loadAddon().createEngine(process.env.GEOSHIFT_SIMD ?? '');
