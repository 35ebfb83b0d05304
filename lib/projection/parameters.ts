// The parameters of projections. EPSG names the origin differently from one method to the next;
// every such name is accepted, and the method's own comes first.
import { Unit } from '../measure/unit';
import { lengthParameter, SEMI_AXES } from '../parameter/common';
import { ParameterDescriptor, type ParameterOptions } from '../parameter/descriptor';

/** Which of EPSG's origins a method is measured from. */
export type Origin = 'natural' | 'false' | 'centre' | 'polar' | 'zones' | 'topocentric';
type NamesByOrigin = Partial<Record<Origin, [name: string, code: number, ...geotiff: string[]]>>;

function names(
  ogc: string,
  esri: string,
  origin: Origin,
  byOrigin: NamesByOrigin,
  ...more: string[]
): string[] {
  const ordered = [...new Set([byOrigin[origin] ?? byOrigin.natural, ...Object.values(byOrigin)])].filter(
    (each) => each !== undefined,
  );
  return [
    `OGC:${ogc}`,
    ...ordered.flatMap(([name, code, ...geotiff]) => [
      `EPSG:${name}`,
      `EPSG:${code}`,
      ...geotiff.map((each) => `GeoTIFF:${each}`),
    ]),
    `ESRI:${esri}`,
    ...more,
  ];
}

export function angle(all: string[], limit: number, options: ParameterOptions): ParameterDescriptor {
  return new ParameterDescriptor(all, { unit: Unit.DEGREE, minimum: -limit, maximum: limit, ...options });
}

/** For a parameter that files carry though the method has no use for it: only this value is accepted. */
export function only(value: number): ParameterOptions {
  return { type: 'number', minimum: value, maximum: value, optional: true };
}

export function latitudeOfOrigin(
  origin: Origin = 'natural',
  options: ParameterOptions = { defaultValue: 0 },
): ParameterDescriptor {
  const byOrigin: NamesByOrigin = {
    natural: ['Latitude of natural origin', 8801, 'NatOriginLat'],
    false: ['Latitude of false origin', 8821, 'FalseOriginLat'],
    centre: ['Latitude of projection centre', 8811, 'CenterLat', 'ProjCenterLat'],
    ...(origin === 'topocentric' && { topocentric: ['Latitude of topocentric origin', 8834] }),
  };
  return angle(
    names(
      'latitude_of_origin',
      'Latitude_Of_Origin',
      origin,
      byOrigin,
      'OGC:latitude_of_center',
      'ESRI:Latitude_Of_Center',
      'ESRI:Central_Parallel',
    ),
    90,
    options,
  );
}

export function scaleFactor(
  origin: Origin = 'natural',
  options: ParameterOptions = { defaultValue: 1 },
): ParameterDescriptor {
  const byOrigin: NamesByOrigin = {
    natural: ['Scale factor at natural origin', 8805, 'ScaleAtNatOrigin'],
    false: ['Ellipsoid scaling factor', 1038],
    centre: ['Scale factor on initial line', 8815, 'ScaleAtCenter'],
  };
  return new ParameterDescriptor(
    names('scale_factor', 'Scale_Factor', origin, byOrigin, 'EPSG:Scale factor at projection centre'),
    { type: 'positive', unit: Unit.UNITY, ...options },
  );
}

export function standardParallel1(
  options: ParameterOptions,
  origin: Origin = 'natural',
): ParameterDescriptor {
  const byOrigin: NamesByOrigin = {
    natural: ['Latitude of 1st standard parallel', 8823, 'StdParallel1'],
    polar: ['Latitude of standard parallel', 8832],
  };
  return angle(names('standard_parallel_1', 'Standard_Parallel_1', origin, byOrigin), 90, options);
}

export const STANDARD_PARALLEL_2 = angle(
  [
    'OGC:standard_parallel_2',
    'EPSG:Latitude of 2nd standard parallel',
    'EPSG:8824',
    'GeoTIFF:StdParallel2',
    'ESRI:Standard_Parallel_2',
  ],
  90,
  { optional: true },
);
export const LATITUDE_TRUE_SCALE = angle(['GeoTools:latitude_true_scale'], 90, { optional: true });
export const NO_SCALE = scaleFactor('natural', only(1));
export const NO_LATITUDE = latitudeOfOrigin('natural', only(0));

export function azimuth(options: ParameterOptions): ParameterDescriptor {
  return angle(
    [
      'OGC:azimuth',
      'EPSG:Azimuth of initial line',
      'EPSG:Azimuth at projection centre',
      'EPSG:8813',
      'GeoTIFF:AzimuthAngle',
      'ESRI:Azimuth',
    ],
    360,
    options,
  );
}

export const GRID_ANGLE = angle(
  [
    'OGC:rectified_grid_angle',
    'EPSG:Angle from Rectified to Skew Grid',
    'EPSG:8814',
    'GeoTIFF:RectifiedGridAngle',
    'ESRI:XY_Plane_Rotation',
  ],
  360,
  { optional: true },
);

export const UNLISTED = [
  // 1 lets longitudes run on past ±180.
  new ParameterDescriptor(['geoshift:over'], { type: 'integer', minimum: 0, maximum: 1, defaultValue: 0 }),
  // The datum's latitudes are put on a sphere of this radius.
  new ParameterDescriptor(['geoshift:sphere_radius'], { type: 'positive', unit: Unit.METRE, optional: true }),
  // 1 takes the older series for Transverse Mercator.
  new ParameterDescriptor(['geoshift:approx'], { type: 'integer', minimum: 0, maximum: 1, defaultValue: 0 }),
];

const frames = new Map<string, ParameterDescriptor[]>();

/**
 * What every projection has, around those of its own.
 * @param meridianOptions - For a map that is made for one place, and so has no central meridian of 0.
 */
export function withCommon(
  own: ParameterDescriptor[],
  origin: Origin,
  falseOrigin: Origin,
  meridianOptions: ParameterOptions = { defaultValue: 0 },
): ParameterDescriptor[] {
  const key = `${origin} ${falseOrigin} ${String(meridianOptions.defaultValue)}`;
  const frame = frames.get(key) ?? frameParameters(origin, falseOrigin, meridianOptions);
  frames.set(key, frame);
  return [...SEMI_AXES, frame[0], ...own, ...frame.slice(1)];
}

function frameParameters(
  origin: Origin,
  falseOrigin: Origin,
  meridianOptions: ParameterOptions,
): ParameterDescriptor[] {
  const meridians: NamesByOrigin = {
    natural: ['Longitude of natural origin', 8802, 'NatOriginLong'],
    false: ['Longitude of false origin', 8822, 'FalseOriginLong'],
    centre: ['Longitude of projection centre', 8812, 'CenterLong', 'ProjCenterLong'],
    polar: ['Longitude of origin', 8833, 'StraightVertPoleLong'],
    ...(origin === 'zones' && { zones: ['Initial longitude', 8830] }),
    ...(origin === 'topocentric' && { topocentric: ['Longitude of topocentric origin', 8835] }),
  };
  const offsets = ['Easting', 'Northing'].map((axis, i) => {
    const byOrigin: NamesByOrigin = {
      natural: [`False ${axis.toLowerCase()}`, 8806 + i, `False${axis}`],
      false: [`${axis} at false origin`, 8826 + i, `FalseOrigin${axis}`],
      centre: [`${axis} at projection centre`, 8816 + i, `Center${axis}`],
    };
    return lengthParameter(...names(`false_${axis.toLowerCase()}`, `False_${axis}`, falseOrigin, byOrigin));
  });
  const meridian = angle(
    names(
      'central_meridian',
      'Central_Meridian',
      origin,
      meridians,
      'OGC:longitude_of_center',
      'ESRI:Longitude_Of_Center',
      'ESRI:Longitude_Of_Origin',
    ),
    360,
    meridianOptions,
  );
  return [meridian, ...offsets];
}
