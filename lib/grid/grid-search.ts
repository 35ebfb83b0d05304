// Where a grid's name leads.
import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { pathOf, settings } from '../engine/settings';
import { show } from '../support/arguments';
import { FactoryError } from '../support/errors';
import { lazy } from '../support/values';
import { savedGridLocation } from '../host/node/preferences';
import { projFolders } from '../host/node/proj-folders';

const provided = new Map<string, Uint8Array>();

/** Makes a name stand for these bytes, ahead of any file. */
export function provideGrid(name: string, bytes: Uint8Array): void {
  provided.set(name, bytes);
  settings.version++;
}

export function providedGrid(name: unknown): Uint8Array | undefined {
  return provided.get(name as string);
}

/** Those whose subfolders count too: our own, and PROJ's. */
function namedFolders(): { own: string[]; proj: string[] } {
  return {
    own: [...settings.gridPath, savedGridLocation()].filter((folder) => folder !== undefined),
    proj: projFolders(),
  };
}

/** In the order of search. */
export function gridFolders(): string[] {
  const { own, proj } = namedFolders();
  return [...own, process.cwd(), ...proj];
}

export function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return []; // A folder that cannot be read holds no grid.
  }
}

/** Finds the path of a name in a folder, ignoring case unless there is an exact match. */
function searchOf(folder: string): (name: string) => string | undefined {
  const files = lazy(() => new Set(filesIn(folder)));
  const folded = lazy(() => new Map([...files()].reverse().map((file) => [file.toLowerCase(), file])));
  return (name) => {
    const file = files().has(name) ? name : folded().get(name.toLowerCase());
    return file === undefined ? undefined : join(folder, file);
  };
}

/** Gives the path of a grid, or undefined if there is none. */
export type GridFinder = (location: string | URL) => string | undefined;

/** It lists each folder once, so make a new one for each job. */
export function gridFinder(allowPaths: boolean): GridFinder {
  const searches = lazy(() => gridFolders().map(searchOf));
  return (location) => {
    if (providedGrid(location)) return String(location);
    const isPlain = typeof location === 'string' && /^[\w.-]+$/.test(location);
    const name = isPlain ? location : pathOf('the grid', location);
    if (!isPlain && basename(name) !== name) return findByPath(name, allowPaths);
    return searches().find((search) => search(name))?.(name);
  };
}

function findByPath(name: string, allowPaths: boolean): string | undefined {
  // Judged before the file system is asked, so that a stranger cannot learn which files exist.
  const path = resolve(name);
  const inside =
    dirname(path) === process.cwd() ||
    Object.values(namedFolders())
      .flat()
      .some((folder) => path.startsWith(join(folder, sep)));
  if (!inside && !allowPaths)
    throw new FactoryError(
      `the grid ${show(name)} is outside the grid folders; add its folder to gridPath, or pass { allowPaths: true } if you trust this text`,
    );
  return searchOf(dirname(path))(basename(path));
}

let lentFinder: GridFinder | undefined;

/** Opens grids where they were found, though the folders may have been changed since. */
export function usingFinder<T>(find: GridFinder, open: () => T): T {
  const before = lentFinder;
  lentFinder = find;
  try {
    return open();
  } finally {
    lentFinder = before;
  }
}

export function requireGrid(location: string | URL, allowPaths: boolean): string {
  const path = (lentFinder ?? gridFinder(allowPaths))(location);
  if (path) return path;
  const name = String(location);
  const where =
    basename(name) === name
      ? ` in ${gridFolders().join(', ')}; name its folder with configure({ gridPath }) or GEOSHIFT_GRIDS`
      : '';
  throw new FactoryError(`the grid file ${show(name)} was not found${where}`);
}
