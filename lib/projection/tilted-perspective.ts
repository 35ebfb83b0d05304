// The globe as seen by a camera that is tilted from the vertical, toward an azimuth.
import { outOfRange } from '../support/arguments';
import { ProjectionMethod } from './map-projection';
import { angle, latitudeOfOrigin, NO_SCALE } from './parameters';
import { heightParameter, inRadii } from './perspective';

export const TILTED_PERSPECTIVE = new ProjectionMethod({
  // In WKT 2, PROJ calls the method and its parameters by their names in PROJ strings.
  names: ['OGC:Tilted_Perspective', 'EPSG:PROJ tpers'],
  proj: {
    name: 'tpers',
    changes: (values) => ({ h: values.height, azi: values.azimuth, tilt: values.tilt }),
  },
  reads: {
    tpers: ({ options }) => ({
      values: { height: options.number('h'), azimuth: options.angle('azi'), tilt: options.angle('tilt') },
    }),
  },
  parameters: () => [
    latitudeOfOrigin(),
    heightParameter('OGC:height', 'EPSG:h'),
    angle(['OGC:azimuth', 'EPSG:azi'], 360, { defaultValue: 0 }),
    angle(['OGC:tilt'], 90, { defaultValue: 0 }),
    NO_SCALE,
  ],
  setup(values) {
    if (Math.abs(values.tilt) === 90) throw outOfRange('tilt', 'less than a right angle', values.tilt);
    return {
      kernel: 'tilted perspective',
      constants: { height: inRadii('height', values), azimuth: values.azimuth, tilt: values.tilt },
      spherical: true,
      anchored: false,
      outside: 'it is beyond the horizon, or behind the camera',
    };
  },
});
