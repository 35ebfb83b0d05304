// Which of a release's binaries each platform takes, and the check of the tarball.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { problemsOf } from '../../scripts/binary-checks.mjs';
import { MAC_LINKING, TARGETS } from '../../scripts/targets.mjs';
import { toolFolder } from '../../scripts/tools.mjs';
import { lacks } from '../support/browser.mjs';
import { folderWith, runNode } from '../support/helpers.mjs';

function release() {
  const folder = folderWith({});
  for (const file of ['geoshift.wasm', ...Object.values(TARGETS).flatMap(({ files }) => files)]) {
    const path = join(folder, 'package/prebuilds', file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '');
  }
  return folder;
}

test.each(Object.keys(TARGETS))('%s takes its own binary', (name) => {
  const [platform, arch, libc = 'glibc'] = name.split('-');
  const root = join(release(), 'package');
  const { stdout } = runNode(['-p', `require('node-gyp-build').resolve(${JSON.stringify(root)})`], {
    env: { npm_config_platform: platform, npm_config_arch: arch, LIBC: libc },
  });
  expect(relative(join(root, 'prebuilds'), stdout.trim())).toBe(join(TARGETS[name].files[0]));
});

test('a tarball is refused when it lacks a binary', () => {
  const folder = release();
  const check = () => {
    execFileSync('tar', ['czf', 'release.tgz', 'package'], { cwd: folder });
    return runNode(['scripts/check-tarball.mjs', join(folder, 'release.tgz')]);
  };
  expect(check().status).toBe(0);
  rmSync(join(folder, 'package/prebuilds/win32-arm64'), { recursive: true });
  expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining('lacks win32-arm64/') });
});

const ZIG = join(toolFolder('zig'), 'bin', 'zig');

test.skipIf(lacks(ZIG))('a binary is refused for a late glibc, or for no room to sign it', () => {
  const folder = folderWith({
    'a.c': 'int getrandom(void*, unsigned long, int); int f(void* p) { return getrandom(p, 1, 0); }',
    'b.c': 'int f(int x) { return x + 1; }',
  });
  const problems = (source, target, ...flags) => {
    execFileSync(ZIG, ['cc', '-target', target, '-shared', '-O2', '-s', source, '-o', 'a.node', ...flags], {
      cwd: folder,
    });
    return problemsOf('a.node', readFileSync(join(folder, 'a.node')));
  };
  expect(problems('a.c', 'x86_64-linux-gnu.2.28')).toEqual(['a.node needs GLIBC_2.25']);
  expect(problems('b.c', TARGETS['linux-x64'].triple)).toEqual([]);
  expect(problems('b.c', TARGETS['darwin-x64'].triple)).toEqual(['a.node has no room for a signature']);
  for (const name of ['darwin-x64', 'darwin-arm64'])
    expect(problems('b.c', TARGETS[name].triple, ...MAC_LINKING)).toEqual([]);
});
