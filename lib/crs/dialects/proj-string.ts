// Reference systems from PROJ strings.
import { GEOGRAPHIC, unitSizeOf } from '../../factory/proj/frame';
import { parseOptions, ProjOptions, reading } from '../../parameter/proj-options';
import { projectionOf, rotationOf } from '../../factory/proj/projections';
import type { AxisDirection } from '../../matrix/axis-direction';
import { Unit } from '../../measure/unit';
import { checkFinite, show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { axesOf, finish, GEOCENTRIC_DIRECTIONS, unitOf } from '../build';
import {
  allAxes,
  type Datum,
  type Definition,
  horizontalOf,
  isSameDefinition,
  orderedAxes,
} from '../definition';
import { wgs84 } from '../registry/registry';
import { axesOf as projAxesOf, geoidGridsOf } from '../../factory/proj/datum-options';
import { advice } from '../../support/option-names';
import { readCode } from './codes';
import { datumOf, onItsSphere } from './proj-datum';
import { mapOptions } from './proj-writer';

function lengthUnit(options: ProjOptions, prefix: '' | 'v' = ''): Unit {
  return unitOf(options.text(`${prefix}units`) ?? 'unnamed', 'length', unitSizeOf(options, prefix));
}

/** A system has its two horizontal axes first, and then its height. */
function allDirectionsOf(options: ProjOptions): AxisDirection[] {
  const text = options.text('axis') ?? 'enu';
  if (!/^[ewns]{2}[ud]?$/.test(text))
    throw new FactoryError(`+axis=${show(text).slice(1, -1)} is not supported`);
  return projAxesOf(options).map(({ direction }) => direction);
}

function directionsOf(options: ProjOptions): AxisDirection[] {
  return allDirectionsOf(options).slice(0, 2);
}

/** The old way to write Web Mercator: a sphere, and a grid that stops any shift. */
function isOldWebMercator(options: ProjOptions, { ellipsoid, shift }: Datum): boolean {
  const isUnscaled =
    !options.angle('lat_ts') &&
    (options.has('lat_ts') || (options.number('k_0') ?? options.number('k') ?? 1) === 1);
  return (
    ellipsoid.isSphere() &&
    ellipsoid.semiMajorAxis === 6378137 &&
    /^@?null$/.test(String(shift?.grids)) &&
    isUnscaled
  );
}

/** PROJ reads these as EPSG's spherical methods, which leave the datum alone, unless the string is inside WKT. */
function isSphericalMethod(name: string, options: ProjOptions): boolean {
  return name === 'merc' ? options.has('R_C') : options.has('R_A') && ['laea', 'cea'].includes(name);
}

function projected(name: string, options: ProjOptions, given: Datum, isEmbedded: boolean): Definition {
  const isWeb = name === 'merc' && isOldWebMercator(options, given);
  const stated = !isEmbedded && isSphericalMethod(name, options) ? given : onItsSphere(given, options);
  const datum = isWeb ? { ...wgs84(), meridian: given.meridian } : stated;
  const projection = projectionOf(
    isWeb ? 'webmerc' : name,
    options,
    datum.ellipsoid,
    isEmbedded ? 'embedded' : 'system',
  );
  return {
    kind: 'projected',
    name: 'unnamed',
    datum,
    projection,
    axes: axesOf(directionsOf(options), lengthUnit(options)),
  };
}

function geographic(options: ProjOptions, datum: Datum): Definition {
  // It has no lengths, and a longitude past ±180 is the same place.
  options.ignore('units', 'to_meter', 'over', 'x_0', 'y_0', 'lat_0', 'lat_ts', 'k', 'k_0');
  const centre = options.angle('lon_wrap');
  const origin = options.has('o_proj') ? 0 : (options.angle('lon_0') ?? 0);
  const meridian =
    origin === 0
      ? datum.meridian
      : { name: 'unnamed', degrees: checkFinite('+lon_0', datum.meridian.degrees + origin, -180, 180) };
  return {
    kind: 'geographic',
    name: 'unnamed',
    datum: { ...datum, meridian },
    axes: axesOf(directionsOf(options), Unit.DEGREE),
    isPlanetocentric: options.flag('geoc') || undefined,
    wrapsAround: centre ? checkFinite('+lon_wrap', centre, -360, 360) : undefined,
  };
}

function horizontal(
  options: ProjOptions,
  allowPaths: boolean,
  { initial, isEmbedded = false }: { initial?: Datum; isEmbedded?: boolean },
): Definition {
  const name = options.text('proj');
  if (name === undefined) throw new FactoryError('the PROJ string has no +proj');
  if (name === 'pipeline')
    throw new FactoryError(
      `+proj=pipeline is an operation, not a reference system; use ${advice('createFromPROJ', '--pipeline')}`,
    );
  const datum = datumOf(options, allowPaths, initial);
  if (name === 'geocent' || name === 'cart') {
    for (const key of ['lon_0', 'x_0', 'y_0'])
      if (options.number(key)) throw new FactoryError(`+${key} is not supported with +proj=${name}`);
    return {
      kind: 'geocentric',
      name: 'unnamed',
      datum,
      axes: axesOf(GEOCENTRIC_DIRECTIONS, lengthUnit(options)),
    };
  }
  const { rotation, inner } = rotationOf(name, options);
  return finish({
    ...(GEOGRAPHIC.test(inner) ? geographic(options, datum) : projected(inner, options, datum, isEmbedded)),
    rotation,
  });
}

/** As in PROJ, a unit alone makes the height ellipsoidal, and grids make it a height above their geoid. */
function withHeights(definition: Definition, options: ProjOptions, allowPaths: boolean): Definition {
  const list = geoidGridsOf(options, allowPaths);
  if (list === undefined && !options.has('vunits', 'vto_meter')) return definition;
  const axis = {
    direction: allDirectionsOf(options)[2],
    unit: lengthUnit(options, 'v'),
  } as const;
  if (definition.kind === 'geocentric' && list === undefined) return definition;
  if (allAxes(definition).length > 2)
    throw new FactoryError('+geoidgrids and +vunits need a system of two dimensions');
  const common = { ...definition, code: undefined, heightIsOptional: true };
  if (list === undefined) return { ...common, axes: [...definition.axes, axis] };
  const vertical = {
    name: `Height above ${list.join()}`,
    datumName: 'unknown',
    axis,
    grids: list,
  };
  return { ...common, horizontalName: definition.name, vertical };
}

/** It stands for the system's own string, after the other options. That has degrees, and longitude or easting first. */
function initialised(init: string, given: ReturnType<typeof parseOptions>, allowPaths: boolean): Definition {
  const known = readCode(init);
  if (!known) throw new FactoryError(`+init=${show(init).slice(1, -1)} is not supported`);
  const axes = orderedAxes(known.axes, 'xy').map((axis) =>
    axis.unit.kind === 'angle' ? { ...axis, unit: Unit.DEGREE } : axis,
  );
  const usual = isSameDefinition(known, { ...known, axes }) ? known : { ...known, code: undefined, axes };
  const own = given.filter(({ key }) => !/^(init|no_defs|wktext|type)$/.test(key));
  if (own.length === 0) return usual;
  const flat = horizontalOf(usual);
  const hasFactor = own.some(({ key }) => key === 'to_meter');
  const options = new ProjOptions(
    own,
    parseOptions(mapOptions(flat).join(' ')).filter(({ key }) => !(hasFactor && key === 'units')),
  );
  const changed = horizontal(options, allowPaths, { initial: known.datum });
  const moved = {
    ...usual,
    ...changed,
    name: known.name,
    code: undefined,
    axes: [...changed.axes, ...usual.axes.slice(changed.axes.length)],
  };
  const result = withHeights(isSameDefinition(changed, flat) ? usual : moved, options, allowPaths);
  options.refuseUnused();
  return result;
}

export function readProjString(text: string, allowPaths: boolean, isEmbedded = false): Definition {
  const given = parseOptions(text);
  return reading(() => {
    const init = given.find(({ key }) => key === 'init');
    if (init) return initialised(init.value, given, allowPaths);
    const options = new ProjOptions(given);
    const definition = withHeights(horizontal(options, allowPaths, { isEmbedded }), options, allowPaths);
    options.refuseUnused();
    return definition;
  });
}
