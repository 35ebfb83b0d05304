// Reads back a table of data/, for the audit and the tests.
import { readFileSync } from 'node:fs';

/** Each record of the table, as an object of texts. */
export function recordsOf(file, table) {
  const lines = readFileSync(new URL(`../../data/${file}`, import.meta.url), 'utf8').split('\n');
  const fieldsOf = (start) =>
    lines.filter((line) => line.startsWith(start)).map((line) => line.slice(start.length).split('\t'));
  const [columns] = fieldsOf(`columns\t${table}\t`);
  return fieldsOf(`${table}\t`).map((fields) =>
    Object.fromEntries(columns.map((name, i) => [name, fields[i] ?? ''])),
  );
}

export const codeText = (key) => (key.includes(':') ? key : `EPSG:${key}`);
