// Large batches belong here: the addon has every core, and no window waits for it.
const { CRS, engineInfo } = require('geoshift');

const COUNT = 1e6;
const points = new Float64Array(2 * COUNT).map((_, i) => (i % 2 === 0 ? 700000 : 6600000) + (i >> 1) / 10);
const results = CRS.findMathTransform('EPSG:2154', 'EPSG:4326').transformAll(points);
process.parentPort.postMessage({ engine: engineInfo().simd, count: COUNT, first: [results[0], results[1]] });
