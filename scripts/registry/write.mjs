// Writes tables of records as lines of tab-separated fields: the table's name, the key, and the rest.
// A line `columns` names each table's fields. The lines are sorted by their bytes, to be bisected.
import { writeFileSync } from 'node:fs';

const NOTICE =
  "# Derived from the EPSG Geodetic Parameter Dataset, owned by IOGP, and from Esri's and PROJ's data. README.md beside this file has the terms of use.";

const fieldText = (value) => [value ?? ''].flat().join(' ').replace(/\s+/g, ' ').trim();

/** The first field of a record is its key. */
export function writeTables(file, tables, notice = NOTICE) {
  const lines = Object.entries(tables).flatMap(([table, records]) => {
    const columns = [...new Set(records.flatMap(Object.keys))];
    const rows = records.map((record) => [table, ...columns.map((column) => fieldText(record[column]))]);
    return [['columns', table, ...columns], ...rows].map((fields) =>
      Buffer.from(fields.join('\t').trimEnd()),
    );
  });
  writeFileSync(file, `${[notice, ...lines.sort(Buffer.compare)].join('\n')}\n`);
}
