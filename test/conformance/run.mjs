// Runs the published results, and the threads, with no test runner: for emulators, Bun and Electron.
import assert from 'node:assert/strict';
import { configure, CRS, DisjointSet, engineInfo, SingularMatrixError, Matrix2 } from 'geoshift';
import { hasData, randomPoints } from '../support/data.mjs';
import { CHECKS } from './checks.mjs';

configure({ threads: 2, logger: { warning() {} } });
for (const [name, check] of hasData ? CHECKS : []) assert.doesNotThrow(check, name);

const utm = CRS.findMathTransform(4326, 32632);
// From PROJ's cs2cs.
assert.equal(utm.transform([9, 50])[1].toFixed(4), '5538630.7029');
const points = randomPoints(100000, [
  [6, 12],
  [0, 80],
]);
const results = utm.transformAll(points);
assert.deepEqual(Array.from(results.subarray(-2)), utm.transform(points.subarray(-2)));
assert.ok((await utm.transformAsync(points)).every((value, i) => value === results[i]));
// C++ exceptions must unwind on this platform.
assert.throws(() => CRS.from('+proj=tmerc +a=10 +b=8.8'), /too flat/);
assert.throws(() => new Matrix2(1, 1, 1, 1).invert(), SingularMatrixError);

// Node 20 does not have the Set methods that take another set.
const set = new DisjointSet();
set.addAll([1, 2]);
if (Set.prototype.intersection) assert.deepEqual([...new Set([2, 3, 4]).intersection(set)], [2]);

const runtime = ['bun', 'electron', 'node'].find((name) => process.versions[name]);
console.log(
  `${process.platform}-${process.arch}, ${runtime} ${process.versions[runtime]}, ${engineInfo().simd}: passed, with ${hasData ? CHECKS.length : 'no'} published sets`,
);
