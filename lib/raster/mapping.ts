// The way from the pixels of one frame to those of another, and what samples of it show.
import { CRS } from '../crs/crs';
import { Program } from '../engine/program';
import { matrixStep, type Step } from '../engine/step';
import { finiteRange } from '../measure/envelope';
import { MismatchedDimensionError, TransformError } from '../support/errors';
import { checkTransform, type MathTransform } from '../transform/abstract-math-transform';
import type { Frame, GeoTransform } from './frame';

export type Box = [left: number, top: number, right: number, bottom: number];

// Each side of a frame is sampled at this many places and one more, as in GDAL.
const STEPS = 20;

function toMap([x, a, b, y, c, d]: GeoTransform): Step {
  return matrixStep(3, 3, [a, b, x, c, d, y, 0, 0, 1]);
}

/** The origin goes first, so that large coordinates lose no digits. */
function toPixels([x, a, b, y, c, d]: GeoTransform): Step[] {
  const area = a * d - b * c;
  return [
    matrixStep(3, 3, [1, 0, -x, 0, 1, -y, 0, 0, 1]),
    matrixStep(3, 3, [d / area, -b / area, 0, -c / area, a / area, 0, 0, 0, 1]),
  ];
}

export function mapPoints(program: Program, points: Float64Array): Float64Array {
  const results = new Float64Array(points.length);
  program.run(
    { arrays: [points], offset: 0, dimension: 2 },
    { arrays: [results], offset: 0, dimension: 2 },
    points.length / 2,
  );
  return results;
}

function latticeOver([left, top, right, bottom]: Box, steps: number): Float64Array {
  const points = new Float64Array(2 * (steps + 1) ** 2);
  for (let row = 0, at = 0; row <= steps; row++) {
    for (let column = 0; column <= steps; column++) {
      points[at++] = left + ((right - left) * column) / steps;
      points[at++] = top + ((bottom - top) * row) / steps;
    }
  }
  return points;
}

/** Points that are NaN are left out. */
function boxAround(points: Float64Array, start: Box = [Infinity, Infinity, -Infinity, -Infinity]): Box {
  const [left, right] = finiteRange(points, 2, 0);
  const [top, bottom] = finiteRange(points, 2, 1);
  return [
    Math.min(left, start[0]),
    Math.min(top, start[1]),
    Math.max(right, start[2]),
    Math.max(bottom, start[3]),
  ];
}

/** A full turn of longitude in the frame's columns, or 0 if they are no longitudes. */
function periodOf({ crs, geoTransform: [, across, turn, , shear] }: Frame): number {
  return crs?.kind === 'geographic' && turn === 0 && shear === 0
    ? Math.abs((2 * Math.PI) / crs.getAxes()[0].unit.factor / across)
    : 0;
}

function wrapColumns(points: Float64Array, frame: Frame): Float64Array {
  const period = periodOf(frame);
  const middle = frame.width / 2;
  for (let i = 0; period > 0 && i < points.length; i += 2)
    if (Math.abs(points[i] - middle) > middle)
      points[i] -= period * Math.round((points[i] - middle) / period);
  return points;
}

/** From the source's system to the target's. */
export function transformBetween(
  source: CRS | undefined,
  target: CRS | undefined,
  given: unknown,
): MathTransform {
  if (given === undefined && source && target) return CRS.findMathTransform(source, target);
  if (given === undefined) throw new TypeError('give both frames a crs, or give the option transform');
  const transform = checkTransform('transform', given);
  if (transform.getSourceDimensions() === 2 && transform.getTargetDimensions() === 2) return transform;
  throw new MismatchedDimensionError('a raster needs a transform of two dimensions');
}

/** What a target frame takes of a source. */
export interface Reach {
  /** In source pixels, within the source. */
  box: Box;
  /** Source pixels for each target pixel, along the source's columns and rows. */
  stretch: [number, number];
}

export class Mapping {
  /** From target pixels to source pixels. */
  readonly program: Program;
  readonly period: number;
  readonly #forward: () => MathTransform;

  constructor(
    readonly source: Frame,
    readonly target: Frame,
    transform: unknown,
  ) {
    this.#forward = () => transformBetween(source.crs, target.crs, transform);
    const backward =
      transform === undefined
        ? transformBetween(target.crs, source.crs, undefined)
        : this.#forward().inverse();
    this.program = new Program(
      [toMap(target.geoTransform), ...backward.steps(), ...toPixels(source.geoTransform)],
      2,
    );
    this.period = periodOf(source);
  }

  /** Undefined if the frames do not meet. */
  reach(): Reach | undefined {
    const { source, target } = this;
    const places = wrapColumns(
      mapPoints(this.program, latticeOver([0, 0, target.width, target.height], STEPS)),
      source,
    );
    let whole = boxAround(places);
    // Between samples the edge of a map, a pole or ±180 may hide more. The source's own samples then show it.
    if (!isGentle(places)) whole = widened(boxAround(this.#sourcePointsInTarget(), whole), source);
    const box: Box = [
      Math.max(0, whole[0]),
      Math.max(0, whole[1]),
      Math.min(source.width, whole[2]),
      Math.min(source.height, whole[3]),
    ];
    if (!(box[0] < box[2] && box[1] < box[3])) return undefined;
    // GDAL divides the part of the source that is read by the target's size. That holds only if the target lies mostly on it.
    const stretch = [target.width, target.height].map((size, d) => {
      const own = (box[d + 2] - box[d]) / size;
      const usual = typicalStretch(places, d, target) ?? own;
      const chosen = own * 1.5 > usual && own < usual * 1.5 ? own : usual;
      return chosen > 1 && Math.abs(chosen - Math.round(chosen)) < 0.05 ? Math.round(chosen) : chosen;
    });
    return { box, stretch: [stretch[0], stretch[1]] };
  }

  #sourcePointsInTarget(): Float64Array {
    const { source, target } = this;
    const points = latticeOver([0, 0, source.width, source.height], 2 * STEPS);
    const forward = new Program(
      [toMap(source.geoTransform), ...this.#forward().steps(), ...toPixels(target.geoTransform)],
      2,
    );
    const places = wrapColumns(mapPoints(forward, points), target);
    const isInside = (at: number): boolean =>
      places[at] >= 0 && places[at] <= target.width && places[at + 1] >= 0 && places[at + 1] <= target.height;
    return points.map((value, i) => (isInside(i - (i % 2)) ? value : NaN));
  }
}

/** By two steps of the source's own samples. */
function widened([left, top, right, bottom]: Box, { width, height }: Frame): Box {
  const across = width / STEPS;
  const down = height / STEPS;
  return [left - across, top - down, right + across, bottom + down];
}

/** Whether every sample has a place, which is near the middle of its neighbours'. */
function isGentle(places: Float64Array): boolean {
  const row = 2 * (STEPS + 1);
  const isStraight = (at: number, step: number): boolean => {
    const bend =
      Math.abs(places[at - step] + places[at + step] - 2 * places[at]) +
      Math.abs(places[at + 1 - step] + places[at + 1 + step] - 2 * places[at + 1]);
    return (
      bend <=
      0.02 *
        (Math.abs(places[at + step] - places[at - step]) +
          Math.abs(places[at + 1 + step] - places[at + 1 - step]))
    );
  };
  for (let at = 0; at < places.length; at += 2) {
    if (at % row > 0 && at % row < row - 2 && !isStraight(at, 2)) return false;
    if (at >= row && at < places.length - row && !isStraight(at, row)) return false;
  }
  return true;
}

/** The median, over some of the samples, of how far one source ordinate moves for a target pixel. */
function typicalStretch(places: Float64Array, axis: number, { width, height }: Frame): number | undefined {
  const row = 2 * (STEPS + 1);
  const found: number[] = [];
  for (let y = 2; y < STEPS; y += 4) {
    for (let x = 2, at = y * row + 4 + axis; x < STEPS; x += 4, at += 8) {
      const size =
        STEPS * Math.hypot((places[at + 2] - places[at]) / width, (places[at + row] - places[at]) / height);
      if (size > 0) found.push(size);
    }
  }
  return found.sort((a, b) => a - b).at(found.length >> 1);
}

/**
 * The frame that GDAL suggests: north up, around the whole source, with square pixels and as many of them along the
 * diagonal as the source has.
 */
export function suggestedFrame(source: Frame, crs: CRS, given: unknown): Frame {
  const { width, height } = source;
  const program = new Program(
    [toMap(source.geoTransform), ...transformBetween(source.crs, crs, given).steps()],
    2,
  );
  const steps = Math.max(STEPS, Math.min(100, Math.round(Math.min(width, height) / 50)));
  const places = mapPoints(program, latticeOver([0, 0, width, height], steps));
  const [west, south, east, north] = withPoles(boxAround(places), source, crs, given);
  const corners = Math.hypot(places[places.length - 2] - places[0], places[places.length - 1] - places[1]);
  const diagonal = Math.hypot(east - west, north - south);
  // Around a pole or across ±180, opposite corners may lie side by side.
  const pixel = (corners > diagonal / 4 ? corners : diagonal) / Math.hypot(width, height);
  if (!(pixel > 0 && pixel < Infinity))
    throw new TransformError(`no part of the raster has a place in ${crs.name}`);
  const [columns, rows] = [east - west, north - south].map((span) => Math.max(1, Math.round(span / pixel)));
  return { width: columns, height: rows, crs, geoTransform: [west, pixel, 0, north, 0, -pixel] };
}

/** A source that holds a pole reaches every longitude. */
function withPoles(box: Box, source: Frame, crs: CRS, given: unknown): Box {
  if (crs.kind !== 'geographic' || source.crs?.kind !== 'projected' || given !== undefined) return box;
  const half = Math.PI / crs.getAxes()[0].unit.factor;
  const program = new Program(
    [...CRS.findMathTransform(crs, source.crs).steps(), ...toPixels(source.geoTransform)],
    2,
  );
  const places = mapPoints(program, Float64Array.of(0, -half / 2, 0, half / 2));
  const [south, north] = [0, 2].map(
    (at) =>
      places[at] > 0 && places[at] < source.width && places[at + 1] > 0 && places[at + 1] < source.height,
  );
  return south || north ? [-half, south ? -half / 2 : box[1], half, north ? half / 2 : box[3]] : box;
}
