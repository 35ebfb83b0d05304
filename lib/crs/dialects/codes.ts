// Reference systems by code, in the many ways that one is written.
import { Unit } from '../../measure/unit';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { axesOf } from '../build';
import { allAxes, type Definition } from '../definition';
import { isOtherAuthority, otherDefinition } from '../registry/other-authorities';
import { ownDefinition } from '../registry/own-codes';
import { GEODETIC } from '../registry/records';
import { definitionByCode, systemRecord, verticalByCode } from '../registry/registry';
import { wktReader } from './late-wkt';

const FORMS = [
  /^(\w+)\s*::?\s*([\w.-]+)(?:\+(?:EPSG:)?(\d+))?$/i,
  /^urn:ogc:def:crs:(IAU):2015:(\d+)$/i,
  /^urn:(?:x-)?ogc:def:crs:(\w+):(?:[\d.]*:)?([\w.]+)$/i,
  /^urn:ogc:def:crs,crs:(\w+):[\d.]*:(\w+),crs:EPSG:[\d.]*:(\d+)$/i,
  /^https?:\/\/(?:www\.)?opengis\.net\/def\/crs-compound\?1=\S+\/crs\/(\w+)\/[\d.]+\/(\w+)&2=\S+\/crs\/EPSG\/[\d.]+\/(\d+)$/i,
  /^https?:\/\/(?:www\.)?opengis\.net\/def\/crs\/(\w+)\/[\d.]+\/(\w+)\/?$/i,
  /^https?:\/\/(?:www\.)?opengis\.net\/gml\/srs\/(epsg)\.xml#(\d+)$/i,
];
// OGC's systems are EPSG's with longitude first.
const LONGITUDE_FIRST = new Map([
  ['CRS84', '4326'],
  ['CRS83', '4269'],
  ['CRS27', '4267'],
  ['CRS84H', '4979'],
]);
// The codes that Web Mercator had before 3857, some of them on a sphere that stood for WGS 84.
const WEB_MERCATOR = new Set(['900913', '3785', '102100', '102113']);

/** Programs write ESRI's codes as EPSG's, and EPSG's as ESRI's. */
function keyOf(authority: string, code: string): string {
  const keys = authority === 'ESRI' ? [`ESRI:${code}`, code] : [code, `ESRI:${code}`];
  return keys.find((key) => systemRecord(key)) ?? keys[0];
}

function split(text: string): (string | undefined)[] | undefined {
  if (/^\d+$/.test(text)) return ['EPSG', text];
  if (/^CRS:?\d\dh?$/i.test(text)) return ['OGC', text.replace(':', '')];
  return FORMS.map((form) => form.exec(text)?.slice(1)).find(Boolean);
}

function registered(authority: string, code: string, text: string): Definition {
  if (authority !== 'EPSG' && authority !== 'ESRI')
    throw new FactoryError(
      `the code ${show(text)} is not supported: only those of EPSG, ESRI, IGNF and IAU_2015, and CRS84, are known, so give its WKT or PROJ string, or define it with CRS.define`,
    );
  const key = WEB_MERCATOR.has(code) ? '3857' : keyOf(authority, code);
  return definitionByCode(key, (wkt) => wktReader.get().readWkt(wkt, false));
}

/** The second code is of a vertical system, or of a geographic one on the same datum, for heights above its ellipsoid. */
function withHeight(definition: Definition, code: string, text: string): Definition {
  const vertical = verticalByCode(code);
  const geographic = vertical || !GEODETIC.find(code) ? undefined : definitionByCode(code);
  if (!(vertical ?? geographic?.kind === 'geographic') || allAxes(definition).length > 2)
    throw new FactoryError(`${show(text)} is not a horizontal system plus a vertical one`);
  const whole = { ...definition, horizontalName: definition.name, code: undefined };
  if (vertical) return { ...whole, name: `${definition.name} + ${vertical.name}`, vertical };
  if (geographic?.datum.family !== definition.datum.family)
    throw new FactoryError(
      `${show(text)} asks for heights above the ellipsoid of another datum than its own, ${definition.datum.name}`,
    );
  return { ...whole, axes: [...definition.axes, ...axesOf(['UP'], Unit.METRE)] };
}

/** Undefined if the text is not a code at all. */
export function readCode(text: string): Definition | undefined {
  const [authority, code = '', vertical] =
    (text.length < 200 ? split(text.trim().toUpperCase()) : undefined) ?? [];
  if (authority === undefined) return undefined;
  const flipped = authority === 'OGC' ? LONGITUDE_FIRST.get(code) : undefined;
  if (flipped) {
    const definition = definitionByCode(flipped);
    const [north, east, ...up] = definition.axes;
    return {
      ...definition,
      name: `${definition.name} (${code})`,
      code: undefined,
      axes: [east, north, ...up],
    };
  }
  const definition =
    ownDefinition(`${authority}:${code}`) ??
    (isOtherAuthority(authority) ? otherDefinition(authority, code) : registered(authority, code, text));
  return vertical === undefined ? definition : withHeight(definition, vertical, text);
}
