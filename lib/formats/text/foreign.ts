// Files that are no text of ours, told by their first bytes.
import { sniffEncoding } from '../../text/decoding';
import { InputError } from '../usage-error';
import { latin1Of } from '../../text/bytes';

export type Kin = 'table' | 'features';

const KINDS: [RegExp, string, Kin | undefined][] = [
  [/^PK\x03\x04[^]*?(xl\/|\[Content_Types\])/, 'an Excel workbook (.xlsx)', 'table'],
  [/^PK\x03\x04[^]*?opendocument\.spreadsheet/, 'an OpenDocument spreadsheet (.ods)', 'table'],
  [/^PK\x03\x04[^]*\.kml/, 'a zipped KML file (.kmz)', 'features'],
  [/^PK\x03\x04/, 'a zip archive, which the command reads from a path that ends in .zip', undefined],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook (.xls)', 'table'],
  [/^SQLite format 3\0[^]{52}GP/, 'a GeoPackage', 'features'],
  [/^SQLite format 3\0/, 'an SQLite database or GeoPackage', 'features'],
  [/^PAR1[\0-\x1f]/, 'a Parquet file', 'features'],
  [/^ARROW1\0/, 'an Arrow file', 'features'],
  [/^fgb[\0-\x08]/, 'a FlatGeobuf file', 'features'],
  [/^\0\0\x27\x0a/, 'part of a Shapefile, which must be given as the path of its .shp', undefined],
  [/^[\x03\x30\x83\x8b][^][\x01-\x0c][\x01-\x1f][^]{8}\0\0/, 'a dBASE table (.dbf)', 'table'],
  [/^LASF[^]*\0/, 'a LAS point cloud', undefined],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF image', undefined],
  [/^\x1f\x8b\x08/, 'compressed with gzip, and must pass through zlib first', undefined],
  [/^%PDF-/, 'a PDF document', undefined],
  [/^(BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf)/, 'compressed, and not with gzip', undefined],
  [/^(\xef\xbb\xbf)?\s*(<\?xml[^]*?)?<kml\b/, 'a KML file', 'features'],
  [/^(\xef\xbb\xbf)?\s*(<\?xml[^]*?)?<gpx\b/, 'a GPX file', 'features'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|\w+:FeatureCollection)/, 'GML or other XML', 'features'],
  [/^\s*0\r?\nSECTION\r?\n/, 'a DXF drawing', 'features'],
  [/^\s*\{\s*"type"\s*:\s*"Topology"/, 'TopoJSON', 'features'],
  [/^\s*\{[^[]*"geometryType"\s*:\s*"esriGeometry/, 'Esri JSON', 'features'],
  [
    /^\s*\[\s*\{\s*"/,
    'a JSON array, whose features must be in a FeatureCollection or one on each line',
    undefined,
  ],
  [
    /^\s*(\/\/|```).*[\r\n]\s*\{\s*"/,
    'JSON below a comment or a code fence, which must be taken out',
    undefined,
  ],
];

function quoted(path: string): string {
  return /^[\w./][\w./:-]*$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

/** The advice that ends a refusal. */
export function conversionLine(kin: Kin, path: string): string {
  const output = kin === 'table' ? '-f CSV converted.csv' : '-f GeoJSON converted.geojson';
  return `Convert it first:\n  ogr2ogr ${output} ${quoted(path)}`;
}

export function refuseForeign(start: Uint8Array, path = 'FILE'): void {
  const text = latin1Of(start, 0, 1 << 12);
  const controls = sniffEncoding(start).encoding?.startsWith('utf-16')
    ? /\0{4}/.test(text)
    : (text.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0) > Math.max(2, text.length / 50);
  const [, name, kin] =
    KINDS.find(([pattern]) => pattern.test(text)) ??
    (controls ? [undefined, 'a binary file', 'features' as const] : []);
  if (name === undefined) return;
  const advice = kin ? ` ${conversionLine(kin, path)}` : '';
  throw new InputError(`the input is ${name}. Tables, GeoJSON and Shapefiles can be read.${advice}`);
}
