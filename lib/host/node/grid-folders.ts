// The folders in which grids are found by name.
import { settings } from '../../engine/settings';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { lazy } from '../../support/values';
import type { PathFinder } from '../host';
import { fs, path } from './builtins';
import { pathOf } from './paths';
import { savedGridLocation } from './preferences';
import { projFolders } from './proj-folders';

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
    return fs.readdirSync(folder).sort();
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
    return file === undefined ? undefined : path.join(folder, file);
  };
}

function findByPath(name: string, allowPaths: boolean): string | undefined {
  // Judged before the file system is asked, so that a stranger cannot learn which files exist.
  const place = path.resolve(name);
  const inside =
    path.dirname(place) === process.cwd() ||
    Object.values(namedFolders())
      .flat()
      .some((folder) => place.startsWith(path.join(folder, path.sep)));
  if (!inside && !allowPaths)
    throw new FactoryError(
      `the grid ${show(name)} is outside the grid folders; add its folder to gridPath, or pass { allowPaths: true } if you trust this text`,
    );
  return searchOf(path.dirname(place))(path.basename(place));
}

export function gridFinder(allowPaths: boolean): PathFinder {
  const searches = lazy(() => gridFolders().map(searchOf));
  return (location) => {
    const isPlain = typeof location === 'string' && /^[\w.-]+$/.test(location);
    const name = isPlain ? location : pathOf('the grid', location);
    if (!isPlain && path.basename(name) !== name) return findByPath(name, allowPaths);
    return searches().find((search) => search(name))?.(name);
  };
}
