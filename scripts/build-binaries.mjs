// Fills prebuilds/ in prebuildify's layout.
//
//   npm run build:binaries [-- target ...]   with zig; every target by default
//   node scripts/build-binaries.mjs --host   npm pack runs this, to be sure of a binary for this machine
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { addonFlags, compile, CORE_FLAGS, isInstalled, require, run, SOURCES } from './support.mjs';
import { MAC_LINKING, TARGETS } from './targets.mjs';
import { hasTool, toolFolder } from './tools.mjs';

const HOST = `${process.platform}-${process.arch}${existsSync('/etc/alpine-release') ? '-musl' : ''}`;
const ZIG = hasTool('zig') ? join(toolFolder('zig'), 'bin', 'zig') : 'zig';

/** Finds Node-API in whatever program loads the addon. An import table would tie it to the name node.exe. */
function windowsImports(folder, processor) {
  const jump = (address) =>
    processor === 'arm64'
      ? `adrp x16, ${address}\\nldr x16, [x16, :lo12:${address}]\\nbr x16`
      : `jmp *${address}(%rip)`;
  const { js_native_api_symbols: core, node_api_symbols: node } = require('node-api-headers').symbols.v8;
  const names = [...core, ...node];
  const lines = [
    '#include <windows.h>',
    ...names.map(
      (name) =>
        `extern "C" { __attribute__((used)) FARPROC address_${name}; } asm(".text\\n.p2align 2\\n.globl ${name}\\n${name}: ${jump(`address_${name}`)}");`,
    ),
    `__attribute__((constructor)) static void findAll() { ${names.map((name) => `address_${name} = GetProcAddress(GetModuleHandleW(nullptr), "${name}");`).join('\n')} }`,
  ];
  writeFileSync(`${folder}/imports.cc`, lines.join('\n'));
  return `${folder}/imports.cc`;
}

async function build(name) {
  const { triple, files } = TARGETS[name];
  const folder = `out/prebuild/${name}`;
  for (const each of [folder, dirname(`prebuilds/${files[0]}`)]) mkdirSync(each, { recursive: true });
  console.error(`Building prebuilds/${files[0]}`);
  const compiler = [ZIG, 'c++', '-target', triple];
  const [system, processor] = name.split('-');
  const sources = system === 'win32' ? [...SOURCES, [windowsImports(folder, processor)]] : SOURCES;
  const objects = await compile(
    [
      ...compiler,
      ...CORE_FLAGS,
      ...addonFlags(),
      '-O2',
      '-g0',
      '-fPIC',
      '-fvisibility=hidden',
      ...(system === 'win32' ? ['-DNAPI_EXTERN='] : []),
    ],
    sources,
    folder,
  );
  // The C++ library is linked in, and hidden, so that it cannot be confused with the host's.
  writeFileSync(
    `${folder}/exports.map`,
    '{ global: napi_register_module_v1; node_api_module_get_api_version_v1; local: *; };',
  );
  const linking =
    { linux: [`-Wl,--version-script=${folder}/exports.map`], darwin: MAC_LINKING }[system] ?? [];
  await run([...compiler, '-shared', '-O2', '-s', ...objects, ...linking, '-o', `${folder}/addon.node`]);
  for (const file of files) copyFileSync(`${folder}/addon.node`, `prebuilds/${file}`);
}

function isUpToDate(path) {
  const built = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  return readdirSync('native', { recursive: true }).every(
    (file) => statSync(`native/${file}`).mtimeMs < built,
  );
}

/** A tarball that is not a release takes the binary of `npm run build`, and so compiles nothing again. */
async function prepareForPack() {
  const own = `prebuilds/${TARGETS[HOST]?.files[0]}`;
  const others = [
    ...Object.values(TARGETS).map(({ files }) => `prebuilds/${files[0]}`),
    'prebuilds/geoshift.wasm',
  ];
  const stale = others.filter((path) => path !== own && existsSync(path) && !isUpToDate(path));
  if (stale.length > 0)
    throw new Error(`${stale.join(', ')} must be built again or deleted, since native/ has changed.`);
  if (!TARGETS[HOST] || isUpToDate(own)) return;
  await run(
    [
      process.execPath,
      require.resolve('node-gyp/bin/node-gyp.js'),
      ...(existsSync('build') ? [] : ['configure']),
      'build',
      '--jobs',
      'max',
      '--silent',
    ],
    { stdio: ['ignore', 2, 2] },
  );
  console.error(
    `${own} is this machine's own build, which needs libraries as new as its own. "npm run release" makes portable ones.`,
  );
  mkdirSync(dirname(own), { recursive: true });
  for (const file of TARGETS[HOST].files) rmSync(`prebuilds/${file}`, { force: true });
  copyFileSync('build/Release/geoshift.node', own);
}

if (process.argv.includes('--host')) {
  await prepareForPack();
} else {
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !TARGETS[name]);
  if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(TARGETS).join(', ')}`);
  if (!isInstalled(ZIG, 'version'))
    throw new Error('Building the binaries needs zig. Run "node scripts/install-tools.mjs zig".');
  for (const name of named.length > 0 ? named : Object.keys(TARGETS)) await build(name);
}
