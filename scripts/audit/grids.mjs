// Holds each grid against the Helmert shifts for its area, and each geoid model against EGM96.
import { CRS, TransformError } from 'geoshift';
import { codeText } from '../registry/tables.mjs';
import {
  boxOf,
  compoundOf,
  metresUp,
  placesIn,
  RECORDS,
  stepBetween,
  systemOf,
  transformOf,
} from './operations.mjs';
import { accuracyOf, areFarApart, legsByNode, waysAt } from './ways.mjs';

// Metres. Where the datums are surely this far apart, no true shift is 0.
const NEVER_ZERO = 10;
// Metres. EGM96 and a national model differ by up to 4, and a chart datum lies a few more below.
const GEOID_MISS = 12;
const PLACES_ACROSS = { registry: 5, file: 40 };

const horizontalGrids = () =>
  [...RECORDS.values()].filter(({ method }) => ['grid', 'nadcon'].includes(method));

/**
 * The grids in which a shift of exactly 0 can only be filler, since their datums are far apart all over their
 * area. It needs no file, so it covers every grid that the registry names.
 */
export function findNeverZeroGrids(operations) {
  const legs = legsByNode(operations);
  const isNeverZero = new Map();
  for (const record of horizontalGrids()) {
    const ways = placesIn(boxOf(record), PLACES_ACROSS.registry).flatMap((place) =>
      waysAt(place, record, legs),
    );
    const isApart =
      ways.length > 0 && ways.every(({ step, accuracy }) => Math.hypot(...step) > NEVER_ZERO + accuracy);
    isNeverZero.set(record.grid, isApart && (isNeverZero.get(record.grid) ?? true));
  }
  return [...isNeverZero].filter(([, isApart]) => isApart).map(([grid]) => grid);
}

/** Undefined where the transform fails the point. */
function attempt(move, point) {
  try {
    return move(point);
  } catch (error) {
    if (error instanceof TransformError) return undefined;
    throw error;
  }
}

function horizontalMisses(record, legs) {
  const [{ available }] = CRS.findOperations(systemOf(record.source), systemOf(record.target), {
    operation: codeText(record.code),
  });
  if (!available) return undefined;
  const move = transformOf(record);
  return placesIn(boxOf(record), PLACES_ACROSS.file).filter((place) => {
    const result = attempt(move, place);
    const own = result && { step: stepBetween(place, result), accuracy: accuracyOf(record) };
    const ways = own ? waysAt(place, record, legs) : [];
    return ways.length > 0 && ways.every((way) => areFarApart(way, own));
  });
}

function geoidMisses(record) {
  const from = systemOf(record.datums.split(' ')[0]).to3D();
  const to = compoundOf(record.datums.split(' ')[1], record.target);
  const [operation] = CRS.findOperations(from, to, { operation: codeText(record.code) });
  if (!operation.available) return undefined;
  const [own, world] = [operation.getMathTransform(), CRS.findMathTransform(4979, 'EPSG:4326+5773')];
  return placesIn(boxOf(record), PLACES_ACROSS.file).filter((place) => {
    const height = attempt((point) => own.transform(point)[2], [...place, 0]) * metresUp(to);
    return Math.abs(height - world.transform([...place, 0])[2]) > GEOID_MISS;
  });
}

/** Of the grids on the grid path: how many operations were tried, and those that are far off somewhere. */
export function findGridMisses(operations) {
  const legs = legsByNode(operations);
  const geoids = [...RECORDS.values()].filter(
    ({ method, source }) => method === 'vertical-grid' && source === 'ellipsoid',
  );
  const tried = [
    ...horizontalGrids().map((record) => ({ record, places: horizontalMisses(record, legs) })),
    ...geoids.map((record) => ({ record, places: geoidMisses(record) })),
  ].filter(({ places }) => places !== undefined);
  const misses = tried.filter(({ places }) => places.length > 0);
  return {
    tried: tried.length,
    misses: misses.map(({ record: { code, grid }, places }) => ({
      code,
      grid,
      places: places.length,
      first: places[0],
    })),
  };
}
