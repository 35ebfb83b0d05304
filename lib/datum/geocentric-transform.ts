import { kernelStep, reversed } from '../engine/step';
import { type Dense, fromRows } from '../matrix/dense';
import { Ellipsoid, metricAxes } from '../measure/ellipsoid';
import { checkUnit, Unit } from '../measure/unit';
import { dimensionParameter, ellipsoidOf, SEMI_AXES } from '../parameter/common';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { checkBoolean, wrongType } from '../support/arguments';
import type { MathTransform } from '../transform/abstract-math-transform';
import { inverseSlope, KernelInverse } from '../transform/inverse';
import { KernelTransform } from '../transform/kernel-transform';
import { providerClass, type ProviderClass } from '../transform/provider';

const DESCRIPTORS = [...SEMI_AXES, dimensionParameter('GeoTools:dim', 3)];
const FORWARD = new ParameterDescriptorGroup(
  ['OGC:Ellipsoid_To_Geocentric', 'EPSG:Geographic/geocentric conversions', 'EPSG:9602'],
  DESCRIPTORS,
);
const INVERSE = new ParameterDescriptorGroup(['OGC:Geocentric_To_Ellipsoid'], DESCRIPTORS);

function fromValues(values: ParameterValueGroup): GeocentricTransform {
  return new GeocentricTransform(ellipsoidOf(values), values.number('dim') === 3);
}

/** The slopes along longitude, latitude and height. */
function slope([a, b]: number[], [longitude, latitude, height = 0]: number[]): number[][] {
  const degree = Unit.DEGREE.factor;
  const sinLon = Math.sin(longitude * degree);
  const cosLon = Math.cos(longitude * degree);
  const sin = Math.sin(latitude * degree);
  const cos = Math.sin((90 - Math.abs(latitude)) * degree);
  const squash = (b / a) ** 2;
  const normal = a / Math.sqrt(cos * cos + squash * sin * sin);
  const east = (normal + height) * cos * degree;
  const north = ((normal ** 3 * squash) / a ** 2 + height) * degree;
  return [
    [-east * sinLon, -north * sin * cosLon, cos * cosLon],
    [east * cosLon, -north * sin * sinLon, cos * sinLon],
    [0, north * cos, sin],
  ];
}

class ToGeographic extends KernelInverse {
  override getParameterValues(): ParameterValueGroup {
    return INVERSE.createValue(this.forward.getParameterValues()?.toJSON().values);
  }

  protected override slopeAt(point: number[]): Dense {
    const values = this.getParameterValues();
    const withHeight = new GeocentricTransform(ellipsoidOf(values), true);
    const { data } = inverseSlope(withHeight.derivative(withHeight.inverse().transform(point)).dense, point);
    return {
      rows: this.getTargetDimensions(),
      columns: 3,
      data: data.slice(0, 3 * this.getTargetDimensions()),
    };
  }
}

/** Longitude, latitude and perhaps height, to X, Y and Z in metres from the centre of the ellipsoid. */
export class GeocentricTransform extends KernelTransform {
  /** EPSG method 9602. */
  static readonly Provider: ProviderClass = providerClass(FORWARD, fromValues);
  /** Its inverse. */
  static readonly ProviderInverse: ProviderClass = providerClass(INVERSE, (values) =>
    fromValues(values).inverse(),
  );

  readonly #axes: [number, number];

  /** Without `hasHeight`, points have two ordinates and lie on the ellipsoid. */
  constructor(ellipsoid: Ellipsoid, hasHeight: boolean);
  /** The axes are in `units`. Heights and results are always metres. */
  constructor(semiMajor: number, semiMinor: number, units: Unit, hasHeight: boolean);
  constructor(first: Ellipsoid | number, second: boolean | number, units?: Unit, hasHeight?: boolean) {
    if (typeof first !== 'number' && !(first instanceof Ellipsoid))
      throw wrongType('ellipsoid', 'an Ellipsoid', first);
    const plain = typeof first === 'number';
    const [a, b] = metricAxes(
      plain ? new Ellipsoid('unnamed', first, second as number, checkUnit('units', units, 'length')) : first,
    );
    super(
      kernelStep(
        'geocentric',
        [checkBoolean('hasHeight', plain ? hasHeight : second) ? 3 : 2, 3],
        { semiMajor: a, flattening: (a - b) / a },
        {
          takes: 'degrees',
          gives: 'metres',
          port: { form: 'geocentric', latitude: 'parametric' },
          cannotFail: true,
          explain: () => 'it is too far away',
        },
      ),
    );
    this.#axes = [a, b];
  }

  override getParameterValues(): ParameterValueGroup {
    return FORWARD.createValue({
      semi_major: this.#axes[0],
      semi_minor: this.#axes[1],
      dim: this.getSourceDimensions(),
    });
  }

  /** @internal */
  protected override createInverse(): MathTransform {
    return new ToGeographic(this, reversed(this.step));
  }

  /** @internal */
  protected override kernelSlope(point: number[]): Dense {
    return fromRows(slope(this.#axes, point).map((row) => row.slice(0, point.length)));
  }
}
