// PROJ's older options for a datum, a geoid and axes. Systems and the steps of pipelines both read them here.
import { lookUp, parseOptions, type ProjOptions } from '../../parameter/proj-options';
import { FactoryError } from '../../support/errors';
import { gridNames, helmertValues } from './frame';
import { DATUMS } from './names';

const AXES = {
  e: { place: 1, direction: 'EAST' },
  w: { place: -1, direction: 'WEST' },
  n: { place: 2, direction: 'NORTH' },
  s: { place: -2, direction: 'SOUTH' },
  u: { place: 3, direction: 'UP' },
  d: { place: -3, direction: 'DOWN' },
} as const;

/** One letter of `+axis`. Its place is 1, 2 or 3 for east, north or up, and negative for the opposite. */
export type ProjAxis = (typeof AXES)[keyof typeof AXES];

export function axesOf(options: ProjOptions): ProjAxis[] {
  // Many programs leave out the letter for the height.
  const letters = (options.text('axis') ?? 'enu').replace(/^[ewns]{2}$/, '$&u');
  return [...letters].map((letter) => lookUp<ProjAxis>('axis', letter, AXES));
}

/** The options that `+datum=name` stands for. */
export function impliedOptions(name: string): ReturnType<typeof parseOptions> {
  return parseOptions(lookUp('datum', name, DATUMS).options);
}

/** The way to WGS 84, if the options give one. Grids outrank a Helmert shift. */
export function shiftOf(options: ProjOptions, allowPaths: boolean): { grids?: string[]; helmert?: number[] } {
  const grids = options.text('nadgrids');
  const list = options.text('towgs84');
  const helmert = list === undefined ? undefined : helmertValues(list);
  if (grids !== undefined) return { grids: gridNames(grids, allowPaths) };
  if (helmert && helmert.length !== 3 && helmert.length !== 7)
    throw new FactoryError(`+towgs84 takes 3 or 7 numbers, but has ${helmert.length}`);
  return { helmert };
}

/** The grids of the geoid above which heights are measured. */
export function geoidGridsOf(options: ProjOptions, allowPaths: boolean): string[] | undefined {
  const list = options.text('geoidgrids');
  return list === undefined ? undefined : gridNames(list, allowPaths);
}
