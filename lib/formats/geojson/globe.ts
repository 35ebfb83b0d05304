// What GeoJSON needs when its positions have become longitudes and latitudes.
import type { MathTransform } from '../../transform/abstract-math-transform';
import { cutLine, cutPolygon, poleOf, turnsOf } from './antimeridian';
import { type Gap, longitudesOfBox, WIDEST_PLAIN_BOX } from './box-rule';

type Line = number[][];

/** Knows which edges of the transformed lines cross ±180. */
export class Globe {
  readonly #unrolled = new Map<Line, Line>();

  /** @param isShortWay - Whether a jump of longitude is a crossing even where the source's straight edge is not. */
  constructor(
    readonly transform: MathTransform,
    readonly isShortWay: boolean,
  ) {}

  /** Takes a transformed line, and the one that it came from. */
  follow(line: Line, source: Line): void {
    const jumps = (i: number): boolean => i > 0 && Math.abs(line[i][0] - line[i - 1][0]) > 180;
    if (!line.some((_, i) => jumps(i))) return;
    let shift = 0;
    let crosses = false;
    const unrolled = line.map((position, i) => {
      if (jumps(i) && this.#crosses(source[i - 1], source[i], line[i - 1][0], position[0])) {
        shift -= 360 * Math.sign(position[0] - line[i - 1][0]);
        crosses = true;
      }
      return position.with(0, position[0] + shift);
    });
    if (crosses) this.#unrolled.set(line, unrolled);
  }

  unrolled(line: Line): Line {
    return this.#unrolled.get(line) ?? line;
  }

  /** Changes the geometry in place, to a type with several parts if it must. */
  cut(geometry: Record<string, unknown>): void {
    const type = (geometry.type as string).replace('Multi', '');
    if (type !== 'LineString' && type !== 'Polygon') return;
    const given = (type === geometry.type ? [geometry.coordinates] : geometry.coordinates) as (Line &
      Line[])[];
    const isCrossing = (line: Line): boolean => this.#unrolled.has(line);
    const parts = given.flatMap<Line | Line[]>((part) => {
      if (type === 'LineString') return isCrossing(part) ? cutLine(this.unrolled(part)) : [part];
      const rings: Line[] = part;
      return rings.some(isCrossing) ? cutPolygon(rings.map((ring) => this.unrolled(ring))) : [rings];
    });
    const isSingle = type === geometry.type && parts.length === 1;
    Object.assign(
      geometry,
      isSingle ? { coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts },
    );
  }

  /** Changes a plain box to one that crosses ±180 or holds a pole (RFC 7946, 5.2 and 5.3). */
  fitBox(box: number[], runs: Line[], kindOf: (run: Line) => 'points' | 'line' | 'ring'): void {
    const east = box.length / 2;
    if (!(box[east] - box[0] > WIDEST_PLAIN_BOX)) return;
    const spans = runs.flatMap((run) =>
      kindOf(run) === 'points' ? run.map(([x]) => [x, x]) : spansOf(this.unrolled(run)),
    );
    const gap = widestGap(spans.filter(([x]) => Number.isFinite(x)));
    const crosses = runs.some((run) => this.#unrolled.has(run));
    const ends = longitudesOfBox(gap, crosses);
    box[0] = ends?.west ?? box[0];
    box[east] = ends?.east ?? box[east];
    for (const ring of runs.filter((run) => kindOf(run) === 'ring').map((run) => this.unrolled(run)))
      if (turnsOf(ring) !== 0) box[poleOf(ring) < 0 ? 1 : east + 1] = poleOf(ring);
  }

  #crosses(from: number[], to: number[], first: number, second: number): boolean {
    if (this.isShortWay && Math.abs(second - first) < 360) return true;
    const middle = from.slice(0, this.transform.getSourceDimensions()).map((value, d) => (value + to[d]) / 2);
    const [x] = this.transform.transformAll(middle, { onFailure: 'nan' });
    return !(x > Math.min(first, second) && x < Math.max(first, second));
  }
}

/** The longitudes that an unrolled line covers, as one or two spans within ±180. */
function spansOf(line: Line): number[][] {
  const low = line.reduce((least, [x]) => (x < least ? x : least), Infinity);
  const high = line.reduce((most, [x]) => (x > most ? x : most), -Infinity);
  const shift = 360 * Math.floor((low + 180) / 360);
  return high - shift > 180
    ? [
        [low - shift, 180],
        [-180, Math.min(180, high - shift - 360)],
      ]
    : [[low - shift, high - shift]];
}

function widestGap(spans: number[][]): Gap {
  let reached = spans.reduce((most, [, end]) => Math.max(most, end), -Infinity);
  spans.sort((a, b) => a[0] - b[0]);
  let widest = { west: reached, east: spans[0][0], width: spans[0][0] + 360 - reached };
  reached = spans[0][1];
  for (const [start, end] of spans) {
    if (start - reached > widest.width) widest = { west: reached, east: start, width: start - reached };
    reached = Math.max(reached, end);
  }
  return widest;
}
