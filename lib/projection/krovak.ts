// Krovak's oblique cone for Czechia and Slovakia, south up or north up, with or without its correction.
import { Unit } from '../measure/unit';
import { ParameterDescriptor } from '../parameter/descriptor';
import { FactoryError } from '../support/errors';
import { type Changes, type ProjReader } from './dialects';
import { ProjectionMethod, type Naming, type Values } from './map-projection';
import { angle, latitudeOfOrigin, only } from './parameters';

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

function writeCone({ azimuth, pseudo_standard_parallel_1: parallel }: Values): Changes {
  if (azimuth !== KROVAK_AXIS || parallel !== 78.5)
    throw new FactoryError("a PROJ string cannot hold Krovak's map on another cone");
  return { alpha: azimuth };
}

/** PROJ fixes the ellipsoid and the cone, whatever the string says. */
function reader(southUp: string, northUp: string): ProjReader {
  return ({ options, common, ellipsoid, use }) => {
    if (Math.abs(ellipsoid.semiMajorAxis - 6377397.155) > 0.001)
      throw new FactoryError('Krovak needs +ellps=bessel');
    options.ignore('alpha');
    const isSouthUp =
      options.flag('czech') || (use !== 'step' && /^(sw|ws)/.test(options.text('axis') ?? ''));
    return {
      method: isSouthUp ? southUp : northUp,
      values: { central_meridian: common.central_meridian ?? 24 + 50 / 60 },
    };
  };
}

/** EPSG adds the false origin to the southing and westing, even where it then turns the map north up. */
function krovak(
  { isModified, isNorthUp }: { isModified: boolean; isNorthUp: boolean },
  table: Naming,
): ProjectionMethod {
  return new ProjectionMethod({
    ...table,
    proj: { name: isModified ? 'mod_krovak' : 'krovak', changes: writeCone },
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
  { isModified: false, isNorthUp: false },
  {
    names: ['OGC:Krovak', 'EPSG:Krovak', 'EPSG:9819', 'EPSG:Krovak Oblique Conic Conformal', 'ESRI:Krovak'],
    gdal: { name: 'Krovak', isCentred: true },
    esri: {
      name: 'Krovak',
      isCentred: true,
      changes: () => ({ X_Scale: 1, Y_Scale: 1, XY_Plane_Rotation: 0 }),
    },
    reads: { krovak: reader('EPSG:9819', 'EPSG:1041') },
  },
);

export const KROVAK_NORTH = krovak(
  { isModified: false, isNorthUp: true },
  {
    names: ['EPSG:Krovak (North Orientated)', 'EPSG:1041'],
    gdal: { name: 'Krovak', isCentred: true },
    esri: {
      name: 'Krovak',
      isCentred: true,
      changes: () => ({ X_Scale: -1, Y_Scale: 1, XY_Plane_Rotation: 90 }),
    },
  },
);

export const KROVAK_MAPS = [
  KROVAK,
  KROVAK_NORTH,
  krovak(
    { isModified: true, isNorthUp: false },
    { names: ['EPSG:Krovak Modified', 'EPSG:1042'], reads: { mod_krovak: reader('EPSG:1042', 'EPSG:1043') } },
  ),
  krovak(
    { isModified: true, isNorthUp: true },
    { names: ['EPSG:Krovak Modified (North Orientated)', 'EPSG:1043'] },
  ),
];
