// The parameters of a polynomial warp and of its inverse.
import { ParameterDescriptor, type ParameterData, type ParameterOptions } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { outOfRange } from '../support/arguments';
import { MAX_DEGREE, WarpPolynomial } from './warp';

export interface WarpPair {
  warp: WarpPolynomial;
  inverse: WarpPolynomial | null;
  /** Whether the inverse polynomial only starts Newton's method. */
  refined: boolean;
}

const SCALES = ['preScaleX', 'preScaleY', 'postScaleX', 'postScaleY', 'offsetX', 'offsetY'];

function parameter(name: string, options: ParameterOptions): ParameterDescriptor {
  return new ParameterDescriptor(
    [`${/^(inverse|offset)/.test(name) ? 'geoshift' : 'GeoTools'}:${name}`],
    options,
  );
}

export const WARP_PARAMETERS = new ParameterDescriptorGroup(
  ['GeoTools:WarpPolynomial'],
  [
    parameter('degree', { type: 'integer', minimum: 1, maximum: MAX_DEGREE, optional: true }),
    ...['xCoeffs', 'yCoeffs'].map((name) => parameter(name, { type: 'numbers' })),
    ...SCALES.map((name, i) => parameter(name, { defaultValue: i < 4 ? 1 : 0 })),
    ...['xCoeffs', 'yCoeffs'].map((name) =>
      parameter(`inverse_${name}`, { type: 'numbers', optional: true }),
    ),
    ...SCALES.map((name) => parameter(`inverse_${name}`, { optional: true })),
    parameter('inverse_refined', { type: 'integer', minimum: 0, maximum: 1, optional: true }),
  ],
);

function entries(prefix: string, warp: WarpPolynomial): [string, ParameterData][] {
  const values = [
    ...warp.getCoeffs(),
    warp.getPreScaleX(),
    warp.getPreScaleY(),
    warp.getPostScaleX(),
    warp.getPostScaleY(),
    warp.getOffsetX(),
    warp.getOffsetY(),
  ];
  return ['xCoeffs', 'yCoeffs', ...SCALES].map((name, i) => [prefix + name, values[i]]);
}

export function warpValues({ warp, inverse, refined }: WarpPair): ParameterValueGroup {
  const back = inverse && {
    ...Object.fromEntries(entries('inverse_', inverse)),
    inverse_refined: Number(refined),
  };
  return WARP_PARAMETERS.createValue({
    degree: warp.getDegree(),
    ...Object.fromEntries(entries('', warp)),
    ...back,
  });
}

export function warpsFrom(values: ParameterValueGroup): WarpPair {
  const read = (prefix: string): WarpPolynomial => {
    const [x, y] = ['xCoeffs', 'yCoeffs'].map((name) => values.parameter(prefix + name).doubleValueList());
    return new WarpPolynomial(x, y, ...SCALES.map((name) => values.given(prefix + name)));
  };
  const warp = read('');
  const degree = values.given('degree');
  if (degree !== undefined && degree !== warp.getDegree())
    throw outOfRange('degree', `that of the coefficients, ${warp.getDegree()}`, degree);
  const hasInverse = values
    .values()
    .some((value) => value.isSet() && value.getDescriptor().getName().startsWith('inverse'));
  return {
    warp,
    inverse: hasInverse ? read('inverse_') : null,
    refined: hasInverse && values.given('inverse_refined') !== 0,
  };
}
