import { checkNumber, checkPositive, checkString, fromJson, outOfRange } from '../support/arguments';
import { hashAll, INSPECT } from '../support/values';
import { checkUnit, Unit } from './unit';

/** An oblate ellipsoid of revolution, or a sphere. The named ones have EPSG's figures. */
export class Ellipsoid {
  static readonly WGS84 = this.createFlattenedSphere('WGS 84', 6378137, 298.257223563);
  static readonly GRS80 = this.createFlattenedSphere('GRS 1980', 6378137, 298.257222101);
  static readonly CLARKE_1866 = this.createEllipsoid('Clarke 1866', 6378206.4, 6356583.8);
  static readonly INTERNATIONAL_1924 = this.createFlattenedSphere('International 1924', 6378388, 297);
  static readonly SPHERE = this.createEllipsoid('Sphere', 6371000, 6371000);

  #inverseFlattening: number | undefined;

  /** The axes are in `unit`. */
  constructor(
    readonly name: string,
    readonly semiMajorAxis: number,
    readonly semiMinorAxis: number,
    readonly unit: Unit = Unit.METRE,
  ) {
    checkString('name', name);
    checkUnit('unit', unit, 'length');
    if (
      checkPositive('the semi-major axis', semiMajorAxis) <
      checkPositive('the semi-minor axis', semiMinorAxis)
    ) {
      throw outOfRange(
        'the semi-minor axis',
        `no longer than the semi-major axis, ${semiMajorAxis}`,
        semiMinorAxis,
      );
    }
    if (semiMinorAxis < semiMajorAxis / 1000)
      throw outOfRange(
        'the semi-minor axis',
        `at least a thousandth of the semi-major axis, ${semiMajorAxis}`,
        semiMinorAxis,
      );
    Object.freeze(this);
  }

  /** An ellipsoid from its two semi-axes. */
  static createEllipsoid(name: string, semiMajorAxis: number, semiMinorAxis: number, unit?: Unit): Ellipsoid {
    return new this(name, semiMajorAxis, semiMinorAxis, unit);
  }

  /** An ellipsoid from its inverse flattening, which is 0 or Infinity for a sphere. */
  static createFlattenedSphere(
    name: string,
    semiMajorAxis: number,
    inverseFlattening: number,
    unit?: Unit,
  ): Ellipsoid {
    const inverse =
      checkNumber('the inverse flattening', inverseFlattening) === 0 ? Infinity : inverseFlattening;
    if (!(inverse > 1))
      throw outOfRange('the inverse flattening', 'more than 1, or 0 for a sphere', inverseFlattening);
    const ellipsoid = new this(name, semiMajorAxis, semiMajorAxis - semiMajorAxis / inverse, unit);
    if (inverse !== Infinity) ellipsoid.#inverseFlattening = inverse;
    return ellipsoid;
  }

  /** The radius at the equator, in the unit that `getAxisUnit` gives. */
  getSemiMajorAxis(): number {
    return this.semiMajorAxis;
  }

  /** The distance from the centre to a pole, in the unit that `getAxisUnit` gives. */
  getSemiMinorAxis(): number {
    return this.semiMinorAxis;
  }

  getAxisUnit(): Unit {
    return this.unit;
  }

  /** Infinity for a sphere. */
  getInverseFlattening(): number {
    return this.#inverseFlattening ?? this.semiMajorAxis / (this.semiMajorAxis - this.semiMinorAxis);
  }

  getEccentricity(): number {
    const flattening = 1 / this.getInverseFlattening();
    return Math.sqrt(flattening * (2 - flattening));
  }

  /** Whether it was defined by its inverse flattening, and not by its semi-minor axis. */
  isIvfDefinitive(): boolean {
    return this.#inverseFlattening !== undefined;
  }

  isSphere(): boolean {
    return this.semiMajorAxis === this.semiMinorAxis;
  }

  /** Whether the other has the same axes and unit, whatever its name. */
  equals(other: unknown): boolean {
    return (
      other instanceof Ellipsoid &&
      other.semiMajorAxis === this.semiMajorAxis &&
      other.semiMinorAxis === this.semiMinorAxis &&
      other.unit.equals(this.unit)
    );
  }

  hashCode(): number {
    return hashAll([this.semiMajorAxis, this.semiMinorAxis]);
  }

  toString(): string {
    return this.name;
  }

  toJSON(): object {
    const second = this.isIvfDefinitive()
      ? { inverseFlattening: this.#inverseFlattening }
      : { semiMinorAxis: this.semiMinorAxis };
    return { name: this.name, semiMajorAxis: this.semiMajorAxis, ...second, unit: this.unit.toJSON() };
  }

  static fromJSON(json: unknown): Ellipsoid {
    const { name, semiMajorAxis, semiMinorAxis, inverseFlattening, unit } = fromJson('Ellipsoid', json);
    const make = inverseFlattening === undefined ? 'createEllipsoid' : 'createFlattenedSphere';
    return Ellipsoid[make](
      name as string,
      semiMajorAxis as number,
      (inverseFlattening ?? semiMinorAxis) as number,
      Unit.fromJSON(unit),
    );
  }

  /** @internal */
  [INSPECT](): string {
    return `Ellipsoid(${this.name}, ${this.semiMajorAxis}, ${this.semiMinorAxis} ${this.unit.name})`;
  }
}

/** Both semi-axes in metres. */
export function metricAxes({ semiMajorAxis, semiMinorAxis, unit }: Ellipsoid): [number, number] {
  return [semiMajorAxis * unit.factor, semiMinorAxis * unit.factor];
}

/** The radius of the sphere with the same area, by PROJ's short series, which is 0.2 mm too long on the Earth. */
export function authalicSeries(a: number, b: number): number {
  const e2 = 1 - (b / a) ** 2;
  return a * (1 - e2 * (1 / 6 + e2 * (17 / 360 + (e2 * 67) / 3024)));
}
