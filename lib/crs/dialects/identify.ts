// The registry's system that equals a definition. Names only break ties.
import type { MapProjection } from '../../projection/map-projection';
import { FactoryError } from '../../support/errors';
import { lazy, sameLists } from '../../support/values';
import {
  allAxes,
  type Axis,
  type Definition,
  horizontalOf,
  isSameVerticalDatum,
  nearlySame,
  orderedAxes,
} from '../definition';
import { codesNamed } from '../registry/recognise';
import { COMPOUND, DATUMS, GEODETIC, PROJECTED, type SystemRecord } from '../registry/records';
import { definitionByCode } from '../registry/registry';
import { standingOf } from '../registry/names';
import { valuesOf } from './method-values';
import { readWkt } from './wkt-reader';

// Metres. Files round their parameters.
const SAME_PLACE = 0.001;
// EPSG's codes for the central meridian, in its several kinds of method.
const MERIDIAN_CODES = ['8802', '8812', '8822', '8833'];

const geodetic = lazy(() => GEODETIC.all());
const projected = lazy(() => PROJECTED.all());
const compound = lazy(() => COMPOUND.all());

/** By what they do, since one map can be written by several methods. */
function projectsAlike(given: MapProjection, known: MapProjection, { area, datum }: Definition): boolean {
  const [x, y] = area
    ? [area.west - datum.meridian.degrees, (area.south + area.north) / 2]
    : [valuesOf(known).central_meridian, 0];
  const points = [x, y, x + 1, y + 0.3, x + 2.5, y - 0.4, x + 0.5, y * 0.97];
  const [ours, theirs] = [given, known].map((each) => each.transformAll(points, { onFailure: 'nan' }));
  const sameOptions = ['over', 'approx'].every((key) => valuesOf(given)[key] === valuesOf(known)[key]);
  return (
    sameOptions &&
    ours.some(Number.isFinite) &&
    sameLists(ours, theirs, (a, b) => Math.abs(a - b) <= SAME_PLACE || Object.is(a, b))
  );
}

function sameAxes(a: Axis[], b: Axis[]): boolean {
  return sameLists(
    a,
    b,
    (x, y) => x.direction === y.direction && Math.abs(x.unit.factor / y.unit.factor - 1) < 1e-10,
  );
}

/** The order of the axes does not count, since a .prj file cannot give it. Nor does a shift to WGS 84. */
function matches(given: Definition, known: Definition): boolean {
  return (
    given.kind === known.kind &&
    given.wrapsAround === undefined &&
    !given.rotation &&
    !given.site &&
    !given.isPlanetocentric &&
    nearlySame(given.datum.ellipsoid, known.datum.ellipsoid, SAME_PLACE) &&
    Math.abs(given.datum.meridian.degrees - known.datum.meridian.degrees) < 1e-8 &&
    sameAxes(orderedAxes(allAxes(given), 'xy'), orderedAxes(allAxes(known), 'xy')) &&
    (given.vertical && known.vertical
      ? isSameVerticalDatum(given.vertical, known.vertical)
      : given.vertical === known.vertical) &&
    (!given.projection || !known.projection || projectsAlike(given.projection, known.projection, known))
  );
}

/** Those that may be equal, by a quick look at their records. */
function candidates(definition: Definition): SystemRecord[] {
  const { datum, projection, vertical } = definition;
  const isOnDatum = (system: string): boolean => {
    const { family, formerly } = DATUMS.get(GEODETIC.get(system).datum);
    return family === datum.family || formerly === datum.family;
  };
  if (vertical) {
    const parts = new Set(candidates(horizontalOf(definition)).map(({ code }) => code));
    return compound().filter(({ horizontal }) => parts.has(horizontal));
  }
  if (!projection) return geodetic().filter(({ code }) => isOnDatum(code));
  const meridian = valuesOf(projection).central_meridian;
  const isNear = (degrees: number | undefined): boolean =>
    degrees === undefined || Math.abs(Math.sin(((degrees - meridian) * Math.PI) / 360)) < 1e-8;
  return projected().filter(
    ({ parameters, base }) =>
      isNear(MERIDIAN_CODES.map((code) => parameters[code]).find((each) => each !== undefined)) &&
      isOnDatum(base),
  );
}

function usable(code: string): Definition | undefined {
  try {
    return definitionByCode(code, (wkt) => readWkt(wkt, false));
  } catch (error) {
    if (!(error instanceof FactoryError)) throw error;
    return undefined;
  }
}

export function identify(definition: Definition): string | undefined {
  if (definition.datum.family === undefined) return undefined;
  const named = (['geodetic', 'projected', 'compound'] as const).flatMap((table) =>
    codesNamed(table, definition.name),
  );
  const found = candidates(definition).flatMap((record) => {
    const known = usable(record.code);
    const isNamed = named.includes(record.code);
    // A system that has moved to another datum is still the one that an old file names.
    if (!known || !matches(definition, known) || (known.datum.family !== definition.datum.family && !isNamed))
      return [];
    const keys = [
      -Number(record.code === definition.code),
      Number(record.deprecated),
      -Number(isNamed),
      standingOf(record),
      -Number(sameAxes(known.axes, definition.axes)),
    ];
    return { code: record.code, keys: [...keys, Number(record.code.replace(/\D/g, ''))] };
  });
  return found.sort((a, b) => a.keys.map((key, i) => key - b.keys[i]).find(Boolean) ?? 0).at(0)?.code;
}
