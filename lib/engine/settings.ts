import { filesFor, host } from '../host/host';
import { setWarningLogger, type WarningLogger } from '../logging/warnings';
import { checkInteger, checkOptions, isRecord, wrongType } from '../support/arguments';
import { engine } from './engine';

/** What `configure` can set. What is left out stays as it is. */
export interface Configuration {
  /** The most threads that one batch uses, from 1 to 1024. Default: `GEOSHIFT_THREADS`, or the cores that the process may use, up to 8. */
  threads?: number;
  /** The folders in which grids are found by name. Default: `GEOSHIFT_GRIDS`. */
  gridPath?: string | URL | readonly (string | URL)[];
  /** Takes the library's warnings. Null goes back to `process.emitWarning`. */
  logger?: WarningLogger | null;
}

/** What the engine is running on. */
export interface EngineInfo {
  /** The instruction set in use: `avx512`, `avx2`, `sse2`, `neon`, `scalar` or `wasm`. */
  simd: string;
  /** Those that this machine could use, slowest first. */
  available: string[];
  threads: number;
}

export const MAX_THREADS = 1024;

let chosenThreads: number | undefined;

export const settings = {
  /** The host is asked only when a batch needs to know. */
  get threads(): number {
    return (chosenThreads ??= host.defaultThreads());
  },
  gridPath: [] as string[],
  /** Goes up when the folders or the logger change, which makes what was cached stale. */
  version: 0,
};

/** Sets options for this thread. If one is refused, none is set. */
export function configure(options: Configuration): void {
  checkOptions(options, ['threads', 'gridPath', 'logger']);
  const { logger, gridPath } = options;
  const given = options.threads ?? chosenThreads;
  const threads = given === undefined ? undefined : checkInteger('threads', given, 1, MAX_THREADS);
  const folders =
    gridPath === undefined
      ? settings.gridPath
      : [gridPath]
          .flat()
          .map((folder) => filesFor('gridPath', 'give each grid to addGrid').resolve('gridPath', folder));
  if (
    logger !== undefined &&
    logger !== null &&
    !(isRecord(logger) && typeof logger.warning === 'function')
  ) {
    throw wrongType(
      'logger',
      'an object with a warning method, such as a ConsoleLogger or a PinoLogger',
      logger,
    );
  }
  if (logger !== undefined) setWarningLogger(logger);
  if (logger !== undefined || gridPath !== undefined) settings.version++;
  chosenThreads = threads;
  settings.gridPath = folders;
}

/** The instruction set and the number of threads in use. */
export function engineInfo(): EngineInfo {
  return { simd: engine.simd, available: [...engine.available], threads: settings.threads };
}
