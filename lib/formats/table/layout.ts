// Works out a table's separator, header and coordinate columns from its first rows.
import { show } from '../../support/arguments';
import type { Input } from '../text/input';
import { UsageError } from '../usage-error';
import { columnsByName, flagged, isNumbered, namingOf } from './columns';
import type { TableFlags } from './flags';
import { byComment, doubtsOrder } from './comment-names';
import { frameOf, type GeometryLayout, hasRowNames, holdsPoint, type PointLayout } from './frame';
import { byPairCell } from './pair-cell';
import { isGeometry } from './geometry-cells';
import { isCoordinate, MISSING } from './numbers';
import { BLANKS } from './rows';
import { MAX_TITLE_ROWS, type Row, Sample, SAMPLE_BYTES } from './sample';
import { option } from '../../support/option-names';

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
      const below = sample.top.slice(i + 1).filter((row) => !row.comment);
      const names = hasRowNames(sample, sample.top[i], below) ? ['', ...cells] : cells;
      const columns = columnsByName(names, flags, geographic);
      if ([columns.x, columns.y].every((at) => /^[EN]$/i.test(names[at]) && isCoordinate(names[at - 1])))
        return [];
      const next = sample.below(i);
      return [
        {
          sample,
          i,
          names,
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
  return best && { ...frameOf(best.sample, best.i + 1, true), ...best.columns, names: best.names };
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
  const at = widest.findIndex((cell, i) => isCoordinate(cell) && isCoordinate(widest[i + 1])) + 1;
  const offer =
    at > 0
      ? ` Columns ${at} and ${at + 1} hold numbers: add -x ${at} -y ${at + 1} if east comes first, or -x ${at + 1} -y ${at} if north does.`
      : '';
  const isCut = top.length >= MAX_TITLE_ROWS || !input.ended;
  const limit = isCut
    ? ` The header or the data must start within the limit of ${MAX_TITLE_ROWS} rows, not counting comments, and ${SAMPLE_BYTES >> 10} KB.`
    : '';
  return new UsageError(
    `${problem}; line ${input.lineAt(first?.start ?? 0)} has ${show(widest.join(' | '))}. Name or number them with ${option('x')} and ${option('y')}, and if need be give ${option('separator')}.${offer}${limit}`,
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
  const isOrderInDoubt = flags.x === undefined && doubtsOrder(above.slice(0, -1));
  return {
    ...frameOf(sample, header + 1 || above.findIndex(isAsWide), header >= 0),
    ...columns,
    isOrderInDoubt,
  };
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
      ? (byPairCell(samples, flags, geographic) ??
        byNames(samples, flags, geographic) ??
        byComment(samples, flags, geographic) ??
        byContent(samples, flags))
      : byGeometry(samples, flags.geometry);
  if (!layout) throw notFound(samples, flags);
  return layout;
}
