// Maps of the whole world. Most are defined only on a sphere, which has the semi-major axis for its radius.
import { ParameterDescriptor } from '../parameter/descriptor';
import { plain, writeParallels } from './dialects';
import {
  authalicRadius,
  isSphere,
  type KernelSetup,
  ProjectionMethod,
  type Naming,
  type Values,
} from './map-projection';
import { NO_LATITUDE, NO_SCALE, standardParallel1 } from './parameters';

function worldMap(naming: Naming, setup: (values: Values) => KernelSetup): ProjectionMethod {
  return new ProjectionMethod({
    ...naming,
    parameters: () => [NO_LATITUDE, NO_SCALE],
    setup: (values) => ({ anchored: false, ...setup(values) }),
  });
}

/** For a name in PROJ strings that has no options of its own. */
function inProj(name: string): Pick<Naming, 'proj' | 'reads'> {
  return { proj: { name }, reads: { [name]: plain } };
}

/** For a map on the sphere of equal area, which `+R_A` only repeats. A bare step is on that of the semi-major axis. */
function inProjOnAuthalicSphere(name: string): Pick<Naming, 'proj' | 'reads'> {
  return {
    proj: { name: (values) => (isSphere(values) || values.sphere_radius ? name : `${name} +R_A`) },
    reads: {
      [name]({ options, ellipsoid, sphereRadius, use }) {
        if (options.has('R_A')) return { values: { sphere_radius: undefined } };
        if (use === 'system' || ellipsoid.isSphere()) return {};
        return { values: { sphere_radius: sphereRadius ?? ellipsoid.semiMajorAxis } };
      },
    },
  };
}

/** A map that has one name in every dialect of WKT. */
function onSphere(
  name: string,
  projName: string,
  setup: KernelSetup,
  { isCentred = false } = {},
): ProjectionMethod {
  const naming = {
    names: [`OGC:${name}`, `ESRI:${name}`],
    ...inProj(projName),
    gdal: { name, isCentred },
    esri: { name },
  };
  return worldMap(naming, () => ({ ...setup, spherical: true }));
}

export const SINUSOIDAL = worldMap(
  {
    names: ['OGC:Sinusoidal', 'GeoTIFF:CT_Sinusoidal', 'ESRI:Sinusoidal'],
    ...inProj('sinu'),
    gdal: { name: 'Sinusoidal', isCentred: true },
    esri: { name: 'Sinusoidal' },
  },
  () => ({ kernel: 'sinusoidal' }),
);

/** @param option - Esri's number for the map, which is the kernel's too. */
function interrupted(option: number, naming: Naming): ProjectionMethod {
  const esri = { name: 'Goode_Homolosine', changes: () => ({ Option: option }) };
  return worldMap({ ...naming, esri }, () => ({
    kernel: 'homolosine',
    // Goode joined the two parts at 40°44′11.8″.
    constants: { lobes: option, join: 40 + 44 / 60 + 11.8 / 3600, drop: 0 },
    spherical: true,
    isPiecewise: true,
  }));
}

const INTERRUPTED = [
  interrupted(1, {
    names: ['OGC:Interrupted_Goode_Homolosine'],
    ...inProj('igh'),
    gdal: { name: 'Interrupted_Goode_Homolosine' },
  }),
  interrupted(2, { names: ['OGC:Interrupted_Goode_Homolosine_Ocean'], ...inProj('igh_o') }),
];

const HOMOLOSINE = new ProjectionMethod({
  names: ['OGC:Goode_Homolosine', 'ESRI:Goode_Homolosine'],
  ...inProj('goode'),
  gdal: { name: 'Goode_Homolosine', changes: () => ({ Option: undefined }) },
  esri: { name: 'Goode_Homolosine', changes: () => ({ Option: 0 }) },
  parameters: () => [
    NO_LATITUDE,
    NO_SCALE,
    new ParameterDescriptor(['ESRI:Option'], { type: 'integer', minimum: 0, maximum: 2, optional: true }),
  ],
  setup({ Option: option }) {
    if (option) return { method: INTERRUPTED[option - 1] };
    // Snyder's rounded constants, which PROJ has for the map in one piece.
    return {
      kernel: 'homolosine',
      constants: { lobes: 0, join: 40 + 44 / 60, drop: 0.0528 },
      spherical: true,
      isPiecewise: true,
      anchored: false,
    };
  },
});

/** Winkel's own choice. */
export const WINKEL_PARALLEL = (Math.acos(2 / Math.PI) * 180) / Math.PI;

export const WORLD_MAPS = [
  SINUSOIDAL,
  worldMap(
    {
      names: ['OGC:Equal_Earth', 'EPSG:Equal Earth', 'EPSG:1078', 'ESRI:Equal_Earth'],
      ...inProj('eqearth'),
      esri: { name: 'Equal_Earth' },
    },
    () => ({ kernel: 'equal earth' }),
  ),
  onSphere('Mollweide', 'moll', { kernel: 'mollweide' }),
  onSphere('Eckert_IV', 'eck4', { kernel: 'eckert iv' }),
  onSphere('Eckert_VI', 'eck6', { kernel: 'eckert vi' }),
  onSphere('Robinson', 'robin', { kernel: 'robinson', isPiecewise: true }, { isCentred: true }),
  onSphere('Natural_Earth', 'natearth', { kernel: 'natural earth' }),
  worldMap(
    {
      names: ['OGC:Miller_Cylindrical', 'GeoTIFF:CT_MillerCylindrical', 'ESRI:Miller_Cylindrical'],
      ...inProjOnAuthalicSphere('mill'),
      gdal: { name: 'Miller_Cylindrical', isCentred: true },
      esri: { name: 'Miller_Cylindrical' },
    },
    (values) => ({ kernel: 'miller', constants: { trueLatitude: 0 }, radius: authalicRadius(values) }),
  ),
  worldMap(
    {
      names: ['OGC:VanDerGrinten', 'GeoTIFF:CT_VanDerGrinten', 'ESRI:Van_der_Grinten_I'],
      ...inProjOnAuthalicSphere('vandg'),
      gdal: { name: 'VanDerGrinten' },
      esri: { name: 'Van_der_Grinten_I' },
    },
    (values) => ({ kernel: 'van der grinten', radius: authalicRadius(values) }),
  ),
  new ProjectionMethod({
    names: ['OGC:Winkel_Tripel', 'ESRI:Winkel_Tripel'],
    proj: { name: 'wintri', changes: writeParallels },
    gdal: { name: 'Winkel_Tripel' },
    esri: { name: 'Winkel_Tripel' },
    reads: {
      wintri: ({ options, use }) => ({
        values: { standard_parallel_1: options.angle('lat_1') ?? (use === 'system' ? 0 : undefined) },
      }),
    },
    parameters: () => [standardParallel1({ defaultValue: WINKEL_PARALLEL }), NO_LATITUDE, NO_SCALE],
    setup: (values) => ({
      kernel: 'winkel tripel',
      constants: { trueLatitude: values.standard_parallel_1 },
      spherical: true,
      anchored: false,
    }),
  }),
  HOMOLOSINE,
  ...INTERRUPTED,
];
