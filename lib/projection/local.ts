// Projections that were made for one place.
import { lengthParameter } from '../parameter/common';
import { outOfRange } from '../support/arguments';
import { FactoryError } from '../support/errors';
import { ProjectionMethod } from './map-projection';
import { azimuth, latitudeOfOrigin, NO_SCALE, scaleFactor } from './parameters';

const NEARBY = 'it is more than 10 degrees from the origin';

export const LOCAL_MAPS = [
  new ProjectionMethod({
    names: [
      'OGC:Laborde_Oblique_Mercator',
      'EPSG:Laborde Oblique Mercator',
      'EPSG:9813',
      'EPSG:Laborde Madagascar',
      'GeoTIFF:CT_ObliqueMercator_Laborde',
      'ESRI:Laborde_Oblique_Mercator',
    ],
    proj: { name: 'labrd', changes: (values) => ({ azi: values.azimuth }) },
    gdal: { name: 'Laborde_Oblique_Mercator', isCentred: true },
    esri: { name: 'Laborde_Oblique_Mercator', isCentred: true },
    reads: { labrd: ({ options }) => ({ values: { azimuth: options.angle('azi') } }) },
    origin: 'centre',
    falseOrigin: 'natural',
    parameters: () => [latitudeOfOrigin('centre'), azimuth({ defaultValue: 0 }), scaleFactor('centre')],
    setup: (values) => ({
      kernel: 'laborde',
      constants: { azimuth: values.azimuth },
      anchored: false,
      outside: 'it is more than about 45 degrees from the centre',
    }),
  }),
  new ProjectionMethod({
    names: [
      'OGC:New_Zealand_Map_Grid',
      'EPSG:New Zealand Map Grid',
      'EPSG:9811',
      'GeoTIFF:CT_NewZealandMapGrid',
      'ESRI:New_Zealand_Map_Grid',
    ],
    proj: { name: 'nzmg' },
    gdal: { name: 'New_Zealand_Map_Grid' },
    esri: {
      name: 'New_Zealand_Map_Grid',
      changes: (values) => ({ Central_Meridian: undefined, Longitude_Of_Origin: values.central_meridian }),
    },
    reads: {
      nzmg({ ellipsoid }) {
        if (ellipsoid.semiMajorAxis !== 6378388) throw new FactoryError('+proj=nzmg needs +ellps=intl');
        return {
          values: {
            central_meridian: 173,
            latitude_of_origin: -41,
            false_easting: 2510000,
            false_northing: 6023150,
          },
        };
      },
    },
    meridian: {},
    parameters: () => [latitudeOfOrigin('natural', { defaultValue: -41 }), NO_SCALE],
    setup({ latitude_of_origin: latitude }) {
      if (latitude !== -41)
        throw outOfRange('latitude_of_origin', '-41, for which its polynomials were made', latitude);
      return { kernel: 'new zealand', anchored: false, outside: 'it is too far from New Zealand' };
    },
  }),
  new ProjectionMethod({
    names: ['EPSG:Colombia Urban', 'EPSG:1052', 'ESRI:IGAC_Plano_Cartesiano'],
    proj: { name: 'col_urban', changes: (values) => ({ h_0: values.height }) },
    esri: { name: 'IGAC_Plano_Cartesiano', isCentred: true },
    reads: { col_urban: ({ options }) => ({ values: { height: options.number('h_0') } }) },
    parameters: () => [
      latitudeOfOrigin(),
      lengthParameter('OGC:height', 'EPSG:Projection plane origin height', 'EPSG:1039', 'ESRI:Height'),
    ],
    setup: (values) => ({
      kernel: 'colombia urban',
      constants: { height: values.height / values.semi_major },
      anchored: false,
      outside: NEARBY,
    }),
  }),
  new ProjectionMethod({
    names: ['EPSG:Guam Projection', 'EPSG:9831'],
    proj: { name: 'aeqd +guam' },
    parameters: () => [latitudeOfOrigin()],
    setup: () => ({ kernel: 'guam', outside: NEARBY }),
  }),
  new ProjectionMethod({
    names: ['OGC:Tunisia_Mining_Grid', 'EPSG:Tunisia Mining Grid', 'EPSG:9816', 'OGC:Tunisia_Mapping_Grid'],
    gdal: { name: 'Tunisia_Mining_Grid' },
    origin: 'false',
    parameters: () => [latitudeOfOrigin('false')],
    setup: () => ({ kernel: 'tunisia mining', anchored: false, outside: NEARBY }),
  }),
];
