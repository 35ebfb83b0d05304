/**
 * This reference lists everything that `geoshift` exports. Most programs need only a few of these:
 *
 * - {@link CRS.findMathTransform} gives the transform between two reference systems.
 * - {@link AbstractMathTransform} has the methods of every transform, such as `transform` and `transformAll`.
 * - {@link transformGeoJSON}, {@link transformWKB} and {@link transformTableStream} take points in other shapes.
 * - {@link warpRaster} and {@link transformRecords} take images and point clouds.
 * - {@link configure} sets the folders of grids, the threads and the logger.
 *
 * @packageDocumentation
 */

// The API as its declarations and its reference show it. This file is never run.
//
// The errors of transforms lie below the transforms that throw them, and so cannot name the type of a transform.
// They are declared again here, with that type.
import type { TransformErrorDetails } from '../../support/errors';
import type { MathTransform } from '../../transform/abstract-math-transform';

export * from './index';

/** Some points could not be transformed. They are NaN in the output, and the rest are done. */
export declare class TransformError extends Error {
  readonly code: string;
  /** How many points failed. */
  readonly failedCount: number;
  /** The first of them, counted in points from the start of the batch. */
  readonly firstFailedIndex: number;
  /** The transform that ran to the end of the batch. */
  readonly lastCompletedTransform: MathTransform | undefined;
  constructor(message?: string, details?: TransformErrorDetails);
}

/** The transform has no inverse. */
export declare class NoninvertibleTransformError extends TransformError {
  readonly code: string;
}
