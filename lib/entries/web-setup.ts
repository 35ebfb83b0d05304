// What every entry for the web starts with. Nothing can be loaded later without waiting, so all that a call may
// need is imported here.
import * as dms from 'geographiclib-dms';
import { dialects, projStrings } from '../crs/reading';
import * as allDialects from '../crs/dialects/index';
import { wktReader } from '../crs/dialects/late-wkt';
import * as strings from '../crs/dialects/proj-string';
import { starter } from '../engine/init';
import { gridReaders } from '../grid/grids';
import * as readers from '../grid/readers';
import { prepareWeb } from '../host/web/start';
import { matrixText } from '../matrix/general-matrix';
import * as matrices from '../matrix/matrix-text';
import { angleReader } from '../measure/angle';
import { codePageDecoders } from '../text/code-pages';
import { approximations } from '../transform/abstract-math-transform';
import * as approximation from '../transform/approximation/approximation';
import * as shortcut from '../transform/approximation/shortcut';
import { shortcuts } from '../transform/calls/tolerance';

dialects.provide(() => allDialects);
wktReader.provide(() => allDialects);
projStrings.provide(() => strings);
gridReaders.provide(() => readers);
matrixText.provide(() => matrices);
angleReader.provide(() => dms);
// A browser's own decoders are whole.
codePageDecoders.provide(() => ({ decoderFor: () => undefined }));
shortcuts.provide(() => shortcut);
approximations.provide(() => approximation);

// The paths are from dist/web/. Bundlers copy a file when they see this very form.
const start = prepareWeb({
  wasm: () => new URL('../../prebuilds/geoshift.wasm', import.meta.url),
  registry: () => ({
    'epsg.tsv': new URL('../../data/epsg.tsv', import.meta.url),
    'operations.tsv': new URL('../../data/operations.tsv', import.meta.url),
    'names.tsv': new URL('../../data/names.tsv', import.meta.url),
  }),
});
starter.provide(() => start);
