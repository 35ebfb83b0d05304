import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The folder with the binaries and the registry. From inside an application's bundle, that is the installed package. */
export function packageRoot(): string {
  const beside = join(__dirname, '..');
  if (existsSync(join(beside, 'data', 'epsg.tsv'))) return beside;
  // Loaded here because it would add a millisecond to every start.
  const { createRequire } = require('node:module') as typeof import('node:module');
  return dirname(createRequire(__filename).resolve('geoshift/package.json'));
}
