// How long it takes to find the transform between two systems, over the seeded pairs of the tests.
//
//   node bench/searches.mjs [PAIRS]
import { configure, CRS, FactoryError } from 'geoshift';
import { overlappingPairs } from '../test/crs/operation/pairs.mjs';
import { dataPath } from '../test/support/data.mjs';

const pairs = overlappingPairs(Number(process.argv[2] ?? 3100));
for (const [name, gridPath, options] of [
  ['no grids', [], {}],
  ['grids', [dataPath('geotiff')], {}],
  ['grids and an epoch', [dataPath('geotiff')], { epoch: 2020 }],
]) {
  configure({ gridPath, logger: { warning() {} } });
  const times = pairs
    .flatMap(({ first, second }) => [
      [first, second],
      [second, first],
    ])
    .map((systems) => {
      const start = performance.now();
      try {
        CRS.findMathTransform(...systems, options);
      } catch (error) {
        if (!(error instanceof FactoryError)) throw error;
      }
      return { systems, ms: performance.now() - start };
    })
    .sort((a, b) => a.ms - b.ms);
  const at = (share) => times[Math.floor(share * (times.length - 1))].ms.toFixed(1);
  const slowest = times.slice(-3).map(({ systems, ms }) => `${systems.join(' to ')} ${ms.toFixed(0)} ms`);
  console.log(`${name}: median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms; slowest ${slowest.join(', ')}`);
}
