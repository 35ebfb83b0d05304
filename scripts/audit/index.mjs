// The audit of the tables in data/, by the built library. docs/audit.md says what it checks and what it finds.
import { configure } from 'geoshift';
import { findContradictions } from './contradictions.mjs';
import { findWrongAxes, findWrongOffshoreFlags } from './ends.mjs';
import { findGridMisses, findNeverZeroGrids } from './grids.mjs';
import { gridlessOperations } from './operations.mjs';

export function auditRegistry() {
  configure({ logger: { warning() {} } });
  const operations = gridlessOperations();
  return {
    contradictions: findContradictions(operations),
    wrongAxes: findWrongAxes(operations),
    wrongOffshoreFlags: findWrongOffshoreFlags(),
    neverZeroGrids: findNeverZeroGrids(operations),
  };
}

/** One of the folders must hold EGM96. */
export function auditGrids(folders) {
  configure({ gridPath: folders, logger: { warning() {} } });
  return findGridMisses(gridlessOperations());
}
