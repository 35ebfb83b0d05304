// The warp of --gcp.
import { readControlPoints } from '../formats/table/control-points';
import { readFileWithin } from '../host/node/paths';
import { decodeText } from '../text/decoding';
import { WarpTransform2D } from '../warp/warp-transform';
import { say } from './report';

const MAX_BYTES = 1 << 24;

/** Fits a warp from pixels to the map, and reports its residuals. */
export function fitPointsFile(
  path: string,
  degree: number,
): { transform: WarpTransform2D; inDegrees: boolean } {
  const points = readControlPoints(decodeText(readFileWithin(path, MAX_BYTES)), path);
  const [pixels, places] = [0, 2].map((at) => points.flatMap((values) => values.slice(at, at + 2)));
  const transform = new WarpTransform2D(pixels, places, degree);
  const residuals = transform.getResiduals();
  const rows = points.map((_, i) => [
    i + 1,
    ...[residuals[2 * i], residuals[2 * i + 1], Math.hypot(residuals[2 * i], residuals[2 * i + 1])].map(
      (value) => value.toPrecision(6),
    ),
  ]);
  say(
    `geoshift: degree ${degree} through ${points.length} control points; residuals in map units, RMS ${transform.getRMS().toPrecision(6)}`,
  );
  say(
    [['point', 'dx', 'dy', 'residual'], ...rows]
      .map((row) => row.map((cell) => String(cell).padStart(13)).join(''))
      .join('\n'),
  );
  return { transform, inDegrees: places.every((value) => Math.abs(value) <= 360) };
}
