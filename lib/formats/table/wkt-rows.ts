// The quick way through a column of WKT: rows that are like the first are scanned and written natively.
import type { WktShape, WktStyle } from '../../../types/addon-text';
import { engine } from '../../engine/engine';
import { MAX_CELLS, WktRow } from '../../engine/layouts';
import type { MathTransform } from '../../transform/abstract-math-transform';
import type { Failures } from '../failures';
import { isMirror } from '../geojson/transform-geojson';
import type { JobPlan } from '../job-plan';
import type { Input } from '../text/input';
import type { Sink } from '../text/sink';
import type { GeometryLayout } from './frame';
import { type Geometry, takesHeights } from './geometry-cells';
import { BLANKS } from './rows';

interface Form {
  newline: string;
  appends: boolean;
  /** As `srid` in native/formats/wkt_rows.h. */
  sourceSrid: number;
  targetSrid: number;
}

const BATCH_ROWS = 4096;
// "1 2," is the shortest position.
const LEAST_POSITION_BYTES = 4;

export class WktRows {
  readonly #rows = new Uint32Array(BATCH_ROWS * WktRow.size);
  #points = new Float64Array(0);

  private constructor(
    readonly transform: MathTransform,
    readonly shape: WktShape,
    readonly style: WktStyle,
  ) {}

  /** Undefined if the transform does not suit that geometry, which the slow way then explains. */
  static like(first: Geometry, layout: GeometryLayout, plan: JobPlan, form: Form): WktRows | undefined {
    const { separator, names, geometry: column } = layout;
    const dimension = first.hasHeight && takesHeights(plan) ? 3 : 2;
    const { transform, decimals } = plan.make(dimension === 3, 'xy');
    if (transform.getSourceDimensions() !== dimension || transform.getTargetDimensions() !== dimension)
      return undefined;
    const shape = {
      separator,
      column,
      width: separator === BLANKS ? MAX_CELLS : (names?.length ?? MAX_CELLS),
      dimension,
      limit: plan.longitudeLimit,
      takesHeights: takesHeights(plan),
      takesRings: !isMirror(transform, first.place() ?? []),
      srid: form.sourceSrid,
    };
    const { newline, appends, targetSrid } = form;
    const style = {
      separator,
      newline,
      dimension,
      decimals,
      srid: String(targetSrid),
      appends,
      width: names?.length ?? 0,
    };
    return new WktRows(transform, shape, style);
  }

  /** Does a batch of rows, and returns where they end. `onOther` gets the start of each row that is not plain, or fails. */
  run(input: Input, start: number, sink: Sink, failures: Failures, onOther: (start: number) => void): number {
    const { bytes, ended } = input;
    const { dimension } = this.shape;
    const room = dimension * Math.ceil((bytes.length - start) / LEAST_POSITION_BYTES);
    if (this.#points.length < room) this.#points = new Float64Array(2 * room);
    const found = engine.scanWktRows(bytes, start, ended, this.shape, this.#rows, this.#points);
    const rows = this.#rows.subarray(0, found.count * WktRow.size);
    const points = this.#points.subarray(0, found.points * dimension);
    this.transform.transformAll(points, { out: points, onFailure: 'nan' });
    sink.reserve(found.next - start);
    for (let first = 0; first < found.count;) {
      const stop = sink.fill(first, (from, out, length) =>
        engine.writeWktRows(bytes, this.style, rows, from, points, out, length),
      );
      failures.good += stop - first;
      if (stop < found.count) onOther(rows[stop * WktRow.size + WktRow.start]);
      first = stop + 1;
    }
    return found.next;
  }
}
