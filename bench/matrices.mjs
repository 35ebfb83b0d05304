// The inverse of a random matrix. Eigen is built with -O3 for this very processor.
import { execFileSync } from 'node:child_process';
import { GeneralMatrix } from 'geoshift';
import { inverse, Matrix } from 'ml-matrix';
import { randomPoints } from '../test/support/data.mjs';
import { buildProgram } from '../test/support/programs.mjs';
import { best, markdownTable, short, times } from './measure.mjs';

export function run() {
  const eigen = buildProgram('bench/peers/time_eigen.cc', [
    '-O3',
    '-march=native',
    '-DNDEBUG',
    '-I/usr/include/eigen3',
  ]);
  if (!eigen) console.error('Eigen is skipped: install libeigen3-dev.');
  const rows = [4, 64, 512].map((size) => {
    const matrix = new GeneralMatrix(size, size, randomPoints(size * size, [[-1, 1]]));
    const [other, calls] = [new Matrix(matrix.getElements()), Math.ceil(1e5 / size ** 2)];
    const [ours, script] = [() => matrix.invert(), () => inverse(other)].map(
      (action) => best(action, { calls }) / 1000,
    );
    const native = eigen && parseFloat(execFileSync(eigen, [String(size)], { encoding: 'utf8' })) / 1000;
    return [
      `${size} × ${size}`,
      short(ours),
      short(script),
      times(script / ours),
      short(native),
      times(ours / native),
    ];
  });
  return markdownTable(
    ['µs', 'geoshift', 'ml-matrix', 'Against ml-matrix', 'Eigen', "Our time over Eigen's"],
    rows,
  );
}
