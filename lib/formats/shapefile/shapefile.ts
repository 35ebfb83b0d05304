// Writes a new .shp and .shx, a batch of records at a time.
import type { MathTransform } from '../../transform/abstract-math-transform';
import { warnIfFar } from '../area-check';
import { mirrorsBatch } from '../geojson/transform-geojson';
import type { JobPlan } from '../job-plan';
import { explainFailure, type Task } from '../task';
import { BLOCK_BYTES } from '../text/work';
import { InputError, UsageError } from '../usage-error';
import {
  emptyBox,
  hasHeights,
  readPoints,
  reverseRings,
  type ShapeRecord,
  shapeAt,
  writePoints,
} from './shape';
import { type Readable, Window, type Write } from './window';
import { allocate, concatBytes, viewOf } from '../../text/bytes';

// Lengths and offsets are big-endian, and count words of two bytes.
const Header = { code: 0, length: 24, type: 32, box: 36, heights: 68, size: 100 };
const FILE_CODE = 9994;
const RECORD_HEADER = 8;
const NULL_RECORD = RECORD_HEADER + 4;
const MAX_RECORD_BYTES = 1 << 28;

function headerOf(window: Window): Uint8Array {
  const header = new Uint8Array(Header.size);
  window.copy(0, Header.size, header, 0);
  if (viewOf(header).getInt32(Header.code) !== FILE_CODE)
    throw new InputError(`${window.file.name} is not part of a Shapefile`);
  return header;
}

/** Where each record starts, and then its length. A file that was edited in place has gaps, which only its index knows. */
function* recordsOf(shp: Window, shx: Window | undefined): Generator<[number, number]> {
  const end = 2 * viewOf(headerOf(shx ?? shp)).getUint32(Header.length);
  let total = 0;
  for (let at = Header.size; at < end;) {
    const start = shx ? 2 * (shx.int32BE(at) >>> 0) : at;
    const length = RECORD_HEADER + 2 * ((shx ?? shp).int32BE(at + 4) >>> 0);
    if (length > MAX_RECORD_BYTES)
      throw new InputError(
        `${shp.file.name} has a record of ${length} bytes, and the limit is ${MAX_RECORD_BYTES}`,
      );
    if (start < Header.size || (total += length) > 2 * shp.file.size)
      throw new InputError(`${(shx ?? shp).file.name} is damaged`);
    yield [start, length];
    at += shx ? RECORD_HEADER : length;
  }
}

function transformFor(plan: JobPlan, type: number): MathTransform {
  const { transform } = plan.make(
    hasHeights(type) && plan.takesHeight && plan.target?.getDimension() !== 2,
    'xy',
  );
  const size = transform.getSourceDimensions();
  if (size === transform.getTargetDimensions() && (size === 2 || hasHeights(type))) return transform;
  throw new UsageError(
    `the shapes keep their ${hasHeights(type) ? 3 : 2} ordinates, but the transform takes ${size} to ${transform.getTargetDimensions()}`,
  );
}

export class ShapefileWriter {
  /** The records that were left out, from 0. */
  readonly skipped: number[] = [];
  readonly hasHeights: boolean;
  readonly #shp: Window;
  readonly #header: Uint8Array;
  readonly #transform: MathTransform;
  readonly #box = emptyBox();
  #batch = allocate(2 * BLOCK_BYTES);
  #points = new Float64Array(0);
  #results = new Float64Array(0);
  #read = 0;
  #position = Header.size;

  constructor(
    shp: Readable,
    readonly task: Task,
    readonly output: { shp: Write; shx: Write },
  ) {
    this.#shp = new Window(shp);
    this.#header = headerOf(this.#shp);
    const type = viewOf(this.#header).getInt32(Header.type, true);
    this.hasHeights = hasHeights(type);
    this.#transform = transformFor(task.plan, type);
  }

  /** Gives the bytes written so far after each batch. */
  *run(shx: Readable | undefined): Generator<number> {
    let ends = [0];
    for (const [start, length] of recordsOf(this.#shp, shx && new Window(shx))) {
      const at = ends[ends.length - 1];
      if (at + length > this.#batch.length)
        this.#batch = concatBytes(this.#batch, new Uint8Array(at + length - this.#batch.length));
      this.#shp.copy(start, length, this.#batch, at);
      ends.push(at + length);
      if (at + length < BLOCK_BYTES) continue;
      this.#writeBatch(ends);
      ends = [0];
      yield this.#position;
    }
    this.#writeBatch(ends);
    this.#writeHeaders();
  }

  #writeBatch(ends: number[]): void {
    const view = new DataView(this.#batch.buffer, this.#batch.byteOffset);
    const shapes = ends.slice(1).map((end, i) => shapeAt(view, ends[i] + RECORD_HEADER, end));
    const dimension = this.#transform.getSourceDimensions();
    const points = this.#move(view, shapes);
    const index = allocate(RECORD_HEADER * shapes.length);
    const indexView = viewOf(index);
    const first = this.#read - this.skipped.length;
    const mirrors = mirrorsBatch(this.#transform, points, this.#results);
    let length = 0;
    let count = 0;
    let next = 0;
    shapes.forEach((shape, i) => {
      let size = ends[i + 1] - ends[i];
      const problem = typeof shape === 'string' ? () => shape : this.#problem(next, shape.count, dimension);
      if (typeof shape !== 'string') {
        if (!problem) writePoints(view, shape, dimension, this.#results, next, this.#box);
        if (!problem && mirrors) reverseRings(view, shape);
        next += shape.count * dimension;
      }
      if (problem) size = this.#fail(view, ends[i], size, problem);
      else this.task.failures.good++;
      this.#read++;
      if (size === 0) return;
      if (length < ends[i]) this.#batch.copyWithin(length, ends[i], ends[i] + size);
      view.setInt32(length, first + count + 1);
      view.setInt32(length + 4, (size - RECORD_HEADER) / 2);
      indexView.setUint32(RECORD_HEADER * count, (this.#position + length) / 2);
      indexView.setUint32(RECORD_HEADER * count++ + 4, (size - RECORD_HEADER) / 2);
      length += size;
    });
    this.output.shp(this.#batch.subarray(0, length), this.#position);
    this.output.shx(index.subarray(0, RECORD_HEADER * count), Header.size + RECORD_HEADER * first);
    this.#position += length;
  }

  /** Returns the points as they were. */
  #move(view: DataView, shapes: (ShapeRecord | string)[]): Float64Array {
    const dimension = this.#transform.getSourceDimensions();
    const sound = shapes.filter((shape) => typeof shape !== 'string');
    const length = dimension * sound.reduce((sum, { count }) => sum + count, 0);
    if (this.#points.length < length)
      [this.#points, this.#results] = [0, 1].map(() => new Float64Array(2 * length));
    let next = 0;
    for (const shape of sound) {
      readPoints(view, shape, dimension, this.#points, next);
      next += shape.count * dimension;
    }
    const points = this.#points.subarray(0, length);
    if (this.#read === 0) warnIfFar(this.task.plan, points, dimension);
    this.#transform.transformAll(points, { out: this.#results, onFailure: 'nan' });
    return points;
  }

  #problem(next: number, count: number, dimension: number): (() => string) | undefined {
    for (let at = next; at < next + count * dimension; at += dimension) {
      if (!Number.isNaN(this.#results[at] + this.#results[at + dimension - 1])) continue;
      const point = Array.from(this.#points.subarray(at, at + dimension));
      return () =>
        point.some(Number.isNaN) ? 'an ordinate is missing' : explainFailure(this.#transform, point);
    }
    return undefined;
  }

  /** Returns the size of what takes the record's place. */
  #fail(view: DataView, start: number, size: number, reason: () => string): number {
    const { failures } = this.task;
    failures.add(this.#read + 1, reason);
    if (failures.mode === 'blank' && size >= NULL_RECORD) {
      view.setInt32(start + RECORD_HEADER, 0);
      return NULL_RECORD;
    }
    this.skipped.push(this.#read);
    return 0;
  }

  #writeHeaders(): void {
    const header = this.#header;
    const view = viewOf(header);
    const [west, south, low, east, north, high] = this.#box.map((value) =>
      Number.isFinite(value) ? value : 0,
    );
    [west, south, east, north].forEach((value, i) => view.setFloat64(Header.box + 8 * i, value, true));
    if (this.#transform.getTargetDimensions() === 3)
      [low, high].forEach((value, i) => view.setFloat64(Header.heights + 8 * i, value, true));
    view.setUint32(Header.length, this.#position / 2);
    this.output.shp(header, 0);
    view.setUint32(Header.length, (Header.size + RECORD_HEADER * (this.#read - this.skipped.length)) / 2);
    this.output.shx(header, 0);
  }
}
