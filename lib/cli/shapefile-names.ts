// The files that make up a Shapefile, by their endings.
import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { finalPath } from './draft';

export const Endings = {
  /** They say how to read the attributes. */
  attributes: ['dbf', 'dbt', 'fpt', 'cpg', 'cst'],
  /** Styles and metadata, which a person made. */
  personal: ['qml', 'qmd', 'sld', 'lyr', 'lyrx', 'shp.xml'],
  /** They hold only while every row keeps its number. */
  rowIndexes: ['ain', 'aih', 'ixs', 'mxs', 'idm', 'ind', 'fix'],
  spatialIndexes: ['qix', 'sbn', 'sbx', 'fbn', 'fbx'],
  shapes: ['shp', 'shx', 'prj', 'qpj'],
};
const ALL = Object.values(Endings).flat();

/** Those of the names that belong with a .shp, by their endings in lower case. Its name may differ in case, as on Windows. */
export function namesBeside(shp: string, names: string[]): Map<string, string> {
  const stem = shp.slice(0, -'shp'.length);
  const stemOf = (name: string): string => name.slice(0, stem.length);
  const endingOf = (name: string): string => name.slice(stem.length).toLowerCase();
  const alike = names.filter(
    (name) => stemOf(name).toLowerCase() === stem.toLowerCase() && ALL.includes(endingOf(name)),
  );
  const otherStems = alike.filter((name) => endingOf(name) === 'shp' && stemOf(name) !== stem).map(stemOf);
  const loose = alike.filter((name) => !otherStems.includes(stemOf(name)));
  // In a map the later entry wins.
  return new Map(
    [...loose, ...alike.filter((name) => stemOf(name) === stem)].map((name) => [endingOf(name), name]),
  );
}

export function filesBeside(path: string): Map<string, string> {
  const folder = dirname(path);
  const names = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  return new Map(
    [...namesBeside(basename(path), names)].map(([ending, name]) => [ending, join(folder, name)]),
  );
}

/** The .shp that a path stands for. Throws if writing it would leave the files beside a link at odds with it. */
export function realShapefile(path: string): string {
  const real = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? finalPath(path) : path;
  if (!/\.shp$/i.test(real))
    throw new Error(`cannot write ${path}: it is a link to ${real}, which is no .shp`);
  const realSet = filesBeside(real);
  const placeOf = (file: string): string => join(realpathSync(dirname(file)), basename(file));
  for (const [ending, file] of filesBeside(path)) {
    const own = realSet.get(ending);
    if (
      Endings.shapes.includes(ending) &&
      (own === undefined || finalPath(file) !== placeOf(own)) &&
      ending !== 'shp'
    )
      throw new Error(
        `cannot write ${path}: through links, ${file} and ${real} belong to different Shapefiles`,
      );
  }
  return real;
}
