// The shifts whose grids come as GeoTIFF or GTX. Each is a method of the factory, with no class of its own.
import { type KernelStep, kernelStep, ON_THE_GLOBE } from '../engine/step';
import { type Grid, loadGrid, withoutZeros } from '../grid/grids';
import type { GridContent } from '../grid/nodes';
import { ellipsoidOf, SEMI_AXES } from '../parameter/common';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { checkChoice } from '../support/arguments';
import { MathTransformProvider } from '../transform/provider';
import { fileParameter, GridTransform, horizontalStep } from './grid-transforms';

export const FILE = fileParameter(undefined, 'geoshift:file');
const FACTOR = new ParameterDescriptor(['geoshift:factor'], { defaultValue: 1 });
/** By default, the one that the file names. */
export const INTERPOLATION = new ParameterDescriptor(['geoshift:interpolation'], {
  type: 'string',
  optional: true,
});
const AT_TARGET = new ParameterDescriptor(['geoshift:at_target'], {
  type: 'integer',
  minimum: 0,
  maximum: 1,
  defaultValue: 0,
});

// 1 if a shift of exactly 0 marks a node with no data.
const ZERO_IS_GAP = new ParameterDescriptor(['geoshift:zero_is_gap'], {
  type: 'integer',
  minimum: 0,
  maximum: 1,
  optional: true,
});

class GridShift extends GridTransform {
  constructor(grid: Grid, values: ParameterValueGroup, step: KernelStep) {
    super(
      grid,
      values.getDescriptor(),
      [values.parameter('file').stringValue()],
      step,
      values.toJSON().values,
    );
  }
}

function gridMethod(
  name: string,
  content: GridContent,
  parameters: ParameterDescriptor[],
  stepOf: (values: ParameterValueGroup, grid: Grid) => KernelStep,
): MathTransformProvider {
  return new MathTransformProvider(
    new ParameterDescriptorGroup([`geoshift:${name}`], [FILE, ...parameters]),
    (values) => {
      const whole = loadGrid(values.parameter('file').stringValue(), content);
      const masks = parameters.includes(ZERO_IS_GAP) && values.parameter('zero_is_gap').getValue() === 1;
      const grid = (masks && withoutZeros(whole)) || whole;
      return new GridShift(grid, values, stepOf(values, grid));
    },
  );
}

export function isBiquadratic(values: ParameterValueGroup, grid: Grid): boolean {
  const given = values.parameter('interpolation').getValue();
  if (given === null) return grid.isBiquadratic ?? false;
  return checkChoice('interpolation', given, ['bilinear', 'biquadratic']) === 'biquadratic';
}

function heightStep(values: ParameterValueGroup, grid: Grid): KernelStep {
  const kernel = isBiquadratic(values, grid) ? 'biquadratic vertical grid' : 'vertical grid';
  return kernelStep(
    kernel,
    [3, 3],
    { factor: values.number('factor') },
    { ...ON_THE_GLOBE, changesOnlyHeight: true, isPiecewise: true },
  );
}

/** Of longitude and latitude. */
export const HORIZONTAL_GRID = gridMethod(
  'Horizontal_Grid_Shift',
  'horizontal',
  [INTERPOLATION, ZERO_IS_GAP],
  (values, grid) => horizontalStep(isBiquadratic(values, grid)),
);
/** Adds a geoid's height or a vertical offset, times the factor, to the third ordinate. */
export const VERTICAL_GRID = gridMethod(
  'Vertical_Grid_Shift',
  'vertical',
  [FACTOR, INTERPOLATION],
  heightStep,
);
/** The same, with the part of a NADCON5 file that is for ellipsoidal heights. */
export const ELLIPSOIDAL_GRID = gridMethod(
  'Ellipsoidal_Height_Grid_Shift',
  'ellipsoidal',
  [FACTOR, INTERPOLATION],
  heightStep,
);
/** The same, with the upward part of a grid of velocities. The factor is a number of years. */
export const UPLIFT_GRID = gridMethod('Uplift_Grid_Shift', 'uplift', [FACTOR, INTERPOLATION], heightStep);

function spatialStep(
  kernel: string,
  values: ParameterValueGroup,
  more: Record<string, number> = {},
): KernelStep {
  const { semiMajorAxis: a, semiMinorAxis: b } = ellipsoidOf(values);
  const constants = { semiMajor: a, flattening: (a - b) / a, factor: values.number('factor'), ...more };
  return kernelStep(kernel, [3, 3], constants, { isPiecewise: true });
}

/** Of X, Y and Z. The ellipsoid is that of the side on which the grid is laid out. */
export const GEOCENTRIC_GRID = gridMethod(
  'Geocentric_Grid_Shift',
  'geocentric',
  [...SEMI_AXES, FACTOR, AT_TARGET],
  (values) => spatialStep('geocentric grid', values, { atTarget: values.number('at_target') }),
);
/** Of X, Y and Z. The factor is a number of years. */
export const VELOCITY_GRID = gridMethod('Velocity_Grid_Shift', 'velocity', [...SEMI_AXES, FACTOR], (values) =>
  spatialStep('velocity grid', values),
);

export const GRID_METHODS = [
  HORIZONTAL_GRID,
  VERTICAL_GRID,
  ELLIPSOIDAL_GRID,
  UPLIFT_GRID,
  GEOCENTRIC_GRID,
  VELOCITY_GRID,
];
