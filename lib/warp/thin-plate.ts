// The thin-plate spline: the smoothest warp that meets every control point. native/kernels/algebraic/thin_plate.h has the formula.
import { kernelStep } from '../engine/step';
import { decomposed, tabulate } from '../matrix/dense';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { checkFinite, checkNumbers, checkPositive, outOfRange } from '../support/arguments';
import { KernelTransform } from '../transform/kernel-transform';
import { providerClass } from '../transform/provider';
import type { Cloud } from './soundness';

/** Fitting takes time by the cube of this number, and each point in proportion to it. */
export const MAX_KNOTS = 2000;

const NAMES = ['frame', 'plane', 'knots'];
const PARAMETERS = new ParameterDescriptorGroup(['geoshift:Thin_Plate_Spline'], () =>
  NAMES.map((name) => new ParameterDescriptor([`geoshift:${name}`], { type: 'numbers' })),
);

export class ThinPlateSpline extends KernelTransform {
  static readonly Provider = providerClass(PARAMETERS, (values) => {
    const [frame, plane, knots] = NAMES.map((name) =>
      checkNumbers(name, values.parameter(name).doubleValueList(), checkFinite),
    );
    if (frame.length !== 3 || plane.length !== 6)
      throw new RangeError('the frame of a spline has 3 numbers, and its plane 6');
    if (knots.length % 4 !== 0 || knots.length === 0 || knots.length > 4 * MAX_KNOTS)
      throw outOfRange('the length of knots', `four numbers each for 1 to ${MAX_KNOTS} knots`, knots.length);
    checkPositive('the radius of the frame', frame[2]);
    return new ThinPlateSpline(frame, plane, knots);
  });

  readonly #values: ParameterValueGroup;

  /**
   * @param frame - The centre and the radius by which points are scaled first.
   * @param plane - For x and then y: a constant, and a factor for each scaled ordinate.
   * @param knots - For each: its scaled place, and its weights for x and y.
   */
  constructor(frame: number[], plane: number[], knots: number[]) {
    const tables = {
      frame: Float64Array.from(frame),
      plane: Float64Array.from(plane),
      knots: Float64Array.from(knots),
    };
    const explain = (_: number[], inverse: boolean): string =>
      inverse
        ? 'the inverse of the spline does not settle there, as where it folds'
        : 'it is too far from the control points';
    super(kernelStep('thin plate', [2, 2], { ...tables, count: knots.length / 4 }, { explain }));
    this.#values = PARAMETERS.createValue({ frame, plane, knots });
  }

  override getParameterValues(): ParameterValueGroup {
    return this.#values.clone();
  }
}

/** The points must be distinct, and not on one line. Undefined if they are so near to that that there is no solution. */
export function fitThinPlate(source: Cloud, target: Cloud): ThinPlateSpline | undefined {
  const { points } = source;
  const count = points.length;
  const size = count + 3;
  const planeTerm = (point: number, term: number): number => (term === 0 ? 1 : points[point][term - 1]);
  const { lu, order, sign } = decomposed(
    tabulate(size, size, (i, j) => {
      if (i >= count) return j >= count ? 0 : planeTerm(j, i - count);
      if (j >= count) return planeTerm(i, j - count);
      const square = (points[i][0] - points[j][0]) ** 2 + (points[i][1] - points[j][1]) ** 2;
      return square === 0 ? 0 : square * Math.log(square);
    }),
  );
  if (sign === 0) return undefined;
  const [x, y] = [0, 1].map((axis) => {
    const solution = Array.from(order, (row) => (row < count ? target.points[row][axis] * target.radius : 0));
    for (let i = 0; i < size; i++)
      for (let j = 0; j < i; j++) solution[i] -= lu.data[i * size + j] * solution[j];
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) solution[i] -= lu.data[i * size + j] * solution[j];
      solution[i] /= lu.data[i * size + i];
    }
    solution[count] += target.centre[axis];
    return solution;
  });
  const knots = points.flatMap((point, i) => [...point, x[i], y[i]]);
  return new ThinPlateSpline(
    [...source.centre, source.radius],
    [...x.slice(count), ...y.slice(count)],
    knots,
  );
}
