// Bundles lib/ into dist/. One file loads several times faster than many. `--no-types` skips the declarations.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('dist', { recursive: true });
const { outputFiles } = buildSync({
  entryPoints: { index: 'lib/index.ts', cli: 'lib/cli/main.ts' },
  outdir: 'dist',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  write: false,
  lineLimit: 200,
  logLevel: 'warning',
});

for (const { path, text } of outputFiles) {
  // One character beyond ASCII, in a pattern, would double the size of the text that Node parses.
  const ascii = text.replace(
    /[\u0080-\uffff]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  // esbuild renames a class that mentions itself. Its own cure, keepNames, slows the load by a tenth.
  const names =
    "for (const [value, type] of Object.entries(module.exports)) if (typeof type === 'function') Object.defineProperty(type, 'name', { value });\n";
  writeFileSync(path, ascii + names, { mode: 0o755 });
}

if (!process.argv.includes('--no-types')) {
  const require = createRequire(import.meta.url);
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
