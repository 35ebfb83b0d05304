// warpRaster from UTM to Web Mercator, on one thread, beside the faster of the GDALs that are installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { configure, CRS, tileFrame, warpRaster } from 'geoshift';
import geowarp from 'geowarp';
import proj4 from 'proj4';
import { toolFolder } from '../scripts/tools.mjs';
import { asVrt, GDAL_METHODS, noise } from '../test/support/rasters.mjs';
import { best, geometricMean, markdownTable, short, times } from './measure.mjs';
import { workFolder } from './proj.mjs';

const SIDE = 2048;
const CONDA = toolFolder('gdal');
const PYTHONS = [
  ['/usr/bin/python3', {}],
  [join(CONDA, 'bin/python'), { PROJ_DATA: join(CONDA, 'share/proj') }],
];
const TILE = tileFrame(12, 2176, 1382);

function gdalSeconds(path, { width, height, geoTransform }, method) {
  const given = [
    'bench/peers/time_gdal.py',
    path,
    width,
    height,
    CRS.from(3857).toWKT(0),
    geoTransform,
    GDAL_METHODS[method],
  ].map(String);
  const runs = PYTHONS.filter(([python]) => existsSync(python)).map(([python, more]) =>
    spawnSync(python, given, { env: { ...process.env, ...more }, encoding: 'utf8' }),
  );
  return Math.min(...runs.filter(({ status }) => status === 0).map(({ stdout }) => Number(stdout)));
}

function ourSeconds(raster, frame, resampling) {
  const { data: out } = warpRaster(raster, frame);
  return best(() => warpRaster(raster, frame, { resampling, out }), { budget: 1000 }) / 1e9;
}

/** Seconds for a tile of RGB bytes: ours, and geowarp's with its own interpolation of the mapping. */
export function tileSeconds() {
  const raster = noise(Uint8Array, 512, 512, 3);
  const {
    geoTransform: [left, pixel, , top],
    ...whole
  } = warpRaster(raster, 3857);
  const frame = { ...TILE, geoTransform: [left + 100 * pixel, pixel, 0, top - 100 * pixel, 0, -pixel] };
  const { forward, inverse } = proj4('+proj=utm +zone=32 +datum=WGS84', 'EPSG:3857');
  const [west, , , north] = raster.geoTransform;
  const [x, , , y] = frame.geoTransform;
  const job = {
    in_data: raster.data,
    in_layout: '[row,column,band]',
    in_width: 512,
    in_height: 512,
    in_pixel_depth: 3,
    in_srs: 32632,
    in_bbox: [west, north - 30 * 512, west + 30 * 512, north],
    out_layout: '[row,column,band]',
    out_width: 256,
    out_height: 256,
    out_srs: whole.crs.code,
    out_bbox: [x, y - 256 * pixel, x + 256 * pixel, y],
    forward,
    inverse,
    turbo: true,
  };
  return ['nearest', 'bilinear'].map((method) => [
    ourSeconds(raster, frame, method),
    best(() => geowarp({ ...job, method: method.replace('nearest', 'near') })) / 1e9,
  ]);
}

export function run() {
  configure({ threads: 1 });
  const ratios = [];
  const rows = [
    ['RGB bytes', noise(Uint8Array, SIDE, SIDE, 3)],
    ['One float band', noise(Float32Array, SIDE, SIDE)],
  ].flatMap(([name, raster]) => {
    const path = asVrt(raster, workFolder);
    const { width, height, crs, geoTransform } = warpRaster(raster, 3857);
    return Object.keys(GDAL_METHODS)
      .filter((method) => new RegExp(process.env.BENCH_ROWS ?? '').test(method))
      .map((method) => {
        // Average and mode are for shrinking, so they halve each side.
        const factor = /average|mode/.test(method) ? 2 : 1;
        const frame = {
          width: Math.round(width / factor),
          height: Math.round(height / factor),
          crs,
          geoTransform: geoTransform.map((value, i) => (i % 3 === 0 ? value : value * factor)),
        };
        const [ours, theirs] = [ourSeconds(raster, frame, method), gdalSeconds(path, frame, method)];
        ratios.push(theirs / ours);
        const megapixels = (frame.width * frame.height) / 1e6;
        return [
          `${name}, ${method}`,
          short(megapixels / ours),
          short(megapixels / theirs),
          times(theirs / ours),
        ];
      });
  });
  const script = `import(${JSON.stringify(import.meta.url)}).then(({ tileSeconds }) => console.log(JSON.stringify(tileSeconds())))`;
  const inWasm = JSON.parse(
    execFileSync(process.execPath, ['-e', script], { env: { ...process.env, GEOSHIFT_SIMD: 'wasm' } }),
  );
  const tiles = tileSeconds().map(([ours], i) => [
    ['nearest', 'bilinear'][i],
    ...[ours, ...inWasm[i]].map((seconds) => short(1 / seconds)),
    times(inWasm[i][1] / inWasm[i][0]),
  ]);
  return [
    markdownTable(
      ['Target megapixels a second', 'geoshift', 'GDAL', 'Against GDAL'],
      [...rows, ['**Geometric mean**', '', '', `**${times(geometricMean(ratios))}**`]],
    ),
    markdownTable(
      ['RGB tiles of 256 × 256 a second', 'Native', 'WebAssembly', 'geowarp', 'WebAssembly against it'],
      tiles,
    ),
  ].join('\n\n');
}
