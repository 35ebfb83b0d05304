// Finds an operation's grid under any of its names, and makes its transform.
import { DEFORMATION_MODEL, TRIANGULATION } from './file-methods';
import { GEOCENTRIC_GRID, HORIZONTAL_GRID, UPLIFT_GRID, VELOCITY_GRID, VERTICAL_GRID } from './grid-methods';
import { NADCONTransform, NTv2Transform } from './grid-transforms';
import { GRID_NAMES, NEVER_ZERO } from '../grid/grid-names';
import { type GridFinder, providedGrid, usingFinder } from '../grid/grid-search';
import { loadGrid, withoutZeros } from '../grid/grids';
import type { Ellipsoid } from '../measure/ellipsoid';
import type { MathTransform } from '../transform/abstract-math-transform';
import { firstThatHolds } from '../transform/choice-transform';
import { LongitudeRotation } from '../transform/longitude-rotation';
import { PassThroughTransform } from '../transform/pass-through-transform';
import { transformBy } from '../transform/provider';

/** Why an operation cannot be used. */
export interface Obstacle {
  /** Follows "it". */
  reason: string;
  /** What the user can do about it, if anything. */
  remedy?: string;
  /** Whether to warn of it when a worse operation is used in its place. */
  isWorthWarning: boolean;
}

export interface GridUse {
  /** The files that were found, or else the published ones. */
  files: string[];
  /** What a message should say of them. */
  description: string;
  available: boolean;
}

export interface FoundGrid {
  use: GridUse;
  obstacles: Obstacle[];
  make: () => MathTransform;
}

/** One name that a grid may be under, as one file or as NADCON's two. */
interface Candidate {
  files: string[];
  /** Whether it holds the opposite of what was asked for. */
  reversed: boolean;
}

const PUBLISHER = 'https://cdn.proj.org/';
const HORIZONTAL = /\.(gs[ab]|l[ao][sa]|tiff?)$/i;

/** The name as given comes first. Those in a format that we cannot read are left out. */
function namesOf(name: string, readable: RegExp): { candidates: Candidate[]; projName: string | undefined } {
  const known = GRID_NAMES.find(name.toLowerCase());
  const isTurned = (other: string): boolean =>
    known?.reversed === true && other.toLowerCase() !== known.published.toLowerCase();
  const candidates = [...new Set([name, known?.published, known?.proj, known?.legacy])]
    .filter((each): each is string => each !== undefined && readable.test(each))
    .map((file) => ({ files: [file], reversed: isTurned(file) !== isTurned(name) }));
  return { candidates, projName: known?.proj };
}

/** Either half of a NADCON pair may be binary or text, and an NTv2 grid too. */
function formsOf(candidate: Candidate): Candidate[] {
  const [file] = candidate.files;
  const stem = file.slice(0, -4);
  if (/\.gsb$/i.test(file)) return [candidate, { ...candidate, files: [`${stem}.gsa`] }];
  if (!/\.l[ao][sa]$/i.test(file)) return [candidate];
  return ['s', 'a'].flatMap((first) =>
    ['s', 'a'].map((second) => ({ ...candidate, files: [`${stem}.la${first}`, `${stem}.lo${second}`] })),
  );
}

function found(
  name: string,
  readable: RegExp,
  find: GridFinder,
  open: (files: string[]) => MathTransform,
): FoundGrid {
  const { candidates, projName } = namesOf(name, readable);
  const forms = candidates.flatMap(formsOf);
  const present = forms.find(({ files }) => files.every((file) => find(file)));
  const { files, reversed } = present ?? forms.at(0) ?? { files: [name], reversed: false };
  const published = projName === undefined ? [] : [`${projName} (from ${PUBLISHER}${projName})`];
  const others = files[0] === projName ? [] : [files.join(' and ')];
  const description = present ? files.join(' and ') : [...others, ...published].join(' or ');
  const obstacle: Obstacle =
    forms.length > 0
      ? {
          reason: `needs ${description} on the grid path`,
          remedy: `put ${description} on the grid path`,
          isWorthWarning: true,
        }
      : { reason: `needs ${name}, whose format is not supported`, isWorthWarning: false };
  return {
    use: { files, description, available: present !== undefined },
    obstacles: present ? [] : [obstacle],
    make: () => usingFinder(find, () => (reversed ? open(files).inverse() : open(files))),
  };
}

/** @param name - Any of the grid's names. */
function openHorizontal(name: string, files: string[]): MathTransform {
  if (files.length === 2) return new NADCONTransform(files[0], files[1]);
  const [file] = files;
  // Austria's grid holds zeros beyond its border, and does not say that they are no data.
  const published = GRID_NAMES.find(name.toLowerCase())?.published ?? name;
  if (NEVER_ZERO.find(published.toLowerCase()) && withoutZeros(loadGrid(file, 'horizontal')))
    return transformBy(HORIZONTAL_GRID, { file, zero_is_gap: 1 });
  return /\.tiff?$/i.test(file) ? transformBy(HORIZONTAL_GRID, { file }) : new NTv2Transform(file);
}

export function horizontalGrid(name: string, find: GridFinder): FoundGrid {
  return found(name, HORIZONTAL, find, (files) => openHorizontal(name, files));
}

/** A user's own file may have any extension, and a name without one stands for a NADCON pair. */
export function givenHorizontalGrid(name: string, find: GridFinder): FoundGrid {
  if (!/\.\w+$/.test(name) && !providedGrid(name))
    return horizontalGrid(GRID_NAMES.find(name.toLowerCase()) ? name : `${name}.las`, find);
  return found(
    name,
    HORIZONTAL.test(name) || GRID_NAMES.find(name.toLowerCase()) ? HORIZONTAL : /./,
    find,
    (files) => openHorizontal(name, files),
  );
}

export function isInMillimetres(file: string): boolean {
  return /^vertcon[cew]\.gtx$/i.test(file);
}

export function verticalGrid(name: string, factor: number, find: GridFinder): FoundGrid {
  return found(name, /\.(gtx|tiff?)$/i, find, ([file]) => {
    const metres = isInMillimetres(file) ? 0.001 : 1;
    return transformBy(VERTICAL_GRID, { file, factor: factor * metres });
  });
}

export function geocentricGrid(
  name: string,
  ellipsoid: Ellipsoid,
  atTarget: boolean,
  find: GridFinder,
  factor = 1,
): FoundGrid {
  const { semiMajorAxis, semiMinorAxis } = ellipsoid;
  return found(name, /\.tiff?$/i, find, ([file]) =>
    transformBy(GEOCENTRIC_GRID, {
      file,
      semi_major: semiMajorAxis,
      semi_minor: semiMinorAxis,
      at_target: Number(atTarget),
      factor,
    }),
  );
}

export function velocityGrid(
  name: string,
  { semiMajorAxis, semiMinorAxis }: Ellipsoid,
  years: number,
  find: GridFinder,
): FoundGrid {
  return found(name, /\.tiff?$/i, find, ([file]) =>
    transformBy(VELOCITY_GRID, { file, semi_major: semiMajorAxis, semi_minor: semiMinorAxis, factor: years }),
  );
}

export function upliftGrid(name: string, years: number, find: GridFinder): FoundGrid {
  return found(name, /\.tiff?$/i, find, ([file]) => transformBy(UPLIFT_GRID, { file, factor: years }));
}

export function triangulation(name: string, find: GridFinder): FoundGrid {
  return found(name, /\.json$/i, find, ([file]) => transformBy(TRIANGULATION, { file }));
}

export function deformationModel(name: string, epoch: number, find: GridFinder): FoundGrid {
  return found(name, /\.json$/i, find, ([file]) => transformBy(DEFORMATION_MODEL, { file, epoch }));
}

/** Each point takes the first grid that holds it. An @ makes a grid optional, and `null` is no shift anywhere. */
export function gridList(
  names: string[],
  dimension: number,
  lookUp: (name: string) => FoundGrid,
): { grids: GridUse[]; obstacles: Obstacle[]; make: (() => MathTransform) | undefined } {
  const listed = names.map((text) => {
    const name = text.replace(/^@/, '');
    return { name, isOptional: name !== text, grid: name === 'null' ? undefined : lookUp(name) };
  });
  const present = listed.filter(({ grid }) => grid?.use.available ?? true);
  const needed = listed.filter(({ isOptional }) => !isOptional || present.length === 0);
  const unmoved = (): MathTransform =>
    PassThroughTransform.create(0, new LongitudeRotation(0), dimension - 2);
  const cases = present.map(({ name, grid }) => ({ name, make: grid?.make ?? unmoved }));
  return {
    grids: listed
      .filter((each) => present.includes(each) || needed.includes(each))
      .flatMap(({ grid }) => grid?.use ?? []),
    obstacles: needed.flatMap(({ grid }) => grid?.obstacles ?? []),
    make:
      present.length > 0 && !present[0].grid
        ? undefined
        : () => (cases.length > 0 ? firstThatHolds(cases, dimension) : (listed[0].grid?.make() ?? unmoved())),
  };
}
