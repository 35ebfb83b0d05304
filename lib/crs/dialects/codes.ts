// Reference systems by code, in the many ways that one is written.
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import type { Definition } from '../definition';
import { definitionByCode, systemRecord, verticalByCode } from '../registry/registry';
import { wktReader } from './late-wkt';

const FORMS = [
  /^(\w+)\s*::?\s*(\w+)(?:\+(?:EPSG:)?(\d+))?$/i,
  /^urn:(?:x-)?ogc:def:crs:(\w+):(?:[\d.]*:)?(\w+)$/i,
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
  if (authority !== 'EPSG' && authority !== 'ESRI')
    throw new FactoryError(
      `the code ${show(text)} is not supported: only EPSG's, ESRI's and CRS84 are known, so give its WKT or PROJ string`,
    );
  const key = WEB_MERCATOR.has(code) ? '3857' : keyOf(authority, code);
  const definition = definitionByCode(key, (wkt) => wktReader.get().readWkt(wkt, false));
  if (vertical === undefined) return definition;
  const height = verticalByCode(vertical);
  if (!height || definition.vertical || definition.axes.length > 2)
    throw new FactoryError(`${show(text)} is not a horizontal system plus a vertical one`);
  return {
    ...definition,
    name: `${definition.name} + ${height.name}`,
    horizontalName: definition.name,
    code: undefined,
    vertical: height,
  };
}
