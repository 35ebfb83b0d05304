// Bundles lib/ into dist/, as readable code. A few files load several times faster than many, and the
// entries share theirs. `--no-types` skips the declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { build } from 'rolldown';
import { require } from './support.mjs';

const CORE = resolve('lib/core.ts');
const TEXT_FORMATS = /formats[\\/](?!wkb|text-functions|geojson[\\/](transform-geojson|globe|antimeridian))/;
const PROJ4_NAMES = 'defs, Proj, WGS84, transform, toPoint, nadgrid, defaultDatum';
let coreModules;

/** What every program needs goes into one file, and what only the text formats share into another. */
function chunkOf(path, context) {
  if (!coreModules) {
    coreModules = new Set([CORE]);
    for (const each of coreModules)
      for (const used of context.getModuleInfo(each)?.importedIds ?? []) coreModules.add(used);
  }
  if (coreModules.has(path)) return 'library';
  return TEXT_FORMATS.test(path) ? 'formats' : null;
}

/** The getters have the form in which Node finds a CommonJS module's names for `import`. */
function indexOf(core, all) {
  const line = (name) =>
    `Object.defineProperty(exports, '${name}', { enumerable: true, get() { return ${core.includes(name) ? 'core' : 'rest'}.${name}; } });`;
  return `'use strict';
const core = require('./core.js');
let everything;
const rest = new Proxy({}, { get: (_, name) => (everything ??= require('./everything.js'))[name] });
Object.defineProperty(exports, '__esModule', { value: true });
${all.map(line).join('\n')}
`;
}

// One character beyond Latin-1 would make V8 hold, and scan, the whole file in two bytes for each.
const asciiOnly = {
  name: 'ascii',
  generateBundle(_, files) {
    for (const file of Object.values(files))
      file.code = file.code.replace(
        /[^\0-\x7f]/g,
        (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
  },
};

const stale = existsSync('dist') ? readdirSync('dist').filter((file) => file.endsWith('.js')) : [];
for (const file of stale) rmSync(`dist/${file}`);
const { output } = await build({
  input: {
    core: CORE,
    everything: 'lib/index.ts',
    cli: 'lib/entries/cli.ts',
    proj4: 'lib/proj4/index.ts',
    dialects: 'lib/crs/dialects/index.ts',
    strings: 'lib/crs/dialects/proj-string.ts',
    'matrix-text': 'lib/matrix/matrix-text.ts',
    approximation: 'lib/transform/approximation/approximation.ts',
    readers: 'lib/grid/readers.ts',
    text: 'lib/formats/text/library.ts',
    pipeline: 'lib/factory/proj/pipeline.ts',
  },
  // The source asks for an entry that is loaded on demand by its name in dist/.
  external: (name) => name.endsWith('.js') || !(/^(\.|lib\/)/.test(name) || isAbsolute(name)),
  makeAbsoluteExternalsRelative: false,
  platform: 'node',
  plugins: [asciiOnly],
  preserveEntrySignatures: 'allow-extension',
  transform: { target: 'node20' },
  output: {
    dir: 'dist',
    format: 'cjs',
    strict: true,
    esModule: true,
    // Node finds the names for `import` by reading the file, and this is the form that it knows.
    footer: ({ name }) => (name === 'proj4' ? `0 && (module.exports = { ${PROJ4_NAMES} });` : ''),
    chunkFileNames: '[name].js',
    // The declarations carry the doc comments.
    comments: false,
    minifyInternalExports: false,
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{ name: chunkOf, debugName: 'shared', minShareCount: 2 }],
    },
  },
});
const exportsOf = (entry) => output.find(({ name }) => name === entry).exports;
writeFileSync('dist/index.js', indexOf(exportsOf('core'), exportsOf('everything')));
chmodSync('dist/cli.js', 0o755);

if (!process.argv.includes('--no-types')) {
  rmSync('out/types', { recursive: true, force: true });
  execFileSync(
    process.execPath,
    [
      require.resolve('typescript/bin/tsc'),
      '--noEmit',
      'false',
      '--emitDeclarationOnly',
      '--declaration',
      '--outDir',
      'out/types',
    ],
    { stdio: 'inherit' },
  );
  copyFileSync('out/types/proj4/index.d.ts', 'dist/proj4.d.ts');
  const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
  // With --check-api, a public API that differs from the snapshot in types/ is an error; with --accept-api it replaces it.
  const config = ExtractorConfig.loadFileAndPrepare('api-extractor.json');
  const [check, accept] = ['--check-api', '--accept-api'].map((flag) => process.argv.includes(flag));
  const { succeeded, errorCount } = Extractor.invoke(config, {
    localBuild: accept,
    messageCallback: (message) =>
      (message.handled ||= /^console-(preamble|compiler)/.test(message.messageId)),
  });
  if (errorCount > 0 || (check && !succeeded)) process.exit(1);
}
