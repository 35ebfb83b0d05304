// The datum of a PROJ string.
import { ellipsoidOf, gridNames, helmertValues, meridianOf, sphereRadiusOf } from '../../factory/proj/frame';
import { impliedOptions, shiftOf } from '../../factory/proj/datum-options';
import { DATUMS } from '../../factory/proj/names';
import { lookUp, type ProjOptions } from '../../parameter/proj-options';
import { Ellipsoid } from '../../measure/ellipsoid';
import { helmertShift, metricEllipsoid } from '../build';
import { type Datum, type GivenShift, nearlySame } from '../definition';
import { warnOfWrongRotations } from '../registry/recognise';
import { datumByCode, wgs84 } from '../registry/registry';

export function gridShift(list: string, allowPaths: boolean): GivenShift {
  return { grids: gridNames(list, allowPaths) };
}

/** TOWGS84, from any dialect. */
export function checkedHelmert(values: unknown): GivenShift {
  const shift = helmertShift(values);
  warnOfWrongRotations(shift.helmert ?? []);
  return shift;
}

/** @param initial - That of the system that `+init` names. */
export function datumOf(options: ProjOptions, allowPaths: boolean, initial?: Datum): Datum {
  const name = options.text('datum');
  const named = name === undefined ? undefined : datumByCode(lookUp('datum', name, DATUMS).code);
  // A datum outranks +ellps, and numbers outrank both.
  const given = ellipsoidOf(
    options,
    named?.ellipsoid ?? (options.has('ellps') ? undefined : initial?.ellipsoid),
  );
  const { grids, helmert } = shiftOf(options, allowPaths);
  const shift = grids ? { grids } : helmert && checkedHelmert(helmert);
  const meridian = initial && !options.has('pm') ? initial.meridian : meridianOf(options);
  const known = named ?? initial ?? (given || shift ? undefined : wgs84());
  if (known && (!given || nearlySame(known.ellipsoid, given, 0.5))) return { ...known, meridian, shift };
  const ellipsoid = metricEllipsoid(given ?? Ellipsoid.WGS84);
  return { name: `Unknown based on ${ellipsoid.name} ellipsoid`, ellipsoid, meridian, shift };
}

/** With a Helmert shift, even that of `+datum=WGS84`, PROJ moves points through space onto the sphere of `+R_A` and its kin. */
export function onItsSphere(datum: Datum, options: ProjOptions): Datum {
  const radius = sphereRadiusOf(options, datum.ellipsoid);
  if (radius === undefined) return datum;
  const name = options.text('datum');
  const implied = name && impliedOptions(name).find(({ key }) => key === 'towgs84')?.value;
  const shift = datum.shift ?? (implied ? helmertShift(helmertValues(implied)) : undefined);
  if (!shift?.helmert) return datum;
  return {
    name: 'Unknown based on a sphere',
    ellipsoid: new Ellipsoid('sphere', radius, radius),
    meridian: datum.meridian,
    shift,
  };
}
