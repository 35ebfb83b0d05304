// Fills prebuilds/ in prebuildify's layout.
//
//   npm run build:binaries [-- target ...]   every target with zig on PATH; without it, this machine's only
//   node scripts/build-binaries.mjs --host   this machine's, unless it is up to date; npm pack runs this
import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { addonFlags, compile, CORE_FLAGS, isInstalled, require, run, SOURCES } from './support.mjs';
import { TARGETS } from './targets.mjs';

const HOST = `${process.platform}-${process.arch}${existsSync('/etc/alpine-release') ? '-musl' : ''}`;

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

async function build(name, zig) {
  const { triple, files } = TARGETS[name] ?? { files: [`${name}/node.napi.node`] };
  const folder = `out/prebuild/${name}`;
  const output = `prebuilds/${files[0]}`;
  for (const each of [folder, dirname(output)]) mkdirSync(each, { recursive: true });
  console.error(
    `Building ${output}${zig ? '' : ' with the system compiler, so it needs a C library as new as this one'}`,
  );
  if (!zig && process.platform === 'win32') {
    await run([process.execPath, require.resolve('node-gyp/bin/node-gyp.js'), 'configure', 'build']);
    return copyFileSync('build/Release/geoshift.node', output);
  }
  const compiler = zig ? ['zig', 'c++', '-target', triple] : ['c++'];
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
    {
      linux: [
        `-Wl,--version-script=${folder}/exports.map`,
        ...(zig ? [] : ['-static-libstdc++', '-static-libgcc', '-pthread']),
      ],
      darwin: ['-undefined', 'dynamic_lookup'],
    }[system] ?? [];
  await run([...compiler, '-shared', '-O2', '-s', ...objects, ...linking, '-o', `${folder}/addon.node`]);
  for (const file of files) copyFileSync(`${folder}/addon.node`, `prebuilds/${file}`);
}

function isUpToDate(name) {
  const built = statSync(`prebuilds/${TARGETS[name]?.files[0]}`, { throwIfNoEntry: false })?.mtimeMs;
  return readdirSync('native', { recursive: true }).every(
    (file) => statSync(`native/${file}`).mtimeMs < built,
  );
}

const [zig, named] = [
  isInstalled('zig', 'version'),
  process.argv.slice(2).filter((argument) => argument !== '--host'),
];
const unknown = named.find((name) => !(zig ? TARGETS[name] : name === HOST));
if (unknown)
  throw new Error(
    zig
      ? `${unknown} is not one of ${Object.keys(TARGETS).join(', ')}`
      : `Building ${unknown} needs zig on PATH`,
  );
const hostOnly = process.argv.includes('--host');
if (!zig && !hostOnly) console.error('zig is not on PATH, so only the binary for this machine is built.');
const stale = Object.keys(TARGETS).filter(
  (name) =>
    hostOnly && name !== HOST && existsSync(`prebuilds/${TARGETS[name].files[0]}`) && !isUpToDate(name),
);
if (stale.length > 0)
  throw new Error(
    `The prebuilds for ${stale.join(', ')} are older than native/. Run "npm run build:binaries", or delete them.`,
  );
const wanted = named.length > 0 ? named : zig && !hostOnly ? Object.keys(TARGETS) : [HOST];
for (const name of wanted) if (!hostOnly || !isUpToDate(name)) await build(name, zig && name in TARGETS);
