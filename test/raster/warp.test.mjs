// Expected pixels are from gdalwarp -et 0, or follow from the transform of each pixel's centre.
import fc from 'fast-check';
import {
  AbstractMathTransform,
  configure,
  CRS,
  sourceWindow,
  tileFrame,
  warpRaster,
  warpRasterAsync,
  WarpTransform2D,
} from 'geoshift';
import { describe, expect, test } from 'vitest';
import { gdal, lacksGdal } from '../support/command.mjs';
import { assertClose } from '../support/helpers.mjs';
import { asVrt, gdalWarp, IN_UTM, noise } from '../support/rasters.mjs';

const METHODS = ['nearest', 'bilinear', 'cubic', 'average', 'mode'];
const WORLD = { width: 360, height: 180, crs: 4326, geoTransform: [-180, 1, 0, 90, 0, -1] };
const worst = (ours, theirs, keep = () => true) =>
  ours.reduce(
    (most, value, i) =>
      keep(i)
        ? Math.max(
            most,
            Math.abs(value - theirs[i]) || Number(Number.isNaN(value) !== Number.isNaN(theirs[i])) * 1e9,
          )
        : most,
    0,
  );

/** A frame in Web Mercator well inside a raster, with pixels so many times as large. */
function inside(raster, factor) {
  const {
    width,
    height,
    crs,
    geoTransform: [left, pixel, , top],
  } = warpRaster(raster, 3857);
  const size = pixel * factor;
  return {
    width: Math.floor((0.7 * width) / factor),
    height: Math.floor((0.7 * height) / factor),
    crs,
    geoTransform: [left + 0.15 * width * pixel, size, 0, top - 0.15 * height * pixel, 0, -size],
  };
}

/** Two bands that hold the place of each pixel's centre, which bilinear resampling gives back exactly. */
function ramps(frame) {
  const count = frame.width * frame.height;
  return {
    ...frame,
    data: [(i) => (i % frame.width) + 0.5, (i) => Math.floor(i / frame.width) + 0.5].map((at) =>
      Float64Array.from({ length: count }, (_, i) => at(i)),
    ),
  };
}

function exactPlaces(source, { width, height, crs, geoTransform: [left, across, , top, , down] }) {
  const centres = Float64Array.from({ length: 2 * width * height }, (_, i) =>
    i % 2 ? top + (Math.floor(i / 2 / width) + 0.5) * down : left + (((i / 2) % width) + 0.5) * across,
  );
  const [x, a, , y, , d] = source.geoTransform;
  return CRS.findMathTransform(crs, source.crs)
    .transformAll(centres, { onFailure: 'nan' })
    .map((value, i) => (i % 2 ? (value - y) / d : (value - x) / a));
}

describe.skipIf(lacksGdal())('beside gdalwarp', () => {
  const layouts = [
    [Uint8Array, 3],
    [Uint8Array, 1],
    [Uint8Array, 4],
    [Int16Array, 1],
    [Uint16Array, 1],
    [Int16Array, 2],
    [Uint16Array, 5],
    [Int32Array, 1],
    [Uint32Array, 4],
    [Float32Array, 1],
    [Float32Array, 3],
    [Float64Array, 3],
  ];
  test.each(layouts)('%o with %i bands', (Type, bands) => {
    const raster = noise(Type, 150, 140, bands);
    const limit = /Float/.test(Type.name) ? 1e-3 : 1;
    for (const resampling of METHODS.slice(0, 4)) {
      const frame = inside(raster, 0.6);
      const ours = warpRaster(raster, frame, { resampling, tolerance: 0 }).data;
      expect([resampling, worst(ours, gdalWarp(raster, frame, resampling)) <= limit]).toEqual([
        resampling,
        true,
      ]);
    }
  });

  test.each(['bilinear', 'cubic', 'average'])('%s widens when it shrinks', (resampling) => {
    for (const raster of [noise(Uint8Array, 400, 380, 3), noise(Float32Array, 400, 380)]) {
      const frame = inside(raster, 3.3);
      expect(
        worst(
          warpRaster(raster, frame, { resampling, tolerance: 0 }).data,
          gdalWarp(raster, frame, resampling),
        ),
      ).toBeLessThanOrEqual(1);
    }
  });

  // GDAL 3.6 counts a pixel that is partly covered as a whole one, so the frames are aligned here.
  test.each([3, 10])('the mode of %i × %i pixels', (factor) => {
    const raster = noise(Uint8Array, 120, 120, 3, 3);
    const frame = {
      width: 120 / factor,
      height: 120 / factor,
      crs: CRS.from(32632),
      geoTransform: IN_UTM.geoTransform.with(1, 30 * factor).with(5, -30 * factor),
    };
    expect(
      worst(warpRaster(raster, frame, { resampling: 'mode' }).data, gdalWarp(raster, frame, 'mode')),
    ).toBe(0);
  });

  test.each(['nearest', 'bilinear', 'cubic'])('%s at edges, beside no data and under alpha', (resampling) => {
    const holed = { ...noise(Int16Array, 90, 80), noData: -9999 };
    holed.data.forEach((value, i) => value < 30 && (holed.data[i] = -9999));
    const masked = { ...noise(Uint8Array, 90, 80, 4), alpha: true };
    masked.data.forEach((value, i) => i % 4 === 3 && (masked.data[i] = value < 30 ? 0 : 255));
    for (const raster of [holed, masked]) {
      const ours = warpRaster(raster, 3857, { resampling, tolerance: 0 });
      expect(worst(ours.data, gdalWarp(raster, ours, resampling))).toBeLessThanOrEqual(1);
    }
  });

  test.each([3857, 4326, 3035])('the frame for EPSG:%i is the one that GDAL suggests', (code) => {
    const raster = noise(Uint8Array, 300, 200);
    const path = asVrt(raster);
    gdal('gdalwarp', '-t_srs', `EPSG:${code}`, '-of', 'VRT', path, `${path}.vrt`);
    const { size, geoTransform } = JSON.parse(gdal('gdalinfo', '-json', `${path}.vrt`));
    const ours = warpRaster(raster, code);
    expect([ours.width, ours.height]).toEqual(size);
    assertClose(ours.geoTransform, geoTransform, 1e-3 * geoTransform[1]);
  });
});

describe('the mapping keeps its tolerance', () => {
  const frameOf = (crs, half) => ({
    width: 200,
    height: 200,
    crs,
    geoTransform: [-half, half / 100, 0, half, 0, -half / 100],
  });
  test.each([
    ['the tile of zoom 0', tileFrame(0, 0, 0, 512)],
    ['a tile of zoom 18', tileFrame(18, 137000, 89000)],
    ['a pole', frameOf(3413, 4e6)],
    ['the edge of a globe', frameOf('+proj=ortho +lat_0=40 +lon_0=170 +datum=WGS84', 7e6)],
    ['an interrupted map', frameOf('+proj=igh +datum=WGS84', 2e7)],
  ])('over %s', (_, frame) => {
    const exact = exactPlaces(WORLD, frame);
    const { data } = warpRaster(ramps(WORLD), frame);
    // The nearest pixel's centre is half a pixel from the place, and the tolerance more.
    expect(
      Math.max(
        ...data.map((band, d) =>
          worst(
            band,
            band.map((__, i) => exact[2 * i + d]),
          ),
        ),
      ),
    ).toBeLessThanOrEqual(0.625);
    const {
      window: [left, top, right, bottom],
    } = sourceWindow(WORLD, frame);
    expect(
      exact.every((value, i) => !(value < (i % 2 ? top : left) || value > (i % 2 ? bottom : right))),
    ).toBe(true);
  });

  test('at any zoom and tolerance', () => {
    const source = ramps({ ...WORLD, width: 720, height: 360, geoTransform: [-180, 0.5, 0, 90, 0, -0.5] });
    fc.assert(
      fc.property(
        fc.integer({ min: 4, max: 12 }),
        fc.double({ min: 0.2, max: 0.8, noNaN: true }),
        fc.constantFrom(0.001, 0.125, 1),
        (z, share, tolerance) => {
          const frame = tileFrame(z, Math.floor(share * 2 ** z), Math.floor(share * 2 ** z), 130);
          const exact = exactPlaces(source, frame);
          const { data } = warpRaster(source, frame, { resampling: 'bilinear', tolerance });
          return data[0].every(
            (x, i) => Math.hypot(x - exact[2 * i], data[1][i] - exact[2 * i + 1]) <= tolerance,
          );
        },
      ),
      { numRuns: 20 },
    );
  });

  test('longitudes from 0 to 360 reach the western half of a map', () => {
    const { data } = warpRaster(
      ramps({ ...WORLD, geoTransform: [0, 1, 0, 90, 0, -1] }),
      tileFrame(0, 0, 0, 4),
    );
    expect([...data[0].subarray(0, 4)].map((x) => Math.round(x / 45))).toEqual([5, 7, 1, 3]);
  });
});

test.each(METHODS)('%s lets nothing bleed, in any layout', (resampling) => {
  for (const factor of [0.7, 2.5]) {
    for (const [Type, hole, more] of [
      [Float32Array, NaN, {}],
      [Int8Array, -128, { noData: -128 }],
      [Uint8Array, 200, { alpha: true }],
    ]) {
      const isHole = (pixel) => pixel % 7 === 0 || pixel % 60 < 9;
      const planes = [0, 1].map((band) =>
        Type.from({ length: 3600 }, (_, i) => (!isHole(i) ? 100 : more.alpha && band === 1 ? 0 : hole)),
      );
      const raster = { ...IN_UTM, width: 60, height: 60, ...more };
      const frame = inside({ ...raster, data: planes }, factor);
      const apart = warpRaster({ ...raster, data: planes }, frame, { resampling }).data;
      const mixed = warpRaster(
        { ...raster, bands: 2, data: Type.from({ length: 7200 }, (_, i) => planes[i % 2][i >> 1]) },
        frame,
        { resampling },
      ).data;
      expect(
        [...new Set(mixed.map(Math.round))].filter((value) => !Object.is(value, more.alpha ? 0 : hole)),
      ).toEqual([100]);
      expect(
        worst(
          apart[0],
          mixed.filter((_, i) => i % 2 === 0),
        ),
      ).toBeLessThan(1e-3);
    }
  }
});

test('threads, async and a transform in JavaScript give the same pixels', async () => {
  const raster = noise(Uint8Array, 700, 600, 3);
  const options = { resampling: 'cubic', tolerance: 0 };
  configure({ threads: 1 });
  const expected = warpRaster(raster, 4230, options);
  configure({ threads: 3 });
  const out = new Uint8Array(expected.data.length);
  await warpRasterAsync(raster, 4230, { ...options, out });
  class Backward extends AbstractMathTransform {
    getSourceDimensions = () => 2;
    getTargetDimensions = () => 2;
    transformPoint([x, y]) {
      return [-x, -y];
    }
    inverse() {
      return this;
    }
  }
  const small = noise(Uint8Array, 20, 10);
  expect(warpRaster(small, 3857, { transform: new Backward() }).data).toEqual(small.data.toReversed());
  expect([worst(out, expected.data), worst(warpRaster(raster, 4230, options).data, expected.data)]).toEqual([
    0, 0,
  ]);
  await expect(warpRasterAsync(raster, 3857, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});

test('control points put a scan on the map', () => {
  const transform = new WarpTransform2D([0, 0, 4, 0, 0, 2, 4, 2], [100, 50, 100, 10, 80, 50, 80, 10], 1);
  const { width, height, data } = warpRaster(
    { width: 4, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8) },
    32632,
    { transform },
  );
  expect([width, height, ...data]).toEqual([2, 4, 5, 1, 6, 2, 7, 3, 8, 4]);
});

test('a window is null where the frames do not meet, and has the scale where they do', () => {
  const source = { ...IN_UTM, width: 1e5, height: 1e5 };
  expect(sourceWindow(source, tileFrame(10, 0, 500))).toBeNull();
  expect(sourceWindow(source, tileFrame(10, 550, 350)).scale).toBeCloseTo(3.5, 0);
  expect(sourceWindow({ ...IN_UTM, width: 10, height: 10 }, tileFrame(0, 0, 0)).window).toEqual([
    0, 0, 10, 10,
  ]);
});

test.each([
  [{}, { ...WORLD, width: 1e6, height: 1e6 }, /limit is/],
  [{ width: 11 }, 3857, /has 100 samples, but 11 × 10/],
  [{ data: [1, 2] }, 3857, /typed array/],
  [{ noData: -1 }, 3857, /noData/],
  [{ geoTransform: [0, 0, 0, 0, 0, 0] }, 3857, /have an area/],
  [{ crs: undefined }, 3857, /crs/],
])('%j is refused', (change, target, reason) => {
  expect(() => warpRaster({ ...noise(Uint8Array, 10, 10), ...change }, target)).toThrow(reason);
});
