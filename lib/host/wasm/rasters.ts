// Rasters and records in the WebAssembly module, which works on copies.
import type { Outcome } from '../../../types/addon';
import type { RasterEngine } from '../../../types/addon-raster';
import { host } from '../host';
import { outcomeOf } from './batches';
import { type Door, listOf } from './door';

export function rasterFunctions(door: Door): RasterEngine<Outcome> {
  const warp: RasterEngine<Outcome>['warp'] = (mapping, settings, source, target) =>
    door.borrow((loan) => {
      const from = source.flatMap((plane) => loan.copy(plane));
      const rooms = target.map((plane) => loan.room(plane));
      const how = typeof mapping === 'number' ? [1, mapping, 0, 0] : [0, ...loan.copy(mapping)];
      const values = [...listOf(settings), source.length, ...from, target.length, ...rooms.flat(), ...how];
      const outcome = outcomeOf(door.call('warp', values));
      if (!outcome?.wanted?.length) target.forEach((plane, i) => loan.take(rooms[i], plane));
      return outcome;
    });

  return {
    warp,
    startWarp(slot, settings, source, target, done) {
      const outcome = warp(slot, settings, source, target, 1);
      void host.nextTurn().then(() => done(undefined, outcome));
    },
    readRecords: (bytes, layout, count, dimension, points, heights) =>
      door.borrow((loan) => {
        const rooms = [loan.room(points), loan.room(heights)];
        door.call('readRecords', [...loan.copy(bytes), ...listOf(layout), count, dimension, ...rooms.flat()]);
        loan.take(rooms[0], points, count * dimension);
        loan.take(rooms[1], heights, count);
      }),
    writeRecords: (bytes, layout, count, dimension, points, heights, tally) =>
      door.borrow((loan) => {
        const records = loan.copy(bytes);
        const sums = loan.copy(tally);
        door.call('writeRecords', [
          ...records,
          ...listOf(layout),
          count,
          dimension,
          ...loan.copy(points),
          ...loan.copy(heights),
          ...sums,
        ]);
        loan.take(records, bytes);
        loan.take(sums, tally);
      }),
  };
}
