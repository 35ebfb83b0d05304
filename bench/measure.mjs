// Timing, and the printing of results.
import { execFileSync } from 'node:child_process';
import { engineInfo } from 'geoshift';

/** Node 20 parses extra certificates before any program starts, which takes longer than the start itself. */
export const PLAIN_ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The best time of a call in nanoseconds, over at least three rounds and `budget` milliseconds. */
export function best(action, { budget = 300, calls = 1 } = {}) {
  let least = Infinity;
  for (let round = 0, began = performance.now(); round < 3 || performance.now() - began < budget; round++) {
    const start = performance.now();
    for (let call = 0; call < calls; call++) action();
    least = Math.min(least, performance.now() - start);
  }
  return (least * 1e6) / calls;
}

/** The best time of each action in nanoseconds. They take turns, so that a slow spell of the machine meets them all. */
export function bestInTurn(actions, budget = 600) {
  const least = actions.map(() => Infinity);
  for (let round = 0, began = performance.now(); round < 5 || performance.now() - began < budget; round++) {
    for (const [i, action] of actions.entries()) {
      const start = performance.now();
      action();
      least[i] = Math.min(least[i], (performance.now() - start) * 1e6);
    }
  }
  return least;
}

/** The mean time of a warm call in nanoseconds, which includes the garbage collection that `best` leaves out. */
export function mean(action, budget = 3000) {
  best(action);
  const start = performance.now();
  let calls = 0;
  for (; performance.now() - start < budget; calls++) action();
  return ((performance.now() - start) * 1e6) / calls;
}

/** A suite's `ourTimes()` with AVX2. The instruction set is fixed at load, so that takes another process. */
export function withAvx2(suite) {
  if (engineInfo().simd !== 'avx512') return [];
  const script = `import(${JSON.stringify(suite)}).then(({ ourTimes }) => console.log(JSON.stringify(ourTimes())))`;
  const env = { ...process.env, GEOSHIFT_SIMD: 'avx2' };
  return JSON.parse(execFileSync(process.execPath, ['--no-warnings', '-e', script], { env }));
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const short = (value) =>
  value === undefined || Number.isNaN(value)
    ? ''
    : value >= 100
      ? value.toFixed(0)
      : value.toPrecision(value >= 10 ? 3 : 2);
export const times = (value) => (Number.isFinite(value) ? `${short(value)}×` : '');
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function markdownTable(header, rows) {
  return [header, header.map((_, i) => (i === 0 ? '---' : '---:')), ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}
