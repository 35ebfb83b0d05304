// The operations that a step of a pipeline may be, by PROJ's pages on each.
import { GeocentricTransform } from '../../datum/geocentric-transform';
import { helmertOf, HelmertTransform } from '../../datum/helmert-transform';
import { MolodenskiTransform } from '../../datum/molodenski-transform';
import { VERTICAL_SLOPE } from '../../datum/vertical-slope';
import { Ellipsoid } from '../../measure/ellipsoid';
import { Unit } from '../../measure/unit';
import { GeocentricLatitude } from '../../projection/geocentric-latitude';
import { checkChoice, checkFinite } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { LongitudeRotation } from '../../transform/longitude-rotation';
import { PassThroughTransform } from '../../transform/pass-through-transform';
import { ProjectiveTransform } from '../../transform/projective-transform';
import { transformBy } from '../../transform/provider';
import { joined } from '../separate';
import { ellipsoidOf, namedEllipsoid, unitSizeOf } from './frame';
import { axesOf } from './datum-options';
import { METRES } from './names';
import { lookUp, type ProjOptions } from '../../parameter/proj-options';
import { option } from '../../support/option-names';

/** PROJ holds an `angle` in radians, and we in degrees. A `number` is whatever a user made of it. */
export type Holding = 'angle' | 'length' | 'number';

export interface PipelineStep {
  /** Of two or three ordinates. Undefined if it does nothing. */
  transform?: MathTransform;
  /** Undefined for a step that leaves the kind of ordinates as it is. */
  sides?: [Holding, Holding];
  /** Whether it works on the numbers themselves, so that angles must be radians for it. */
  isRaw?: boolean;
}

export interface StepContext {
  allowPaths: boolean;
  epoch: number | undefined;
}

export type Reader = (options: ProjOptions, context: StepContext) => PipelineStep;

export const ANGLES: [Holding, Holding] = ['angle', 'angle'];
export const LENGTHS: [Holding, Holding] = ['length', 'length'];
const DEGREES: Record<string, number> = { deg: 1, rad: 1, grad: 0.9 };

export function shapeOf(options: ProjOptions): Ellipsoid {
  return ellipsoidOf(options) ?? namedEllipsoid('GRS80');
}

/** From rows of three factors and an offset. It has two dimensions if it leaves the third alone. */
export function affine(rows: number[][]): MathTransform | undefined {
  const isFlat = rows[0][2] === 0 && rows[1][2] === 0 && rows[2].join() === '0,0,1,0';
  const whole = [...rows, [0, 0, 0, 1]];
  const transform = new ProjectiveTransform(
    isFlat ? whole.toSpliced(2, 1).map((row) => row.toSpliced(2, 1)) : whole,
  );
  return transform.isIdentity() ? undefined : transform;
}

export function scaling(across: number, up = 1): MathTransform | undefined {
  return affine([
    [across, 0, 0, 0],
    [0, across, 0, 0],
    [0, 0, up, 0],
  ]);
}

/** In the most dimensions that any of them has. */
export function chained(...given: (MathTransform | undefined)[]): MathTransform | undefined {
  const parts = given.filter((each) => each !== undefined);
  const dimension = Math.max(...parts.map((each) => each.getSourceDimensions()));
  return parts.length === 0
    ? undefined
    : joined(
        parts.map((each) => PassThroughTransform.create(0, each, dimension - each.getSourceDimensions())),
      );
}

/** Each is the number of a source axis from 1, and negative to turn it over. */
export function swapping(order: number[]): MathTransform | undefined {
  const whole = [1, 2, 3, 4].map((usual, i) => order.at(i) ?? usual);
  if (order.length > 4 || whole.map(Math.abs).sort().join() !== '1,2,3,4' || whole[3] !== 4)
    throw new FactoryError(
      `the order of axes ${order.join()} is not supported: it must have each of the first three once, and leave time alone`,
    );
  return affine(
    whole
      .slice(0, 3)
      .map((from) => [1, 2, 3, 4].map((axis) => (Math.abs(from) === axis ? Math.sign(from) : 0))),
  );
}

function numbers(options: ProjOptions, ...keys: string[]): number[] {
  return keys.map((key) => options.number(key) ?? 0);
}

function helmert(options: ProjOptions, { epoch }: StepContext, pivot: number[] = []): PipelineStep {
  const keys = ['x', 'y', 'z', 'rx', 'ry', 'rz', 's'];
  const rates = numbers(options, ...keys.map((key) => `d${key}`), 'dtheta');
  const now = options.number('t_obs') ?? epoch;
  if (rates.some(Boolean) && now === undefined)
    throw new FactoryError(
      `the Helmert shift changes with time, so it needs +t_obs or the option ${option('epoch')}`,
    );
  const years = (now ?? 0) - (options.number('t_epoch') ?? 0);
  const values = numbers(options, ...keys, 'theta').map((value, i) => value + rates[i] * years);
  if (options.has('theta')) {
    // In the plane, the scale is a factor.
    const [cos, sin] = [Math.cos, Math.sin].map(
      (f) => (options.has('s') ? values[6] : 1) * f(values[7] * Unit.ARC_SECOND.factor),
    );
    return {
      transform: affine([
        [cos, sin, 0, values[0]],
        [-sin, cos, 0, values[1]],
        [0, 0, 1, 0],
      ]),
      sides: LENGTHS,
    };
  }
  const given =
    options.text('convention') ?? (values.slice(3, 6).some(Boolean) ? undefined : 'position_vector');
  const convention =
    checkChoice('+convention', given, ['position_vector', 'coordinate_frame']) === 'position_vector'
      ? 'position-vector'
      : 'coordinate-frame';
  return {
    transform: new HelmertTransform(
      helmertOf([...values.slice(0, 7), ...pivot], convention, options.flag('exact')),
    ),
    sides: LENGTHS,
  };
}

function unitconvert(options: ProjOptions): PipelineStep {
  const [from, to, fromUp, toUp] = ['xy_in', 'xy_out', 'z_in', 'z_out'].map((key) => options.text(key));
  const size = (key: string, name: string | undefined): number =>
    name === undefined
      ? 1
      : Number(name) > 0
        ? checkFinite(`+${key}`, Number(name))
        : lookUp(key, name, METRES);
  const up = size('z_in', fromUp) / size('z_out', toUp);
  const isAngle = (name: string | undefined): name is string =>
    name !== undefined && Object.hasOwn(DEGREES, name);
  if (!isAngle(from) && !isAngle(to))
    return {
      transform: scaling(size('xy_in', from) / size('xy_out', to), up),
      isRaw: from !== undefined || to !== undefined,
    };
  const first = from ?? 'rad';
  const second = to ?? 'rad';
  if (!isAngle(first) || !isAngle(second))
    throw new FactoryError('+xy_in and +xy_out must both be angles, or both lengths');
  // With one side named, PROJ takes the other for bare numbers, in radians.
  const radians = 1 / Unit.DEGREE.factor;
  if ((from === undefined || to === undefined) && first !== second)
    return {
      transform: scaling(from === undefined ? radians / DEGREES[second] : DEGREES[first] / radians, up),
      sides: ['number', 'number'],
    };
  return {
    transform: scaling(DEGREES[first] / DEGREES[second], up),
    sides: [first === 'rad' ? 'angle' : 'number', second === 'rad' ? 'angle' : 'number'],
  };
}

function topocentric(options: ProjOptions): PipelineStep {
  const toCentre = new GeocentricTransform(shapeOf(options), true);
  const isGeocentric = options.has('X_0', 'Y_0', 'Z_0');
  const keys = isGeocentric ? ['X_0', 'Y_0', 'Z_0'] : ['lon_0', 'lat_0'];
  if (!keys.every((key) => options.has(key)))
    throw new FactoryError('+proj=topocentric needs +X_0, +Y_0 and +Z_0, or +lon_0 and +lat_0');
  const origin = isGeocentric
    ? numbers(options, ...keys)
    : toCentre.transform([...keys.map((key) => options.angle(key) ?? 0), ...numbers(options, 'h_0')]);
  const [longitude, latitude] = toCentre
    .inverse()
    .transform(origin)
    .map((degrees) => degrees * Unit.DEGREE.factor);
  const sinLon = Math.sin(longitude);
  const cosLon = Math.cos(longitude);
  const sin = Math.sin(latitude);
  const cos = Math.cos(latitude);
  const rows = [
    [-sinLon, cosLon, 0],
    [-sin * cosLon, -sin * sinLon, cos],
    [cos * cosLon, cos * sinLon, sin],
  ];
  return {
    transform: affine(
      rows.map((row) => [...row, -row.reduce((sum, value, i) => sum + value * origin[i], 0)]),
    ),
    sides: LENGTHS,
  };
}

function molodensky(options: ProjOptions): PipelineStep {
  const keys = ['dx', 'dy', 'dz', 'da', 'df'];
  const missing = keys.find((key) => !options.has(key));
  if (missing) throw new FactoryError(`+proj=molodensky needs +${missing}`);
  const [dx, dy, dz, da, df] = numbers(options, ...keys);
  const source = shapeOf(options);
  const a = source.semiMajorAxis + da;
  const target = new Ellipsoid('unnamed', a, a * (source.semiMinorAxis / source.semiMajorAxis - df));
  const transform = new MolodenskiTransform({
    source,
    target,
    dx,
    dy,
    dz,
    abridged: options.flag('abridged'),
    source3D: true,
    target3D: true,
  });
  return { transform, sides: ANGLES };
}

export const OPERATIONS: Record<string, Reader> = {
  noop: () => ({}),
  geoc: (options) => ({ transform: GeocentricLatitude.on(shapeOf(options)), sides: ANGLES }),
  unitconvert,
  topocentric,
  molodensky,
  helmert: (options, context) => helmert(options, context),
  molobadekas: (options, context) => helmert(options, context, numbers(options, 'px', 'py', 'pz')),
  axisswap(options) {
    const order = options.text('order');
    const axis = options.text('axis');
    if ((order === undefined) === (axis === undefined))
      throw new FactoryError('+proj=axisswap needs +order or +axis');
    return {
      transform: swapping(order?.split(',').map(Number) ?? axesOf(options).map(({ place }) => place)),
    };
  },
  cart(options) {
    const size = unitSizeOf(options, '');
    return {
      transform: chained(new GeocentricTransform(shapeOf(options), true), scaling(1 / size, 1 / size)),
      sides: ['angle', 'length'],
    };
  },
  affine(options) {
    const rows = ['x', 'y', 'z'].map((axis, i) => [
      ...[0, 1, 2].map((j) => options.number(`s${i + 1}${j + 1}`) ?? Number(i === j)),
      options.number(`${axis}off`) ?? 0,
    ]);
    return { transform: affine(rows), isRaw: true };
  },
  geogoffset(options) {
    const [east, north, up] = numbers(options, 'dlon', 'dlat', 'dh');
    return {
      transform: chained(
        affine([
          [1, 0, 0, 0],
          [0, 1, 0, north / 3600],
          [0, 0, 1, up],
        ]),
        new LongitudeRotation(east / 3600),
      ),
      sides: ANGLES,
    };
  },
  vertoffset(options) {
    const { semiMajorAxis, semiMinorAxis } = shapeOf(options);
    const [offset, north, east] = numbers(options, 'dh', 'slope_lat', 'slope_lon');
    const values = {
      8617: options.angle('lat_0'),
      8618: options.angle('lon_0'),
      8603: offset,
      8730: north / 3600,
      8731: east / 3600,
    };
    return {
      transform: transformBy(VERTICAL_SLOPE, {
        semi_major: semiMajorAxis,
        semi_minor: semiMinorAxis,
        ...values,
      }),
      sides: ANGLES,
    };
  },
};
