// The thin-plate spline beside gdaltransform -tps, on one thread. GDAL's time includes reading and writing text.
import { spawnSync } from 'node:child_process';
import { configure, fitTransform } from 'geoshift';
import { randomPoints } from '../test/support/data.mjs';
import { best, markdownTable, short, times } from './measure.mjs';

const COUNT = 1e5;
const SHEET = [
  [0, 8000],
  [0, 6000],
];
const placeOf = ([x, y]) => [5e5 + 2 * x + 20 * Math.sin(y / 900), 6e6 - 2 * y + 15 * Math.cos(x / 700)];
const pairs = (packed) =>
  Array.from({ length: packed.length / 2 }, (_, i) => [packed[2 * i], packed[2 * i + 1]]);

function timeGdal(flags, input) {
  const once = () => {
    const start = performance.now();
    const { status } = spawnSync('gdaltransform', flags, { input, stdio: ['pipe', 'ignore', 'ignore'] });
    return status === 0 ? ((performance.now() - start) * 1e6) / COUNT : NaN;
  };
  return Math.min(once(), once(), once());
}

export function run() {
  configure({ threads: 1 });
  const points = randomPoints(COUNT, SHEET);
  const text = pairs(points)
    .map((point) => point.join(' '))
    .join('\n');
  const out = new Float64Array(points.length);
  const rows = [30, 100, 500].map((count) => {
    const pixels = pairs(randomPoints(count, SHEET, 2));
    const { transform } = fitTransform(pixels, pixels.map(placeOf), 'thin-plate');
    const images = transform.transformAll(points);
    const time = (each, given) => best(() => each.transformAll(given, { out })) / COUNT;
    const [forward, inverse] = [time(transform, points), time(transform.inverse(), images)];
    const gcps = pixels.flatMap((pixel) => ['-gcp', ...pixel, ...placeOf(pixel)].map(String));
    const whole = timeGdal(['-tps', ...gcps], text);
    return [count, short(forward), short(inverse), short(whole), times(whole / forward)];
  });
  return markdownTable(['Control points', 'ns a point', 'Inverse', '`gdaltransform`', 'Against it'], rows);
}
