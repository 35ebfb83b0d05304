// Shapefiles that GDAL writes and reads.
import { join } from 'node:path';
import { command, gdal } from './command.mjs';
import { folderWith } from './helpers.mjs';

export function made(geometries, system = 'EPSG:4326', ...flags) {
  const folder = folderWith({
    'rows.csv': `WKT,name\n${geometries.map((each, i) => `"${each}",é${i}`).join('\n')}\n`,
  });
  const path = (name) => join(folder, name);
  gdal(
    'ogr2ogr',
    '-a_srs',
    system,
    '-lco',
    'ENCODING=UTF-8',
    '-oo',
    'KEEP_GEOM_COLUMNS=NO',
    ...flags,
    path('in.shp'),
    path('rows.csv'),
  );
  return path;
}
export const transform = (path, ...flags) =>
  command(['transform', path('in.shp'), '-o', path('out.shp'), ...flags], '');
export const rowsOf = (file, ...flags) =>
  gdal('ogr2ogr', '-f', 'CSV', '-lco', 'GEOMETRY=AS_WKT', ...flags, '/vsistdout/', file);
export const summaryOf = (file) => gdal('ogrinfo', '-so', '-al', file);
