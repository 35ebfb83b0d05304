// Where a grid's name leads.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { show } from '../util/arguments';
import { FactoryError } from '../util/errors';
import { savedGridLocation } from './preferences';
import { pathOf, settings } from './settings';

/** In the order of search. The last is the working directory. */
export function gridFolders(): string[] {
  return [...settings.gridPath, savedGridLocation(), process.cwd()].filter((folder) => folder !== undefined);
}

export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return []; // A folder that cannot be read holds no grid.
  }
}

function findIn(folder: string, name: string): string | undefined {
  const files = filesIn(folder);
  const found = files.includes(name) ? name : files.find((file) => file.toLowerCase() === name.toLowerCase());
  return found && join(folder, found);
}

/** The path of the grid, or undefined if there is none. */
export function findGrid(location: string | URL, allowPaths: boolean): string | undefined {
  const name = pathOf('the grid', location);
  const folders = gridFolders();
  if (basename(name) === name) return folders.map((folder) => findIn(folder, name)).find(Boolean);
  // Judged before the file system is asked, so that a stranger cannot learn which files exist.
  const path = resolve(name);
  const inside =
    dirname(path) === process.cwd() ||
    folders.slice(0, -1).some((folder) => path.startsWith(join(folder, sep)));
  if (!inside && !allowPaths)
    throw new FactoryError(
      `the grid ${show(name)} is outside the grid folders; add its folder to gridPath, or pass { allowPaths: true } if you trust this text`,
    );
  return findIn(dirname(path), basename(path));
}

export function requireGrid(location: string | URL, allowPaths: boolean): string {
  const path = findGrid(location, allowPaths);
  if (path) return path;
  const name = String(location);
  const where =
    basename(name) === name
      ? ` in ${gridFolders().join(', ')}; name its folder with configure({ gridPath }) or GEOSHIFT_GRIDS`
      : '';
  throw new FactoryError(`the grid file ${show(name)} was not found${where}`);
}
