// Holds the first points of a file against the areas of use of the two systems.
import { CRS } from '../crs/crs';
import type { JobPlan } from './job-plan';
import { option } from '../support/option-names';

/** Pairs of east and north, in the source system. */
export type Sample = number[][];

interface Region {
  system: CRS;
  west: number;
  width: number;
  south: number;
  north: number;
}

// All three are degrees of arc. A country in one UTM zone strays up to about 7.
const NEAR = 0.5;
const WIDEST_MARGIN = 10;
const FAR = 15;
const MOST = 0.5;
const NEARLY_ALL = 0.9;
export const SAMPLE_POINTS = 1000;

function regionOf(system: CRS): Region | undefined {
  // A .prj file has no area, but the code of an equal system has.
  const code = system.area || system.kind !== 'projected' ? null : system.getHorizontalCRS().identify();
  const area = code ? CRS.from(code).area : system.area;
  if (!area) return undefined;
  const [[west, south], [east, north]] = [area.lowerCorner, area.upperCorner];
  return { system, west, width: east >= west ? east - west : east - west + 360, south, north };
}

function distance({ west, width, south, north }: Region, [lon, lat]: number[]): number {
  const along = (((lon - west) % 360) + 360) % 360;
  const across = Math.max(0, Math.min(along - width, 360 - along)) * Math.cos((lat * Math.PI) / 180);
  return Math.abs(lat) <= 90 ? Math.max(across, south - lat, lat - north) : Infinity;
}

function countBeyond(region: Region, places: number[][], margin: number): number {
  return places.filter((place) => !(distance(region, place) <= margin)).length;
}

export class AreaCheck {
  readonly #regions: Region[];
  /** Those that can tell one reading from another. A map's own area says more than the target's. */
  readonly #judges: Region[];

  private constructor(
    readonly plan: JobPlan,
    readonly source: CRS,
    target: CRS,
  ) {
    const [own, other] = [source, target].map(regionOf);
    this.#regions = [own, other].filter((region) => region !== undefined);
    this.#judges = own && source.kind === 'projected' ? [own] : this.#regions;
  }

  static of(plan: JobPlan): AreaCheck | undefined {
    const { source, target } = plan;
    return source && target && source.kind !== 'geocentric' ? new AreaCheck(plan, source, target) : undefined;
  }

  /** The system whose area most of the points miss by over a tenth of its length. */
  missedBy(sample: Sample): CRS | undefined {
    const places = this.#places(sample);
    // One or two impossible points are bad rows, and no sign of a wrong reading.
    const judged = places.length < 3 ? places.filter(([, lat]) => Math.abs(lat) <= 90) : places;
    return this.#judges.find((region) => {
      const margin = Math.min(
        WIDEST_MARGIN,
        Math.max(NEAR, region.width / 10, (region.north - region.south) / 10),
      );
      return countBeyond(region, judged, margin) > MOST * judged.length;
    })?.system;
  }

  fits(sample: Sample): boolean {
    const places = this.#places(sample);
    return this.#judges.every(
      (region) => places.length - countBeyond(region, places, NEAR) >= NEARLY_ALL * places.length,
    );
  }

  /** Whether the numbers are small enough for degrees, under a system that is in none. */
  looksAngular(sample: Sample): boolean {
    const small = sample.filter(
      ([x, y]) => Math.max(Math.abs(x), Math.abs(y)) <= 360 && Math.min(Math.abs(x), Math.abs(y)) <= 90,
    );
    const withFractions = small.some((point) => !point.every(Number.isInteger));
    return this.source.kind === 'projected' && withFractions && small.length >= NEARLY_ALL * sample.length;
  }

  /** Warns of points that are far away. `missed` and `advice` are for a reading that is in doubt. */
  warn(sample: Sample, missed?: CRS, advice?: string): void {
    const places = this.#places(sample).filter(([, lat]) => Math.abs(lat) <= 90);
    const angular = this.looksAngular(sample);
    const hint =
      advice ??
      (angular
        ? `they look like degrees, so check ${option('from')}`
        : 'check the systems and the order of the axes');
    for (const region of this.#regions) {
      const count = countBeyond(region, places, region.system === missed ? NEAR : FAR);
      if (count === 0) continue;
      this.plan.warn(
        `${count} of the first ${sample.length} points lie far outside the area of use of ${region.system.name}; ${hint}`,
      );
      return;
    }
    if (angular)
      this.plan.warn(`the first ${sample.length} points are read as lengths in ${this.source.name}; ${hint}`);
  }

  #places(sample: Sample): number[][] {
    const { source } = this;
    const toDegrees = CRS.findMathTransform(source.getHorizontalCRS(), source.getGeographicCRS(), {
      lenient: true,
    });
    const degrees = toDegrees.transformAll(sample.flat(), { onFailure: 'nan' });
    return sample.map((_, i) => [degrees[2 * i], degrees[2 * i + 1]]);
  }
}

/** For formats with no columns to choose. (0, 0) is more often no data than a place. */
export function warnIfFar(plan: JobPlan, points: ArrayLike<number>, dimension: number): void {
  const count = Math.min(SAMPLE_POINTS, points.length / dimension);
  const sample = Array.from({ length: count }, (_, i) => [
    points[i * dimension],
    points[i * dimension + 1],
  ]).filter(([x, y]) => x !== 0 || y !== 0);
  const check = sample.length > 0 ? AreaCheck.of(plan) : undefined;
  const missed = check?.missedBy(sample);
  if (missed && check?.fits(sample.map(([x, y]) => [y, x])))
    check.warn(sample, missed, 'x and y seem to be swapped');
  else check?.warn(sample);
}
