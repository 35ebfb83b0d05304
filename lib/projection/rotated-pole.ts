import { kernelStep, ON_THE_GLOBE } from '../engine/step';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { KernelTransform } from '../transform/kernel-transform';
import { providerClass } from '../transform/provider';
import { angle } from './parameters';

// PROJ's names. The old north pole comes to lie at (o_lon_p, o_lat_p).
const PARAMETERS = new ParameterDescriptorGroup(['geoshift:Rotated_Pole', 'geoshift:ob_tran'], () => [
  angle(['geoshift:o_lat_p'], 90, {}),
  angle(['geoshift:o_lon_p'], 360, { defaultValue: 0 }),
  angle(['geoshift:lon_0'], 540, { defaultValue: 0 }),
]);

/** Longitude and latitude about another pole, as in regional climate models. */
export class RotatedPole extends KernelTransform {
  static readonly Provider = providerClass(
    PARAMETERS,
    (values) => new RotatedPole(values.number('o_lat_p'), values.number('o_lon_p'), values.number('lon_0')),
  );

  readonly #values: ParameterValueGroup;

  constructor(poleLatitude: number, poleLongitude: number, centralMeridian: number) {
    const values = PARAMETERS.createValue({
      o_lat_p: poleLatitude,
      o_lon_p: poleLongitude,
      lon_0: centralMeridian,
    });
    super(kernelStep('rotated pole', [2, 2], { poleLatitude, poleLongitude, centralMeridian }, ON_THE_GLOBE));
    this.#values = values;
  }

  override getParameterValues(): ParameterValueGroup {
    return this.#values.clone();
  }
}
