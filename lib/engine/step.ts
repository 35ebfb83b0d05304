// What a transform lowers to.
import type { Box, Constants, NativeStep } from '../../types/addon';

export const MAX_DIMENSION = 4096;

/** One of the ways that a point may go at a choice. */
export interface Branch {
  readonly box: Box;
  /** Called when a point first needs it. Without it, the branch lets its points go on to the next. */
  readonly open?: () => readonly Step[];
  /** Whether it is known, before it is opened, to need no grid. */
  readonly hasNoGrid?: boolean;
  /** Called once, after the first batch in which it gets a point. */
  readonly onFirstUse?: () => void;
  /** For a branch that lets points go on: what it lacks to take them. */
  readonly lack?: string;
}

export interface KernelStep extends NativeStep {
  /** Whether the forward direction starts from longitude and latitude. */
  readonly geographic: boolean;
  /** Whether it ends in them too. */
  readonly givesAngles?: boolean;
  readonly changesOnlyHeight?: boolean;
  /** Those of a choice, in order. */
  readonly branches?: readonly Branch[];
  /** For a step that only hands points on: the box outside of which a point counts as a use of this branch. */
  readonly watch?: Branch;
  /** For the points that the kernel gives no result for. */
  readonly fallback?: readonly KernelStep[];
  /** Hears after each batch how many points each branch took. */
  readonly onTaken?: (branch: number, count: number) => void;
  /** Why the step failed that point, as the end of a sentence. */
  readonly explain: (point: number[], inverse: boolean) => string;
}

/** A step written in JavaScript. */
export interface ScriptStep {
  readonly kernel: 'script';
  readonly offset: number;
  readonly sourceDimension: number;
  readonly targetDimension: number;
  readonly name: string;
  /** Gets finite points only. Fails a point by NaN, or by throwing a TransformError. */
  readonly run: (source: Float64Array, target: Float64Array, count: number) => void;
}

export type Step = KernelStep | ScriptStep;

export function isScript(step: Step): step is ScriptStep {
  return step.kernel === 'script';
}

/** Whether it starts from longitude and latitude in the direction that it runs. */
export function takesAngles(step: KernelStep): boolean {
  return step.geographic && (!step.inverse || step.givesAngles === true);
}

/** Whether it ends in longitude and latitude. */
export function endsInAngles({ geographic, inverse, givesAngles, kernel }: KernelStep): boolean {
  return (
    geographic &&
    (inverse || givesAngles === true || /^longitude rotation$|^choice$|molodenski$/.test(kernel))
  );
}

export function kernelStep(
  kernel: string,
  dimensions: [number, number],
  constants: Constants,
  more: Partial<KernelStep> = {},
): KernelStep {
  const [sourceDimension, targetDimension] = dimensions;
  const explain = (): string => 'the result is not finite';
  return {
    kernel,
    inverse: false,
    offset: 0,
    sourceDimension,
    targetDimension,
    constants,
    geographic: false,
    explain,
    ...more,
  };
}

export function reversed(step: KernelStep): KernelStep {
  return {
    ...step,
    inverse: !step.inverse,
    sourceDimension: step.targetDimension,
    targetDimension: step.sourceDimension,
  };
}

export function matrixStep(rows: number, columns: number, elements: ArrayLike<number>): KernelStep {
  return kernelStep(
    'matrix',
    [columns - 1, rows - 1],
    { elements: new Float64Array(elements) },
    {
      explain: () => 'the matrix takes it to infinity',
    },
  );
}

/** Those of a matrix step, by rows. */
export function elementsOf(step: KernelStep): Float64Array {
  return step.constants.elements as Float64Array;
}

export function rotationStep(degrees: number): KernelStep {
  return kernelStep('longitude rotation', [2, 2], { offset: degrees }, { geographic: true });
}
