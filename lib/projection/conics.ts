import { outOfRange } from '../support/arguments';
import { readParallels, writeParallels } from './dialects';
import {
  type KernelSetup,
  optional,
  ProjectionMethod,
  type ProjectionTable,
  type Values,
} from './map-projection';
import {
  angle,
  latitudeOfOrigin,
  NO_SCALE,
  scaleFactor,
  STANDARD_PARALLEL_2,
  standardParallel1,
} from './parameters';

// IOGP Guidance Note 7-2, method 9803.
const BELGIAN_TURN = 29.2985 / 3600;

const TWO_PARALLELS = [latitudeOfOrigin('false'), standardParallel1({ optional: true }), STANDARD_PARALLEL_2];

function bothParallels(values: Values): Values {
  const first = optional(values, 'standard_parallel_1') ?? values.latitude_of_origin;
  return {
    standard_parallel_1: first,
    standard_parallel_2: optional(values, 'standard_parallel_2') ?? first,
  };
}

export function checkCone(first: number, second: number): Record<string, number> {
  if (Math.abs(first + second) < 1e-9)
    throw new RangeError(
      `the standard parallels ${first} and ${second} are opposite, or both on the equator, which makes no cone`,
    );
  return { firstParallel: first, secondParallel: second };
}

function lambert(
  {
    latitude_of_origin: origin,
    standard_parallel_1: first = origin,
    standard_parallel_2: second = origin,
  }: Partial<Values>,
  turn = 0,
): KernelSetup {
  const { firstParallel: a, secondParallel: b } = checkCone(first ?? 0, second ?? 0);
  if (a !== b && Math.max(Math.abs(a), Math.abs(b)) === 90)
    throw new RangeError(`a standard parallel can be at a pole only if both are, but they are ${a} and ${b}`);
  if (origin === -90 * Math.sign(a + b))
    throw outOfRange('latitude_of_origin', 'other than the pole opposite the apex of the cone', origin);
  return {
    kernel: 'lambert conic',
    port: { form: 'isometric', latitude: 'conformal' },
    constants: { firstParallel: a, secondParallel: b, turn },
    outside: 'the pole opposite the apex of the cone is infinitely far away',
  };
}

/** A cone through two standard parallels. */
export function secant(table: Omit<ProjectionTable, 'parameters'>, scale = NO_SCALE): ProjectionMethod {
  return new ProjectionMethod({
    origin: 'false',
    parameters: () => [...TWO_PARALLELS, scale],
    complete: bothParallels,
    ...table,
  });
}

export const LAMBERT_1SP = new ProjectionMethod({
  names: [
    'OGC:Lambert_Conformal_Conic_1SP',
    'EPSG:Lambert Conic Conformal (1SP)',
    'EPSG:9801',
    'GeoTIFF:CT_LambertConfConic_1SP',
    'GeoTIFF:CT_LambertConfConic_Helmert',
  ],
  proj: { name: 'lcc', changes: (values) => ({ lat_1: values.latitude_of_origin }) },
  gdal: { name: 'Lambert_Conformal_Conic_1SP' },
  esri: {
    name: 'Lambert_Conformal_Conic',
    changes: (values) => ({ Standard_Parallel_1: values.latitude_of_origin }),
  },
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: lambert,
});

export const LAMBERT_2SP = secant({
  names: [
    'OGC:Lambert_Conformal_Conic_2SP',
    'EPSG:Lambert Conic Conformal (2SP)',
    'EPSG:9802',
    'GeoTIFF:CT_LambertConfConic_2SP',
    'GeoTIFF:CT_LambertConfConic',
  ],
  proj: { name: 'lcc', changes: writeParallels },
  gdal: { name: 'Lambert_Conformal_Conic_2SP' },
  esri: { name: 'Lambert_Conformal_Conic' },
  setup: lambert,
});

export const LAMBERT_BELGIUM = secant({
  names: [
    'OGC:Lambert_Conformal_Conic_2SP_Belgium',
    'EPSG:Lambert Conic Conformal (2SP Belgium)',
    'EPSG:9803',
  ],
  gdal: { name: 'Lambert_Conformal_Conic_2SP_Belgium' },
  setup: (values) => lambert(values, BELGIAN_TURN),
});

export const LAMBERT_MICHIGAN = secant(
  {
    names: ['EPSG:Lambert Conic Conformal (2SP Michigan)', 'EPSG:1051'],
    proj: { name: 'lcc', changes: writeParallels },
    esri: { name: 'Lambert_Conformal_Conic' },
    setup: lambert,
  },
  scaleFactor('false'),
);

export const ESRI_LAMBERT = new ProjectionMethod({
  names: ['ESRI:Lambert_Conformal_Conic'],
  reads: {
    lcc(text) {
      const values = readParallels(text);
      const origin =
        text.common.latitude_of_origin ??
        (values.standard_parallel_2 === undefined ? values.standard_parallel_1 : 0);
      return { values: { ...values, latitude_of_origin: origin } };
    },
  },
  parameters: () => [
    latitudeOfOrigin(),
    standardParallel1({ optional: true }),
    STANDARD_PARALLEL_2,
    scaleFactor(),
  ],
  complete: bothParallels,
  setup({
    latitude_of_origin: origin,
    standard_parallel_1: first,
    standard_parallel_2: second,
    scale_factor: scale,
  }) {
    return {
      method:
        first === second && first === origin ? LAMBERT_1SP : scale === 1 ? LAMBERT_2SP : LAMBERT_MICHIGAN,
    };
  },
});

export const LAMBERT_WEST = new ProjectionMethod({
  names: ['EPSG:Lambert Conic Conformal (West Orientated)', 'EPSG:9826'],
  proj: {
    name: 'lcc',
    changes: (values) => ({ lat_1: values.latitude_of_origin, x_0: 0 - values.false_easting }),
  },
  axes: ['WEST', 'NORTH'],
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: lambert,
});

export const LAMBERT_1SP_B = new ProjectionMethod({
  names: ['EPSG:Lambert Conic Conformal (1SP variant B)', 'EPSG:1102'],
  origin: 'false',
  parameters: () => [
    angle(['OGC:standard_parallel_1', 'EPSG:Latitude of natural origin', 'EPSG:8801'], 90, {}),
    angle(['OGC:latitude_of_origin', 'EPSG:Latitude of false origin', 'EPSG:8821'], 90, {}),
    scaleFactor(),
  ],
  setup: () => ({ method: ESRI_LAMBERT }),
});

export const ALBERS = secant({
  names: [
    'OGC:Albers_Conic_Equal_Area',
    'EPSG:Albers Equal Area',
    'EPSG:9822',
    'GeoTIFF:CT_AlbersEqualArea',
    'ESRI:Albers',
  ],
  proj: { name: 'aea', changes: writeParallels },
  gdal: { name: 'Albers_Conic_Equal_Area', isCentred: true },
  esri: { name: 'Albers' },
  reads: { aea: (text) => ({ values: readParallels(text, 0) }) },
  setup: (values) => ({
    kernel: 'albers',
    port: { form: 'sines', latitude: 'authalic' },
    constants: checkCone(values.standard_parallel_1, values.standard_parallel_2),
  }),
});
