// The arrays in which the native scanner records a block of GeoJSON. native/formats/geojson.h describes the fields.
import type { ItemsFound, ItemShape, TapeArrays } from '../../../types/addon-text';
import { engine } from '../../engine/engine';
import { Edit, EditKind, Item, TapePosition } from '../../engine/layouts';

const USUAL_ROOM = 1 << 12;

interface Records {
  items: Uint32Array;
  edits: Uint32Array;
  positions: Uint32Array;
  /** The points of two ordinates. */
  flat: Float64Array;
  /** The points with a height that the transform takes. */
  withHeight: Float64Array;
}

function recordsFor(room: number): Records {
  return {
    items: new Uint32Array(Math.min(room, USUAL_ROOM) * Item.size),
    edits: new Uint32Array(room * Edit.size),
    positions: new Uint32Array(room * TapePosition.size),
    flat: new Float64Array(room * 2),
    withHeight: new Float64Array(room * 3),
  };
}

export class Tape {
  // Small at first, because a server's texts mostly are.
  #room = 1 << 6;
  #records = recordsFor(this.#room);
  #results = new Float64Array(0);

  scan(bytes: Uint8Array, start: number, ended: boolean, shape: ItemShape): ItemsFound {
    for (;;) {
      const { items, edits, positions, flat, withHeight } = this.#records;
      const found = engine.scanItems(bytes, start, ended, shape, items, edits, positions, flat, withHeight);
      const isCramped = this.#room < USUAL_ROOM && (found.full || found.count === this.#room);
      if (!isCramped && (found.count > 0 || !found.full)) return found;
      this.#records = recordsFor((this.#room *= 8));
    }
  }

  points(found: ItemsFound, hasHeight: boolean): Float64Array {
    return hasHeight
      ? this.#records.withHeight.subarray(0, 3 * found.withHeight)
      : this.#records.flat.subarray(0, 2 * found.flat);
  }

  /** Room for results, apart from the points. */
  resultRoom(length: number): Float64Array {
    if (this.#results.length < length) this.#results = new Float64Array(2 * length);
    return this.#results.subarray(0, length);
  }

  withResults(count: number, flat: Float64Array, withHeight: Float64Array): TapeArrays {
    const { items, edits, positions } = this.#records;
    return [items.subarray(0, count * Item.size), edits, positions, flat, withHeight];
  }

  item(index: number): { gap: number; start: number; end: number } {
    const fields = this.#records.items.subarray(index * Item.size);
    return { gap: fields[Item.gap], start: fields[Item.start], end: fields[Item.end] };
  }

  /** Makes each item unusual that has a `crs` member which is not accepted. */
  checkSystems(count: number, accepts: (start: number, end: number) => boolean): void {
    const { items, edits } = this.#records;
    for (let item = 0; item < count * Item.size; item += Item.size)
      for (
        let edit = items[item + Item.firstEdit] * Edit.size;
        edit < items[item + Item.lastEdit] * Edit.size;
        edit += Edit.size
      )
        if (
          edits[edit + Edit.kind] === EditKind.crs &&
          !accepts(edits[edit + Edit.start], edits[edit + Edit.end])
        )
          items[item + Item.unusual] = 1;
  }
}
