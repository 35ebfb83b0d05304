// geoshift/web in Chromium. The expected values are from PROJ's cs2cs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serve } from '../../examples/web/serve.mjs';
import { lacksBrowser, launch } from '../support/browser.mjs';
import { assertClose } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';

describe.skipIf(lacksBrowser)('in Chromium', () => {
  let browser, site;
  beforeAll(async () => {
    site = await serve(ROOT, /^\/(examples\/web|dist\/web|data|prebuilds)\//);
    browser = await launch();
  }, 120000);
  afterAll(async () => {
    await browser?.close();
    site?.server.close();
  });

  async function open() {
    const page = await browser.newPage({ viewport: { width: 900, height: 820 } });
    await page.goto(`${site.address}/examples/web/index.html`);
    await page.getByText('Ready for a file').waitFor();
    return page;
  }

  async function drop(page, name, text) {
    await page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.getElementById('drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
      },
      [name, text],
    );
  }

  async function saved(page) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByText('Save the result').click(),
    ]);
    return readFileSync(await download.path(), 'utf8');
  }

  const isDrawn = (page) =>
    page.evaluate(() =>
      document.getElementById('map').getContext('2d').getImageData(0, 0, 800, 420).data.some(Boolean),
    );

  test('the example draws dropped GeoJSON, and saves it transformed', async () => {
    const page = await open();
    await page.getByLabel('To', { exact: true }).fill('EPSG:3035');
    const parallel = (y) => Array.from({ length: 61 }, (_, i) => [i - 20, y]);
    const meridian = (x) => Array.from({ length: 37 }, (_, i) => [x, 34 + i]);
    const lines = [
      [
        [10, 52],
        [10, 53],
      ],
      ...[34, 46, 58, 70].map(parallel),
      ...[-20, -5, 10, 25, 40].map(meridian),
    ];
    await drop(page, 'graticule.geojson', JSON.stringify({ type: 'MultiLineString', coordinates: lines }));
    expect(JSON.parse(await saved(page)).coordinates[0][0]).toEqual([4321000, 3210000]);
    expect(await isDrawn(page)).toBe(true);
    await page.screenshot({ path: join(ROOT, 'out', 'web-example.png') });
  });

  test('it takes a table and a pasted definition, and shows an error as text', async () => {
    const page = await open();
    await page.getByLabel('To', { exact: true }).fill('+proj=utm +zone=32 +datum=WGS84');
    await drop(page, 'places.csv', 'name,lon,lat\na,9,50\nb,9.5,50.25\n');
    expect(await saved(page)).toBe('name,lon,lat\na,500000.0000,5538630.7029\nb,535647.2949,5566547.0353\n');
    expect(await isDrawn(page)).toBe(true);
    await drop(page, 'bad.csv', 'lon,lat\n9,50\n9,<b>x</b>\n');
    await page.getByText('"<b>x</b>"').waitFor();
    expect(await page.locator('#save').isVisible()).toBe(false);
  });

  test('it suggests systems by name', async () => {
    const page = await open();
    await page.getByLabel('From').fill('british national grid');
    await page.locator('option[value="EPSG:27700"]').waitFor({ state: 'attached' });
    expect(await page.locator('option[value="EPSG:27700"]').textContent()).toContain('British National Grid');
  });

  test('a worker transforms, with no cross-origin isolation', async () => {
    const page = await open();
    const script = `import { CRS, init } from '${site.address}/dist/web/index.mjs';
      await init();
      postMessage([crossOriginIsolated, [...await CRS.findMathTransform(4326, 25832).transformAsync(Float64Array.of(9, 50))]]);`;
    const [isIsolated, point] = await page.evaluate((text) => {
      const worker = new Worker(URL.createObjectURL(new Blob([text], { type: 'text/javascript' })), {
        type: 'module',
      });
      return new Promise((resolve, reject) =>
        Object.assign(worker, { onmessage: ({ data }) => resolve(data), onerror: reject }),
      );
    }, script);
    expect(isIsolated).toBe(false);
    assertClose(point, [500000, 5538630.7028], 2e-4);
  });
});
