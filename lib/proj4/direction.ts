// One direction between two systems, for points in the forms that proj4js takes.
import { CRS } from '../crs/crs';
import { axisChange } from '../crs/operation/chain';
import type { Program } from '../engine/program';
import { settings } from '../engine/settings';
import { warnOnce } from '../logging/warnings';
import { FactoryError } from '../support/errors';
import type { MathTransform } from '../transform/abstract-math-transform';
import { ConcatenatedTransform } from '../transform/concatenated-transform';
import { PassThroughTransform } from '../transform/pass-through-transform';
import type { System } from './systems';

// Enough to find an edge to a micrometre from a thousand times the map's width.
const HALVINGS = 56;

function between(source: CRS, target: CRS, lenient: boolean): MathTransform {
  try {
    return CRS.findMathTransform(source, target, { axisOrder: 'authority' });
  } catch (error) {
    if (!lenient || !(error instanceof FactoryError)) throw error;
    const transform = CRS.findMathTransform(source, target, { axisOrder: 'authority', lenient });
    const [first, second] = [source.datumName, target.datumName].sort();
    const message = `no shift between the datums "${first}" and "${second}" can be used, so it is skipped, which can be wrong by hundreds of metres`;
    warnOnce(message, message);
    return transform;
  }
}

/** Each transform is made when a point first needs it: OpenLayers asks for every pair of definitions. */
export class Direction {
  #flat: Program | undefined;
  #raised: Program | undefined;
  #spatial: Program | null | undefined;
  #version = settings.version;
  readonly #isGeocentric: boolean;
  readonly #isSame: boolean;

  constructor(
    readonly source: System,
    readonly target: System,
    readonly enforcesAxes: boolean,
  ) {
    this.#isGeocentric = source.crs.kind === 'geocentric' || target.crs.kind === 'geocentric';
    this.#isSame = source.crs.equals(target.crs) && !enforcesAxes;
  }

  /** Gives x and y, and a third ordinate if either system is geocentric. NaN if the point has no image. */
  run(x: unknown, y: unknown, z: unknown): number[] {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError('coordinates must be finite numbers');
    // A longitude past ±180 stays as it is.
    if (this.#isSame && !this.#isGeocentric) return [x as number, y as number];
    if (this.#version !== settings.version) this.#forget();
    const height = this.#heightOf(z);
    if (height === 0 && !this.#isGeocentric) {
      const program = (this.#flat ??= this.#compile(this.source.crs, this.target.crs));
      const result = image(program, [x, y]);
      const { middle } = this.source;
      return middle && Number.isNaN(result[0])
        ? image(program, this.#onTheMap([x as number, y as number], middle))
        : result;
    }
    const target = this.#isGeocentric ? this.target.crs.to3D() : this.target.crs;
    return image((this.#raised ??= this.#compile(this.source.crs.to3D(), target)), [x, y, height]);
  }

  /** The height as the datum shift moves it, where one is known that does. */
  shiftedHeight(x: number, y: number, z: number): number {
    try {
      if (this.#spatial === undefined)
        this.#spatial = this.#compile(this.source.crs.to3D(), this.target.crs.to3D(), false);
    } catch (error) {
      if (!(error instanceof FactoryError)) throw error;
      this.#spatial = null;
    }
    const height = this.#spatial ? image(this.#spatial, [x, y, this.#heightOf(z)])[2] : this.#heightOf(z);
    return this.enforcesAxes && this.target.isDown ? -height : height;
  }

  /** The third ordinate of a result. As in proj4js, it moves with the datum only when the axes are enforced. */
  third(x: unknown, y: unknown, z: unknown): unknown {
    return this.enforcesAxes && Number.isFinite(z)
      ? this.shiftedHeight(x as number, y as number, z as number)
      : z;
  }

  /** Leaflet asks for the corners of its view, and proj4js answers with the nearest edge of a map of the world. */
  #onTheMap(point: number[], { x, y, isRound }: NonNullable<System['middle']>): number[] {
    const { crs, axes } = this.source;
    const unproject = crs.projection?.inverse().program();
    if (!unproject || this.enforcesAxes) return point;
    const holds = (each: number[]): boolean =>
      !Number.isNaN(
        image(
          unproject,
          each.map((value) => value * axes[0][0].unit.factor),
        )[0],
      );
    if (isRound) return lastThatHolds([x, y], point, holds);
    const onMeridian = lastThatHolds([x, y], [x, point[1]], holds);
    return lastThatHolds(onMeridian, [point[0], onMeridian[1]], holds);
  }

  #heightOf(z: unknown): number {
    return Number.isFinite(z) ? (z as number) * (this.enforcesAxes && this.source.isDown ? -1 : 1) : 0;
  }

  #forget(): void {
    this.#flat = this.#raised = this.#spatial = undefined;
    this.#version = settings.version;
  }

  #compile(source: CRS, target: CRS, lenient = !this.source.hasGrids && !this.target.hasGrids): Program {
    const [first, last] = [[this.source, source] as const, [this.target, target] as const].map(
      ([{ crs, axes }, used]) =>
        PassThroughTransform.create(
          0,
          axisChange(axes[Number(this.enforcesAxes)], crs.getAxes('authority')),
          used.getDimension() - crs.getDimension(),
        ),
    );
    return ConcatenatedTransform.create(first, between(source, target, lenient), last.inverse()).program();
  }
}

/** The point nearest `end`, on the line from `start`, for which the test holds. */
function lastThatHolds(start: number[], end: number[], holds: (point: number[]) => boolean): number[] {
  if (holds(end)) return end;
  let [inside, outside] = [start, end];
  for (let i = 0; i < HALVINGS; i++) {
    const between = inside.map((value, d) => (value + outside[d]) / 2);
    if (holds(between)) inside = between;
    else outside = between;
  }
  return inside;
}

function image(program: Program, point: unknown[]): number[] {
  const quick = program.tryPoint(point);
  if (quick) return quick;
  const result: number[] = [];
  program.run(
    { arrays: [point as number[]], offset: 0, dimension: point.length },
    { arrays: [result], offset: 0, dimension: program.targetDimension },
    1,
  );
  return result;
}
