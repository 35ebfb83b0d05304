// Time against the size of the batch, on one thread.
import { configure } from 'geoshift';
import { allCases, bothWays, proj4Function } from './cases.mjs';
import { best, markdownTable, short, times } from './measure.mjs';
import { timeProj } from './proj.mjs';

const SIZES = [10, 1e3, 1e6, 1e7];
const SHOWN = [
  'Geocentric',
  'Helmert, geographic',
  'NADCON',
  'Web Mercator',
  'Transverse Mercator',
  'Lambert conic 2SP',
  'Orthographic',
];

function row(each) {
  const [job] = bothWays(each, 1e7);
  const { transform, source } = job;
  const [from, to] = [transform.getSourceDimensions(), transform.getTargetDimensions()];
  const points = Array.from({ length: 5000 }, (_, i) =>
    Array.from(source.subarray(i * from, (i + 1) * from)),
  );
  const [single, theirs] = [(point) => transform.transform(point), proj4Function(job)].map(
    (convert) => best(() => points.map((point) => convert(point))) / points.length,
  );
  const batches = SIZES.map((size) => {
    const [part, out] = [source.subarray(0, size * from), new Float64Array(size * to)];
    return best(() => transform.transformAll(part, { out }), { calls: Math.ceil(1e5 / size) }) / size;
  });
  return [
    each.name,
    short(single),
    short(theirs),
    times(theirs / single),
    ...batches.map(short),
    short(timeProj({ ...job, source: source.subarray(0, 2e5 * from) }, 10)),
  ];
}

export function run() {
  configure({ threads: 1 });
  return markdownTable(
    ['ns a point', '1', 'proj4js', 'Against proj4js', '10', '1,000', '1M', '10M', 'PROJ, 10'],
    allCases()
      .filter(({ name }) => SHOWN.includes(name))
      .map(row),
  );
}
