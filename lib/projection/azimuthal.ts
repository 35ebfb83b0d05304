import { ProjectionMethod } from './map-projection';
import { azimuth, latitudeOfOrigin, NO_SCALE, only, scaleFactor } from './parameters';

const EQUAL_AREA = {
  kernel: 'azimuthal equal area',
  outside: 'the point opposite the origin is the whole rim of the map',
  anchored: false,
};
const SEEN_FROM_AFAR = { kernel: 'orthographic', outside: 'it is behind the globe', anchored: false };

export const AZIMUTHAL_EQUAL_AREA = new ProjectionMethod({
  names: [
    'OGC:Lambert_Azimuthal_Equal_Area',
    'EPSG:Lambert Azimuthal Equal Area',
    'EPSG:9820',
    'GeoTIFF:CT_LambertAzimEqualArea',
    'ESRI:Lambert_Azimuthal_Equal_Area',
  ],
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup: () => EQUAL_AREA,
});

export const SPHERICAL_EQUAL_AREA = new ProjectionMethod({
  names: ['EPSG:Lambert Azimuthal Equal Area (Spherical)', 'EPSG:1027'],
  parameters: () => [latitudeOfOrigin()],
  setup({ semi_major: a, semi_minor: b }) {
    if (a !== b)
      throw new RangeError(
        'the spherical form of Lambert Azimuthal Equal Area is not supported on an ellipsoid, where programs disagree about it by kilometres',
      );
    return EQUAL_AREA;
  },
});

export const ORTHOGRAPHIC = new ProjectionMethod({
  names: ['OGC:Orthographic', 'EPSG:Orthographic', 'EPSG:9840', 'GeoTIFF:CT_Orthographic', 'ESRI:Local'],
  parameters: () => [latitudeOfOrigin(), scaleFactor(), azimuth(only(0))],
  setup: () => SEEN_FROM_AFAR,
});

export const SPHERICAL_ORTHOGRAPHIC = new ProjectionMethod({
  names: ['geoshift:Orthographic (Spherical)', 'ESRI:Orthographic'],
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: () => ({ ...SEEN_FROM_AFAR, spherical: true }),
});
