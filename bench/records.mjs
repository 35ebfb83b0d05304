// transformRecords on LAS records of 34 bytes, on one thread, beside our packed batch and PDAL's reprojection.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { configure, CRS, transformRecords } from 'geoshift';
import { toolFolder } from '../scripts/tools.mjs';
import { randomPoints } from '../test/support/data.mjs';
import { bestInTurn, markdownTable, short, times } from './measure.mjs';

const COUNT = 1e6;
const FROM = { stride: 34, type: 'int32', scale: 0.01, offset: [500000, 5500000, 0] };

/** Nanoseconds a point: a pipeline with the filter, less the same without it. */
function timePdal(target) {
  const reader = {
    type: 'readers.faux',
    count: COUNT,
    mode: 'random',
    bounds: '([490000,510000],[5490000,5510000],[0,900])',
  };
  const time = (...filters) => {
    const start = performance.now();
    const { status } = spawnSync(join(toolFolder('gdal'), 'bin/pdal'), ['pipeline', '--stdin'], {
      input: JSON.stringify([reader, ...filters, { type: 'writers.null' }]),
      env: { ...process.env, PROJ_DATA: join(toolFolder('gdal'), 'share/proj') },
    });
    return status === 0 ? ((performance.now() - start) * 1e6) / COUNT : NaN;
  };
  const filter = { type: 'filters.reprojection', in_srs: 'EPSG:32632', out_srs: `EPSG:${target}` };
  return Math.min(time(filter), time(filter)) - Math.min(time(), time());
}

export function run() {
  configure({ threads: 1 });
  const points = randomPoints(COUNT, [
    [490000, 510000],
    [5490000, 5510000],
    [0, 900],
  ]);
  const bytes = Buffer.alloc(COUNT * FROM.stride);
  points.forEach((value, i) =>
    bytes.writeInt32LE(
      Math.round((value - FROM.offset[i % 3]) * 100),
      Math.floor(i / 3) * FROM.stride + 4 * (i % 3),
    ),
  );
  const out = Buffer.from(bytes);
  const results = new Float64Array(points.length);
  const rows = [
    [3857, {}],
    [25833, {}],
    [4978, { type: 'float32', stride: 12 }],
  ].map(([target, to]) => {
    const transform = CRS.findMathTransform(target === 4978 ? CRS.from(32632).to3D() : 32632, target);
    const [packed, ours] = bestInTurn(
      [
        () => transform.transformAll(points, { stride: 3, out: results }),
        () => transformRecords(bytes, transform, { from: FROM, to, out }),
      ],
      2000,
    ).map((time) => time / COUNT);
    const pdal = timePdal(target);
    return [
      `32632 to ${target}, as ${to.type ?? 'records'}`,
      short(ours),
      short(packed),
      times(ours / packed),
      short(pdal),
      times(pdal / ours),
    ];
  });
  return markdownTable(
    ['ns a point', 'Records', 'Packed x, y and z', 'As long', 'PDAL', 'Against PDAL'],
    rows,
  );
}
