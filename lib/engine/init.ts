import { checkOptions } from '../support/arguments';
import { OnDemand } from '../support/on-demand';

/** A URL, a `Response` or a promise of one, or the bytes themselves. */
export type InitSource = string | URL | ArrayBufferLike | Uint8Array | object;

/** Where `init` finds what it needs. By default, that is the package's own files. */
export interface InitOptions {
  /** The engine, 'geoshift/geoshift.wasm'. It may also be a `WebAssembly.Module`. */
  wasm?: InitSource;
  /** A file from `geoshift registry`. With `false` only WGS 84, Web Mercator, UTM and your own definitions work. */
  registry?: InitSource | false;
}

export const starter = new OnDemand<(options: InitOptions) => Promise<void>>();

/** Makes 'geoshift/web' ready. Later calls wait for the first. In Node there is no need for it, and it does nothing. */
export async function init(options: InitOptions = {}): Promise<void> {
  checkOptions(options, ['wasm', 'registry']);
  await starter.get()(options);
}
