import { kernelStep, ON_THE_GLOBE } from '../engine/step';
import type { Ellipsoid } from '../measure/ellipsoid';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { KernelTransform } from '../transform/kernel-transform';
import { providerClass } from '../transform/provider';

const PARAMETERS = new ParameterDescriptorGroup(['geoshift:Geocentric_Latitude'], () => [
  new ParameterDescriptor(['geoshift:axis_ratio'], { minimum: 0.01, maximum: 1 }),
]);

/** From geodetic latitudes to those that are measured at the centre of the body, as maps of planets often have. */
export class GeocentricLatitude extends KernelTransform {
  static readonly Provider = providerClass(
    PARAMETERS,
    (values) => new GeocentricLatitude(values.number('axis_ratio')),
  );

  /** @param axisRatio - The semi-minor axis over the semi-major. */
  constructor(readonly axisRatio: number) {
    super(kernelStep('geocentric latitude', [2, 2], { squash: axisRatio ** 2 }, ON_THE_GLOBE));
  }

  static on({ semiMajorAxis, semiMinorAxis }: Ellipsoid): GeocentricLatitude {
    return new GeocentricLatitude(semiMinorAxis / semiMajorAxis);
  }

  override getParameterValues(): ParameterValueGroup {
    return PARAMETERS.createValue({ axis_ratio: this.axisRatio });
  }
}
