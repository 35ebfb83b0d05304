// What the ending of a file's name promises.
import { extname } from 'node:path';
import type { Family } from '../formats/text/convert';
import { UsageError } from '../formats/usage-error';

export type Content = Family | 'shapefile';

const NAMES = {
  table: 'a table',
  geojson: 'a GeoJSON document',
  geojsonl: 'line-delimited GeoJSON',
  shapefile: 'a Shapefile',
};
const OWN_ENDINGS = { table: 'csv', geojson: 'geojson', geojsonl: 'geojsonl', shapefile: 'shp' };
const HOLDS: [RegExp, Content[]][] = [
  [/^(csv|tsv|tab|xyz)$/, ['table']],
  [/^(geojson|json)$/, ['geojson', 'geojsonl']],
  [/^(ndjson|jsonl|geojsonl|geojsons|geojsonseq)$/, ['geojsonl']],
  [/^(shp|zip|shz)$/, ['shapefile']],
  [
    /^(gpkg|sqlite|gdb|xlsx?|ods|dbf|shx|km[lz]|gml|gpx|dxf|fgb|(geo)?parquet|arrow|topojson|la[sz]|tiff?|mif|mbtiles)$/,
    [],
  ],
];

export function endingOf(path: string | undefined): string {
  return extname((path ?? '').replace(/\.gz$/i, ''))
    .slice(1)
    .toLowerCase();
}

/** The output is always in the format of the input. */
export function checkEnding(content: Content, input: string | undefined, output: string | undefined): void {
  const ending = endingOf(output);
  const holds = HOLDS.find(([pattern]) => pattern.test(ending))?.[1];
  if (!holds || holds.includes(content) || ending === endingOf(input)) return;
  const own = `out.${OWN_ENDINGS[content]}`;
  throw new UsageError(
    `the result is ${NAMES[content]}, like the input, and must not be named .${ending}. Write it with -o ${own}, and then convert it:\n  ogr2ogr out.${ending} ${own}`,
  );
}
