// Writes a new .shp and .shx, a batch of records at a time.
import type { MathTransform } from '../../transform/abstract-math-transform';
import { warnIfFar } from '../area-check';
import { isMirror } from '../geojson/transform-geojson';
import type { JobPlan } from '../job-plan';
import { explainFailure, type Task } from '../task';
import { BLOCK_BYTES } from '../text/work';
import { UsageError } from '../usage-error';
import {
  emptyBox,
  hasHeights,
  MULTIPATCH,
  readPoints,
  type ShapeRecord,
  shapeAt,
  writePoints,
} from './shape';
import { Header, headerOf, RECORD_HEADER, Records } from './records';
import { keepWinding, turnedPatches } from './winding';
import { type Readable, Window, type Write } from './window';
import { allocate, concatBytes, viewOf } from '../../text/bytes';

const NULL_RECORD = RECORD_HEADER + 4;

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
  /** A full turn, if the source has longitudes. */
  readonly #limit: number;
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
    this.#limit = task.plan.longitudeLimit;
    this.#transform = transformFor(task.plan, type);
  }

  /** How many records have been read. */
  get count(): number {
    return this.#read;
  }

  /** Gives the bytes written so far after each batch. */
  *run(shx: Readable | undefined): Generator<number> {
    let ends = [0];
    const isPatches = viewOf(this.#header).getInt32(Header.type, true) === MULTIPATCH;
    for (const records = new Records(this.#shp, shx && new Window(shx)); records.next();) {
      const at = ends[ends.length - 1];
      let { length } = records;
      this.#reserve(at + length);
      this.#shp.copy(records.start, length, this.#batch, at);
      if (isPatches) length = this.#faceOutward(at, length);
      ends.push(at + length);
      if (at + length < BLOCK_BYTES) continue;
      this.#writeBatch(ends);
      ends = [0];
      yield this.#position;
    }
    this.#writeBatch(ends);
    this.#writeHeaders();
  }

  #reserve(size: number): void {
    if (size > this.#batch.length)
      this.#batch = concatBytes(this.#batch, new Uint8Array(size - this.#batch.length));
  }

  /** Turns the faces of a MultiPatch over if the transform will mirror them. Returns the record's new length. */
  #faceOutward(at: number, length: number): number {
    const record = this.#batch.subarray(at, at + length);
    const view = viewOf(record);
    const shape = shapeAt(view, RECORD_HEADER, length);
    if (typeof shape === 'string' || shape.count === 0 || view.getInt32(RECORD_HEADER, true) !== MULTIPATCH)
      return length;
    if (
      !isMirror(
        this.#transform,
        [shape.xy, shape.xy + 8, shape.z].map((place) => view.getFloat64(place, true)),
      )
    )
      return length;
    const turned = turnedPatches(record, shape);
    this.#reserve(at + turned.length);
    this.#batch.set(turned, at);
    return turned.length;
  }

  #writeBatch(ends: number[]): void {
    const view = new DataView(this.#batch.buffer, this.#batch.byteOffset);
    const shapes = ends.slice(1).map((end, i) => shapeAt(view, ends[i] + RECORD_HEADER, end));
    const dimension = this.#transform.getSourceDimensions();
    const points = this.#move(view, shapes);
    const index = allocate(RECORD_HEADER * shapes.length);
    const indexView = viewOf(index);
    const first = this.#read - this.skipped.length;
    const moved = { points, results: this.#results, dimension, turn: this.#limit };
    let length = 0;
    let count = 0;
    let next = 0;
    shapes.forEach((shape, i) => {
      let size = ends[i + 1] - ends[i];
      const problem = typeof shape === 'string' ? () => shape : this.#problem(next, shape.count, dimension);
      if (typeof shape !== 'string') {
        if (!problem) writePoints(view, shape, dimension, this.#results, next, this.#box);
        if (!problem && shape.ringCount > 0) keepWinding(view, shape, moved, next);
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
    const points = this.#points;
    const results = this.#results;
    const limit = this.#limit;
    const end = next + count * dimension;
    let at = next;
    while (
      at < end &&
      Math.abs(points[at]) <= limit &&
      !Number.isNaN(results[at] + results[at + dimension - 1])
    )
      at += dimension;
    return at < end ? this.#reason(Array.from(points.subarray(at, at + dimension))) : undefined;
  }

  #reason(point: number[]): () => string {
    if (point.some(Number.isNaN)) return () => 'an ordinate is missing';
    if (Math.abs(point[0]) > this.#limit) return () => `the longitude ${point[0]} is beyond a full turn`;
    return () => explainFailure(this.#transform, point);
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
