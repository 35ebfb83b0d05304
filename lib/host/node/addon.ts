// Loads the native addon: one that was built here, or else the prebuilt one for this platform.
import type { Addon } from '../../../types/addon';
import { fs, path } from './builtins';
import { packageRoot } from './package-root';

function isMusl(): boolean {
  if (process.env.LIBC) return process.env.LIBC === 'musl';
  try {
    return fs.readFileSync('/proc/self/maps', 'latin1').includes('/ld-musl-');
  } catch {
    return fs.existsSync('/etc/alpine-release');
  }
}

/** The names are those of scripts/targets.mjs. */
function binaryPath(): string {
  const built = path.join(packageRoot(), 'build', 'Release', 'geoshift.node');
  if (!process.env.PREBUILDS_ONLY && fs.existsSync(built)) return built;
  const { platform, arch } = process;
  const tags = [arch === 'arm64' && 'armv8', platform === 'linux' && (isMusl() ? 'musl' : 'glibc')];
  const name = ['node', 'napi', ...tags.filter(Boolean), 'node'].join('.');
  return path.join(packageRoot(), 'prebuilds', `${platform}-${arch}`, name);
}

export function loadAddon(): Addon {
  const file = binaryPath();
  if (!fs.existsSync(file)) throw new Error('the package has no binary for it');
  // Unlike `require`, this means nothing to a bundler, and Electron lets it load from inside an asar archive too.
  const loaded = { exports: {} };
  process.dlopen(loaded, path.toNamespacedPath(file));
  return loaded.exports as Addon;
}
