// What every entry for Node starts with. V8 takes a millisecond to read each 30 KB of code, so the modules that
// most programs never need are loaded on first use. The build makes a file of each that is required here.
import { dialects, projStrings } from '../crs/reading';
import { wktReader } from '../crs/dialects/late-wkt';
import { starter } from '../engine/init';
import { gridReaders } from '../grid/grids';
import { startInNode, wasmEngine } from '../host/node/start';
import { matrixText } from '../matrix/general-matrix';
import { angleReader } from '../measure/angle';
import { lazy } from '../support/values';
import { codePageDecoders } from '../text/code-pages';
import { approximations } from '../transform/abstract-math-transform';
import { shortcuts } from '../transform/calls/tolerance';

declare function require<Module>(path: string): Module;

dialects.provide(() => require<typeof import('../crs/dialects/index')>('../crs/dialects/index'));
wktReader.provide(() => dialects.get());
projStrings.provide(() =>
  require<typeof import('../crs/dialects/proj-string')>('../crs/dialects/proj-string'),
);
gridReaders.provide(() => require<typeof import('../grid/readers')>('../grid/readers'));
matrixText.provide(() => require<typeof import('../matrix/matrix-text')>('../matrix/matrix-text'));
angleReader.provide(() => require<typeof import('geographiclib-dms')>('geographiclib-dms'));
approximations.provide(() =>
  require<
    typeof import('../transform/approximation/approximation')
  >('../transform/approximation/approximation'),
);
codePageDecoders.provide(() => require<typeof import('../host/node/code-pages')>('../host/node/code-pages'));
shortcuts.provide(() =>
  require<typeof import('../transform/approximation/shortcut')>('../transform/approximation/shortcut'),
);
wasmEngine.provide(() => require<typeof import('../host/wasm/engine')>('../host/wasm/engine'));
starter.provide(() => () => Promise.resolve());

/** Each entry calls this. It cannot run while this file loads, since the WebAssembly engine's file needs all of it. */
export const start = lazy(startInNode);
