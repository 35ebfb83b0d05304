// The globe as seen from a point.
import { Unit } from '../measure/unit';
import { ParameterDescriptor } from '../parameter/descriptor';
import { checkChoice, checkFinite } from '../support/arguments';
import { plain } from './dialects';
import { isSphere, optional, ProjectionMethod, type Naming, type Values } from './map-projection';
import { latitudeOfOrigin, NO_LATITUDE, NO_SCALE, only } from './parameters';

const UNSEEN = { outside: 'it is beyond the horizon', anchored: false };

export function heightParameter(...names: string[]): ParameterDescriptor {
  return new ParameterDescriptor([...names, 'ESRI:Height'], { type: 'positive', unit: Unit.METRE });
}

export function inRadii(name: string, values: Values): number {
  return (
    checkFinite(name, values[name], 1e-9 * values.semi_major, 1e6 * values.semi_major) / values.semi_major
  );
}

function geostationary(sweepsX: boolean, table: Naming): ProjectionMethod {
  return new ProjectionMethod({
    ...table,
    proj: { name: sweepsX ? 'geos +sweep=x' : 'geos', changes: (values) => ({ h: values.satellite_height }) },
    parameters: () => [
      heightParameter('OGC:satellite_height', 'EPSG:Satellite Height'),
      NO_LATITUDE,
      NO_SCALE,
      new ParameterDescriptor(['ESRI:Option'], only(0)),
    ],
    setup: (values) => ({
      ...UNSEEN,
      kernel: 'geostationary',
      constants: { height: inRadii('satellite_height', values), sweepsX: Number(sweepsX) },
      caveat:
        optional(values, 'Option') === undefined
          ? undefined
          : "ESRI's geostationary map is taken to sweep about y, as in PROJ. GOES sweeps about x: for that, give +proj=geos +sweep=x",
    }),
  });
}

export const PERSPECTIVES = [
  new ProjectionMethod({
    names: ['OGC:Gnomonic', 'GeoTIFF:CT_Gnomonic', 'ESRI:Gnomonic'],
    proj: { name: 'gnom' },
    gdal: { name: 'Gnomonic' },
    esri: { name: 'Gnomonic', isCentred: true },
    reads: { gnom: plain },
    parameters: () => [latitudeOfOrigin(), NO_SCALE],
    setup: (values) => ({
      ...UNSEEN,
      ...(isSphere(values) ? { kernel: 'perspective', constants: { height: -1 } } : { kernel: 'gnomonic' }),
    }),
  }),
  new ProjectionMethod({
    names: [
      'OGC:Vertical_Near_Side_Perspective',
      'EPSG:Vertical Perspective',
      'EPSG:9838',
      'ESRI:Vertical_Near_Side_Perspective',
    ],
    proj: { name: 'nsper', changes: (values) => ({ h: values.height }) },
    esri: { name: 'Vertical_Near_Side_Perspective', isCentred: true },
    reads: { nsper: ({ options }) => ({ values: { height: options.number('h') } }) },
    origin: 'topocentric',
    falseOrigin: 'natural',
    parameters: () => [
      latitudeOfOrigin('topocentric'),
      new ParameterDescriptor(['EPSG:Ellipsoidal height of topocentric origin', 'EPSG:8836'], {
        ...only(0),
        unit: Unit.METRE,
      }),
      heightParameter('OGC:height', 'EPSG:Viewpoint height', 'EPSG:8840'),
    ],
    setup: (values) => ({
      ...UNSEEN,
      kernel: 'perspective',
      constants: { height: inRadii('height', values) },
      spherical: true,
    }),
  }),
  geostationary(false, {
    names: [
      'OGC:Geostationary_Satellite',
      'EPSG:Geostationary Satellite (Sweep Y)',
      'ESRI:Geostationary_Satellite',
    ],
    gdal: { name: 'Geostationary_Satellite' },
    esri: { name: 'Geostationary_Satellite', isCentred: true, changes: () => ({ Option: 0 }) },
    reads: {
      geos({ options }) {
        const sweep = checkChoice('+sweep', options.text('sweep') ?? 'y', ['x', 'y']);
        return {
          method: `Geostationary Satellite (Sweep ${sweep})`,
          values: { satellite_height: options.number('h') },
        };
      },
    },
  }),
  geostationary(true, {
    names: ['EPSG:Geostationary Satellite (Sweep X)'],
  }),
];
