import { describe, expect, test } from 'vitest';
import { randomPoints } from '../support/data.mjs';
import { assertClose, groundDistance, pointsOf, projection } from '../support/helpers.mjs';
import {
  fromDegrees,
  geographicLib,
  lacksGeographicLib,
  lacksProj,
  projPoints,
} from '../support/oracles.mjs';
import { CASES, worstErrors } from './random-cases.mjs';

describe.skipIf(lacksProj())('with random parameters', () => {
  test.each(Object.keys(CASES))('%s is within 0.1 µm of PROJ, and returns as closely', (method) => {
    const { forward, roundTrip } = worstErrors(method, 24, 100);
    expect(forward).toBeLessThan(1e-7);
    expect(roundTrip).toBeLessThan(1e-7);
  });

  test('a very flat ellipsoid gets longer series, and is still right', () => {
    const points = pointsOf(
      randomPoints(200, [
        [-60, 60],
        [-20, 80],
      ]),
    );
    for (const [method, proj] of [
      ['Mercator_1SP', 'merc'],
      ['Stereographic', 'stere'],
      ['Lambert_Azimuthal_Equal_Area', 'laea'],
    ]) {
      const transform = projection(method, { semi_major: 6e6, semi_minor: 5.3e6 });
      const [expected] = projPoints([['apply', fromDegrees(`+proj=${proj} +a=6e6 +b=5.3e6`), points]]);
      assertClose(
        points.map((point) => transform.transform(point)),
        expected.map((point) => point.slice(0, 2)),
        2e-7,
        method,
      );
      assertClose(
        transform.inverse().transformAll(transform.transformAll(points.flat())),
        points,
        2e-12,
        method,
      );
    }
  });
});

describe.skipIf(lacksGeographicLib())('against GeographicLib', () => {
  const mercator = projection('Transverse_Mercator', { scale_factor: 0.9996 });
  const exact = (points) =>
    geographicLib(
      'TransverseMercatorProj',
      ['-p', '10'],
      points.map(([x, y]) => [y, x]),
    ).map((row) => row.slice(0, 2));

  test('Transverse Mercator is within 20 nm of the exact form for 35° either side', () => {
    const points = pointsOf(
      randomPoints(3000, [
        [-35, 35],
        [-90, 90],
      ]),
    );
    const expected = exact(points);
    assertClose(mercator.transformAll(points.flat()), expected, 2e-8);
    expect(
      Math.max(...expected.map((point, i) => groundDistance(mercator.inverse().transform(point), points[i]))),
    ).toBeLessThan(2e-8);
  });

  test('Transverse Mercator is good to a millimetre wherever it answers, on the far side too', () => {
    const all = pointsOf(
      randomPoints(6000, [
        [-180, 180],
        [-40, 40],
      ]),
    );
    const kept = all.filter((point) => !Number.isNaN(mercator.transformAll(point, { onFailure: 'nan' })[0]));
    expect(kept.length).toBeGreaterThan(4500);
    expect(kept.length).toBeLessThan(5500);
    const expected = exact(kept);
    assertClose(mercator.transformAll(kept.flat()), expected, 1e-3);
    expect(
      Math.max(
        ...kept.map((point) =>
          groundDistance(mercator.inverse().transform(mercator.transform(point)), point),
        ),
      ),
    ).toBeLessThan(1e-3);
  });

  test.each(['Cassini_Soldner', 'Polyconic'])('%s has the true length of the meridian', (method) => {
    const latitudes = Array.from(randomPoints(200, [[0, 90]]));
    const arcs = geographicLib(
      'GeodSolve',
      ['-i', '-E', '-p', '10'],
      latitudes.map((latitude) => [0, 0, latitude, 0]),
    ).map((row) => row[2]);
    assertClose(
      latitudes.map((latitude) => projection(method, {}).transform([0, latitude])[1]),
      arcs,
      2e-8,
    );
  });

  test('cones that are nearly cylinders, or have nearly equal parallels, lose no digits', () => {
    const points = pointsOf(
      randomPoints(200, [
        [-100, 100],
        [-60, 60],
      ]),
    );
    for (const [method, flag] of [
      ['Lambert_Conformal_Conic_2SP', '-c'],
      ['Albers', '-a'],
    ]) {
      for (const [first, second] of [
        [0.001, 0.002],
        [40, 40.0000001],
        [-30, 30.001],
      ]) {
        const transform = projection(method, { standard_parallel_1: first, standard_parallel_2: second });
        const [origin, ...expected] = geographicLib(
          'ConicProj',
          [flag, first.toFixed(9), second.toFixed(9), '-p', '10'],
          [[0, 0], ...points.map(([x, y]) => [y, x])],
        );
        assertClose(
          transform.transformAll(points.flat()),
          expected.map(([x, y]) => [x, y - origin[1]]),
          1e-7,
          `${method} ${first}`,
        );
        assertClose(
          transform.inverse().transformAll(transform.transformAll(points.flat())),
          points,
          1e-12,
          `${method} ${first}`,
        );
      }
    }
  });
});
