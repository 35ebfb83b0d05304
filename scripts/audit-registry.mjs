// Prints what the audit finds in data/, and in the grids of any folders that are named. Build the library first.
//
//   node scripts/audit-registry.mjs [GRID_FOLDER ...]
import { auditGrids, auditRegistry } from './audit/index.mjs';

const folders = process.argv.slice(2);
const { contradictions, wrongAxes, wrongOffshoreFlags, neverZeroGrids } = auditRegistry();
console.table(contradictions);
console.log({ wrongAxes, wrongOffshoreFlags, neverZeroGrids: neverZeroGrids.length });
if (folders.length > 0) console.dir(auditGrids(folders), { depth: null });
