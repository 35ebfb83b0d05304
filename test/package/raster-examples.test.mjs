import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CRS, tileFrame } from 'geoshift';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { gdal, lacksGdal } from '../support/command.mjs';
import { dataPath, lacksData } from '../support/data.mjs';
import { assertClose, folderWith, runNode } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';
import { asVrt, gdalWarp, IN_UTM } from '../support/rasters.mjs';

test.skipIf(lacksGdal())('the tile server gives the pixels that GDAL gives', async () => {
  const raster = {
    ...IN_UTM,
    width: 600,
    height: 600,
    bands: 3,
    data: Uint8Array.from({ length: 3 * 600 * 600 }, (_, i) => [(i / 3) % 600, i / 1800, 300][i % 3] / 3),
  };
  const path = `${asVrt(raster)}.tif`;
  gdal('gdal_translate', '-of', 'COG', path.slice(0, -4), path);
  const child = spawn(process.execPath, ['examples/tile-server.mjs', path, '0'], { cwd: ROOT });
  try {
    const url = String((await once(child.stdout, 'data'))[0]).replace(/\{.*\n/, '');
    const tile = async (name) =>
      PNG.sync.read(Buffer.from(await (await fetch(url + name)).arrayBuffer())).data;
    const colours = (await tile('12/2175/1380.png')).filter((_, i) => i % 4 < 3);
    assertClose(colours, gdalWarp(raster, tileFrame(12, 2175, 1380), 'bilinear'), 1);
    expect([
      Math.max(...colours.subarray(0, 9)) > 0,
      (await tile('5/0/0.png')).some(Boolean),
      (await fetch(`${url}1/9/9.png`)).status,
    ]).toEqual([true, false, 404]);
  } finally {
    child.kill();
  }
});

test.skipIf(lacksData())('the LAS example puts heights on the geoid', () => {
  const las = Buffer.alloc(227 + 20);
  las.write('LASF');
  for (const [at, value] of [
    [94, 227],
    [96, 227],
    [105, 20],
    [107, 1],
  ])
    las.writeUInt16LE(value, at);
  [0.001, 0.001, 0.001, -2, 53, 0].forEach((value, i) => las.writeDoubleLE(value, 131 + 8 * i));
  las.writeInt32LE(100000, 235);
  const folder = folderWith({ 'in.las': las });
  const env = { GEOSHIFT_GRIDS: dataPath('geotiff') };
  expect(
    runNode(['examples/las.mjs', join(folder, 'in.las'), '4937', '7405', join(folder, 'out.las')], { env })
      .stderr,
  ).toBe('');
  const out = readFileSync(join(folder, 'out.las'));
  const point = [0, 1, 2].map(
    (d) =>
      out.readInt32LE(out.readUInt32LE(96) + 4 * d) * out.readDoubleLE(131 + 8 * d) +
      out.readDoubleLE(155 + 8 * d),
  );
  const { stdout } = runNode(
    ['dist/cli.js', 'transform', '--from', '4937', '--to', '7405', '--', '-2', '53', '100'],
    { env },
  );
  assertClose(point, stdout.trim().split(' ').map(Number), 6e-4);
  expect(CRS.from(out.toString('utf8', 281, out.readUInt32LE(96) - 1)).code).toBe('EPSG:7405');
});
