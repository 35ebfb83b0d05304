// Systems and their parts from the registry.
import { project, projectionMethod } from '../../factory/projections';
import { host } from '../../host/host';
import type { AxisDirection } from '../../matrix/axis-direction';
import { Ellipsoid } from '../../measure/ellipsoid';
import type { Unit } from '../../measure/unit';
import type { MapProjection } from '../../projection/map-projection';
import { FactoryError, messageOf } from '../../support/errors';
import { lazy } from '../../support/values';
import type { Area } from '../area';
import { finish, metricEllipsoid, unitOf } from '../build';
import type { Axis, Datum, Definition, Vertical } from '../definition';
import {
  AREAS,
  codeText,
  COMPOUND,
  DATUMS,
  ELLIPSOIDS,
  GEODETIC,
  MERIDIANS,
  METHODS,
  PROJECTED,
  type SystemRecord,
  UNITS,
  VERSIONS,
  VERTICAL,
  VERTICAL_DATUMS,
} from './records';

const DIRECTIONS: Record<string, AxisDirection> = {
  E: 'EAST',
  W: 'WEST',
  N: 'NORTH',
  S: 'SOUTH',
  U: 'UP',
  D: 'DOWN',
  X: 'GEOCENTRIC_X',
  Y: 'GEOCENTRIC_Y',
  Z: 'GEOCENTRIC_Z',
};

export function unitByCode(code: string): Unit {
  const { name, kind, factor } = UNITS.get(code);
  if (factor === undefined) throw new FactoryError(`its unit, ${name}, is not supported`);
  return unitOf(name, kind, factor);
}

export function axesFrom(axes: string[]): Axis[] {
  return axes.map((axis) => ({ direction: DIRECTIONS[axis[0]] ?? 'OTHER', unit: unitByCode(axis.slice(1)) }));
}

export function ellipsoidByCode(code: string): Ellipsoid {
  const { name, semiMajor, semiMinor, inverseFlattening, unit } = ELLIPSOIDS.get(code);
  return metricEllipsoid(
    semiMinor === undefined
      ? Ellipsoid.createFlattenedSphere(name, semiMajor, inverseFlattening, unitByCode(unit))
      : new Ellipsoid(name, semiMajor, semiMinor, unitByCode(unit)),
  );
}

const datums = new Map<string, Datum>();

export function datumByCode(code: string): Datum {
  const known = datums.get(code);
  if (known) return known;
  const { name, ellipsoid, meridian: meridianCode, family } = DATUMS.get(code);
  const meridian = MERIDIANS.get(meridianCode);
  const datum = {
    name,
    code,
    family,
    ellipsoid: ellipsoidByCode(ellipsoid),
    meridian: { name: meridian.name, degrees: meridian.degrees },
  };
  datums.set(code, datum);
  return datum;
}

export const wgs84 = lazy(() => datumByCode('6326'));

export function datumArea({ code }: Datum): Area | undefined {
  return AREAS.find(DATUMS.find(code)?.area);
}

export function verticalByCode(code: string): Vertical | undefined {
  const record = VERTICAL.find(code);
  if (!record) return undefined;
  const { name, axes, datum } = record;
  return { name, datumCode: datum, datumName: VERTICAL_DATUMS.get(datum).name, axis: axesFrom(axes)[0] };
}

function geodeticByCode(code: string): Definition | undefined {
  const record = GEODETIC.find(code);
  if (!record) return undefined;
  return finish({
    kind: record.axes[0].startsWith('X') ? 'geocentric' : 'geographic',
    name: record.name,
    code,
    datum: datumByCode(record.datum),
    axes: axesFrom(record.axes),
    area: AREAS.find(record.area),
  });
}

export function projectionByRecord(
  record: { method: string; parameters: Record<string, number> },
  ellipsoid: Ellipsoid,
): MapProjection {
  const method = projectionMethod(METHODS.get(record.method).name);
  return project(method, method.getParameters().createValue(record.parameters), ellipsoid);
}

/** Some of ESRI's systems are held as WKT. */
export type WktReader = (text: string) => Definition;

function projectedByCode(code: string, readWkt: WktReader | undefined): Definition | undefined {
  const record = PROJECTED.find(code);
  if (!record) return undefined;
  const { name, wkt } = record;
  const area = AREAS.find(record.area);
  if (wkt !== undefined) return readWkt && { ...readWkt(wkt), name, code, area };
  const base = GEODETIC.get(record.base);
  const datum = datumByCode(base.datum);
  const projection = projectionByRecord(record, datum.ellipsoid);
  return finish({
    kind: 'projected',
    name,
    code,
    baseName: base.name,
    datum,
    projection,
    axes: axesFrom(record.axes),
    area,
  });
}

function compoundByCode(code: string): Definition | undefined {
  const record = COMPOUND.find(code);
  if (!record) return undefined;
  const horizontal = definitionByCode(record.horizontal);
  return {
    ...horizontal,
    name: record.name,
    code,
    horizontalName: horizontal.name,
    vertical: verticalByCode(record.vertical),
    area: AREAS.find(record.area),
  };
}

export function systemRecord(code: string): SystemRecord | undefined {
  return GEODETIC.find(code) ?? PROJECTED.find(code) ?? COMPOUND.find(code) ?? VERTICAL.find(code);
}

export function definitionByCode(code: string, readWkt?: WktReader): Definition {
  const record = systemRecord(code);
  if (!record && host.registryAdvice())
    throw new FactoryError(`${codeText(code)} is not in the registry; ${host.registryAdvice()}`);
  if (!record)
    throw new FactoryError(
      `${codeText(code)} is not a geographic, projected, geocentric or compound system in version ${VERSIONS.get('EPSG')} of the registry`,
    );
  try {
    const definition = geodeticByCode(code) ?? projectedByCode(code, readWkt) ?? compoundByCode(code);
    if (!definition) throw new FactoryError('it is a vertical system, with no horizontal part');
    return definition;
  } catch (cause) {
    throw new FactoryError(`${codeText(code)} (${record.name}) cannot be used: ${messageOf(cause)}`, {
      cause,
    });
  }
}
