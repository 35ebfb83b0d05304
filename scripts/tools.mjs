// The programs from conda-forge that tests and releases use. Each has a folder of its own.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** For each tool, its conda package, and a file that shows it to be installed. */
export const TOOLS = {
  proj: { package: 'proj=9.9.0', proof: 'include/proj.h' },
};

export function toolFolder(name) {
  return join(process.env.GEOSHIFT_TOOLS ?? join(homedir(), '.cache', 'geoshift-tools'), name);
}

export function hasTool(name) {
  return existsSync(join(toolFolder(name), TOOLS[name].proof));
}
