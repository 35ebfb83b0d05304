// Triangulations, velocity grids and deformation models beside PROJ, on one thread, with the files already open.
import { execFileSync } from 'node:child_process';
import { configure, DefaultMathTransformFactory } from 'geoshift';
import { dataPath, hasData, randomPoints } from '../test/support/data.mjs';
import { ROOT } from '../test/support/programs.mjs';
import { best, markdownTable, short, times } from './measure.mjs';
import { timeProj } from './proj.mjs';

const COUNT = 2e5;
const FOLDERS = [dataPath('moving'), dataPath('geotiff')];
const NORWAY = '+proj=tinshift +file=no_kv_ETRS89NO_NGO48_TIN.json';
const MODEL = '+proj=defmodel +model=nz_linz_nzgd2000-20180701.json';
const FINLAND = [
  [3.35e6, 3.55e6],
  [6.8e6, 7.1e6],
];
const NEW_ZEALAND = [
  [166, 178],
  [-47, -36],
  [0, 900],
];
const ROWS = [
  ["Finland's triangulation", '+proj=tinshift +file=fi_nls_ykj_etrs35fin.json', FINLAND],
  ["Finland's heights, by triangles", '+proj=tinshift +file=fi_nls_n60_n2000.json', [...FINLAND, [0, 900]]],
  [
    "Norway's triangulation",
    NORWAY,
    [
      [7, 11],
      [59.5, 62],
    ],
  ],
  [
    'The Nordic velocity grid',
    '+proj=deformation +dt=25 +ellps=GRS80 +grids=eur_nkg_nkgrf17vel.tif',
    [
      [2.9e6, 3e6],
      [8e5, 9e5],
      [5.55e6, 5.6e6],
    ],
  ],
  ["New Zealand's model, in 2024", MODEL, NEW_ZEALAND, { epoch: 2024 }],
  ["New Zealand's model, in 2024, backwards", MODEL, NEW_ZEALAND, { epoch: 2024, inverse: true }],
  ["New Zealand's model, in 2005", MODEL, NEW_ZEALAND, { epoch: 2005 }],
];

/** In a process of its own: milliseconds to the first result, and the megabytes that stay. */
function openingOfNorway() {
  const script = `const g = require('geoshift');
    g.configure({ gridPath: ${JSON.stringify(FOLDERS)} });
    const factory = new g.DefaultMathTransformFactory();
    factory.createFromPROJ('+proj=merc').transform([0, 0]);
    const [start, before] = [performance.now(), process.memoryUsage().rss];
    const transform = factory.createFromPROJ('${NORWAY}');
    transform.transform([10, 60]);
    console.log(performance.now() - start, (process.memoryUsage().rss - before) / 1e6);`;
  return execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' })
    .split(' ')
    .map(Number);
}

export function run() {
  if (!hasData) return 'The test data is missing.';
  configure({ threads: 1, gridPath: FOLDERS });
  const rows = ROWS.map(([name, step, box, { epoch, inverse } = {}]) => {
    const forward = new DefaultMathTransformFactory().createFromPROJ(step, { epoch });
    const transform = inverse ? forward.inverse() : forward;
    const source = randomPoints(COUNT, box);
    const out = new Float64Array(source.length);
    const ours = best(() => transform.transformAll(source, { out })) / COUNT;
    const pipeline = epoch
      ? `+proj=pipeline +step +proj=set +v_4=${epoch} +step ${inverse ? '+inv' : ''} ${step}`
      : step;
    const isAngular = step === MODEL;
    const theirs = timeProj({
      pipeline,
      transform,
      source,
      anglesIn: isAngular,
      anglesOut: isAngular,
      grids: FOLDERS.join(':'),
    });
    return [name, short(ours), short(theirs), times(theirs / ours)];
  });
  const [milliseconds, megabytes] = openingOfNorway();
  return `${markdownTable(['ns a point', 'geoshift', 'PROJ', 'Against PROJ'], rows)}

Opening Norway's triangulation takes ${short(milliseconds)} ms and ${short(megabytes)} MB.`;
}
