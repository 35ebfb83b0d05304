// A grid's nodes on their way from a file to the addon.
import { MAX_GRID_NODES } from '../engine/layouts';
import type { GridFrame } from '../../types/addon';

/** What is wanted of a file. NADCON5's files hold both `horizontal` and `ellipsoidal`. */
export type GridContent =
  | 'horizontal'
  | 'vertical'
  | 'ellipsoidal'
  | 'geocentric'
  | 'planar'
  | 'velocity'
  | 'uplift'
  | 'displacement'
  | 'vertical displacement';

/** The kernels look up degrees, so a grid in projected coordinates is laid on a patch of them at this scale, and its points too. */
export const DEGREES_PER_METRE = 1e-6;

/** The file is a sound grid, of something else. */
export class OtherContentError extends Error {}

export interface Nodes {
  frames: GridFrame[];
  channels: number;
  /** In arc-seconds or metres; NaN where there is no data. */
  values: Float32Array;
  isBiquadratic: boolean;
  /** Only of a grid in projected coordinates: the metres that each channel adds everywhere, which floats could not hold. */
  planeOffsets?: number[];
}

/** A grid around the globe may leave out its last column, which is its first again. */
function lacksLastColumn({ columns, stepX }: GridFrame): boolean {
  return Math.abs(columns * stepX - 360) < stepX / 100;
}

/** Makes room for these frames. `fill` is given each one's part, and the length of a row in it. Both pause now and then. */
export function* nodesOf(
  given: GridFrame[],
  channels: number,
  fill: (index: number, values: Float32Array, rowLength: number) => Iterable<void>,
): Generator<void, Omit<Nodes, 'isBiquadratic'>> {
  const frames = given.map((frame) =>
    lacksLastColumn(frame) ? { ...frame, columns: frame.columns + 1, stepX: 360 / frame.columns } : frame,
  );
  const count = frames.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
  if (count > MAX_GRID_NODES) throw new Error(`it claims ${count} nodes, and the limit is ${MAX_GRID_NODES}`);
  const values = new Float32Array(count * channels);
  let start = 0;
  for (const [i, { columns, rows }] of frames.entries()) {
    const rowLength = columns * channels;
    const part = values.subarray(start, (start += rows * rowLength));
    yield* fill(i, part, rowLength);
    for (let row = 0; columns > given[i].columns && row < part.length; row += rowLength)
      part.copyWithin(row + rowLength - channels, row, row + channels);
  }
  return { frames, channels, values };
}
