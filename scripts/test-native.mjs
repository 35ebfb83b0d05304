// npm run test:native -- [ulp] [address] [thread] [scalar]     All four by default. Needs Clang.
// `address` is ASan with UBSan, and then libFuzzer for FUZZ_SECONDS. `scalar` is the one-lane form.
import { mkdirSync, writeFileSync } from 'node:fs';
import { nadconPair, ntv2 } from '../test/support/grid-files.mjs';
import { blob, SAMPLES, wkb } from '../test/support/wkb.mjs';
import { compile, CORE_FLAGS, require, run, runAll, SOURCES } from './support.mjs';

const CORE = SOURCES.filter(([file]) => !file.includes('/addon/'));
const CLANG = ['clang++', ...CORE_FLAGS, '-Wall', '-Wextra', '-Werror', '-pthread'];

// The first two bytes choose the settings.
const TEXTS = [
  '\x09\x04a,"9.5",-50e-1,"x\r\ny"\r\n1,2\n',
  '\x1c\x09 9 50\t"a b" 7\n',
  '\x09\x04"SRID=1;MULTIPOLYGON Z (((1 2 3,4.5 -6 7e1)))",a\nPOINT (1 2)\n',
  '\x49\x04"(9:15:07.5E, N50 30)",1\n',
  '\x08\x04-25d30\'20.5"',
  '\x08\x145538630.702867473475635e-3',
  '\x0b\x04\x1e{"type":"Point","bbox":[0,0,0,0,0,0],"crs":null,"coordinates":[9.5,-50,1.50,4]}\n',
  '\x18\x0f{"type":"Feature","a":[true,"\\u00e9",{}],"geometry":{"type":"Polygon","coordinates":[[[1,2],[3,4]],[[5,6]]]}},{"type":"GeometryCollection","geometries":[]}]',
];

async function ulp(folder) {
  const widths = require('..')
    .engineInfo()
    .available.map((name) => ({ avx2: 256, avx512: 512 })[name] ?? 128);
  await runAll(
    widths.map((bits) => [
      ...CLANG,
      '-O2',
      `-DGEOSHIFT_REGISTER_BITS=${bits}`,
      'test/native/ulp_test.cc',
      '-o',
      `${folder}/${bits}`,
    ]),
  );
  for (const bits of widths) await run([`${folder}/${bits}`]);
}

async function engine(folder, flags) {
  const objects = await compile([...CLANG, '-O1', ...flags], CORE, folder);
  await run([...CLANG, '-O1', ...flags, 'test/native/engine_test.cc', ...objects, '-o', `${folder}/engine`]);
  await run([`${folder}/engine`]);
  return objects;
}

async function address(folder) {
  const flags = ['-fsanitize=address,undefined,float-cast-overflow', '-fno-sanitize-recover=all'];
  const objects = await engine(folder, flags);
  const grid = { west: 1, south: 2, step: 1, columns: 3, rows: 2, shift: (x, y) => [x, y] };
  await fuzz(folder, flags, objects, 'grids', 'grid', [
    nadconPair(grid)[0],
    ntv2([grid, { ...grid, name: 'B', parent: 'ROOT', step: 0.5 }]),
    'T\n2 2 1 -99. .25 37.5 .25 .0\n1 -.5\n2.5e0 3',
  ]);
  const geometries = SAMPLES.flatMap((each) => [wkb(each), wkb(each, { srid: 1, big: true }), blob(each)]);
  await fuzz(
    folder,
    flags,
    objects,
    'wkb',
    'formats',
    geometries.map((bytes) => Buffer.concat([Buffer.of(0, 0), bytes])),
  );
  await fuzz(folder, flags, objects, 'text', 'formats', TEXTS);
  await fuzz(folder, flags, objects, 'rasters', 'raster/checks', [
    Buffer.from([9, 9, 2, 0, 2, 1, 1, 0, 0, 90, 99]),
  ]);
}

/** Only the readers, which are in one folder of native/, are instrumented for coverage. */
async function fuzz(folder, flags, objects, name, part, seeds) {
  const [corpus, program] = [`${folder}/corpus_${name}`, `${folder}/fuzz_${name}`];
  mkdirSync(corpus, { recursive: true });
  seeds.forEach((seed, i) => writeFileSync(`${corpus}/seed${i}`, seed));
  const readers = CORE.map(([file]) => file).filter((file) => file.startsWith(`native/${part}`));
  const others = objects.filter((object) => !object.includes(`native_${part.replace('/', '_')}`));
  await run([
    ...CLANG,
    '-O1',
    ...flags,
    '-fsanitize=fuzzer',
    `test/native/fuzz_${name}.cc`,
    ...readers,
    ...others,
    '-o',
    program,
  ]);
  await run([
    program,
    corpus,
    '-seed=1',
    '-timeout=5',
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
    `-artifact_prefix=${folder}/`,
    `-max_total_time=${process.env.FUZZ_SECONDS ?? 10}`,
  ]);
}

const SUITES = {
  ulp,
  address,
  thread: (folder) => engine(folder, ['-fsanitize=thread']),
  scalar: (folder) => engine(folder, ['-DGEOSHIFT_ONE_LANE']),
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES)) {
  if (!SUITES[name]) throw new Error(`${name} is not one of ${Object.keys(SUITES).join(', ')}`);
  console.log(`Native tests: ${name}`);
  mkdirSync(`out/native/${name}`, { recursive: true });
  await SUITES[name](`out/native/${name}`);
}
