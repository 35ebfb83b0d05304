import { CRS, type CRSSource } from '../crs/crs';
import { Account } from '../engine/account';
import { openInTurns } from '../engine/deferral';
import { engine } from '../engine/engine';
import { RASTER_CELL_SIDE, Resampling, WarpSetting } from '../engine/layouts';
import { settings } from '../engine/settings';
import { host } from '../host/host';
import { checkChoice, checkFinite, checkOptions, isRecord } from '../support/arguments';
import type { MathTransform } from '../transform/abstract-math-transform';
import { checkSignal } from '../transform/calls/batch';
import type { Outcome } from '../../types/addon';
import { checkFrame, checkPixelCount, type Frame, type GeoTransform, type RasterFrame } from './frame';
import { Mapping, mapPoints, suggestedFrame } from './mapping';
import { bytesOf, type Raster, type RasterData, SampleLayout, type RasterSamples } from './samples';

/** Options of `warpRaster`. */
export interface WarpOptions<Data extends RasterData = RasterData> {
  /** The default is `'nearest'`. */
  resampling?: 'nearest' | 'bilinear' | 'cubic' | 'average' | 'mode';
  /** How far the mapping may be from the exact one, in source pixels. The default is 0.125. */
  tolerance?: number;
  /** From the source's system to the target's, in place of the one that would be found. */
  transform?: MathTransform;
  /** The result's data, laid out as the source's. */
  out?: Data;
}

/** Options of `warpRasterAsync`. */
export interface AsyncWarpOptions<Data extends RasterData = RasterData> extends WarpOptions<Data> {
  /** Stops the work and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The result of a warp. */
export interface WarpedRaster<Data extends RasterData = RasterData> extends Raster<Data> {
  crs?: CRS;
  geoTransform: GeoTransform;
  bands: number;
}

const OPTIONS = ['resampling', 'tolerance', 'transform', 'out'];
const METHODS = Object.keys(Resampling) as (keyof typeof Resampling)[];
// About a millisecond of copying or of warping.
const COPY_BYTES = 1 << 21;
const STRIP_PIXELS = 1 << 18;
const MAX_IN_FLIGHT = 3;

function isFrame(target: unknown): boolean {
  return (
    isRecord(target) &&
    !(target instanceof CRS) &&
    ('width' in target || 'height' in target || 'geoTransform' in target)
  );
}

class WarpJob {
  readonly layout: SampleLayout;
  readonly mapping: Mapping;
  readonly frame: Frame;
  readonly out: RasterSamples[] | undefined;
  readonly #settings = new Float64Array(Object.keys(WarpSetting).length);

  constructor(
    readonly raster: Raster,
    target: RasterFrame | CRSSource,
    { resampling = 'nearest', tolerance = 0.125, transform, out }: WarpOptions,
  ) {
    const source = checkFrame('the raster', raster);
    checkPixelCount('the raster', source);
    if (raster.geoTransform === undefined && transform === undefined)
      throw new TypeError('the raster needs a geoTransform, or the option transform');
    const layout = (this.layout = new SampleLayout(raster, source));
    const method = Resampling[checkChoice('resampling', resampling, METHODS)];
    checkFinite('tolerance', tolerance, 0);
    const given = isFrame(target)
      ? target
      : suggestedFrame(source, CRS.from(target as CRSSource).getHorizontalCRS(), transform);
    const frame = (this.frame = checkFrame('the target frame', given));
    checkPixelCount('the target frame', frame);
    this.out = out === undefined ? undefined : layout.check('out', out, frame);
    this.mapping = new Mapping(source, frame, transform);
    const [stretchX, stretchY] = (resampling === 'nearest' ? undefined : this.mapping.reach()?.stretch) ?? [
      1, 1,
    ];
    const values: Partial<Record<keyof typeof WarpSetting, number>> = {
      sourceWidth: source.width,
      sourceHeight: source.height,
      targetWidth: frame.width,
      targetHeight: frame.height,
      bands: layout.bands,
      type: layout.type,
      method,
      hasAlpha: Number(layout.hasAlpha),
      noData: layout.noData,
      fill: layout.isFloat || !Number.isNaN(layout.noData) ? layout.noData : 0,
      tolerance,
      period: this.mapping.period,
      stretchX,
      stretchY,
    };
    for (const [name, value] of Object.entries(values))
      this.#settings[WarpSetting[name as keyof typeof WarpSetting]] = value;
  }

  /** Whole rows of cells, so that the result does not depend on how the rows are shared out. */
  strips(pixels: number): [first: number, last: number][] {
    const { width, height } = this.frame;
    const rows = RASTER_CELL_SIDE * Math.ceil(Math.min(height, pixels / width) / RASTER_CELL_SIDE);
    return Array.from({ length: Math.ceil(height / rows) }, (_, i) => [
      i * rows,
      Math.min(height, (i + 1) * rows),
    ]);
  }

  run(source: Uint8Array[], target: Uint8Array[], first: number, last: number): void {
    const plan = this.mapping.program.native;
    const [given, rows] = this.#part(target, first, last);
    if (!plan) return void engine.warp(this.#table(first, last), given, source, rows, settings.threads);
    while (this.#settle(engine.warp(plan.slot(), given, source, rows, settings.threads))) continue;
  }

  /** Only for planes that no other code can reach. */
  async runAside(source: Uint8Array[], target: Uint8Array[], first: number, last: number): Promise<void> {
    const plan = this.mapping.program.native;
    if (!plan) return host.nextTurn().then(() => this.run(source, target, first, last));
    const [given, rows] = this.#part(target, first, last);
    for (let isDone = false; !isDone;) {
      const compilation = plan.compilation();
      const outcome = await new Promise<Outcome | undefined>((resolve, reject) =>
        engine.startWarp(plan.slot(), given, source, rows, (error, result) =>
          error ? reject(error) : resolve(result),
        ),
      );
      await openInTurns(() => compilation.open(outcome?.wanted ?? []));
      isDone = !this.#settle(outcome, compilation);
    }
  }

  result(planes: RasterSamples[]): WarpedRaster {
    const { data, noData, alpha } = this.raster;
    return {
      ...this.frame,
      data: Array.isArray(data) ? planes : planes[0],
      bands: this.layout.bands,
      noData,
      alpha,
    };
  }

  #part(target: Uint8Array[], first: number, last: number): [Float64Array, Uint8Array[]] {
    const rowBytes = this.frame.width * this.layout.pixelBytes;
    return [
      this.#settings.with(WarpSetting.firstRow, first).with(WarpSetting.lastRow, last),
      target.map((plane) => plane.subarray(first * rowBytes, last * rowBytes)),
    ];
  }

  /** Opens the branches that pixels reached, and says whether there were any. A pixel that fails is no error. */
  #settle(outcome: Outcome | undefined, compilation = this.mapping.program.native?.compilation()): boolean {
    if (outcome && compilation)
      this.mapping.program.native?.settle(new Account(0), 0, { ...outcome, count: 0 }, compilation);
    return Boolean(outcome?.wanted?.length);
  }

  /** For a transform in JavaScript: the place of each pixel in these rows, with one more row and column. */
  #table(first: number, last: number): Float64Array {
    const shift = this.#settings[WarpSetting.method] >= Resampling.average ? 0 : 0.5;
    const points = new Float64Array(2 * (this.frame.width + 1) * (last - first + 1));
    for (let row = first, at = 0; row <= last; row++) {
      for (let column = 0; column <= this.frame.width; column++) {
        points[at++] = column + shift;
        points[at++] = row + shift;
      }
    }
    return mapPoints(this.mapping.program, points);
  }
}

function overlaps(a: Uint8Array, b: Uint8Array): boolean {
  const gap = engine.distance(a, b);
  return gap < a.length && -gap < b.length;
}

/**
 * Resamples a raster into a frame, or into a system, for which it chooses the frame that GDAL would suggest. The
 * result has the source's layout. Pixels with no source get `noData`; without one they are NaN in floats, and 0 in integers.
 *
 * @example
 * const { data, width, height } = warpRaster(image, 'EPSG:3857', { resampling: 'bilinear' });
 */
export function warpRaster<Data extends RasterData>(
  raster: Raster<Data>,
  target: RasterFrame | CRSSource,
  options: WarpOptions<Data> = {},
): WarpedRaster<Data> {
  checkOptions(options, OPTIONS);
  const job = new WarpJob(raster, target, options);
  const planes = job.out ?? job.layout.allocate(job.frame);
  const results = planes.map(bytesOf);
  const source = job.layout.planes
    .map(bytesOf)
    .map((plane) => (job.out && results.some((each) => overlaps(plane, each)) ? plane.slice() : plane));
  for (const [first, last] of job.strips(job.mapping.program.native ? Infinity : STRIP_PIXELS))
    job.run(source, results, first, last);
  return job.result(planes) as WarpedRaster<Data>;
}

async function copyInTurns(
  from: Uint8Array[],
  to: Uint8Array[],
  signal: AbortSignal | undefined,
): Promise<void> {
  for (const [i, plane] of from.entries()) {
    for (let at = 0, { length } = to[i]; at < Math.max(length, plane.length); at += COPY_BYTES) {
      if (at > 0) await host.nextTurn();
      signal?.throwIfAborted();
      if (plane.length !== to[i].length)
        throw new RangeError('a buffer was transferred, detached or shrunk during warpRasterAsync');
      to[i].set(plane.subarray(at, at + COPY_BYTES), at);
    }
  }
}

/** As `warpRaster`, off the event loop. It works on a copy of the source. Leave `data` and `out` alone until the promise settles. */
export async function warpRasterAsync<Data extends RasterData>(
  raster: Raster<Data>,
  target: RasterFrame | CRSSource,
  options: AsyncWarpOptions<Data> = {},
): Promise<WarpedRaster<Data>> {
  checkOptions(options, [...OPTIONS, 'signal']);
  const { signal } = options;
  checkSignal(signal);
  const job = await openInTurns(() => new WarpJob(raster, target, options));
  const planes = job.layout.allocate(job.frame);
  const source = job.layout.allocate(job.mapping.source).map(bytesOf);
  await copyInTurns(job.layout.planes.map(bytesOf), source, signal);
  // The WebAssembly engine copies the whole source for each strip.
  const { width, height } = job.mapping.source;
  const strips = job.strips(
    engine.simd === 'wasm' ? Math.max(STRIP_PIXELS, (width * height) / 8) : STRIP_PIXELS,
  );
  const work = async (): Promise<void> => {
    for (let strip = strips.shift(); strip && !signal?.aborted; strip = strips.shift())
      await job.runAside(source, planes.map(bytesOf), ...strip);
  };
  await Promise.all(Array.from({ length: Math.min(settings.threads, MAX_IN_FLIGHT) }, work));
  signal?.throwIfAborted();
  if (job.out) await copyInTurns(planes.map(bytesOf), job.out.map(bytesOf), signal);
  return job.result(job.out ?? planes) as WarpedRaster<Data>;
}
