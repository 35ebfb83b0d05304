// The Military Grid Reference System on WGS 84: NGA.SIG.0012, "The Universal Grids", section 11.
import { project, projectionMethod } from '../factory/projections';
import { Ellipsoid } from '../measure/ellipsoid';
import type { Position } from '../measure/position';
import { codeOfZone, placeOf, type Zone, zoneAt } from '../measure/zones';
import { checkInteger, checkString, show } from '../support/arguments';
import { ParseError } from '../support/errors';
import type { MathTransform } from '../transform/abstract-math-transform';

// Metres.
const SQUARE = 1e5;
/** Of each ordinate, which is then to the micrometre. */
export const MAX_DIGITS = 11;
const MAX_LENGTH = 100;
const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';
// Eight degrees each from 80° south, and twelve for the last.
const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
const ROWS = 20;
// A cap's columns start 800 km east of its false origin. The pole is between the Z and the A.
const CAP_COLUMNS = 'JKLPQRSTUXYZABCFGHJKLPQR';
const FIRST_CAP_COLUMN = 8;
const POLE_COLUMN = 20;
const firstCapRow = (isNorth: boolean): number => (isNorth ? 13 : 8);
// An even zone's rows are lettered from F at the equator.
const rowShift = (number: number): number => (number % 2 === 0 ? 5 : 0);
const columnLetters = (number: number): string => LETTERS.slice(((number - 1) % 3) * 8).slice(0, 8);

const projections = new Map<number, MathTransform>();

function projectionOf(zone: Zone): MathTransform {
  const { number, isNorth } = zone;
  const known = projections.get(codeOfZone(zone));
  if (known) return known;
  const method = projectionMethod(number === 0 ? 'EPSG:9810' : 'EPSG:9807');
  const values: Record<string, number> =
    number === 0
      ? {
          latitude_of_origin: isNorth ? 90 : -90,
          scale_factor: 0.994,
          false_easting: 2e6,
          false_northing: 2e6,
        }
      : {
          central_meridian: 6 * number - 183,
          scale_factor: 0.9996,
          false_easting: 5e5,
          false_northing: isNorth ? 0 : 1e7,
        };
  const made = project(method, method.getParameters().createValue(values), Ellipsoid.WGS84);
  projections.set(codeOfZone(zone), made);
  return made;
}

function lettersOf({ number, isNorth }: Zone, latitude: number, column: number, row: number): string {
  if (number === 0)
    return (
      (isNorth ? 'YZ' : 'AB')[Number(column >= POLE_COLUMN)] +
      CAP_COLUMNS[column - FIRST_CAP_COLUMN] +
      LETTERS[row - firstCapRow(isNorth)]
    );
  const band = BANDS[Math.min(BANDS.length - 1, Math.floor(latitude / 8) + 10)];
  return (
    String(number).padStart(2, '0') +
    band +
    columnLetters(number)[column - 1] +
    LETTERS[(row + rowShift(number)) % ROWS]
  );
}

/**
 * The MGRS reference of a longitude and latitude on WGS 84. It names the square that holds the point, so it is cut short and never rounded.
 *
 * @param digits - Of each ordinate: 5 for a square of 1 m, and 0 for one of 100 km.
 * @example
 * toMGRS([9.5, 50]); // '32UNA3583338750'
 */
export function toMGRS(point: Position, digits = 5): string {
  checkInteger('digits', digits, 0, MAX_DIGITS);
  const [longitude, latitude] = placeOf(point);
  const zone = zoneAt(longitude, latitude);
  const [x, y] = projectionOf(zone).transform([longitude, latitude]);
  // Just south of the equator, the northing can round up to the equator's.
  const micrometres = [Math.floor(x * 1e6), Math.min(Math.floor(y * 1e6), 1e13 - 1)];
  const [column, row] = micrometres.map((each) => Math.floor(each / (SQUARE * 1e6)));
  const within = micrometres.map((each) =>
    String(each % (SQUARE * 1e6))
      .padStart(MAX_DIGITS, '0')
      .slice(0, digits),
  );
  return lettersOf(zone, latitude, column, row) + within.join('');
}

/** A square of 100 km, by its south-west corner in hundreds of kilometres. */
interface Square {
  zone: Zone;
  column: number;
  row: number;
}
type Refuse = (problem: string) => never;

function capSquare([band, across, up]: string, refuse: Refuse): Square {
  if (!'ABYZ'.includes(band))
    refuse(`it has no zone number, which only the polar bands A, B, Y and Z do without`);
  const isNorth = 'YZ'.includes(band);
  const first = firstCapRow(isNorth);
  const column =
    FIRST_CAP_COLUMN + ('AY'.includes(band) ? CAP_COLUMNS.indexOf(across) : CAP_COLUMNS.lastIndexOf(across));
  const row = first + LETTERS.indexOf(up);
  const isInCap = [column, row].every((each) => each >= first && each < 2 * POLE_COLUMN - first);
  if (!isInCap || column >= POLE_COLUMN !== 'BZ'.includes(band))
    refuse(`the band ${band} has no square ${across}${up}`);
  return { zone: { number: 0, isNorth }, column, row };
}

function zoneSquare(number: number, [band, across, up]: string, refuse: Refuse): Square {
  if (number < 1 || number > 60) refuse('its zone must be from 1 to 60');
  if (!BANDS.includes(band))
    refuse(`${band} is not a band of latitude, which run from C to X without I and O`);
  const south = 8 * BANDS.indexOf(band) - 80;
  const north = band === 'X' ? 84 : south + 8;
  const zone = { number, isNorth: south >= 0 };
  const column = columnLetters(number).indexOf(across) + 1;
  const lettered = LETTERS.slice(0, ROWS).indexOf(up);
  if (column === 0 || lettered < 0) refuse(`zone ${number} has no square ${across}${up}`);
  // The letters of the rows repeat every 2,000 km, and the band tells which is meant.
  const projection = projectionOf(zone);
  const middle = projection.transform([6 * number - 183, (south + north) / 2])[1] / SQUARE;
  const first = lettered - rowShift(number);
  const row = first + ROWS * Math.round((middle - 0.5 - first) / ROWS);
  const corners = [0, 0, 0, 1, 1, 0, 1, 1].map((step, i) => SQUARE * (step + (i % 2 === 0 ? column : row)));
  const latitudes = projection
    .inverse()
    .transformAll(corners)
    .filter((_, i) => i % 2 === 1);
  if (Math.max(...latitudes) <= south || Math.min(...latitudes) >= north)
    refuse(`the square ${across}${up} is not in the band ${band}`);
  return { zone, column, row };
}

/** The longitude and latitude of a place in a reference's square, given as shares of its side. @internal */
export function inSquare(text: string, east: number, north: number): [number, number] {
  const refuse: Refuse = (problem) => {
    throw new ParseError(`${show(text)} is not an MGRS reference: ${problem}`, 0);
  };
  const parts =
    checkString('the reference', text).length > MAX_LENGTH
      ? null
      : /^(\d{0,2})\s*([A-Z])\s*([A-Z])\s*([A-Z])\s*(\d*)\s*(\d*)$/.exec(text.trim().toUpperCase());
  if (!parts)
    return refuse('it must be a zone, three letters and an even number of digits, as in 31U DQ 48251 11943');
  const [, number, band, across, up, first, second] = parts;
  const digits = (first.length + second.length) / 2;
  if (!Number.isInteger(digits) || (second !== '' && second.length !== digits))
    refuse('its easting and northing must have the same number of digits');
  if (digits > MAX_DIGITS) refuse(`its easting and northing may have at most ${MAX_DIGITS} digits each`);
  const { zone, column, row } =
    number === ''
      ? capSquare(band + across + up, refuse)
      : zoneSquare(Number(number), band + across + up, refuse);
  const side = SQUARE / 10 ** digits;
  const [x, y] = [0, digits].map((start) => Number((first + second).slice(start, start + digits)));
  const [longitude, latitude] = projectionOf(zone)
    .inverse()
    .transform([column * SQUARE + (x + east) * side, row * SQUARE + (y + north) * side]);
  return [longitude, latitude];
}

/**
 * The longitude and latitude, on WGS 84, of the middle of the square that an MGRS reference names. Spaces and lower case are allowed.
 *
 * @example
 * fromMGRS('32u na 35833 38750'); // about [9.5, 50]
 */
export function fromMGRS(text: string): [longitude: number, latitude: number] {
  return inSquare(text, 0.5, 0.5);
}
