// Works out a table's separator, header and coordinate columns from its first rows.
import { show } from '../../support/arguments';
import type { Input } from '../text/input';
import { UsageError } from '../usage-error';
import { type Columns, columnsByName, flagged, isNumbered, namingOf } from './columns';
import type { TableFlags } from './flags';
import { isGeometry } from './geometry-cells';
import { isCoordinate, MISSING } from './numbers';
import { BLANKS } from './rows';
import { MAX_TITLE_ROWS, type Row, Sample, SAMPLE_BYTES } from './sample';
import { option } from '../../support/option-names';

export interface Frame {
  separator: number;
  header: Row | undefined;
  /** The first rows under it, without comments. */
  data: Row[];
  /** Where the data starts, in bytes. */
  start: number;
  /** How many rows above are not written out. */
  titles: number;
}

export type PointLayout = Frame & Columns;
export type GeometryLayout = Frame & { geometry: number };

/** @param first - The first row of data. The one above it is the header, if there is one. */
function frameOf({ rows, separator }: Sample, first: number, hasHeader: boolean): Frame {
  const header = hasHeader ? rows[first - 1] : undefined;
  const above = rows.slice(0, header ? first - 1 : first);
  // Comments above plain columns are passed through with the rest.
  const start = header?.next ?? (above.every(({ comment }) => comment) ? 0 : rows[first].start);
  const data = rows.slice(first).filter(({ comment }) => !comment);
  return { separator, header, data, start, titles: start === 0 ? 0 : above.length };
}

function holdsPoint(row: Row, { x, y }: Columns): boolean {
  // Hex WKB may pass for a number.
  return [row.cells[x], row.cells[y]].every((text) => isCoordinate(text) && !isGeometry(text));
}

function byNames(
  samples: Sample[],
  flags: TableFlags,
  geographic: boolean | undefined,
): PointLayout | undefined {
  const named = samples.flatMap((sample) =>
    sample.top.flatMap(({ cells, comment }, i) => {
      const naming = comment || cells.length < 2 ? undefined : namingOf(cells, flags);
      // A row of data may well mention East Road and North Road, or have E and N after its numbers.
      if (!naming || (naming === 'worded' && cells.some(isCoordinate))) return [];
      const columns = columnsByName(cells, flags, geographic);
      if ([columns.x, columns.y].every((at) => /^[EN]$/i.test(cells[at]) && isCoordinate(cells[at - 1])))
        return [];
      const next = sample.below(i);
      return [
        {
          sample,
          i,
          columns,
          naming,
          isProven: !next || holdsPoint(next, columns),
          isCut: sample.separator !== BLANKS,
        },
      ];
    }),
  );
  // A title may mention longitude and latitude, so a header counts only with coordinates under it, if any does.
  const best =
    named.find(({ isProven, isCut }) => isProven && isCut) ??
    named.find(({ isCut, naming }) => isCut && naming === 'usual') ??
    named.find(({ isProven }) => isProven) ??
    named.find(({ isCut, naming }) => isCut || naming === 'usual');
  if (best?.columns.doubt) throw new UsageError(best.columns.doubt);
  return best && { ...frameOf(best.sample, best.i + 1, true), ...best.columns };
}

function byGeometry(samples: Sample[], flag: string | undefined): GeometryLayout | undefined {
  for (const sample of samples) {
    const { top } = sample;
    const named =
      flag === undefined || isNumbered(flag) ? -1 : top.findIndex(({ cells }) => flagged(cells, flag) >= 0);
    if (named >= 0)
      return { ...frameOf(sample, named + 1, true), geometry: flagged(top[named].cells, flag ?? '') };
    const found = (cells: string[]): number[] =>
      cells.flatMap((cell, i) =>
        isGeometry(cell) && (flag === undefined || flagged([], flag) === i) ? [i] : [],
      );
    const first = top.findIndex(({ cells }) => found(cells).length > 0);
    if (first < 0) continue;
    const [geometry, ...others] = found(top[first].cells);
    if (others.length > 0)
      throw new UsageError(
        `columns ${geometry + 1} and ${others[0] + 1} both hold geometry. Choose with ${option('geometry')}.`,
      );
    const isAsWide = ({ cells, comment }: Row): boolean =>
      !comment && cells.length === top[first].cells.length;
    const header = top
      .slice(0, first)
      .findLastIndex(
        (row) => isAsWide(row) && /^[^()]+$/.test(row.cells[geometry]) && !MISSING.test(row.cells[geometry]),
      );
    return { ...frameOf(sample, header + 1 || top.findIndex(isAsWide), header >= 0), geometry };
  }
  return undefined;
}

function notFound(samples: Sample[], flags: TableFlags): UsageError {
  const [{ input, top }] = samples;
  const first = top.find(({ comment }) => !comment);
  const widest = samples
    .map((sample) => sample.top.find(({ start }) => start === first?.start)?.cells ?? [])
    .sort((a, b) => b.length - a.length)[0];
  let problem = 'no coordinate columns were found';
  if (flags.x !== undefined)
    problem = `the columns ${show(flags.x)} and ${show(flags.y)} were not found, or hold no coordinates`;
  if (flags.geometry !== undefined)
    problem = `the column ${show(flags.geometry)} was not found, or holds no WKT or hex WKB`;
  const isCut = top.length >= MAX_TITLE_ROWS || !input.ended;
  const limit = isCut
    ? ` The header or the data must start within the limit of ${MAX_TITLE_ROWS} rows, not counting comments, and ${SAMPLE_BYTES >> 10} KB.`
    : '';
  return new UsageError(
    `${problem}; line ${input.lineAt(first?.start ?? 0)} has ${show(widest.join(' | '))}. Name or number them with ${option('x')} and ${option('y')}, and if need be give ${option('separator')}.${limit}`,
  );
}

function byPlace(samples: Sample[], flags: TableFlags): PointLayout | undefined {
  const columns = {
    x: flagged([], flags.x ?? '1'),
    y: flagged([], flags.y ?? '2'),
    directed: flags.x !== undefined,
  };
  const found = samples
    .map((sample) => ({
      sample,
      first: sample.top.findIndex((row) => !row.comment && holdsPoint(row, columns)),
    }))
    .filter(({ first }) => first >= 0)
    .sort((a, b) => a.first - b.first)
    .at(0);
  if (!found) return undefined;
  const { sample, first } = found;
  const above = sample.top.slice(0, first + 1);
  const isAsWide = ({ cells, comment }: Row): boolean =>
    !comment && cells.length === above[first].cells.length;
  // Any other row of that width is data, with a point that is missing or bad.
  const header = above.findLastIndex((row) => {
    const names = [row.cells[columns.x], row.cells[columns.y]];
    return (
      isAsWide(row) &&
      names[0] !== names[1] &&
      names.every((name) => /^[^#]*\p{L}/u.test(name) && !isCoordinate(name) && !MISSING.test(name))
    );
  });
  if (header >= 0 && !isNumbered(flags.x))
    throw new UsageError(
      `the header on line ${sample.input.lineAt(above[header].start)}, ${show(above[header].cells.join(' | '))}, has no usual names for coordinates. Name or number the columns with ${option('x')} and ${option('y')}.`,
    );
  return { ...frameOf(sample, header + 1 || above.findIndex(isAsWide), header >= 0), ...columns };
}

function byContent(samples: Sample[], flags: TableFlags): PointLayout | GeometryLayout | undefined {
  const shapes = flags.x === undefined ? byGeometry(samples, undefined) : undefined;
  // Whole numbers before a geometry are its keys.
  const hasFractions = shapes?.data.some(({ cells }) =>
    cells.slice(0, 2).every((text) => /\d\.\d/.test(text) && isCoordinate(text)),
  );
  return shapes && (shapes.header ?? !hasFractions) ? shapes : (byPlace(samples, flags) ?? shapes);
}

/** Undefined for an input with no rows. */
export function findLayout(
  input: Input,
  flags: TableFlags,
  geographic: boolean | undefined,
): PointLayout | GeometryLayout | undefined {
  if ((flags.x === undefined) !== (flags.y === undefined))
    throw new UsageError(`give both ${option('x')} and ${option('y')}, or neither`);
  if (flags.x !== undefined && flags.geometry !== undefined)
    throw new UsageError(`give ${option('x')} and ${option('y')}, or ${option('geometry')}`);
  const samples = Sample.all(input, flags);
  if (input.ended && samples[0].top.every(({ cells }) => cells[0].startsWith('#') || cells[0] === '\x1a'))
    return undefined;
  const layout =
    flags.geometry === undefined
      ? (byNames(samples, flags, geographic) ?? byContent(samples, flags))
      : byGeometry(samples, flags.geometry);
  if (!layout) throw notFound(samples, flags);
  return layout;
}

export function columnName({ header }: Frame, column: number): string {
  return header?.cells[column] ? show(header.cells[column]) : String(column + 1);
}
