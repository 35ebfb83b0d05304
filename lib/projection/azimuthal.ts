import { readEqualArea } from './dialects';
import { authalicRadius, isSphere, type KernelSetup, optional, ProjectionMethod } from './map-projection';
import { azimuth, latitudeOfOrigin, NO_SCALE, only, scaleFactor } from './parameters';

const EQUAL_AREA: KernelSetup = {
  kernel: 'azimuthal equal area',
  port: { form: 'vector', latitude: 'authalic' },
  outside: 'the point opposite the origin is the whole rim of the map',
  anchored: false,
};
const SEEN_FROM_AFAR = {
  kernel: 'orthographic',
  constants: { azimuth: 0 },
  outside: 'it is behind the globe',
  anchored: false,
};

export const AZIMUTHAL_EQUAL_AREA = new ProjectionMethod({
  names: [
    'OGC:Lambert_Azimuthal_Equal_Area',
    'EPSG:Lambert Azimuthal Equal Area',
    'EPSG:9820',
    'GeoTIFF:CT_LambertAzimEqualArea',
    'ESRI:Lambert_Azimuthal_Equal_Area',
  ],
  proj: { name: 'laea' },
  gdal: { name: 'Lambert_Azimuthal_Equal_Area', isCentred: true },
  esri: { name: 'Lambert_Azimuthal_Equal_Area' },
  reads: { laea: (text) => readEqualArea(text, 'EPSG:1027') },
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup: () => EQUAL_AREA,
});

export const SPHERICAL_EQUAL_AREA = new ProjectionMethod({
  names: ['EPSG:Lambert Azimuthal Equal Area (Spherical)', 'EPSG:1027'],
  proj: { name: 'laea +R_A' },
  parameters: () => [latitudeOfOrigin()],
  setup: (values) =>
    isSphere(values) ? { method: AZIMUTHAL_EQUAL_AREA } : { ...EQUAL_AREA, radius: authalicRadius(values) },
});

export const LOCAL_ORTHOGRAPHIC: ProjectionMethod = new ProjectionMethod({
  names: ['EPSG:Local Orthographic', 'EPSG:1130', 'ESRI:Local'],
  proj: { name: 'ortho', changes: (values) => ({ alpha: values.azimuth }) },
  esri: { name: 'Local', isCentred: true },
  reads: { ortho: ({ options }) => ({ values: { azimuth: options.angle('alpha') } }) },
  origin: 'centre',
  parameters: () => [latitudeOfOrigin('centre'), azimuth({ defaultValue: 0 }), scaleFactor('centre')],
  setup: (values) =>
    values.scale_factor === 1 && values.azimuth === 0
      ? { method: ORTHOGRAPHIC }
      : { ...SEEN_FROM_AFAR, constants: { azimuth: values.azimuth } },
});

export const ORTHOGRAPHIC = new ProjectionMethod({
  names: ['OGC:Orthographic', 'EPSG:Orthographic', 'EPSG:9840', 'GeoTIFF:CT_Orthographic'],
  proj: { name: 'ortho' },
  gdal: { name: 'Orthographic', changes: () => ({ scale_factor: undefined }) },
  esri: { name: 'Local', isCentred: true, changes: () => ({ Azimuth: 0 }) },
  parameters: () => [latitudeOfOrigin(), scaleFactor(), azimuth(only(0))],
  setup: (values) => (values.scale_factor === 1 ? SEEN_FROM_AFAR : { method: LOCAL_ORTHOGRAPHIC }),
});

export const SPHERICAL_ORTHOGRAPHIC: ProjectionMethod = new ProjectionMethod({
  names: ['geoshift:Orthographic (Spherical)', 'ESRI:Orthographic'],
  proj: { name: 'ortho', changes: () => ({ f: 0 }) },
  esri: {
    name: 'Orthographic',
    isCentred: true,
    changes: ({ scale_factor: scale }) => ({ Scale_Factor: scale === 1 ? undefined : scale }),
  },
  parameters: () => [latitudeOfOrigin(), scaleFactor(), azimuth({ optional: true })],
  // Only ESRI's local form has an azimuth, and files give that this name too.
  setup(values) {
    const turn = optional(values, 'azimuth');
    if (turn === undefined) return { ...SEEN_FROM_AFAR, spherical: true };
    return turn === 0
      ? { method: SPHERICAL_ORTHOGRAPHIC, values: { azimuth: undefined } }
      : { method: LOCAL_ORTHOGRAPHIC };
  },
});

// EPSG's modified form is a series for this, which it meets to a millimetre in the islands that use it.
export const AZIMUTHAL_EQUIDISTANT = new ProjectionMethod({
  names: [
    'OGC:Azimuthal_Equidistant',
    'EPSG:Azimuthal Equidistant',
    'EPSG:1125',
    'EPSG:Modified Azimuthal Equidistant',
    'EPSG:9832',
    'GeoTIFF:CT_AzimuthalEquidistant',
    'ESRI:Azimuthal_Equidistant',
  ],
  proj: { name: 'aeqd' },
  gdal: { name: 'Azimuthal_Equidistant', isCentred: true },
  esri: { name: 'Azimuthal_Equidistant' },
  reads: { aeqd: ({ options }) => (options.flag('guam') ? { method: 'EPSG:9831' } : {}) },
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup(values): KernelSetup {
    const { latitude_of_origin: origin } = values;
    // About a pole, it is a cone that has been pressed flat.
    if (Math.abs(origin) === 90)
      return {
        kernel: 'equidistant conic',
        constants: { firstParallel: origin, secondParallel: origin, nearConformal: 0 },
      };
    return {
      kernel: isSphere(values) ? 'spherical equidistant' : 'azimuthal equidistant',
      outside: EQUAL_AREA.outside,
      anchored: false,
    };
  },
});
