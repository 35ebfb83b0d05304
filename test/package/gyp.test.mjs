// binding.gyp as node-gyp's own gyp merges it with Node's settings, on each system.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacks } from '../support/data.mjs';
import { ROOT } from '../support/programs.mjs';

const NODE_GYP = join(ROOT, 'node_modules', 'node-gyp');
const HEADERS = join(process.execPath, '..', '..', 'include', 'node');

/** The settings of each target. The arguments are those of node-gyp's configure step. */
function targetsOn(system) {
  const variables = {
    OS: system,
    clang: Number(system === 'mac'),
    library: 'shared_library',
    visibility: 'default',
    standalone_static_library: 1,
    node_engine: 'v8',
    node_root_dir: HEADERS,
    node_gyp_dir: NODE_GYP,
    node_lib_file: 'node.lib',
    module_root_dir: ROOT,
  };
  const includes = [join(HEADERS, 'config.gypi'), join(NODE_GYP, 'addon.gypi'), join(HEADERS, 'common.gypi')];
  const printed = execFileSync(
    'python3',
    [
      '-B',
      join(NODE_GYP, 'gyp', 'gyp_main.py'),
      'binding.gyp',
      '--format=test/package/print_flags.py',
      '--depth=.',
      '--no-parallel',
      ...includes.map((path) => `-I${path}`),
      ...Object.entries(variables).map(([name, value]) => `-D${name}=${value}`),
    ],
    { cwd: ROOT, encoding: 'utf8' },
  );
  const targets = JSON.parse(printed);
  expect(Object.keys(targets)).toEqual(expect.arrayContaining(['geoshift', 'vectors_128']));
  return Object.values(targets);
}

describe.skipIf(lacks("Node's headers", existsSync(join(HEADERS, 'common.gypi'))))(
  'every target has C++20 and exceptions',
  () => {
    test('on macOS', () => {
      for (const { xcode } of targetsOn('mac')) {
        expect(xcode).toMatchObject({
          CLANG_CXX_LANGUAGE_STANDARD: 'c++20',
          GCC_ENABLE_CPP_EXCEPTIONS: 'YES',
          MACOSX_DEPLOYMENT_TARGET: '11.0',
        });
        expect(xcode.OTHER_CFLAGS).toContain('-ffp-contract=off');
      }
    });

    test('on Windows', () => {
      for (const { msvc, defines } of targetsOn('win')) {
        expect(Number(msvc.ExceptionHandling)).toBe(1);
        expect(msvc.AdditionalOptions.filter((flag) => /^[-/]std:/.test(flag)).at(-1)).toBe('/std:c++20');
        expect(defines).not.toContain('_HAS_EXCEPTIONS=0');
      }
    });

    test('on Linux', () => {
      for (const { cflags } of targetsOn('linux')) {
        expect(cflags.filter((flag) => flag.startsWith('-std=')).at(-1)).toBe('-std=c++20');
        expect(cflags.filter((flag) => /^-O/.test(flag)).at(-1)).toBe('-O2');
        expect(cflags).toContain('-ffp-contract=off');
        expect(cflags).not.toContain('-fno-exceptions');
      }
    });
  },
);
