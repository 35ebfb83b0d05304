// Triangulations, velocity grids and deformation models. Expected values are from PROJ 9.9.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { addGrid, configure, CRS, FactoryError } from 'geoshift';
import { beforeEach, describe, expect, test } from 'vitest';
import { command } from '../support/command.mjs';
import { dataPath, lacksData, randomPoints } from '../support/data.mjs';
import { assertClose, factory, pointsOf } from '../support/helpers.mjs';
import { lacksProj99, projResults } from '../support/native-proj99.mjs';

const FOLDERS = [dataPath('moving'), dataPath('geotiff')];
const CANADA = [
  [-125, -65],
  [44, 60],
];
const NORDIC = [
  [9, 27],
  [56, 66],
];
const FINLAND = [
  [23, 29],
  [61, 65],
];
const NEW_ZEALAND = [
  [166, 178],
  [-47, -36],
];
const KAIKOURA = [
  [173, 174.3],
  [-42.7, -41.6],
];

/** Seeded points of a system, in its own axes, from a box of degrees. */
function pointsIn(system, box, count = 200) {
  const crs = CRS.from(system);
  const degrees = pointsOf(randomPoints(count, [...box, [0, 900]], 30), 3);
  const flat = crs.getHorizontalCRS();
  const from = crs.kind === 'geocentric' ? crs.getGeographicCRS().to3D() : crs.getGeographicCRS();
  const place = CRS.findMathTransform(from, flat, { axisOrder: 'authority' });
  return degrees.map((point) =>
    [...place.transform(point.slice(0, place.getSourceDimensions())), point[2]].slice(0, crs.getDimension()),
  );
}

function expectAsProj(transform, operation, points, { epoch, tolerance }) {
  const theirs = projResults(
    points.map((point) => ({ operation, point, epoch })),
    FOLDERS,
  );
  const inside = points.filter((_, i) => theirs[i]);
  expect(inside.length).toBeGreaterThan(points.length / 4);
  const images = transform.transformAll(inside.flat());
  const tolerances = inside.flatMap((point) => point.map((_, axis) => (axis < 2 ? tolerance : 1e-4)));
  assertClose(
    images,
    theirs.filter(Boolean).flatMap((point) => point.slice(0, points[0].length)),
    tolerances,
    operation,
  );
  const outside = points.filter((_, i) => !theirs[i]).flat();
  expect([...transform.transformAll(outside, { onFailure: 'nan' })].filter(Number.isFinite)).toEqual([]);
  return { inside, images, tolerances };
}

describe.skipIf(lacksData() || lacksProj99())("with the publishers' files", () => {
  beforeEach(() => configure({ gridPath: FOLDERS }));

  test.each([
    ...[
      [10521, 8235, 8244],
      [10522, 8235, 8244],
      [10523, 8235, 8251],
      [10524, 8235, 8251],
      [10525, 8235, 8254],
      [10526, 8235, 10413],
      [10527, 8239, 8244],
      [10528, 8239, 8244],
      [10529, 8239, 8251],
      [10530, 8239, 8251],
      [10534, 8239, 8254],
      [10535, 8239, 10413],
      [10536, 8244, 8251],
      [10537, 8244, 8251],
      [10538, 8244, 8254],
      [10539, 8244, 10413],
    ].map((row) => [...row, CANADA]),
    ...[
      [10809, 8401, 10805],
      [10810, 10805, 10688],
      [10812, 10805, 4950],
      [10813, 10805, 4976],
      [10814, 10805, 4934],
      [10893, 10805, 10890],
      [11316, 10805, 10303],
      [10816, 7789, 10688],
      [10872, 9988, 4976],
    ].map((row) => [...row, NORDIC, 2024.3]),
    ...[1995, 2009.9, 2016.95, 2024].flatMap((epoch) =>
      [NEW_ZEALAND, KAIKOURA].map((box) => [9090, 7907, 4959, box, epoch]),
    ),
    [9084, 7907, 4959, NEW_ZEALAND, 2005],
    [10703, 2393, 3067, FINLAND],
    [
      10854,
      4258,
      4273,
      [
        [5, 13],
        [58, 64],
      ],
    ],
    [
      11555,
      10875,
      4273,
      [
        [5, 13],
        [58, 64],
      ],
    ],
  ])('EPSG:%i, from %i to %i, is as in PROJ both ways', (code, source, target, box, epoch) => {
    const options = { operation: `EPSG:${code}`, axisOrder: 'authority', epoch };
    const tolerance = CRS.from(target).kind === 'geographic' ? 1e-9 : 1e-4;
    const transform = CRS.findMathTransform(source, target, options);
    const { inside, images, tolerances } = expectAsProj(
      transform,
      `urn:ogc:def:coordinateOperation:EPSG::${code}`,
      pointsIn(source, box),
      { epoch, tolerance },
    );
    assertClose(
      CRS.findMathTransform(target, source, options).transformAll(images),
      inside.flat(),
      tolerances,
    );
    assertClose(
      factory.createFromWKT(transform.inverse().toWKT()).transformAll(images),
      inside.flat(),
      tolerances,
    );
  });

  test.each([
    [
      '2393+8675',
      '2393+5717',
      '+proj=axisswap +order=2,1 +step +proj=tinshift +file=fi_nls_n43_n60.json +step +proj=axisswap +order=2,1',
      FINLAND,
      1e-4,
    ],
    [
      '2393+5717',
      '2393+3900',
      '+proj=axisswap +order=2,1 +step +proj=tinshift +file=fi_nls_n60_n2000.json +step +proj=axisswap +order=2,1',
      FINLAND,
      1e-4,
    ],
    ...[
      ['8255+20035', '8255+9245', 13],
      ['8254@2005', '8254@2020', 15],
    ].map(([source, target, years]) => [
      source,
      target,
      `+proj=axisswap +order=2,1 +step +proj=unitconvert +xy_in=deg +xy_out=rad ${years === 13 ? '+step +proj=push +v_1 +v_2' : ''} +step +proj=cart +step +proj=deformation +dt=${years} +grids=ca_nrc_NAD83v70VG.tif +step +inv +proj=cart ${years === 13 ? '+step +proj=pop +v_1 +v_2' : ''} +step +proj=unitconvert +xy_in=rad +xy_out=deg +step +proj=axisswap +order=2,1`,
      CANADA,
      1e-9,
    ]),
  ])('%s to %s takes the published file by itself', (source, target, steps, box, tolerance) => {
    const [from, to] = [source, target].map((code) => `EPSG:${code}`);
    const options = { axisOrder: 'authority' };
    const pipeline = `+proj=pipeline +ellps=GRS80 +step ${steps}`;
    const { inside, images, tolerances } = expectAsProj(
      CRS.findMathTransform(from, to, options),
      pipeline,
      pointsIn(from, box),
      { tolerance },
    );
    assertClose(CRS.findMathTransform(to, from, options).transformAll(images), inside.flat(), tolerances);
  });

  test('a grid in projected coordinates is as in PROJ', () => {
    const step = '+proj=gridshift +grids=cz_cuzk_table_-y-x_3_v1710.tif';
    const points = pointsIn(5514, [
      [14, 17],
      [49.2, 50.3],
    ]);
    const { inside, images } = expectAsProj(factory.createFromPROJ(step), step, points, { tolerance: 1e-5 });
    assertClose(
      factory.createFromWKT(factory.createFromPROJ(step).inverse().toWKT()).transformAll(images),
      inside.flat(),
      1e-4,
    );
  });

  test('each point takes them unasked, and the refusal or the list says what is missing', () => {
    expect(CRS.findOperationAt(9989, 4977, [15, 62, 100], { epoch: 2025 }).code).toMatch(/10872|10813/);
    expect(CRS.findOperationAt(2393, 3067, [3400000, 6900000]).code).toBe('EPSG:10703');
    expect(CRS.findOperationAt(7907, 4959, [174.8, -41.3, 0], { epoch: 2025 }).code).toBe('EPSG:9090');
    expect(() => CRS.findMathTransform(7907, 4959, { operation: 'EPSG:9090' })).toThrow(/epoch/);
    configure({ gridPath: [] });
    expect(() => CRS.findMathTransform('EPSG:8254@2005', 'EPSG:8254@2020')).toThrow(/ca_nrc_NAD83v70VG.tif/);
  });

  test('the command takes a pipeline that ends in the name of a JSON file', () => {
    const flags = [
      '--grids',
      FOLDERS[0],
      '--precision',
      '4',
      '--pipeline',
      '+proj=tinshift +file=fi_nls_ykj_etrs35fin.json',
    ];
    expect(command(['transform', ...flags], '3210000 6700000\n').stdout).toBe('209948.3217 6697187.0009\n');
  });

  test('the command takes two epochs', () => {
    const expected = CRS.findMathTransform('EPSG:8254@2005', 'EPSG:8254@2020').transform([-123, 49, 10]);
    const { stdout } = command(
      ['transform', '--grids', FOLDERS[1], '--from', 'EPSG:8254@2005', '--to', 'EPSG:8254@2020'],
      '-123 49 10\n',
    );
    assertClose(stdout.trim().split(' ').map(Number), expected, [1e-9, 1e-9, 1e-4]);
  });
});

const TRIANGLES = {
  file_type: 'triangulation_file',
  format_version: '1.1',
  fallback_strategy: 'nearest_side',
  transformed_components: ['horizontal', 'vertical'],
  vertices_columns: ['source_x', 'source_y', 'target_x', 'target_y', 'source_z', 'target_z'],
  triangles_columns: ['idx_vertex1', 'idx_vertex2', 'idx_vertex3'],
  vertices: [
    [0, 0, 0, 0, 0, 1],
    [1, 0, 2, 0, 0, 2],
    [1, 1, 2, 2, 5, 8],
  ],
  triangles: [
    [0, 0, 1],
    [0, 1, 2],
  ],
};
const bytesOf = (text) => new TextEncoder().encode(text);

function opened(text, step) {
  addGrid('made-up.json', bytesOf(text));
  return factory.createFromPROJ(`${step}=made-up.json`, { epoch: 2020 });
}

function survivesDamage(file, step, point, numRuns) {
  const tokens = JSON.stringify(file).match(/"[^"]*"|[\w.-]+|[^]/g);
  const piece = fc.constantFrom(
    '',
    '0',
    '-1',
    '7',
    '0.5',
    '1e14',
    '1e999',
    'null',
    '[]',
    '{}',
    '"x"',
    '"../x"',
    '"zero"',
    '"2020-01-01T00:00:00Z"',
  );
  fc.assert(
    fc.property(fc.nat(tokens.length - 1), piece, (at, text) => {
      try {
        const transform = opened(tokens.with(at, text).join(''), step);
        for (const each of [transform, transform.inverse()])
          each.transformAll([...point, NaN, 1e300, 0], { onFailure: 'nan' });
      } catch (error) {
        if (!(error instanceof FactoryError)) throw error;
      }
    }),
    { seed: 30, numRuns },
  );
}

test('a triangulation moves and raises a point, and passes over a triangle with no area', () => {
  assertClose(
    opened(JSON.stringify(TRIANGLES), '+proj=tinshift +file').transform([0.75, 0.25, 10]),
    [1.5, 0.5, 12],
    1e-12,
  );
  expect(() =>
    opened(JSON.stringify({ ...TRIANGLES, triangles: [[0, 1, 3]] }), '+proj=tinshift +file'),
  ).toThrow(/names the vertex 3/);
  expect(() => opened('['.repeat(1e6), '+proj=tinshift +file')).toThrow(/nests deeper/);
  survivesDamage(TRIANGLES, '+proj=tinshift +file', [0.5, 0.2, 0], 1500);
});

describe.skipIf(lacksData())('a master file', () => {
  const master = () =>
    JSON.parse(readFileSync(dataPath('moving', 'gie', 'tests', 'simple_model_degree_3d.json'), 'utf8'));
  const withComponent = (changes) =>
    JSON.stringify({ ...master(), components: [{ ...master().components[0], ...changes }] });
  const gridAt = (filename) => ({ spatial_model: { ...master().components[0].spatial_model, filename } });
  const at = (year) => `${year}-01-01T00:00:00Z`;
  beforeEach(() => configure({ gridPath: dataPath('moving', 'gie', 'tests') }));

  // Its one component raises every point by 3 m. The weights follow from the definitions in OGC 22-010.
  test.each([
    ['constant', {}, 1],
    ['velocity', { reference_epoch: at(2018) }, 2],
    ['reverse_step', { step_epoch: at(2021) }, -1],
    [
      'piecewise',
      {
        before_first: 'zero',
        after_last: 'linear',
        model: [
          { epoch: at(2000), scale_factor: 0 },
          { epoch: at(2010), scale_factor: 1 },
        ],
      },
      2,
    ],
    [
      'exponential',
      {
        reference_epoch: at(2018),
        relaxation_constant: 2,
        before_scale_factor: 0,
        initial_scale_factor: 1,
        final_scale_factor: 3,
      },
      3 - 2 / Math.E,
    ],
  ])('has the function of time %s', (type, parameters, weight) => {
    expect(
      opened(withComponent({ time_function: { type, parameters } }), '+proj=defmodel +model').transform([
        2, 49, 0,
      ])[2],
    ).toBeCloseTo(3 * weight, 9);
  });

  test('names only grids in the grid folders', () => {
    for (const name of [dataPath('geotiff', 'eur_nkg_nkgrf17vel.tif'), '../ca_nrc_NAD83v6VG.tif'])
      expect(() => opened(withComponent(gridAt(name)), '+proj=defmodel +model')).toThrow(
        /outside|allowPaths/,
      );
  });

  test('opens a component only for a point near it', () => {
    addGrid('broken.tif', bytesOf('not a grid'));
    const extent = { type: 'bbox', parameters: { bbox: [10, 10, 11, 11] } };
    const transform = opened(withComponent({ ...gridAt('broken.tif'), extent }), '+proj=defmodel +model');
    expect(transform.transform([2, 49, 0])).toEqual([2, 49, 0]);
    expect(() => transform.transform([10.5, 10.5, 0])).toThrow(/truncated/);
  });

  test('survives damage', () => survivesDamage(master(), '+proj=defmodel +model', [2, 49, 0], 1500));
});
