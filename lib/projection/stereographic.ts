import { outOfRange } from '../support/arguments';
import { isSouth, plain } from './dialects';
import {
  type KernelSetup,
  optional,
  ProjectionMethod,
  type Restatement,
  type Values,
} from './map-projection';
import {
  LATITUDE_TRUE_SCALE,
  latitudeOfOrigin,
  NO_SCALE,
  only,
  scaleFactor,
  standardParallel1,
} from './parameters';

const KERNEL: KernelSetup = {
  kernel: 'stereographic',
  port: { form: 'vector', latitude: 'conformal' },
  outside: 'the point opposite the origin is infinitely far away',
  anchored: false,
};

export const STEREOGRAPHIC = new ProjectionMethod({
  names: ['OGC:Stereographic', 'GeoTIFF:CT_Stereographic', 'ESRI:Stereographic'],
  proj: { name: 'stere' },
  gdal: { name: 'Stereographic' },
  esri: { name: 'Stereographic' },
  reads: {
    stere({ options, common: { latitude_of_origin: origin = 0 } }) {
      if (Math.abs(origin) !== 90) return {};
      const parallel = Math.abs(options.angle('lat_ts') ?? 90);
      const values =
        parallel === 90 ? {} : { latitude_true_scale: Math.sign(origin) * parallel, scale_factor: 1 };
      return { method: 'Polar_Stereographic', values };
    },
  },
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: (values) => ({ ...KERNEL, constants: { trueLatitude: values.latitude_of_origin } }),
});

export const OBLIQUE_STEREOGRAPHIC = new ProjectionMethod({
  names: [
    'OGC:Oblique_Stereographic',
    'EPSG:Oblique Stereographic',
    'EPSG:9809',
    'EPSG:Roussilhe',
    'GeoTIFF:CT_ObliqueStereographic',
    'ESRI:Double_Stereographic',
  ],
  proj: { name: 'sterea' },
  gdal: { name: 'Oblique_Stereographic' },
  esri: { name: 'Double_Stereographic' },
  reads: { sterea: plain },
  parameters: () => [latitudeOfOrigin(), scaleFactor()],
  setup: () => ({
    kernel: 'double stereographic',
    port: { form: 'isometric', latitude: 'conformal' },
    outside: 'it is opposite the origin, or where the map overlaps itself on the far side',
  }),
});

export const POLAR_A = new ProjectionMethod({
  names: [
    'GeoTools:Polar_Stereographic_Series',
    'OGC:Polar_Stereographic_Series',
    'EPSG:Polar Stereographic (variant A)',
    'EPSG:9810',
    'ESRI:Polar_Stereographic_Variant_A',
  ],
  proj: { name: 'stere' },
  gdal: { name: 'Polar_Stereographic' },
  esri: { name: 'Stereographic' },
  reads: {
    ups: (text) => ({
      values: {
        central_meridian: 0,
        latitude_of_origin: isSouth(text) ? -90 : 90,
        scale_factor: 0.994,
        false_easting: 2e6,
        false_northing: 2e6,
      },
    }),
  },
  parameters: () => [latitudeOfOrigin('natural', { defaultValue: 90 }), scaleFactor()],
  setup({ latitude_of_origin: pole }) {
    if (Math.abs(pole) !== 90) throw outOfRange('latitude_of_origin', '90 or -90', pole);
    return { ...KERNEL, constants: { trueLatitude: pole } };
  },
});

export const POLAR_B = new ProjectionMethod({
  names: ['EPSG:Polar Stereographic (variant B)', 'EPSG:9829'],
  proj: {
    name: 'stere',
    changes: ({ standard_parallel_1: parallel }) => ({ lat_0: 90 * Math.sign(parallel), lat_ts: parallel }),
  },
  gdal: {
    name: 'Polar_Stereographic',
    changes: (values) => ({ standard_parallel_1: undefined, latitude_of_origin: values.standard_parallel_1 }),
  },
  esri: { name: (values) => `Stereographic_${values.standard_parallel_1 > 0 ? 'North' : 'South'}_Pole` },
  origin: 'polar',
  parameters: () => [standardParallel1({ defaultValue: 90 }, 'polar'), NO_SCALE],
  setup({ standard_parallel_1: parallel }) {
    if (parallel === 0)
      throw outOfRange(
        'standard_parallel_1',
        'north or south of the equator, to say which pole is meant',
        parallel,
      );
    return { ...KERNEL, latitude: 90 * Math.sign(parallel), constants: { trueLatitude: parallel } };
  },
});

/** Variant B, with its false origin on the standard parallel. */
export const POLAR_C = new ProjectionMethod({
  names: ['EPSG:Polar Stereographic (variant C)', 'EPSG:9830'],
  origin: 'polar',
  falseOrigin: 'false',
  parameters: () => [standardParallel1({}, 'polar')],
  setup({ semi_major: a, semi_minor: b, standard_parallel_1: parallel, false_northing: northing }) {
    const radius = a / Math.hypot(1, (b / a) * Math.tan((parallel * Math.PI) / 180));
    return { method: POLAR_B, values: { false_northing: northing + Math.sign(parallel) * radius } };
  },
});

/** The scale at the pole when it is 1 at this latitude: IOGP Guidance Note 7-2, method 9829. */
function polarScale({ semi_major: a, semi_minor: b }: Values, latitude: number): number {
  const e = Math.sqrt((a - b) * (a + b)) / a;
  const sin = Math.sin((Math.abs(latitude) * Math.PI) / 180);
  return (
    ((1 + sin) / 2) *
    Math.sqrt((1 - e * e) / (1 - (e * sin) ** 2)) *
    Math.exp(e * (Math.atanh(e) - Math.atanh(e * sin)))
  );
}

function polar(values: Values, pole: number, trueScale = pole): Restatement {
  if (pole === 0 || pole * trueScale < 0)
    throw new RangeError(
      `the latitude of true scale, ${trueScale}, must say or agree with which pole is the origin`,
    );
  if (values.scale_factor === 1 && trueScale !== pole && trueScale !== 0)
    return { method: POLAR_B, values: { standard_parallel_1: trueScale } };
  return {
    method: POLAR_A,
    values: {
      latitude_of_origin: pole,
      scale_factor: values.scale_factor * (trueScale === pole ? 1 : polarScale(values, trueScale)),
    },
  };
}

export const POLAR_STEREOGRAPHIC = new ProjectionMethod({
  names: ['OGC:Polar_Stereographic', 'GeoTIFF:CT_PolarStereographic'],
  parameters: () => [latitudeOfOrigin('natural', { optional: true }), scaleFactor(), LATITUDE_TRUE_SCALE],
  setup(values) {
    const trueScale = optional(values, 'latitude_true_scale');
    const origin = optional(values, 'latitude_of_origin') ?? ((trueScale ?? 0) < 0 ? -90 : 90);
    if (Math.abs(origin) === 90) return polar(values, origin, trueScale);
    // GDAL writes the latitude of true scale as the origin.
    if ((trueScale ?? origin) !== origin)
      throw outOfRange('latitude_of_origin', '90 or -90 when latitude_true_scale is given', origin);
    return polar(values, 90 * Math.sign(origin), origin);
  },
});

export const ESRI_POLES = [90, -90].map(
  (pole) =>
    new ProjectionMethod({
      names: [`ESRI:Stereographic_${pole > 0 ? 'North' : 'South'}_Pole`],
      parameters: () => [
        standardParallel1({ defaultValue: pole }),
        scaleFactor(),
        latitudeOfOrigin('natural', only(pole)),
      ],
      setup: (values) => polar(values, pole, values.standard_parallel_1),
    }),
);
