import { kernelStep, ON_THE_GLOBE } from '../engine/step';
import { Unit } from '../measure/unit';
import { ellipsoidOf, lengthParameter, SEMI_AXES } from '../parameter/common';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { KernelTransform } from '../transform/kernel-transform';
import { MathTransformProvider } from '../transform/provider';

function angle(limit: number, ...names: string[]): ParameterDescriptor {
  return new ParameterDescriptor(names, {
    unit: Unit.DEGREE,
    minimum: -limit,
    maximum: limit,
    defaultValue: 0,
  });
}

const PARAMETERS = new ParameterDescriptorGroup(['EPSG:Vertical Offset and Slope', 'EPSG:1046'], () => [
  ...SEMI_AXES,
  angle(90, 'EPSG:Ordinate 1 of evaluation point', 'EPSG:8617'),
  angle(180, 'EPSG:Ordinate 2 of evaluation point', 'EPSG:8618'),
  lengthParameter('EPSG:Vertical Offset', 'EPSG:8603'),
  angle(1, 'EPSG:Inclination in latitude', 'EPSG:8730'),
  angle(1, 'EPSG:Inclination in longitude', 'EPSG:8731'),
]);

/** A change of vertical datum by a tilted plane, on longitude, latitude and height. */
class VerticalSlope extends KernelTransform {
  readonly #values: ParameterValueGroup;

  constructor(values: ParameterValueGroup) {
    const { semiMajorAxis: a, semiMinorAxis: b } = ellipsoidOf(values);
    const degree = Unit.DEGREE.factor;
    const latitude = values.number('8617');
    const squash = (b / a) ** 2;
    // The radii of curvature at the origin, across the meridian and along it.
    const normal = a / Math.sqrt(1 - (1 - squash) * Math.sin(latitude * degree) ** 2);
    const meridional = (normal ** 3 * squash) / a ** 2;
    const constants = {
      longitude: values.number('8618'),
      latitude,
      offset: values.number('8603'),
      east: values.number('8731') * normal * degree ** 2,
      north: values.number('8730') * meridional * degree ** 2,
    };
    super(
      kernelStep('vertical slope', [3, 3], constants, {
        ...ON_THE_GLOBE,
        changesOnlyHeight: true,
      }),
    );
    this.#values = values.clone();
  }

  override getParameterValues(): ParameterValueGroup {
    return this.#values.clone();
  }
}

export const VERTICAL_SLOPE = new MathTransformProvider(PARAMETERS, (values) => new VerticalSlope(values));
