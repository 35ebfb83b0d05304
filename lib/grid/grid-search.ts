// Where a grid's name leads: to bytes that the program gave, or else to a file.
import { settings } from '../engine/settings';
import { host, type PathFinder } from '../host/host';
import { show } from '../support/arguments';
import { FactoryError } from '../support/errors';

const provided = new Map<string, Uint8Array>();

/** Makes a name stand for these bytes, ahead of any file. */
export function provideGrid(name: string, bytes: Uint8Array): void {
  provided.set(name, bytes);
  settings.version++;
}

/** As with files, case is ignored unless there is an exact match. */
export function providedGrid(name: unknown): Uint8Array | undefined {
  if (provided.size === 0 || typeof name !== 'string') return undefined;
  return provided.get(name) ?? [...provided].find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** The last part of a path or a URL. */
export function fileNameOf(location: string | URL): string {
  return String(location).replace(/^.*[\\/]/s, '');
}

/** Gives the path of a grid, or its name if it was given as bytes, or undefined if there is none. */
export type GridFinder = PathFinder;

/** It lists each folder once, so make a new one for each job. */
export function gridFinder(allowPaths: boolean): GridFinder {
  const findFile = host.files?.gridFinder(allowPaths);
  return (location) => (providedGrid(location) ? String(location) : findFile?.(location));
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
  if (!host.files)
    throw new FactoryError(`the grid ${show(name)} was not found; give its bytes to addGrid first`);
  const where =
    fileNameOf(name) === name
      ? ` in ${host.files.gridFolders().join(', ')}; name its folder with configure({ gridPath }) or GEOSHIFT_GRIDS`
      : '';
  throw new FactoryError(`the grid file ${show(name)} was not found${where}`);
}
