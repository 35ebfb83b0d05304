import { isError } from './kinds';

/** Fixes the name of a class and of its errors, which bundlers and minifiers would otherwise change. */
function named(type: { prototype: Error }, name: string): void {
  Object.defineProperty(type, 'name', { value: name });
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
}

/** What a `TransformError` says about the batch that it ended. */
export interface TransformErrorDetails extends ErrorOptions {
  failedCount?: number;
  firstFailedIndex?: number;
  lastCompletedTransform?: object;
}

/** What is thrown when points fail. lib/entries/api/declared.ts gives it the type of its transform. */
export class TransformError extends Error {
  readonly code: string = 'ERR_GEOSHIFT_TRANSFORM';
  /** How many points failed. */
  readonly failedCount: number;
  /** The first of them, counted in points from the start of the batch. */
  readonly firstFailedIndex: number;
  /** The transform that ran to the end of the batch. */
  readonly lastCompletedTransform: object | undefined;

  constructor(message?: string, details: TransformErrorDetails = {}) {
    super(message, details);
    this.failedCount = details.failedCount ?? 1;
    this.firstFailedIndex = details.firstFailedIndex ?? 0;
    this.lastCompletedTransform = details.lastCompletedTransform;
    Object.defineProperty(this, 'lastCompletedTransform', { enumerable: false });
  }
}

/** The transform has no inverse. */
export class NoninvertibleTransformError extends TransformError {
  override readonly code: string = 'ERR_GEOSHIFT_NONINVERTIBLE';
}

/** A point, matrix or transform has the wrong number of dimensions. */
export class MismatchedDimensionError extends TypeError {
  readonly code: string = 'ERR_GEOSHIFT_DIMENSION';
}

/** A transform, reference system or grid could not be made from what was given. */
export class FactoryError extends Error {
  readonly code: string = 'ERR_GEOSHIFT_FACTORY';
}

/** A parameter is unknown to its method, or is required and has no value. */
export class ParameterNotFoundError extends FactoryError {
  override readonly code: string = 'ERR_GEOSHIFT_PARAMETER';

  constructor(
    message: string,
    readonly parameterName: string,
  ) {
    super(message);
  }
}

/** The matrix has no inverse. */
export class SingularMatrixError extends Error {
  readonly code: string = 'ERR_GEOSHIFT_SINGULAR';
}

/** Text could not be read. */
export class ParseError extends Error {
  readonly code: string = 'ERR_GEOSHIFT_PARSE';

  /** @param errorOffset - The index in the text of the first problem. */
  constructor(
    message: string,
    readonly errorOffset: number,
  ) {
    super(message);
  }
}

/** The object is not in a state that allows the call. */
export class IllegalStateError extends Error {
  readonly code: string = 'ERR_GEOSHIFT_STATE';
}

named(TransformError, 'TransformError');
named(NoninvertibleTransformError, 'NoninvertibleTransformError');
named(MismatchedDimensionError, 'MismatchedDimensionError');
named(FactoryError, 'FactoryError');
named(ParameterNotFoundError, 'ParameterNotFoundError');
named(SingularMatrixError, 'SingularMatrixError');
named(ParseError, 'ParseError');
named(IllegalStateError, 'IllegalStateError');

export function messageOf(error: unknown): string {
  return isError(error) ? error.message : String(error);
}

/** Where an offset is in a text, as "line 2, column 5". */
export function placeIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

export function parseErrorAt(text: string, offset: number, problem: string): ParseError {
  return new ParseError(`${problem} at ${placeIn(text, offset)}`, offset);
}
