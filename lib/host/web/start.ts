// The host for pages, workers and Electron's renderers. It has no files.
import { bindEngine, checkBound } from '../../engine/engine';
import type { InitOptions } from '../../engine/init';
import { messageOf } from '../../support/errors';
import { type Host, installHost } from '../host';
import { createEngine } from '../wasm/engine';
import { WEB_BYTES } from './bytes';
import { bytesFrom } from './fetching';
import { loadRegistry, type Registry } from './registry';

/** Where the package's own files are. These are functions, since a bundle may have no address to start from. */
export interface OwnFiles {
  wasm: () => URL;
  registry: () => Record<string, URL>;
}

let registry: Registry | undefined;
let starting: Promise<void> | undefined;

/** A message takes a turn with no delay. A timer would wait 4 ms, and a second in a hidden tab. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(undefined);
  });
}

const WEB_HOST: Host = {
  bytes: WEB_BYTES,
  files: undefined,
  openRegistry(name) {
    checkBound();
    const bytes = (registry as Registry).bytesOf(name);
    return { size: bytes.length, read: (position, length) => bytes.subarray(position, position + length) };
  },
  registryAdvice: () => registry?.advice,
  defaultThreads: () => 1,
  nextTurn,
  warn: (message) => console.warn(`geoshift: ${message}`),
};

async function compiled(given: unknown): Promise<WebAssembly.Module> {
  const source: unknown = await given;
  if (source instanceof WebAssembly.Module) return source;
  const bytes = await bytesFrom('wasm', source);
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    const advice =
      "Check that the file is geoshift.wasm, that the runtime has WebAssembly with SIMD and exceptions, and that any content security policy allows 'wasm-unsafe-eval'.";
    throw Object.assign(
      new Error(`geoshift could not compile its module: ${messageOf(cause)}. ${advice}`, { cause }),
      { code: 'ERR_GEOSHIFT_LOAD' },
    );
  }
}

async function start(options: InitOptions, own: OwnFiles): Promise<void> {
  const [engine, loaded] = await Promise.all([
    compiled(options.wasm ?? own.wasm()).then(createEngine),
    loadRegistry(options.registry, own.registry),
  ]);
  registry = loaded;
  bindEngine(engine);
}

/** Installs the host, and gives what `init` runs. A start that failed may be tried again. */
export function prepareWeb(own: OwnFiles): (options: InitOptions) => Promise<void> {
  installHost(WEB_HOST);
  return (options) =>
    (starting ??= start(options, own).catch((error: unknown) => {
      starting = undefined;
      throw error;
    }));
}
