import { join } from 'node:path';
import {
  configure,
  CRS,
  Envelope,
  FactoryError,
  NADCONTransform,
  ParseError,
  TransformError,
} from 'geoshift';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { dataPath, lacksData } from '../../support/data.mjs';
import { assertClose, factory, folderWith, thrownBy } from '../../support/helpers.mjs';
import { useSampleGrids } from '../../support/samples.mjs';

let warnings;
beforeEach(() => {
  warnings = [];
  configure({ gridPath: [], logger: { warning: (message) => warnings.push(message) } });
});
const chosen = (...args) => CRS.findOperations(...args)[0].code;

test.each([
  'EPSG:4326',
  'epsg:4326',
  4326,
  ' 4326\n',
  'urn:ogc:def:crs:EPSG::4326',
  'urn:ogc:def:crs:EPSG:6.6:4326',
  'http://www.opengis.net/def/crs/EPSG/0/4326',
  'http://www.opengis.net/gml/srs/epsg.xml#4326',
])('%j is EPSG:4326', (text) => {
  expect(CRS.from(text).code).toBe('EPSG:4326');
});

test.each([
  ['EPSG:1', FactoryError, /not a geographic/],
  ['EPSG:5703', FactoryError, /vertical/],
  ['ESRI:54050', FactoryError, /ESRI:54050.*Fuller.*not supported/],
  ['+proj=wag4', FactoryError, /wag4/],
  ['+proj=merc +geoc', FactoryError, /\+geoc/],
  ['+proj=tmerc +k=big', ParseError, /\+k must be/],
  ['+proj=utm +zone=32 +to_meter=1e308', FactoryError, /size of the unit/],
  ['+proj=geocent +a=1e308 +b=1', FactoryError, /a thousandth/],
  ['TIMECRS["a"]', FactoryError, /TIMECRS/],
  ['nonsense', ParseError, /not an EPSG code/],
])('%s is refused by name', (text, type, reason) => {
  const error = thrownBy(() => CRS.from(text));
  expect(error).toBeInstanceOf(type);
  expect(error.message).toMatch(reason);
});

test("order is x, y unless the authority's is asked for, and a latitude out of range asks about it", () => {
  const expected = CRS.findMathTransform(4326, 3035).transform([10, 50]);
  expect(CRS.findMathTransform(4326, 3035, { axisOrder: 'authority' }).transform([50, 10])).toEqual(
    expected.toReversed(),
  );
  expect(CRS.findMathTransform('CRS84', 4326, { axisOrder: 'authority' }).transform([10, 50])).toEqual([
    50, 10,
  ]);
  for (const target of [4326, 3857, 4230])
    expect(() => CRS.findMathTransform(4326, target).transform([35, 139])).toThrow(/axes swapped/);
});

describe('the choice of a datum shift', () => {
  test('goes by area and then accuracy, directly or through WGS 84', () => {
    expect(chosen(4277, 4326)).toBe('EPSG:1314');
    expect(chosen(4230, 4326, { area: [-9, 37, -7, 41] })).toBe('EPSG:1989');
    expect(chosen(4267, 4326, { area: new Envelope([179, 51.5], [-179, 52]) })).not.toBe(
      chosen(4267, 4326, { area: [-100, 35, -99, 36] }),
    );
    expect(CRS.findOperations(4277, 4230).map(({ code }) => code)).toContain('EPSG:1314 + EPSG:1133');
    const [first] = CRS.findOperations(27700, 3857);
    expect(first).toMatchObject({ name: 'OSGB36 to WGS 84 (6)', accuracy: 2, grids: [], available: true });
    expect(
      factory.createFromWKT(first.getMathTransform().toWKT()).equals(CRS.findMathTransform(27700, 3857)),
    ).toBe(true);
  });

  // The expected codes are the first that PROJ 9.1.1's projinfo gives.
  test('passes over a superseded operation, and of equals takes the one that moves nothing', () => {
    expect(chosen(21781, 4326)).toBe('EPSG:1766');
    expect(CRS.findOperations(21781, 4326).map(({ code }) => code)).toContain('EPSG:1753');
    expect([chosen(28356, 4326), chosen(4326, 7856)]).toEqual(['EPSG:1150', 'EPSG:8450']);
  });

  test('warns when the only shifts are for a corner of the area of interest', () => {
    CRS.findMathTransform(4230, 4326);
    CRS.findMathTransform(4132, 4326, { area: [50.3, 29.2, 50.35, 29.3] });
    expect(warnings).toEqual([]);
    CRS.findMathTransform(4132, 4326, { perPoint: false });
    expect(warnings).toEqual([expect.stringMatching(/most of the area.*FD58 to WGS 84 \(3\).*Kharg/)]);
  });

  test('warns once, by name, of a missing grid', () => {
    for (const target of [4326, 3857, 4326]) CRS.findMathTransform(27700, target);
    expect(warnings).toEqual([expect.stringMatching(/OSTN15_NTv2_OSGBtoETRS.gsb/)]);
  });

  test('is never skipped without lenient', () => {
    const unknown = '+proj=longlat +ellps=intl';
    expect(() => CRS.findMathTransform(unknown, 4326)).toThrow(/is known[^]*towgs84[^]*lenient/);
    expect(() => CRS.findMathTransform(4277, 4326, { accuracy: 1 })).toThrow(/put OSTN15[^]*less accuracy/);
    expect(() => CRS.findMathTransform(4277, 4326, { area: [100, 0, 101, 1] })).toThrow(/in that area/);
    expect(CRS.findMathTransform(unknown, 4326, { lenient: true }).transform([10, 50])).toEqual([10, 50]);
    expect(CRS.findMathTransform(4277, 4326, { lenient: true }).isIdentity()).toBe(false);
    expect(() => CRS.findMathTransform(`${unknown} +towgs84=1,2,3`, unknown)).toThrow(FactoryError);
    // A known name on another ellipsoid is another datum.
    expect(() =>
      CRS.findMathTransform(
        'GEOGCS["a",DATUM["D_WGS_1984",SPHEROID["b",6378388,297]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]',
        4326,
      ),
    ).toThrow(FactoryError);
  });

  test('takes +nadgrids from the grid folders only, and does not shrug off a missing one', () => {
    const stem = useSampleGrids();
    const system = (grids) => `+proj=longlat +ellps=bessel +nadgrids=${grids}`;
    expect(CRS.findMathTransform(system('@none.gsb,sample'), 4326).transform([10, 50])).toEqual(
      new NADCONTransform('sample.las', 'sample.los').transform([10, 50]),
    );
    expect(() => CRS.findMathTransform(system('@none.gsb'), 4326)).toThrow(/none.gsb/);
    configure({ gridPath: folderWith() });
    expect(CRS.findMathTransform(system(`${stem}.gsb`), 4326, { allowPaths: true }).isIdentity()).toBe(false);
    expect(() => CRS.from(system(join(`${stem}.gsb`)))).toThrow(/allowPaths/);
  });

  // NGS's result for this point is in GeoTools' NADCON.txt.
  test.skipIf(lacksData())('takes the grids that are on the grid path', () => {
    configure({ gridPath: [dataPath('nadcon'), dataPath('ntv2')] });
    assertClose(
      CRS.findMathTransform(4267, 4269).transform([-120, 49]),
      [-120.001199677778, 48.999876788889],
      2e-9,
    );
    expect(CRS.findMathTransform(26717, 3857).toWKT()).toMatch(/conus.las/);
    expect(CRS.findOperations(4267, 4269, { area: [-150, 60, -149, 61] })[0].grids).toEqual([
      'alaska.las',
      'alaska.los',
    ]);
    expect(CRS.findOperations(4314, 4258)[0].grids).toEqual(['BETA2007.gsb']);
    // The French grid is published in the other direction. The Helmert shift is good to 2 m.
    const [byGrid, ...others] = CRS.findOperations(4275, 4171);
    expect(byGrid.grids).toEqual(['ntf_r93.gsb']);
    assertClose(
      byGrid.getMathTransform().transform([2, 47]),
      others[0].getMathTransform().transform([2, 47]),
      3e-5,
    );
    expect(warnings).toEqual([]);
  });

  test('is cached, until the grid folders change', () => {
    const first = CRS.findMathTransform('EPSG:4230', 'EPSG:3857');
    expect(CRS.findMathTransform('EPSG:4230', 'EPSG:3857')).toBe(first);
    configure({ gridPath: folderWith() });
    expect(CRS.findMathTransform('EPSG:4230', 'EPSG:3857')).not.toBe(first);
  });
});

test('heights of a compound system pass through, in their unit, and another vertical datum is refused', () => {
  expect(CRS.findMathTransform(7415, 4326).transform([155000, 463000, 12])).toEqual([
    ...CRS.findMathTransform(28992, 4326).transform([155000, 463000]),
    12,
  ]);
  assertClose(
    CRS.findMathTransform('EPSG:4269+6360', 'EPSG:4269+5703').transform([-90, 40, 3937]),
    [-90, 40, 1200],
    1e-12,
  );
  for (const target of [4979, 4978, 'EPSG:4326+5703'])
    expect(() => CRS.findMathTransform(7415, target)).toThrow(/vertical datum/);
});

describe('transformEnvelope', () => {
  const image = (box, source, target) => {
    const { lowerCorner, upperCorner } = CRS.transformEnvelope(
      new Envelope(box.slice(0, 2), box.slice(2)),
      source,
      target,
    );
    return [...lowerCorner, ...upperCorner];
  };
  const point = (place, source, target) => CRS.findMathTransform(source, target).transform(place);

  test('finds the bulge of an edge between its samples', () => {
    assertClose(image([5, 50, 12.1, 55], 4326, 32632)[1], point([9, 50], 4326, 32632)[1], 1e-6);
  });

  test('crosses the antimeridian in either direction', () => {
    const box = image([170, -20, -170, 10], 4326, 3832);
    assertClose(box, [...point([170, -20], 4326, 3832), ...point([-170, 10], 4326, 3832)], 1e-6);
    assertClose(image(box, 3832, 4326), [170, -20, -170, 10], 1e-9);
    assertClose(
      image([170, 0, -170, 1], 4326, 3857).filter((_, i) => i % 2 === 0),
      [-20037508.34, 20037508.34],
      0.01,
    );
    assertClose(image([-180, -90, 180, 90], 4326, 4258), [-180, -90, 180, 90], 1e-9);
  });

  test('goes all the way around a pole that it holds, and not around one at its corner', () => {
    assertClose(
      image([-1e6, -2e6, 1e6, 1e6], 3031, 4326),
      [-180, -90, 180, point([1e6, -2e6], 3031, 4326)[1]],
      1e-9,
    );
    assertClose(image([0, 0, 1e6, 1e6], 3031, 4326).slice(0, 3), [0, -90, 90], 1e-9);
    expect(() => image([-180, -90, 180, 90], 4326, 3857)).toThrow(TransformError);
  });
});

test('any scale of a given shift survives WKT 2, which writes it as a ratio', () => {
  const system = (ppm) => CRS.from(`+proj=longlat +ellps=intl +towgs84=1,2,3,4,5,6,${ppm}`);
  fc.assert(
    fc.property(
      fc.oneof(
        fc.double({ min: -1e4, max: 1e4, noNaN: true }),
        fc.integer({ min: -7e4, max: 7e4 }).map((n) => n / 7),
      ),
      (ppm) => CRS.from(system(ppm).toWKT()).equals(system(ppm)),
    ),
  );
  expect(() => system(10001)).toThrow(/scale of TOWGS84/);
});
