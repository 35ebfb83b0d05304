// Definitions as proj4js has them: objects whose fields a program may read, copy and change.
import { Cache } from '../crs/cache';
import { CRS } from '../crs/crs';
import { textOf } from '../crs/reading';
import { warnOnce } from '../logging/warnings';
import { isRecord } from '../support/arguments';
import { messageOf } from '../support/errors';
import { isUint8Array } from '../support/kinds';
import { lazy } from '../support/values';
import type { Direction } from './direction';
import { type Fields, fieldsOfString, stringOfFields } from './fields';
import { projectionMembers, shortName } from './projections';
import { crsOfFields, isRefusal, statedAxes, type System, systemOf } from './systems';
import type { ProjectionDefinition } from './types';

/** A system, and the directions from it to each other one: without `enforceAxis` and with it. */
export interface Entry {
  system: System;
  directions: WeakMap<Entry, Direction[]>;
}

/** What `instanceof proj4.Proj` looks for. */
export const PROTOTYPE = {};

// A definition's entry is made again after one of its fields is set.
const entries = new WeakMap<object, () => Entry>();
const parsed = new Cache<ProjectionDefinition>();
const copies = new Cache<ProjectionDefinition>();

const isProjString = (text: string): boolean => /^\s*\+/.test(text);

function usualFields(crs: CRS): Fields {
  try {
    const text = crs.toPROJ();
    return fieldsOfString(
      text.startsWith('+proj=webmerc') ? `${text} +proj=merc +R=6378137 +nadgrids=@null` : text,
    );
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { projName: crs.kind === 'geographic' ? 'longlat' : crs.projection?.getName() };
  }
}

/** For a code, WKT or PROJJSON, whose text stays with the definition and its copies, since fields cannot say all that it does. */
function fieldsOfText(crs: CRS, text: string): Fields {
  const axes = statedAxes(crs, text);
  const { name, factor } = axes[0].unit;
  const usual = usualFields(crs);
  const isWkt = /^\s*\w+\s*\[/.test(text);
  const wktUnit =
    /UNIT\["([^"]*)",[^[]*(?:\[[^[]*)?(?:,\s*(?:AXIS|AUTHORITY|EXTENSION)\[[^[]*)*$/.exec(
      text.slice(-1000),
    )?.[1] ?? name;
  return {
    ...usual,
    title: crs.code ?? crs.name,
    projName: /PROJECTION\["([^"]*)"/.exec(text)?.[1] ?? usual.projName,
    units:
      crs.kind === 'geographic'
        ? 'degrees'
        : isWkt
          ? wktUnit.toLowerCase().replace('metre', 'meter')
          : (usual.units ?? name),
    to_meter: crs.kind === 'geographic' || factor === 1 ? undefined : factor,
    axis:
      crs.kind === 'geocentric'
        ? 'enu'
        : `${axes.map(({ direction }) => direction[0].toLowerCase()).join('')}u`,
    nadgrids: /PROJ4_GRIDS|PARAMETERFILE/.test(text) ? (usual.nadgrids ?? 'unnamed') : undefined,
    czech: undefined,
    projStr: undefined,
    srsCode: text,
  };
}

/** With what proj4js works out from the fields that were given. */
function completed(crs: CRS, fields: Fields): Fields {
  // Web Mercator states a sphere, though its datum is WGS 84.
  const isSphere = typeof fields.a === 'number' && fields.a === fields.b;
  const a = crs.ellipsoid.semiMajorAxis;
  const b = isSphere ? a : crs.ellipsoid.semiMinorAxis;
  const es = 1 - (b / a) ** 2;
  const shape = { a, b, es, ep2: (a / b) ** 2 - 1 };
  const isUtm = fields.projName === 'utm';
  const zone = isUtm && {
    long0: ((6 * Math.abs(Number(fields.zone)) - 183) * Math.PI) / 180,
    x0: 5e5,
    y0: fields.utmSouth ? 1e7 : 0,
    k0: 0.9996,
  };
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return {
    title: crs.name,
    name: crs.name,
    datumName: crs.datumName,
    units: crs.kind === 'geographic' ? 'degrees' : fields.to_meter === undefined ? 'm' : 'unnamed',
    axis: 'enu',
    lat0: 0,
    long0: 0,
    x0: 0,
    y0: 0,
    k0: 1,
    ...Object.fromEntries(given),
    ...(fields.zone !== undefined && zone),
    ...shape,
    e: Math.sqrt(es),
    rf: a === b ? undefined : crs.ellipsoid.getInverseFlattening(),
    sphere: a === b || undefined,
    datum: { ...shape, datum_type: datumType(fields) },
    ...projectionMembers(crs, String(fields.projName)),
  };
}

/** proj4js's numbers: 1 and 2 for three and seven parameters, 3 for grids, 4 for WGS 84 and 5 for none. */
function datumType({ nadgrids, datum_params: list, datumCode }: Fields): number {
  if (nadgrids !== undefined) return 3;
  if (Array.isArray(list) && list.some(Boolean)) return list.slice(3).some(Boolean) ? 2 : 1;
  return list !== undefined || (datumCode ?? 'none') !== 'none' ? 4 : 5;
}

function defined(crs: CRS, fields: Fields): ProjectionDefinition {
  const entryFor = (system: System): Entry => ({ system, directions: new WeakMap() });
  const noteChange = (): boolean =>
    Boolean(
      entries.set(
        definition,
        lazy(() => entryOf(definitionOf({ ...definition }))),
      ),
    );
  const definition = new Proxy(Object.assign(Object.create(PROTOTYPE) as object, completed(crs, fields)), {
    defineProperty: (target, key, holder) => noteChange() && Reflect.defineProperty(target, key, holder),
    deleteProperty: (target, key) => noteChange() && Reflect.deleteProperty(target, key),
  }) as unknown as ProjectionDefinition;
  const entry = entryFor(systemOf(crs, fields));
  entries.set(definition, () => entry);
  return definition;
}

/** A definition of its own, whose changes no other shares. */
export function freshDefinition(text: string): ProjectionDefinition {
  try {
    const fields = isProjString(text) ? fieldsOfString(text) : undefined;
    const crs = (fields ? crsOfFields(fields, text) : CRS.from(text)).getHorizontalCRS();
    return defined(crs, fields ?? fieldsOfText(crs, text));
  } catch (error) {
    // Some programs catch the error, and go on with coordinates that were never transformed.
    if (isRefusal(error)) warnOnce(messageOf(error), `a definition was refused: ${messageOf(error)}`);
    throw error;
  }
}

function sharedDefinition(text: string): ProjectionDefinition {
  return parsed.get(text, () => freshDefinition(text));
}

/** A plain object, or a copy. Unless more than its axes was changed, a copy is still the system that it came from. */
function ofFields(given: Fields): ProjectionDefinition {
  const text = [given.srsCode, given.projStr].find((each) => typeof each === 'string');
  const original = text === undefined ? undefined : sharedDefinition(text);
  const fields: Fields = { ...given, projName: shortName(String(given.projName)) ?? given.projName };
  const mapOf = (each: Fields): string => stringOfFields({ ...each, axis: undefined });
  const isUnchanged =
    original !== undefined &&
    (given.projName === undefined || (mapOf(given) === mapOf({ ...original }) && given.R_A === original.R_A));
  const key = [isUnchanged && text, stringOfFields(fields), given.R_A].join();
  return copies.get(key, () => {
    const crs = isUnchanged ? entryOf(original).system.crs : crsOfFields(fields);
    return defined(
      crs,
      isUnchanged ? { ...original, ...given } : { ...given, srsCode: undefined, projStr: undefined },
    );
  });
}

export function isDefinition(source: unknown): source is ProjectionDefinition {
  return isRecord(source) && entries.has(source);
}

/** From anything but a name that was given to `defs`. */
export function definitionOf(source: unknown): ProjectionDefinition {
  if (typeof source === 'string') return sharedDefinition(source);
  if (isDefinition(source)) return source;
  if (source instanceof CRS) return sharedDefinition(source.toWKT());
  if (!isRecord(source) || isUint8Array(source)) return sharedDefinition(textOf(source));
  // A converter stands for its target.
  if (isRecord(source.oProj)) return definitionOf(source.oProj);
  const hasFields = typeof source.projName === 'string' || typeof source.projStr === 'string';
  return hasFields ? ofFields(source) : sharedDefinition(textOf(source));
}

export function entryOf(definition: ProjectionDefinition): Entry {
  return (entries.get(definition) as () => Entry)();
}
