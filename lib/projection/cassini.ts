import { ProjectionMethod } from './map-projection';
import { latitudeOfOrigin, NO_SCALE } from './parameters';

export const CASSINI = new ProjectionMethod({
  names: [
    'OGC:Cassini_Soldner',
    'EPSG:Cassini-Soldner',
    'EPSG:9806',
    'GeoTIFF:CT_CassiniSoldner',
    'ESRI:Cassini',
  ],
  proj: { name: 'cass' },
  gdal: { name: 'Cassini_Soldner' },
  esri: { name: 'Cassini', changes: () => ({ Scale_Factor: 1 }) },
  reads: { cass: ({ options }) => (options.flag('hyperbolic') ? { method: 'EPSG:9833' } : {}) },
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup: (values) => ({
    kernel: values.semi_major === values.semi_minor ? 'spherical cassini' : 'cassini',
    outside: 'it is more than 40 degrees from the central meridian',
  }),
});

export const HYPERBOLIC_CASSINI = new ProjectionMethod({
  names: ['EPSG:Hyperbolic Cassini-Soldner', 'EPSG:9833'],
  proj: { name: 'cass +hyperbolic' },
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup: () => ({
    kernel: 'hyperbolic cassini',
    anchored: false,
    outside: 'it is more than 40 degrees east or west of the origin, or 30 north or south',
  }),
});
