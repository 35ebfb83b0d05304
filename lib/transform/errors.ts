// The errors of transforms as programs see them. The classes lie below the transforms that throw them, and so
// cannot name the type of a transform themselves.
import * as errors from '../support/errors';
import type { MathTransform } from './abstract-math-transform';

/** Some points could not be transformed. They are NaN in the output, and the rest are done. */
export interface TransformError extends Error {
  readonly code: string;
  /** How many points failed. */
  readonly failedCount: number;
  /** The first of them, counted in points from the start of the batch. */
  readonly firstFailedIndex: number;
  /** The transform that ran to the end of the batch. */
  readonly lastCompletedTransform: MathTransform | undefined;
}

/** The transform has no inverse. */
export type NoninvertibleTransformError = TransformError;

/** The class of a `TransformError`, or of its subclass. */
export type TransformErrorClass = Omit<typeof Error, 'prototype'> & {
  new (message?: string, details?: errors.TransformErrorDetails): TransformError;
  readonly prototype: TransformError;
};

/** Some points could not be transformed. They are NaN in the output, and the rest are done. */
export const TransformError = errors.TransformError as unknown as TransformErrorClass;

/** The transform has no inverse. */
export const NoninvertibleTransformError =
  errors.NoninvertibleTransformError as unknown as TransformErrorClass;
