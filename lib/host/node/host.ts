// The host for Node, Electron, Bun and Deno.
import type { Files, Host, RegistryFile } from '../host';
import { builtin, fs, os, path } from './builtins';
import { NODE_BYTES } from './bytes';
import { cpuQuota } from './cpu-quota';
import { gridFinder, gridFolders } from './grid-folders';
import { registryPath } from './package-root';
import { pathOf, readFileLater, readFileWithin } from './paths';
import { saveGridLocation } from './preferences';
import { openSpool } from './spool-file';

// More threads than this only queue for memory.
const MOST_THREADS = 8;
// Taken now and from the module, since the fake timers of test runners replace the global one and never fire it.
const { setImmediate } = builtin('node:timers');

const FILES: Files = {
  resolve: (name, location) => path.resolve(pathOf(name, location)),
  exists: (file) => fs.existsSync(file),
  stamp(file) {
    const { size, mtimeMs } = fs.statSync(file);
    return `${size} ${mtimeMs}`;
  },
  read: readFileWithin,
  readLater: readFileLater,
  openSpool,
  gridFolders,
  gridFinder,
  saveGridLocation,
};

/** The file stays open, so that a new release put in its place cannot mix with the pages that were read. */
function openRegistry(name: string): RegistryFile {
  const file = fs.openSync(registryPath(name), 'r');
  let block = Buffer.allocUnsafe(0);
  return {
    size: fs.fstatSync(file).size,
    read(position, length) {
      if (block.length < length) block = Buffer.allocUnsafe(length);
      return block.subarray(0, fs.readSync(file, block, 0, length, position));
    },
  };
}

export const NODE_HOST: Host = {
  bytes: NODE_BYTES,
  files: FILES,
  openRegistry,
  registryAdvice: () => undefined,
  defaultThreads: () => Math.min(MOST_THREADS, os.availableParallelism(), Math.ceil(cpuQuota())),
  nextTurn: () => new Promise((resolve) => setImmediate(resolve)),
  warn: (message) => process.emitWarning(message, 'GeoshiftWarning'),
};
