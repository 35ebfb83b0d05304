// The names that one grid goes by: EPSG's, PROJ's, and the one that PROJ used to have.
import { OPERATIONS, Table } from '../engine/data-table';

/** By any of a grid's names, in lower case. */
export const GRID_NAMES = new Table(OPERATIONS, 'grid', (row) => ({
  published: row.text('published'),
  proj: row.optional('proj'),
  legacy: row.optional('legacy'),
  /** Whether the other two hold the opposite of the published grid. */
  reversed: row.text('reversed') !== '',
}));

/** The grids between datums that are far apart, in which a shift of 0 is filler. By the published name, in lower case. */
export const NEVER_ZERO = new Table(OPERATIONS, 'never-zero', () => true);
