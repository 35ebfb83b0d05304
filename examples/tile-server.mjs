// Serves a GeoTIFF of bytes as the tiles of a web map, at /ZOOM/X/Y.png:
//
//   npm install geotiff pngjs
//   node examples/tile-server.mjs IMAGE.tif [PORT]
import { createServer } from 'node:http';
import { CRS, sourceWindow, tileFrame, warpRasterAsync } from 'geoshift';
import { fromFile } from 'geotiff';
import { PNG } from 'pngjs';

const [path, port = 8080] = process.argv.slice(2);
if (!path) throw new Error('usage: node examples/tile-server.mjs IMAGE.tif [PORT]');
const file = await fromFile(path);
const whole = await file.getImage();
const crs = CRS.fromGeoKeys(whole.getGeoKeys());
const [left, top] = whole.getOrigin();
const [across, down] = whole.getResolution();

// The full image and its overviews, each with its own frame.
const levels = [];
for (let i = 0; i < (await file.getImageCount()); i++) {
  const image = await file.getImage(i);
  const width = image.getWidth();
  const height = image.getHeight();
  const geoTransform = [
    left,
    (across * whole.getWidth()) / width,
    0,
    top,
    0,
    (down * whole.getHeight()) / height,
  ];
  // An image with other bands is a mask.
  if (image.getSamplesPerPixel() === whole.getSamplesPerPixel())
    levels.push({ image, width, height, crs, geoTransform });
}

/** The part of the smallest level that is still sharp enough, as red, green, blue and alpha. */
async function readFor(tile) {
  const scale = sourceWindow(levels[0], tile)?.scale;
  const level = levels.findLast(({ width }) => levels[0].width / width <= scale) ?? levels[0];
  const window = sourceWindow(level, tile)?.window;
  if (!window) return undefined;
  const bands = await level.image.readRasters({ window });
  const { width, height } = bands;
  const data = new Uint8Array(4 * width * height).fill(255);
  const channels = bands.length < 3 ? [bands[0], bands[0], ...bands] : bands.slice(0, 4);
  channels.forEach((band, channel) => band.forEach((value, i) => (data[4 * i + channel] = value)));
  const [, a, , , , d] = level.geoTransform;
  const geoTransform = [left + window[0] * a, a, 0, top + window[1] * d, 0, d];
  return { width, height, crs, geoTransform, data, bands: 4, alpha: true };
}

async function tileAt(z, x, y) {
  const tile = tileFrame(z, x, y);
  const source = await readFor(tile);
  const png = new PNG({ width: tile.width, height: tile.height });
  if (source) await warpRasterAsync(source, tile, { resampling: 'bilinear', out: png.data });
  return PNG.sync.write(png);
}

const server = createServer(async (request, response) => {
  const match = /^\/(\d+)\/(\d+)\/(\d+)\.png$/.exec(request.url);
  try {
    if (!match) throw new RangeError('ask for /ZOOM/X/Y.png');
    const bytes = await tileAt(...match.slice(1).map(Number));
    response.writeHead(200, { 'content-type': 'image/png' }).end(bytes);
  } catch (error) {
    response
      .writeHead(error instanceof RangeError ? 404 : 500, { 'content-type': 'text/plain' })
      .end(error.message);
  }
});
server.listen(Number(port), '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}/{z}/{x}/{y}.png`),
);
