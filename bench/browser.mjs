// geoshift/web beside proj4js in Chromium, and the WebAssembly engine beside SSE2 in Node.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { serve } from '../examples/web/serve.mjs';
import { toolFolder } from '../scripts/tools.mjs';
import { lacksBrowser, launch, WASM } from '../test/support/browser.mjs';
import { ROOT } from '../test/support/programs.mjs';
import { PAIRS } from './chains.mjs';
import { geometricMean, markdownTable, short, times } from './measure.mjs';

const pairs = PAIRS.filter(([, , , , withGrids]) => !withGrids);

/** Runs in the page. Gives nanoseconds a point: ours in a batch, ours singly, and proj4js's. */
async function timeInPage(jobs) {
  const { CRS, configure } = await import('/dist/web/index.mjs');
  configure({ logger: { warning() {} } });
  const best = (count, action) => {
    let least = Infinity;
    for (let round = 0; round < 5; round++) {
      const start = performance.now();
      action();
      least = Math.min(least, performance.now() - start);
    }
    return (least * 1e6) / count;
  };
  return jobs.map(({ from, to, strings, box: [west, south, east, north] }) => {
    const degrees = Float64Array.from({ length: 4e5 }, (_, i) =>
      i % 2 ? south + (north - south) * Math.random() : west + (east - west) * Math.random(),
    );
    const source = CRS.findMathTransform(CRS.from(from).getGeographicCRS(), from).transformAll(degrees);
    const out = new Float64Array(source.length);
    const ours = CRS.findMathTransform(from, to);
    const theirs = window.proj4(...strings);
    const singly = (transform) =>
      best(3e4, () => {
        for (let i = 0; i < 6e4; i += 2) out[i] = transform([source[i], source[i + 1]])[0];
      });
    return [
      best(2e5, () => ours.transformAll(source, { out })),
      singly((point) => ours.transform(point)),
      singly((point) => theirs.forward(point)),
    ];
  });
}

function timesInNode(simd) {
  const script = `import('./bench/chains.mjs').then(({ ourTimes }) => console.log(JSON.stringify(ourTimes())))`;
  return JSON.parse(
    execFileSync(process.execPath, ['--no-warnings', '-e', script], {
      cwd: ROOT,
      env: { ...process.env, GEOSHIFT_SIMD: simd },
    }),
  );
}

function sizes() {
  const contents =
    "import { CRS, init } from './dist/web/index.mjs'; await init(); console.log(CRS.findMathTransform(4326, 3857).transform([9, 50]));";
  const page = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const codes = [...new Set(pairs.flatMap(([, from, to]) => [from, to])), 4258, 32633].map(String);
  const cut = execFileSync(process.execPath, ['dist/cli.js', 'registry', ...codes], { cwd: ROOT });
  const size = (bytes) => `${Math.round(gzipSync(bytes, { level: 9 }).length / 1000)} KB`;
  return `Gzipped, the module is ${size(readFileSync(WASM))}, the JavaScript of a page that transforms points ${size(page.outputFiles[0].contents)}, and a registry for ${codes.length} codes ${size(cut)}.`;
}

export async function run() {
  if (lacksBrowser) return 'This needs Chromium and `npm run build:wasm`.';
  const { server, address } = await serve(ROOT, /^\/(dist\/web|data|prebuilds)\//);
  const browser = await launch();
  const page = await browser.newPage();
  await page.goto(`${address}/data/README.md`);
  const first = await page.evaluate(async () => {
    const start = performance.now();
    const { CRS, init } = await import('/dist/web/index.mjs');
    await init();
    CRS.findMathTransform(4326, 25832).transform([9, 50]);
    return performance.now() - start;
  });
  await page.addScriptTag({ path: `${ROOT}/node_modules/proj4/dist/proj4.js` });
  // proj4js gets each system's best single shift, as its users' strings have it.
  const stringOf = (code) =>
    execFileSync(
      `${toolFolder('proj')}/bin/projinfo`,
      ['-q', '-o', 'PROJ', `EPSG:${code}`, '--boundcrs-to-wgs84'],
      {
        encoding: 'utf8',
      },
    )
      .trim()
      .replace(/ \+nadgrids=[^@]\S*/, '');
  const rows = await page.evaluate(
    timeInPage,
    pairs.map(([, from, to, box]) => ({ from, to, box, strings: [from, to].map(stringOf) })),
  );
  const version = browser.version();
  await browser.close();
  server.close();
  const [wasm, sse2] = ['wasm', 'sse2'].map(timesInNode);
  const ratios = rows.map(([batch, single, theirs], i) => [
    theirs / batch,
    theirs / single,
    wasm[i] / sse2[i],
  ]);
  const means = [0, 1, 2].map((column) => times(geometricMean(ratios.map((row) => row[column]))));
  const table = markdownTable(
    [
      'Pair, ns a point',
      'Batch',
      'Singly',
      'proj4js',
      'Batch: as fast',
      'Singly: as fast',
      "In Node: of SSE2's time",
    ],
    [
      ...rows.map((row, i) => [pairs[i][0], ...row.map(short), ...ratios[i].map(times)]),
      ['**Geometric mean**', '', '', '', ...means],
    ],
  );
  return `${table}\n\nIn Chromium ${version}, from a local server with the whole registry, the first result came ${Math.round(first)} ms after the import began.\n${sizes()}`;
}
