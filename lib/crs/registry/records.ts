// The registry's tables and their records. A key is EPSG's bare code, or one such as ESRI:102003.
import { OPERATIONS, type Row, Table, TableFile } from '../../engine/data-table';
import type { UnitKind } from '../../measure/unit';
import type { Area } from '../area';

const SYSTEMS = new TableFile('epsg.tsv');
const NAMES = new TableFile('names.tsv');

/** As users write it. */
export function codeText(key: string): string {
  return key.includes(':') ? key : `EPSG:${key}`;
}

/** The opposite of `codeText`. */
export function keyOfCode(code: string): string {
  return code.replace(/^EPSG:/, '');
}

function named(row: Row): { code: string; name: string } {
  return { code: row.text('code'), name: row.text('name') };
}

export interface SystemRecord {
  code: string;
  name: string;
  area: string | undefined;
  deprecated: boolean;
}

function system(row: Row): SystemRecord {
  return { ...named(row), area: row.optional('area'), deprecated: row.text('deprecated') !== '' };
}

export const VERSIONS = new Table(SYSTEMS, 'version', (row) => row.text('version'));
export const METHODS = new Table(SYSTEMS, 'method', named);

export const UNITS = new Table(SYSTEMS, 'unit', (row) => ({
  ...named(row),
  kind: row.text('kind') as UnitKind,
  factor: row.number('factor'),
}));

export const AREAS = new Table(SYSTEMS, 'area', (row): Area => ({
  name: row.text('name'),
  west: Number(row.text('west')),
  south: Number(row.text('south')),
  east: Number(row.text('east')),
  north: Number(row.text('north')),
  american: row.text('american') !== '',
  offshore: row.text('offshore') !== '',
}));

export const MERIDIANS = new Table(SYSTEMS, 'meridian', (row) => ({
  ...named(row),
  degrees: Number(row.text('degrees')),
}));

export const ELLIPSOIDS = new Table(SYSTEMS, 'ellipsoid', (row) => ({
  ...named(row),
  semiMajor: Number(row.text('semiMajor')),
  inverseFlattening: row.number('inverseFlattening') ?? 0,
  semiMinor: row.number('semiMinor'),
  unit: row.text('unit'),
}));

export const DATUMS = new Table(SYSTEMS, 'datum', (row) => ({
  ...named(row),
  ellipsoid: row.text('ellipsoid'),
  meridian: row.text('meridian'),
  family: row.text('family'),
  area: row.optional('area'),
  /** The datum that some of its systems had in an earlier version. */
  formerly: row.optional('formerly'),
  /** Only a modern datum has one: a datum within a few metres of WGS 84. Versions of one datum share it. */
  lineage: row.optional('lineage'),
  /** Whether its own code is a node of the graph of operations, besides its family's. */
  hasOwnOperations: row.text('ownOperations') !== '',
}));

export const VERTICAL_DATUMS = new Table(SYSTEMS, 'vertical-datum', (row) => ({
  ...named(row),
  formerly: row.optional('formerly'),
}));

// An axis is a letter for its direction, and then its unit's key.
const withDatum = (row: Row): SystemRecord & { axes: string[]; datum: string } => ({
  ...system(row),
  axes: row.list('axes'),
  datum: row.text('datum'),
});
export const GEODETIC = new Table(SYSTEMS, 'geodetic', withDatum);
export const VERTICAL = new Table(SYSTEMS, 'vertical', withDatum);

export const PROJECTED = new Table(SYSTEMS, 'projected', (row) => ({
  ...system(row),
  axes: row.list('axes'),
  base: row.text('base'),
  method: row.text('method'),
  /** By EPSG's codes, in degrees and metres. */
  parameters: row.numbersByName('parameters'),
  /** In place of the axes, method and parameters. */
  wkt: row.optional('wkt'),
}));

export const COMPOUND = new Table(SYSTEMS, 'compound', (row) => ({
  ...system(row),
  horizontal: row.text('horizontal'),
  vertical: row.text('vertical'),
}));

export interface SystemSummary extends SystemRecord {
  kind: 'geographic' | 'projected' | 'geocentric' | 'compound' | 'vertical';
  /** Whether it has two dimensions. */
  isPlane: boolean;
}

/** The systems of every kind, with only what a search needs. */
export function systemSummaries(): SystemSummary[] {
  const columns = ['code', 'name', 'area', 'deprecated'];
  const summaries = (
    table: Table<unknown>,
    kindOf: (axes: string) => SystemSummary['kind'],
    more: string[] = [],
  ): SystemSummary[] =>
    table.leading([...columns, ...more]).map((fields) => {
      const kind = kindOf(fields[4]);
      const isPlane = kind === 'projected' || (kind === 'geographic' && fields[4].split(' ').length === 2);
      return {
        code: fields[0],
        name: fields[1],
        area: fields[2] || undefined,
        deprecated: fields[3] !== '',
        kind,
        isPlane,
      };
    });
  return summaries(GEODETIC, (axes) => (axes.startsWith('X') ? 'geocentric' : 'geographic'), ['axes']).concat(
    summaries(PROJECTED, () => 'projected'),
    summaries(COMPOUND, () => 'compound'),
    summaries(VERTICAL, () => 'vertical'),
  );
}

const namesOf = (table: string): Table<string[]> =>
  new Table(NAMES, `${table}-name`, (row) => row.list('codes'));
/** From a `datumKey` to codes, the likeliest first. */
export const CODES_BY_NAME = {
  datum: namesOf('datum'),
  verticalDatum: namesOf('vertical-datum'),
  geodetic: namesOf('geodetic'),
  projected: namesOf('projected'),
  vertical: namesOf('vertical'),
  compound: namesOf('compound'),
};

/** For each of EPSG's map projections, such as 16032 for UTM zone 32N, one system that has it. */
export const CONVERSIONS = new Table(NAMES, 'conversion', (row) => row.text('system'));

/** ESRI's names for EPSG's objects, by a table's name, a colon and a code. */
export const ESRI_NAMES = new Table(NAMES, 'esri-name', (row) => row.text('name'));

/** What an operation does, with the meaning of its values. */
export type OperationMethod =
  | 'position-vector' // 3, 7 or 10 values as in EPSG, in metres, arc-seconds and ppm
  | 'coordinate-frame'
  | 'full-matrix' // the same, in the coordinate frame
  | 'offsets' // degrees east and north, and perhaps metres up
  | 'nadcon'
  | 'grid'
  | 'grid-3d'
  | 'geocentric-grid' // 1 if it is laid out in the target's datum
  | 'plane' // two rows of a matrix, on the axes of two projected systems
  | 'vertical-offset' // metres up
  | 'slope' // longitude and latitude of the origin, metres up, and degrees of tilt east and north
  | 'vertical-grid' // the factor by which the grid's value is added
  | 'member' // of an ensemble
  | 'steps' // codes, with a minus before those that run backwards
  | 'triangles' // in degrees, or for heights in the one of `systems`. A `plane` may have them too, as its grid
  | 'velocity' // the years to move by, and any seven values of a Helmert shift that comes first; or no values, to move to its epoch
  | 'translated-velocity' // the years, and a grid of translations that comes first
  | 'model'; // a deformation model, from its target to its source

export interface OperationRecord {
  code: string;
  name: string;
  /** Metres; null if unknown. */
  accuracy: number | null;
  area: string | undefined;
  successors: string[];
  /** A family of datums, V and a vertical datum's code, or `ellipsoid`. */
  source: string;
  target: string;
  method: OperationMethod;
  values: string[];
  /** For each year after the epoch. With an epoch and no rates, it holds at that epoch alone. */
  rates: number[];
  epoch: number | undefined;
  /** The families in which an operation on heights takes and gives positions. Empty if any will do. */
  datums: string[];
  grid: string;
  /** The two projected systems of a `plane`. */
  systems: string[];
}

export const OPERATION_RECORDS = new Table(OPERATIONS, 'operation', (row): OperationRecord => ({
  ...named(row),
  accuracy: row.number('accuracy') ?? null,
  area: row.optional('area'),
  successors: row.list('successors'),
  source: row.text('source'),
  target: row.text('target'),
  method: row.text('method') as OperationMethod,
  values: row.list('values'),
  rates: row.list('rates').map(Number),
  epoch: row.number('epoch'),
  datums: row.list('datums'),
  grid: row.text('grid'),
  systems: row.list('systems'),
}));

/** Codes that can be pinned, though no route has them: each stands for the codes of its steps. */
export const ALIASES = new Table(OPERATIONS, 'alias', (row) => ({
  ...named(row),
  steps: row.list('steps'),
  /** For a change of prime meridian, which has no steps: the two datums. */
  datums: row.list('datums'),
}));

/** The operations that the audit found to contradict the others for their place, with the miss in metres. */
export const CONTRADICTIONS = new Table(OPERATIONS, 'contradiction', (row) => ({
  metres: Number(row.text('metres')),
}));

/** The grid of velocities by which points move within a frame, by the frame's family. */
export const MOTIONS = new Table(OPERATIONS, 'motion', (row) => ({
  ...named(row),
  accuracy: row.number('accuracy') ?? null,
  area: row.optional('area'),
  grid: row.text('grid'),
}));

/** The operations of a geoid model, by its name in lower case. */
export const GEOID_MODELS = new Table(OPERATIONS, 'geoid-model', (row) => row.list('operations'));

export interface Link {
  code: string;
  /** 0 within a tight ensemble, 3 for a last resort, and otherwise 1. */
  cost: number;
  /** The key of its area, so that a search need not read the operations that are for other places. */
  area: string;
}

/** For a node of the graph of operations, the edges to each neighbour. */
export const LINKS = new Table(OPERATIONS, 'link', (row) => {
  const links = new Map<string, Link[]>();
  for (const edge of row.list('edges')) {
    const [other, cost, code, area] = edge.split('/');
    links.set(other, [...(links.get(other) ?? []), { code, cost: Number(cost), area }]);
  }
  return links;
});
