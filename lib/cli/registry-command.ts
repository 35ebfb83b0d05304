// `geoshift registry`: one file for `init({ registry })` that holds only what some systems need.
// It is found by doing the work: every line that is looked up for those systems, and between them, is kept.
import { readFileSync } from 'node:fs';
import { CRS } from '../crs/crs';
import { OTHER_FILES } from '../crs/registry/other-authorities';
import { lookups } from '../engine/data-table';
import { registryPath } from '../host/node/package-root';
import { configure } from '../engine/settings';
import { FactoryError } from '../support/errors';

const FILES = ['epsg.tsv', 'operations.tsv', 'names.tsv', ...OTHER_FILES];
// These are small, and a line that is missing from them would change a result with no error.
const WHOLE_TABLES = /^(#|(columns|version|unit|method|meridian|contradiction|never-zero|geoid-model)\t)/;
const ALWAYS = ['EPSG:4326', 'EPSG:3857'];

function allLines(): string[] {
  return FILES.flatMap((name) => readFileSync(registryPath(name), 'utf8').split('\n').filter(Boolean));
}

/** Work that the systems may be unfit for. It will then fail in the same way with the cut. */
function attempt(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof FactoryError)) throw error;
  }
}

function exercise(systems: CRS[]): void {
  for (const source of systems) {
    attempt(() => CRS.from(source.toWKT()));
    attempt(() => CRS.from(source.toWKT('ESRI')));
    for (const target of systems) attempt(() => CRS.findMathTransform(source, target));
  }
}

function linesFor(codes: string[]): string[] {
  const used = new Set<string>();
  const lines = ['version\tcut\tyes'];
  lookups.listener = (table, key, fields) => {
    // A datum with no operations gets a line that says so, since a missing line is an error in a cut.
    if (!fields && table === 'link') lines.push(`link\t${key}\t`);
    used.add(`${table}\t${key}`);
  };
  configure({ logger: { warning: () => undefined } });
  const systems = [...new Set([...ALWAYS, ...codes])].map((code) => CRS.from(code));
  exercise(systems);
  return [
    ...lines,
    ...allLines().filter((line) => WHOLE_TABLES.test(line) || used.has(line.split('\t', 2).join('\t'))),
  ];
}

/** With no codes, it is the whole registry. */
export function registryFile(codes: string[]): Buffer {
  const lines = new Set(codes.length === 0 ? allLines() : linesFor(codes));
  return Buffer.concat([...lines].map((line) => Buffer.from(`${line}\n`)).sort((a, b) => a.compare(b)));
}
