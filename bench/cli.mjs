// The command as a whole process, from WGS 84 to UTM, file to file, beside cs2cs and ogr2ogr.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { randomPoints } from '../test/support/data.mjs';
import { ROOT } from '../test/support/programs.mjs';
import { markdownTable, PLAIN_ENVIRONMENT, short } from './measure.mjs';
import { workFolder } from './proj.mjs';

const FOLDER = join(workFolder, 'files');
const at = (name) => join(FOLDER, name);
const feature = (type, coordinates, i) =>
  `{"type":"Feature","properties":{"id":${i}},"geometry":{"type":"${type}","coordinates":${coordinates}}}`;
const COLLECTION = { head: '{"type":"FeatureCollection","features":[\n', between: ',\n', tail: '\n]}\n' };
const ogr2ogr =
  (output, ...flags) =>
  (input) => ['ogr2ogr', '-s_srs', 'EPSG:4326', '-t_srs', 'EPSG:32632', ...flags, at(output), input];
const TO_GEOJSON = ogr2ogr('theirs.geojson', '-lco', 'COORDINATE_PRECISION=4');

// `size` is how many points make a row. GDAL 3.6 has no setting for the decimals of CSV.
const PLAIN = {
  name: 'Plain columns',
  file: 'in.txt',
  row: ([point]) => point.replace(',', ' '),
  peer: (input) => [
    'cs2cs',
    '-f',
    '%.4f',
    ...'+proj=longlat +datum=WGS84 +to +proj=utm +zone=32 +datum=WGS84'.split(' '),
    input,
  ],
};
const sexagesimal = (degrees, letter) =>
  `${Math.floor(degrees)}d${Math.floor((60 * degrees) % 60)}'${(Math.floor((36e6 * degrees) % 6e5) / 1e4).toFixed(4)}"${letter}`;
const FORMS = [
  { ...PLAIN, millions: 1 },
  { ...PLAIN, millions: 4 },
  {
    ...PLAIN,
    name: 'Degrees, minutes and seconds',
    millions: 4,
    row: ([point]) =>
      point
        .split(',')
        .map((text, d) => sexagesimal(text, 'EN'[d]))
        .join(' '),
  },
  {
    name: 'A WKT column of lines of 50 points',
    file: 'in.csv',
    millions: 2,
    size: 50,
    head: 'WKT,id\n',
    row: (points, i) => `"LINESTRING (${points.map((point) => point.replace(',', ' ')).join()})",${i}`,
    peer: ogr2ogr('theirs.csv', '-lco', 'GEOMETRY=AS_WKT', '-oo', 'KEEP_GEOM_COLUMNS=NO'),
  },
  {
    name: 'CSV',
    file: 'in.csv',
    millions: 2,
    head: 'id,name,lon,lat\n',
    row: ([point], i) => `${i},"Place, ${i}",${point}`,
    peer: ogr2ogr(
      'theirs.csv',
      '-lco',
      'GEOMETRY=AS_XY',
      ...['X_POSSIBLE_NAMES=lon', 'Y_POSSIBLE_NAMES=lat', 'KEEP_GEOM_COLUMNS=NO'].flatMap((each) => [
        '-oo',
        each,
      ]),
    ),
  },
  {
    name: 'Line-delimited GeoJSON',
    file: 'in.geojsonl',
    millions: 1,
    row: ([point], i) => feature('Point', `[${point}]`, i),
    // Its writer of this format always goes to WGS 84, so both sides go there.
    flags: ['--from', 'EPSG:4230', '--to', 'EPSG:4326'],
    peer: (input) => [
      'ogr2ogr',
      '-s_srs',
      'EPSG:4230',
      '-t_srs',
      'EPSG:4326',
      '-lco',
      'COORDINATE_PRECISION=9',
      at('theirs.geojsonl'),
      input,
    ],
  },
  {
    name: 'Document of points',
    file: 'in.geojson',
    millions: 1,
    ...COLLECTION,
    row: ([point], i) => feature('Point', `[${point}]`, i),
    flags: ['--to', 'EPSG:32632'],
    peer: TO_GEOJSON,
  },
  {
    name: 'Document of lines of 50 points',
    file: 'in.geojson',
    millions: 2,
    size: 50,
    ...COLLECTION,
    row: (points, i) => feature('LineString', `[[${points.join('],[')}]]`, i),
    flags: ['--to', 'EPSG:32632'],
    peer: TO_GEOJSON,
  },
];
const TO_UTM = ['--from', 'EPSG:4326', '--to', 'EPSG:32632'];

function writeInput({ file, size = 1, head = '', between = '\n', tail = '\n', row }, millions) {
  const values = randomPoints(1e6, [
    [6, 12],
    [40, 60],
  ]);
  const points = Array.from(
    { length: 1e6 },
    (_, i) => `${values[2 * i].toFixed(8)},${values[2 * i + 1].toFixed(8)}`,
  );
  const million = Buffer.from(
    Array.from({ length: 1e6 / size }, (_, i) => row(points.slice(i * size, (i + 1) * size), i)).join(
      between,
    ),
  );
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (let i = 0; i < millions; i++)
    for (const part of [i === 0 ? head : between, million]) appendFileSync(at(file), part);
  appendFileSync(at(file), tail);
  return at(file);
}

/** The best of some runs. Undefined if the program is not installed. */
function timeProcess([command, ...args], rounds) {
  const runs = Array.from({ length: rounds }, () => {
    for (const ending of ['csv', 'geojson', 'geojsonl', 'shp'])
      rmSync(at(`theirs.${ending}`), { force: true });
    const [output, start] = [openSync(at('output'), 'w'), performance.now()];
    const { error, status, stderr } = spawnSync(command, args, {
      cwd: ROOT,
      env: PLAIN_ENVIRONMENT,
      stdio: ['ignore', output, 'pipe'],
      encoding: 'utf8',
    });
    const seconds = (performance.now() - start) / 1000;
    closeSync(output);
    if (!error && status !== 0) throw new Error(stderr);
    return error ? undefined : { seconds, megabytes: /peak (\d+)/.exec(stderr)?.[1] / 1024 };
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

// Linux carries a parent's peak into the child's maxRSS; VmHWM is the child's own.
const PEAK = `process.on('exit', () => { const fs = require('fs'), file = '/proc/self/status';
  fs.writeSync(2, 'peak ' + (fs.existsSync(file) ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(file, 'utf8'))[1] : process.resourceUsage().maxRSS)); });`;

export function run() {
  const preload = join(workFolder, 'peak.cjs');
  writeFileSync(preload, PEAK);
  const geoshift = (input, flags, rounds) =>
    timeProcess([process.execPath, '-r', preload, 'dist/cli.js', 'transform', input, ...flags], rounds);
  const compare = (name, millions, input, flags, peer) => {
    const [ours, theirs] = [geoshift(input, flags, 5), timeProcess(peer, 2)];
    const against = theirs
      ? [`\`${peer[0]}\` ${short(theirs.seconds)}`, `${short(theirs.seconds / ours.seconds)}×`]
      : ['', ''];
    return [
      name,
      `${millions}M`,
      short(statSync(input).size / 1e6),
      short(ours.seconds),
      ...against,
      short(ours.megabytes),
    ];
  };
  const isWanted = (name) => new RegExp(process.env.BENCH_ROWS ?? '').test(name);
  const rows = FORMS.filter(({ name }) => isWanted(name)).map((form) => {
    const { name, millions, flags = TO_UTM, peer } = form;
    const input = writeInput(form, millions);
    return [
      ...compare(name, millions, input, flags, peer(input)),
      short(geoshift(writeInput(form, 10 * millions), flags, 1).megabytes),
    ];
  });
  if (!spawnSync('ogr2ogr', ['--version']).error) {
    for (const document of FORMS.slice(-2).filter(() => isWanted('Shapefile'))) {
      // Enough lines that starting the process is not most of the run.
      const form = { ...document, millions: document.size ? 10 : 1 };
      execFileSync('ogr2ogr', [at('in.shp'), writeInput(form, form.millions)]);
      const flags = [...TO_UTM, '-o', at('ours.shp')];
      rows.push([
        ...compare(
          form.name.replace('Document', 'Shapefile'),
          form.millions,
          at('in.shp'),
          flags,
          ogr2ogr('theirs.shp')(at('in.shp')),
        ),
        '',
      ]);
    }
  }
  if (isWanted('One feature')) {
    const head = '{"type":"Feature","properties":{},"geometry":{"type":"LineString","coordinates":[';
    const input = writeInput(
      { file: 'in.geojson', head, between: ',', tail: ']}}', row: ([point]) => `[${point}]` },
      3,
    );
    const { seconds, megabytes } = geoshift(input, TO_UTM, 1);
    writeFileSync(input, readFileSync(input, 'latin1').replace(/]}}$/, ',[9,95]]}}'));
    const failing = geoshift(input, [...TO_UTM, '--on-failure', 'blank'], 1);
    const size = short(statSync(input).size / 1e6);
    rows.push(['One feature', '3M', size, short(seconds), '', '', short(megabytes), '']);
    rows.push([
      'One feature with a bad point',
      '3M',
      size,
      short(failing.seconds),
      '',
      '',
      short(failing.megabytes),
      '',
    ]);
  }
  rmSync(FOLDER, { recursive: true });
  return markdownTable(
    ['', 'Points', 'MB', 'Seconds', 'Peer', 'Against it', 'Peak MB', 'At ten times the size'],
    rows,
  );
}
