// Proj4Leaflet, shpjs, OpenLayers and iTowns on the stand-in, by an alias. Expected values are theirs on the real proj4js.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { lacksBrowser, launch, WASM } from '../support/browser.mjs';
import { assertClose, folderWith, runNode } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';

// Leaflet looks at these as it loads.
const PAGE = `globalThis.window = { screen: {}, addEventListener() {}, removeEventListener() {} };
  globalThis.navigator ??= { userAgent: '', platform: '' };
  globalThis.document = { documentElement: { style: {} }, createElement: () => ({ style: {} }) };`;

function bundle(contents, options) {
  const stdin = { contents, resolveDir: join(ROOT, 'test', 'proj4') };
  return buildSync({ stdin, bundle: true, write: false, logLevel: 'error', ...options }).outputFiles[0].text;
}

function inNode(proj4) {
  const options = { platform: 'node', alias: { proj4 }, external: [proj4], banner: { js: PAGE } };
  const text = bundle("console.log(JSON.stringify(require('./program.mjs').results()))", options);
  const { stdout, stderr } = runNode([join(folderWith({ 'main.cjs': text }), 'main.cjs')]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

function expectAsOnProj4js(results) {
  const expected = inNode(join(ROOT, 'node_modules', 'proj4', 'dist', 'proj4-src.js'));
  for (const [library, numbers] of Object.entries(expected))
    assertClose(
      results[library],
      numbers,
      numbers.map((value) => (Math.abs(value) > 1000 ? 0.002 : 1e-6)),
      library,
    );
}

test('in Node', () => expectAsOnProj4js(inNode(join(ROOT, 'dist', 'proj4.js'))));

test.skipIf(lacksBrowser)(
  'in Chromium',
  async () => {
    const web = (name) => join(ROOT, 'dist', 'web', name);
    const text = bundle(
      `import { init } from ${JSON.stringify(web('index.mjs'))};
    globalThis.run = async (wasm, registry) => {
      await init({ wasm: Uint8Array.from(atob(wasm), (letter) => letter.charCodeAt(0)), registry: new TextEncoder().encode(registry) });
      return (await import('./program.mjs')).results();
    };`,
      { format: 'esm', alias: { proj4: web('proj4.mjs') } },
    );
    const registry = runNode(['dist/cli.js', 'registry', '4269', '4978', '5041', '5042']).stdout;
    const browser = await launch();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: text, type: 'module' });
      await page.waitForFunction('globalThis.run');
      expectAsOnProj4js(
        await page.evaluate((files) => globalThis.run(...files), [readFileSync(WASM, 'base64'), registry]),
      );
    } finally {
      await browser.close();
    }
  },
  60_000,
);
