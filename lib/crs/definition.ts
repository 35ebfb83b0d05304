// What a reference system is, whatever text it came from.
import type { AxisDirection } from '../matrix/axis-direction';
import type { Ellipsoid } from '../measure/ellipsoid';
import type { Unit } from '../measure/unit';
import type { MapProjection } from '../projection/map-projection';
import type { RotatedPole } from '../projection/rotated-pole';
import { simplifyName } from '../support/spelling';
import { sameLists } from '../support/values';
import type { Area } from './area';

/** One axis of a reference system. */
export interface Axis {
  readonly direction: AxisDirection;
  readonly unit: Unit;
}

/** `xy` is longitude or easting first. `authority` is the order in the system's definition. */
export type AxisOrder = 'xy' | 'authority';

/** As GDAL's traditional order does, this leaves southing and westing as they are. */
export function orderedAxes(axes: Axis[], order: AxisOrder): Axis[] {
  return order === 'xy' && axes[0].direction === 'NORTH' ? [axes[1], axes[0], ...axes.slice(2)] : axes;
}

/** A shift that the definition itself gives: to WGS 84, unless `to` says otherwise. */
export interface GivenShift {
  /** Position vector, in metres, arc-seconds and parts per million. */
  helmert?: number[];
  /** Whether the rotations are about X, then Y, then Z of the frame, and not the usual small ones. */
  isFullMatrix?: boolean;
  /** The alternatives of `+nadgrids`. */
  grids?: string[];
  /** Whether the one grid holds geocentric translations, laid out in the target's datum. */
  isGeocentric?: boolean;
  to?: Datum;
}

export interface Datum {
  name: string;
  /** The registry's key, if it was recognised. */
  code?: string;
  /** The code that it shares with itself under other prime meridians. */
  family?: string;
  /** In metres, and defined by its inverse flattening, so that WKT holds it exactly. */
  ellipsoid: Ellipsoid;
  meridian: { name: string; degrees: number };
  shift?: GivenShift;
}

export interface Vertical {
  name: string;
  datumName: string;
  datumCode?: string;
  /** The alternatives of `+geoidgrids`, which tie it to the ellipsoid. */
  grids?: string[];
  /** The only models by which its heights may be tied to the ellipsoid, with any of the registry's keys for them. */
  geoidModels?: { name: string; code?: string }[];
  axis: Axis;
}

/** A site's own grid, laid over a projected system. */
export interface SiteGrid {
  /** The name of that system. */
  baseName: string;
  /** Two rows of two factors and an offset: from the projection's metres to the site's axes, in their order and units. */
  rows: number[][];
}

export interface Definition {
  kind: 'geographic' | 'projected' | 'geocentric';
  name: string;
  /** The registry's key. */
  code?: string;
  datum: Datum;
  /** In the authority's order. A third is the ellipsoidal height. */
  axes: Axis[];
  /** The name of the geographic system under a projected one. */
  baseName?: string;
  /** A turn of the pole, before any projection. */
  rotation?: RotatedPole;
  projection?: MapProjection;
  site?: SiteGrid;
  /** Whether it is a plane that nothing ties to the ground. It then has no projection, and its datum is only a name. */
  isLocal?: boolean;
  /** Whether its latitudes are angles at the centre of the body. */
  isPlanetocentric?: boolean;
  /** When its coordinates hold, as a decimal year. */
  epoch?: number;
  /** The name of the horizontal part of a compound system. */
  horizontalName?: string;
  vertical?: Vertical;
  area?: Area;
  /** Whether the ellipsoidal height was written as a vertical system, which a 2D target lets through. */
  keepsHeight?: boolean;
  /** Whether it is from a PROJ string, which programs give `+vunits` whether or not their points have heights. */
  heightIsOptional?: boolean;
  /** The middle of the range of longitudes that it gives, where that is not 0. */
  wrapsAround?: number;
}

export function nearlySame(a: Ellipsoid, b: Ellipsoid, metres: number): boolean {
  return (
    Math.abs(a.semiMajorAxis - b.semiMajorAxis) <= metres &&
    Math.abs(a.semiMinorAxis - b.semiMinorAxis) <= metres
  );
}

/** The form in which the names of datums are compared, without ESRI's prefix and EPSG's suffix. CH1903+ is not CH1903. */
export function datumKey(name: string): string {
  return simplifyName(
    name
      .replace(/^D_/i, '')
      .replace(/[ _]ensemble$/i, '')
      .replaceAll('+', 'plus'),
  );
}

/** Empty for a name that only says that there is none. */
export function tellingName({ name }: Datum): string {
  return datumKey(name).replace(/^(unknown|unnamed|notspecified).*/, '');
}

/** Whether no shift lies between them. Datums with no name are taken for one if their ellipsoids are. */
export function isSameDatum(a: Datum, b: Datum): boolean {
  if (a.shift && b.shift && !isSameShift(a.shift, b.shift)) return false;
  if (a.family !== undefined || b.family !== undefined) return a.family === b.family;
  const [first, second] = [a, b].map(tellingName);
  // With no name to go by, a shift on one side only may well be a real difference.
  return (
    first === second && (first !== '' || !a.shift === !b.shift) && nearlySame(a.ellipsoid, b.ellipsoid, 0.001)
  );
}

function isSameShift(a: GivenShift | undefined, b: GivenShift | undefined): boolean {
  return (
    sameLists(a?.helmert ?? [], b?.helmert ?? []) &&
    sameLists(a?.grids ?? [], b?.grids ?? []) &&
    a?.isFullMatrix === b?.isFullMatrix &&
    a?.isGeocentric === b?.isGeocentric &&
    a?.to?.family === b?.to?.family
  );
}

export function isSameVerticalDatum(a: Vertical, b: Vertical): boolean {
  return (
    a.datumCode === b.datumCode &&
    (a.datumCode !== undefined || sameLists(a.grids ?? [], b.grids ?? [])) &&
    (a.datumCode !== undefined || datumKey(a.datumName) === datumKey(b.datumName))
  );
}

function geoidModelNames({ geoidModels = [] }: Vertical): string[] {
  return geoidModels.map(({ name }) => name.toLowerCase());
}

export function allAxes({ axes, vertical }: Definition): Axis[] {
  return vertical ? [...axes, vertical.axis] : axes;
}

/** What few systems have. Dialects restate a site's numbers, which may change their last digits. */
function rareTraitsOf({ site, isLocal, isPlanetocentric, epoch, name, datum }: Definition): string {
  // Programs give every local datum one name, so then only the system's name tells two sites apart.
  const place = isLocal && (/^(local|engineering|$)/.test(tellingName(datum)) ? datumKey(name) : 'named');
  return [site?.rows.flat().map((value) => value.toPrecision(13)), place, isPlanetocentric, epoch].join(' ');
}

/** Whether two local systems are of one site. */
export function isSameSite(a: Definition, b: Definition): boolean {
  return isSameDatum(a.datum, b.datum) && rareTraitsOf(a) === rareTraitsOf(b);
}

/** Names do not count. */
export function isSameDefinition(a: Definition, b: Definition): boolean {
  return (
    a.kind === b.kind &&
    a.wrapsAround === b.wrapsAround &&
    rareTraitsOf(a) === rareTraitsOf(b) &&
    isSameDatum(a.datum, b.datum) &&
    isSameShift(a.datum.shift, b.datum.shift) &&
    nearlySame(a.datum.ellipsoid, b.datum.ellipsoid, 1e-6) &&
    a.datum.meridian.degrees === b.datum.meridian.degrees &&
    sameLists(allAxes(a), allAxes(b), (x, y) => x.direction === y.direction && x.unit.equals(y.unit)) &&
    (a.rotation?.equals(b.rotation) ?? !b.rotation) &&
    (a.projection?.equals(b.projection) ?? true) &&
    (a.vertical && b.vertical
      ? isSameVerticalDatum(a.vertical, b.vertical) &&
        sameLists(geoidModelNames(a.vertical), geoidModelNames(b.vertical))
      : a.vertical === b.vertical)
  );
}

/** What `isSameDefinition` compares, as data. */
export function identityOf(definition: Definition): object {
  const { kind, datum, projection, vertical } = definition;
  const { ellipsoid, shift } = datum;
  return {
    kind,
    wrapsAround: definition.wrapsAround,
    rareTraits: rareTraitsOf(definition),
    datum: datum.family ?? tellingName(datum),
    shift: [shift?.helmert, shift?.isFullMatrix, shift?.grids, shift?.isGeocentric, shift?.to?.family],
    ellipsoid: [ellipsoid.semiMajorAxis, ellipsoid.semiMinorAxis].map((metres) => metres.toFixed(6)),
    meridian: datum.meridian.degrees + 0,
    axes: allAxes(definition).map(({ direction, unit }) => [direction, unit.factor]),
    rotation: definition.rotation,
    projection,
    geoidModels: vertical && geoidModelNames(vertical),
    vertical: vertical && (vertical.datumCode ?? [datumKey(vertical.datumName), vertical.grids]),
  };
}

/** Without any height. A geocentric system has no such part, and comes back whole. */
export function horizontalOf(definition: Definition): Definition {
  if (definition.kind === 'geocentric' || allAxes(definition).length === 2) return definition;
  return {
    ...definition,
    name: definition.horizontalName ?? definition.name,
    code: undefined,
    vertical: undefined,
    keepsHeight: undefined,
    heightIsOptional: undefined,
    horizontalName: undefined,
    axes: definition.axes.slice(0, 2),
  };
}
