import { outOfRange } from '../support/arguments';
import { FactoryError } from '../support/errors';
import { type Changes, type ProjReader } from './dialects';
import {
  type KernelSetup,
  optional,
  ProjectionMethod,
  type Naming,
  type ProjectionTable,
  type Values,
} from './map-projection';
import { angle, azimuth, GRID_ANGLE, latitudeOfOrigin, scaleFactor } from './parameters';

const UNROTATED = 'Hotine_Oblique_Mercator_Unrotated';

function writeLine(values: Values): Changes {
  return {
    lon_0: undefined,
    lonc: values.central_meridian,
    alpha: values.azimuth,
    gamma: values.rectified_grid_angle,
  };
}

const readOmerc: ProjReader = ({ options }) => {
  if (!options.has('alpha', 'gamma')) {
    const points = [1, 2].flatMap((i) => [
      [`latitude_of_point_${i}`, options.angle(`lat_${i}`) ?? 0] as const,
      [`longitude_of_point_${i}`, options.angle(`lon_${i}`) ?? 0] as const,
    ]);
    return { method: 'Hotine_Oblique_Mercator_Two_Point_Center', values: Object.fromEntries(points) };
  }
  const isUnrotated = options.flag('no_rot');
  const isFromNaturalOrigin = [options.flag('no_uoff'), options.flag('no_off')].includes(true);
  if (isUnrotated && !options.has('alpha')) throw new FactoryError('+no_rot needs +alpha');
  if (isUnrotated) {
    options.ignore('gamma');
    return {
      method: UNROTATED,
      values: { central_meridian: options.angle('lonc'), azimuth: options.angle('alpha') },
    };
  }
  return {
    method: isFromNaturalOrigin ? 'EPSG:9812' : 'EPSG:9815',
    values: {
      central_meridian: options.angle('lonc'),
      azimuth: options.angle('alpha'),
      rectified_grid_angle: options.angle('gamma'),
    },
  };
};

/** Esri has one name for a grid that is turned from the central line, and another for one that is not. */
function esriForm(origin: string): ProjectionTable['esri'] {
  const isTurned = (values: Values): boolean => values.azimuth !== values.rectified_grid_angle;
  return {
    name: (values) =>
      isTurned(values)
        ? `Rectified_Skew_Orthomorphic_${origin}`
        : `Hotine_Oblique_Mercator_Azimuth_${origin}`,
    isCentred: true,
    changes: (values) => (isTurned(values) ? {} : { XY_Plane_Rotation: undefined }),
  };
}

function lineSetup({ latitude_of_origin: latitude, azimuth: line }: Values, grid: Values): KernelSetup {
  if (Math.abs(latitude) === 90)
    throw outOfRange('latitude_of_origin', 'short of the poles, where an azimuth means nothing', latitude);
  return {
    kernel: 'oblique mercator',
    port: { form: 'isometric', latitude: 'conformal' },
    constants: { azimuth: line, ...grid },
    anchored: false,
    outside: 'it is at a pole of the central line, or where the map overlaps itself on the far side',
  };
}

function hotine(fromCentre: boolean, table: Naming): ProjectionMethod {
  return new ProjectionMethod({
    ...table,
    origin: 'centre',
    falseOrigin: fromCentre ? 'centre' : 'natural',
    parameters: () => [latitudeOfOrigin('centre'), azimuth({}), GRID_ANGLE, scaleFactor('centre')],
    complete: (values) => ({
      rectified_grid_angle: optional(values, 'rectified_grid_angle') ?? values.azimuth,
    }),
    setup: (values) =>
      lineSetup(values, {
        gridAngle: values.rectified_grid_angle,
        fromCentre: Number(fromCentre),
        mirrored: 0,
      }),
  });
}

/** The first ordinate runs along the central line, from where it meets the equator, and the second to its right. */
export const HOTINE_UNROTATED = new ProjectionMethod({
  names: [`geoshift:${UNROTATED}`],
  proj: { name: 'omerc +no_rot', changes: writeLine },
  origin: 'centre',
  falseOrigin: 'natural',
  parameters: () => [latitudeOfOrigin('centre'), azimuth({}), scaleFactor('centre')],
  setup: (values) => lineSetup(values, { gridAngle: 90, fromCentre: 0, mirrored: 1 }),
});

export const HOTINE_A = hotine(false, {
  names: [
    'OGC:Hotine_Oblique_Mercator',
    'EPSG:Hotine Oblique Mercator (variant A)',
    'EPSG:Hotine Oblique Mercator',
    'EPSG:9812',
    'GeoTIFF:CT_ObliqueMercator',
    'GeoTIFF:CT_ObliqueMercator_Hotine',
    'ESRI:Hotine_Oblique_Mercator_Azimuth_Natural_Origin',
    'ESRI:Rectified_Skew_Orthomorphic_Natural_Origin',
  ],
  proj: { name: 'omerc +no_uoff', changes: writeLine },
  gdal: { name: 'Hotine_Oblique_Mercator', isCentred: true },
  esri: esriForm('Natural_Origin'),
});

export const HOTINE_B = hotine(true, {
  names: [
    'OGC:Hotine_Oblique_Mercator_Azimuth_Center',
    'OGC:Oblique_Mercator',
    'EPSG:Hotine Oblique Mercator (variant B)',
    'EPSG:Oblique Mercator',
    'EPSG:9815',
    'GeoTIFF:CT_HotineObliqueMercatorAzimuthCenter',
    'ESRI:Hotine_Oblique_Mercator_Azimuth_Center',
    'ESRI:Rectified_Skew_Orthomorphic_Center',
  ],
  proj: { name: 'omerc', changes: writeLine },
  gdal: { name: 'Hotine_Oblique_Mercator_Azimuth_Center', isCentred: true },
  esri: esriForm('Center'),
  reads: { omerc: readOmerc, somerc: () => ({ values: { azimuth: 90 } }) },
});

/** The centre's longitude and azimuth, where the line through two points crosses its latitude: Snyder (1987), 9-11 to 9-24. */
function centreOf(values: Values): Values {
  const radians = (name: string): number => (values[name] * Math.PI) / 180;
  const e = Math.sqrt(1 - (values.semi_minor / values.semi_major) ** 2);
  const isometric = (phi: number): number => Math.asinh(Math.tan(phi)) - e * Math.atanh(e * Math.sin(phi));
  const origin = radians('latitude_of_origin');
  // On Gauss's sphere the line is a great circle: sin(longitude - node) = tan(latitude) tan(heading at the node).
  const stretch = Math.sqrt(1 + (e * e * Math.cos(origin) ** 4) / (1 - e * e));
  const centre = Math.asin(Math.sin(origin) / stretch);
  const [first, second] = [1, 2].map(
    (i) =>
      stretch * (isometric(radians(`latitude_of_point_${i}`)) - isometric(origin)) +
      Math.asinh(Math.tan(centre)),
  );
  const apart = radians('longitude_of_point_1') - radians('longitude_of_point_2');
  const half = (stretch * (apart - 2 * Math.PI * Math.round(apart / (2 * Math.PI)))) / 2;
  const middle = Math.atan(
    (Math.tanh((first + second) / 2) * Math.tan(half)) / Math.tanh((first - second) / 2),
  );
  const slope =
    Math.abs(first) > Math.abs(second)
      ? Math.sin(middle + half) / Math.sinh(first)
      : Math.sin(middle - half) / Math.sinh(second);
  const heading = Math.asin(Math.sin(Math.atan(slope)) / Math.cos(centre));
  const longitude =
    radians('longitude_of_point_1') + (Math.asin(Math.tan(centre) * slope) - middle - half) / stretch;
  if (!Number.isFinite(heading + longitude) || first === second)
    throw new RangeError(
      'the two points must be on different parallels, and their line must reach the latitude of the centre',
    );
  return { central_meridian: ((longitude * 180) / Math.PI) % 360, azimuth: (heading * 180) / Math.PI };
}

function twoPoint(name: string, method: ProjectionMethod): ProjectionMethod {
  const point = (i: number, word: string): ReturnType<typeof angle>[] =>
    ['Latitude', 'Longitude'].map((axis) =>
      angle(
        [`OGC:${axis.toLowerCase()}_of_point_${i}`, `ESRI:${axis}_Of_${word}_Point`],
        axis === 'Latitude' ? 90 : 360,
        {},
      ),
    );
  return new ProjectionMethod({
    names: [`OGC:${name}`, `ESRI:${name}`],
    origin: 'centre',
    parameters: () => [
      latitudeOfOrigin('centre'),
      ...point(1, '1st'),
      ...point(2, '2nd'),
      scaleFactor('centre'),
    ],
    setup: (values) => ({ method, values: centreOf(values) }),
  });
}

export const TWO_POINT = [
  twoPoint('Hotine_Oblique_Mercator_Two_Point_Center', HOTINE_B),
  twoPoint('Hotine_Oblique_Mercator_Two_Point_Natural_Origin', HOTINE_A),
];
