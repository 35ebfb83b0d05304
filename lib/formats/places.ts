// Where the points of a file land: in degrees, by name, and against the areas of use of the two systems.
import { type Area, contains, sizeOf } from '../crs/area';
import { CRS } from '../crs/crs';
import type { AxisOrder } from '../crs/definition';
import { AREAS } from '../crs/registry/records';
import { lazy } from '../support/values';
import type { JobPlan } from './job-plan';

/** Longitude and latitude in degrees. They are NaN for a point that has no place. */
export type Place = [longitude: number, latitude: number];

export const SAMPLE_POINTS = 1000;

const smallestFirst = lazy(() => AREAS.all().sort((a, b) => sizeOf(a) - sizeOf(b)));

export function isPlace([, latitude]: Place): boolean {
  return Math.abs(latitude) <= 90;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];
}

/** @param points - With three ordinates if the system is geocentric, and otherwise two. */
export function placesOf(system: CRS, points: number[][], axisOrder: AxisOrder = 'xy'): Place[] {
  const options = { lenient: true, axisOrder };
  const toDegrees = CRS.findMathTransform(system.getHorizontalCRS(), system.getGeographicCRS(), options);
  const degrees = toDegrees.transformAll(points.flat(), { onFailure: 'nan' });
  return points.map((_, i) => [degrees[2 * i], degrees[2 * i + 1]]);
}

export function areaOf(system: CRS): Area | undefined {
  // A .prj file has no area, but the code of an equal system has.
  const code = system.area || system.kind !== 'projected' ? null : system.getHorizontalCRS().identify();
  const envelope = code ? CRS.from(code).area : system.area;
  if (!envelope) return undefined;
  const [west, south] = envelope.lowerCorner;
  const [east, north] = envelope.upperCorner;
  return { name: system.name, west, south, east, north };
}

/** In degrees of arc, along a parallel or a meridian, whichever is further. 0 inside the area. */
export function distanceFrom({ west, south, east, north }: Area, place: Place): number {
  const [longitude, latitude] = place;
  const width = east >= west ? east - west : east - west + 360;
  const along = (((longitude - west) % 360) + 360) % 360;
  const across = Math.max(0, Math.min(along - width, 360 - along)) * Math.cos((latitude * Math.PI) / 180);
  return isPlace(place) ? Math.max(across, south - latitude, latitude - north) : Infinity;
}

function signed(degrees: number, letters: string): string {
  return `${Math.abs(degrees).toFixed(4)}°${letters[degrees < 0 ? 1 : 0]}`;
}

/** Such as "at 21.0063°E 52.2230°N (Poland)": the middle one, and the registry's smallest area that holds them all. */
export function describePlaces(all: Place[]): string {
  const places = all.filter(isPlace);
  if (places.length === 0) return 'nowhere on the Earth';
  const [longitude, latitude] = places.toSorted((a, b) => a[0] - b[0])[(places.length - 1) >> 1];
  const spots = places.map(([x, y]): Area => ({ name: '', west: x, east: x, south: y, north: y }));
  const holders = smallestFirst().filter((area) => spots.every((spot) => contains(area, spot)));
  // The box of a coast's waters holds much land as well.
  const area = holders.find(({ offshore }) => !offshore);
  const degrees = `${signed(longitude > 180 ? longitude - 360 : longitude, 'EW')} ${signed(latitude, 'NS')}`;
  return `${places.length > 1 ? 'around' : 'at'} ${degrees}${area ? ` (${area.name})` : ''}`;
}

/** The first of some packed points, each as a list of `size` ordinates. (0, 0) is more often no data than a place. */
export function firstPoints(points: ArrayLike<number>, dimension: number, size = 2): number[][] {
  const count = Math.min(SAMPLE_POINTS, points.length / dimension);
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length: size }, (__, d) => points[i * dimension + d]),
  ).filter(([x, y]) => (x !== 0 || y !== 0) && !Number.isNaN(x));
}

/** Tells a person who is watching where the first points lie, since a person sees a wrong country at once. */
export function sayWherePointsLand(
  plan: JobPlan,
  points: ArrayLike<number>,
  dimension: number,
  order?: AxisOrder,
): void {
  const { source } = plan;
  const size = source?.kind === 'geocentric' ? 3 : 2;
  if (!source || source.isLocal || !plan.isVerbose || size > dimension) return;
  const sample = firstPoints(points, dimension, size);
  if (sample.length === 0) return;
  const subject = sample.length === 1 ? 'the first point lies' : `the first ${sample.length} points lie`;
  plan.detail(`${subject} ${describePlaces(placesOf(source, sample, order))}`);
}
