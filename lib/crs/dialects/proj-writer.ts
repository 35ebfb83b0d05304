// Reference systems as PROJ strings.
import { namedEllipsoid, sphereRadiusOf } from '../../factory/proj/frame';
import { DATUMS, ELLIPSOIDS, MERIDIANS, METRES } from '../../factory/proj/names';
import { parseOptions, ProjOptions } from '../../parameter/proj-options';
import { warnOnce } from '../../logging/warnings';
import type { Ellipsoid } from '../../measure/ellipsoid';
import { Unit } from '../../measure/unit';
import { type MapProjection, optional } from '../../projection/map-projection';
import { FactoryError } from '../../support/errors';
import { type AxisOrder, type Datum, type Definition, nearlySame, orderedAxes } from '../definition';
import { valuesOf } from './method-values';

// PROJ's other datums come with shifts that its versions disagree on.
const NAMED_DATUMS = ['WGS84', 'NAD83', 'NAD27'];

function cannotHold(what: string): FactoryError {
  return new FactoryError(`a PROJ string cannot hold ${what}; use toWKT or toPROJJSON`);
}

function options(values: Record<string, number | undefined>): string[] {
  return Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : `+${key}=${value}`));
}

function gridsText(grids: string[]): string {
  const text = grids.join();
  if (text.includes('"')) throw cannotHold('a grid with a quote in its name');
  return /[\s;]/.test(text) ? `"${text}"` : text;
}

function unitOption({ factor }: Unit, prefix: '' | 'v'): string {
  const name = Object.keys(METRES).find((key) => Math.abs(METRES[key] / factor - 1) < 1e-14);
  return name === undefined ? `+${prefix}to_meter=${factor}` : `+${prefix}units=${name}`;
}

/** The member of the `+R_A` family that gives this radius. */
function sphereOption(radius: number, ellipsoid: Ellipsoid): string {
  const flags = ['+R_A', '+R_V', '+R_a', '+R_g', '+R_h'];
  const flag = flags.find(
    (each) => sphereRadiusOf(new ProjOptions(parseOptions(each)), ellipsoid) === radius,
  );
  const { semiMajorAxis: a, semiMinorAxis: b } = ellipsoid;
  // Any other is the geometric mean of the radii of curvature at some latitude.
  const latitude = Math.asin(Math.sqrt((1 - b / radius) / (1 - (b / a) ** 2))) / Unit.DEGREE.factor;
  if (flag === undefined && Number.isNaN(latitude))
    throw cannotHold(`a sphere of radius ${radius} beside this datum`);
  return flag ?? `+R_lat_g=${latitude}`;
}

function projectionOptions(projection: MapProjection, ellipsoid: Ellipsoid): string[] {
  const { name, changes } = projection.table.proj ?? {};
  if (name === undefined) throw cannotHold(`the projection ${projection.getName()}`);
  const values = valuesOf(projection);
  const radius = optional(values, 'sphere_radius');
  const common = {
    lat_0: values.latitude_of_origin,
    lon_0: values.central_meridian,
    k_0: values.scale_factor,
    x_0: values.false_easting,
    y_0: values.false_northing,
  };
  return [
    `+proj=${typeof name === 'string' ? name : name(values)}`,
    ...['over', 'approx'].filter((flag) => values[flag]).map((flag) => `+${flag}`),
    ...(radius === undefined ? [] : [sphereOption(radius, ellipsoid)]),
    ...options({ ...common, ...changes?.(values) }),
  ];
}

/** All but the datum and the heights. On its own, a string has longitude or easting first. */
export function mapOptions(definition: Definition, order: AxisOrder = 'xy'): string[] {
  const [name, ...rest] = unrotatedOptions(definition, order);
  if (!definition.rotation) return [name, ...rest];
  const pole = definition.rotation.getParameterValues().toJSON().values as Record<string, number>;
  return [
    '+proj=ob_tran',
    name.replace('+proj', '+o_proj'),
    ...options(pole),
    ...rest.filter((option) => !option.startsWith('+lon_0=')),
  ];
}

function unrotatedOptions(
  { kind, axes, projection, datum, wrapsAround, isPlanetocentric }: Definition,
  order: AxisOrder,
): string[] {
  if (kind === 'geocentric') return ['+proj=geocent', unitOption(axes[0].unit, '')];
  const letters = orderedAxes(axes, order).map(({ direction }) => direction[0].toLowerCase());
  const axis = letters.slice(0, 2).join('') + (letters[2] ?? 'u');
  const axisOption = axis === 'enu' ? [] : [`+axis=${axis}`];
  if (!axes[0].unit.equals(axes[1].unit)) throw cannotHold('axes in two different units');
  if (projection)
    return [...projectionOptions(projection, datum.ellipsoid), ...axisOption, unitOption(axes[0].unit, '')];
  if (!axes[0].unit.equals(Unit.DEGREE))
    throw cannotHold(`longitudes and latitudes in the unit ${axes[0].unit.name}`);
  return [
    '+proj=longlat',
    ...(isPlanetocentric ? ['+geoc'] : []),
    ...options({ lon_wrap: wrapsAround }),
    ...axisOption,
  ];
}

function ellipsoidOptions(ellipsoid: Ellipsoid): string[] {
  if (ellipsoid.isSphere()) return options({ R: ellipsoid.semiMajorAxis });
  const name = Object.keys(ELLIPSOIDS).find((key) => nearlySame(namedEllipsoid(key), ellipsoid, 1e-7));
  return name === undefined
    ? options({ a: ellipsoid.semiMajorAxis, rf: ellipsoid.getInverseFlattening() })
    : [`+ellps=${name}`];
}

function datumOptions({ family, ellipsoid, meridian, shift }: Datum): string[] {
  if (shift?.to) throw cannotHold('a shift to a datum other than WGS 84');
  if (shift?.isFullMatrix ?? shift?.isGeocentric) throw cannotHold("the method of this datum's shift");
  const name = NAMED_DATUMS.find((key) => DATUMS[key].code === family);
  const place = Object.keys(MERIDIANS).find((key) => Math.abs(MERIDIANS[key] - meridian.degrees) < 1e-12);
  return [
    ...(name === undefined ? ellipsoidOptions(ellipsoid) : [`+datum=${name}`]),
    ...(shift?.helmert ? [`+towgs84=${shift.helmert.join()}`] : []),
    ...(shift?.grids ? [`+nadgrids=${gridsText(shift.grids)}`] : []),
    ...(meridian.degrees === 0 ? [] : [`+pm=${place ?? meridian.degrees}`]),
  ];
}

/** Beside `+R_A`, a Helmert shift would move points onto the sphere. NAD27 is shifted by grids. */
function withoutHelmert(datum: Datum): Datum {
  if (datum.shift?.helmert?.some(Boolean))
    throw cannotHold('a Helmert shift beside a projection that is made on a sphere');
  return datum.shift?.grids || datum.family === DATUMS.NAD27.code
    ? datum
    : { ...datum, family: undefined, shift: undefined };
}

export function warnOfLostEpoch({ name, epoch }: Definition, dialect: string): void {
  const message = `${dialect} cannot hold an epoch, so ${epoch} is left out of ${JSON.stringify(name)}`;
  if (epoch !== undefined) warnOnce(message, message);
}

export function writeProjString(definition: Definition, order: AxisOrder = 'xy'): string {
  const { kind, axes, vertical, datum } = definition;
  if (definition.site ?? definition.isLocal)
    throw cannotHold(definition.site ? 'a site grid' : 'a local system');
  warnOfLostEpoch(definition, 'a PROJ string');
  if (vertical && !vertical.grids) throw cannotHold(`the vertical datum ${vertical.datumName}`);
  const height = vertical?.axis ?? (kind === 'geocentric' ? undefined : axes.at(2));
  const map = mapOptions(vertical ? { ...definition, axes: [...axes, vertical.axis] } : definition, order);
  return [
    ...map,
    ...datumOptions(map.some((option) => /\+R_|\+f=0/.test(option)) ? withoutHelmert(datum) : datum),
    ...(vertical?.grids ? [`+geoidgrids=${gridsText(vertical.grids)}`] : []),
    ...(height ? [unitOption(height.unit, 'v')] : []),
    '+no_defs +type=crs',
  ].join(' ');
}

/** The string that WKT must carry beside a system that it cannot hold, if this is one. */
export function exactString(definition: Definition): string | undefined {
  const values = definition.projection && valuesOf(definition.projection);
  const isPlain =
    definition.wrapsAround === undefined &&
    !(values && definition.rotation) &&
    !values?.over &&
    !values?.approx &&
    !values?.sphere_radius;
  return isPlain ? undefined : embeddedString(definition);
}

/** For WKT, which holds the shift and the heights itself. */
export function embeddedString(definition: Definition): string {
  return writeProjString(
    {
      ...definition,
      epoch: undefined,
      vertical: undefined,
      datum: { ...definition.datum, shift: undefined },
    },
    'authority',
  );
}
