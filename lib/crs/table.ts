// The rows of data/epsg.tsv, which scripts/generate-registry.mjs describes. The bytes are searched
// as they are, since parsing them all would take longer than many lookups.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../engine/package-root';
import { lazy } from '../util/values';

const bytes = lazy(() => readFileSync(join(packageRoot(), 'data', 'epsg.tsv')));

function fields(start: number, end: number): string[] {
  return bytes().toString('utf8', start, end).trimEnd().split('\t');
}

/** The fields after the key. Empty ones at the end are missing. */
export function findRow(table: string, key: string): string[] | undefined {
  const head = Buffer.from(`\n${table}\t${key}\t`);
  const at = /^[\p{L}\p{N}]{1,200}$/u.test(key) ? bytes().indexOf(head) : -1;
  return at < 0 ? undefined : fields(at + head.length, bytes().indexOf('\n', at + 1));
}

/** A row that another row refers to. */
export function row(table: string, key: string): string[] {
  const found = findRow(table, key);
  if (!found) throw new Error(`data/epsg.tsv is damaged: it has no ${table} ${key}`);
  return found;
}

/** Every row of a table, each with its key first. */
export function allRows(table: string): string[][] {
  const head = `\n${table}\t`;
  const text = bytes().toString(
    'utf8',
    bytes().indexOf(head),
    bytes().indexOf('\n', bytes().lastIndexOf(head) + 1),
  );
  return text
    .split(head)
    .slice(1)
    .map((line) => line.trimEnd().split('\t'));
}

export function registryVersion(): string {
  return row('version', 'EPSG')[0];
}
