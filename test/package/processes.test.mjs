// Loading, async, workers and memory. Whatever could take the process down runs in another one.
import { cpSync, createReadStream, createWriteStream, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { configure, CRS, engineInfo, TransformError } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { randomPoints } from '../support/data.mjs';
import { folderWith, runNode } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';

const utm = CRS.findMathTransform(4326, 32632);
const points = (count) =>
  randomPoints(count, [
    [6, 12],
    [40, 60],
  ]);
const same = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));

function printed(script, env) {
  const { stdout, stderr, status } = runNode(
    ['--expose-gc', '-e', `const g = require('geoshift'); ${script}`],
    { env },
  );
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

describe('loading', () => {
  test('the environment sets the defaults, and a wrong value is an error', () => {
    expect(
      printed('console.log(JSON.stringify(g.engineInfo()))', {
        GEOSHIFT_SIMD: 'baseline',
        GEOSHIFT_THREADS: '3',
      }),
    ).toEqual({ ...engineInfo(), simd: engineInfo().available[0], threads: 3 });
    expect(runNode(['-e', "require('geoshift')"], { env: { GEOSHIFT_SIMD: 'mmx' } }).stderr).toMatch(
      /GEOSHIFT_SIMD must be one of/,
    );
    expect(runNode(['-e', "require('geoshift')"], { env: { GEOSHIFT_THREADS: '0' } }).stderr).toMatch(
      /GEOSHIFT_THREADS must be/,
    );
    expect(() => configure({ threads: 5, logger: 1 })).toThrow(TypeError);
    expect(engineInfo().threads).not.toBe(5);
  });

  test('a missing binary names the platform and the fix', () => {
    const folder = folderWith();
    for (const part of ['dist', 'data', 'package.json'])
      cpSync(join(ROOT, part), join(folder, part), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    expect(runNode([join(folder, 'dist', 'index.js')]).stderr).toMatch(
      new RegExp(`${process.platform}-${process.arch}[^]*npm rebuild geoshift`),
    );
  });
});

describe('transformAsync', () => {
  test('many calls run at once, report progress and let the loop turn', async () => {
    const source = points(3e5);
    const seen = [];
    let turns = 0;
    const turn = () => (turns++, seen.at(-1) !== 3e5 && setImmediate(turn));
    turn();
    const results = await Promise.all(
      Array.from({ length: 12 }, (_, i) =>
        utm.transformAsync(source, { onProgress: i ? undefined : (done) => seen.push(done) }),
      ),
    );
    expect(results.every((result) => same(result, utm.transformAll(source)))).toBe(true);
    expect([seen.length > 3, seen, turns > 2]).toEqual([true, seen.toSorted((a, b) => a - b), true]);
  });

  test('counts failures over all its pieces, and allows overlap and shared memory', async () => {
    const source = points(2e5).fill(99, 100001, 100002).fill(99, 399999);
    await expect(utm.transformAsync(source)).rejects.toMatchObject({
      failedCount: 2,
      firstFailedIndex: 50000,
      constructor: TransformError,
    });
    const memory = new Float64Array(new SharedArrayBuffer(8 * 400010));
    memory.set(points(2e5));
    expect(
      same(
        await utm.transformAsync(memory.subarray(0, 4e5), { out: memory.subarray(10) }),
        utm.transformAll(points(2e5)),
      ),
    ).toBe(true);
  });

  test('stops at an abort, and writes nothing afterwards', async () => {
    const [abort, out] = [new AbortController(), new Float64Array(4e6)];
    await expect(
      utm.transformAsync(points(2e6), { out, signal: abort.signal, onProgress: () => abort.abort() }),
    ).rejects.toMatchObject({ name: 'AbortError' });
    const snapshot = out.slice();
    await utm.transformAsync(points(2e5));
    expect([same(out, snapshot), out.at(-1)]).toEqual([true, 0]);
  });

  test.each(
    [0, 1].flatMap((side) => [
      [side, 'transferred'],
      [side, 'shrunk'],
    ]),
  )('rejects when the buffer of side %i is %s', async (side, how) => {
    for (const count of [10, 1e6]) {
      const arrays = [0, 1].map(
        () =>
          new Float64Array(
            new ArrayBuffer(16 * count, how === 'shrunk' ? { maxByteLength: 16 * count } : undefined),
          ),
      );
      const promise = utm.transformAsync(arrays[0], { out: arrays[1] });
      const { buffer } = arrays[side];
      if (how === 'shrunk') buffer.resize(16);
      else structuredClone(buffer, { transfer: [buffer] });
      await expect(promise).rejects.toThrow(/detached or shrunk/);
    }
  });

  test('has a stream form, whose chunks may end anywhere', async () => {
    const source = points(5000);
    const folder = folderWith({ in: source });
    await pipeline(
      createReadStream(join(folder, 'in'), { highWaterMark: 1001 }),
      (chunks) => utm.transformStream(chunks),
      createWriteStream(join(folder, 'out')),
    );
    expect(same(readFileSync(join(folder, 'out')), utm.transformAll(source))).toBe(true);
    const drain = (chunks) =>
      pipeline(utm.transformStream(chunks), async (results) => {
        for await (const result of results) expect(result).toBeInstanceOf(Float64Array);
      });
    await expect(drain([[9, 50, 9], [99]])).rejects.toMatchObject({ firstFailedIndex: 1 });
    await expect(drain([[9, 50, 9]])).rejects.toThrow(/ends 8 bytes into a point/);
  });
});

test('workers load it, may be terminated in the middle of any call, and nothing keeps the process alive', () => {
  const script = `
    const { Worker } = require('worker_threads');
    const work = \`const g = require('geoshift'), { parentPort, workerData: [kind, memory] } = require('worker_threads');
      const t = g.CRS.findMathTransform(4326, 32632), points = new Float64Array(memory), out = new Float64Array(points.length);
      const calls = [() => t.transformAll(points, { out }), () => Promise.all([1, 2, 3].map(() => t.transformAsync(points))), () => t.transform([9, 50]), () => t.transformAll([0, 99], { onFailure: 'nan' }),
        () => new g.GeneralMatrix(200).invert(), () => { try { new g.NTv2Transform(new Uint8Array(20)); } catch {} }, () => g.ProjectiveTransform.create([[2, 0], [0, 1]]).transform([1])];
      parentPort.postMessage(t.transform([9, 0]));
      (async () => { for (;;) await calls[kind % 7](); })();\`;
    const memory = new SharedArrayBuffer(8e6);
    const one = (i) => new Promise((resolve) => { const worker = new Worker(work, { eval: true, workerData: [i, memory] });
      worker.once('message', (point) => setTimeout(() => worker.terminate().then(() => resolve(point[0])), 3 * i)); });
    Promise.all(Array.from({ length: 21 }, (_, i) => one(i))).then((all) => {
      g.CRS.findMathTransform(4326, 3857).transformAll(new Float64Array(memory));
      console.log(JSON.stringify(all));
    });`;
  expect(printed(script, { GEOSHIFT_THREADS: '3' })).toEqual(new Array(21).fill(500000));
});

test('a million transforms made, used and dropped in one turn leave memory flat', () => {
  const [early, late] = printed(`const sizes = [];
    for (let i = 1; i <= 1e6; i++) {
      new g.GeocentricTransform(6378137 + i, 6356752, g.Unit.METRE, false).transform([1, 2]);
      if (i === 2e5 || i === 1e6) { gc(); sizes.push(process.memoryUsage().rss / 1e6); }
    }
    console.log(JSON.stringify(sizes));`);
  expect(late - early).toBeLessThan(20);
});

test('a batch with out given allocates nothing that grows with it, in place too', () => {
  const grown =
    printed(`const t = g.CRS.findMathTransform(4326, 3857), a = new Float64Array(2e7).fill(1e-9), b = new Float64Array(2e7).fill(1);
    const before = process.resourceUsage().maxRSS;
    t.transformAll(a, { out: b }); t.transformAll(a, { out: a }); t.transform(a, 0, a, 0, 1e7);
    console.log((process.resourceUsage().maxRSS - before) / 1024);`);
  expect(grown).toBeLessThan(16);
});

test("seeded wrong arguments to the addon's own functions throw or return, and never crash", () => {
  const { status, stdout } = runNode(['test/package/fuzz-addon.mjs']);
  expect(status).toBe(0);
  const { returned, threw } = JSON.parse(stdout);
  expect(Math.min(returned, threw)).toBeGreaterThan(1000);
});
