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
    runRecords: (source, from, count, target, tally, to, slot) =>
      door.borrow((loan) => {
        const records = loan.copy(target);
        const sums = loan.copy(tally);
        const values = [
          slot,
          ...loan.copy(source),
          ...listOf(from),
          count,
          ...records,
          ...listOf(to),
          count,
          ...sums,
        ];
        const outcome = outcomeOf(door.call('runRecords', values));
        loan.take(records, target);
        loan.take(sums, tally);
        return outcome;
      }),
    readRecords: (bytes, layout, count, columns) =>
      door.borrow((loan) => {
        const room = loan.room(columns);
        door.call('readRecords', [...loan.copy(bytes), ...listOf(layout), count, ...room]);
        loan.take(room, columns);
      }),
    writeRecords: (bytes, layout, count, columns, tally) =>
      door.borrow((loan) => {
        const records = loan.copy(bytes);
        const sums = loan.copy(tally);
        door.call('writeRecords', [...records, ...listOf(layout), count, ...loan.copy(columns), ...sums]);
        loan.take(records, bytes);
        loan.take(sums, tally);
      }),
  };
}
