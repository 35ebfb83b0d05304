// Runs the examples in the docs. "// => value" is checked to the digits that it shows.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import * as geoshift from 'geoshift';
import { expect, test } from 'vitest';
import { lacks, WASM } from '../support/browser.mjs';
import { nadconPair, ntv2 } from '../support/grid-files.mjs';
import { folderWith, runNode } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';
import { GRID } from '../support/samples.mjs';
import { startService } from '../support/service.mjs';
import { geoTiff } from '../support/tiff-files.mjs';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((page) => [page, readFileSync(join(ROOT, page), 'utf8')]);
const blocks = (language) =>
  PAGES.flatMap(([page, text]) =>
    [...text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map((match, i) => [
      page,
      i + 1,
      match[1],
    ]),
  );

const folder = folderWith({ 'points.f64': Float64Array.of(9, 50) });
const [las, los] = nadconPair({ ...GRID, west: -125 });
mkdirSync(join(folder, 'grids'));
for (const [name, bytes] of Object.entries({
  'conus.las': las,
  'conus.los': los,
  'BETA2007.gsb': ntv2([GRID]),
  // EGM96 is 48.03 m up at the one place that the example asks about.
  'us_nga_egm96_15.tif': geoTiff({ rows: 60, columns: 20, values: new Array(1200).fill(48.03) }),
}))
  writeFileSync(join(folder, 'grids', name), bytes);

function shows(actual, text) {
  const decimals =
    Math.max(...[...text.matchAll(/\d(?:\.(\d+))?/g)].map((match) => match[1]?.length ?? 0), 0) || 6;
  const rounded = (value) =>
    typeof value === 'number'
      ? Number(value.toFixed(decimals)) + 0
      : typeof value === 'object'
        ? Array.from(value, rounded)
        : value;
  expect(rounded(actual)).toEqual(new Function(`return ${text}`)());
}

test.each(blocks('js'))('%s, example %i', async (_, __, code) => {
  process.chdir(folder);
  const checked = code.replace(
    /^(.+); \/\/ => (.+)$/gm,
    (___, expression, value) => `shows(${expression}, ${JSON.stringify(value)});`,
  );
  await new Function('require', 'shows', `return (async () => { ${checked} })()`)(
    (name) => (name === 'geoshift' ? geoshift : createRequire(import.meta.url)(name)),
    shows,
  );
});

test.skipIf(lacks(WASM)).each(blocks('mjs'))('%s, module %i', (_, __, code) => {
  expect(runNode(['--input-type=module', '-e', code])).toMatchObject({ status: 0, stderr: '' });
});

test.skipIf(process.platform === 'win32').each(blocks('console'))('%s, command %i', (_, __, block) => {
  const [command, ...output] = block.split('\n');
  expect(
    execFileSync('sh', ['-c', `geoshift() { node dist/cli.js "$@"; }; ${command.slice(2)}`], {
      cwd: ROOT,
      encoding: 'utf8',
    }),
  ).toBe(output.join('\n'));
});

test.each(PAGES)('the links in %s lead somewhere', (page, text) => {
  expect(
    [...text.matchAll(/\]\((?!http)([^)#]+)/g)]
      .map((match) => match[1])
      .filter((path) => !existsSync(join(ROOT, dirname(page), path))),
  ).toEqual([]);
});

test('the first example runs without grids, and with them', () => {
  expect(runNode(['examples/nad27.js']).stdout).toMatch(/Molodenski[^]*Meades Ranch[^]*million a second/);
  const [latitudes, longitudes] = nadconPair({ ...GRID, west: -130, south: 20, step: 2, rows: 20 });
  expect(
    runNode(['examples/nad27.js', folderWith({ 'conus.las': latitudes, 'conus.los': longitudes })]).stdout,
  ).toMatch(/NADCON[^]*million a second/);
});

test('the example service answers, and outlives bad requests', async () => {
  const { child, url } = await startService();
  const post = async (query, body) => (await fetch(`${url}?${query}`, { method: 'POST', body })).json();
  try {
    for (const [query, body] of [
      ['from=x', '[]'],
      ['from=4326&to=3857', 'null'],
      ['from=4326&to=3857', '[0, 90]'],
    ])
      expect(await post(query, body)).toHaveProperty('error');
    expect(await post('from=4326&to=32632', '[9, 0]')).toEqual([500000, 0]);
  } finally {
    child.kill();
  }
});

test('the page on troubleshooting has every error code, and no other', () => {
  const codesIn = (text) => [...new Set(text.match(/ERR_GEOSHIFT_[A-Z_]+/g))].sort();
  const sources = readdirSync(join(ROOT, 'lib'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const thrown = codesIn(sources.map((name) => readFileSync(join(ROOT, 'lib', name), 'utf8')).join());
  expect(codesIn(readFileSync(join(ROOT, 'docs', 'troubleshooting.md'), 'utf8'))).toEqual(thrown);
});
