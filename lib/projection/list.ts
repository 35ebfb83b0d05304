// Every projection. Where two share a bare name, the first has it.
import * as azimuthal from './azimuthal';
import { CASSINI, HYPERBOLIC_CASSINI } from './cassini';
import { CONCENTRIC } from './concentric';
import * as conics from './conics';
import { CYLINDERS } from './cylinders';
import { KROVAK_MAPS } from './krovak';
import { LOCAL_MAPS } from './local';
import type { ProjectionMethod } from './map-projection';
import * as mercator from './mercator';
import { HOTINE_A, HOTINE_B, HOTINE_UNROTATED, TWO_POINT } from './oblique-mercator';
import { PERSPECTIVES } from './perspective';
import { POLYCONIC } from './polyconic';
import { SPHERICAL_CUBE } from './spherical-cube';
import * as stereographic from './stereographic';
import { TILTED_PERSPECTIVE } from './tilted-perspective';
import { SOUTH_ORIENTATED, TRANSVERSE_MERCATOR, ZONED } from './transverse-mercator';
import { WORLD_MAPS } from './world';

export const PROJECTIONS: readonly ProjectionMethod[] = [
  mercator.MERCATOR_1SP,
  mercator.MERCATOR_2SP,
  mercator.SPHERICAL_MERCATOR,
  mercator.ESRI_MERCATOR,
  mercator.WEB_MERCATOR,
  TRANSVERSE_MERCATOR,
  SOUTH_ORIENTATED,
  ZONED,
  HOTINE_A,
  HOTINE_B,
  HOTINE_UNROTATED,
  ...TWO_POINT,
  conics.LAMBERT_1SP,
  conics.LAMBERT_2SP,
  conics.LAMBERT_BELGIUM,
  conics.LAMBERT_MICHIGAN,
  conics.LAMBERT_WEST,
  conics.LAMBERT_1SP_B,
  conics.ESRI_LAMBERT,
  conics.ALBERS,
  stereographic.STEREOGRAPHIC,
  stereographic.OBLIQUE_STEREOGRAPHIC,
  stereographic.POLAR_STEREOGRAPHIC,
  stereographic.POLAR_A,
  stereographic.POLAR_B,
  stereographic.POLAR_C,
  ...stereographic.ESRI_POLES,
  azimuthal.AZIMUTHAL_EQUAL_AREA,
  azimuthal.SPHERICAL_EQUAL_AREA,
  azimuthal.ORTHOGRAPHIC,
  azimuthal.SPHERICAL_ORTHOGRAPHIC,
  azimuthal.LOCAL_ORTHOGRAPHIC,
  azimuthal.AZIMUTHAL_EQUIDISTANT,
  CASSINI,
  HYPERBOLIC_CASSINI,
  POLYCONIC,
  ...CONCENTRIC,
  ...CYLINDERS,
  ...PERSPECTIVES,
  TILTED_PERSPECTIVE,
  SPHERICAL_CUBE,
  ...KROVAK_MAPS,
  ...LOCAL_MAPS,
  ...WORLD_MAPS,
];
