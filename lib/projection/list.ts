// Every projection. Where two share a bare name, the first has it.
import * as azimuthal from './azimuthal';
import { CASSINI } from './cassini';
import * as conics from './conics';
import type { ProjectionMethod } from './map-projection';
import * as mercator from './mercator';
import { HOTINE_A, HOTINE_B } from './oblique-mercator';
import { POLYCONIC } from './polyconic';
import * as stereographic from './stereographic';
import { SOUTH_ORIENTATED, TRANSVERSE_MERCATOR } from './transverse-mercator';

export const PROJECTIONS: readonly ProjectionMethod[] = [
  mercator.MERCATOR_1SP,
  mercator.MERCATOR_2SP,
  mercator.ESRI_MERCATOR,
  mercator.WEB_MERCATOR,
  TRANSVERSE_MERCATOR,
  SOUTH_ORIENTATED,
  HOTINE_A,
  HOTINE_B,
  conics.LAMBERT_1SP,
  conics.LAMBERT_2SP,
  conics.LAMBERT_BELGIUM,
  conics.LAMBERT_MICHIGAN,
  conics.ESRI_LAMBERT,
  conics.ALBERS,
  stereographic.STEREOGRAPHIC,
  stereographic.OBLIQUE_STEREOGRAPHIC,
  stereographic.POLAR_STEREOGRAPHIC,
  stereographic.POLAR_A,
  stereographic.POLAR_B,
  ...stereographic.ESRI_POLES,
  azimuthal.AZIMUTHAL_EQUAL_AREA,
  azimuthal.SPHERICAL_EQUAL_AREA,
  azimuthal.ORTHOGRAPHIC,
  azimuthal.SPHERICAL_ORTHOGRAPHIC,
  CASSINI,
  POLYCONIC,
];
