// Writes the declarations into dist/, and holds them against the snapshot of the API in types/.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { require } from '../support.mjs';

/** With `check`, an API that differs from the snapshot is an error. With `accept`, it replaces the snapshot. */
export function buildTypes({ check, accept }) {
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
  const standIn = readFileSync('out/types/proj4/types.d.ts', 'utf8').replace(/^export /gm, '');
  const names = standIn.match(/(?<=^(?:interface|type) )\w+/gm).join(', ');
  const whole = `declare const proj4: Proj4;\ndeclare namespace proj4 {\n  export type { ${names} };\n}\nexport = proj4;\n`;
  writeFileSync('dist/proj4.d.ts', standIn + whole);
  const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
  const config = ExtractorConfig.loadFileAndPrepare('api-extractor.json');
  const { succeeded, errorCount } = Extractor.invoke(config, {
    localBuild: accept,
    messageCallback: (message) =>
      (message.handled ||= /^console-(preamble|compiler)/.test(message.messageId)),
  });
  if (errorCount > 0 || (check && !succeeded)) process.exit(1);
}
