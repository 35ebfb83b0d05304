// Each projection with random parameters, as we and PROJ write it, and how far we are from PROJ.
import { randomPoints, seeded } from '../support/data.mjs';
import { factory, groundDistance, pointsOf } from '../support/helpers.mjs';
import { fromDegrees, projPoints } from '../support/oracles.mjs';

const NAMES = {
  semi_major: 'a',
  semi_minor: 'b',
  central_meridian: 'lon_0',
  latitude_of_origin: 'lat_0',
  scale_factor: 'k_0',
  false_easting: 'x_0',
  false_northing: 'y_0',
  standard_parallel_1: 'lat_1',
  standard_parallel_2: 'lat_2',
  latitude_true_scale: 'lat_ts',
  azimuth: 'alpha',
  rectified_grid_angle: 'gamma',
};
const around = (latitude, reach) => [Math.max(-89, latitude - reach), Math.min(89, latitude + reach)];
const scale = (r) => ({ scale_factor: r(0.9, 1.1) });
const cone = (r, side) => ({
  latitude_of_origin: side * r(0, 80),
  standard_parallel_1: side * r(10, 30),
  standard_parallel_2: side * r(45, 70),
});
const conic = (proj, own) => (r, side) => ({
  proj,
  values: own(r, side),
  east: 179,
  north: [-30 * side, 85 * side],
});
const centred =
  (proj, east, reach, own = () => ({})) =>
  (r) => {
    const latitude = r(-85, 85);
    return {
      proj,
      values: { latitude_of_origin: latitude, ...own(r) },
      east,
      north: around(latitude, reach),
    };
  };
// On a sphere PROJ takes an arccosine, which loses digits near the equator.
const transverse = (proj) => (r, side) => ({
  ...centred(proj, 35, 0, scale)(r),
  north: [5 * side, 89 * side],
});
const polar = (own) => (r, side) => ({ east: 180, north: [0, 89.9 * side], ...own(r, side) });
const hotine = (proj) => (r, side) => {
  // PROJ loses digits when the centre is near the equator.
  const latitude = side * r(10, 70);
  return {
    proj,
    values: {
      latitude_of_origin: latitude,
      azimuth: r(-80, 80),
      rectified_grid_angle: r(-90, 90),
      ...scale(r),
    },
    rename: { central_meridian: 'lonc' },
    east: 20,
    north: around(latitude, 15),
  };
};

/** `east` is the reach in degrees either side of the central meridian, and `north` the range of latitude.
 * PROJ 9.1.1's meridian arc is good to only 10 µm, so with `fromMeridian` northings are compared less that
 * of the central meridian. The arc itself is tested against GeographicLib.
 */
export const CASES = {
  Mercator_1SP: (r) => ({ proj: 'merc', values: scale(r), east: 180, north: [-85, 85] }),
  Mercator_2SP: (r) => ({
    proj: 'merc',
    values: { standard_parallel_1: r(-80, 80) },
    rename: { standard_parallel_1: 'lat_ts' },
    east: 180,
    north: [-85, 85],
  }),
  Popular_Visualisation_Pseudo_Mercator: () => ({ proj: 'webmerc', values: {}, east: 180, north: [-85, 85] }),
  Transverse_Mercator: transverse('tmerc'),
  Transverse_Mercator_South_Orientated: (r, side) => ({
    ...transverse('tmerc +axis=wsu')(r, side),
    negated: true,
  }),
  Lambert_Conformal_Conic_1SP: (r, side) => {
    const latitude = side * r(10, 80);
    return conic(`lcc +lat_1=${latitude}`, () => ({ latitude_of_origin: latitude, ...scale(r) }))(r, side);
  },
  Lambert_Conformal_Conic_2SP: conic('lcc', cone),
  'Lambert Conic Conformal (2SP Michigan)': conic('lcc', (r, side) => ({ ...cone(r, side), ...scale(r) })),
  Lambert_Conformal_Conic_2SP_Belgium: (r, side) => {
    // PROJ has no Belgian cone. The turn moves the meridian by itself over the sine of a single parallel.
    const parallel = side * r(10, 70);
    return {
      ...conic('lcc', () => ({
        latitude_of_origin: side * r(0, 80),
        standard_parallel_1: parallel,
        standard_parallel_2: parallel,
      }))(r, side),
      turn: 29.2985 / 3600 / Math.sin((parallel * Math.PI) / 180),
    };
  },
  Albers_Conic_Equal_Area: (r, side) => ({ ...conic('aea', cone)(r, side), north: [-70 * side, 80 * side] }),
  Oblique_Stereographic: centred('sterea', 70, 50, scale),
  Stereographic: centred('stere', 70, 50, scale),
  Polar_Stereographic: polar((r, side) => ({
    proj: 'stere',
    values: { latitude_of_origin: 90 * side, latitude_true_scale: side * r(40, 85) },
  })),
  Polar_Stereographic_Series: polar((r, side) => ({
    proj: 'stere',
    values: { latitude_of_origin: 90 * side, ...scale(r) },
  })),
  'Polar Stereographic (variant B)': polar((r, side) => ({
    proj: `stere +lat_0=${90 * side}`,
    values: { standard_parallel_1: side * r(40, 85) },
    rename: { standard_parallel_1: 'lat_ts' },
  })),
  Orthographic: centred('ortho', 45, 40),
  Lambert_Azimuthal_Equal_Area: (r) => {
    // Nearer the poles, PROJ's own forward formula loses digits.
    const latitude = r(-70, 70);
    return {
      proj: 'laea',
      values: { latitude_of_origin: latitude },
      east: 70,
      north: around(latitude, 50).map((edge) => Math.max(-80, Math.min(80, edge))),
    };
  },
  Cassini_Soldner: (r) => ({ ...centred('cass', 0.3, 180)(r), fromMeridian: true }),
  Hotine_Oblique_Mercator: hotine('omerc +no_uoff'),
  Hotine_Oblique_Mercator_Azimuth_Center: hotine('omerc'),
  Polyconic: (r, side) => ({
    proj: 'poly',
    values: { latitude_of_origin: r(-60, 60) },
    east: 60,
    north: [5 * side, 89 * side],
    fromMeridian: true,
  }),
};

/** The worst forward difference from PROJ and the worst round trip, in metres. Every fourth ellipsoid is a sphere. */
export function worstErrors(method, sets, pointsEach) {
  const random = seeded(7);
  const r = (low, high) => low + random() * (high - low);
  const cases = Array.from({ length: sets }, (_, i) => {
    const {
      proj,
      values: own,
      rename,
      east,
      north,
      negated,
      fromMeridian,
      turn = 0,
    } = CASES[method](r, i % 2 ? 1 : -1);
    const a = r(6.37e6, 6.38e6);
    const values = {
      semi_major: a,
      semi_minor: i % 8 < 2 ? a : a * (1 - 1 / r(280, 320)),
      central_meridian: r(-180, 180),
      false_easting: r(-1e6, 1e6),
      false_northing: r(-1e6, 1e6),
      ...own,
    };
    const options = Object.entries({ ...values, central_meridian: values.central_meridian + turn }).map(
      ([name, value]) =>
        `+${{ ...NAMES, ...rename }[name]}=${negated && name.startsWith('false') ? -value : value}`,
    );
    const points = pointsOf(randomPoints(pointsEach, [[-east, east], north], i + 1)).map(([x, y]) => [
      ((values.central_meridian + x + 540) % 360) - 180,
      y,
    ]);
    const feet = fromMeridian ? points.map(([, y]) => [values.central_meridian, y]) : [];
    return {
      transform: factory.createParameterizedTransform(method, values),
      question: ['apply', fromDegrees(`+proj=${proj} ${options.join(' ')}`), [...points, ...feet]],
      points,
      feet,
    };
  });
  const answers = projPoints(cases.map(({ question }) => question));
  const worst = { forward: 0, roundTrip: 0 };
  cases.forEach(({ transform, points, feet }, i) =>
    points.forEach((point, k) => {
      const [x, y] = transform.transform(point);
      const arcError = feet[k] ? transform.transform(feet[k])[1] - answers[i][points.length + k][1] : 0;
      worst.forward = Math.max(
        worst.forward,
        Math.hypot(x - answers[i][k][0], y - answers[i][k][1] - arcError),
      );
      worst.roundTrip = Math.max(
        worst.roundTrip,
        groundDistance(point, transform.inverse().transform([x, y])),
      );
    }),
  );
  return worst;
}
