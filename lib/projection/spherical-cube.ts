// One face of the quadrilateralized spherical cube. The face spans two semi-major axes each way.
import { plain } from './dialects';
import { ProjectionMethod } from './map-projection';
import { latitudeOfOrigin, NO_SCALE } from './parameters';

// As in PROJ, the latitude of origin only chooses the face: a polar one from here on, and else one on the equator.
const POLAR_FROM = 67.5;

export const SPHERICAL_CUBE = new ProjectionMethod({
  names: ['OGC:Quadrilateralized_Spherical_Cube'],
  proj: { name: 'qsc' },
  gdal: { name: 'Quadrilateralized_Spherical_Cube' },
  reads: { qsc: plain },
  parameters: () => [latitudeOfOrigin(), NO_SCALE],
  setup: ({ latitude_of_origin: origin }) => ({
    kernel: 'spherical cube',
    latitude: Math.abs(origin) >= POLAR_FROM ? 90 * Math.sign(origin) : 0,
    anchored: false,
    isPiecewise: true,
    outside: 'the point opposite the centre of the face is the whole rim of the map',
  }),
});
