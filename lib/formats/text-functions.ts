// GeoJSON and tables, from text or a stream to the same.
import type { Bytes } from '../engine/side';
import { convertStream, convertText } from './text/library';
import type { GeoJSONTextOptions, TableOptions, TextChunks } from './text-options';

/** Transforms a GeoJSON document, or one object on each line. Only `coordinates`, `bbox` and `crs` change. */
export function transformGeoJSONText(text: string, options: GeoJSONTextOptions): string {
  return convertText('json', text, options);
}

/** As `transformGeoJSONText`, at any size and in little memory. */
export function transformGeoJSONStream(
  chunks: TextChunks,
  options: GeoJSONTextOptions,
): AsyncGenerator<Bytes> {
  return convertStream('json', chunks, options);
}

/** Transforms the coordinates in CSV, TSV or plain columns. All other cells keep their text. */
export function transformTableText(text: string, options: TableOptions): string {
  return convertText('table', text, options);
}

/** As `transformTableText`, at any size and in little memory. */
export function transformTableStream(chunks: TextChunks, options: TableOptions): AsyncGenerator<Bytes> {
  return convertStream('table', chunks, options);
}
