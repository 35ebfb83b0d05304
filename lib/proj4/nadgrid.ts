// `proj4.nadgrid`: a grid from its bytes, under a name that `+nadgrids` can use.
import { provideGrid } from '../grid/grid-search';
import { loadGrid } from '../grid/grids';
import { checkString, isRecord, wrongType } from '../support/arguments';
import { isAnyArrayBuffer, isUint8Array } from '../support/kinds';
import type { GridSummary, NamedGrid } from './types';

// NTv2 has headers of 11 records, and each record is a name and a value of 8 bytes each.
const RECORD_BYTES = 16;
const HEADER_RECORDS = 11;
const RADIANS_PER_SECOND = Math.PI / 648000;

/** Of a file that has been read and found sound. A GeoTIFF is not described. */
function summaryOf(bytes: Uint8Array): GridSummary {
  const view = new DataView(bytes.buffer);
  const isLittle = view.getInt32(8, true) === HEADER_RECORDS;
  const integer = (record: number): number => view.getInt32(record * RECORD_BYTES + 8, isLittle);
  const count = integer(0) === HEADER_RECORDS ? integer(2) : 0;
  let start = HEADER_RECORDS;
  const subgrids = Array.from({ length: count }, () => {
    const [south, north, east, west, up, across] = [4, 5, 6, 7, 8, 9].map(
      (record) => view.getFloat64((start + record) * RECORD_BYTES + 8, isLittle) * RADIANS_PER_SECOND,
    );
    const nodes = integer(start + 10);
    start += HEADER_RECORDS + nodes;
    const lim = [(west - east) / across, (north - south) / up].map((cells) => Math.round(cells) + 1);
    return { ll: [east, south], del: [across, up], lim, count: nodes, cvs: [] };
  });
  return { header: { nSubgrids: count }, subgrids };
}

export function nadgrid(key: string, data: unknown, options?: { includeErrorFields?: boolean }): NamedGrid {
  if (options?.includeErrorFields === false)
    throw new RangeError('an NTv2 file without its columns of errors is not supported');
  // A GeoTIFF of geotiff.js that was made from bytes keeps them.
  const held = isRecord(data) && isRecord(data.source) ? data.source.arrayBuffer : data;
  if (!isAnyArrayBuffer(held) && !isUint8Array(held))
    throw wrongType('the grid', "an ArrayBuffer or a Uint8Array of the file's bytes", data);
  const bytes = Uint8Array.from(isUint8Array(held) ? held : new Uint8Array(held));
  loadGrid(bytes, 'horizontal');
  provideGrid(checkString('key', key), bytes);
  const summary = summaryOf(bytes);
  return { ...summary, ready: Promise.resolve(summary) as NamedGrid['ready'] };
}
