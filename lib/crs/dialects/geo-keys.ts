// Reference systems from the keys of a GeoTIFF (OGC 19-008r4, clause 7 and annex C), by the names that the package `geotiff` gives them.
import { Ellipsoid } from '../../measure/ellipsoid';
import { Unit } from '../../measure/unit';
import { checkFinite, isList, isRecord, wrongType } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { axesOf, finish, GREENWICH, helmertShift, unitOf } from '../build';
import { type Datum, type Definition, horizontalOf } from '../definition';
import { CONVERSIONS, DATUMS, ELLIPSOIDS, MERIDIANS, PROJECTED } from '../registry/records';
import {
  datumByCode,
  ellipsoidByCode,
  projectionByRecord,
  systemRecord,
  unitByCode,
  verticalByCode,
} from '../registry/registry';
import { readCode } from './codes';
import { readProjString } from './proj-string';
import { readWkt } from './wkt-reader';

const USER_DEFINED = 32767;
const Model = { projected: 1, geographic: 2, geocentric: 3 };
// Version 1.1 renamed these.
const NEWER_NAMES: Record<string, string> = {
  GeographicType: 'GeodeticCRS',
  ProjectedCSType: 'ProjectedCRS',
  VerticalCSType: 'Vertical',
  GeogGeodeticDatum: 'GeodeticDatum',
  GeogEllipsoid: 'Ellipsoid',
  GeogPrimeMeridian: 'PrimeMeridian',
  GeogSemiMajorAxis: 'EllipsoidSemiMajorAxis',
  GeogSemiMinorAxis: 'EllipsoidSemiMinorAxis',
  GeogInvFlattening: 'EllipsoidInvFlattening',
  GeogPrimeMeridianLong: 'PrimeMeridianLongitude',
  ProjCoordTrans: 'ProjMethod',
};

class Keys {
  constructor(readonly given: Record<string, unknown>) {}

  value(name: string): unknown {
    return this.given[`${name}GeoKey`] ?? this.given[`${NEWER_NAMES[name]}GeoKey`];
  }

  /** The first of them that is there. */
  number(...names: string[]): number | undefined {
    const name = names.find((each) => this.value(each) !== undefined);
    const value = name && this.value(name);
    return name === undefined ? undefined : checkFinite(`${name}GeoKey`, isList(value) ? value[0] : value);
  }

  code(name: string): string | undefined {
    const value = this.number(name);
    return value === undefined || value === 0 || value === USER_DEFINED ? undefined : String(value);
  }

  unit(name: string, usual: Unit): Unit {
    const code = this.code(`${name}s`);
    const size = this.number(`${name}Size`);
    // These are EPSG's ways to write degrees as text.
    if (code && usual.kind === 'angle' && /^91(02|0[78]|1[015-9]|2\d)$/.test(code)) return Unit.DEGREE;
    return code ? unitByCode(code) : size === undefined ? usual : unitOf('unnamed', usual.kind, size);
  }
}

function ellipsoidOf(keys: Keys): Ellipsoid {
  const code = keys.code('GeogEllipsoid');
  if (code && ELLIPSOIDS.find(code)) return ellipsoidByCode(code);
  const major = keys.number('GeogSemiMajorAxis');
  if (major === undefined)
    throw new FactoryError(
      'the GeoKeys name no datum or ellipsoid that is known, and give no GeogSemiMajorAxisGeoKey',
    );
  const minor = keys.number('GeogSemiMinorAxis') ?? major;
  const inverse = keys.number('GeogInvFlattening') ?? (minor === major ? 0 : major / (major - minor));
  return Ellipsoid.createFlattenedSphere(
    'unnamed',
    major * keys.unit('GeogLinearUnit', Unit.METRE).factor,
    inverse || Infinity,
  );
}

function geographicOf(keys: Keys): Definition {
  const code = keys.code('GeographicType');
  const known = code ? readCode(code) : undefined;
  if (known) return known;
  const unit = keys.unit('GeogAngularUnit', Unit.DEGREE);
  const datumCode = keys.code('GeogGeodeticDatum');
  const longitude = keys.number('GeogPrimeMeridianLong');
  const meridian =
    MERIDIANS.find(keys.code('GeogPrimeMeridian')) ??
    (longitude ? { name: 'unnamed', degrees: unit.convert(longitude, Unit.DEGREE) } : undefined);
  const shift = keys.value('GeogTOWGS84');
  const base: Datum =
    datumCode && DATUMS.find(datumCode)
      ? datumByCode(datumCode)
      : { name: 'unknown', ellipsoid: ellipsoidOf(keys), meridian: GREENWICH };
  const datum = {
    ...base,
    meridian:
      meridian && base.meridian.degrees === 0
        ? { name: meridian.name, degrees: meridian.degrees }
        : base.meridian,
    shift: shift === undefined ? undefined : helmertShift(shift),
  };
  return { kind: 'geographic', name: 'unnamed', datum, axes: axesOf(['EAST', 'NORTH'], unit) };
}

/** The method and its parameters, as a PROJ string. Writers differ in which key they give an origin, so any will do. */
function methodOf(keys: Keys, metres: number): string {
  const latitude = keys.number('ProjNatOriginLat', 'ProjFalseOriginLat', 'ProjCenterLat') ?? 0;
  const longitude =
    keys.number('ProjStraightVertPoleLong', 'ProjNatOriginLong', 'ProjFalseOriginLong', 'ProjCenterLong') ??
    0;
  const [x, y] = ['Easting', 'Northing'].map(
    (axis) => metres * (keys.number(`ProjFalse${axis}`, `ProjFalseOrigin${axis}`, `ProjCenter${axis}`) ?? 0),
  );
  const first = keys.number('ProjStdParallel1');
  const k = keys.number('ProjScaleAtNatOrigin', 'ProjScaleAtCenter') ?? 1;
  const azimuth = keys.number('ProjAzimuthAngle') ?? 0;
  const falseOrigin = `+x_0=${x} +y_0=${y}`;
  const world = `+lon_0=${longitude} ${falseOrigin}`;
  const centred = `+lat_0=${latitude} ${world}`;
  const scaled = `${centred} +k_0=${k}`;
  const conic = `${centred} +lat_1=${first ?? latitude} +lat_2=${keys.number('ProjStdParallel2') ?? first ?? latitude}`;
  const oblique = `omerc +lat_0=${latitude} +lonc=${longitude} +alpha=${azimuth} +gamma=${keys.number('ProjRectifiedGridAngle') ?? azimuth} +k_0=${k} ${falseOrigin}`;
  const pole = `stere +lat_0=${latitude < 0 ? -90 : 90} ${world}`;
  const methods: Record<number, string> = {
    1: `tmerc ${scaled}`,
    3: `${oblique} +no_uoff`,
    4: `labrd ${scaled} +azi=${azimuth}`,
    7: `merc ${world} ${first !== undefined || latitude !== 0 ? `+lat_ts=${first ?? latitude}` : `+k_0=${k}`}`,
    8: `lcc ${conic}`,
    9: `lcc ${scaled} +lat_1=${latitude}`,
    10: `laea ${centred}`,
    11: `aea ${conic}`,
    12: `aeqd ${centred}`,
    13: `eqdc ${conic}`,
    14: `stere ${scaled}`,
    15: Math.abs(latitude) === 90 ? `${pole} +k_0=${k}` : `${pole} +lat_ts=${latitude}`,
    16: `sterea ${scaled}`,
    17: `eqc ${centred} +lat_ts=${first ?? 0}`,
    18: `cass ${centred}`,
    19: `gnom ${centred}`,
    20: `mill +R_A ${world}`,
    21: `ortho ${centred}`,
    22: `poly ${centred}`,
    23: `robin ${world}`,
    24: `sinu ${world}`,
    25: `vandg +R_A ${world}`,
    26: `nzmg ${centred}`,
    27: `tmerc +axis=wsu ${scaled}`,
    // These two are libgeotiff's own.
    28: `cea ${world} +lat_ts=${first ?? 0}`,
    9815: oblique,
  };
  const method = keys.number('ProjCoordTrans');
  if (method === undefined || !Object.hasOwn(methods, method))
    throw new FactoryError(
      `the GeoKeys have no projection that is supported: ProjCoordTransGeoKey is ${method ?? 'missing'}`,
    );
  return `+proj=${methods[method]}`;
}

function projectedOf(keys: Keys): Definition {
  const code = keys.code('ProjectedCSType');
  const known = code ? readCode(code) : undefined;
  const unit = keys.unit('ProjLinearUnit', known?.axes[0].unit ?? Unit.METRE);
  // Lidar files often give a system in metres another unit.
  if (known)
    return unit.equals(known.axes[0].unit)
      ? known
      : { ...known, code: undefined, axes: known.axes.map((axis) => ({ ...axis, unit })) };
  const { datum, name: baseName } = geographicOf(keys);
  const example = keys.code('ProjCoordTrans')
    ? undefined
    : PROJECTED.find(CONVERSIONS.find(keys.code('Projection')));
  const { semiMajorAxis, semiMinorAxis } = datum.ellipsoid;
  const flat = example
    ? undefined
    : readProjString(`${methodOf(keys, unit.factor)} +a=${semiMajorAxis} +b=${semiMinorAxis}`, false);
  const projection = example ? projectionByRecord(example, datum.ellipsoid) : flat?.projection;
  const directions = flat?.axes.map(({ direction }) => direction) ?? ['EAST', 'NORTH'];
  return finish({
    kind: 'projected',
    name: 'unnamed',
    baseName,
    datum,
    projection,
    axes: axesOf(directions, unit),
  });
}

export function readGeoKeys(given: unknown): Definition {
  if (!isRecord(given)) throw wrongType('the GeoKeys', 'an object, as getGeoKeys() gives it', given);
  const keys = new Keys(given);
  // Where the keys cannot hold a system, ArcGIS and GDAL put its WKT in a citation.
  const cited = ['PCSCitation', 'GTCitation', 'GeogCitation']
    .map((name) => /^ESRI PE String = (.*\])/s.exec(String(keys.value(name)))?.[1])
    .find(Boolean);
  if (cited && !systemRecord(keys.code('ProjectedCSType') ?? '')) return readWkt(cited, false);
  const hasProjection = ['ProjectedCSType', 'Projection', 'ProjCoordTrans'].some((name) => keys.code(name));
  const model = keys.code('GTModelType')
    ? keys.number('GTModelType')
    : hasProjection
      ? Model.projected
      : Model.geographic;
  const definition = model === Model.projected ? projectedOf(keys) : geographicOf(keys);
  if (model === Model.geocentric && definition.kind !== 'geocentric')
    throw new FactoryError('a geocentric system of the GeoKeys needs a code');
  const vertical = verticalByCode(keys.code('VerticalCSType') ?? '');
  if (!vertical || definition.kind === 'geocentric') return definition;
  const flat = horizontalOf(definition);
  const axis = { ...vertical.axis, unit: keys.unit('VerticalUnit', vertical.axis.unit) };
  return {
    ...flat,
    name: `${flat.name} + ${vertical.name}`,
    horizontalName: flat.name,
    code: undefined,
    vertical: { ...vertical, axis },
  };
}
