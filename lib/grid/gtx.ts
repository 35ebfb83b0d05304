// NOAA's GTX grids of heights: a big-endian header of 40 bytes, then rows of floats from south to north.
import { type Nodes, nodesOf } from './nodes';
import { viewOf } from '../text/bytes';

const HEADER = 40;
const NO_DATA = Math.fround(-88.8888);
// Files also mark a gap with 9999, -32768 and the like. VERTCON's millimetres stay well below.
const TOO_LARGE = 9999;

export function* readGtx(bytes: Uint8Array): Generator<void, Nodes> {
  if (bytes.length < HEADER) throw new Error('the file is truncated: it has no whole GTX header');
  const header = viewOf(bytes);
  const [south, west, stepY, stepX] = [0, 8, 16, 24].map((at) => header.getFloat64(at));
  const [rows, columns] = [32, 36].map((at) => header.getUint32(at));
  if (!(
    Math.abs(south) <= 90 &&
    Math.abs(west) <= 360 &&
    stepX > 1e-9 &&
    stepY > 1e-9 &&
    rows > 1 &&
    columns > 1 &&
    rows * stepY < 360
  ))
    throw new Error('this is neither a GeoTIFF nor a GTX grid of heights');
  const size = HEADER + 4 * rows * columns;
  if (bytes.length < size)
    throw new Error(
      `the file is truncated: it holds ${bytes.length} bytes, and its header calls for ${size}`,
    );
  const view = new DataView(bytes.buffer, bytes.byteOffset + HEADER);
  const nodes = yield* nodesOf(
    [{ west, south, stepX, stepY, columns, rows }],
    1,
    function* (_, values, rowLength) {
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const value = view.getFloat32(4 * (row * columns + column));
          values[row * rowLength + column] = value === NO_DATA || Math.abs(value) >= TOO_LARGE ? NaN : value;
        }
        yield;
      }
    },
  );
  return { ...nodes, isBiquadratic: false };
}
