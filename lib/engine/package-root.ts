import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The folder with the binaries and the registry. From inside an application's bundle, that is the installed package. */
export function packageRoot(): string {
  const beside = join(__dirname, '..');
  return existsSync(join(beside, 'data', 'epsg.tsv'))
    ? beside
    : dirname(createRequire(__filename).resolve('geoshift/package.json'));
}
