// The programs from conda-forge that tests and releases use. Each has a folder of its own.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** For each tool, its conda package, and a file that shows it to be installed. */
export const TOOLS = {
  proj: { package: 'proj=9.9.0', proof: 'include/proj.h' },
  emscripten: { package: 'emscripten=4.0.9', proof: 'bin/em++' },
  // The binaryen that comes with that emscripten cannot link.
  binaryen: { package: 'binaryen=121', proof: 'bin/wasm-opt' },
  zig: { package: 'zig=0.15.2', proof: 'bin/zig' },
  // conda-forge has no Electron, but this package holds one. `isAlone` leaves out the rest of its application.
  electron: { package: 'pgadmin4-desktop=9.11', proof: 'usr/pgadmin4/bin/pgadmin4', isAlone: true },
  // Only the benchmarks use this one, so it is installed only when it is named. PDAL brings GDAL with it.
  gdal: { package: 'pdal=2.10 gdal=3.13', proof: 'bin/pdal', isOptional: true },
  actionlint: { package: 'actionlint=1.7.12', proof: 'bin/actionlint' },
};

export function toolFolder(name) {
  return join(process.env.GEOSHIFT_TOOLS ?? join(homedir(), '.cache', 'geoshift-tools'), name);
}

export function hasTool(name) {
  return existsSync(join(toolFolder(name), TOOLS[name].proof));
}
