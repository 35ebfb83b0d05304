// Reference systems from WKT 1 and WKT 2.
import { checkEpoch } from '../../measure/epoch';
import { Unit } from '../../measure/unit';
import { FactoryError, parseErrorAt } from '../../support/errors';
import { parseWktStart, type WktNode } from '../../wkt/parse';
import { listNode } from '../../wkt/write';
import { areaFrom } from '../area';
import { finish, GEOCENTRIC_DIRECTIONS, GREENWICH, unitOf } from '../build';
import { type Datum, type Definition, nearlySame } from '../definition';
import { codesNamed, rebased, registeredArea } from '../registry/recognise';
import { PROJECTED as PROJECTED_RECORDS } from '../registry/records';
import { axesFrom, wgs84 } from '../registry/registry';
import { checkedHelmert } from './proj-datum';
import { readProjString } from './proj-string';
import { derivedSite, fittedSite } from './site-grid';
import { geoidIn, shiftIn } from './wkt-bound';
import { checkElements, isDescriptive } from './wkt-elements';
import {
  axesIn,
  codeOf,
  datumIn,
  extension,
  isEllipsoidal,
  middleOfLongitudes,
  unitIn,
  verticalFrom,
} from './wkt-parts';
import { projectionIn } from './wkt-projection';
import { rotationIn } from './wkt-rotation';

const GEODETIC = ['GEOGCS', 'GEOCCS', 'GEOGCRS', 'GEOGRAPHICCRS', 'GEODCRS', 'GEODETICCRS'];
const PROJECTED = ['PROJCS', 'PROJCRS', 'PROJECTEDCRS'];
const LOCAL = ['LOCAL_CS', 'ENGCRS', 'ENGINEERINGCRS'];
const COMPOUND = ['COMPD_CS', 'COMPOUNDCRS', 'HVCOORDSYS'];
const VERTICAL = ['VERT_CS', 'VERTCS', 'VERTCRS', 'VERTICALCRS'];

function angleUnitOf(node: WktNode): Unit {
  const axis = node.all('AXIS').at(0);
  return unitIn(node, 'angle') ?? (axis && unitIn(axis, 'angle')) ?? Unit.DEGREE;
}

/** Adds the area of use. */
function completed(node: WktNode, definition: Definition): Definition {
  const registered = registeredArea(definition);
  const usage = node.all('USAGE').at(0) ?? node;
  const box = usage.all('BBOX').at(0);
  const stated = box?.locate(() => ({
    ...areaFrom([1, 0, 3, 2].map((i) => box.number(i))),
    name: usage.all('AREA').at(0)?.text(0) ?? 'unnamed',
  }));

  return finish({
    ...rebased(definition),
    area: definition.code ? (registered ?? stated) : (stated ?? registered),
  });
}

/** GDAL and PROJ put a PROJ string beside WKT that only comes near it. Its datum is the WKT's, unless it names another. */
function embedded(node: WktNode, given: Datum, allowPaths: boolean): Definition | undefined {
  const remark = /PROJ CRS string: (.*)/s.exec(node.optional('REMARK')?.text(0) ?? '')?.[1];
  const text = extension(node, 'PROJ4') ?? remark;
  if (text === undefined) return undefined;
  const exact = readProjString(text, allowPaths, true);
  const { code, ellipsoid, meridian, shift = given.shift } = exact.datum;
  const isGiven =
    (code === undefined || code === given.code) && nearlySame(ellipsoid, given.ellipsoid, 0.001);
  const own = Math.abs(meridian.degrees - given.meridian.degrees) < 1e-8 ? given.meridian : meridian;
  return isGiven ? { ...exact, datum: { ...given, meridian: own, shift } } : exact;
}

function baseDatum(base: WktNode, allowPaths: boolean): Datum {
  if (base.optional('DERIVINGCONVERSION'))
    throw new FactoryError('a derived system is not supported as a base');
  return datumIn(base, angleUnitOf(base), allowPaths);
}

function geodetic(node: WktNode, allowPaths: boolean): Definition {
  const system =
    node.optional('CS')?.all().at(0)?.keyword ?? (node.keyword === 'GEOCCS' ? 'CARTESIAN' : 'ELLIPSOIDAL');
  if (system !== 'CARTESIAN' && system !== 'ELLIPSOIDAL' && system !== 'SPHERICAL')
    throw new FactoryError(`a ${system.slice(0, 40).toLowerCase()} coordinate system is not supported`);
  const geocentric = system === 'CARTESIAN';
  const axes = geocentric
    ? axesIn(node, 'length', GEOCENTRIC_DIRECTIONS)
    : axesIn(node, 'angle', ['EAST', 'NORTH']);
  const base = node.optional('BASEGEOGCRS', 'BASEGEODCRS');
  const conversion = node.optional('DERIVINGCONVERSION');
  if (!base !== !conversion || (base && geocentric))
    throw new FactoryError('a derived system needs a geographic base, a conversion and ellipsoidal axes');
  const datum = base
    ? baseDatum(base, allowPaths)
    : datumIn(node, geocentric ? Unit.DEGREE : axes[0].unit, allowPaths);
  if (system === 'SPHERICAL' && (axes.length > 2 || base))
    throw new FactoryError(
      'a spherical coordinate system is supported only with a latitude and a longitude alone',
    );
  // ESRI's way to give a geographic system a height.
  const height = node.optional('LINUNIT');
  if (height && axes.length === 2)
    axes.push({ direction: 'UP', unit: unitOf(height.text(0), 'length', height.number(1)) });
  const plain: Definition = {
    kind: geocentric ? 'geocentric' : 'geographic',
    name: node.text(0),
    code: codeOf(node),
    datum,
    axes,
    baseName: base?.text(0),
    rotation: conversion && rotationIn(conversion),
    isPlanetocentric: system === 'SPHERICAL' || undefined,
  };
  const exact = embedded(node, datum, allowPaths);
  if (exact && exact.kind !== plain.kind)
    throw new FactoryError(`the PROJ string inside ${node.keyword} is not of a ${plain.kind} system`);
  return completed(
    node,
    exact
      ? { ...plain, datum: exact.datum, wrapsAround: exact.wrapsAround, rotation: exact.rotation }
      : { ...plain, wrapsAround: middleOfLongitudes(node) },
  );
}

function projected(node: WktNode, allowPaths: boolean): Definition {
  const base = node.required('GEOGCS', 'BASEGEOGCRS', 'BASEGEODCRS');
  const names = { name: node.text(0), code: codeOf(node), baseName: base.text(0) };
  const own = baseDatum(base, allowPaths);
  // Some writers put TOWGS84 beside the geographic system.
  const helmert = node.optional('TOWGS84');
  const given = { ...own, shift: own.shift ?? helmert?.locate(() => checkedHelmert(helmert.values)) };
  const exact = embedded(node, given, allowPaths);
  const axes = axesIn(node, 'length', ['EAST', 'NORTH']);
  // A string cannot say that the northing comes first.
  const isSwapped = exact?.axes[0].direction === 'EAST' && axes[0].direction === 'NORTH';
  if (exact)
    return completed(node, {
      ...exact,
      ...names,
      axes: isSwapped ? exact.axes.toSpliced(0, 2, exact.axes[1], exact.axes[0]) : exact.axes,
    });
  const map = projectionIn(node, given, { angle: angleUnitOf(base), length: axes[0].unit });
  return completed(node, {
    kind: 'projected',
    ...names,
    ...map,
    axes: node.all('AXIS').length > 0 ? axes : axesIn(node, 'length', [...map.projection.axes]),
  });
}

/** WKT 2 gives a base no axes. As in PROJ, it then has the registry's, or else east and north in the unit of its false origin. */
function derived(system: WktNode, allowPaths: boolean): Definition {
  const given = system.required('BASEPROJCRS');
  const hasAxes = given.optional('CS') !== undefined;
  const lengths = given
    .required('CONVERSION')
    .all('PARAMETER')
    .flatMap((each) => each.all('LENGTHUNIT'));
  const unit = hasAxes ? [] : [lengths.at(0) ?? listNode('LENGTHUNIT', ['metre', 1])];
  const base = projected(listNode('PROJCRS', [...given.values, ...unit]), allowPaths);
  const registered = hasAxes
    ? undefined
    : PROJECTED_RECORDS.find(base.code ?? codesNamed('projected', base.name).at(0))?.axes;
  const axes = registered?.length === 2 ? axesFrom(registered) : base.axes;
  return derivedSite(system, { ...base, axes }, axesIn(system, 'length', ['EAST', 'NORTH']));
}

function local(node: WktNode): Definition {
  const name = node.optional('LOCAL_DATUM', 'EDATUM', 'ENGINEERINGDATUM')?.text(0) ?? 'unknown';
  const axes = axesIn(node, 'length', ['EAST', 'NORTH']);
  // Every definition has an ellipsoid, but nothing reads this one.
  const datum = { name, ellipsoid: wgs84().ellipsoid, meridian: GREENWICH };
  return finish({ kind: 'projected', isLocal: true, name: node.text(0), datum, axes });
}

function dated(node: WktNode, allowPaths: boolean): Definition {
  const system = node.all().at(0);
  if (!system || node.all().some((each) => each !== system && !/^(COORD)?EPOCH$/.test(each.keyword)))
    throw new FactoryError('COORDINATEMETADATA holds a system and then an EPOCH');
  return {
    ...readNode(system, allowPaths),
    epoch: checkEpoch(node.optional('EPOCH', 'COORDEPOCH')?.number(0)),
  };
}

function compound(nodes: WktNode[], holder: WktNode | undefined, allowPaths: boolean): Definition {
  const first = nodes.at(0);
  const second = nodes.at(1);
  // WKT 2 binds a vertical system to its geoid's grid.
  const height = second?.keyword === 'BOUNDCRS' ? second.required('SOURCECRS').required() : second;
  if (!first || !height || nodes.length > 2 || !VERTICAL.includes(height.keyword))
    throw new FactoryError(
      `a compound of ${
        nodes
          .slice(0, 5)
          .map(({ keyword }) => keyword)
          .join(' and ') || 'nothing'
      } is not supported: only a horizontal and a vertical system`,
    );
  for (const each of new Set([second, height])) if (each) checkElements(each);
  const horizontal = readNode(first, allowPaths);
  const vertical = verticalFrom(height, allowPaths);
  if (horizontal.vertical || horizontal.axes.length > 2)
    throw new FactoryError('the first part of a compound system must have two dimensions');
  const name = holder?.text(0) ?? `${horizontal.name} + ${vertical.name}`;
  if (isEllipsoidal(height))
    return {
      ...horizontal,
      name,
      horizontalName: horizontal.name,
      code: undefined,
      axes: [...horizontal.axes, vertical.axis],
      keepsHeight: true,
    };
  const operation = second?.optional('ABRIDGEDTRANSFORMATION');
  if (operation) vertical.grids = geoidIn(operation, allowPaths);
  return rebased({
    ...horizontal,
    name,
    code: holder && codeOf(holder),
    horizontalName: horizontal.name,
    vertical,
  });
}

function bound(node: WktNode, allowPaths: boolean): Definition {
  const [source, { datum: to }] = ['SOURCECRS', 'TARGETCRS'].map((keyword) =>
    readNode(node.required(keyword).required(), allowPaths),
  );
  if (source.datum.shift?.to) throw new FactoryError('a BOUNDCRS inside another is not supported');
  const shift = shiftIn(node.required('ABRIDGEDTRANSFORMATION'), allowPaths);
  return {
    ...source,
    datum: {
      ...source.datum,
      shift: { ...shift, to: to.family === wgs84().family ? undefined : { ...to, shift: undefined } },
    },
  };
}

export function readNode(node: WktNode, allowPaths: boolean): Definition {
  return node.locate(() => {
    checkElements(node);
    if (GEODETIC.includes(node.keyword)) return geodetic(node, allowPaths);
    if (PROJECTED.includes(node.keyword)) return projected(node, allowPaths);
    if (COMPOUND.includes(node.keyword))
      return compound(
        node.all().filter((each) => !isDescriptive(each)),
        node,
        allowPaths,
      );
    if (node.keyword === 'BOUNDCRS') return bound(node, allowPaths);
    if (node.keyword === 'DERIVEDPROJCRS') return derived(node, allowPaths);
    if (node.keyword === 'FITTED_CS')
      return fittedSite(node, readNode(node.required('PROJCS', 'GEOGCS'), allowPaths));
    if (LOCAL.includes(node.keyword)) return local(node);
    if (node.keyword === 'COORDINATEMETADATA') return dated(node, allowPaths);
    throw new FactoryError(
      `${node.keyword.slice(0, 40)} is not supported: only geographic, projected, geocentric, local and compound systems are`,
    );
  });
}

export function readWkt(text: string, allowPaths: boolean): Definition {
  const { nodes, end } = parseWktStart(text);
  // A .prj file may have notes on the lines after the definition.
  if (
    end < text.length &&
    (!/[\r\n]\s*$/.test(text.slice(Math.max(0, end - 200), end)) ||
      /^[\])]|^\w+\s*\[/.test(text.slice(end, end + 100)))
  )
    throw parseErrorAt(text, end, 'there is more text after the end');
  return nodes.length > 1 ? compound(nodes, undefined, allowPaths) : readNode(nodes[0], allowPaths);
}
