// The elements that WKT 1 (OGC 01-009, with GDAL's and ESRI's habits) and WKT 2 (ISO 19162) share.
import type { AxisDirection } from '../../matrix/axis-direction';
import { Ellipsoid } from '../../measure/ellipsoid';
import { Unit, type UnitKind } from '../../measure/unit';
import { checkFinite, show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { WktNode } from '../../wkt/parse';
import { GREENWICH, metricEllipsoid, unitOf } from '../build';
import type { Axis, Datum, Vertical } from '../definition';
import { codesNamed, meridianByName, recognise } from '../registry/recognise';
import { checkedHelmert, gridShift } from './proj-datum';

const UNIT_KEYWORDS = { length: 'LENGTHUNIT', angle: 'ANGLEUNIT', scale: 'SCALEUNIT' };
const DIRECTIONS: AxisDirection[] = ['EAST', 'WEST', 'NORTH', 'SOUTH', 'UP', 'DOWN'];

function codeFrom(node: WktNode, authority: string): string | undefined {
  const code = node
    .all('AUTHORITY', 'ID')
    .find(({ values }) => typeof values[0] === 'string' && values[0].toUpperCase() === authority)?.values[1];
  return code instanceof WktNode || !/^\d{1,9}$/.test(String(code)) ? undefined : String(code);
}

/** The registry's key for the element, if it gives EPSG's or ESRI's code. */
export function codeOf(node: WktNode): string | undefined {
  const esri = codeFrom(node, 'ESRI');
  return codeFrom(node, 'EPSG') ?? (esri && `ESRI:${esri}`);
}

export function unitIn(node: WktNode, kind: UnitKind): Unit | undefined {
  const unit = node.optional('UNIT', UNIT_KEYWORDS[kind]);
  const other = node.all(...Object.values(UNIT_KEYWORDS)).find((each) => each !== unit);
  // PROJ gives one scale factor in metres.
  if (other && node.keyword === 'PARAMETER' && !(kind === 'scale' && other.number(1) === 1))
    throw other.error(`this parameter takes a unit of ${kind}`);
  return unit?.locate(() => unitOf(unit.text(0), kind, unit.number(1)));
}

export function extension(node: WktNode, name: string): string | undefined {
  return node
    .all('EXTENSION')
    .find(({ values }) => values[0] === name)
    ?.text(1);
}

function meridianIn(system: WktNode, unit: Unit): Datum['meridian'] {
  const node = system.optional('PRIMEM', 'PRIMEMERIDIAN');
  if (!node) return GREENWICH;
  const name = node.text(0);
  const value = node.number(1);
  // GDAL and ESRI write degrees whatever the system's unit is; the standard and GeoTools use that unit.
  const inDegrees = value !== 0 && Math.abs((meridianByName(name)?.degrees ?? NaN) - value) < 1e-4;
  const own = unitIn(node, 'angle') ?? (inDegrees ? Unit.DEGREE : unit);
  return {
    name,
    degrees: node.locate(() => checkFinite('the prime meridian', own.convert(value, Unit.DEGREE), -180, 180)),
  };
}

export function datumIn(system: WktNode, angleUnit: Unit, allowPaths: boolean): Datum {
  const node = system.required('DATUM', 'GEODETICDATUM', 'TRF', 'ENSEMBLE');
  const shape = node.required('SPHEROID', 'ELLIPSOID');
  const ellipsoid = shape.locate(() =>
    metricEllipsoid(
      Ellipsoid.createFlattenedSphere(
        shape.text(0),
        shape.number(1),
        shape.number(2),
        unitIn(shape, 'length'),
      ),
    ),
  );
  // Some writers put TOWGS84 beside the datum.
  const helmert = node.optional('TOWGS84') ?? system.optional('TOWGS84');
  const grids = extension(node, 'PROJ4_GRIDS');
  const shift =
    grids === undefined
      ? helmert?.locate(() => checkedHelmert(helmert.values))
      : gridShift(grids, allowPaths);
  const datum = { name: node.text(0), ellipsoid, meridian: meridianIn(system, angleUnit), shift };
  return recognise(datum, { code: codeOf(node), systemCode: codeOf(system), systemName: system.text(0) });
}

function directionWord(axis: WktNode): string {
  const value = axis.values.at(1);
  if (value === undefined || typeof value === 'number') throw axis.error('AXIS has no direction');
  return (value instanceof WktNode ? value.keyword : value.toUpperCase()).replace(
    /^GEOCENTRIC_?/,
    'GEOCENTRIC_',
  );
}

/** The axes as they are listed, or else the usual ones. The first two are in `kind` of unit. */
export function axesIn(system: WktNode, kind: UnitKind, usual: AxisDirection[]): Axis[] {
  const nodes = system
    .all('AXIS')
    .sort((a, b) => (a.optional('ORDER')?.number(0) ?? 0) - (b.optional('ORDER')?.number(0) ?? 0));
  const unitFor = (node: WktNode | undefined, i: number): Unit => {
    const isHeight = i > 1 && kind === 'angle';
    const unit =
      (node && unitIn(node, isHeight ? 'length' : kind)) ?? (isHeight ? Unit.METRE : unitIn(system, kind));
    if (!unit) throw system.error(`${system.keyword} has no UNIT`);
    return unit;
  };
  // WKT 1 calls the geocentric axes OTHER, EAST and NORTH, or the second OTHER too.
  const given = nodes.map(directionWord).join(' ');
  if (
    system.keyword === 'GEOCCS' &&
    !/^((OTHER|GEOCENTRIC_X) (OTHER|EAST|GEOCENTRIC_Y) (OTHER|NORTH|GEOCENTRIC_Z))?$/.test(given)
  )
    throw new FactoryError(`the geocentric axes ${given.slice(0, 80)} are not supported`);
  if (nodes.length === 0 || system.keyword === 'GEOCCS')
    return usual.map((direction, i) => ({ direction, unit: unitFor(undefined, i) }));
  const words = nodes.map(directionWord);
  // On a polar map both axes run along meridians, and only their names tell them apart.
  const polar = words[0] === words[1] || words.some((word) => /^UNKNOWN$|^OTHER$| ALONG /.test(word));
  const northFirst = /^(north|lat|\(?N\b)|\(N\)/i.test(nodes[0].text(0));
  return nodes.map((node, i) => {
    const direction =
      polar && i < 2 && usual.length === 2
        ? usual[Number(northFirst) ^ i]
        : [...DIRECTIONS, ...usual].find((each) => each === words[i]);
    if (!direction) throw new FactoryError(`the axis direction ${words[i].slice(0, 40)} is not supported`);
    return { direction, unit: unitFor(node, i) };
  });
}

/** The middle of the range in which a geographic system says that its longitudes wrap, unless that is 0. */
export function middleOfLongitudes(system: WktNode): number | undefined {
  const axis = system.all('AXIS').find((each) => directionWord(each) === 'EAST');
  const [least, most] = ['AXISMINVALUE', 'AXISMAXVALUE'].map((keyword) => axis?.optional(keyword)?.number(0));
  if (!axis || least === undefined || most === undefined) return undefined;
  const unit = unitIn(axis, 'angle') ?? unitIn(system, 'angle') ?? Unit.DEGREE;
  const isFullTurn = Math.abs(unit.convert(most - least, Unit.DEGREE) - 360) < 1e-6;
  return (
    (isFullTurn &&
      checkFinite('the middle longitude', unit.convert((least + most) / 2, Unit.DEGREE), -360, 360)) ||
    undefined
  );
}

const VERTICAL_DATUMS = ['VERT_DATUM', 'VDATUM', 'VERTICALDATUM', 'VRF', 'ENSEMBLE', 'DATUM'];

/** WKT 1 says so by the type 2002, ESRI by a geodetic datum, and WKT 2 by the name of the axis or of the datum. */
export function isEllipsoidal(vertical: WktNode): boolean {
  const datum = vertical.required(...VERTICAL_DATUMS);
  if (datum.keyword === 'DATUM' || datum.values[1] === 2002) return true;
  const isNamedSo =
    /^ellipsoid$/i.test(datum.text(0)) ||
    /^ellipsoidal height/i.test(vertical.all('AXIS').at(0)?.text(0) ?? '');
  return (
    isNamedSo &&
    vertical.keyword !== 'VERT_CS' &&
    codeOf(datum) === undefined &&
    vertical.all('GEOIDMODEL').length === 0
  );
}

export function verticalFrom(node: WktNode, allowPaths: boolean): Vertical {
  const datum = node.required(...VERTICAL_DATUMS);
  const grids = extension(datum, 'PROJ4_GRIDS') ?? extension(node, 'PROJ4_GRIDS');
  const esri = (name: string): number | undefined =>
    node
      .all('PARAMETER')
      .find((each) => each.text(0).toLowerCase() === name)
      ?.number(1);
  const odd = node.all('PARAMETER').find((each) => !/^(vertical_shift|direction)$/i.test(each.text(0)));
  if (odd) throw new FactoryError(`the parameter ${show(odd.text(0))} is not supported in a vertical system`);
  const models = node.all('GEOIDMODEL').map((model) => ({ name: model.text(0), code: codeOf(model) }));
  // PROJ's way to name a model by its file.
  const files = models.flatMap(({ name }) => /^PROJ (.+)/.exec(name)?.[1] ?? []).join();
  if (esri('vertical_shift')) throw new FactoryError('a Vertical_Shift other than 0 is not supported');
  const [axis] = axesIn(node, 'length', [esri('direction') === -1 ? 'DOWN' : 'UP']);
  if (axis.direction !== 'UP' && axis.direction !== 'DOWN')
    throw node.error('a vertical axis must go up or down');
  return {
    name: node.text(0),
    datumName: datum.text(0),
    datumCode: codeOf(datum) ?? codesNamed('verticalDatum', datum.text(0)).at(0),
    grids: grids === undefined && files === '' ? undefined : gridShift(grids ?? files, allowPaths).grids,
    geoidModels: models.length > 0 ? models : undefined,
    axis,
  };
}
