// clang-format and clang-tidy on all the C++. With --fix, only formats it.
import { readdirSync } from 'node:fs';
import { addonFlags, CORE_FLAGS, run, runAll } from './support.mjs';

const files = ['native', 'test', 'bench'].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.(cc|h)$/.test(file))
    .map((file) => `${folder}/${file}`),
);
if (process.argv.includes('--fix')) {
  await run(['clang-format', '-i', ...files]);
} else {
  await run(['clang-format', '--dry-run', '-Werror', ...files]);
  const flagsFor = (file) =>
    file.includes('ulp_test') ? ['-DGEOSHIFT_REGISTER_BITS=128'] : ['-isystem', '/usr/include/eigen3'];
  await runAll(
    files
      .filter((file) => file.endsWith('.cc'))
      .map((file) => [
        'clang-tidy',
        '--quiet',
        file,
        '--',
        '-fno-caret-diagnostics',
        ...CORE_FLAGS,
        ...addonFlags(),
        ...flagsFor(file),
      ]),
  );
}
