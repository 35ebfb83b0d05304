// The projections that are checked against PROJ 9.9, as strings with random parameters.
import { randomPoints, seeded } from '../support/data.mjs';
import { factory, groundDistance, pointsOf } from '../support/helpers.mjs';

const world =
  (text, reach = 85) =>
  () => ({ text, east: 180, north: [-reach, reach] });
const centred =
  (text, east, reach, limit = 85) =>
  (r) => {
    const latitude = r(-limit, limit);
    return {
      text: `${text(r)} +lat_0=${latitude}`,
      east,
      north: [Math.max(-89, latitude - reach), Math.min(89, latitude + reach)],
    };
  };
const czech = (name) => (r) => ({
  text: `${name} +lat_0=49.5 +k=${r(0.99, 1)}`,
  shape: '+a=6377397.155 +es=0.006674372230614',
  meridian: 24 + 5 / 6,
  east: 12,
  north: [45, 55],
});

/** `east` is the reach either side of the central meridian, and `north` the range of latitude. */
export const STRING_CASES = {
  'Azimuthal Equidistant': centred(() => 'aeqd', 120, 80),
  'Azimuthal Equidistant, polar': (r, side) => ({
    text: `aeqd +lat_0=${90 * side}`,
    east: 180,
    north: [-80, 80],
  }),
  Guam: (r) => ({ ...centred(() => 'aeqd +guam', 2, 2, 70)(r), flat: true }),
  Gnomonic: centred(() => 'gnom', 30, 25),
  'Near-side perspective': centred((r) => `nsper +h=${r(1e7, 4e7)}`, 30, 25),
  'Tilted perspective': centred(
    (r) => `tpers +h=${r(1e7, 4e7)} +tilt=${r(-40, 40)} +azi=${r(-180, 180)}`,
    30,
    25,
  ),
  'Spherical cube': (r) => ({ text: `qsc +lat_0=${r(-60, 60)}`, east: 60, north: [-60, 60] }),
  'Spherical cube, polar': (r, side) => ({
    text: `qsc +lat_0=${side * r(70, 90)}`,
    east: 180,
    north: [20 * side, 85 * side].sort((a, b) => a - b),
  }),
  'Geostationary, sweep x': (r) => ({ text: `geos +sweep=x +h=${r(3e7, 4e7)}`, east: 55, north: [-50, 50] }),
  'Geostationary, sweep y': (r) => ({ text: `geos +h=${r(3e7, 4e7)}`, east: 55, north: [-50, 50] }),
  'Local Orthographic': centred((r) => `ortho +alpha=${r(-180, 180)} +k=${r(0.9, 1.1)}`, 40, 30),
  'Equidistant Cylindrical': (r) => world(`eqc +lat_ts=${r(-70, 70)} +lat_0=${r(-70, 70)}`, 90)(),
  'Cylindrical Equal Area': (r) => world(`cea +lat_ts=${r(-70, 70)}`, 80)(),
  'Cylindrical Equal Area, spherical': (r) => world(`cea +R_A +lat_ts=${r(-70, 70)}`, 80)(),
  'Equidistant Conic': (r, side) =>
    world(`eqdc +lat_0=${r(-60, 60)} +lat_1=${side * r(10, 30)} +lat_2=${side * r(45, 70)}`, 89)(),
  Bonne: (r, side) => world(`bonne +lat_1=${side * r(15, 80)}`, 89)(),
  'Hyperbolic Cassini': (r) => ({ ...centred(() => 'cass +hyperbolic', 0.3, 20, 60)(r), flat: true }),
  'Zoned Transverse Mercator': (r) => ({
    text: `tmerczoned +width=6 +k_0=${r(0.99, 1)}`,
    meridian: -180,
    flat: true,
    offsets: '+x_0=500000',
    east: 180,
    north: [-80, 80],
  }),
  'Two-point Hotine': (r, side) => {
    const [east, north] = [r(-100, 100), side * r(20, 50)];
    const points = `+lat_1=${north - r(5, 9)} +lon_1=${east + r(-9, 9)} +lat_2=${north + r(5, 9)} +lon_2=${east + r(-9, 9)}`;
    return {
      text: `omerc +lat_0=${north} ${points} +k=${r(0.9, 1.1)}`,
      meridian: east,
      east: 15,
      north: [north - 15, north + 15],
    };
  },
  Krovak: czech('krovak'),
  'Krovak, south up': czech('krovak +czech'),
  'Krovak Modified': czech('mod_krovak'),
  'Colombia Urban': (r) => ({ ...centred(() => `col_urban +h_0=${r(0, 3000)}`, 3, 3, 50)(r), flat: true }),
  'New Zealand Map Grid': () => ({
    text: 'nzmg',
    shape: '+ellps=intl',
    meridian: 173,
    east: 10,
    north: [-52, -30],
  }),
  Sinusoidal: world('sinu', 89.9),
  Mollweide: world('moll'),
  'Eckert IV': world('eck4', 80),
  'Eckert VI': world('eck6', 80),
  'Equal Earth': world('eqearth', 80),
  'Natural Earth': world('natearth', 90),
  Robinson: world('robin', 90),
  Miller: world('mill', 90),
  'Van der Grinten': () => ({ text: 'vandg', east: 180, north: [20, 85], gap: 30 }),
  'Winkel Tripel': (r) => world(`wintri +lat_1=${r(30, 60)}`, 90)(),
  Homolosine: world('goode'),
  'Homolosine, land': world('igh'),
  'Homolosine, ocean': world('igh_o'),
  'Rotated pole and Miller': (r) =>
    world(`ob_tran +o_proj=mill +o_lat_p=${r(-90, 90)} +o_lon_p=${r(-180, 180)}`, 90)(),
};

/** The worst forward difference from PROJ and the worst round trip, in metres. Every fourth ellipsoid is a sphere. */
export function worstAgainst(proj, name, sets, pointsEach) {
  const random = seeded(11);
  const r = (low, high) => low + random() * (high - low);
  const worst = { forward: 0, roundTrip: 0 };
  for (let i = 0; i < sets; i++) {
    const each = STRING_CASES[name](r, i % 2 ? 1 : -1);
    const a = r(6.37e6, 6.38e6);
    const { meridian = r(-180, 180), offsets = `+x_0=${r(-1e6, 1e6)} +y_0=${r(-1e6, 1e6)}`, gap = 0 } = each;
    const shape = each.shape ?? (i % 8 < 2 && !each.flat ? `+R=${a}` : `+a=${a} +rf=${r(280, 320)}`);
    const text = `+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=${each.text} +lon_0=${meridian} ${offsets} ${shape}`;
    const [ours, theirs] = [factory.createFromPROJ(text), proj.operation(text)];
    for (const [x, y] of pointsOf(randomPoints(pointsEach, [[-each.east, each.east], each.north], i + 1))) {
      if (Math.abs(x) < gap) continue;
      const point = [((meridian + x + 540) % 360) - 180, y];
      const [image, expected] = [ours.transform(point), theirs(point)];
      worst.forward = Math.max(worst.forward, Math.hypot(image[0] - expected[0], image[1] - expected[1]));
      worst.roundTrip = Math.max(worst.roundTrip, groundDistance(point, ours.inverse().transform(image)));
    }
    theirs.free();
  }
  return worst;
}
