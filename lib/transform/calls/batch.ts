// The batch methods that every transform has: their argument checks, and the error that ends one.
import { isFloat32Array, isFloat64Array, isUint8Array } from '../../support/kinds';
import { runAsync } from '../../engine/async';
import { openInTurns } from '../../engine/deferral';
import { resultDoubles } from '../../engine/memory';
import { combine, type Failure } from '../../engine/account';
import type { Program } from '../../engine/program';
import type { Ordinates, PointArrays, SourceOrdinates } from '../../engine/side';
import { MAX_DIMENSION } from '../../engine/step';
import { checkDimension } from '../../measure/position';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  isList,
  isRecord,
  wrongType,
} from '../../support/arguments';
import { MismatchedDimensionError, TransformError } from '../../support/errors';
import { sampleOf, withinTolerance } from './tolerance';

/** What happens when points fail. */
export interface FailureOptions {
  /** Failed points become NaN either way. `'throw'`, the default, then throws a `TransformError`. */
  onFailure?: 'throw' | 'nan';
}

/** Options of a batch. */
export interface BatchOptions<Out> extends FailureOptions {
  /** Where the result goes. It may be the source, or overlap it. */
  out?: Out;
}

/** Options of `transformColumns`. */
export interface ColumnOptions<Out> extends BatchOptions<Out> {
  /** How far each result may be from the exact one, as a distance in target units. A large batch is then quicker. */
  tolerance?: number;
}

/** Options of `transformAll`. */
export interface PackedOptions<Out> extends ColumnOptions<Out> {
  /** How many numbers each point has, on both sides. Those past the transform's own are copied. */
  stride?: number;
}

/** A column of any numeric kind. */
export type SourceColumn = SourceOrdinates | (ArrayBufferView & ArrayLike<number | bigint>);

/** Options of `transformAsync`. */
export interface AsyncOptions<Out> extends PackedOptions<Out> {
  /** Stops the work and rejects with the signal's reason. `out` is then partly written. */
  signal?: AbortSignal;
  /** Called as pieces finish, with counts of points. */
  onProgress?: (done: number, total: number) => void;
}

/** Options of `transformStream`. */
export interface StreamOptions extends FailureOptions {
  signal?: AbortSignal;
}

export function checkArray(name: string, array: unknown): Ordinates {
  if (array instanceof Float64Array || Array.isArray(array) || isFloat64Array(array) || isFloat32Array(array))
    return array as Ordinates;
  throw wrongType(name, 'a Float64Array, a Float32Array or an array of numbers', array);
}

function checkRoom(name: string, array: Ordinates, needed: number): void {
  if (array.length < needed)
    throw new RangeError(`${name} must have at least ${needed} elements, but has ${array.length}`);
}

function firstNonNumber(array: unknown[], start: number, end: number): number {
  for (let i = start; i < end; i++) if (typeof array[i] !== 'number') return i;
  return -1;
}

function checkSource(name: string, array: Ordinates, start: number, end: number): void {
  checkRoom(name, array, end);
  const at = Array.isArray(array) ? firstNonNumber(array, start, end) : -1;
  if (at < 0) return;
  const hint = isList(array[at]) ? ' (for nested arrays, use transformCoordinates)' : '';
  throw wrongType(`${name}[${at}]`, `a number${hint}`, array[at]);
}

/** An empty plain array grows as it is written. */
function checkTarget(name: string, array: unknown, start: number, end: number): Ordinates {
  const checked = checkArray(name, array);
  checkRoom(name, checked, Array.isArray(checked) && checked.length === 0 ? start : end);
  return checked;
}

const BATCH_OPTIONS = ['out', 'onFailure', 'tolerance'];
const ALL_OPTIONS = [...BATCH_OPTIONS, 'stride'];

export function throwsOnFailure(options: FailureOptions, known: readonly string[]): boolean {
  checkOptions(options, known);
  return (
    options.onFailure === undefined ||
    checkChoice('onFailure', options.onFailure, ['throw', 'nan']) === 'throw'
  );
}

/** @param place - Where the first is, in the caller's terms. */
export function failed(
  failure: Failure,
  total: number | undefined,
  transform: object,
  place?: string,
): TransformError {
  const which =
    total === 1
      ? ''
      : `${failure.count}${total === undefined ? '' : ` of ${total}`} points, the first at index ${failure.index}, `;
  return new TransformError(
    `${place === undefined ? '' : `${place}: `}Cannot transform ${which}(${failure.point.slice(0, 8).join(', ')}): ${failure.reason()}`,
    { failedCount: failure.count, firstFailedIndex: failure.index, lastCompletedTransform: transform },
  );
}

export function transformRange(
  program: Program,
  owner: object,
  src: unknown,
  srcOff: number,
  dst: unknown,
  dstOff: unknown,
  numPts: unknown,
): void {
  const { sourceDimension, targetDimension } = program;
  const count = checkInteger('numPts', numPts);
  const from = checkArray('srcPts', src);
  checkSource('srcPts', from, checkInteger('srcOff', srcOff), srcOff + count * sourceDimension);
  const offset = checkInteger('dstOff', dstOff);
  const to = checkTarget('dstPts', dst, offset, offset + count * targetDimension);
  const failure = program.run(
    { arrays: [from], offset: srcOff, dimension: sourceDimension },
    { arrays: [to], offset, dimension: targetDimension },
    count,
  );
  if (failure) throw failed(failure, count, owner);
}

function strided(program: Program, stride: unknown): Program {
  const { sourceDimension, targetDimension } = program;
  if (stride === undefined) return program;
  if (sourceDimension !== targetDimension)
    throw new MismatchedDimensionError(
      `stride needs a transform that keeps the dimension, but this takes ${sourceDimension} ordinates to ${targetDimension}; crs.to3D() gives a system a height`,
    );
  return stride === sourceDimension
    ? program
    : program.withStride(checkInteger('stride', stride, sourceDimension, MAX_DIMENSION));
}

function wholeBatch(
  { sourceDimension, targetDimension }: Program,
  src: unknown,
  out: unknown,
): { source: PointArrays; target: PointArrays; count: number } {
  const from = checkArray('src', src);
  const count = from.length / sourceDimension;
  checkSource('src', from, 0, from.length);
  if (!Number.isInteger(count))
    throw new MismatchedDimensionError(
      `src has ${from.length} numbers, which is no whole number of points of ${sourceDimension} dimensions`,
    );
  const to =
    out === undefined
      ? resultDoubles(count * targetDimension)
      : checkTarget('out', out, 0, count * targetDimension);
  return {
    source: { arrays: [from], offset: 0, dimension: sourceDimension },
    target: { arrays: [to], offset: 0, dimension: targetDimension },
    count,
  };
}

function quickest(exact: Program, source: PointArrays, count: number, tolerance: unknown): Program {
  return tolerance === undefined
    ? exact
    : withinTolerance(exact, tolerance, count, () => sampleOf(source, count));
}

export function transformAll(
  plain: Program,
  owner: object,
  src: unknown,
  options: PackedOptions<unknown> | undefined,
): Ordinates {
  const throws = options === undefined || throwsOnFailure(options, ALL_OPTIONS);
  const program = strided(plain, options?.stride);
  const { source, target, count } = wholeBatch(program, src, options?.out);
  const failure = quickest(program, source, count, options?.tolerance).run(source, target, count);
  if (failure && throws) throw failed(failure, count, owner);
  return target.arrays[0];
}

/** A column of integers is copied. */
function asOrdinates(column: unknown): unknown {
  if (!isList(column) || Array.isArray(column) || isFloat64Array(column) || isFloat32Array(column))
    return column;
  return typeof column[0] === 'bigint'
    ? Float64Array.from(column, Number)
    : new Float64Array(column as ArrayLike<number>);
}

export function transformColumns(
  program: Program,
  owner: object,
  columns: unknown,
  options: ColumnOptions<unknown>,
): Ordinates[] {
  const throws = throwsOnFailure(options, BATCH_OPTIONS);
  const listOf = (name: string, given: unknown, dimension: number): Ordinates[] => {
    if (!Array.isArray(given)) throw wrongType(name, 'an array of arrays', given);
    checkDimension(name, given.length, dimension);
    return Array.from(given, (each, i) => checkArray(`${name}[${i}]`, each));
  };
  const from = listOf(
    'columns',
    Array.isArray(columns) ? columns.map(asOrdinates) : columns,
    program.sourceDimension,
  );
  const count = from[0].length;
  if (from.some(({ length }) => length !== count))
    throw new RangeError(
      `the columns must be of one length, but have ${from.map(({ length }) => length).join(', ')} elements`,
    );
  from.forEach((column, i) => {
    checkSource(`columns[${i}]`, column, 0, count);
  });
  const out = options.out ?? Array.from({ length: program.targetDimension }, () => resultDoubles(count));
  const to = listOf('out', out, program.targetDimension).map((column, i) =>
    checkTarget(`out[${i}]`, column, 0, count),
  );
  if (new Set(to).size < to.length) throw new RangeError('the output columns overlap one another');
  const source = { arrays: from, offset: 0, dimension: from.length };
  const failure = quickest(program, source, count, options.tolerance).run(
    source,
    { arrays: to, offset: 0, dimension: to.length },
    count,
  );
  if (failure && throws) throw failed(failure, count, owner);
  return out as Ordinates[];
}

export function checkSignal(signal: unknown): void {
  if (signal !== undefined && !(isRecord(signal) && typeof signal.throwIfAborted === 'function'))
    throw wrongType('signal', 'an AbortSignal', signal);
}

export async function transformAsync(
  plain: Program,
  owner: object,
  src: unknown,
  options: AsyncOptions<unknown>,
): Promise<Ordinates> {
  const throws = throwsOnFailure(options, [...ALL_OPTIONS, 'signal', 'onProgress']);
  checkSignal(options.signal);
  if (options.onProgress !== undefined && typeof options.onProgress !== 'function')
    throw wrongType('onProgress', 'a function', options.onProgress);
  const program = strided(plain, options.stride);
  const { source, target, count } = wholeBatch(program, src, options.out);
  const [out] = target.arrays;
  if (Array.isArray(out) && out.length === 0) out.length = count * target.dimension;
  const chosen =
    options.tolerance === undefined
      ? program
      : await openInTurns(() => quickest(program, source, count, options.tolerance));
  const failure = await runAsync(chosen, source, target, count, {
    ...options,
    isPrivate: options.out === undefined,
  });
  if (failure && throws) throw failed(failure, count, owner);
  return out;
}

function bytesOf(chunk: unknown): Uint8Array {
  if (isUint8Array(chunk)) return chunk;
  const numbers = checkArray('each chunk', chunk);
  checkSource('the chunk', numbers, 0, numbers.length);
  const doubles = numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
  return new Uint8Array(doubles.buffer, doubles.byteOffset, doubles.byteLength);
}

export async function* transformStream(
  program: Program,
  owner: object,
  chunks: AsyncIterable<unknown> | Iterable<unknown>,
  options: StreamOptions,
): AsyncGenerator<Float64Array | Uint8Array> {
  const throws = throwsOnFailure(options, ['onFailure', 'signal']);
  checkSignal(options.signal);
  const pointSize = 8 * program.sourceDimension;
  let rest = new Uint8Array(0);
  let done = 0;
  let failure: Failure | undefined;
  for await (const chunk of chunks) {
    // A chunk may end in the middle of a point, or of a number.
    const bytes = bytesOf(chunk);
    const joined = new Uint8Array(rest.length + bytes.length);
    joined.set(rest);
    joined.set(bytes, rest.length);
    const whole = joined.length - (joined.length % pointSize);
    rest = joined.slice(whole);
    const { source, target, count } = wholeBatch(
      program,
      new Float64Array(joined.buffer, 0, whole / 8),
      undefined,
    );
    failure = combine(
      failure,
      await runAsync(program, source, target, count, { ...options, isPrivate: true }),
      done,
    );
    done += count;
    const result = target.arrays[0] as Float64Array;
    if (count > 0) yield isUint8Array(chunk) ? bytesOf(result) : result;
  }
  if (rest.length > 0)
    throw new MismatchedDimensionError(
      `the stream ends ${rest.length} bytes into a point of ${program.sourceDimension} dimensions`,
    );
  if (failure && throws) throw failed(failure, done, owner);
}
