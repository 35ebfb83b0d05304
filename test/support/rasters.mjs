// Made-up rasters, and GDAL's warp of them through raw files.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from './data.mjs';
import { folderWith } from './helpers.mjs';

const GDAL_TYPES = {
  Uint8Array: 'Byte',
  Int16Array: 'Int16',
  Uint16Array: 'UInt16',
  Int32Array: 'Int32',
  Uint32Array: 'UInt32',
  Float32Array: 'Float32',
  Float64Array: 'Float64',
};
export const GDAL_METHODS = {
  nearest: 'near',
  bilinear: 'bilinear',
  cubic: 'cubic',
  average: 'average',
  mode: 'mode',
};
export const IN_UTM = { crs: 32632, geoTransform: [650000, 30, 0, 5600000, 0, -30] };

/** Noise from 1 to `most`, so that any slip of a pixel or a weight shows. */
export function noise(Type, width, height, bands = 1, most = 250) {
  const random = seeded(width + bands);
  return {
    ...IN_UTM,
    width,
    height,
    bands,
    data: new Type(width * height * bands).map(() => 1 + most * random()),
  };
}

/** Writes a raster as raw bytes, and gives the path of a file by which GDAL reads them. */
export function asVrt(
  { data, width, height, bands = 1, crs, geoTransform, noData, alpha },
  folder = folderWith({}),
) {
  const size = data.BYTES_PER_ELEMENT;
  const band = (
    _,
    i,
  ) => `<VRTRasterBand dataType="${GDAL_TYPES[data.constructor.name]}" band="${i + 1}" subClass="VRTRawRasterBand">
    <SourceFilename relativeToVRT="1">in.raw</SourceFilename><ImageOffset>${i * size}</ImageOffset>
    <PixelOffset>${bands * size}</PixelOffset><LineOffset>${bands * size * width}</LineOffset>
    ${noData === undefined ? '' : `<NoDataValue>${noData}</NoDataValue>`}${alpha && i === bands - 1 ? '<ColorInterp>Alpha</ColorInterp>' : ''}</VRTRasterBand>`;
  writeFileSync(join(folder, 'in.raw'), data);
  writeFileSync(
    join(folder, 'in.vrt'),
    `<VRTDataset rasterXSize="${width}" rasterYSize="${height}"><SRS>${typeof crs === 'number' ? `EPSG:${crs}` : crs}</SRS>
    <GeoTransform>${geoTransform}</GeoTransform>${Array.from({ length: bands }, band).join('')}</VRTDataset>`,
  );
  return join(folder, 'in.vrt');
}

export function gdalWarp(
  raster,
  { width, height, crs, geoTransform: [left, across, , top, , down] },
  method,
  ...more
) {
  const input = asVrt(raster);
  const output = input.replace('in.vrt', 'out.raw');
  const frame = ['-te', left, top + down * height, left + across * width, top, '-ts', width, height];
  const flags = [
    '-q',
    '-et',
    0,
    '-r',
    GDAL_METHODS[method],
    '-t_srs',
    crs.code,
    ...frame,
    '-of',
    'ENVI',
    '-co',
    'INTERLEAVE=BIP',
    ...more,
  ];
  execFileSync('gdalwarp', [...flags, input, output].map(String), { stdio: 'pipe' });
  return new raster.data.constructor(new Uint8Array(readFileSync(output)).buffer);
}
