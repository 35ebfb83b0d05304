// A geodesic as GeoJSON, split where it crosses the antimeridian (RFC 7946, 3.1.9).

/** A line of longitudes and latitudes, in one piece or several. */
export type GeodeticCurve =
  { type: 'LineString'; coordinates: number[][] } | { type: 'MultiLineString'; coordinates: number[][][] };

/** The point at a fraction of the way, with a longitude that runs on past ±180. */
export type Path = (fraction: number) => number[];

// Longitude never turns back along a geodesic, so bisection finds the crossing.
function latitudeAt(path: Path, longitude: number, from: number, to: number, direction: number): number {
  for (let i = 0; i < 60; i++) {
    const middle = (from + to) / 2;
    if (direction * (path(middle)[0] - longitude) < 0) from = middle;
    else to = middle;
  }
  return path((from + to) / 2)[1];
}

export function traceCurve(path: Path, count: number): GeodeticCurve {
  const lines = [[path(0)]];
  let turns = 0;
  for (let i = 1; i < count; i++) {
    const [longitude, latitude] = path(i / (count - 1));
    // The slack keeps rounding from cutting a line that only ends on the antimeridian.
    while (Math.abs(longitude - 360 * turns) > 180 + 1e-12) {
      const direction = Math.sign(longitude - 360 * turns);
      const line = lines[lines.length - 1];
      const touching = line[line.length - 1][0] === 180 * direction;
      const crossing = touching
        ? line[line.length - 1][1]
        : latitudeAt(path, 360 * turns + 180 * direction, (i - 1) / (count - 1), i / (count - 1), direction);
      if (!touching) line.push([180 * direction, crossing]);
      lines.push([[-180 * direction, crossing]]);
      turns += direction;
    }
    lines[lines.length - 1].push([Math.max(-180, Math.min(180, longitude - 360 * turns)), latitude]);
  }
  const pieces = lines.filter((line) => line.length > 1);
  return pieces.length === 1
    ? { type: 'LineString', coordinates: pieces[0] }
    : { type: 'MultiLineString', coordinates: pieces };
}
