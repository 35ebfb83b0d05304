import { takeCoverage } from 'node:v8';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { configure } from 'geoshift';
import { afterAll } from 'vitest';

// FUZZ_RUNS and FUZZ_SEED turn the property tests into a long run.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
});

// Neither the user's saved grid location nor their grids may reach a test.
const folder = mkdtempSync(join(tmpdir(), 'geoshift-test-'));
Object.assign(process.env, { XDG_CONFIG_HOME: folder, GEOSHIFT_GRIDS: '', TEST_FOLDER: folder });
// PROJ's folder is replaced by one with its database alone, which PROJ and GDAL need when tests run them.
const projData = join(folder, 'proj-data');
mkdirSync(projData);
if (existsSync('/usr/share/proj/proj.db')) symlinkSync('/usr/share/proj/proj.db', join(projData, 'proj.db'));
Object.assign(process.env, { PROJ_DATA: projData, XDG_DATA_HOME: folder });
configure({ gridPath: [], logger: { warning() {} } });
afterAll(() => rmSync(folder, { recursive: true }));

// Vitest kills its workers, which would lose what V8 has recorded for scripts/report-coverage.mjs.
if (process.env.GEOSHIFT_COVERAGE) afterAll(() => takeCoverage());
