// The warp of --gcp.
import { readControlPoints } from '../formats/table/control-points';
import { readFileWithin } from '../host/node/paths';
import { type Fit, type FitKind, fitTransform } from '../survey/fit';
import { decodeText } from '../text/decoding';
import type { MathTransform } from '../transform/abstract-math-transform';
import { WarpTransform2D } from '../warp/warp-transform';
import { say } from './report';

const MAX_BYTES = 1 << 24;

function polynomial(pixels: number[], places: number[], degree: number): Fit {
  const transform = new WarpTransform2D(pixels, places, degree);
  return { transform, residuals: transform.getResiduals(), rms: transform.getRMS() };
}

/** Fits a transform from pixels to the map, and reports its residuals. A number is the degree of a polynomial. */
export function fitPointsFile(
  path: string,
  kind: FitKind | number,
): { transform: MathTransform; inDegrees: boolean } {
  const points = readControlPoints(decodeText(readFileWithin(path, MAX_BYTES)), path);
  const [pixels, places] = [0, 2].map((at) => points.flatMap((values) => values.slice(at, at + 2)));
  const { transform, residuals, rms } =
    typeof kind === 'number' ? polynomial(pixels, places, kind) : fitTransform(pixels, places, kind);
  const rows = points.map((_, i) => [
    i + 1,
    ...[residuals[2 * i], residuals[2 * i + 1], Math.hypot(residuals[2 * i], residuals[2 * i + 1])].map(
      (value) => value.toPrecision(6),
    ),
  ]);
  say(
    `geoshift: ${typeof kind === 'number' ? `degree ${kind}` : kind} through ${points.length} control points; residuals in map units, RMS ${rms.toPrecision(6)}`,
  );
  say(
    [['point', 'dx', 'dy', 'residual'], ...rows]
      .map((row) => row.map((cell) => String(cell).padStart(13)).join(''))
      .join('\n'),
  );
  return { transform, inDegrees: places.every((value) => Math.abs(value) <= 360) };
}
