// Decides which columns of a table of points are read, and which are replaced or added.
import type { RowStyle } from '../../../types/addon-text';
import type { AxisOrder } from '../../crs/definition';
import { Unit } from '../../measure/unit';
import type { Job, JobPlan } from '../job-plan';
import { UsageError } from '../usage-error';
import type { TableFlags } from './flags';
import { GuessCheck } from './guess-check';
import { columnName, type PointLayout } from './frame';
import { axisNames, unusedNames } from './new-columns';
import { heightColumn, notationOf } from './notation';
import { option } from '../../support/option-names';

export interface PointReading {
  /** The column of each ordinate. */
  columns: number[];
  notation: ReturnType<typeof notationOf>;
  order: AxisOrder | undefined;
  job: Job;
  /** The dimensions of the source and of the target. */
  from: number;
  to: number;
}

export interface PointWriting {
  /** The names of the columns that are added. */
  names: string[];
  style: Pick<RowStyle, 'replaced' | 'added' | 'letters' | 'decimals'>;
}

// A hundred-thousandth of a second is 0.3 mm.
const SECOND_DECIMALS = 5;
const LETTERS = new Map([
  ['EAST', 'EW'],
  ['WEST', 'WE'],
  ['NORTH', 'NS'],
  ['SOUTH', 'SN'],
]);

function sexagesimal(
  { target, precision = SECOND_DECIMALS }: JobPlan,
  order: AxisOrder | undefined,
  decimals: number[],
): Pick<RowStyle, 'letters' | 'decimals'> {
  if (target && target.getAxes()[0].unit !== Unit.DEGREE)
    throw new UsageError(`${option('dms')} needs a target in degrees`);
  if (precision > 9)
    throw new UsageError(
      `with ${option('dms')}, ${option('precision')} counts the decimals of the seconds, and may be at most 9`,
    );
  const directions = target?.getAxes(order).map(({ direction }) => direction) ?? ['EAST', 'NORTH'];
  return {
    letters: directions.map((direction) => LETTERS.get(direction) ?? ''),
    decimals: [precision, precision, decimals[2]],
  };
}

export function chooseReading(layout: PointLayout, flags: TableFlags, plan: JobPlan): PointReading {
  if (plan.needsSource)
    throw new UsageError(`give ${option('from')}: this input does not say what system it is in`);
  const notation = notationOf(layout, flags);
  const z = heightColumn(layout, flags, plan);
  new GuessCheck(layout, notation, flags, plan).run(z);
  const order = layout.directed ? 'xy' : plan.axisOrder;
  const job = plan.make(z !== undefined, order);
  const from = job.transform.getSourceDimensions();
  if (from === 3 && z === undefined)
    throw new UsageError(
      `the source has three dimensions, and no third column was found. Name or number it with ${option('z')}.`,
    );
  const columns = z === undefined ? [layout.x, layout.y] : [layout.x, layout.y, z];
  plan.detail(
    `taking ${columns.map((column, d) => `column ${columnName(layout, column)} as ${'xyz'[d]}`).join(', ')}`,
  );
  return { columns, notation, order, job, from, to: job.transform.getTargetDimensions() };
}

export function chooseWriting(
  { columns, order, job, from, to }: PointReading,
  layout: PointLayout,
  flags: TableFlags,
  plan: JobPlan,
): PointWriting {
  if (flags.dms && !flags.append && layout.pairColumn !== undefined)
    throw new UsageError(`${option('dms')} needs ${option('append')} where one cell holds both coordinates`);
  // A height that the transform drops still means something; a geocentric Z does not.
  const keepsThird = to < from && plan.source !== undefined && plan.source.kind !== 'geocentric';
  const replaced = [0, 1, 2].slice(0, flags.append ? 0 : keepsThird ? to : from);
  const added = [0, 1, 2].slice(flags.append ? 0 : from, to);
  const names = flags.append
    ? unusedNames(axisNames(plan.target, order).slice(0, to), layout.names ?? [], plan.target)
    : added.map(() => 'z');
  const digits = flags.dms ? sexagesimal(plan, order, job.decimals) : { letters: [], decimals: job.decimals };
  return { names, style: { replaced: replaced.sort((a, b) => columns[a] - columns[b]), added, ...digits } };
}
