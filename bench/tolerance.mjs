// The everyday pairs with a tolerance of 1 mm, fitting included, on one thread.
import { configure, CRS } from 'geoshift';
import { dataPath, hasData, randomPoints } from '../test/support/data.mjs';
import { PAIRS } from './chains.mjs';
import { bestInTurn, geometricMean, markdownTable, short, times } from './measure.mjs';
import { timeProj } from './proj.mjs';

const SIZES = [1e3, 4e4, 2e5, 1e6];
// Half the side of a box, in degrees of latitude: 1 km, 100 km and 1,000 km across.
const HALVES = [0.0045, 0.45, 4.5];

function timesOf([, from, to, [west, south, east, north]], count, half) {
  const latitude = (south + north) / 2;
  const reach = half / Math.cos((latitude * Math.PI) / 180);
  const degrees = randomPoints(count, [
    [(west + east) / 2 - reach, (west + east) / 2 + reach],
    [latitude - half, latitude + half],
  ]);
  const source = CRS.findMathTransform(CRS.from(from).getGeographicCRS(), from).transformAll(degrees);
  const transform = CRS.findMathTransform(from, to);
  const out = new Float64Array(source.length);
  const batch = (tolerance) => () => transform.transformAll(source, { out, tolerance, onFailure: 'nan' });
  const tolerance = CRS.from(to).projection ? 1e-3 : 9e-9;
  const [exact, near] = bestInTurn([batch(undefined), batch(tolerance)], 250);
  return { source, exact: exact / count, near: near / count };
}

export function run() {
  const rows = PAIRS.filter((pair) => hasData || !pair[4]).map((pair) => {
    const [name, from, to, , withGrids] = pair;
    const grids = withGrids ? dataPath('geotiff') : undefined;
    configure({ threads: 1, gridPath: grids ?? [], logger: { warning() {} } });
    const { source, exact, near } = timesOf(pair, 1e6, 0.45);
    const proj = timeProj({
      grids,
      transform: CRS.findMathTransform(from, to),
      pipeline: `EPSG:${from}>EPSG:${to}`,
      source: source.subarray(0, 2e5),
      tolerance: CRS.from(to).projection ? 5 : 5e-5,
    });
    const others = SIZES.flatMap((count) => HALVES.map((half) => timesOf(pair, count, half)));
    return {
      name,
      exact,
      near,
      gain: proj / near,
      worst: Math.max(...others.map((each) => each.near / each.exact)),
    };
  });
  return markdownTable(
    [
      '1M points within 100 km',
      'ns a point',
      'Against the exact batch',
      'Against PROJ',
      'Worst share of the exact time, at any size or spread',
    ],
    [
      ...rows.map(({ name, exact, near, gain, worst }) => [
        name,
        short(near),
        times(exact / near),
        times(gain),
        worst.toFixed(2),
      ]),
      ['**Geometric mean**', '', '', `**${times(geometricMean(rows.map(({ gain }) => gain)))}**`, ''],
    ],
  );
}
