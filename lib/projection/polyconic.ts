import { plain } from './dialects';
import { ProjectionMethod } from './map-projection';
import { latitudeOfOrigin, NO_SCALE } from './parameters';

export const POLYCONIC = new ProjectionMethod({
  names: ['OGC:Polyconic', 'EPSG:American Polyconic', 'EPSG:9818', 'GeoTIFF:CT_Polyconic', 'ESRI:Polyconic'],
  proj: { name: 'poly' },
  gdal: { name: 'Polyconic' },
  esri: { name: 'Polyconic' },
  reads: { poly: plain },
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup: () => ({ kernel: 'polyconic' }),
});
