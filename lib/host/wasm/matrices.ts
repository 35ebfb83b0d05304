// Linear algebra in the WebAssembly module.
import type { Engine } from '../../../types/addon';
import type { Door, FunctionName } from './door';

export function matrixFunctions(
  door: Door,
): Pick<Engine, 'multiply' | 'invert' | 'decompose' | 'leastSquares'> {
  /** Gives the function's one result, if it has one. */
  function call(name: FunctionName, sizes: number[], read: Float64Array[], changed: Float64Array[]): number {
    return door.borrow((loan) => {
      const spans = [...read, ...changed].map((array) => loan.copy(array));
      const [result] = door.call(name, [...sizes, ...spans.flat()]);
      changed.forEach((array, i) => loan.take(spans[read.length + i], array));
      return result;
    });
  }

  return {
    multiply: (a, b, product, ...sizes) => void call('multiply', sizes, [a, b], [product]),
    invert: (matrix, size) => call('invert', [size], [], [matrix]) === 1,
    decompose: (matrix, order, size) => call('decompose', [size], [], [matrix, order]),
    leastSquares: (columns, rows, unknowns, sides, solution) =>
      call('leastSquares', [rows, unknowns, sides], [], [columns, solution]) === 1,
  };
}
