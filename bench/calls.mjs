// The ways that programs call a transform, on 1M points.
import { configure, CRS } from 'geoshift';
import { randomPoints } from '../test/support/data.mjs';
import { markdownTable, median, times } from './measure.mjs';

const COUNT = 1e6;
const [PASSES, ROUNDS] = [5, 21];

/** The median of each action's times. Each runs for a while in its turn, so that it collects its own garbage. */
async function medians(actions) {
  const spent = actions.map(() => []);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [i, action] of actions.entries()) {
      for (let round = 0; round < ROUNDS; round++) {
        const start = performance.now();
        await action();
        spent[i].push(((performance.now() - start) * 1e6) / COUNT);
      }
    }
  }
  return spent.map(median);
}

function callsOf(transform, source) {
  const out = new Float64Array(source.length);
  const [plain, plainOut] = [Array.from(source), Array.from(source)];
  const missing = randomPoints(COUNT, [[0, 1]], 2);
  const holed = source.map((value, i) => (missing[i >> 1] < 0.01 ? NaN : value));
  return {
    '`transformAll` with `out`': () => transform.transformAll(source, { out }),
    'With no `out`': () => transform.transformAll(source),
    'With 1% of the points NaN': () => transform.transformAll(holed, { out }),
    'From a `number[]`': () => transform.transformAll(plain, { out }),
    'From a `number[]` to another': () => transform.transformAll(plain, { out: plainOut }),
    '`transformAsync` with `out`': () => transform.transformAsync(source, { out }),
    '`transformAsync` with no `out`': () => transform.transformAsync(source),
  };
}

export async function run() {
  const degrees = randomPoints(COUNT, [
    [-3, 0],
    [51, 55],
  ]);
  const pairs = [
    callsOf(CRS.findMathTransform(4326, 32630), degrees),
    callsOf(CRS.findMathTransform(27700, 3857), CRS.findMathTransform(4326, 27700).transformAll(degrees)),
  ];
  const columns = [];
  for (const [calls, threads] of [
    [pairs[0], 1],
    [pairs[1], 1],
    [pairs[1], 2],
  ]) {
    configure({ threads });
    columns.push(await medians(Object.values(calls)));
  }
  return markdownTable(
    ['Median time, against the first row', '4326 to UTM', '27700 to 3857', 'The same on 2 threads'],
    Object.keys(pairs[0]).map((name, row) => [
      name,
      ...columns.map((column) => times(column[row] / column[0])),
    ]),
  );
}
