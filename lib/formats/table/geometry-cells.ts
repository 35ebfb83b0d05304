// Geometry in a cell, as WKT (ISO 19125) or hex WKB, each also in PostGIS's form with an SRID.
import { engine } from '../../engine/engine';
import { parseDecimal } from '../../measure/angle';
import { show } from '../../support/arguments';
import { replacePositions } from '../../transform/shapes/positions';
import type { Job, JobPlan } from '../job-plan';
import { transformWKB } from '../wkb/transform-wkb';
import { isMirror } from '../geojson/transform-geojson';
import { reverseWkbRings } from '../wkb/rings';
import { copyBytes, fromHex, toHex } from '../../text/bytes';

const TYPES =
  'POINT|LINESTRING|POLYGON|CURVE|SURFACE|GEOMETRYCOLLECTION|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|POLYHEDRALSURFACE|TRIANGLE|TIN';
const TYPE = `(?:MULTI)?(?:${TYPES})(?: *(?:ZM|Z|M))?(?![a-z])`;
const WKT = new RegExp(`^(?:SRID=(-?\\d+);)?(${TYPE}\\s*(?:EMPTY|\\([\\w\\s(),.+-]*\\)))$`, 'i');
// A type, a position, or anything else that is not a space.
const TOKEN = new RegExp(`(${TYPE})|([-+.\\d][-+.\\de\\s]*)|(EMPTY|\\S)`, 'gi');
// The byte order and a type, or a GeoPackage blob's mark. PostgreSQL writes bytes after \x, and SQL Server after 0x.
const HEX = /^(\\x|0x)?((?:01[\da-f]{4}00[02468ace]0|00[02468ace]000[\da-f]{4}|4750000)[\da-f]{8,})$/i;

export function isGeometry(text: string): boolean {
  return WKT.test(text) || HEX.test(text);
}

export interface Geometry {
  /** Whether it is WKT. */
  isText: boolean;
  hasHeight: boolean;
  srid: number | undefined;
  /** The first position, if it has any. */
  place(): number[] | undefined;
  /** With `srid` in the place of its own, if it has one. */
  transformed(plan: JobPlan, srid: number): string;
}

/** A geometry keeps its layout, so heights are converted only between two systems that have them. */
export function takesHeights(plan: JobPlan): boolean {
  return plan.takesHeight && plan.target?.getDimension() !== 2;
}

function jobFor(plan: JobPlan, hasHeight: boolean): Job {
  const job = plan.make(hasHeight && takesHeights(plan), 'xy');
  if (job.transform.getSourceDimensions() === job.transform.getTargetDimensions()) return job;
  throw new RangeError('a geometry keeps its number of ordinates, which this transform changes');
}

function readWkt(srid: string | undefined, text: string): Geometry {
  const positions: number[][] = [];
  let depth = 0;
  let isMeasured = false;
  let hasHeight = true;
  let hasRings = false;
  // The positions of each ring, by their places in the list.
  const rings: number[][] = [];
  const pieces = text
    .replace(TOKEN, (token, type?: string, position?: string) => {
      if (type) hasRings = /^(MULTI)?(POLY|TRIANGLE|TIN)/i.test(type);
      if (hasRings && token === '(') rings.push([]);
      if (hasRings && position) rings.at(-1)?.push(positions.length);
      if (type) isMeasured = /[^Z]M$/i.test(type);
      else if (position) positions.push(position.trim().split(/\s+/).map(parseDecimal));
      else if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
      else if (token !== ',' && token.length === 1)
        throw new RangeError(`the WKT has ${show(token)} where a number belongs`);
      if (depth < 0) throw new RangeError('the WKT closes a bracket that was not opened');
      if (position) hasHeight &&= !isMeasured && positions[positions.length - 1].length > 2;
      return position ? `\0${/\s*$/.exec(position.slice(-9))?.[0]}` : token;
    })
    .split('\0');
  if (depth > 0) throw new RangeError('the WKT leaves a bracket open');
  const bad = positions.find(
    (position) =>
      position.length < 2 ||
      position.length > 4 ||
      !position.every(Number.isFinite) ||
      position.length !== positions[0].length,
  );
  if (bad) throw new RangeError(`the WKT has the position ${show(bad.join(' '))}`);
  return {
    isText: true,
    hasHeight,
    srid: srid === undefined ? undefined : Number(srid),
    place: () => positions.at(0),
    transformed(plan, target) {
      const prefix = srid === undefined ? '' : `SRID=${target};`;
      if (positions.length === 0) return prefix + text;
      if (positions.some(([x]) => Math.abs(x) > plan.longitudeLimit))
        throw new RangeError('a longitude is beyond a full turn');
      const { transform, decimals } = jobFor(plan, hasHeight);
      const size = transform.getSourceDimensions();
      if (size === 3 && !hasHeight)
        throw new RangeError('the transform takes 3 ordinates, but the geometry has no Z');
      const mirrors = rings.length > 0 && isMirror(transform, positions[0]);
      replacePositions([positions], transform);
      const written = positions.map((position) =>
        position.map((value, d) => (d < size ? Number(value.toFixed(decimals[d])) : value)).join(' '),
      );
      for (const ring of mirrors ? rings : [])
        ring
          .map((i) => written[i])
          .reverse()
          .forEach((position, k) => (written[ring[k]] = position));
      return prefix + pieces.map((piece, i) => piece + (written[i] ?? '')).join('');
    },
  };
}

function readWkb(prefix: string, digits: string): Geometry {
  if (digits.length % 2 === 1) throw new RangeError('the WKB has an odd number of hex digits');
  const bytes = fromHex(digits);
  const found = engine.surveyWkb(bytes, undefined, 0);
  if ('problem' in found) throw new RangeError(found.problem);
  const hasHeight = found.flatRow === undefined && found.points > 0;
  const points = new Float64Array(2 * found.points + 2);
  engine.rewriteWkb(bytes, undefined, copyBytes(bytes), points, 2, undefined, () => undefined);
  const [x, y] = points;
  return {
    isText: false,
    hasHeight,
    srid: found.srid,
    place: () => (found.points > 0 && !Number.isNaN(x) ? [x, y] : undefined),
    transformed(plan, srid) {
      const { transform } = jobFor(plan, hasHeight);
      if (points.some((value, i) => i % 2 === 0 && Math.abs(value) > plan.longitudeLimit))
        throw new RangeError('a longitude is beyond a full turn');
      transformWKB(bytes, transform, { srid, out: bytes });
      if (found.points > 2 && isMirror(transform, [x, y, 0])) reverseWkbRings(bytes);
      const result = toHex(bytes);
      return prefix + (/[a-f]/.test(digits) ? result : result.toUpperCase());
    },
  };
}

/** Throws if the text is none. */
export function readGeometry(text: string): Geometry {
  const wkt = WKT.exec(text);
  if (wkt) return readWkt(wkt.at(1), wkt[2]);
  const hex = HEX.exec(text);
  if (hex) return readWkb(hex.at(1) ?? '', hex[2]);
  throw new RangeError(`${show(text)} is not WKT or hex WKB`);
}
