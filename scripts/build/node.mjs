// Bundles the entries for Node into dist/, as readable CommonJS. A few files load several times faster than many.
import { appendFileSync, chmodSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { build, rolldown } from 'rolldown';

const MAIN = resolve('lib/entries/node.ts');
const ENTRIES = {
  index: MAIN,
  classes: 'lib/entries/api/classes.ts',
  cli: 'lib/entries/cli.ts',
  proj4: 'lib/entries/proj4.ts',
};

const isPackage = (name) => !(name.startsWith('.') || name.startsWith('lib/') || isAbsolute(name));

/** Makes a file of each source that an entry loads with `require`, and points the call at that file. */
const requiredFiles = {
  name: 'required files',
  async resolveId(source, importer, { kind }) {
    if (kind !== 'require-call' || isPackage(source)) return null;
    const { id } = await this.resolve(source, importer);
    const name = /^(index|engine)\.ts$/.test(basename(id)) ? basename(dirname(id)) : basename(id, '.ts');
    this.emitFile({ type: 'chunk', id, fileName: `${name}.js` });
    return { id: `./${name}.js`, external: true };
  },
};

// One character beyond Latin-1 would make V8 hold, and scan, the whole file in two bytes for each.
const asciiOnly = {
  name: 'ascii only',
  generateBundle(_, files) {
    const escaped = (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files)) file.code &&= file.code.replace(/[^\0-\x7f]/g, escaped);
  },
};

/** Names the chunk of a module: all that the main entry imports goes into one, which the others share. */
function libraryChunk() {
  let modules;
  return (id, context) => {
    if (!modules) {
      modules = new Set([MAIN]);
      for (const each of modules)
        for (const used of context.getModuleInfo(each)?.importedIds ?? []) modules.add(used);
    }
    return modules.has(id) && id !== MAIN ? 'library' : null;
  };
}

async function exportsOf(input) {
  const bundle = await rolldown({ input, external: isPackage, logLevel: 'silent' });
  const { output } = await bundle.generate({ format: 'esm' });
  return output[0].exports.filter((name) => name !== 'default');
}

/** Node finds a CommonJS module's names for `import` by reading the file, and this is a form that it knows. */
const namesForImport = (names) => `\n0 && (module.exports = { ${names.join(', ')} });\n`;

const gettersOf = (names, file) => `
for (const name of ${JSON.stringify(names)})
  Object.defineProperty(exports, name, { enumerable: true, get: () => require('./${file}')[name] });
`;

export async function buildForNode({ sourcemap }) {
  const { output } = await build({
    input: ENTRIES,
    external: isPackage,
    makeAbsoluteExternalsRelative: false,
    platform: 'node',
    plugins: [requiredFiles, asciiOnly],
    preserveEntrySignatures: 'allow-extension',
    transform: { target: 'node20' },
    output: {
      dir: 'dist',
      format: 'cjs',
      strict: true,
      esModule: true,
      sourcemap,
      chunkFileNames: '[name].js',
      // The declarations carry the doc comments.
      comments: false,
      minifyInternalExports: false,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: libraryChunk(), debugName: 'library' }],
      },
    },
  });
  const [main, classes] = ['index.js', 'classes.js'].map(
    (file) => output.find(({ fileName }) => fileName === file).exports,
  );
  appendFileSync('dist/index.js', gettersOf(classes, 'classes.js') + namesForImport([...main, ...classes]));
  appendFileSync('dist/proj4.js', namesForImport(await exportsOf('lib/entries/api/proj4.ts')));
  chmodSync('dist/cli.js', 0o755);
}
