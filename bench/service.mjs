// Holds examples/server.js under load from wrk, on loopback, for 10 seconds at each size.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomPoints } from '../test/support/data.mjs';
import { startService } from '../test/support/service.mjs';
import { markdownTable, short } from './measure.mjs';
import { workFolder } from './proj.mjs';

export async function run() {
  if (spawnSync('wrk', ['--version']).error) return 'Skipped: install wrk.';
  const { child, url } = await startService();
  const [body, script] = ['body', 'post.lua'].map((name) => join(workFolder, name));
  writeFileSync(
    script,
    `wrk.method = "POST"\nwrk.headers["content-type"] = "application/octet-stream"\nwrk.body = io.open(${JSON.stringify(body)}, "rb"):read("*a")\n`,
  );
  const rows = [10, 1000, 100000].map((count) => {
    writeFileSync(
      body,
      randomPoints(count, [
        [6, 12],
        [40, 60],
      ]),
    );
    const { stdout } = spawnSync(
      'wrk',
      ['-t1', '-c16', '-d10s', '--latency', '-s', script, `${url}?from=EPSG:4326&to=EPSG:32632`],
      { encoding: 'utf8' },
    );
    const memory = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1] / 1024;
    return [
      count.toLocaleString('en-US'),
      short(Number(/Requests\/sec:\s*(\S+)/.exec(stdout)[1])),
      /99%\s*(\S+)/.exec(stdout)[1],
      /Non-2xx.*|Socket errors.*/.exec(stdout)?.[0] ?? 'none',
      short(memory),
    ];
  });
  child.kill();
  return markdownTable(
    ['Points a request', 'Requests a second', '99th percentile', 'Errors', 'MB after'],
    rows,
  );
}
