import { fstatSync, type Stats, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Failures, type OnFailure } from '../formats/failures';
import type { TableFlags } from '../formats/table/flags';
import type { Task } from '../formats/task';
import { convert, type Family } from '../formats/text/convert';
import { Sink } from '../formats/text/sink';
import { runInTurns } from '../formats/text/work';
import { UsageError } from '../formats/usage-error';
import { OnDemand } from '../support/on-demand';
import { type Replacement, replaceWith } from './draft';
import { checkEnding, type Content, endingOf } from './endings';
import { type JobFlags, OperationLog, planFrom } from './job';
import { descriptorOf, openOutput } from './output';
import { clearProgress } from './report';
import { setAt, toShapefile } from './shapefile-set';
import { isPoint, openSource } from './source';

export interface TransformFlags extends JobFlags, TableFlags {
  output?: string;
  encoding?: string;
  onFailure: OnFailure;
  rejects?: string;
  gzip?: boolean;
}

interface Outcome extends Replacement {
  failures: Failures;
  /** Of the input, if it is a file. */
  stats: Stats | undefined;
}

export const zipped = new OnDemand<typeof import('./zipped-shapefiles')>();

const SHAPEFILE = /\.(shp|zip|shz)$/i;
// The flags that are refused for anything but a table, since a user who gives one counts on it.
const TABLE_ONLY = { append: '--append', dms: '--dms', noData: '--no-data', geometry: '--geometry' };

function isSameFile(stats: Stats | undefined, path: string | undefined): boolean {
  const open = descriptorOf(path);
  const other = open === undefined ? statSync(path ?? '', { throwIfNoEntry: false }) : fstatSync(open);
  return stats !== undefined && stats.ino !== 0 && other?.ino === stats.ino && other.dev === stats.dev;
}

function checkFlags(
  content: Content,
  input: string | undefined,
  flags: TransformFlags,
  plan: Task['plan'],
): void {
  if (plan.mgrs && content !== 'table') throw new UsageError('MGRS applies only to tables');
  checkEnding(content, input, flags.output);
  const idle = Object.entries(TABLE_ONLY).find(
    ([name]) => flags[name as keyof typeof TABLE_ONLY] !== undefined,
  );
  if (idle && content !== 'table') throw new UsageError(`${idle[1]} applies only to tables`);
}

function familyOf({ format }: TransformFlags): Family | undefined {
  return format === undefined || format === 'geojson' || format === 'geojsonl' ? format : 'table';
}

async function fromText(args: string[], plan: Task['plan'], flags: TransformFlags): Promise<Outcome> {
  const source = openSource(args);
  const { stats, path } = source;
  if (descriptorOf(flags.output) !== undefined && isSameFile(stats, flags.output) && stats?.size)
    throw new UsageError('the output is redirected to the input; to replace it, use -o');
  if (
    flags.rejects !== undefined &&
    (isSameFile(stats, flags.rejects) || resolve(flags.rejects) === resolve(flags.output ?? '-'))
  )
    throw new UsageError('--rejects needs a file of its own');

  const rejected = new Sink();
  const keep = (text: string): void => rejected.add(`${text}\n`);
  const rejects = flags.rejects === undefined ? undefined : openOutput(flags.rejects);
  const mode = rejects && flags.onFailure === 'stop' ? 'skip' : flags.onFailure;
  const failures = new Failures(mode, rejects && { header: keep, row: ({ text }) => keep(text) });
  const output = openOutput(flags.output, flags.gzip);
  const isInPlace = isSameFile(stats, flags.output);
  let isEmpty = true;
  const onFamily = (family: Family): void => checkFlags(family, path, flags, plan);
  try {
    for await (const bytes of runInTurns(
      convert({ ...source, plan, failures, flags, family: familyOf(flags), onFamily, isInPlace }),
      source.chunks,
    )) {
      isEmpty = false;
      await output.write(bytes);
      await rejects?.write(rejected.take());
    }
    await rejects?.write(rejected.take());
  } finally {
    await output.flush();
  }
  await rejects?.flush();
  if (isEmpty && output.draft) plan.note(`there are no rows to write, so ${flags.output} is now empty`);
  return { failures, stats, drafts: [output.draft, rejects?.draft].filter((draft) => draft !== undefined) };
}

async function fromShapefile(path: string, plan: Task['plan'], flags: TransformFlags): Promise<Outcome> {
  const { output = '' } = flags;
  checkFlags('shapefile', path, flags, plan);
  if (!SHAPEFILE.test(output))
    throw new UsageError(
      'a Shapefile is several files; name the new one with -o, as in -o out.shp or -o out.zip',
    );
  if (flags.rejects ?? flags.gzip) throw new UsageError('--rejects and --gzip do not apply to a Shapefile');
  const failures = new Failures(flags.onFailure, undefined, 'record');
  const stats = statSync(path);
  const task = { plan, failures };
  const replacement = [path, output].every((each) => endingOf(each) === 'shp')
    ? await toShapefile(setAt(path), output, task, flags)
    : await zipped.get().transformZipped(path, output, task, flags);
  return { failures, stats, ...replacement };
}

export async function transformCommand(args: string[], flags: TransformFlags): Promise<void> {
  if (args.length > 1 && !isPoint(args))
    throw new UsageError(
      `give one file, or the ordinates of one point, but there are ${args.length} arguments`,
    );
  const log = new OperationLog(flags.verbose ?? process.stderr.isTTY);
  const plan = planFrom(flags, log);
  const { failures, stats, ...replacement } = await (SHAPEFILE.test(args.at(0) ?? '')
    ? fromShapefile(args[0], plan, flags)
    : fromText(args, plan, flags));
  const summary = failures.summary();
  if (summary && failures.good === 0 && isSameFile(stats, flags.output))
    throw new Error(`no row could be transformed, so the input is left as it was; it would have ${summary}`);
  await replaceWith(replacement);
  clearProgress();
  log.finish();
  if (summary) plan.note(summary);
}
