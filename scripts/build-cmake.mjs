// Builds the addon with cmake-js, into out/cmake so that it does not replace node-gyp's.
import { availableParallelism } from 'node:os';
import { require, run } from './support.mjs';

await run([
  process.execPath,
  require.resolve('cmake-js/bin/cmake-js'),
  'build',
  '--out',
  'out/cmake',
  '--parallel',
  String(availableParallelism()),
]);
const engine = require('../out/cmake/Release/geoshift.node').createEngine('');
const matrix = Float64Array.of(4);
if (!engine.invert(matrix, 1) || matrix[0] !== 0.25)
  throw new Error('the addon that cmake-js built does not work');
console.log(`cmake-js built a working addon for ${engine.available.join(', ')}`);
