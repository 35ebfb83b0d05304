import { Geodesic } from 'geographiclib-geodesic';
import { CRS, type CRSSource } from '../crs/crs';
import { GeodesicTransform } from '../datum/geodesic-transform';
import { Ellipsoid, metricAxes } from '../measure/ellipsoid';
import { ordinatesOf, type Position } from '../measure/position';
import { checkFinite, checkInteger } from '../support/arguments';
import { IllegalStateError } from '../support/errors';
import { INSPECT } from '../support/values';
import type { GeoJSONObject } from '../transform/shapes/geojson';
import { type GeodeticCurve, traceCurve } from './curve';
import { lengthOf, type Parts, partsOf } from './geometry';

interface Solution {
  destination: number[];
  azimuth: number;
  distance: number;
}

const MAX_CURVE_POINTS = 1e6;
// In semi-major axes: a thousand times around.
const MAX_DISTANCE = 2000 * Math.PI;

type Solvers = Record<'between' | 'along', GeodesicTransform>;

// Many programs make a calculator for each pair of points.
const solvers = new WeakMap<Ellipsoid, Solvers>();

function solversFor(ellipsoid: Ellipsoid): Solvers {
  const found = solvers.get(ellipsoid) ?? {
    between: GeodesicTransform.between(ellipsoid),
    along: GeodesicTransform.along(ellipsoid),
  };
  solvers.set(ellipsoid, found);
  return found;
}

function geographicPoint(first: number | Position, second: number | undefined): number[] {
  const [longitude, latitude] = typeof first === 'number' ? [first, second] : ordinatesOf('point', first, 2);
  return [checkFinite('longitude', longitude, -180, 180), checkFinite('latitude', latitude, -90, 90)];
}

/**
 * Distances, azimuths and shortest paths on an ellipsoid. Angles are degrees, and distances are in
 * the unit of the ellipsoid's axes. A "point" is longitude and latitude; a "position" is in the
 * calculator's reference system.
 */
export class GeodeticCalculator {
  readonly #ellipsoid: Ellipsoid;
  readonly #solvers: Solvers;
  #crs: CRS | undefined;
  #base: CRS | undefined;
  #anchor = [0, 0];
  // What was set last, and then all that follows from it.
  #given: Partial<Solution> | undefined;
  #solution: Solution | undefined;

  /** On WGS 84 by default. */
  constructor(reference: Ellipsoid | CRSSource = Ellipsoid.WGS84) {
    this.#crs = reference instanceof Ellipsoid ? undefined : CRS.from(reference);
    this.#ellipsoid = this.#crs?.ellipsoid ?? (reference as Ellipsoid);
    this.#solvers = solversFor(this.#ellipsoid);
  }

  getEllipsoid(): Ellipsoid {
    return this.#ellipsoid;
  }

  /** The system that was given, or else longitude and latitude on the ellipsoid. */
  getCoordinateReferenceSystem(): CRS {
    const [a, b] = metricAxes(this.#ellipsoid);
    return (this.#crs ??= CRS.from(
      this.#ellipsoid === Ellipsoid.WGS84 ? 'CRS84' : `+proj=longlat +a=${a} +b=${b}`,
    ));
  }

  /** Also forgets the destination and the direction. */
  setAnchorPoint(longitude: number, latitude: number): void;
  setAnchorPoint(point: Position): void;
  setAnchorPoint(first: number | Position, second?: number): void {
    this.#anchor = geographicPoint(first, second);
    this.#set(undefined);
  }

  /** Sets the start, in the system that the constructor was given. */
  setAnchorPosition(position: Position): void {
    this.setAnchorPoint(this.#toPoint(position));
  }

  /** (0, 0) until it is set. */
  getAnchorPoint(): number[] {
    return [...this.#anchor];
  }

  /** The start, in the system that the constructor was given. */
  getAnchorPosition(): number[] {
    return this.#fromPoint(this.#anchor);
  }

  /** Sets the end by its longitude and latitude, in degrees. */
  setDestinationPoint(longitude: number, latitude: number): void;
  setDestinationPoint(point: Position): void;
  setDestinationPoint(first: number | Position, second?: number): void {
    this.#set({ destination: geographicPoint(first, second) });
  }

  /** Sets the end, in the system that the constructor was given. */
  setDestinationPosition(position: Position): void {
    this.setDestinationPoint(this.#toPoint(position));
  }

  /** The longitude and latitude of the end, whether it was set or follows from a direction. */
  getDestinationPoint(): number[] {
    return [...this.#solve().destination];
  }

  /** The end, in the system that the constructor was given. */
  getDestinationPosition(): number[] {
    return this.#fromPoint(this.#solve().destination);
  }

  /** @param azimuth - Clockwise from north, from -180 to 180. */
  setDirection(azimuth: number, distance: number): void {
    this.#set({
      azimuth: checkFinite('azimuth', azimuth, -180, 180),
      distance: checkFinite(
        'distance',
        distance,
        0,
        Math.round(MAX_DISTANCE * this.#ellipsoid.semiMajorAxis),
      ),
    });
  }

  /** At the anchor, clockwise from north, from -180 to 180. */
  getAzimuth(): number {
    return this.#solve().azimuth;
  }

  /** The length of the shortest path from the start to the end, in the ellipsoid's unit. */
  getOrthodromicDistance(): number {
    return this.#solve().distance;
  }

  /** The length of a meridian between two latitudes. It is never negative. */
  getMeridianArcLength(latitude1: number, latitude2: number): number {
    const ends = [
      0,
      checkFinite('latitude1', latitude1, -90, 90),
      0,
      checkFinite('latitude2', latitude2, -90, 90),
    ];
    return this.#solvers.between.transform(ends)[0] / this.#ellipsoid.unit.factor;
  }

  /** The length of all lines and rings in any GeoJSON object, with geodesics for edges. Its positions are in the calculator's system. */
  getLength(object: GeoJSONObject): number {
    const metres = this.#partsOf(object).lines.reduce(
      (sum, line) => sum + lengthOf(line, this.#solvers.between),
      0,
    );
    return metres / this.#ellipsoid.unit.factor;
  }

  /** The area of all polygons in any GeoJSON object, less their holes. A ring holds the smaller side of the globe, whichever way it winds. */
  getArea(object: GeoJSONObject): number {
    const polygon = this.#geodesic().Polygon(false);
    const areaOf = (ring: Float64Array): number => {
      polygon.Clear();
      for (let i = 0; i < ring.length; i += 2)
        polygon.AddPoint(checkFinite('latitude', ring[i + 1], -90, 90), ring[i]);
      return Math.abs(polygon.Compute(false, true).area ?? 0);
    };
    return this.#partsOf(object)
      .polygons.flatMap((rings) => rings.map((ring, i) => (i === 0 ? 1 : -1) * areaOf(ring)))
      .reduce((sum, area) => sum + area, 0);
  }

  /** Evenly spaced points from the anchor to the destination, and two more at each crossing of ±180. */
  getGeodeticCurve(numberOfPoints = 101): GeodeticCurve {
    const { azimuth, distance, destination } = this.#solve();
    const [longitude, latitude] = this.#anchor;
    const geodesic = this.#geodesic();
    const path = (fraction: number): number[] => {
      const { lon2 = NaN, lat2 = NaN } = geodesic.Direct(
        latitude,
        longitude,
        azimuth,
        fraction * distance,
        Geodesic.STANDARD | Geodesic.LONG_UNROLL,
      );
      // The ends are the given points, to the last digit.
      if (fraction === 1)
        return [destination[0] + 360 * Math.round((lon2 - destination[0]) / 360), destination[1]];
      return fraction === 0 ? [longitude, latitude] : [lon2, lat2];
    };
    return traceCurve(path, checkInteger('numberOfPoints', numberOfPoints, 2, MAX_CURVE_POINTS));
  }

  /** The later name of `setAnchorPoint`. */
  setStartingGeographicPoint(longitude: number, latitude: number): void;
  setStartingGeographicPoint(point: Position): void;
  setStartingGeographicPoint(first: number | Position, second?: number): void {
    this.setAnchorPoint(geographicPoint(first, second));
  }

  /** The later name of `getAnchorPoint`. */
  getStartingGeographicPoint(): number[] {
    return this.getAnchorPoint();
  }

  /** The later name of `setAnchorPosition`. */
  setStartingPosition(position: Position): void {
    this.setAnchorPosition(position);
  }

  /** The later name of `getAnchorPosition`. */
  getStartingPosition(): number[] {
    return this.getAnchorPosition();
  }

  /** The later name of `setDestinationPoint`. */
  setDestinationGeographicPoint(longitude: number, latitude: number): void;
  setDestinationGeographicPoint(point: Position): void;
  setDestinationGeographicPoint(first: number | Position, second?: number): void {
    this.setDestinationPoint(geographicPoint(first, second));
  }

  /** The later name of `getDestinationPoint`. */
  getDestinationGeographicPoint(): number[] {
    return this.getDestinationPoint();
  }

  toString(): string {
    const solution = this.#given && this.#solve();
    const rest = solution
      ? ` to (${solution.destination.join(', ')}): azimuth ${solution.azimuth}°, distance ${solution.distance} ${this.#ellipsoid.unit.name}`
      : '';
    return `GeodeticCalculator on ${this.#ellipsoid.name} from (${this.#anchor.join(', ')})${rest}`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  #set(given: Partial<Solution> | undefined): void {
    [this.#given, this.#solution] = [given, undefined];
  }

  #solve(): Solution {
    if (this.#solution) return this.#solution;
    if (!this.#given)
      throw new IllegalStateError('set a destination or a direction first; setting the anchor forgets both');
    const [[longitude, latitude], { destination, azimuth = NaN, distance = NaN }] = [
      this.#anchor,
      this.#given,
    ];
    const metres = this.#ellipsoid.unit.factor;
    if (destination) {
      const [length, start] = this.#solvers.between.transform([
        longitude,
        latitude,
        destination[0],
        destination[1],
      ]);
      return (this.#solution = { destination, azimuth: start, distance: length / metres });
    }
    const [x, y] = this.#solvers.along.transform([longitude, latitude, azimuth, distance * metres]);
    return (this.#solution = { destination: [x, y], azimuth, distance });
  }

  #geodesic(): InstanceType<typeof Geodesic.Geodesic> {
    return new Geodesic.Geodesic(this.#ellipsoid.semiMajorAxis, 1 / this.#ellipsoid.getInverseFlattening());
  }

  #partsOf(object: GeoJSONObject): Parts {
    return partsOf(
      object,
      CRS.findMathTransform(this.getCoordinateReferenceSystem().getHorizontalCRS(), this.#geographic()),
    );
  }

  #toPoint(position: Position): number[] {
    const crs = this.getCoordinateReferenceSystem();
    return CRS.findMathTransform(crs, this.#geographic()).transform(position).slice(0, 2);
  }

  /** A height, if the system has one, is 0. */
  #fromPoint(point: number[]): number[] {
    const crs = this.getCoordinateReferenceSystem();
    const position = CRS.findMathTransform(this.#geographic(), crs).transform(point);
    return position.length < crs.getDimension() ? [...position, 0] : position;
  }

  #geographic(): CRS {
    return (this.#base ??= this.getCoordinateReferenceSystem().getGeographicCRS());
  }
}
