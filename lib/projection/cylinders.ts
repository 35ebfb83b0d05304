import { outOfRange } from '../support/arguments';
import { readEqualArea, trueParallel, writeTrueScale } from './dialects';
import { authalicRadius, isSphere, type KernelSetup, ProjectionMethod, type Values } from './map-projection';
import { latitudeOfOrigin, NO_LATITUDE, NO_SCALE, standardParallel1 } from './parameters';

const PARALLEL = standardParallel1({ defaultValue: 0 });

function cylinder(kernel: string, { standard_parallel_1: parallel }: Values): KernelSetup {
  if (Math.abs(parallel) === 90) throw outOfRange('standard_parallel_1', 'short of the poles', parallel);
  return { kernel, constants: { trueLatitude: parallel } };
}

const EQUIDISTANT = new ProjectionMethod({
  names: [
    'OGC:Equidistant_Cylindrical',
    'OGC:Equirectangular',
    'EPSG:Equidistant Cylindrical',
    'EPSG:1028',
    'EPSG:9842',
    'GeoTIFF:CT_Equirectangular',
    'ESRI:Equidistant_Cylindrical_Ellipsoidal',
  ],
  proj: { name: 'eqc', changes: writeTrueScale },
  gdal: { name: 'Equirectangular' },
  esri: {
    name: 'Equidistant_Cylindrical_Ellipsoidal',
    changes: (values) => ({ Latitude_Of_Origin: values.latitude_of_origin || undefined }),
  },
  parameters: () => [PARALLEL, latitudeOfOrigin(), NO_SCALE],
  setup: (values) => cylinder('equidistant cylinder', values),
});

export const PLATE_CARREE = new ProjectionMethod({
  names: [
    'OGC:Plate_Carree',
    'EPSG:Equidistant Cylindrical (Spherical)',
    'EPSG:1029',
    'EPSG:9823',
    'ESRI:Plate_Carree',
    'ESRI:Equidistant_Cylindrical',
  ],
  reads: { eqc: ({ options }) => ({ values: { standard_parallel_1: options.angle('lat_ts') } }) },
  parameters: () => [PARALLEL, latitudeOfOrigin(), NO_SCALE],
  setup: (values) => ({
    method: EQUIDISTANT,
    caveat: isSphere(values)
      ? undefined
      : 'the equidistant cylindrical map is made on the ellipsoid, as in PROJ 9.9; older programs use a sphere, which differs by up to 25 km. For that, give +R',
  }),
});

const EQUAL_AREA = new ProjectionMethod({
  names: [
    'OGC:Cylindrical_Equal_Area',
    'EPSG:Lambert Cylindrical Equal Area',
    'EPSG:9835',
    'GeoTIFF:CT_CylindricalEqualArea',
    'ESRI:Cylindrical_Equal_Area',
  ],
  proj: { name: 'cea', changes: writeTrueScale },
  gdal: { name: 'Cylindrical_Equal_Area' },
  esri: { name: 'Cylindrical_Equal_Area' },
  reads: {
    cea(text) {
      const { options, common, ellipsoid, sphereRadius } = text;
      const squash = sphereRadius === undefined ? ellipsoid.semiMinorAxis / ellipsoid.semiMajorAxis : 1;
      const parallel = options.angle('lat_ts') ?? trueParallel(common.scale_factor ?? 1, squash);
      return readEqualArea(text, 'EPSG:9834', { standard_parallel_1: parallel });
    },
  },
  parameters: () => [PARALLEL, NO_LATITUDE, NO_SCALE],
  setup: (values) => cylinder('equal-area cylinder', values),
});

export const CYLINDERS = [
  EQUIDISTANT,
  PLATE_CARREE,
  EQUAL_AREA,
  new ProjectionMethod({
    names: ['EPSG:Lambert Cylindrical Equal Area (Spherical)', 'EPSG:9834'],
    proj: { name: 'cea +R_A', changes: writeTrueScale },
    parameters: () => [PARALLEL],
    setup: (values) =>
      isSphere(values)
        ? { method: EQUAL_AREA }
        : { ...cylinder('equal-area cylinder', values), radius: authalicRadius(values) },
  }),
  new ProjectionMethod({
    names: ['ESRI:Behrmann'],
    parameters: () => [standardParallel1({ defaultValue: 30 })],
    setup: () => ({ method: EQUAL_AREA }),
  }),
];
