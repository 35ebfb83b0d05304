// PROJ's projections as our methods. An option that PROJ passes over for a projection is passed over here.
import type { Ellipsoid } from '../../measure/ellipsoid';
import { isFixed, type MapProjection } from '../../projection/map-projection';
import { RotatedPole } from '../../projection/rotated-pole';
import { checkChoice, checkInteger } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { project, projectionMethod } from '../projections';
import { GEOGRAPHIC, sphereRadiusOf } from './frame';
import { lookUp, type ProjOptions } from '../../parameter/proj-options';

type Values = Record<string, number | undefined>;
/** PROJ restates a system's string as a method of its own, with that method's defaults, unless the string is inside WKT. */
type Use = 'system' | 'embedded' | 'step';
type Translation = (
  options: ProjOptions,
  common: Values,
  shape: Ellipsoid,
  use: Use,
) => [method: string, values?: Values];

const plain =
  (method: string): Translation =>
  () => [method];

function parallels(options: ProjOptions, second?: number): Values {
  return {
    standard_parallel_1: options.angle('lat_1') ?? 0,
    standard_parallel_2: options.angle('lat_2') ?? second,
  };
}

function series(options: ProjOptions): Values {
  // The choice that `auto` makes is good to 0.1 mm, so the exact map stands for it.
  const algorithm = checkChoice('+algo', options.text('algo') ?? 'auto', [
    'auto',
    'poder_engsager',
    'evenden_snyder',
  ]);
  return { approx: options.flag('approx') || algorithm === 'evenden_snyder' ? 1 : undefined };
}

function isSouth(options: ProjOptions): boolean {
  options.ignore('north');
  return options.flag('south');
}

/** The method is on the sphere of equal area, which `+R_A` only repeats. A bare step is on that of the semi-major axis. */
const authalic =
  (method: string): Translation =>
  (options, _, shape, use) => {
    if (options.has('R_A')) return [method, { sphere_radius: undefined }];
    return [
      method,
      use === 'system' || shape.isSphere()
        ? {}
        : { sphere_radius: sphereRadiusOf(options, shape) ?? shape.semiMajorAxis },
    ];
  };

function equalArea(
  options: ProjOptions,
  ellipsoidal: string,
  spherical: string,
  values: Values = {},
): [string, Values] {
  return options.has('R_A') ? [spherical, { ...values, sphere_radius: undefined }] : [ellipsoidal, values];
}

/** PROJ fixes the ellipsoid and the cone, whatever the string says. */
const krovak =
  (southUp: string, northUp: string): Translation =>
  (options, { central_meridian: meridian = 24 + 50 / 60 }, shape, use) => {
    if (Math.abs(shape.semiMajorAxis - 6377397.155) > 0.001)
      throw new FactoryError('Krovak needs +ellps=bessel');
    options.ignore('alpha');
    const isSouthUp =
      options.flag('czech') || (use !== 'step' && /^(sw|ws)/.test(options.text('axis') ?? ''));
    return [isSouthUp ? southUp : northUp, { central_meridian: meridian }];
  };

/** The parallel on which a cylinder with this scale at the equator is true. */
export function trueParallel(scale: number, squash: number): number {
  if (scale > 1) throw new FactoryError('no parallel is true to scale on a cylinder with a scale above 1');
  return (Math.atan(Math.sqrt(1 - scale * scale) / (scale * squash)) * 180) / Math.PI;
}

const PROJECTIONS: Record<string, Translation> = {
  sinu: plain('Sinusoidal'),
  moll: plain('Mollweide'),
  eck4: plain('Eckert_IV'),
  eck6: plain('Eckert_VI'),
  robin: plain('Robinson'),
  natearth: plain('Natural_Earth'),
  eqearth: plain('Equal_Earth'),
  goode: plain('Goode_Homolosine'),
  igh: plain('Interrupted_Goode_Homolosine'),
  igh_o: plain('Interrupted_Goode_Homolosine_Ocean'),
  gnom: plain('Gnomonic'),
  mill: authalic('Miller_Cylindrical'),
  vandg: authalic('VanDerGrinten'),
  krovak: krovak('EPSG:9819', 'EPSG:1041'),
  mod_krovak: krovak('EPSG:1042', 'EPSG:1043'),
  wintri: (options, _, __, use) => [
    'Winkel_Tripel',
    { standard_parallel_1: options.angle('lat_1') ?? (use === 'system' ? 0 : undefined) },
  ],
  eqc: (options) => ['Plate_Carree', { standard_parallel_1: options.angle('lat_ts') }],
  eqdc: (options) => ['Equidistant_Conic', parallels(options, 0)],
  bonne: (options) => [
    'Bonne',
    { latitude_of_origin: undefined, standard_parallel_1: options.angle('lat_1') },
  ],
  aeqd: (options) => [options.flag('guam') ? 'EPSG:9831' : 'Azimuthal_Equidistant'],
  nsper: (options) => ['EPSG:9838', { height: options.number('h') }],
  col_urban: (options) => ['EPSG:1052', { height: options.number('h_0') }],
  labrd: (options) => ['EPSG:9813', { azimuth: options.angle('azi') }],
  tmerczoned: (options) => ['EPSG:9824', { zone_width: options.angle('width') }],
  nzmg(_, __, shape) {
    if (shape.semiMajorAxis !== 6378388) throw new FactoryError('+proj=nzmg needs +ellps=intl');
    return [
      'EPSG:9811',
      { central_meridian: 173, latitude_of_origin: -41, false_easting: 2510000, false_northing: 6023150 },
    ];
  },
  geos: (options) => [
    `Geostationary Satellite (Sweep ${checkChoice('+sweep', options.text('sweep') ?? 'y', ['x', 'y'])})`,
    { satellite_height: options.number('h') },
  ],
  cea(options, { scale_factor: scale = 1 }, shape) {
    const squash =
      sphereRadiusOf(options, shape) === undefined ? shape.semiMinorAxis / shape.semiMajorAxis : 1;
    return equalArea(options, 'EPSG:9835', 'EPSG:9834', {
      standard_parallel_1: options.angle('lat_ts') ?? trueParallel(scale, squash),
    });
  },
  tmerc: (options) => ['Transverse_Mercator', series(options)],
  etmerc: plain('Transverse_Mercator'),
  webmerc: () => ['Web_Mercator', { latitude_of_origin: undefined }],
  sterea: plain('Oblique_Stereographic'),
  ortho: (options) => ['EPSG:1130', { azimuth: options.angle('alpha') }],
  cass: (options) => [options.flag('hyperbolic') ? 'EPSG:9833' : 'Cassini_Soldner'],
  poly: plain('Polyconic'),
  laea: (options) => equalArea(options, 'EPSG:9820', 'EPSG:1027'),
  somerc: () => ['EPSG:9815', { azimuth: 90 }],
  aea: (options) => ['Albers', parallels(options, 0)],
  merc(options) {
    const parallel = options.angle('lat_ts');
    return [
      'ESRI:Mercator',
      parallel === undefined ? {} : { standard_parallel_1: parallel, scale_factor: 1 },
    ];
  },
  lcc(options, { latitude_of_origin: given }) {
    const values = parallels(options);
    const origin = given ?? (values.standard_parallel_2 === undefined ? values.standard_parallel_1 : 0);
    return ['ESRI:Lambert_Conformal_Conic', { ...values, latitude_of_origin: origin }];
  },
  stere(options, { latitude_of_origin: origin = 0 }) {
    if (Math.abs(origin) !== 90) return ['Stereographic'];
    const parallel = Math.abs(options.angle('lat_ts') ?? 90);
    return [
      'Polar_Stereographic',
      parallel === 90 ? {} : { latitude_true_scale: Math.sign(origin) * parallel, scale_factor: 1 },
    ];
  },
  omerc(options) {
    if (!options.has('alpha', 'gamma')) {
      const points = [1, 2].flatMap((i) => [
        [`latitude_of_point_${i}`, options.angle(`lat_${i}`) ?? 0] as const,
        [`longitude_of_point_${i}`, options.angle(`lon_${i}`) ?? 0] as const,
      ]);
      return ['Hotine_Oblique_Mercator_Two_Point_Center', Object.fromEntries(points)];
    }
    const method = [options.flag('no_uoff'), options.flag('no_off')].includes(true)
      ? 'EPSG:9812'
      : 'EPSG:9815';
    return [
      method,
      {
        central_meridian: options.angle('lonc'),
        azimuth: options.angle('alpha'),
        rectified_grid_angle: options.angle('gamma'),
      },
    ];
  },
  utm(options, { central_meridian: meridian }) {
    const nearest = meridian === undefined ? undefined : Math.min(60, Math.floor((meridian + 180) / 6) + 1);
    const zone = options.number('zone') ?? nearest;
    if (zone === undefined) throw new FactoryError('+proj=utm needs +zone');
    const frame = {
      central_meridian: 6 * checkInteger('+zone', zone, 1, 60) - 183,
      latitude_of_origin: 0,
      scale_factor: 0.9996,
    };
    return [
      'Transverse_Mercator',
      { ...frame, ...series(options), false_easting: 5e5, false_northing: isSouth(options) ? 1e7 : 0 },
    ];
  },
  ups: (options) => [
    'EPSG:9810',
    {
      central_meridian: 0,
      latitude_of_origin: isSouth(options) ? -90 : 90,
      scale_factor: 0.994,
      false_easting: 2e6,
      false_northing: 2e6,
    },
  ],
};

/** `ob_tran` turns the pole, with the central meridian, and then applies another projection. */
export function rotationOf(name: string, options: ProjOptions): { rotation?: RotatedPole; inner: string } {
  if (name !== 'ob_tran') return { inner: name };
  const [inner, latitude] = [options.text('o_proj'), options.angle('o_lat_p')];
  if (inner === undefined || latitude === undefined)
    throw new FactoryError('+proj=ob_tran needs +o_proj and +o_lat_p');
  if (!GEOGRAPHIC.test(inner)) lookUp('o_proj', inner, PROJECTIONS);
  return {
    rotation: new RotatedPole(latitude, options.angle('o_lon_p') ?? 0, options.angle('lon_0') ?? 0),
    inner,
  };
}

export function projectionOf(
  name: string,
  options: ProjOptions,
  ellipsoid: Ellipsoid,
  use: Use,
): MapProjection {
  const [scale, shortScale] = [options.number('k_0'), options.number('k')];
  const common = {
    central_meridian: options.has('o_proj') ? 0 : options.angle('lon_0'),
    latitude_of_origin: options.angle('lat_0'),
    scale_factor: scale ?? shortScale,
    false_easting: options.number('x_0'),
    false_northing: options.number('y_0'),
  };
  const [methodName, own] = lookUp('proj', name, PROJECTIONS)(options, common, ellipsoid, use);
  options.ignore('lat_ts', 'lat_1', 'lat_2', 'zone', 'north');
  const method = projectionMethod(methodName);
  const group = method.getParameters();
  const values: Record<string, number | undefined> = {
    over: options.flag('over') ? 1 : undefined,
    sphere_radius: sphereRadiusOf(options, ellipsoid),
  };
  for (const [key, value] of Object.entries(common)) {
    const descriptor = group.find(key);
    if (descriptor && !isFixed(descriptor)) values[key] = value;
  }
  return project(method, group.createValue(Object.assign(values, own)), ellipsoid);
}
