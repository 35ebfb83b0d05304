import { ProjectionMethod } from './map-projection';
import { latitudeOfOrigin, scaleFactor } from './parameters';

const KERNEL = {
  kernel: 'transverse mercator',
  outside: 'it is too far from the central meridian for Transverse Mercator to be good to a millimetre',
};

export const TRANSVERSE_MERCATOR = new ProjectionMethod({
  names: [
    'OGC:Transverse_Mercator',
    'EPSG:Transverse Mercator',
    'EPSG:9807',
    'EPSG:Gauss-Kruger',
    'GeoTIFF:CT_TransverseMercator',
    'ESRI:Transverse_Mercator',
    'ESRI:Gauss_Kruger',
    'ESRI:Transverse_Mercator_Complex',
  ],
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: () => KERNEL,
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
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: () => ({ ...KERNEL, scale: -1 }),
});
