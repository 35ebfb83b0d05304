// Calls the addon directly: each call is a right one with some arguments replaced.
import load from 'node-gyp-build';
import { seeded } from '../support/data.mjs';
import { nadconPair, ntv2 } from '../support/grid-files.mjs';
import { ROOT } from '../support/programs.mjs';

const engine = load(ROOT).createEngine('');
const random = seeded(Number(process.env.FUZZ_SEED ?? 1));
const pick = (list) => list[Math.floor(random() * list.length)];
const GRID = { west: 0, south: 0, step: 1, columns: 3, rows: 3, shift: (x, y) => [x, y] };
const [las, los, gsb] = [...nadconPair(GRID), ntv2([GRID])];
const grid = engine.loadNtv2('a', gsb);
const NUMBERS = [
  0,
  1,
  2,
  3,
  7,
  8,
  -1,
  0.003,
  90,
  4096,
  2 ** 26,
  2 ** 31,
  2 ** 53,
  6.4e6,
  1e308,
  5e-324,
  NaN,
  Infinity,
];
const KERNELS = [
  'matrix',
  'warp',
  'grid',
  'geocentric',
  'molodenski',
  'exponential',
  'mercator',
  'transverse mercator',
  'lambert conic',
  'albers',
  'cassini',
  'polyconic',
  'oblique mercator',
];
const doubles = (length = 300) => Float64Array.from({ length }, () => pick(NUMBERS));

function detached() {
  const array = doubles();
  structuredClone(array, { transfer: [array.buffer] });
  return array;
}

/** Columns whose second getter takes away the first. */
function treacherous() {
  const first = doubles();
  return Object.defineProperty([first], 1, {
    get: () => structuredClone(first, { transfer: [first.buffer] }),
  });
}

const odd = () =>
  pick([
    () => pick(NUMBERS),
    () => pick(NUMBERS),
    () => pick([null, undefined, 'x', {}, [], grid, Symbol('s'), 1n, () => {}]),
    () => doubles(pick([0, 1, 9])),
    () => new Float32Array(9),
    () => new Uint8Array(7),
    () => new DataView(new ArrayBuffer(8)),
    detached,
    treacherous,
  ])();
const spoil = (value) => (random() < 0.1 ? odd() : value);
const step = () =>
  Object.fromEntries(
    Object.entries({
      kernel: pick(KERNELS),
      inverse: random() < 0.5,
      offset: 0,
      sourceDimension: 2,
      targetDimension: pick([2, 2, 3]),
      grid,
      constants: Float64Array.from({ length: 90 }, (_, i) =>
        i === 1 ? 0.003 : pick(NUMBERS.slice(0, random() < 0.9 ? 5 : -2)),
      ),
    }).map(([key, value]) => [key, random() < 0.03 ? odd() : value]),
  );
const CALLS = {
  compile: () => [pick([0, 1]), 2, [step()]],
  run: () => [0, pick([doubles(), [doubles(), doubles()]]), 1, doubles(), 2, 70, 2],
  runScratch: () => (engine.scratch.set([pick([0, 1, pick(NUMBERS)]), pick(NUMBERS)]), []),
  start: () => [1, doubles(), 0, doubles(), 0, 70, () => {}],
  distance: () => [doubles(), doubles()],
  loadNadcon: () => ['a', las, false, 'b', los, false],
  loadNtv2: () => ['a', gsb],
  multiply: () => [doubles(), doubles(), doubles(), 3, 7, 8],
  invert: () => [doubles(), 7],
  decompose: () => [doubles(), doubles(), 7],
  leastSquares: () => [doubles(), 8, 3, 2, doubles()],
};

const tally = { returned: 0, threw: 0 };
for (let i = 0; i < 100 * Number(process.env.FUZZ_RUNS ?? 200); i++) {
  const name = pick(Object.keys(CALLS));
  const args = CALLS[name]().map(spoil);
  try {
    engine[name](...args);
    tally.returned++;
  } catch {
    tally.threw++;
  }
  if (i % 1000 === 0) await new Promise(setImmediate);
}
console.log(JSON.stringify(tally));
