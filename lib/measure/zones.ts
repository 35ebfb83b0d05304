// The zones of UTM and the two caps of UPS: NGA.SIG.0012, "The Universal Grids", sections 7 and 10.
import { checkFinite } from '../support/arguments';
import { ordinatesOf, type Position } from './position';

export interface Zone {
  /** From 1 to 60, or 0 for a polar cap. */
  number: number;
  isNorth: boolean;
}

/** A longitude from -180 up to but short of 180, and a latitude. */
export function placeOf(point: Position): [longitude: number, latitude: number] {
  const [x, y] = ordinatesOf('point', point);
  const longitude = checkFinite('the longitude', x, -540, 540);
  return [
    longitude + (longitude >= 180 ? -360 : 0) + (longitude < -180 ? 360 : 0),
    checkFinite('the latitude', y, -90, 90),
  ];
}

/** A point on an edge belongs to the zone east or north of it. */
export function zoneAt(longitude: number, latitude: number): Zone {
  const isNorth = latitude >= 0;
  if (latitude >= 84 || latitude < -80) return { number: 0, isNorth };
  const degree = Math.floor(longitude);
  // Zone 32 is widened to hold south-west Norway, and Svalbard has only the odd zones.
  if (latitude >= 56 && latitude < 64 && degree >= 3 && degree < 6) return { number: 32, isNorth };
  if (latitude >= 72 && degree >= 0 && degree < 42)
    return { number: 31 + 2 * Math.floor((degree + 3) / 12), isNorth };
  return { number: (Math.floor((degree + 180) / 6) % 60) + 1, isNorth };
}

/** EPSG's code for the zone on WGS 84, with the easting first. */
export function codeOfZone({ number, isNorth }: Zone): number {
  if (number === 0) return isNorth ? 5041 : 5042;
  return (isNorth ? 32600 : 32700) + number;
}
