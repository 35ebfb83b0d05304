// Shortens a list of steps without changing what it means.
import { sameLists } from '../../support/values';
import { engine } from '../engine';
import {
  elementsOf,
  isScript,
  type KernelStep,
  matrixStep,
  reversed,
  rotationStep,
  type Step,
  takesAngles,
} from '../step';

// Beyond this, two sparse matrices are cheaper than their product.
const MAX_MERGED_DIMENSION = 32;

function isIdentity(step: KernelStep): boolean {
  const size = step.sourceDimension + 1;
  if (!step.isMatrix || step.targetDimension + 1 !== size) return false;
  // A common factor divides out.
  const [factor] = elementsOf(step);
  return factor !== 0 && elementsOf(step).every((value, i) => value === (i % (size + 1) === 0 ? factor : 0));
}

/** Whether the step only checks the latitude and wraps the longitude. */
export function isGuard(step: Step): boolean {
  return !isScript(step) && step.isRotation === true && step.constants.offset === 0;
}

function sameConstants(a: KernelStep, b: KernelStep): boolean {
  return Object.entries(a.constants).every(([name, value]) => {
    const other = b.constants[name];
    return typeof value === 'object' && typeof other === 'object' ? sameLists(value, other) : value === other;
  });
}

/** Whether they do the same to the same ordinates. */
export function isSameKernel(a: KernelStep, b: KernelStep): boolean {
  return (
    a.kernel === b.kernel &&
    a.inverse === b.inverse &&
    a.offset === b.offset &&
    a.sourceDimension === b.sourceDimension &&
    a.targetDimension === b.targetDimension &&
    a.grid === b.grid &&
    a.branches === b.branches &&
    sameConstants(a, b)
  );
}

function undoes(a: KernelStep, b: KernelStep): boolean {
  // A height that was dropped does not come back.
  return a.targetDimension >= a.sourceDimension && isSameKernel(reversed(a), b);
}

/** The step's matrix over all the ordinates. Undefined if its weight would divide those that pass by. */
function widen(step: KernelStep, dimension: number): Float64Array | undefined {
  const { offset, sourceDimension, targetDimension } = step;
  const elements = elementsOf(step);
  if (sourceDimension === dimension) return elements;
  if (!elements.subarray(-sourceDimension - 1).every((value, i) => value === Number(i === sourceDimension)))
    return undefined;
  const rows = dimension - sourceDimension + targetDimension + 1;
  const columns = dimension + 1;
  const wide = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    const own = (row - offset) * (sourceDimension + 1);
    if (row < offset || row >= offset + targetDimension) {
      wide[row * columns + (row < offset ? row : row - targetDimension + sourceDimension)] = 1;
    } else {
      wide.set(elements.subarray(own, own + sourceDimension), row * columns + offset);
      wide[row * columns + dimension] = elements[own + sourceDimension];
    }
  }
  return wide;
}

/** Whether a product with another such number can neither overflow nor underflow. */
function isModerate(value: number): boolean {
  return value === 0 || (Math.abs(value) > 1e-150 && Math.abs(value) < 1e150);
}

/** One step for two matrices, between which points have `middle` ordinates. */
function merge(a: KernelStep, b: KernelStep, middle: number): KernelStep | undefined {
  const source = middle - a.targetDimension + a.sourceDimension;
  const target = middle - b.sourceDimension + b.targetDimension;
  if (!a.isMatrix || !b.isMatrix || Math.max(source, middle, target) > MAX_MERGED_DIMENSION) return undefined;
  const first = widen(a, source);
  const second = widen(b, middle);
  if (!first || !second || !first.every(isModerate) || !second.every(isModerate)) return undefined;
  const multiply = (left: Float64Array, right: Float64Array): Float64Array => {
    const product = new Float64Array((target + 1) * (source + 1));
    engine.multiply(left, right, product, target + 1, middle + 1, source + 1);
    return product;
  };
  const product = multiply(second, first);
  const sizes = multiply(second.map(Math.abs), first.map(Math.abs));
  // A matrix and its inverse give the identity only to within the rounding of each sum.
  const identity = product.map((_, i) => Number(i % (source + 2) === 0));
  const cancels =
    source === target &&
    product.every((value, i) => Math.abs(value - identity[i]) <= 4 * Number.EPSILON * sizes[i]);
  return matrixStep(target + 1, source + 1, cancels ? identity : product);
}

/** What can stand for two neighbouring steps, if anything can. */
function join(a: KernelStep, b: KernelStep, middle: number): KernelStep | undefined {
  if (undoes(a, b) && !a.constants.over) {
    // Latitudes are still checked and longitudes wrapped.
    return takesAngles(a) ? { ...rotationStep(0), offset: a.offset } : matrixStep(2, 2, [1, 0, 0, 1]);
  }
  if (a.constants.over || b.constants.over) return undefined;
  if (a.offset === b.offset && isGuard(a) && takesAngles(b)) return b;
  if (a.offset === b.offset && isGuard(b) && takesAngles(reversed(a))) return a;
  return merge(a, b, middle);
}

export function simplify(steps: readonly Step[], dimension: number): Step[] {
  const kept: Step[] = [];
  const push = (step: Step, before: number): void => {
    if (!isScript(step) && isIdentity(step)) return;
    const last = kept.at(-1);
    const joined = last && !isScript(last) && !isScript(step) && join(last, step, before);
    if (joined) {
      kept.pop();
      push(joined, before - last.targetDimension + last.sourceDimension);
    } else {
      kept.push(step);
    }
  };
  for (const step of steps) {
    push(step, dimension);
    dimension += step.targetDimension - step.sourceDimension;
  }
  return kept;
}
