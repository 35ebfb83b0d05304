// Fits against the parameters that made their points, and the spline against GDAL's.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { configure, fitTransform, warpRaster, WarpTransform2D } from 'geoshift';
import { beforeEach, expect, test } from 'vitest';
import { command, lacksGdal } from '../support/command.mjs';
import { randomPoints } from '../support/data.mjs';
import { assertClose, factory, folderWith, pointsOf } from '../support/helpers.mjs';

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ logger: { warning: (text) => warnings.push(text) } });
});

const SITE = [
  [3.5e6, 3.502e6],
  [5.4e6, 5.401e6],
];
const sitePoints = (count, seed) => pointsOf(randomPoints(count, SITE, seed));
const bent = ([x, y]) => [x - 3e6 + 20 * Math.sin(y / 300), y + 1e5 + 0.1 * x + 15 * Math.cos(x / 400)];
const TRUTHS = {
  similarity: ([x, y]) => [0.6 * x - 0.8004 * y + 4e6, 0.8004 * x + 0.6 * y - 1e6],
  affine: ([x, y]) => [1.1 * x + 0.2 * y - 4e6, 0.3 * x - 0.9 * y + 9e6],
  projective([x, y]) {
    const [u, v] = [x - 3.5e6, y - 5.4e6];
    const weight = 1 + 1e-4 * u - 2e-4 * v;
    return [5e5 + (u + 0.1 * v) / weight, 6e6 + (0.9 * v - 0.2 * u) / weight];
  },
};

test.each([
  ['similarity', 2],
  ['similarity', 30],
  ['affine', 3],
  ['affine', 30],
  ['projective', 4],
  ['projective', 30],
])('the %s fit through %i points is recovered at millions of metres, also from its WKT', (kind, count) => {
  const [from, others] = [sitePoints(count, 5), sitePoints(20, 6)];
  const { transform, rms } = fitTransform(from, from.map(TRUTHS[kind]), kind);
  expect(rms).toBeLessThan(1e-5);
  for (const each of [transform, factory.createFromWKT(transform.toWKT())])
    assertClose(each.transformAll(others.flat()), others.flatMap(TRUTHS[kind]), 2e-5);
});

test("three points in space give PROJ's Helmert transformation, at any angle", () => {
  const angle = fc.integer({ min: -600000, max: 600000 });
  const from = [
    [4027894, 307045, 4919475],
    [4037000, 301000, 4912000],
    [4020000, 319000, 4925000],
    [4e6, 3e5, 5e6],
  ];
  fc.assert(
    fc.property(angle, angle, angle, (rx, ry, rz) => {
      const helmert = factory.createFromPROJ(
        `+proj=helmert +exact +convention=coordinate_frame +x=100 +y=-50 +z=7 +s=12 +rx=${rx} +ry=${ry} +rz=${rz}`,
      );
      const to = from.map((point) => helmert.transform(point));
      assertClose(
        fitTransform(from.slice(0, 3), to.slice(0, 3), 'similarity').transform.transform(from[3]),
        to[3],
        1e-6,
      );
    }),
    { seed: 7, numRuns: 50 },
  );
});

test('residuals are fitted less given', () => {
  const { residuals, rms } = fitTransform([0, 0, 1, 0, 1, 1, 0, 1], [0, 0, 1, 0, 1.4, 1, 0, 1], 'affine');
  assertClose(residuals, [-0.1, 0, 0.1, 0, -0.1, 0, 0.1, 0], 1e-12);
  expect(rms).toBeCloseTo(0.1, 12);
});

test.skipIf(lacksGdal())("the spline is gdaltransform's", () => {
  const [from, others] = [sitePoints(60, 1), sitePoints(500, 2)];
  const gcps = from.flatMap((point) => ['-gcp', ...point, ...bent(point)].map(String));
  const { stdout } = spawnSync('gdaltransform', ['-tps', '-output_xy', ...gcps], {
    input: others.map((point) => point.join(' ')).join('\n'),
    encoding: 'utf8',
  });
  const { transform } = fitTransform(from, from.map(bent), 'thin-plate');
  assertClose(transform.transformAll(others.flat()), stdout.trim().split(/\s+/).map(Number), 1e-5);
});

test('the spline meets its points, has a true inverse, and comes back from WKT', () => {
  const [from, others] = [sitePoints(200, 3), sitePoints(2000, 4).flat()];
  const { transform, rms } = fitTransform(from, from.map(bent), 'thin-plate');
  expect(rms).toBeLessThan(1e-7);
  const images = transform.transformAll(others);
  const copy = factory.createFromWKT(transform.inverse().toWKT());
  assertClose(copy.transformAll(images), others, 1e-7);
  expect(copy.inverse().equals(transform)).toBe(true);
  expect([...transform.inverse().transformAll([NaN, 0, 1e300, 0], { onFailure: 'nan' })]).toEqual([
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
});

test('a fit georeferences a raster', () => {
  const corners = [
    [0, 0],
    [2, 0],
    [2, 2],
    [0, 2],
  ];
  const { transform } = fitTransform(
    corners,
    corners.map(([x, y]) => [2 - x, y]),
    'thin-plate',
  );
  const frame = { width: 2, height: 2, geoTransform: [0, 1, 0, 0, 0, 1] };
  expect([...warpRaster({ ...frame, data: Uint8Array.of(1, 2, 3, 4) }, frame, { transform }).data]).toEqual([
    2, 1, 4, 3,
  ]);
});

const ROAD = [
  [0, 0],
  [100, 0.2],
  [200, -0.1],
  [300, 0.1],
];
const RING = Array.from({ length: 9 }, (_, i) => [
  (100 + (i % 2) / 10) * Math.cos(i * 0.7),
  100 * Math.sin(i * 0.7),
]);
test.each([
  ['an affine fit', () => fitTransform(ROAD, ROAD, 'affine'), /nearly on one line/],
  [
    'a spline',
    () => fitTransform([...ROAD, [400, 0]], [...ROAD, [400, 0]], 'thin-plate'),
    /nearly on one line/,
  ],
  [
    'a projective fit',
    () => fitTransform([...ROAD.slice(0, 3), [90, 200]], [...ROAD.slice(0, 3), [90, 200]], 'projective'),
    /few lines/,
  ],
  [
    'a Helmert fit',
    () =>
      fitTransform(
        ROAD.map(([x, y]) => [x, 3 * y, 0]),
        ROAD.map(([x, y]) => [x, 3 * y, 5]),
        'similarity',
      ),
    /nearly on one line/,
  ],
  [
    'a polynomial of degree 1',
    () => new WarpTransform2D(ROAD.slice(1), ROAD.slice(1), 1),
    /nearly on one line/,
  ],
  ['a polynomial of degree 2', () => new WarpTransform2D(RING, RING, 2), /few lines or curves/],
  [
    'a mirrored similarity',
    () =>
      fitTransform(
        RING,
        RING.map(([x, y]) => [y, x]),
        'similarity',
      ),
    /mirror image/,
  ],
])('%s warns when its points cannot fix it', (_, fit, message) => {
  fit();
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test('points that are well spread get no warning', () => {
  const from = sitePoints(40, 9);
  for (const kind of ['similarity', 'affine', 'projective', 'thin-plate'])
    fitTransform(from, from.map(TRUTHS.similarity), kind);
  new WarpTransform2D(from, from.map(bent), 3);
  fitTransform(ROAD, ROAD, 'similarity');
  expect(warnings).toEqual([]);
});

test.each(
  [
    [[0, 0], 'similarity', /needs 2 control points, and there are 1/],
    [[5, 5, 5, 5], 'similarity', /source points 1 and 2 are the same/],
    [[0, 0, 1, 0, 0, 1, 1, 0], 'thin-plate', /points 2 and 4 are the same/],
    [[0, 0, 1, 1, 2, 2], 'affine', /lie on one line/],
    [[0, 0, 1, 0, 2, 0, 0, 1], 'projective', /on one line/],
    [
      [
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      'thin-plate',
      /number of ordinates must be 2/,
    ],
    [[0, 0, 1, NaN], 'similarity', /finite/],
    [sitePoints(2001, 1), 'thin-plate', /at most 2000/],
    [[0, 0, 1, 1], 'rigid', /kind/],
  ].map(([points, ...rest]) => [...rest, points]),
)('a %s fit is refused: %s', (kind, message, points) =>
  expect(() => fitTransform(points, points, kind)).toThrow(message),
);

test.each(['similarity', 'affine', 'projective', 'thin-plate'])('--gcp takes --fit %s', (kind) => {
  const rows = [
    [0, 0],
    [100, 0],
    [100, -80],
    [0, -80],
  ].map(([x, y]) => `${5e5 + 2 * x},${6e6 + 2 * y},${x},${y},1`);
  const path = join(
    folderWith({ 'a.points': ['mapX,mapY,pixelX,pixelY,enable', ...rows].join('\n') }),
    'a.points',
  );
  expect(command(['transform', '--gcp', path, '--fit', kind], '50 -10\n').stdout).toBe(
    '500100.0000 5999980.0000\n',
  );
});
