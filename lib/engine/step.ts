// What a transform lowers to.
import type { Box, Constants, NativeStep } from '../../types/addon';
import type { FactoryError } from '../support/errors';
import type { Form, Latitude } from './layouts';

export { MAX_DIMENSION } from './layouts';

/** What has happened to a branch so far. Every plan that holds the branch shares it. */
export interface BranchState {
  /** Its steps, or why it cannot be opened. Undefined until a point has needed it. */
  opened?: readonly KernelStep[] | FactoryError;
  /** Whether `onFirstUse` has been called. */
  wasUsed?: boolean;
}

/** One of the ways that a point may go at a choice. */
export interface Branch {
  readonly state: BranchState;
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

/** What a step's first two ordinates are. Degrees are longitude and latitude. */
export type Units = 'degrees' | 'metres';

/** What a kernel can take in place of longitude and latitude. native/pipeline/port.h describes each. */
export interface PortKind {
  readonly form: keyof typeof Form;
  readonly latitude: keyof typeof Latitude;
}

/** A step for the engine. It declares all that the library needs to know of it; only the engine reads `kernel`. */
export interface KernelStep extends NativeStep {
  /** Of the source, in the forward direction. Undefined if the step takes any numbers. */
  readonly takes?: Units;
  /** Of the target, in the forward direction. */
  readonly gives?: Units;
  readonly port?: PortKind;
  /** Whether it is made of pieces whose borders only its kernel knows. */
  readonly isPiecewise?: boolean;
  /** Whether it has a result for every place on the Earth. */
  readonly cannotFail?: boolean;
  /** Whether it is a matrix, whose `elementsOf` may be multiplied with its neighbours'. */
  readonly isMatrix?: boolean;
  /** Whether it only adds `constants.offset` to the longitude. */
  readonly isRotation?: boolean;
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

/** The units of its source, in the direction that it runs. */
export function unitsIn(step: KernelStep): Units | undefined {
  return step.inverse ? step.gives : step.takes;
}

/** The units of its target, in the direction that it runs. */
export function unitsOut(step: KernelStep): Units | undefined {
  return step.inverse ? step.takes : step.gives;
}

export function takesAngles(step: KernelStep): boolean {
  return unitsIn(step) === 'degrees';
}

/** For a step that moves places on the globe. */
export const ON_THE_GLOBE = { takes: 'degrees', gives: 'degrees' } as const;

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
      isMatrix: true,
      cannotFail: true,
      explain: () => 'the matrix takes it to infinity',
    },
  );
}

/** Those of a matrix step, by rows. */
export function elementsOf(step: KernelStep): Float64Array {
  return step.constants.elements as Float64Array;
}

export function rotationStep(degrees: number): KernelStep {
  return kernelStep(
    'longitude rotation',
    [2, 2],
    { offset: degrees },
    { ...ON_THE_GLOBE, isRotation: true, cannotFail: true },
  );
}
