// Reads PROJ's database, with the sqlite3 command.
import { execFileSync } from 'node:child_process';

/** An object's key in our tables: EPSG's bare code, or another authority's with its name. */
export const idOf = (authority, code) => (authority === 'EPSG' ? String(code) : `${authority}:${code}`);

/** The key of what a row refers to, such as its `datum`. */
export const ref = (row, name) =>
  row[`${name}_code`] === null ? undefined : idOf(row[`${name}_auth_name`], row[`${name}_code`]);

/** @param others - Authorities to read besides the usual ones. */
export function readDatabase(path, others = []) {
  const query = (sql) =>
    JSON.parse(
      execFileSync('sqlite3', ['-json', '-readonly', path, sql], { maxBuffer: 2 ** 28, encoding: 'utf8' }) ||
        '[]',
    );
  /** By key, with EPSG's first and in the order of their codes. */
  const objects = (table, authorities = ['EPSG', 'ESRI']) =>
    new Map(
      query(`select * from ${table} order by auth_name, cast(code as integer), code`)
        .filter((row) => [...authorities, ...others].includes(row.auth_name))
        .map((row) => {
          const id = idOf(row.auth_name, row.code);
          return [id, { ...row, id, table }];
        }),
    );
  const grouped = (sql, keyOf) => {
    const groups = new Map();
    for (const row of query(sql)) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]);
    return groups;
  };
  const withProj = ['EPSG', 'ESRI', 'PROJ'];

  return {
    metadata: Object.fromEntries(query('select * from metadata').map(({ key, value }) => [key, value])),
    units: objects('unit_of_measure', withProj),
    extents: objects('extent', withProj),
    meridians: objects('prime_meridian'),
    ellipsoids: objects('ellipsoid'),
    datums: objects('geodetic_datum'),
    verticalDatums: objects('vertical_datum', ['EPSG']),
    geodetic: objects('geodetic_crs'),
    projected: objects('projected_crs'),
    vertical: objects('vertical_crs', ['EPSG']),
    compound: objects('compound_crs', ['EPSG']),
    conversions: objects('conversion'),
    helmerts: objects('helmert_transformation'),
    gridOperations: objects('grid_transformation', withProj),
    otherOperations: objects('other_transformation'),
    concatenated: objects('concatenated_operation', withProj),
    steps: grouped('select * from concatenated_operation_step order by step_number', (row) =>
      ref(row, 'operation'),
    ),
    axes: grouped('select * from axis order by coordinate_system_order', (row) =>
      ref(row, 'coordinate_system'),
    ),
    usages: grouped(
      'select * from usage order by cast(code as integer), code',
      (row) => `${row.object_table_name} ${ref(row, 'object')}`,
    ),
    successors: grouped(
      'select * from supersession where same_source_target_crs',
      (row) => `${row.superseded_table_name} ${ref(row, 'superseded')}`,
    ),
    replacements: grouped(
      'select * from deprecation',
      (row) => `${row.table_name} ${ref(row, 'deprecated')}`,
    ),
    geoidModels: grouped('select * from geoid_model', (row) => row.name),
    members: query('select * from geodetic_datum_ensemble_member'),
    verticalMembers: query('select * from vertical_datum_ensemble_member'),
    aliases: query('select * from alias_name'),
    gridFiles: query('select * from grid_alternatives'),
  };
}
