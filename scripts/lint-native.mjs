// clang-format and clang-tidy on all the C++. With --fix, only formats it.
import { readdirSync } from 'node:fs';
import { addonFlags, CORE_FLAGS, run, runAll, SOURCES } from './support.mjs';

const files = ['native', 'test', 'bench', 'scripts'].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.(cc|h)$/.test(file))
    .map((file) => `${folder}/${file}`),
);
if (process.argv.includes('--fix')) {
  await run(['clang-format', '-i', ...files]);
} else {
  await run(['clang-format', '--dry-run', '-Werror', ...files]);
  const others = files
    .filter((file) => /^(test|bench).*\.cc$/.test(file))
    .map((file) => [file, '-DGEOSHIFT_REGISTER_BITS=128', '-isystem', '/usr/include/eigen3']);
  // A kernel is the same text at every width. Only the registers differ, and the entry points include them all.
  const own = SOURCES.filter(([file, flag]) => !file.includes('/kernels/') || flag.endsWith('128'));
  await runAll(
    [...own, ...others].map(([file, ...flags]) => [
      'clang-tidy',
      '--quiet',
      file,
      '--',
      '-fno-caret-diagnostics',
      ...CORE_FLAGS,
      ...addonFlags(),
      ...flags,
    ]),
  );
}
