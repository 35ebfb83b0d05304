import { isBigInt64Array, isInt32Array, isUint8Array } from '../../support/kinds';
import type { WkbOffsets, WkbSurvey } from '../../../types/addon';
import { combine, type Failure } from '../../engine/account';
import { resultBytes } from '../../engine/memory';
import { engine } from '../../engine/engine';
import { settings } from '../../engine/settings';
import type { Bytes } from '../../engine/side';
import { checkInteger, outOfRange, wrongType } from '../../support/arguments';
import { MismatchedDimensionError, ParseError } from '../../support/errors';
import { checkTransform, type MathTransform } from '../../transform/abstract-math-transform';
import { variantFor } from '../../transform/asides';
import { type BatchOptions, failed, throwsOnFailure } from '../../transform/calls/batch';

/** Options of `transformWKB`. */
export interface WKBOptions<Out> extends BatchOptions<Out> {
  /** Replaces each SRID. Needed if there is one; plain WKB has no place for it, and stays plain. */
  srid?: number;
  /** For a column: where each row starts, and then where the last ends. An empty row is null. */
  offsets?: Int32Array | BigInt64Array;
}

// Points in a block: few enough to stay in the cache, or else enough to share among threads.
const SMALL_BLOCK = 1 << 12;
const LARGE_BLOCK = 1 << 17;
// Fresh memory costs more than the arithmetic, so a block is kept. A transform in JavaScript may call back in.
let spare: Float64Array | undefined;

function surveyOf(bytes: Uint8Array, offsets: WkbOffsets, markedPoint = 0): WkbSurvey {
  const found = engine.surveyWkb(bytes, offsets, markedPoint);
  if ('problem' in found) throw new ParseError(found.problem, found.offset);
  return found;
}

/** Without the zeros that Arrow pads its buffer of offsets with. Offsets never fall, so those can mean nothing else. */
function offsetsOf(given: unknown): WkbOffsets {
  if (given === undefined) return undefined;
  if (!isInt32Array(given) && !isBigInt64Array(given))
    throw wrongType('offsets', 'an Int32Array or a BigInt64Array', given);
  let length = given.length;
  while (length > 0 && Number(given[length - 1]) === 0) length--;
  return length === 0 ? given : given.subarray(0, length);
}

function checkFit({ srid, flatRow }: WkbSurvey, dimension: number, options: WKBOptions<unknown>): void {
  if (srid !== undefined && options.srid === undefined)
    throw new TypeError(
      `the geometry has the SRID ${srid}, which would be wrong afterwards; pass { srid } with the target's, or 0 for none`,
    );
  if (dimension === 3 && flatRow !== undefined)
    throw new MismatchedDimensionError(
      `the transform takes 3 ordinates, but ${options.offsets ? `row ${flatRow}` : 'the geometry'} has no Z`,
    );
}

function dimensionOf(transform: MathTransform): number {
  const source = transform.getSourceDimensions();
  const target = transform.getTargetDimensions();
  if (source !== target || source < 2 || source > 3)
    throw new MismatchedDimensionError(
      `WKB keeps its layout, so the transform must take 2 ordinates to 2, or 3 to 3, but takes ${source} to ${target}; crs.to3D() gives a system a height`,
    );
  return source;
}

/**
 * A transformed copy of ISO WKB, PostGIS's EWKB or a GeoPackage blob, in the same flavour and byte order.
 * With `offsets`, of a whole GeoArrow column. Ordinates that the transform does not take pass by.
 * Nothing is written unless all of it is well formed.
 */
export function transformWKB<Out extends Uint8Array>(
  bytes: Uint8Array,
  transform: MathTransform,
  options: WKBOptions<Out> & { out: Out },
): Out;
export function transformWKB(bytes: Uint8Array, transform: MathTransform, options?: WKBOptions<Bytes>): Bytes;
export function transformWKB(
  bytes: Uint8Array,
  given: MathTransform,
  options: WKBOptions<Uint8Array> = {},
): Uint8Array {
  const throws = throwsOnFailure(options, ['srid', 'out', 'offsets', 'onFailure']);
  const { out } = options;
  if (!isUint8Array(bytes)) throw wrongType('bytes', "a Uint8Array, such as Buffer.from(text, 'hex')", bytes);
  const offsets = offsetsOf(options.offsets);
  if (out !== undefined && !isUint8Array(out)) throw wrongType('out', 'a Uint8Array', out);
  if (out && out.length < bytes.length)
    throw outOfRange('the length of out', `at least ${bytes.length}`, out.length);
  const srid = options.srid === undefined ? undefined : checkInteger('srid', options.srid, -1, 2 ** 31 - 1);
  checkTransform('transform', given);
  const found = surveyOf(bytes, offsets);
  const transform = found.points > 0 && found.flatRow === undefined ? variantFor(given, 3) : given;
  const dimension = dimensionOf(transform);
  checkFit(found, dimension, options);

  const apart = out ? Math.abs(engine.distance(bytes, out)) : 0;
  const source = apart > 0 && apart < bytes.length ? new Uint8Array(bytes) : bytes;
  const target = out ?? resultBytes(bytes.length);
  const size = dimension * (settings.threads > 1 && found.points >= LARGE_BLOCK ? LARGE_BLOCK : SMALL_BLOCK);
  const block = spare?.length === size ? spare : new Float64Array(size);
  const side = { arrays: [block], offset: 0, dimension };
  let done = 0;
  let failure: Failure | undefined;
  spare = undefined;
  engine.rewriteWkb(source, offsets, target, block, dimension, srid, (count) => {
    failure = combine(failure, transform.program().run(side, side, count), done);
    done += count;
  });
  spare = block;
  if (failure && throws)
    throw failed(
      failure,
      done,
      transform,
      offsets && `row ${String(surveyOf(source, offsets, failure.index).markedRow)}`,
    );
  return target;
}
