// Maps whose parallels are concentric circles, spaced by the length of the meridian.
import { outOfRange } from '../support/arguments';
import { checkCone, secant } from './conics';
import { readParallels, writeParallels, writeTurnedOver } from './dialects';
import { ProjectionMethod, type Naming } from './map-projection';
import { angle, latitudeOfOrigin, NO_SCALE, scaleFactor } from './parameters';

function bonne(table: Naming): ProjectionMethod {
  return new ProjectionMethod({
    ...table,
    parameters: () => [
      angle(
        [
          'OGC:standard_parallel_1',
          'EPSG:Latitude of natural origin',
          'EPSG:8801',
          'OGC:latitude_of_origin',
          'ESRI:Standard_Parallel_1',
        ],
        90,
        {},
      ),
      NO_SCALE,
    ],
    setup: ({ standard_parallel_1: latitude }) => ({
      kernel: latitude === 0 ? 'sinusoidal' : 'bonne',
      latitude,
    }),
  });
}

export const CONCENTRIC = [
  secant({
    names: [
      'OGC:Equidistant_Conic',
      'EPSG:Equidistant Conic',
      'EPSG:1119',
      'GeoTIFF:CT_EquidistantConic',
      'ESRI:Equidistant_Conic',
    ],
    proj: { name: 'eqdc', changes: writeParallels },
    gdal: { name: 'Equidistant_Conic', isCentred: true },
    esri: { name: 'Equidistant_Conic' },
    reads: { eqdc: (text) => ({ values: readParallels(text, 0) }) },
    setup: (values) => ({
      kernel: 'equidistant conic',
      constants: { ...checkCone(values.standard_parallel_1, values.standard_parallel_2), nearConformal: 0 },
    }),
  }),
  new ProjectionMethod({
    names: ['EPSG:Lambert Conic Near-Conformal', 'EPSG:9817'],
    gdal: { name: 'Lambert_Conic_Near_Conformal' },
    parameters: () => [latitudeOfOrigin(), scaleFactor()],
    setup({ latitude_of_origin: origin }) {
      if (Math.abs(origin) === 90) throw outOfRange('latitude_of_origin', 'short of the poles', origin);
      return {
        kernel: 'equidistant conic',
        constants: { ...checkCone(origin, origin), nearConformal: 1 },
        outside: 'it is beyond the apex of the cone',
      };
    },
  }),
  bonne({
    names: ['OGC:Bonne', 'EPSG:Bonne', 'EPSG:9827', 'ESRI:Bonne'],
    proj: { name: 'bonne', changes: writeParallels },
    gdal: { name: 'Bonne' },
    esri: { name: 'Bonne' },
    reads: {
      bonne: ({ options }) => ({
        values: { latitude_of_origin: undefined, standard_parallel_1: options.angle('lat_1') },
      }),
    },
  }),
  bonne({
    names: ['EPSG:Bonne (South Orientated)', 'EPSG:9828'],
    proj: { name: 'bonne', changes: (values) => ({ ...writeParallels(values), ...writeTurnedOver(values) }) },
    axes: ['SOUTH', 'WEST'],
  }),
];
