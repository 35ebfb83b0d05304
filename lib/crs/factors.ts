// How a map stretches and turns the ground: Snyder (1987), section 4. The slopes come from differences, so that any system has them.
import { isScript } from '../engine/step';
import { joined } from '../factory/separate';
import type { Position } from '../measure/position';
import { Unit } from '../measure/unit';
import { placeOf } from '../measure/zones';
import { checkNumbers, isList, outOfRange, show, wrongType } from '../support/arguments';
import { FactoryError } from '../support/errors';
import type { MathTransform } from '../transform/abstract-math-transform';
import { axesOf } from './build';
import type { Definition } from './definition';
import { axisChange, projecting } from './operation/chain';

/** The distortion of a map at a point. A scale is a length on the map over the same on the ellipsoid, and angles are degrees. */
export interface Factors<Value = number> {
  meridianScale: Value;
  parallelScale: Value;
  areaScale: Value;
  /** From true north to the grid's north, clockwise. */
  convergence: Value;
  /** The most by which any angle is changed. */
  angularDistortion: Value;
  /** The angle at which the meridian and the parallel cross on the map, up to 90. */
  meridianParallelAngle: Value;
  /** The greatest scale in any direction: the major semi-axis of Tissot's ellipse. */
  tissotSemiMajor: Value;
  /** The least. */
  tissotSemiMinor: Value;
}

const RADIANS = Unit.DEGREE.factor;
// Degrees, about 100 m. Rounding costs 1e-11 of a slope at this step, and the formulas less.
const STEP = 1e-3;
const LONGEST_STEP = 0.1;
// A parallel has no length at a pole, so the factors there are those 64 m from it, as in PROJ.
const LAST_LATITUDE = 90 - 1e-5 / RADIANS;
const OFFSETS = [-2, -1, 0, 1, 2];
// Five points along the parallel and five along the meridian, each of two ordinates.
const STENCIL = 4 * OFFSETS.length;
const BATCH = 2048;

type Vector = [x: number, y: number];

/** Per step, from five points in a row. Where a cut or the map's edge is among them, the other side serves alone. */
function slopeOf(images: Float64Array, at: number): Vector {
  const weighed = (a: number, b: number, c: number, d: number): Vector => {
    const sum = (axis: number): number => {
      const middle = images[at + 4 + axis];
      const term = (weight: number, place: number): number =>
        weight === 0 ? 0 : weight * (images[at + place + axis] - middle);
      return term(a, 0) + term(b, 2) + term(c, 6) + term(d, 8);
    };
    return [sum(0), sum(1)];
  };
  const [before, after] = [weighed(0.5, -2, 0, 0), weighed(0, 0, 2, -0.5)];
  const [first, second] = [length(before), length(after)];
  if (length([before[0] - after[0], before[1] - after[1]]) < 1e-3 * first)
    return weighed(1 / 12, -2 / 3, 2 / 3, -1 / 12);
  return first < second || Number.isNaN(second) ? before : after;
}

const length = ([x, y]: Vector): number => Math.sqrt(x * x + y * y);
const longitudeStep = (latitude: number): number =>
  Math.min(LONGEST_STEP, STEP / Math.cos(latitude * RADIANS));

export class FactorFinder {
  /** From degrees to metres east and north. */
  readonly #map: MathTransform;
  readonly #radius: number;
  readonly #eccentricitySquared: number;

  /** @param definition - Of two dimensions. */
  constructor(definition: Definition) {
    const { projection, datum, axes, name } = definition;
    if (!projection) throw new FactoryError(`${show(name)} has no projection, and so no scale factors`);
    this.#map = joined([projecting(definition), axisChange(axes, axesOf(['EAST', 'NORTH'], Unit.METRE))]);
    // As in PROJ, a map that is made on a sphere is measured against it, but Web Mercator against its datum.
    const own = projection.steps().find((step) => !isScript(step) && 'semiMajor' in step.constants);
    const isOnDatum = !own || isScript(own) || /Pseudo/.test(projection.standard.getDescriptor().getName());
    const flattening = isOnDatum
      ? 1 - datum.ellipsoid.semiMinorAxis / datum.ellipsoid.semiMajorAxis
      : (own.constants.flattening as number);
    this.#radius = isOnDatum ? datum.ellipsoid.semiMajorAxis : (own.constants.semiMajor as number);
    this.#eccentricitySquared = flattening * (2 - flattening);
  }

  at(point: Position): Factors {
    const place = placeOf(point);
    // This throws the reason if the point is off the map.
    this.#map.transform(place);
    const columns = Object.entries(this.all(place)) as [string, Float64Array][];
    return Object.fromEntries(columns.map(([name, [value]]) => [name, value])) as unknown as Factors;
  }

  /** Of longitudes and latitudes in turn. A point that is off the map has NaN. */
  all(given: ArrayLike<number>): Factors<Float64Array> {
    if (!isList(given)) throw wrongType('points', 'an array of longitudes and latitudes in turn', given);
    if (given.length % 2 !== 0) throw outOfRange('the length of points', 'even', given.length);
    const points: ArrayLike<number> = ArrayBuffer.isView(given) ? given : checkNumbers('points', given);
    const count = points.length / 2;
    const column = (): Float64Array => new Float64Array(count);
    const factors = {
      meridianScale: column(),
      parallelScale: column(),
      areaScale: column(),
      convergence: column(),
      angularDistortion: column(),
      meridianParallelAngle: column(),
      tissotSemiMajor: column(),
      tissotSemiMinor: column(),
    };
    const latitudeOf = (i: number): number => {
      const y = points[2 * i + 1];
      return Math.abs(y) <= 90 ? Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, y)) : NaN;
    };
    for (let start = 0; start < count; start += BATCH) {
      const stencils = new Float64Array(STENCIL * Math.min(BATCH, count - start));
      for (let at = 0, i = start; at < stencils.length; at += STENCIL, i++) {
        const [x, y] = [points[2 * i], latitudeOf(i)];
        const step = longitudeStep(y);
        OFFSETS.forEach((offset, k) => {
          stencils[at + 2 * k] = x + offset * step;
          stencils[at + 2 * k + 1] = y;
          stencils[at + STENCIL / 2 + 2 * k] = x;
          stencils[at + STENCIL / 2 + 2 * k + 1] = y + offset * STEP;
        });
      }
      this.#map.transformAll(stencils, { out: stencils, onFailure: 'nan' });
      for (let at = 0, i = start; at < stencils.length; at += STENCIL, i++)
        this.#put(factors, i, latitudeOf(i), slopeOf(stencils, at), slopeOf(stencils, at + STENCIL / 2));
    }
    return factors;
  }

  #put(
    factors: Factors<Float64Array>,
    i: number,
    latitude: number,
    alongParallel: Vector,
    alongMeridian: Vector,
  ): void {
    const squash = 1 - this.#eccentricitySquared * Math.sin(latitude * RADIANS) ** 2;
    const primeVertical = this.#radius / Math.sqrt(squash);
    const across = primeVertical * Math.cos(latitude * RADIANS) * longitudeStep(latitude) * RADIANS;
    const up = ((primeVertical * (1 - this.#eccentricitySquared)) / squash) * STEP * RADIANS;
    // The images of a metre east, and of a metre north.
    const [a, b, c, d] = [
      alongParallel[0] / across,
      alongParallel[1] / across,
      alongMeridian[0] / up,
      alongMeridian[1] / up,
    ];
    const area = Math.abs(a * d - b * c);
    // The sum and the difference of Tissot's axes. This form loses nothing on a conformal map, where they are equal.
    const [turning, mirroring] = [length([a + d, b - c]), length([a - d, b + c])];
    const [sum, difference] = [Math.max(turning, mirroring), Math.min(turning, mirroring)];
    factors.meridianScale[i] = length([c, d]);
    factors.parallelScale[i] = length([a, b]);
    factors.areaScale[i] = area;
    factors.convergence[i] = 0 - Math.atan2(c, d) / RADIANS;
    factors.angularDistortion[i] = (2 * Math.asin(difference / sum)) / RADIANS;
    factors.meridianParallelAngle[i] = Math.atan2(area, Math.abs(a * c + b * d)) / RADIANS;
    factors.tissotSemiMajor[i] = (sum + difference) / 2;
    factors.tissotSemiMinor[i] = (sum - difference) / 2;
  }
}
