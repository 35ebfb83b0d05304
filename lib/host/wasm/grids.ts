// Grids in the WebAssembly module. Each is freed when its object is collected.
import type { Engine, NativeGrid } from '../../../types/addon';
import { type Door, textOf } from './door';

type GridFunctions = Pick<Engine, 'loadNadcon' | 'loadNodes' | 'loadNtv2' | 'maskZeros' | 'isGridSmooth'>;

const handles = new WeakMap<NativeGrid, number>();

export function handleOf(grid: NativeGrid): number {
  const handle = handles.get(grid);
  if (handle === undefined) throw new TypeError('expected a grid');
  return handle;
}

export function gridFunctions(door: Door): GridFunctions {
  const collected = new FinalizationRegistry<number>((handle) => door.call('freeGrid', [handle]));

  function gridOf(results: number[]): NativeGrid {
    const extents: number[][] = [];
    for (let at = 2; at < results.length; at += 4) extents.push(results.slice(at, at + 4));
    const grid = { extents, isContinuous: results[1] === 1 };
    handles.set(grid, results[0]);
    collected.register(grid, results[0]);
    return grid;
  }

  return {
    loadNadcon: (latitudeName, latitudes, latitudeText, longitudeName, longitudes, longitudeText) =>
      door.borrow((loan) => {
        const first = [...textOf(latitudeName), ...loan.copy(latitudes), Number(latitudeText)];
        const second = [...textOf(longitudeName), ...loan.copy(longitudes), Number(longitudeText)];
        return gridOf(door.call('loadNadcon', [...first, ...second]));
      }),
    loadNodes: (frames, channels, values) =>
      door.borrow((loan) => {
        const numbers = frames.flatMap(({ west, south, stepX, stepY, columns, rows, parent }) => [
          west,
          south,
          stepX,
          stepY,
          columns,
          rows,
          parent ?? -1,
        ]);
        return gridOf(door.call('loadNodes', [frames.length, ...numbers, channels, ...loan.copy(values)]));
      }),
    loadNtv2: (name, bytes) =>
      door.borrow((loan) => gridOf(door.call('loadNtv2', [...textOf(name), ...loan.copy(bytes)]))),
    maskZeros(grid) {
      const results = door.call('maskZeros', [handleOf(grid)]);
      return results.length > 0 ? gridOf(results) : undefined;
    },
    isGridSmooth: (grid, ...box) => door.call('isGridSmooth', [handleOf(grid), ...box])[0] === 1,
  };
}
