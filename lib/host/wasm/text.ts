// Scanners and writers of text in the WebAssembly module. The text may be a large window, and some of these are
// called for one row of it, so each copies in only the part that it reads.
import type { RowShape, RowStyle, TextEngine, Written } from '../../../types/addon-text';
import { Edit, Item, Row, SplitRecord, TapePosition, WktRow } from '../../engine/layouts';
import { type Door, type FunctionName, listOf, type Loan, textOf } from './door';

// The bytes first tried for a row or a value, whose length is not known beforehand.
const FIRST_TRY = 1 << 10;

function hemispheresOf(letters: string[]): number[] {
  return [0, 1, 2].flatMap((d) => textOf(letters.at(d) ?? ''));
}

function shapeOf(shape: RowShape): number[] {
  return [
    shape.separator,
    shape.mark,
    shape.dimension,
    ...listOf(shape.columns),
    shape.width,
    ...listOf(shape.limits),
    shape.noData,
    ...hemispheresOf(shape.letters),
    shape.pairColumn,
    shape.usualCells,
    ...listOf(shape.usualLower),
    ...listOf(shape.usualUpper),
  ];
}

function styleOf({
  separator,
  mark,
  newline,
  dimension,
  replaced,
  added,
  width,
  decimals,
  letters,
}: RowStyle): number[] {
  return [
    separator,
    mark,
    ...textOf(newline),
    dimension,
    ...listOf(replaced),
    ...listOf(added),
    width,
    ...listOf(decimals),
    ...hemispheresOf(letters),
  ];
}

export function textFunctions(door: Door): TextEngine {
  /** Calls a writer, which takes its output last, and appends what it wrote to the first `length` bytes of `out`. */
  function write(name: FunctionName, loan: Loan, values: number[], out: Uint8Array, length: number): Written {
    const free = out.subarray(length);
    const room = loan.room(free);
    const [next, written, full] = door.call(name, [...values, ...room]);
    loan.take(room, free, written);
    return { next, length: length + written, full: full === 1 };
  }

  return {
    countBreaks: (text) => door.borrow((loan) => door.call('countBreaks', loan.copy(text))[0]),

    splitRow(text, start, ended, separator, record) {
      for (let size = FIRST_TRY; ; size *= 4) {
        const isAll = start + size >= text.length;
        const isWhole = door.borrow((loan) => {
          const room = loan.room(record);
          const part = loan.copy(text.subarray(start, start + size));
          const [whole] = door.call('splitRow', [...part, Number(ended && isAll), separator, ...room]);
          loan.take(room, record);
          return whole === 1;
        });
        if (!isWhole && !isAll) continue;
        record[SplitRecord.end] += start;
        record[SplitRecord.next] += start;
        const end = Math.min(record.length, SplitRecord.size + 2 * record[SplitRecord.count]);
        for (let at = SplitRecord.size; at < end; at++) record[at] += start;
        return isWhole;
      }
    },

    scanRows: (text, start, ended, given, rows, points) =>
      door.borrow((loan) => {
        const { dimension } = given;
        const shape = shapeOf(given);
        const rowRoom = loan.room(rows);
        const pointRoom = loan.room(points);
        const values = [...loan.copy(text, start), start, Number(ended), ...shape, ...rowRoom, ...pointRoom];
        const [count, next, unusual, zeros] = door.call('scanRows', values);
        loan.take(rowRoom, rows, count * Row.size);
        loan.take(pointRoom, points, count * dimension);
        return { count, next, unusual, zeros };
      }),

    writeRows: (text, style, rows, first, results, out, length) =>
      door.borrow((loan) => {
        const rest = rows.subarray(first * Row.size);
        if (rest.length === 0) return { next: first, length, full: false };
        const part = loan.copy(text, rest[Row.start], rest[rest.length - Row.size + Row.end]);
        const values = [
          ...part,
          ...styleOf(style),
          ...loan.copy(rest),
          ...loan.copy(results.subarray(first * style.dimension)),
        ];
        const done = write('writeRows', loan, values, out, length);
        return { ...done, next: first + done.next };
      }),

    scanWktRows: (text, start, ended, given, rows, room) =>
      door.borrow((loan) => {
        const { separator, column, width, dimension, limit, takesHeights, takesRings, srid } = given;
        const shape = [
          separator,
          column,
          width,
          dimension,
          limit,
          Number(takesHeights),
          Number(takesRings),
          srid,
        ];
        const rowRoom = loan.room(rows);
        const pointRoom = loan.room(room);
        const values = [...loan.copy(text, start), start, Number(ended), ...shape, ...rowRoom, ...pointRoom];
        const [count, next, points] = door.call('scanWktRows', values);
        loan.take(rowRoom, rows, count * WktRow.size);
        loan.take(pointRoom, room, points * dimension);
        return { count, next, points };
      }),

    writeWktRows: (text, given, rows, first, results, out, length) =>
      door.borrow((loan) => {
        const rest = rows.subarray(first * WktRow.size);
        if (rest.length === 0) return { next: first, length, full: false };
        const { separator, newline, dimension, decimals, srid, appends, width } = given;
        const style = [
          separator,
          ...textOf(newline),
          dimension,
          ...listOf(decimals),
          ...textOf(srid),
          Number(appends),
          width,
        ];
        const part = loan.copy(text, rest[WktRow.start], rest[rest.length - WktRow.size + WktRow.end]);
        const values = [...part, ...style, ...loan.copy(rest), ...loan.copy(results)];
        const done = write('writeWktRows', loan, values, out, length);
        return { ...done, next: first + done.next };
      }),

    skimJson(text, start, depth) {
      for (let size = FIRST_TRY; ; size *= 4) {
        const [at, left] = door.borrow((loan) =>
          door.call('skimJson', [...loan.copy(text.subarray(start, start + size)), depth]),
        );
        if ((left === 0 && at > 0) || start + size >= text.length) return { at: start + at, depth: left };
      }
    },

    scanItems: (text, start, ended, { arrangement, takesHeights, limit }, ...tape) =>
      door.borrow((loan) => {
        const shape = [...textOf(arrangement), Number(takesHeights), limit];
        const rooms = tape.map((array) => loan.room(array));
        const values = [...loan.copy(text, start), start, Number(ended), ...shape, ...rooms.flat()];
        const [count, next, systems, flat, withHeight, full, edits, positions] = door.call(
          'scanItems',
          values,
        );
        const used = [
          count * Item.size,
          edits * Edit.size,
          positions * TapePosition.size,
          2 * flat,
          3 * withHeight,
        ];
        tape.forEach((array, i) => loan.take(rooms[i], array, used[i]));
        return { count, next, systems, flat, withHeight, full: full === 1 };
      }),

    writeItems: (text, style, first, extent, out, length, ...tape) =>
      door.borrow((loan) => {
        const [items] = tape;
        const at = first * Item.size;
        if (at >= items.length || items[at + Item.unusual] === 1) return { next: first, length, full: false };
        const { arrangement, flatSize, withHeightSize, decimals, crs, reversesRings, widestBox } = style;
        const settings = [
          ...textOf(arrangement),
          flatSize,
          withHeightSize,
          ...listOf(decimals),
          ...textOf(crs),
          Number(reversesRings),
          widestBox,
        ];
        const part = loan.copy(text, items[at + Item.gap], items[items.length - Item.size + Item.end]);
        const box = extent && loan.copy(extent);
        const values = [
          ...part,
          ...settings,
          first,
          ...(box ?? [0, 0]),
          ...tape.flatMap((array) => loan.copy(array)),
        ];
        const done = write('writeItems', loan, values, out, length);
        if (box) loan.take(box, extent);
        return done;
      }),
  };
}
