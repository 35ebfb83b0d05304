// What each kind of grid calls its bands, and the units that they may have.
import { DEGREES_PER_METRE, type GridContent } from '../nodes';

const SECONDS = { 'arc-second': 1, degree: 3600, radian: (180 / Math.PI) * 3600 };
const METRES = { metre: 1, meter: 1, m: 1, 'US survey foot': 1200 / 3937, foot: 0.3048 };
const METRES_A_YEAR = { 'millimetres per year': 0.001, 'metres per year': 1 };

export interface Content {
  wanted: string;
  /** For each channel, the descriptions that its band may have. */
  names: RegExp[];
  /** The bands to take from an image that describes none, if it has this type or none. */
  usual: number[];
  type: RegExp;
  /** The first is that of a band that names none. */
  units: Record<string, number>;
  /** What it must be laid out in, unless that is degrees. */
  layout?: 'metres' | 'either';
}

export const CONTENTS: Record<GridContent, Content> = {
  horizontal: {
    wanted: 'shifts of longitude and latitude',
    names: [/^longitude_offset$/, /^latitude_offset$/],
    usual: [1, 0],
    type: /^(HORIZONTAL|GEOGRAPHIC_3D)_OFFSET$/,
    units: SECONDS,
  },
  vertical: {
    wanted: 'geoid heights or vertical offsets',
    names: [/^(geoid_undulation|vertical_offset|hydroid_height)$/],
    usual: [0],
    type: /^VERTICAL_OFFSET_(GEOGRAPHIC|VERTICAL)_TO_VERTICAL$/,
    units: METRES,
  },
  ellipsoidal: {
    wanted: 'shifts of ellipsoidal height',
    names: [/^ellipsoidal_height_offset$/],
    usual: [0],
    type: /^(ELLIPSOIDAL_HEIGHT|GEOGRAPHIC_3D)_OFFSET$/,
    units: METRES,
  },
  geocentric: {
    wanted: 'geocentric translations',
    names: [/^x_translation$/, /^y_translation$/, /^z_translation$/],
    usual: [0, 1, 2],
    type: /^GEOCENTRIC_TRANSLATION$/,
    units: METRES,
  },
  planar: {
    wanted: 'shifts of easting and northing',
    names: [/^easting_offset$/, /^northing_offset$/],
    usual: [0, 1],
    type: /^HORIZONTAL_OFFSET$/,
    units: { metre: 3600 * DEGREES_PER_METRE },
    layout: 'metres',
  },
  velocity: {
    wanted: 'velocities',
    names: [/^east_velocity$/, /^north_velocity$/, /^up_velocity$/],
    usual: [0, 1, 2],
    type: /^VELOCITY$/,
    units: METRES_A_YEAR,
  },
  uplift: {
    wanted: 'velocities',
    names: [/^up_velocity$/],
    usual: [2],
    type: /^VELOCITY$/,
    units: METRES_A_YEAR,
  },
  // The model's master file says which of the two units it has.
  displacement: {
    wanted: 'displacements east and north',
    names: [/^east_offset$/, /^north_offset$/],
    usual: [0, 1],
    type: /^DEFORMATION_MODEL$/,
    units: { metre: 1, degree: 1 },
    layout: 'either',
  },
  'vertical displacement': {
    wanted: 'vertical displacements',
    names: [/^vertical_offset$/],
    usual: [0],
    type: /^DEFORMATION_MODEL$/,
    units: METRES,
    layout: 'either',
  },
};
