// Systems and their parts, as records. Angles are degrees and lengths metres.
import { UNIT } from './convert.mjs';
import { REBASED } from './former.mjs';
import { isSeaAlone } from './offshore.mjs';
import { ref } from './read.mjs';

const SCALE = 8805;
const SOUTH_ORIENTATED = 9808;

function projectionOf(converter, conversion) {
  if (!conversion) return {};
  const values = converter.parametersOf(conversion);
  // ESRI turns a Transverse Mercator over by a negative scale.
  const isTurned = values.get(SCALE) < 0;
  if (isTurned) values.set(SCALE, -values.get(SCALE));
  return {
    method: isTurned ? SOUTH_ORIENTATED : conversion.method_code,
    parameters: [...values].map((pair) => pair.join('=')),
  };
}

/** Each axis as a letter for its direction and a unit's key. */
export function axesText(converter, system) {
  return converter.axesOf(system)?.map((axis) => {
    const { orientation, name } = axis;
    const letter = orientation.includes(' along ') ? name[0] : orientation.replace('geocentric', '')[0];
    // EPSG's several ways to write degrees as text are all degrees here.
    const isDegrees = /degree|DMS/.test(converter.database.units.get(ref(axis, 'uom')).name);
    return letter.toUpperCase() + (isDegrees ? UNIT.degree : ref(axis, 'uom'));
  });
}

/** @param lineages - Those of the modern families. */
export function convertSystems(converter, lineages) {
  const { database } = converter;
  const all = (name) => [...database[name].values()];
  const usedUnits = new Set(all('ellipsoids').map((row) => ref(row, 'uom')));

  function axesOf(system) {
    const axes = axesText(converter, system);
    for (const axis of axes ?? []) usedUnits.add(axis.slice(1));
    return axes?.join(' ');
  }
  const system = (row) => ({
    code: row.id,
    name: row.name,
    area: converter.areaOf(row),
    deprecated: row.deprecated ? 'd' : '',
  });
  const conversionOf = (row) => database.conversions.get(ref(row, 'conversion'));
  const methods = new Map(
    all('projected')
      .map(conversionOf)
      .filter(Boolean)
      .map((row) => [row.method_code, { code: row.method_code, name: row.method_name }]),
  );

  const tables = {
    meridian: all('meridians').map((row) => ({
      code: row.id,
      name: row.name,
      degrees: converter.measure(row.longitude, ref(row, 'uom')),
    })),
    ellipsoid: all('ellipsoids').map((row) => ({
      code: row.id,
      name: row.name,
      semiMajor: row.semi_major_axis,
      inverseFlattening: row.inv_flattening,
      semiMinor: row.semi_minor_axis,
      unit: ref(row, 'uom'),
    })),
    datum: all('datums').map((row) => ({
      code: row.id,
      name: row.name,
      ellipsoid: ref(row, 'ellipsoid'),
      meridian: ref(row, 'prime_meridian'),
      family: converter.familyOf(row),
      area: converter.areaOf(row),
      formerly: REBASED[row.id],
      lineage: lineages.get(converter.familyOf(row)),
      ownOperations: converter.hasOwnOperations(row) ? 'o' : '',
    })),
    geodetic: all('geodetic').map((row) => ({ ...system(row), axes: axesOf(row), datum: ref(row, 'datum') })),
    method: [...methods.values()],
    projected: all('projected').map((row) => ({
      ...system(row),
      axes: axesOf(row),
      base: ref(row, 'geodetic_crs'),
      ...projectionOf(converter, conversionOf(row)),
      // ESRI's systems with a method that EPSG lacks.
      wkt: row.text_definition,
    })),
    'vertical-datum': all('verticalDatums').map((row) => ({
      code: row.id,
      name: row.name,
      formerly: REBASED[row.id],
    })),
    vertical: all('vertical').map((row) => ({ ...system(row), axes: axesOf(row), datum: ref(row, 'datum') })),
    compound: all('compound').map((row) => ({
      ...system(row),
      horizontal: ref(row, 'horiz_crs'),
      vertical: ref(row, 'vertical_crs'),
    })),
  };
  const unit = all('units')
    .filter(({ id }) => usedUnits.has(id))
    .map((row) => ({ code: row.id, name: row.name, kind: row.type, factor: row.conv_factor }));
  return { ...tables, unit };
}

/** Call this last: it gives the areas that the other records use. */
export function convertAreas({ database, usedAreas }) {
  return [...database.extents.values()]
    .filter((row) => usedAreas.has(row.id) && row.south_lat !== null)
    .map((row) => ({
      code: row.id,
      name: row.name,
      west: row.west_lon,
      south: row.south_lat,
      east: row.east_lon,
      north: row.north_lat,
      american: /United States|USA/.test(row.description) ? 'US' : '',
      offshore: isSeaAlone(row.description) ? 'o' : '',
    }));
}
