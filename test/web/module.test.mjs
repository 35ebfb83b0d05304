// The WebAssembly engine and geoshift/web, in Node. Each script has a process of its own, since init runs once.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import * as geoshift from 'geoshift';
import { describe, expect, test } from 'vitest';
import { lacks, WASM } from '../support/browser.mjs';
import { ntv2 } from '../support/grid-files.mjs';
import { assertClose, folderWith, runNode } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';
import { GRID } from '../support/samples.mjs';

/** Runs the body of an async function with `g` as the package, and gives what it returns. */
function inProcess(entry, body, env) {
  const script = `import * as g from '${entry}';
    import { readFileSync } from 'node:fs';
    const message = async (action) => { try { await action(); } catch (error) { return error.message; } };
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  const { stdout, stderr } = runNode(['--input-type=module', '-e', script], { env });
  expect(stdout, stderr).not.toBe('');
  return JSON.parse(stdout);
}
const onWeb = (body) => inProcess('geoshift/web', body);

// From PROJ's cs2cs.
const IN_UTM = [500000, 5538630.7029];

test('addGrid makes a name stand for bytes, and checks them', () => {
  const bytes = ntv2([GRID]);
  const expected = new geoshift.NTv2Transform(bytes).transform([GRID.west + 0.5, GRID.south + 0.5]);
  geoshift.addGrid('mine.gsb', bytes);
  bytes.fill(0);
  expect(new geoshift.NTv2Transform('mine.gsb').transform([GRID.west + 0.5, GRID.south + 0.5])).toEqual(
    expected,
  );
  expect(() => geoshift.addGrid('mine.gsb', 'a path')).toThrow(TypeError);
});

describe.skipIf(lacks(WASM))('geoshift/web', () => {
  test('has the API of Node, and the stand-in', () => {
    expect(onWeb('return Object.keys(g)').sort()).toEqual(
      [
        ...Object.keys(geoshift).filter((name) => !/^(default|__esModule|module.exports)$/.test(name)),
        'proj4',
      ].sort(),
    );
  });

  test('says so when it is called before init, and works after it', () => {
    const [early, point] = onWeb(`const early = await message(() => g.CRS.findMathTransform(4326, 32632));
      await Promise.all([g.init(), g.init()]);
      return [early, g.proj4('EPSG:32632', [9, 50])];`);
    expect(early).toContain('await init()');
    assertClose(point, IN_UTM, 1e-4);
  });

  test('names what is wrong with what init was given, and can then be started', () => {
    const messages = onWeb(`const page = new TextEncoder().encode('<!doctype html>');
      const all = [];
      for (const options of [{ wasm: page }, { registry: page }, { wasm: 5 }, { wasm: new Response('', { status: 404 }) }])
        all.push(await message(() => g.init(options)));
      await g.init({ wasm: await WebAssembly.compile(readFileSync('prebuilds/geoshift.wasm')) });
      return [...all, g.engineInfo().simd];`);
    [
      /could not compile/,
      /not a file from `geoshift registry`/,
      /a URL, a Response or bytes/,
      /answered 404/,
      /^wasm$/,
    ].forEach((pattern, i) => expect(messages[i]).toMatch(pattern));
  });

  test('refuses what needs files, with the remedy', () => {
    const messages = onWeb(`await g.init();
      return [await message(() => g.configure({ gridPath: '/grids' })), await message(() => new g.NTv2Transform('a.gsb'))];`);
    for (const message of messages) expect(message).toContain('addGrid');
  });

  test('needs no registry for WGS 84, UTM and its own definitions, and says so of any other code', () => {
    const [byCode, byString, other] = onWeb(`await g.init({ registry: false });
      return [...[32632, '+proj=tmerc +lon_0=9 +k=0.9996 +x_0=500000 +datum=WGS84'].map((to) => g.CRS.findMathTransform(4326, to).transform([9, 50])),
        await message(() => g.CRS.from(27700))];`);
    for (const point of [byCode, byString]) assertClose(point, IN_UTM, 1e-4);
    expect(other).toMatch(/EPSG:27700 is not in the registry; only WGS 84/);
  });

  test('gives with a cut registry what it gives with the whole', () => {
    const codes = [27700, 28992, 31467, 25832, 4230, 2154];
    const file = join(folderWith({}), 'cut.tsv');
    expect(runNode(['dist/cli.js', 'registry', ...codes.map(String), '-o', file]).status).toBe(0);
    const work = `g.configure({ logger: { warning() {} } });
      const codes = ${JSON.stringify([...codes, 4326, 3857])};
      const all = [];
      for (const from of codes) for (const to of codes) {
        const points = g.CRS.findMathTransform(4326, from).transformAll([-1, 52, 5, 52, 9, 50, 2, 47], { onFailure: 'nan' });
        all.push(await message(() => all.push([...g.CRS.findMathTransform(from, to).transformAll(points, { onFailure: 'nan' })])));
      }
      return all;`;
    const whole = onWeb(`await g.init(); ${work}`);
    expect(whole.filter(Array.isArray).length).toBeGreaterThan(50);
    expect(onWeb(`await g.init({ registry: readFileSync(${JSON.stringify(file)}) }); ${work}`)).toEqual(
      whole,
    );
  });

  test('unpacks a deflated GeoTIFF as Node does', () => {
    const work = `const { geoTiff } = await import('./test/support/tiff-files.mjs');
      await g.init();
      g.addGrid('geoid.tif', geoTiff({ rows: 60, columns: 20, values: Array.from({ length: 1200 }, (_, i) => i / 8) }));
      return new g.DefaultMathTransformFactory().createFromPROJ('+proj=vgridshift +grids=geoid.tif').transform([9, 50, 0]);`;
    assertClose(onWeb(work), inProcess('geoshift', work), 1e-9);
  });
});

describe.skipIf(lacks(WASM))('the WebAssembly engine', () => {
  test('is at most 400 KB, gzipped', () => {
    expect(gzipSync(readFileSync(WASM)).length).toBeLessThan(400e3);
  });

  test.skipIf(!geoshift.engineInfo().available.includes('sse2'))('gives the bits of SSE2', () => {
    const work = `g.configure({ logger: { warning() {} } });
      const points = Float64Array.from({ length: 2002 }, (_, i) => (i % 2 ? 48 : 3) + ((i * 7919) % 1000) / 211);
      const maps = 'moll eck4 eck6 robin natearth eqearth wintri vandg igh sinu poly cass aeqd qsc gnom'.split(' ').map((name) => '+proj=' + name + ' +datum=WGS84');
      return [3857, 32632, 27700, 2056, 2154, 3035, 31467, 4230, 5514, 3413, ...maps].map((to) => {
        const transform = g.CRS.findMathTransform(4326, to);
        const there = transform.transformAll(points, { onFailure: 'nan' });
        return [to, [...there], [...transform.inverse().transformAll(there, { onFailure: 'nan' })]];
      }).map(([to, ...numbers]) => [to, process.getBuiltinModule('crypto').hash('sha1', String(numbers))]);`;
    expect(inProcess('geoshift', work, { GEOSHIFT_SIMD: 'wasm' })).toEqual(
      inProcess('geoshift', work, { GEOSHIFT_SIMD: 'sse2' }),
    );
  });

  // The constants of a plan come from each platform's C library, and for this map two of them round one differently.
  test('is within nanometres of the addon on the Dutch grid, whose bits differ', () => {
    const work =
      'return [...g.CRS.findMathTransform(4289, 28992).transformAll([4, 51, 5.4, 52.2, 7, 53.5])];';
    assertClose(inProcess('geoshift', work, { GEOSHIFT_SIMD: 'wasm' }), inProcess('geoshift', work), 1e-8);
  });

  test.each([
    { binary: undefined, cause: /no binary for it/ },
    { binary: 'not a library', cause: /geoshift\.node/ },
  ])('takes over with one warning when the binary is $binary', ({ binary, cause }) => {
    const folder = folderWith(binary ? { 'geoshift.node': binary } : {});
    for (const path of ['package.json', 'dist', 'data', 'prebuilds/geoshift.wasm'])
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
    if (binary) cpSync(join(folder, 'geoshift.node'), join(folder, 'build/Release/geoshift.node'));
    const script = `const { CRS, engineInfo } = require(${JSON.stringify(folder)});
      JSON.stringify([engineInfo().simd, CRS.findMathTransform(4326, 32632).transform([9, 50])])`;
    const { stdout, stderr } = runNode(['-p', script], { env: { NODE_NO_WARNINGS: '' } });
    expect(JSON.parse(stdout)[0]).toBe('wasm');
    assertClose(JSON.parse(stdout)[1], IN_UTM, 1e-4);
    expect(stderr.match(/GeoshiftWarning/g)).toHaveLength(1);
    expect(stderr).toMatch(cause);
  });

  // The module's memory is seen by catching its instance as it is made.
  const SPY = `const { instantiate } = WebAssembly;
    let memory;
    WebAssembly.instantiate = async (...given) => { const made = await instantiate(...given); memory = made.exports.memory; return made; };
    await g.init();`;

  test('keeps its memory flat over 100,000 transforms', () => {
    const [early, late] = onWeb(`${SPY}
      const factory = new g.DefaultMathTransformFactory();
      const sizes = [];
      for (let i = 1; i <= 100000; i++) {
        factory.createFromPROJ('+proj=tmerc +ellps=GRS80 +lon_0=' + i / 1e4).transformAll(new Float64Array(60).fill(9));
        if (i === 10000 || i === 100000) sizes.push(memory.buffer.byteLength);
      }
      return sizes;`);
    // The heap settles by half a megabyte when the slots are first cleared. A leak of 12 bytes each would be more.
    expect(late - early).toBeLessThan(2 ** 20);
  });

  test('never traps on damaged grids, WKB or text', () => {
    const { traps, refused } = onWeb(`await g.init();
      const fc = (await import('fast-check')).default;
      const { ntv2, nadconPair } = await import('./test/support/grid-files.mjs');
      const grid = ${JSON.stringify(GRID)};
      const options = { transform: g.CRS.findMathTransform(4326, 3857), onFailure: 'skip', onNote() {} };
      const text = (each) => new TextEncoder().encode(each);
      const [las, los] = nadconPair({ ...grid, shift: () => [1, 1] });
      const readers = [
        [ntv2([{ ...grid, shift: () => [1, 1] }]), (bytes) => new g.NTv2Transform(bytes).transformAll([9, 50], { onFailure: 'nan' })],
        [las, (bytes) => new g.NADCONTransform(bytes, los).transformAll([9, 50], { onFailure: 'nan' })],
        [Buffer.from('0107000000010000000102000000020000000000000000002240000000000000494000000000000024400000000000004940', 'hex'), (bytes) => g.transformWKB(bytes, options.transform)],
        [text('lon,lat,name\\n9,50,"a,b"\\n9.5,50.25,c\\n'), (bytes) => g.transformTableText(Buffer.from(bytes).toString(), options)],
        [text('{"type":"FeatureCollection","features":[{"type":"Feature","bbox":[9,50,9,50],"geometry":{"type":"LineString","coordinates":[[9,50],[10,51,3]]}}]}'), (bytes) => g.transformGeoJSONText(Buffer.from(bytes).toString(), options)],
      ];
      // Each sample is sound, so that it is the damage that is refused.
      for (const [sample, read] of readers) read(sample);
      const found = { traps: [], refused: 0 };
      for (const [sample, read] of readers)
        for (const edits of fc.sample(fc.array(fc.tuple(fc.nat(Math.min(400, sample.length - 1)), fc.nat(255)), { minLength: 1, maxLength: 4 }), { seed: 1, numRuns: 1500 })) {
          const bytes = Uint8Array.from(sample);
          for (const [at, value] of edits) bytes[at] = value;
          try { read(bytes); } catch (error) {
            found.refused++;
            for (let each = error; each; each = each.cause)
              if (each instanceof WebAssembly.RuntimeError || each instanceof WebAssembly.Exception || /unreachable|out of bounds/.test(each.message)) found.traps.push(String(each));
          }
        }
      return found;`);
    expect(traps).toEqual([]);
    expect(refused).toBeGreaterThan(1000);
  });
});
