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
const FRAME =
  'semiMajor flattening centralMeridian originLatitude scale falseEasting falseNorthing anchored over mirror';
// The names of each kernel's constants. A table has its size after a colon.
const KERNELS = Object.entries({
  matrix: 'elements:9',
  warp: 'degree offsets:2 preScales:2 postScales:2 xTerms:3 yTerms:3 refined',
  grid: '',
  'biquadratic grid': '',
  'vertical grid': 'factor',
  'matrix table': 'count rows:24',
  choice: '',
  patches: 'minX minY maxX maxY size degree terms:6 covered',
  handover: ['source', 'target']
    .map((side) => 'Form Latitude Flattening Meridian SemiMajor'.replace(/\w+/g, `${side}$&`))
    .join(' '),
  'bare transverse mercator': FRAME,
  geocentric: 'semiMajor flattening',
  molodenski: 'semiMajor flattening semiMajorChange flatteningChange dx dy dz',
  exponential: 'base scale',
  mercator: `${FRAME} trueLatitude`,
  'transverse mercator': FRAME,
  'lambert conic': `${FRAME} firstParallel secondParallel turn`,
  albers: `${FRAME} firstParallel secondParallel`,
  cassini: FRAME,
  polyconic: FRAME,
  robinson: FRAME,
  gnomonic: FRAME,
  'hyperbolic cassini': FRAME,
  homolosine: `${FRAME} lobes join drop`,
  krovak: `${FRAME} colatitude parallel modified`,
  'transverse zones': `${FRAME} width`,
  'geodesic between': 'semiMajor flattening',
  'oblique mercator': `${FRAME} azimuth gridAngle fromCentre mirrored`,
});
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

const unusual = () =>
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
const spoil = (value) => (random() < 0.1 ? unusual() : value);
const number = () => pick(NUMBERS.slice(0, random() < 0.9 ? 5 : -2));
function constant(entry) {
  const [name, size] = entry.split(':');
  if (random() < 0.01) return [name, unusual()];
  if (size) return [name, Float64Array.from({ length: Number(size) }, number)];
  return [name, name === 'flattening' ? 0.003 : number()];
}
const step = ([kernel, names] = pick(KERNELS)) =>
  Object.fromEntries(
    Object.entries({
      kernel,
      inverse: random() < 0.5,
      offset: 0,
      sourceDimension: 2,
      targetDimension: pick([2, 2, 3]),
      grid,
      branches: [
        {
          west: -9,
          south: -9,
          east: 9,
          north: 9,
          action: pick(['run', 'wait', 'pass']),
          route: pick([0, 1]),
          variant: number(),
          counted: true,
          id: number(),
        },
      ],
      routes: /choice|patches/.test(kernel) ? [{ steps: [step()], shared: random() < 0.2 }] : [],
      constants: Object.fromEntries((names.match(/\S+/g) ?? []).map(constant)),
    }).map(([key, value]) => [key, random() < 0.03 ? unusual() : value]),
  );
const TABLE = Buffer.from('9,50,"a"\n1:2,2\nPOINT (1 2)\n');
const JSON_LINE = Buffer.from('{"type":"Point","bbox":[0,0,0,0],"coordinates":[1,2,3]}\n');
const records = () => Uint32Array.from({ length: 40 }, () => pick(NUMBERS.slice(0, random() < 0.9 ? 2 : -2)));
const tape = () => [records(), records(), records(), doubles(), doubles()];
const spoilt = (fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, random() < 0.03 ? unusual() : value]),
  );
const row = () => ({ separator: 44, mark: 46, dimension: pick([2, 3]), width: 3 });
const recordArguments = () => [
  new Uint8Array(99),
  Float64Array.of(24, pick([0, number()]), pick([0, 1, 2]), 3, 1, 1, number(), 0, 0, 0),
  number(),
];
const CALLS = {
  isGridSmooth: () => [grid, number(), number(), number(), number()],
  maskZeros: () => [grid],
  warp: () => [
    pick([0, 1, doubles()]),
    Float64Array.from(
      [
        4,
        4,
        3,
        3,
        pick([1, 3]),
        pick([0, 3, 6]),
        pick([0, 1, 2, 3, 4]),
        pick([0, 1]),
        1,
        0,
        0.1,
        0,
        1,
        2,
        0,
        3,
      ],
      (value) => (random() < 0.03 ? number() : value),
    ),
    [new Uint8Array(200)],
    [new Uint8Array(120)],
    1,
  ],
  runRecords: () => [
    ...recordArguments(),
    new Uint8Array(99),
    new Float64Array(7),
    recordArguments()[1],
    pick([0, 1]),
    1,
  ],
  readRecords: () => [...recordArguments(), doubles()],
  writeRecords: () => [...recordArguments(), doubles(), new Float64Array(7)],
  countBreaks: () => [TABLE],
  splitRow: () => [TABLE, number(), true, 44, records()],
  scanRows: () => [
    TABLE,
    number(),
    true,
    spoilt({
      ...row(),
      columns: [0, number()],
      limits: [9, 99],
      noData: 0,
      letters: ['EW', pick(['', 'N'])],
      pairColumn: number(),
      usualCells: number(),
      usualLower: [0],
      usualUpper: [number()],
    }),
    records(),
    doubles(),
  ],
  scanWktRows: () => [
    TABLE,
    number(),
    true,
    spoilt({ ...row(), column: 0, limit: 9, takesHeights: false, takesRings: true, srid: NaN }),
    records(),
    doubles(),
  ],
  writeWktRows: () => [
    TABLE,
    spoilt({ ...row(), newline: '\n', decimals: [number()], srid: '1', appends: true }),
    records(),
    0,
    doubles(),
    new Uint8Array(200),
    number(),
  ],
  writeRows: () => [
    TABLE,
    spoilt({
      ...row(),
      newline: '\n',
      replaced: [0, 1],
      added: [2],
      decimals: [number(), 20],
      letters: [pick(['', 'E'])],
    }),
    records(),
    0,
    doubles(),
    new Uint8Array(200),
    number(),
  ],
  skimJson: () => [JSON_LINE, number(), number()],
  scanItems: () => [
    JSON_LINE,
    0,
    true,
    spoilt({ arrangement: 'lines', takesHeights: true, limit: 9 }),
    ...tape(),
  ],
  writeItems: () => [
    JSON_LINE,
    spoilt({
      arrangement: 'rest',
      flatSize: 2,
      withHeightSize: 3,
      decimals: [4],
      crs: '',
      reversesRings: true,
      widestBox: 180,
    }),
    0,
    doubles(),
    new Uint8Array(200),
    0,
    ...tape(),
  ],
  compile: () => [pick([0, 1]), 2, [step()]],
  run: () => [0, pick([doubles(), [doubles(), doubles()]]), 1, doubles(), 2, 70, 2],
  runScratch: () => (engine.scratch.set([pick([0, 1, pick(NUMBERS)]), pick(NUMBERS)]), []),
  start: () => [1, doubles(), 0, doubles(), 0, 70, () => {}],
  distance: () => [doubles(), doubles()],
  loadNadcon: () => ['a', las, false, 'b', los, false],
  loadNodes: () => [
    [{ west: 0, south: 0, stepX: 1, stepY: number(), columns: 3, rows: spoil(3), parent: spoil(undefined) }],
    1,
    new Float32Array(9),
  ],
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
