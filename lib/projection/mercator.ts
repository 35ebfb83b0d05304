import { ParameterDescriptor } from '../parameter/descriptor';
import { outOfRange } from '../support/arguments';
import { trueParallel, writeTrueScale } from './dialects';
import { type KernelSetup, optional, ProjectionMethod } from './map-projection';
import { latitudeOfOrigin, NO_LATITUDE, NO_SCALE, only, scaleFactor, standardParallel1 } from './parameters';

const MERCATOR: KernelSetup = {
  kernel: 'mercator',
  port: { form: 'isometric', latitude: 'conformal' },
  outside: 'a pole is infinitely far away on a Mercator map',
  anchored: false,
};
// EPSG lists this parameter, and allows only 0.
const EQUATOR = latitudeOfOrigin('natural', { ...only(0), defaultValue: 0 });

export const MERCATOR_1SP = new ProjectionMethod({
  names: [
    'OGC:Mercator_1SP',
    'EPSG:Mercator (variant A)',
    'EPSG:Mercator (1SP)',
    'EPSG:9804',
    'GeoTIFF:CT_Mercator',
    'GeoTools:Projection Mercator cylindrical',
  ],
  proj: { name: 'merc', changes: () => ({ lat_0: undefined }) },
  gdal: { name: 'Mercator_1SP', changes: () => ({ latitude_of_origin: undefined }) },
  esri: {
    name: 'Mercator',
    changes: (values) => ({
      Latitude_Of_Origin: undefined,
      Scale_Factor: undefined,
      Standard_Parallel_1: trueParallel(values.scale_factor, values.semi_minor / values.semi_major),
    }),
  },
  parameters: () => [EQUATOR, scaleFactor()],
  setup: () => ({ ...MERCATOR, constants: { trueLatitude: 0 } }),
});

/** On an ellipsoid, it is made on the conformal sphere at the equator, whose radius is the semi-minor axis. */
export const SPHERICAL_MERCATOR = new ProjectionMethod({
  names: ['EPSG:Mercator (Spherical)', 'EPSG:1026'],
  parameters: () => [EQUATOR],
  setup: ({ semi_major: a, semi_minor: b }) => ({
    method: MERCATOR_1SP,
    values: { sphere_radius: a === b ? undefined : b },
  }),
});

export const MERCATOR_2SP = new ProjectionMethod({
  names: ['OGC:Mercator_2SP', 'EPSG:Mercator (variant B)', 'EPSG:Mercator (2SP)', 'EPSG:9805'],
  proj: { name: 'merc', changes: writeTrueScale },
  gdal: { name: 'Mercator_2SP' },
  esri: { name: 'Mercator' },
  parameters: () => [standardParallel1({ defaultValue: 0 }), NO_LATITUDE, NO_SCALE],
  setup({ standard_parallel_1: parallel }) {
    if (Math.abs(parallel) === 90) throw outOfRange('standard_parallel_1', 'short of the poles', parallel);
    return { ...MERCATOR, constants: { trueLatitude: parallel } };
  },
});

export const ESRI_MERCATOR = new ProjectionMethod({
  names: ['ESRI:Mercator'],
  reads: {
    merc({ options }) {
      const parallel = options.angle('lat_ts');
      return parallel === undefined ? {} : { values: { standard_parallel_1: parallel, scale_factor: 1 } };
    },
  },
  parameters: () => [standardParallel1({ optional: true }), NO_LATITUDE, scaleFactor()],
  setup: (values) => ({ method: optional(values, 'standard_parallel_1') ? MERCATOR_2SP : MERCATOR_1SP }),
});

export const WEB_MERCATOR = new ProjectionMethod({
  names: [
    'OGC:Popular_Visualisation_Pseudo_Mercator',
    'EPSG:Popular Visualisation Pseudo Mercator',
    'EPSG:1024',
    'ESRI:Mercator_Auxiliary_Sphere',
    'geoshift:Web_Mercator',
    'geoshift:Pseudo_Mercator',
  ],
  proj: { name: 'webmerc' },
  esri: {
    name: 'Mercator_Auxiliary_Sphere',
    changes: () => ({ Latitude_Of_Origin: undefined, Standard_Parallel_1: 0, Auxiliary_Sphere_Type: 0 }),
  },
  reads: { webmerc: () => ({ values: { latitude_of_origin: undefined } }) },
  parameters: () => [
    EQUATOR,
    NO_SCALE,
    standardParallel1(only(0)),
    new ParameterDescriptor(['ESRI:Auxiliary_Sphere_Type'], only(0)),
  ],
  setup: () => ({ ...MERCATOR, constants: { trueLatitude: 0 }, spherical: true }),
});
