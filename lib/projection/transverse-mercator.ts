import { checkChoice, checkInteger } from '../support/arguments';
import { FactoryError } from '../support/errors';
import { type Changes, isSouth, plain, type ProjText, writeTurnedOver } from './dialects';
import { type KernelSetup, ProjectionMethod, type Values } from './map-projection';
import { angle, latitudeOfOrigin, scaleFactor } from './parameters';

const KERNEL = {
  kernel: 'transverse mercator',
  outside: 'it is too far from the central meridian for Transverse Mercator to be good to a millimetre',
};

function kernelOf(values: Values): KernelSetup {
  // On a sphere the exact map is a closed formula, which PROJ uses either way.
  return values.approx && values.semi_major !== values.semi_minor
    ? { ...KERNEL, kernel: 'transverse series' }
    : { ...KERNEL, port: { form: 'vector', latitude: 'conformal' } };
}

function readSeries({ options }: ProjText): Changes {
  // The choice that `auto` makes is good to 0.1 mm, so the exact map stands for it.
  const algorithm = checkChoice('+algo', options.text('algo') ?? 'auto', [
    'auto',
    'poder_engsager',
    'evenden_snyder',
  ]);
  return { approx: options.flag('approx') || algorithm === 'evenden_snyder' ? 1 : undefined };
}

function readUtm(text: ProjText): Changes {
  const meridian = text.common.central_meridian;
  const nearest = meridian === undefined ? undefined : Math.min(60, Math.floor((meridian + 180) / 6) + 1);
  const zone = text.options.number('zone') ?? nearest;
  if (zone === undefined) throw new FactoryError('+proj=utm needs +zone');
  return {
    central_meridian: 6 * checkInteger('+zone', zone, 1, 60) - 183,
    latitude_of_origin: 0,
    scale_factor: 0.9996,
    ...readSeries(text),
    false_easting: 5e5,
    false_northing: isSouth(text) ? 1e7 : 0,
  };
}

export const TRANSVERSE_MERCATOR = new ProjectionMethod({
  names: [
    'OGC:Transverse_Mercator',
    'EPSG:Transverse Mercator',
    'EPSG:9807',
    'EPSG:Gauss-Kruger',
    'EPSG:Transverse Mercator 3D',
    'EPSG:1111',
    'GeoTIFF:CT_TransverseMercator',
    'ESRI:Transverse_Mercator',
    'ESRI:Gauss_Kruger',
    'ESRI:Transverse_Mercator_Complex',
  ],
  proj: { name: 'tmerc' },
  gdal: { name: 'Transverse_Mercator' },
  esri: { name: 'Transverse_Mercator' },
  reads: {
    tmerc: (text) => ({ values: readSeries(text) }),
    etmerc: plain,
    utm: (text) => ({ values: readUtm(text) }),
  },
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: kernelOf,
});

/** Gives westing and southing. */
export const SOUTH_ORIENTATED = new ProjectionMethod({
  names: [
    'OGC:Transverse_Mercator_South_Orientated',
    'EPSG:Transverse Mercator (South Orientated)',
    'EPSG:9808',
    'GeoTIFF:CT_TransvMercator_SouthOriented',
    'GeoTIFF:CT_TransvMercator_SouthOrientated',
  ],
  proj: { name: 'tmerc', changes: writeTurnedOver },
  gdal: { name: 'Transverse_Mercator_South_Orientated' },
  esri: { name: 'Transverse_Mercator', changes: (values) => ({ Scale_Factor: -values.scale_factor }) },
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  axes: ['WEST', 'SOUTH'],
  setup: kernelOf,
});

export const ZONED = new ProjectionMethod({
  names: ['EPSG:Transverse Mercator Zoned Grid System', 'EPSG:9824'],
  proj: { name: 'tmerczoned', changes: (values) => ({ width: values.zone_width }) },
  reads: { tmerczoned: ({ options }) => ({ values: { zone_width: options.angle('width') } }) },
  origin: 'zones',
  falseOrigin: 'natural',
  parameters: () => [
    latitudeOfOrigin(),
    angle(['OGC:zone_width', 'EPSG:Zone width', 'EPSG:8831'], 9, { defaultValue: 6 }),
    scaleFactor(),
  ],
  setup: (values) => ({
    ...KERNEL,
    kernel: 'transverse zones',
    constants: { width: values.zone_width },
    anchored: false,
  }),
});
