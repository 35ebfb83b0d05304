// Where the package's own files are: its binaries, its WebAssembly module and its registry.
import { lazy } from '../../support/values';
import { builtin, fs, path } from './builtins';

declare function require<Module>(name: string): Module;

/** The folders beside dist/. The tracers of Vercel and Next.js find what to deploy by reading these very expressions. */
function ownFolders(): string[] {
  // A bundle that is an ES module has no __dirname, and no require.
  if (typeof __dirname !== 'string') return [];
  const traced = require<typeof import('node:path')>('node:path');
  return [
    traced.join(__dirname, '../data'),
    traced.join(__dirname, '../prebuilds'),
    traced.join(__dirname, '../build/Release/geoshift.node'),
  ];
}

/** From inside an application's bundle, the package is the one that is installed near it. */
function installedPackage(): string | undefined {
  const { createRequire } = builtin('node:module');
  const script = process.argv.at(1);
  const starts = [
    ...ownFolders().slice(0, 1),
    ...(script === undefined ? [] : [path.resolve(script)]),
    path.join(process.cwd(), 'index.js'),
  ];
  for (const start of starts) {
    try {
      return path.dirname(createRequire(path.resolve(start)).resolve('geoshift/package.json'));
    } catch {
      // The next start may have it.
    }
  }
  return undefined;
}

export const packageRoot = lazy((): string => {
  const data = ownFolders().at(0);
  const root =
    data !== undefined && fs.existsSync(path.join(data, 'epsg.tsv'))
      ? path.resolve(data, '..')
      : installedPackage();
  if (root !== undefined) return root;
  const message = `geoshift cannot find its own files, so it seems to be in a bundle with no node_modules/geoshift beside it. Mark it as external and install it there, or bundle 'geoshift/web', which needs nothing beside it.`;
  throw Object.assign(new Error(message), { code: 'ERR_GEOSHIFT_LOAD' });
});

export function registryPath(name: string): string {
  return path.join(packageRoot(), 'data', name);
}
