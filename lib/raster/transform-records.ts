import { combine, type Failure } from '../engine/account';
import { engine } from '../engine/engine';
import { resultBytes } from '../engine/memory';
import type { Program } from '../engine/program';
import { settings } from '../engine/settings';
import type { PointArrays } from '../engine/side';
import { finiteRange } from '../measure/envelope';
import { checkOptions, outOfRange, wrongType } from '../support/arguments';
import { MismatchedDimensionError } from '../support/errors';
import { isUint8Array } from '../support/kinds';
import { indices } from '../support/values';
import { checkTransform, type MathTransform } from '../transform/abstract-math-transform';
import { variantFor } from '../transform/asides';
import { failed, type FailureOptions, throwsOnFailure } from '../transform/calls/batch';
import { sampleIndices, withinTolerance } from '../transform/calls/tolerance';
import {
  checkLayout,
  type FullRecordLayout,
  LAYOUT_PARTS,
  nativeLayout,
  type RecordLayout,
  spanOf,
} from './record-layout';

/** Options of `transformRecords`. */
export interface RecordOptions extends FailureOptions {
  from: RecordLayout;
  /** The parts of the layout that change. Without an `offset`, one near the points is chosen. */
  to?: Partial<RecordLayout>;
  /** Where the new records go. It may be the source. */
  out?: Uint8Array;
  /** How far a result may be from the exact one, before it is rounded to its field, in target units. */
  tolerance?: number;
}

/** The result of `transformRecords`. */
export interface TransformedRecords {
  bytes: Uint8Array;
  layout: FullRecordLayout;
  /** The least of each ordinate, and then the greatest, as the records hold them. Null if no point has a result. */
  bounds: number[] | null;
}

// Records in a block: enough to share among threads, and few enough for the WebAssembly engine to copy.
const BLOCK = 1 << 18;
// About a centimetre in degrees, and a millimetre in metres.
const ANGLE_SCALE = 1e-7;
const LENGTH_SCALE = 0.001;
const INT32_MAX = 2 ** 31 - 1;

/** Runs columns of x, y and z, one after another in the array, in place. A z that is not transformed stays. */
function runColumns(program: Program, columns: Float64Array): Failure | undefined {
  const count = columns.length / 3;
  const side = (dimension: number): PointArrays => ({
    arrays: indices(0, dimension).map((d) => columns.subarray(d * count, (d + 1) * count)),
    offset: 0,
    dimension,
  });
  return program.run(side(program.sourceDimension), side(program.targetDimension), count);
}

function packed(columns: Float64Array, dimension: number): Float64Array {
  const count = columns.length / 3;
  return new Float64Array(count * dimension).map(
    (_, at) => columns[(at % dimension) * count + Math.floor(at / dimension)],
  );
}

/** Points from all over the records, before and after the transform. Those after have three ordinates. */
function sampleOf(
  bytes: Uint8Array,
  from: FullRecordLayout,
  program: Program,
): { points: Float64Array; results: Float64Array } {
  const chosen = sampleIndices(bytes.length / from.stride);
  const span = spanOf(from);
  const fields = new Uint8Array(chosen.length * span);
  chosen.forEach((index, i) => {
    for (let k = 0, at = index * from.stride + from.byteOffset; k < span; k++)
      fields[i * span + k] = bytes[at + k];
  });
  const columns = new Float64Array(3 * chosen.length);
  engine.readRecords(fields, nativeLayout({ ...from, stride: span, byteOffset: 0 }), chosen.length, columns);
  const points = packed(columns, program.sourceDimension);
  runColumns(program, columns);
  return { points, results: packed(columns, 3) };
}

/** A scale carries over only between fields of one type whose units are alike. */
function usualScale(from: FullRecordLayout, type: RecordLayout['type'], transform: MathTransform): number[] {
  const { source, target } = transform.angularSides();
  if (type !== 'int32') return type === from.type ? from.scale : from.scale.map(() => 1);
  const plane = target ? ANGLE_SCALE : LENGTH_SCALE;
  return from.scale.map((scale, d) =>
    from.type === type && (d === 2 || source === target) ? scale : d === 2 ? LENGTH_SCALE : plane,
  );
}

/** The roundest number that is not much further from the middle than the edges are. */
function offsetBetween(least: number, most: number, scale: number): number {
  const step = 10 ** Math.floor(Math.log10(Math.max((most - least) / 10, 1000 * Math.abs(scale), 1)));
  return Number.isFinite(least + most) ? Math.round((least + most) / 2 / step) * step + 0 : 0;
}

function overflow({ scale, offset, type }: FullRecordLayout, what: string): RangeError {
  return new RangeError(
    `${what} would overflow ${type} with the scale [${scale.join(', ')}] and the offset [${offset.join(', ')}]; give \`to\` a larger scale, or leave out its offset`,
  );
}

/** Throws if the sample already shows that the results will not fit, before anything is written. */
function targetLayout(
  from: FullRecordLayout,
  given: Partial<RecordLayout>,
  transform: MathTransform,
  sample: Float64Array,
): FullRecordLayout {
  checkOptions(given, LAYOUT_PARTS);
  const {
    type = from.type,
    stride = from.stride,
    byteOffset = stride < from.stride ? 0 : from.byteOffset,
  } = given;
  const scale = given.scale ?? usualScale(from, type, transform);
  const layout = checkLayout(
    'to',
    { type, stride, byteOffset, scale, offset: given.offset },
    from.scale.length,
  );
  if (
    stride === from.stride &&
    from.stride > spanOf(from) &&
    (byteOffset !== from.byteOffset || spanOf(layout) > spanOf(from))
  )
    throw new RangeError(
      'the new ordinates would overwrite other bytes of the records; give `to` a stride of its own',
    );
  if (
    layout.scale.length < from.scale.length &&
    (given.stride === undefined || transform.getTargetDimensions() === 3)
  )
    throw outOfRange('to.stride', `large enough for three ordinates of ${type}`, stride);
  layout.offset = layout.offset.map((offset, d) =>
    given.offset !== undefined || type === 'float64'
      ? offset
      : offsetBetween(...finiteRange(sample, 3, d), type === 'int32' ? layout.scale[d] : 0),
  );
  const isTooFar = (value: number, at: number): boolean =>
    Math.abs(Math.round((value - layout.offset[at % 3]) / layout.scale[at % 3])) > INT32_MAX;
  if (type === 'int32' && sample.some(isTooFar)) throw overflow(layout, 'the results');
  return layout;
}

/** The other bytes are kept if the record has as much room for them as before. Otherwise they are zeros. */
function copyOtherBytes(
  source: Uint8Array,
  from: FullRecordLayout,
  target: Uint8Array,
  to: FullRecordLayout,
): void {
  if (to.stride === from.stride) return target.set(source);
  target.fill(0);
  const rest = from.stride - from.byteOffset - spanOf(from);
  if (to.byteOffset !== from.byteOffset || to.stride - to.byteOffset - spanOf(to) < rest) return;
  for (let at = 0, next = 0; at < source.length; at += from.stride, next += to.stride) {
    for (let k = 0; k < from.byteOffset; k++) target[next + k] = source[at + k];
    for (let k = 0, a = at + from.stride - rest, b = next + to.byteOffset + spanOf(to); k < rest; k++)
      target[b + k] = source[a + k];
  }
}

/** The target is the source itself, or lies apart from it. */
function runBlock(
  program: Program,
  source: Uint8Array,
  from: FullRecordLayout,
  target: Uint8Array,
  to: FullRecordLayout,
  tally: Float64Array,
): Failure | undefined {
  const count = source.length / from.stride;
  const [reading, writing] = [from, to].map(nativeLayout);
  const plan = program.native;
  // A plan copies records of one stride as it goes.
  if (to.stride > spanOf(to) && !(plan && to.stride === from.stride))
    copyOtherBytes(source, from, target, to);
  if (plan) {
    return plan.complete(count, (begin, end) => {
      const old = source.subarray(begin * from.stride, end * from.stride);
      const made = target.subarray(begin * to.stride, end * to.stride);
      return engine.runRecords(
        old,
        reading,
        end - begin,
        made,
        tally,
        writing,
        plan.slot(),
        settings.threads,
      );
    });
  }
  const columns = new Float64Array(3 * count);
  engine.readRecords(source, reading, count, columns);
  const failure = runColumns(program, columns);
  engine.writeRecords(target, writing, count, columns, tally);
  return failure;
}

function boundsFrom(tally: Float64Array, { type, scale, offset }: FullRecordLayout): number[] | null {
  const round = { int32: Math.round, float32: Math.fround, float64: Number }[type];
  const held = (start: number): number[] =>
    scale.map((size, d) => round((tally[start + d] - offset[d]) / size) * size + offset[d]);
  return tally[0] <= tally[3] ? [...held(0), ...held(3)] : null;
}

function transformFor(given: MathTransform, ordinates: number): MathTransform {
  const transform = variantFor(checkTransform('transform', given), ordinates);
  const sizes = [transform.getSourceDimensions(), transform.getTargetDimensions()];
  if (sizes.every((size) => size >= 2 && size <= ordinates)) return transform;
  throw new MismatchedDimensionError(
    `the records have ${ordinates} ordinates, but the transform takes ${sizes.join(' to ')}`,
  );
}

/**
 * Transforms the points in records of a fixed size, such as those of a LAS file, and keeps their other bytes.
 * A point that fails gets NaN, or -2147483648 in integers.
 *
 * @example
 * const from = { stride: 34, type: 'int32', scale: 0.01, offset: [500000, 5500000, 0] };
 * const { bytes, layout, bounds } = transformRecords(records, transform, { from });
 */
export function transformRecords(
  bytes: Uint8Array,
  transform: MathTransform,
  options: RecordOptions,
): TransformedRecords {
  const throws = throwsOnFailure(options, ['from', 'to', 'out', 'tolerance', 'onFailure']);
  const { out } = options;
  if (!isUint8Array(bytes)) throw wrongType('bytes', 'a Uint8Array', bytes);
  if (out !== undefined && !isUint8Array(out)) throw wrongType('out', 'a Uint8Array', out);
  const from = checkLayout('from', options.from);
  const count = bytes.length / from.stride;
  if (!Number.isInteger(count))
    throw new RangeError(`${bytes.length} bytes are no whole number of records of ${from.stride}`);
  const used = transformFor(transform, from.scale.length);
  const sample = sampleOf(bytes, from, used.program());
  const to = targetLayout(from, options.to ?? {}, used, sample.results);
  const program = withinTolerance(used.program(), options.tolerance, count, () => sample.points);
  if (out && out.length < count * to.stride)
    throw outOfRange('the length of out', `at least ${count * to.stride}`, out.length);

  const target = (out ?? resultBytes(count * to.stride)).subarray(0, count * to.stride);
  const gap = out ? engine.distance(bytes, target) : Infinity;
  const isInPlace = gap === 0 && to.stride === from.stride;
  const source = !isInPlace && gap < bytes.length && -gap < target.length ? new Uint8Array(bytes) : bytes;
  const tally = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity, 0);
  let failure: Failure | undefined;
  for (let first = 0; first < count; first += BLOCK) {
    const old = source.subarray(first * from.stride, (first + BLOCK) * from.stride);
    const made = target.subarray(first * to.stride, (first + BLOCK) * to.stride);
    failure = combine(failure, runBlock(program, old, from, made, to, tally), first);
  }
  if (tally[6] > 0) throw overflow(to, `${tally[6]} of ${count} points`);
  if (failure && throws) throw failed(failure, count, used);
  return { bytes: out ?? target, layout: to, bounds: boundsFrom(tally, to) };
}
