// Start-up, caches, collections and the event loop.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { configure, CRS, RangeSet } from 'geoshift';
import { randomPoints } from '../test/support/data.mjs';
import { ROOT } from '../test/support/programs.mjs';
import { best, markdownTable, short, times } from './measure.mjs';

function startUp() {
  const script = `const a = performance.now(); const { CRS } = require('geoshift'); const b = performance.now(); CRS.from('EPSG:27700'); const c = performance.now();
    CRS.findMathTransform('EPSG:4230', 'EPSG:3857'); console.log(JSON.stringify([b - a, c - b, performance.now() - c]))`;
  const runs = Array.from({ length: 31 }, () =>
    JSON.parse(
      execFileSync(process.execPath, ['--no-warnings', '-e', script], { cwd: ROOT, encoding: 'utf8' }),
    ),
  );
  return ['`require`', 'The first lookup of a code', 'The first `findMathTransform` after it'].map(
    (name, i) => [
      `${name} (median of 31 processes)`,
      `${short(runs.map((each) => each[i]).sort((x, y) => x - y)[15])} ms`,
    ],
  );
}

function rangeSets() {
  const [small, large] = [1e5, 1e6].map((count) => {
    const starts = randomPoints(count, [[0, 1e15]]);
    return (
      best(() => starts.reduce((set, start) => (set.add(start, start + 1), set), new RangeSet('double'))) /
      1e6
    );
  });
  return [
    'RangeSet: 100,000 and 1M disjoint ranges in random order',
    `${short(small)} and ${short(large)} ms, ${times(large / small)}`,
  ];
}

async function watched(action) {
  let [last, stall] = [performance.now(), 0];
  const tick = () => ([stall, last] = [Math.max(stall, performance.now() - last), performance.now()]);
  const [timer, start] = [setInterval(tick, 1), last];
  await action();
  tick();
  clearInterval(timer);
  return `${short(last - start)} and ${short(stall)} ms`;
}

async function eventLoop() {
  configure({ threads: 2 });
  const [source, out] = [
    randomPoints(2e7, [
      [6, 12],
      [40, 60],
    ]),
    new Float64Array(4e7),
  ];
  const transform = CRS.findMathTransform('EPSG:4326', 'EPSG:32632');
  // Making the arrays leaves the collector work that is not ours.
  await sleep(500);
  const call = () => transform.transformAsync(source, { out });
  const row = async (name, action) => [
    `${name}: time, and longest gap of a 1 ms timer`,
    await watched(action),
  ];
  return [
    await row('`transformAsync` on 20M points, into untouched memory', call),
    await row('The same again', call),
    await row('An idle second', () => sleep(1000)),
  ];
}

export async function run() {
  configure({ threads: 1 });
  const cached = best(() => CRS.findMathTransform('EPSG:26717', 'EPSG:3857'), { calls: 1000 }) / 1000;
  return markdownTable(
    ['', 'Time'],
    [
      ...startUp(),
      ['A repeated `findMathTransform`', `${short(cached)} µs`],
      ...(await eventLoop()),
      rangeSets(),
    ],
  );
}
