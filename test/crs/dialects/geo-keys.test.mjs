// GDAL writes each GeoTIFF, and the package `geotiff` reads its keys.
import { fromFile } from 'geotiff';
import { CRS } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { gdal, lacksGdal } from '../../support/command.mjs';
import { assertClose } from '../../support/helpers.mjs';
import { asVrt, noise } from '../../support/rasters.mjs';

const ORIGIN = '+lat_0=40 +lon_0=10 +x_0=1000 +y_0=2000';
const METHODS = [
  ...[
    'tmerc +k=0.999',
    'laea',
    'aeqd',
    'stere +k=0.99',
    'sterea +k=0.99',
    'cass',
    'ortho',
    'poly',
    'lcc +lat_1=40 +k_0=0.99',
    'tmerc +axis=wsu',
  ].map((each) => `${each} ${ORIGIN}`),
  ...['lcc', 'aea', 'eqdc'].map((each) => `${each} +lat_1=35 +lat_2=45 ${ORIGIN} +units=us-ft`),
  ...[
    'merc +lat_ts=20',
    'merc +k=0.99',
    'sinu',
    'robin',
    'moll',
    'eqc +lat_ts=20',
    'cea +lat_ts=30',
    'stere +lat_0=90 +lat_ts=70',
    'stere +lat_0=90 +k=0.994',
  ].map((each) => `${each} +lon_0=10 +x_0=1000`),
  ...['', '+no_uoff'].map((each) => `omerc +lat_0=40 +lonc=10 +alpha=30 +gamma=25 +k=0.99 +x_0=1000 ${each}`),
].map((each) => `+proj=${each} +datum=WGS84`);
const OTHERS = [
  '+proj=mill +R=6371000 +lon_0=10',
  '+proj=vandg +R=6371000 +lon_0=10',
  'EPSG:27700',
  'EPSG:4326',
  'EPSG:32632+5773',
  '+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121',
  '+proj=utm +zone=32 +datum=NAD83 +units=ft',
  '+proj=longlat +ellps=bessel +towgs84=1,2,3,4,5,6,7 +pm=paris',
];

describe.skipIf(lacksGdal())('CRS.fromGeoKeys', () => {
  test.each([...METHODS, ...OTHERS])('%s', async (definition) => {
    const path = asVrt(noise(Uint8Array, 1, 1));
    gdal('gdal_translate', '-a_srs', definition, path, `${path}.tif`);
    const file = await fromFile(`${path}.tif`);
    const system = CRS.fromGeoKeys((await file.getImage()).getGeoKeys());
    await file.close();
    const point = /27700/.test(definition) ? [-1, 52] : [11, 42];
    const [ours, expected] = [system, CRS.from(definition)].map((each) =>
      CRS.findMathTransform(4326, each.getHorizontalCRS(), { lenient: true }).transform(point),
    );
    assertClose(ours, expected, system.kind === 'projected' ? 1e-4 : 1e-8);
    expect(system.getDimension()).toBe(CRS.from(definition).getDimension());
  });
});

test.each([
  [null, /an object/],
  [{}, /no datum or ellipsoid/],
  [
    { GTModelTypeGeoKey: 1, GeographicTypeGeoKey: 4326, ProjCoordTransGeoKey: 2 },
    /ProjCoordTransGeoKey is 2/,
  ],
  [{ ProjectedCSTypeGeoKey: 'x' }, /ProjectedCSTypeGeoKey must be a number/],
])('the keys %j are refused', (keys, reason) => {
  expect(() => CRS.fromGeoKeys(keys)).toThrow(reason);
});
