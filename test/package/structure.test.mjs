import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import * as geoshift from 'geoshift';
import load from 'node-gyp-build';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { runNode, thrownBy } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';

const LAYERS =
  `entries cli host/node host/web host/wasm proj4 raster survey formats geodesic crs factory projection datum warp
  transform matrix grid engine parameter wkt logging measure text collections host support`.split(/\s+/);
const files = readdirSync(join(ROOT, 'lib'), { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

/** What the compiler finds a file to name: in imports and exports, in types, and in calls of import and require. */
function pathsIn(text) {
  const paths = [];
  const visit = (node) => {
    const isCall = ts.isCallExpression(node) && /^(import|require)$/.test(node.expression.getText());
    const path =
      node.moduleSpecifier ??
      (ts.isImportTypeNode(node) ? node.argument.literal : isCall && node.arguments[0]);
    if (path) paths.push(path.text);
    // The compiler checks the path in the type, and the build follows the one in the call.
    if (isCall && node.typeArguments) expect(node.typeArguments[0].argument.literal.text).toBe(path.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest, true));
  return paths;
}

const imports = new Map(
  files.map((file) => [
    file,
    pathsIn(readFileSync(join(ROOT, 'lib', file), 'utf8'))
      .filter((path) => path.startsWith('.'))
      .map((path) => `${posix.join(file, '..', path)}.ts`)
      .filter((path) => !path.startsWith('..')),
  ]),
);

test('every kind of import is seen, and leads to a source file', () => {
  expect(pathsIn("export * from 'a'; import 'b'; type C = import('c').C; import('d'); require('e')")).toEqual(
    [...'abcde'],
  );
  expect([...imports.values()].flat().filter((file) => !imports.has(file))).toEqual([]);
});

test('imports point one way through the layers', () => {
  const depth = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));
  expect(files.filter((file) => depth(file) < 0)).toEqual([]);
  expect(
    [...imports].flatMap(([file, used]) =>
      used.filter((other) => depth(other) < depth(file)).map((other) => `${file} imports ${other}`),
    ),
  ).toEqual([]);
});

test('there is no cycle of imports, even of types or of what is loaded on demand', () => {
  const cycles = [];
  const done = new Set();
  const walk = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) for (const other of imports.get(file)) walk(other, [...path, file]);
    done.add(file);
  };
  for (const file of files) walk(file, []);
  expect(cycles).toEqual([]);
});

test('every export keeps its own name', () => {
  expect(
    Object.entries(geoshift).filter(([name, value]) => typeof value === 'function' && value.name !== name),
  ).toEqual([]);
  expect(geoshift.CRS.from(32632).projection.constructor.name).toBe('MapProjection');
});

test('a stack trace names our functions and private members as the source does', () => {
  const { prototype } = geoshift.CRS;
  const { message, stack } = thrownBy(() => prototype.getDimension.call({}));
  expect(message).toMatch(/#definition/);
  expect(stack).toMatch(/getDimension/);
});

test('a program that uses only codes loads only the core, and `import` still finds every name', () => {
  const script = `require('geoshift').CRS.findMathTransform(27700, 3857).transform([4e5, 3e5]);
    const loaded = Object.keys(require.cache).filter((path) => /dist.[\\w-]+\\.js$/.test(path)).map((path) => require('path').basename(path));
    import('geoshift').then((all) => console.log(JSON.stringify([loaded.sort(), Object.keys(all).filter((name) => all[name])])))`;
  const [loaded, names] = JSON.parse(runNode(['-e', script]).stdout);
  expect(loaded).toEqual(['index.js', 'library.js']);
  expect(names).toEqual(expect.arrayContaining(['CRS', 'RangeSet', 'transformTableText', 'WarpTransform2D']));
});

test('the command and the library share one copy of the code', () => {
  const holders = readdirSync(join(ROOT, 'dist')).filter(
    (file) => file.endsWith('.js') && readFileSync(join(ROOT, 'dist', file), 'utf8').includes('class CRS '),
  );
  expect(holders).toEqual(['library.js']);
});

test.skipIf(process.platform !== 'linux')(
  'the addon takes only Node-API from its host, and makes no external buffer',
  () => {
    const symbols = spawnSync('nm', ['-D', '--undefined-only', load.path(ROOT)], { encoding: 'utf8' })
      .stdout.trim()
      .split('\n')
      .filter((line) => / U /.test(line))
      .map((line) => line.split(' ').at(-1));
    // The C and C++ libraries' symbols have versions.
    expect(
      symbols.filter(
        (name) => !/^napi_|@(GLIBC|GLIBCXX|CXXABI|GCC)_/.test(name) || /external_(array)?buffer/.test(name),
      ),
    ).toEqual([]);
    expect(symbols).toContain('napi_create_function');
  },
);

test('the registry is under 5 MB, and in the order that its lookups rely on', () => {
  const texts = ['epsg', 'operations', 'names'].map((name) =>
    readFileSync(join(ROOT, 'data', `${name}.tsv`), 'latin1'),
  );
  expect(texts.join('').length).toBeLessThan(5e6);
  for (const lines of texts.map((text) => text.trimEnd().split('\n')))
    expect(lines.findIndex((line, i) => i > 0 && line <= lines[i - 1])).toBe(-1);
});

test('`import` finds every member of the stand-in for proj4js by name', () => {
  const script = `import('geoshift/proj4').then((all) => console.log(JSON.stringify([Object.keys(all.default), Object.keys(all)])))`;
  const [members, names] = JSON.parse(runNode(['-e', script]).stdout);
  expect(names).toEqual(expect.arrayContaining([...members, 'defs']));
});
