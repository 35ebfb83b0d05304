// Projections that were made for one place.
import { Unit } from '../measure/unit';
import { lengthParameter } from '../parameter/common';
import { ParameterDescriptor } from '../parameter/descriptor';
import { outOfRange } from '../support/arguments';
import { ProjectionMethod } from './map-projection';
import { angle, azimuth, latitudeOfOrigin, NO_SCALE, only, scaleFactor } from './parameters';

const NEARBY = 'it is more than 10 degrees from the origin';

/** 30°17′17.30311″. Many definitions round it, by which they would move 3 mm. */
export const KROVAK_AXIS = 30 + 17 / 60 + 17.30311 / 3600;
// The modified form's polynomial is in its kernel. Files may repeat it.
const CORRECTION = [
  2.946529277e-2, 2.515965696e-2, 1.193845912e-7, -4.668270147e-7, 9.233980362e-12, 1.523735715e-12,
  1.696780024e-18, 4.408314235e-18, -8.331083518e-24, -3.689471323e-24,
];

function correctionParameters(): ParameterDescriptor[] {
  return [
    ...[1089000, 654000].map(
      (value, i) =>
        new ParameterDescriptor([`EPSG:Ordinate ${i + 1} of evaluation point`, `EPSG:${8617 + i}`], {
          ...only(value),
          unit: Unit.METRE,
        }),
    ),
    ...CORRECTION.map(
      (value, i) => new ParameterDescriptor([`EPSG:C${i + 1}`, `EPSG:${1026 + i}`], only(value)),
    ),
  ];
}

/** EPSG adds the false origin to the southing and westing, even where it then turns the map north up. */
function krovak(names: string[], isModified: boolean, isNorthUp: boolean): ProjectionMethod {
  return new ProjectionMethod({
    names,
    origin: 'polar',
    falseOrigin: 'natural',
    meridian: { defaultValue: 24 + 50 / 60 },
    axes: isNorthUp ? undefined : ['SOUTH', 'WEST'],
    parameters: () => [
      latitudeOfOrigin('centre', { defaultValue: 49.5 }),
      angle(
        [
          'OGC:azimuth',
          'EPSG:Co-latitude of cone axis',
          'EPSG:1036',
          'EPSG:Azimuth of initial line',
          'ESRI:Azimuth',
        ],
        90,
        { defaultValue: KROVAK_AXIS },
      ),
      angle(
        [
          'OGC:pseudo_standard_parallel_1',
          'EPSG:Latitude of pseudo standard parallel',
          'EPSG:8818',
          'ESRI:Pseudo_Standard_Parallel_1',
        ],
        90,
        { defaultValue: 78.5 },
      ),
      new ParameterDescriptor(
        [
          'OGC:scale_factor',
          'EPSG:Scale factor on pseudo standard parallel',
          'EPSG:8819',
          'ESRI:Scale_Factor',
        ],
        { type: 'positive', unit: Unit.UNITY, defaultValue: 0.9999 },
      ),
      ...(isModified ? correctionParameters() : []),
    ],
    complete: (values) => ({
      azimuth: Math.abs(values.azimuth - KROVAK_AXIS) < 1e-7 ? KROVAK_AXIS : values.azimuth,
    }),
    setup: (values) => ({
      kernel: 'krovak',
      constants: {
        colatitude: values.azimuth,
        parallel: values.pseudo_standard_parallel_1,
        modified: Number(isModified),
      },
      anchored: false,
      falseOrigin: isNorthUp ? [-values.false_easting, -values.false_northing] : undefined,
      outside: isModified
        ? 'it is more than 3,000 km from Czechia'
        : 'it is opposite the apex of the cone, or where the map overlaps itself on the far side',
    }),
  });
}

export const KROVAK = krovak(
  ['OGC:Krovak', 'EPSG:Krovak', 'EPSG:9819', 'EPSG:Krovak Oblique Conic Conformal', 'ESRI:Krovak'],
  false,
  false,
);
export const KROVAK_NORTH = krovak(['EPSG:Krovak (North Orientated)', 'EPSG:1041'], false, true);

export const LOCAL_MAPS = [
  KROVAK,
  KROVAK_NORTH,
  krovak(['EPSG:Krovak Modified', 'EPSG:1042'], true, false),
  krovak(['EPSG:Krovak Modified (North Orientated)', 'EPSG:1043'], true, true),
  new ProjectionMethod({
    names: [
      'OGC:Laborde_Oblique_Mercator',
      'EPSG:Laborde Oblique Mercator',
      'EPSG:9813',
      'EPSG:Laborde Madagascar',
      'GeoTIFF:CT_ObliqueMercator_Laborde',
      'ESRI:Laborde_Oblique_Mercator',
    ],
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
    parameters: () => [latitudeOfOrigin()],
    setup: () => ({ kernel: 'guam', outside: NEARBY }),
  }),
  new ProjectionMethod({
    names: ['OGC:Tunisia_Mining_Grid', 'EPSG:Tunisia Mining Grid', 'EPSG:9816', 'OGC:Tunisia_Mapping_Grid'],
    origin: 'false',
    parameters: () => [latitudeOfOrigin('false')],
    setup: () => ({ kernel: 'tunisia mining', anchored: false, outside: NEARBY }),
  }),
];
