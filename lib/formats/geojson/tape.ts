// The arrays in which the native scanner records a block of GeoJSON. native/formats/geojson.h describes the fields.
import type { ItemsFound, ItemShape, TapeArrays } from '../../../types/addon-text';
import { engine } from '../../engine/engine';

const Item = { odd: 0, gap: 1, start: 2, end: 3, firstEdit: 4, lastEdit: 5, size: 8 };
const Edit = { kind: 0, start: 1, end: 2, size: 5 };
const POSITION_SIZE = 5;
const CRS_EDIT = 4;
const USUAL_ROOM = 1 << 12;

function arraysFor(room: number): TapeArrays {
  return [
    new Uint32Array(Math.min(room, USUAL_ROOM) * Item.size),
    new Uint32Array(room * Edit.size),
    new Uint32Array(room * POSITION_SIZE),
    new Float64Array(room * 2),
    new Float64Array(room * 3),
  ];
}

export class Tape {
  // Small at first, because a server's texts mostly are.
  #room = 1 << 6;
  #arrays = arraysFor(this.#room);
  #results = new Float64Array(0);

  scan(bytes: Uint8Array, start: number, ended: boolean, shape: ItemShape): ItemsFound {
    for (;;) {
      const found = engine.scanItems(bytes, start, ended, shape, ...this.#arrays);
      const isCramped = this.#room < USUAL_ROOM && (found.full || found.count === this.#room);
      if (!isCramped && (found.count > 0 || !found.full)) return found;
      this.#arrays = arraysFor((this.#room *= 8));
    }
  }

  points(found: ItemsFound, tall: boolean): Float64Array {
    return tall ? this.#arrays[4].subarray(0, 3 * found.tall) : this.#arrays[3].subarray(0, 2 * found.flat);
  }

  /** Room for results, apart from the points. */
  resultRoom(length: number): Float64Array {
    if (this.#results.length < length) this.#results = new Float64Array(2 * length);
    return this.#results.subarray(0, length);
  }

  withResults(count: number, flat: Float64Array, tall: Float64Array): TapeArrays {
    const [items, edits, positions] = this.#arrays;
    return [items.subarray(0, count * Item.size), edits, positions, flat, tall];
  }

  item(index: number): { gap: number; start: number; end: number } {
    const fields = this.#arrays[0].subarray(index * Item.size);
    return { gap: fields[Item.gap], start: fields[Item.start], end: fields[Item.end] };
  }

  /** Makes each item odd that has a `crs` member which is not accepted. */
  checkSystems(count: number, accepts: (start: number, end: number) => boolean): void {
    const [items, edits] = this.#arrays;
    for (let item = 0; item < count * Item.size; item += Item.size)
      for (
        let edit = items[item + Item.firstEdit] * Edit.size;
        edit < items[item + Item.lastEdit] * Edit.size;
        edit += Edit.size
      )
        if (
          edits[edit + Edit.kind] === CRS_EDIT &&
          !accepts(edits[edit + Edit.start], edits[edit + Edit.end])
        )
          items[item + Item.odd] = 1;
  }
}
