// Reference systems from the attributes of a netCDF grid mapping: the CF conventions, appendix F.
// They are restated as a PROJ string. Attributes that the conventions do not define are a file's own notes.
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import type { Definition } from '../definition';
import { codesNamed, recognise } from '../registry/recognise';
import { datumByCode } from '../registry/registry';
import { readProjString } from './proj-string';
import { readWkt } from './wkt-reader';

// The longest attribute, towgs84, has seven.
const MAX_NUMBERS = 7;

class Attributes {
  constructor(readonly members: Record<string, unknown>) {}

  has(name: string): boolean {
    return (this.members[name] ?? undefined) !== undefined;
  }

  text(name: string): string | undefined {
    const value = this.members[name] ?? undefined;
    if (value === undefined || typeof value === 'string') return value;
    throw new FactoryError(`the attribute ${name} must be a string, but is ${show(value)}`);
  }

  /** Readers of netCDF give a number, an array or text. */
  numbers(name: string, most = MAX_NUMBERS): number[] {
    const value = this.members[name];
    if (!this.has(name)) throw new FactoryError(`the grid mapping has no ${name}`);
    const items: unknown[] =
      typeof value === 'string' ? value.trim().split(/[\s,]+/, most + 1) : [value].flat();
    const numbers = items
      .slice(0, most + 1)
      .map((each) => (typeof each === 'number' || (typeof each === 'string' && each) ? Number(each) : NaN));
    if (numbers.length === 0 || numbers.length > most || !numbers.every(Number.isFinite))
      throw new FactoryError(
        `the attribute ${name} must be ${most === 1 ? 'a number' : `up to ${most} numbers`}, but is ${show(value)}`,
      );
    return numbers;
  }

  number(name: string, usual?: number): number {
    return usual !== undefined && !this.has(name) ? usual : this.numbers(name, 1)[0];
  }

  /** The first of these that is there. Files often have one name where the conventions want its kin. */
  either(...names: string[]): number {
    return this.number(names.find((name) => this.has(name)) ?? names[0]);
  }
}

type Options = Record<string, string | number>;

const meridian = (given: Attributes): Options => ({
  lon_0: given.either(
    'longitude_of_projection_origin',
    'longitude_of_central_meridian',
    'straight_vertical_longitude_from_pole',
  ),
});
const origin = (given: Attributes): Options => ({
  ...meridian(given),
  lat_0: given.number('latitude_of_projection_origin'),
});
const scale = (given: Attributes): Options => ({
  k_0: given.either('scale_factor_at_projection_origin', 'scale_factor_at_central_meridian'),
});
const trueScale = (given: Attributes): Options =>
  given.has('standard_parallel') ? { lat_ts: given.number('standard_parallel') } : scale(given);

function cone(given: Attributes): Options {
  const [first, second = first] = given.numbers('standard_parallel', 2);
  return {
    ...meridian(given),
    lat_0: given.number('latitude_of_projection_origin', first === second ? first : undefined),
    lat_1: first,
    lat_2: second,
  };
}

function geostationary(given: Attributes): Options {
  const [sweep, fixed] = ['sweep_angle_axis', 'fixed_angle_axis'].map((name) =>
    given.text(name)?.toLowerCase(),
  );
  const axis = sweep ?? { x: 'y', y: 'x' }[fixed ?? ''];
  if ((axis !== 'x' && axis !== 'y') || axis === fixed)
    throw new FactoryError(
      'a geostationary mapping needs a sweep_angle_axis of x or y, or the other as its fixed_angle_axis',
    );
  if (given.number('latitude_of_projection_origin', 0) !== 0)
    throw new FactoryError('a geostationary satellite must be over the equator');
  return { proj: 'geos', ...meridian(given), h: given.number('perspective_point_height'), sweep: axis };
}

function polar(given: Attributes): Options {
  if (Math.abs(given.number('latitude_of_projection_origin')) !== 90)
    throw new FactoryError('the latitude_of_projection_origin of polar_stereographic must be 90 or -90');
  return { proj: 'stere', ...origin(given), ...trueScale(given) };
}

const MAPPINGS: Record<string, (given: Attributes) => Options> = {
  albers_conical_equal_area: (given) => ({ proj: 'aea', ...cone(given) }),
  azimuthal_equidistant: (given) => ({ proj: 'aeqd', ...origin(given) }),
  geostationary,
  lambert_azimuthal_equal_area: (given) => ({ proj: 'laea', ...origin(given) }),
  lambert_conformal_conic: (given) => ({ proj: 'lcc', ...cone(given) }),
  lambert_cylindrical_equal_area: (given) => ({ proj: 'cea', ...meridian(given), ...trueScale(given) }),
  latitude_longitude: () => ({ proj: 'longlat' }),
  mercator: (given) => ({ proj: 'merc', ...meridian(given), ...trueScale(given) }),
  // The conventions have no angle for the grid. As in PROJ, to whose page they point, it is that of the line.
  oblique_mercator: (given) => ({
    proj: 'omerc',
    lat_0: given.number('latitude_of_projection_origin'),
    lonc: given.number('longitude_of_projection_origin'),
    alpha: given.number('azimuth_of_central_line'),
    ...scale(given),
  }),
  orthographic: (given) => ({ proj: 'ortho', ...origin(given) }),
  polar_stereographic: polar,
  rotated_latitude_longitude: (given) => ({
    proj: 'ob_tran',
    o_proj: 'longlat',
    o_lat_p: given.number('grid_north_pole_latitude'),
    o_lon_p: given.number('north_pole_grid_longitude', 0),
    lon_0: 180 + given.number('grid_north_pole_longitude'),
  }),
  sinusoidal: (given) => ({ proj: 'sinu', ...meridian(given) }),
  stereographic: (given) => ({ proj: 'stere', ...origin(given), ...scale(given) }),
  transverse_mercator: (given) => ({ proj: 'tmerc', ...origin(given), ...scale(given) }),
  vertical_perspective: (given) => ({
    proj: 'nsper',
    ...origin(given),
    h: given.number('perspective_point_height'),
  }),
};

/** With no figure and no datum, it is WGS 84, as in GDAL. */
function figureOf(given: Attributes, datumName: string | undefined): Options {
  if (given.has('semi_major_axis')) {
    const a = given.number('semi_major_axis');
    const rf = given.number('inverse_flattening', 0);
    return rf === 0 ? { a, b: given.number('semi_minor_axis', a) } : { a, rf };
  }
  if (given.has('earth_radius')) return { R: given.number('earth_radius') };
  const code = codesNamed('datum', datumName ?? '').at(0);
  if (code !== undefined) {
    const { semiMajorAxis: a, semiMinorAxis: b } = datumByCode(code).ellipsoid;
    return { a, b };
  }
  const name = datumName ?? given.text('reference_ellipsoid_name');
  if (name !== undefined && !/^WGS.?(19)?84$/i.test(name))
    throw new FactoryError(`the grid mapping names ${show(name)}, but gives no semi_major_axis`);
  return { datum: 'WGS84' };
}

/** Its WKT counts if it has any, since that says more of the datum than the attributes can. */
export function readGridMapping(members: Record<string, unknown>, allowPaths: boolean): Definition {
  const given = new Attributes(members);
  const wkt = given.text('crs_wkt') ?? given.text('spatial_ref');
  if (wkt) return readWkt(wkt, allowPaths);
  const name = given.text('grid_mapping_name') ?? '';
  if (!Object.hasOwn(MAPPINGS, name))
    throw new FactoryError(
      `the grid mapping ${show(name)} is not supported: only ${Object.keys(MAPPINGS).join(', ')}`,
    );
  const datumName = given.text('horizontal_datum_name');
  const options: Options = {
    ...MAPPINGS[name](given),
    ...figureOf(given, datumName),
    x_0: given.number('false_easting', 0),
    y_0: given.number('false_northing', 0),
    pm: given.number('longitude_of_prime_meridian', 0),
    // The conventions allow six numbers, with no change of scale.
    ...(given.has('towgs84') && {
      towgs84: given
        .numbers('towgs84')
        .join()
        .replace(/^([^,]*,){5}[^,]*$/, '$&,0'),
    }),
  };
  const read = readProjString(
    Object.entries(options)
      .map(([key, value]) => `+${key}=${value}`)
      .join(' '),
    false,
  );
  const systemName = given.text('geographic_crs_name');
  return {
    ...read,
    name: given.text('projected_crs_name') ?? systemName ?? name,
    datum:
      datumName === undefined ? read.datum : recognise({ ...read.datum, name: datumName }, { systemName }),
  };
}
