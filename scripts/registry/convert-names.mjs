// Codes by name, with current objects before deprecated ones and EPSG's before ESRI's.
import { FORMER_NAMES } from './former.mjs';
import { idOf, ref } from './read.mjs';

// This must match datumKey in lib/crs/definition.ts.
const keyOf = (name) =>
  name
    .replace(/^D_/i, '')
    .replace(/[ _]ensemble$/i, '')
    .replaceAll('+', 'plus')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');

export function convertNames({ database }) {
  function index(objects, sources, former = {}) {
    const [{ table }] = objects.values();
    const aliases = database.aliases
      .filter((alias) => alias.table_name === table && sources.includes(alias.source))
      .map((alias) => [alias.alt_name, objects.get(idOf(alias.auth_name, alias.code))]);
    const entries = [
      ...Object.entries(former).map(([name, code]) => [name, objects.get(code)]),
      ...[...objects.values()].map((row) => [row.name, row]),
      ...aliases,
    ].filter(([, row]) => row);
    const rank = ([, row]) => 2 * Number(row.auth_name !== 'EPSG') + row.deprecated;
    const codes = new Map();
    for (const [name, { id }] of entries.sort((a, b) => rank(a) - rank(b)))
      codes.set(keyOf(name), (codes.get(keyOf(name)) ?? new Set()).add(id));
    return [...codes].map(([key, ids]) => ({ key, codes: [...ids].join(' ') }));
  }
  // EPSG's own aliases of systems are abbreviations, which files do not use.
  const ofSystems = ['ESRI', 'ESRI_OLD', 'EPSG_OLD'];
  const ofDatums = [...ofSystems, 'EPSG', 'PROJ'];
  const tables = {
    ellipsoid: 'ellipsoid',
    geodetic_datum: 'datum',
    geodetic_crs: 'geodetic',
    projected_crs: 'projected',
    vertical_datum: 'vertical-datum',
  };
  const esri = database.aliases
    .filter((alias) => alias.source === 'ESRI' && alias.auth_name === 'EPSG' && alias.table_name in tables)
    .map((alias) => [`${tables[alias.table_name]}:${alias.code}`, alias.alt_name]);
  const examples = [...database.projected.values()]
    .filter((row) => row.conversion_auth_name === 'EPSG')
    .map((row) => [ref(row, 'conversion'), row.id]);
  return {
    conversion: [...new Map(examples.reverse())].map(([key, system]) => ({ key, system })),
    'esri-name': [...new Map(esri.reverse())].map(([key, name]) => ({ key, name })),
    'datum-name': index(database.datums, ofDatums, FORMER_NAMES),
    'vertical-datum-name': index(database.verticalDatums, ofDatums),
    'geodetic-name': index(database.geodetic, ofSystems),
    'projected-name': index(database.projected, ofSystems),
    'vertical-name': index(database.vertical, ofSystems),
    'compound-name': index(database.compound, ofSystems),
  };
}
