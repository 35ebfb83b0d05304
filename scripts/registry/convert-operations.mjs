// Operations as the edges of a graph. A node is a family of geodetic datums, a vertical datum with a
// V before its code, or `ellipsoid`, the surface that geoid models start from.
import { LONGITUDE_ROTATION } from './convert.mjs';
import { gridMethod, helmertMethod, otherMethod } from './convert-methods.mjs';
import { ref } from './read.mjs';

// Metres. The members of a tighter ensemble stand in for one another when routes are sought.
const LOOSE_ENSEMBLE = 1;

function endsOf(converter, row) {
  const { vertical, compound } = converter.database;
  const [source, target] = ['source_crs', 'target_crs'].map((end) => {
    const system = ref(row, end);
    const height = vertical.get(compound.has(system) ? ref(compound.get(system), 'vertical_crs') : system);
    return {
      datum: converter.familyOf(converter.datumOf(system)),
      height: height && `V${ref(height, 'datum')}`,
    };
  });
  if (![source, target].every(({ datum, height }) => datum ?? height)) return undefined;
  if (!source.height && !target.height) return { source: source.datum, target: target.datum };
  const interpolation =
    row.interpolation_crs_code && converter.familyOf(converter.datumOf(ref(row, 'interpolation_crs')));
  const from = source.datum ?? target.datum ?? interpolation;
  return {
    source: source.height ?? 'ellipsoid',
    target: target.height ?? 'ellipsoid',
    datums: from ? [from, target.datum ?? from] : [],
  };
}

function describe(converter, row, method) {
  const ends = row.deprecated ? undefined : endsOf(converter, row);
  const action = ends && ends.source !== ends.target && method(ends);
  if (!action) return [];
  const successors = converter.database.successors.get(`${row.table} ${row.id}`) ?? [];
  return {
    code: row.id,
    name: row.name,
    // EPSG writes 999 for an unknown accuracy.
    accuracy: row.accuracy === 999 ? undefined : row.accuracy,
    area: converter.areaOf(row),
    successors: successors.map((each) => ref(each, 'replacement')),
    ...ends,
    ...action,
  };
}

/** Each step is a code, with a minus if it runs backwards. Routes with heights are left to the search. */
function concatenation(converter, row, { source, target, datums }, singles) {
  if (datums) return undefined;
  const steps = [];
  let here = source;
  for (const id of converter.database.steps.get(row.id).map((step) => ref(step, 'step'))) {
    const step = singles.get(id);
    // The chain changes the prime meridian by itself.
    if (!step && converter.database.otherOperations.get(id)?.method_name === 'Longitude rotation') continue;
    if (!step || step.systems || ![step.source, step.target].includes(here)) return undefined;
    steps.push(step.source === here ? id : `-${id}`);
    here = step.source === here ? step.target : step.source;
  }
  return here === target ? { method: 'steps', values: steps } : undefined;
}

function memberships(converter, members, datums, prefix) {
  return members.flatMap((row) => {
    const [ensemble, member] = ['ensemble', 'member'].map((end) => datums.get(ref(row, end)));
    if (!ensemble || !member) return [];
    return {
      code: `member:${prefix}${member.id}`,
      name: `${member.name} to ${ensemble.name.trim()}`,
      accuracy: ensemble.ensemble_accuracy,
      area: converter.areaOf(ensemble),
      source: prefix + member.id,
      target: prefix + ensemble.id,
      method: 'member',
    };
  });
}

/** EPSG gives many geoid models twice: to a vertical system, and to a compound one. The second becomes an alias. */
function withoutTwins(converter, operations) {
  const keyOf = ({ source, target, datums, grid, values }) => String([source, target, datums, grid, values]);
  const toCompound = ({ code }) => {
    const row = converter.database.gridOperations.get(code) ?? converter.database.otherOperations.get(code);
    return row && converter.database.compound.has(ref(row, 'target_crs'));
  };
  const plain = new Map(
    operations.filter((each) => !toCompound(each)).map((each) => [keyOf(each), each.code]),
  );
  const isTwin = (each) => toCompound(each) && plain.has(keyOf(each));
  return {
    singles: operations.filter((each) => !isTwin(each)),
    twins: operations
      .filter(isTwin)
      .map((each) => ({ code: each.code, name: each.name, steps: [plain.get(keyOf(each))] })),
  };
}

/** A change of prime meridian is no step of a route, since every chain makes it. Its code can still be pinned. */
function meridianAliases(converter) {
  return [...converter.database.otherOperations.values()].flatMap((row) => {
    if (row.deprecated || String(row.method_code) !== LONGITUDE_ROTATION) return [];
    const datums = ['source_crs', 'target_crs'].map((end) => converter.datumOf(ref(row, end)));
    const degrees = converter.meridianOf(datums[0]);
    const isExact = degrees !== 0 && Math.abs(converter.parametersOf(row).get(8602) - degrees) < 1e-8;
    return isExact ? { code: row.id, name: row.name, steps: [], datums: datums.map(({ id }) => id) } : [];
  });
}

/** The concatenated operations that are left to the search stand for their steps. */
function concatenationAliases({ database }, operations, aliases) {
  const held = new Set(operations.map(({ code }) => code));
  const stepsOf = (id) => {
    if (held.has(id)) return [id];
    // A change of unit or direction is made by every chain.
    const isAxisChange = /^(Change of Vertical Unit|Height Depth Reversal)$/.test(
      database.conversions.get(id)?.method_name,
    );
    return isAxisChange ? [] : aliases.find(({ code }) => code === id)?.steps;
  };
  return [...database.concatenated.values()].flatMap((row) => {
    if (row.deprecated || held.has(row.id)) return [];
    const steps = database.steps.get(row.id).map((step) => stepsOf(ref(step, 'step')));
    return steps.includes(undefined) ? [] : { code: row.id, name: row.name, steps: steps.flat() };
  });
}

/** The operations of each model that WKT's GEOIDMODEL may name. */
function geoidModelsOf({ database }) {
  return [...database.geoidModels].map(([name, rows]) => ({
    name: name.toLowerCase(),
    operations: rows.map((row) => ref(row, 'operation')),
  }));
}

// NGS's NADCON takes the old datums of Hawaii and Puerto Rico for NAD27, which never reached there,
// and so do users' files. Their grids therefore also lead from NAD27.
const NAD27 = '6267';
const ISLAND_GRIDS = ['1454', '1461'];

/** For each node, `other/cost/code/area` for every edge. The search counts costs, and tries the cheapest paths first. */
function linksOf(operations) {
  const isEsri = (id) => id.startsWith('ESRI:');
  const costOf = ({ code, source, target, method, accuracy }) => {
    if (method === 'member' && accuracy < LOOSE_ENSEMBLE) return 0;
    // Between EPSG's own datums, ESRI's operations are a last resort.
    return isEsri(code) && !isEsri(source) && !isEsri(target) ? 3 : 1;
  };
  const links = new Map();
  const borrowed = operations
    .filter(({ code }) => ISLAND_GRIDS.includes(code))
    .map((each) => ({ ...each, source: NAD27 }));
  for (const each of [...operations, ...borrowed]) {
    for (const [node, other] of [
      [each.source, each.target],
      [each.target, each.source],
    ])
      links.set(node, [
        ...(links.get(node) ?? []),
        `${other}/${costOf(each)}/${each.code}/${each.area ?? ''}`,
      ]);
  }
  return [...links].map(([node, edges]) => ({ node, edges }));
}

/** A record under each of a grid's three names. */
function gridsOf({ database }) {
  const records = new Map();
  for (const row of database.gridFiles.filter((each) => !each.original_grid_name.startsWith('NOT-YET'))) {
    const names = {
      published: row.original_grid_name,
      proj: row.proj_grid_name,
      legacy: row.old_proj_grid_name,
    };
    for (const key of Object.values(names)
      .filter(Boolean)
      .map((name) => name.toLowerCase())) {
      const isOwn = key === names.published.toLowerCase();
      if (isOwn || !records.has(key))
        records.set(key, { key, ...names, reversed: row.inverse_direction ? 'r' : '' });
    }
  }
  return [...records.values()];
}

/** For each frame, the grid by which points move within it, if PROJ has that grid in a form that we read. */
function motionsOf(converter) {
  const { gridOperations, gridFiles } = converter.database;
  const isReadable = (grid) =>
    gridFiles.some((row) => row.original_grid_name === grid && row.proj_grid_name.endsWith('.tif'));
  const rows = [...gridOperations.values()].filter(
    (row) => /^Point motion.* NEU /.test(row.method_name) && !row.deprecated && isReadable(row.grid_name),
  );
  return rows.map((row) => ({
    family: converter.familyOf(converter.datumOf(ref(row, 'source_crs'))),
    code: row.id,
    name: row.name,
    accuracy: row.accuracy,
    area: converter.areaOf(row),
    grid: row.grid_name,
  }));
}

export function convertOperations(converter) {
  const { database } = converter;
  const convert = (rows, method) =>
    [...rows.values()].flatMap((row) => describe(converter, row, (ends) => method(converter, row, ends)));
  const { singles, twins } = withoutTwins(converter, [
    ...convert(database.helmerts, helmertMethod),
    ...convert(database.gridOperations, gridMethod),
    ...convert(database.otherOperations, otherMethod),
  ]);
  const byCode = new Map(singles.map((each) => [each.code, each]));
  const operations = [
    ...singles,
    ...convert(database.concatenated, (_, row, ends) => concatenation(converter, row, ends, byCode)),
    ...memberships(converter, database.members, database.datums, ''),
    ...memberships(converter, database.verticalMembers, database.verticalDatums, 'V'),
  ];
  const aliases = [...twins, ...meridianAliases(converter)];
  return {
    operation: operations,
    alias: [...aliases, ...concatenationAliases(converter, operations, aliases)],
    link: linksOf(operations),
    grid: gridsOf(converter),
    motion: motionsOf(converter),
    'geoid-model': geoidModelsOf(converter),
  };
}
