// Bundles the entries for the web into dist/web/, as ES modules that import nothing from outside that folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';

const linesOf = (name) => readFileSync(`data/${name}.tsv`, 'utf8').split('\n');

/** The registry's lines for WGS 84, Web Mercator and UTM, which need no file. */
function builtInRegistry() {
  const lines = [...linesOf('epsg'), ...linesOf('operations'), ...linesOf('names')];
  const columns = (table) =>
    lines
      .find((line) => line.startsWith(`columns\t${table}\t`))
      .split('\t')
      .slice(1);
  const systems = lines.filter(
    (line) =>
      /^(datum\t6326|geodetic\t(4326|4978|4979)|projected\t(3857|32[67]([0-5]\d|60)))\t/.test(line) &&
      !/^projected\t32[67]00/.test(line),
  );
  const areas = new Set(
    systems
      .map((line) => line.split('\t'))
      .map((fields) => `area\t${fields[columns(fields[0]).indexOf('area')]}`),
  );
  const rest = lines.filter(
    (line) =>
      /^(#|columns\t|version\t|unit\t|method\t|meridian\t|ellipsoid\t7030\t|datum-name\t[^\t]+\t6326( |$))/.test(
        line,
      ) || areas.has(line.split('\t', 2).join('\t')),
  );
  return [...new Set([...systems, ...rest, 'link\t6326\t'])].join('\n');
}

/** All that the setup imports is one file. The rest is in others, which a bundler drops if they are not used. */
function coreChunk() {
  let modules;
  return (id, context) => {
    if (!modules) {
      modules = new Set([resolve('lib/entries/web-setup.ts'), resolve('lib/entries/api/core.ts')]);
      for (const each of modules)
        for (const used of context.getModuleInfo(each)?.importedIds ?? []) modules.add(used);
    }
    if (modules.has(id) || id.startsWith('\0')) return 'core';
    if (/entries[\\/](web|api[\\/](index|proj4))/.test(id)) return null;
    if (/lib[\\/]raster/.test(id)) return 'rasters';
    return /lib[\\/]proj4/.test(id) ? 'stand-in' : /lib[\\/]formats/.test(id) ? 'formats' : 'classes';
  };
}

export async function buildForWeb({ withTypes }) {
  await build({
    input: { index: 'lib/entries/web.ts', proj4: 'lib/entries/web-proj4.ts' },
    platform: 'browser',
    preserveEntrySignatures: 'allow-extension',
    transform: { target: 'es2022', define: { BUILT_IN_REGISTRY: JSON.stringify(builtInRegistry()) } },
    output: {
      dir: 'dist/web',
      format: 'esm',
      entryFileNames: '[name].mjs',
      chunkFileNames: '[name].mjs',
      comments: { legal: true },
      minifyInternalExports: false,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: coreChunk(), debugName: 'web' }],
      },
    },
  });
  if (!withTypes) return;
  writeFileSync(
    'dist/web/index.d.mts',
    "export * from '../index.js';\nexport { default as proj4 } from '../proj4.js';\n",
  );
}
