// How a method is written in PROJ strings and in the WKT of GDAL and of Esri, and how it is read from PROJ strings.
import type { Ellipsoid } from '../measure/ellipsoid';
import type { ProjOptions } from '../parameter/proj-options';
import { FactoryError } from '../support/errors';

/** A projection's values by their OGC names. Optional ones that were not given are absent. */
export type Values = Readonly<Record<string, number>>;

/** Values to add or replace. One that is undefined is left out. */
export type Changes = Record<string, number | undefined>;

/** How one dialect writes a method. */
export interface WrittenForm {
  name: string | ((values: Values) => string);
  /** In WKT, whether the origin is called a centre. */
  isCentred?: boolean;
  /** What is written besides, or in place of, the origin, the scale and the false origin. */
  changes?: (values: Values) => Changes;
}

/** A dialect that has no name for the method is left out. */
export interface WrittenForms {
  proj?: WrittenForm;
  gdal?: WrittenForm;
  esri?: WrittenForm;
}

/** A PROJ string that is being read. */
export interface ProjText {
  options: ProjOptions;
  /** Its origin, scale and false origin, by their OGC names. */
  common: Changes;
  ellipsoid: Ellipsoid;
  /** The radius that `+R_A` or one of its kin asks for. */
  sphereRadius: number | undefined;
  /** PROJ restates a system's string as a method of its own, with that method's defaults, unless it is embedded in WKT. */
  use: 'system' | 'embedded' | 'step';
}

/** Gives the values besides the common ones, and the name of the method if it is not the one that has the reader. */
export type ProjReader = (text: ProjText) => { method?: string; values?: Changes };

/** The reader of a name that has no options of its own. */
export const plain: ProjReader = () => ({});

export function writeParallels(values: Values): Changes {
  return { lat_1: values.standard_parallel_1, lat_2: values.standard_parallel_2 };
}

export function readParallels({ options }: ProjText, second?: number): Changes {
  return {
    standard_parallel_1: options.angle('lat_1') ?? 0,
    standard_parallel_2: options.angle('lat_2') ?? second,
  };
}

export function writeTrueScale(values: Values): Changes {
  return { lat_ts: values.standard_parallel_1 };
}

/** PROJ turns a map over after it has added the false origin. */
export function writeTurnedOver(values: Values): Changes {
  return { x_0: 0 - values.false_easting, y_0: 0 - values.false_northing };
}

export function isSouth({ options }: ProjText): boolean {
  options.ignore('north');
  return options.flag('south');
}

/** With `+R_A`, an equal-area map is EPSG's spherical method, which has that sphere already. */
export function readEqualArea(
  { options }: ProjText,
  spherical: string,
  values: Changes = {},
): ReturnType<ProjReader> {
  return options.has('R_A')
    ? { method: spherical, values: { ...values, sphere_radius: undefined } }
    : { values };
}

/** The parallel on which a cylinder with this scale at the equator is true. `squash` is b / a. */
export function trueParallel(scale: number, squash: number): number {
  if (scale > 1) throw new FactoryError('no parallel is true to scale on a cylinder with a scale above 1');
  return (Math.atan(Math.sqrt(1 - scale * scale) / (scale * squash)) * 180) / Math.PI;
}
