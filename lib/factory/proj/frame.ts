// The options that any system or step may have: its ellipsoid, meridian, units and grids.
import { gridFinder } from '../../grid/grid-search';
import { parseDecimal } from '../../measure/angle';
import { authalicSeries, Ellipsoid } from '../../measure/ellipsoid';
import { Unit } from '../../measure/unit';
import { checkFinite, checkPositive, show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { ELLIPSOIDS, MERIDIANS, METRES } from './names';
import { lookUp, type ProjOptions } from '../../parameter/proj-options';

export const SHAPE_OPTIONS = ['R', 'a', 'b', 'rf', 'f', 'es', 'e'];
const SPHERE_OPTIONS = ['R_A', 'R_V', 'R_a', 'R_g', 'R_h', 'R_lat_a', 'R_lat_g', 'R_C'];
export const GEOGRAPHIC = /^(longlat|latlong|lonlat|latlon)$/;

export function namedEllipsoid(name: string): Ellipsoid {
  const [a, second] = lookUp('ellps', name, ELLIPSOIDS);
  return Ellipsoid.createFlattenedSphere(name, a, second > 1000 ? a / (a - second) : second);
}

/** Numbers override `+ellps`, or the ellipsoid given, in PROJ's order: R, then rf, f, es, e and b. */
export function ellipsoidOf(options: ProjOptions, base?: Ellipsoid): Ellipsoid | undefined {
  const name = options.text('ellps');
  const named = base ?? (name === undefined ? undefined : namedEllipsoid(name));
  if (!options.has(...SHAPE_OPTIONS)) return named;
  const [radius, major = named?.semiMajorAxis, minor, inverse, flattening, squared, eccentricity] =
    SHAPE_OPTIONS.map((key) => options.number(key));
  if (radius !== undefined) return new Ellipsoid('sphere', radius, radius);
  if (major === undefined) throw new FactoryError('the ellipsoid has no +a or +ellps');
  const e2 = squared ?? (eccentricity && eccentricity ** 2);
  const byFlattening = inverse ?? (flattening && 1 / flattening) ?? (e2 && 1 / (1 - Math.sqrt(1 - e2)));
  if (byFlattening === undefined && minor !== undefined) return new Ellipsoid('unnamed', major, minor);
  return Ellipsoid.createFlattenedSphere(
    'unnamed',
    major,
    byFlattening ?? (!named || named.isSphere() ? 0 : named.getInverseFlattening()),
  );
}

/** The radius that one of the `+R_A` family asks for. The first two are PROJ's short series, and not exact. */
export function sphereRadiusOf(
  options: ProjOptions,
  { semiMajorAxis: a, semiMinorAxis: b }: Ellipsoid,
): number | undefined {
  if (!options.has(...SPHERE_OPTIONS)) return undefined;
  const e2 = 1 - (b / a) ** 2;
  const squash = (latitude: number): number =>
    1 - e2 * Math.sin(checkFinite('the latitude', latitude, -90, 90) * Unit.DEGREE.factor) ** 2;
  const [arithmetic, geometric] = ['R_lat_a', 'R_lat_g'].map((key) => options.angle(key));
  // PROJ's manual says that this radius is taken at +lat_0, and PROJ takes it at the equator.
  if (options.flag('R_C') && options.angle('lat_0'))
    throw new FactoryError('+R_C is not supported beside +lat_0; give +R or +R_lat_g');
  const radii = [
    options.flag('R_A') && authalicSeries(a, b),
    options.flag('R_V') && a * (1 - e2 * (1 / 6 + e2 * (5 / 72 + (e2 * 55) / 1296))),
    options.flag('R_a') && (a + b) / 2,
    options.flag('R_g') && Math.sqrt(a * b),
    options.flag('R_h') && (2 * a * b) / (a + b),
    arithmetic !== undefined && (a * (1 - e2 + squash(arithmetic))) / (2 * squash(arithmetic) ** 1.5),
    geometric !== undefined && b / squash(geometric),
    options.flag('R_C') && b,
  ];
  return a === b ? undefined : radii.find((radius) => radius !== false);
}

export function meridianOf(options: ProjOptions): { name: string; degrees: number } {
  const name = options.text('pm') ?? 'greenwich';
  if (/^([-+.\d]|$)/.test(name))
    return { name: 'unnamed', degrees: checkFinite('+pm', options.angle('pm'), -180, 180) };
  return { name: name[0].toUpperCase() + name.slice(1), degrees: lookUp('pm', name, MERIDIANS) };
}

/** In metres. A name outranks a factor. `prefix` is `v` for heights. */
export function unitSizeOf(options: ProjOptions, prefix: '' | 'v'): number {
  const name = options.text(`${prefix}units`);
  const factor = options.number(`${prefix}to_meter`);
  return name === undefined
    ? checkPositive(`+${prefix}to_meter`, factor ?? 1)
    : lookUp(`${prefix}units`, name, METRES);
}

/** The numbers of `+towgs84`. */
export function helmertValues(list: string): number[] {
  const parts = list.split(',');
  const odd = parts.findIndex((part) => !Number.isFinite(parseDecimal(part)));
  // A comma at the end joins the next option to the list.
  if (odd > 0 && odd === parts.length - 1 && /^(\+[a-z]|$)/i.test(parts[odd]))
    throw new FactoryError(
      `+towgs84=${parts.slice(0, odd).join().slice(0, 200)}, ends in a comma; remove it`,
    );
  if (odd >= 0)
    throw new FactoryError(`value ${odd + 1} of +towgs84 must be a number, but is ${show(parts[odd])}`);
  return parts.map(parseDecimal);
}

export function gridNames(list: string, allowPaths: boolean): string[] {
  const grids = list.split(',').map((name) => name.trim());
  if (grids.length > 64 || grids.some((name) => /^@?$/.test(name)))
    throw new FactoryError(`the list of grids must have 1 to 64 names, but is ${show(list)}`);
  // This refuses a path outside the grid folders, unless paths are allowed.
  for (const name of grids) if (/[\\/:]/.test(name)) gridFinder(allowPaths)(name.replace(/^@/, ''));
  return grids;
}
