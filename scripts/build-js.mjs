// Bundles lib/ into dist/. One file loads several times faster than many. `--no-types` skips the declarations.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { minify_sync as minify } from 'terser';
import { require } from './support.mjs';

mkdirSync('dist', { recursive: true });
const { outputFiles } = buildSync({
  entryPoints: { index: 'lib/index.ts', cli: 'lib/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  minifySyntax: true,
  write: false,
  logLevel: 'warning',
});

for (const { path, text } of outputFiles) {
  // esbuild puts _ before the name of a class that mentions itself. Its own cure, keepNames, slows the load.
  const renamed = new Set(text.match(/(?<=\bclass )_\w+/g));
  const named = text.replace(/\b_\w+/g, (word) => (renamed.has(word) ? word.slice(1) : word));
  // Parsing is half the time of `require`, so local and private names are shortened.
  // One character beyond ASCII would double the size of the text in memory.
  const { code } = minify(named, {
    compress: false,
    keep_classnames: true,
    keep_fnames: true,
    format: { ascii_only: true, max_line_len: 200, wrap_func_args: false },
  });
  writeFileSync(path, code, { mode: 0o755 });
}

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
