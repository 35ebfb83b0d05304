// A column whose cells hold both ordinates, such as "50.5, 9.25". Its halves are named NAME.1 and NAME.2.
import { QUOTE } from '../text/input';
import { flagged, pairsIn } from './columns';
import type { TableFlags } from './flags';
import { frameOf, holdsPoint, type PointLayout } from './frame';
import { isGeometry } from './geometry-cells';
import { pairOrderOf } from './header-words';
import { isCoordinate } from './numbers';
import { BLANKS, withHalves } from './rows';
import type { Row, Sample } from './sample';

/** Columns of their own, and geometry, come before such a cell, unless the flags name its halves. */
export function byPairCell(
  samples: Sample[],
  flags: TableFlags,
  geographic: boolean | undefined,
): PointLayout | undefined {
  if (flags.x !== undefined && !/\.[12]$/.test(flags.x)) return undefined;
  for (const sample of samples.filter(({ separator }) => separator !== BLANKS)) {
    // Titles may stand above the header.
    const isHeader = ({ cells, comment }: Row): boolean =>
      !comment &&
      cells.filter(Boolean).length >= Math.min(2, cells.length) &&
      cells.some((name) => pairOrderOf(name) !== undefined || flags.x?.slice(0, -2) === name);
    const at = Math.max(0, sample.top.findIndex(isHeader));
    const header = sample.top.at(at)?.cells ?? [];
    const below = sample.top
      .slice(at + 1)
      .filter(({ cells, comment }) => !comment && cells.length === header.length);
    const hasOtherColumns = pairsIn(header).length > 0 || below.some(({ cells }) => cells.some(isGeometry));
    // A row that is one bare cell belongs to another separator.
    const isUncut = header.length === 1 && !below.some(({ start }) => sample.input.bytes[start] === QUOTE);
    if (isUncut || header.some(isCoordinate) || (flags.x === undefined && hasOtherColumns)) continue;
    for (const [pairColumn, name] of header.entries()) {
      const names = header.toSpliced(pairColumn, 1, `${name}.1`, `${name}.2`);
      const order = pairOrderOf(name);
      // With no word on the order, latitude comes first, as in ISO 6709 and on web maps.
      const isNorthFirst = order === 'northFirst' || (order === 'unsaid' && geographic === true);
      const x = flags.x === undefined ? pairColumn + Number(isNorthFirst) : flagged(names, flags.x);
      const y = flags.y === undefined ? pairColumn + Number(!isNorthFirst) : flagged(names, flags.y);
      const isWanted =
        flags.x === undefined
          ? order !== undefined
          : Math.min(x, y) === pairColumn && Math.max(x, y) === pairColumn + 1;
      const isSaid = flags.x !== undefined || order !== 'unsaid';
      const columns = { x, y, directed: true };
      const halved = (row: Row): Row => ({ ...row, cells: withHalves(row.cells, pairColumn) });
      // Unless the name or a flag says so, 9,50 is one number.
      const holdsPair = (row: Row): boolean =>
        (isSaid || !/^-?\d+,\d+$/.test(row.cells[pairColumn])) && holdsPoint(halved(row), columns);
      if (!isWanted || !below.some(holdsPair)) continue;
      const frame = frameOf(sample, at + 1, true);
      return {
        ...frame,
        ...columns,
        names,
        data: frame.data.map(halved),
        pairColumn,
        isOrderInDoubt: !isSaid,
      };
    }
  }
  return undefined;
}
