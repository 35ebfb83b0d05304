// The command as a whole process, from WGS 84 to UTM, file to file.
import { spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { randomPoints } from '../test/support/data.mjs';
import { ROOT } from '../test/support/programs.mjs';
import { markdownTable, short } from './measure.mjs';
import { workFolder } from './proj.mjs';

const [INPUT, OUTPUT] = ['input', 'output'].map((name) => join(workFolder, name));
const FORMS = {
  plain: ['', (x, y) => `${x} ${y}\n`],
  CSV: ['id,name,lon,lat\n', (x, y, i) => `${i},"Place, ${i}",${x},${y}\n`],
  'line-delimited GeoJSON': [
    '',
    (x, y, i) =>
      `{"type":"Feature","properties":{"id":${i}},"geometry":{"type":"Point","coordinates":[${x},${y}]}}\n`,
  ],
};

function writeInput(form, millions) {
  const [header, line] = FORMS[form];
  const points = randomPoints(1e6, [
    [6, 12],
    [40, 60],
  ]);
  const million = Buffer.from(
    Array.from({ length: 1e6 }, (_, i) =>
      line(points[2 * i].toFixed(8), points[2 * i + 1].toFixed(8), i),
    ).join(''),
  );
  rmSync(INPUT, { force: true });
  for (const part of [header, ...new Array(millions).fill(million)]) appendFileSync(INPUT, part);
}

function timeProcess(name, command, args) {
  const [output, start] = [openSync(OUTPUT, 'w'), performance.now()];
  const { error, status, stderr } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ['ignore', output, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(output);
  if (error) return [name, 'not installed', ''];
  if (status !== 0) throw new Error(stderr);
  return [name, short((performance.now() - start) / 1000), stderr && short(Number(stderr) / 1024)];
}

// Linux carries a parent's peak into the child's maxRSS; VmHWM is the child's own.
const PEAK = `process.on('exit', () => { const fs = require('fs'), file = '/proc/self/status';
  console.error(fs.existsSync(file) ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync(file, 'utf8'))[1] : process.resourceUsage().maxRSS); });`;

export function run() {
  const preload = join(workFolder, 'peak.cjs');
  appendFileSync(preload, PEAK);
  const rows = Object.keys(FORMS).flatMap((form) =>
    (form === 'plain' ? [2] : [2, 20]).flatMap((millions) => {
      writeInput(form, millions);
      const ours = timeProcess(`${millions}M lines, ${form}`, process.execPath, [
        '-r',
        preload,
        'dist/cli.js',
        'transform',
        INPUT,
        '--from',
        'EPSG:4326',
        '--to',
        'EPSG:32632',
      ]);
      if (form === 'plain')
        return [
          ours,
          timeProcess('The same by `cs2cs`', 'cs2cs', [
            '-f',
            '%.4f',
            '+proj=longlat',
            '+datum=WGS84',
            '+to',
            '+proj=utm',
            '+zone=32',
            '+datum=WGS84',
            INPUT,
          ]),
        ];
      if (form !== 'CSV' || millions > 2) return [ours];
      return [
        ours,
        timeProcess('Only reading the same with csv-parse', process.execPath, [
          '-e',
          "fs.createReadStream(process.argv[1]).pipe(require('csv-parse').parse()).resume()",
          INPUT,
        ]),
      ];
    }),
  );
  return markdownTable(['', 'Seconds', 'Peak MB'], rows);
}
