// The names of columns in a comment above plain data, such as "# lat lon".
import { utf8Of } from '../../text/bytes';
import { columnsByName, namingOf, pairsIn } from './columns';
import type { TableFlags } from './flags';
import { frameOf, holdsPoint, type PointLayout } from './frame';
import type { Row, Sample } from './sample';

/** A unit in brackets stays with its name, and a label such as "Columns:" is left out. */
function namesIn(text: string): string[] {
  return (
    text
      .slice(0, 1000)
      .replace(/^#+([^:]*:)?/, '')
      .match(/[^\s,;|([]+(\s*[([][^)\]]*[)\]])?/g) ?? []
  );
}

/** Only a comment with a name for each cell is followed. */
export function byComment(
  samples: Sample[],
  flags: TableFlags,
  geographic: boolean | undefined,
): PointLayout | undefined {
  for (const sample of flags.x === undefined ? samples : []) {
    const first = sample.top.findIndex(({ cells }) => !cells[0].startsWith('#'));
    const row = sample.top[first] as Row | undefined;
    for (const { start, end, comment } of row ? sample.top.slice(0, first).reverse() : []) {
      const names = namesIn(utf8Of(sample.input.bytes, start, end));
      if (!row || !comment || names.length !== row.cells.length || !namingOf(names, flags)) continue;
      const { doubt, ...columns } = columnsByName(names, flags, geographic);
      if (!doubt && holdsPoint(row, columns)) return { ...frameOf(sample, first, false), ...columns, names };
    }
  }
  return undefined;
}

/** Whether any other comment or title mentions north before east. */
export function doubtsOrder(above: Row[]): boolean {
  return above.some(({ cells }) => pairsIn(namesIn(cells.join(' '))).some(({ xs, ys }) => ys[0] < xs[0]));
}
