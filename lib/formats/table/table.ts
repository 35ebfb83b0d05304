// A table, from its header to its last row.
import { engine } from '../../engine/engine';
import { counted, type Task } from '../task';
import { type Input, newlineOf } from '../text/input';
import { Sink } from '../text/sink';
import type { Resumable } from '../text/work';
import { InputError, UsageError } from '../usage-error';
import type { TableFlags } from './flags';
import type { GeometryLayout, PointLayout } from './frame';
import { GeometryRows } from './geometry-rows';
import { findLayout } from './layout';
import { findReferences, MgrsRows, type ReferenceLayout } from './mgrs-rows';
import { PointRows } from './point-rows';
import { MAX_ROW_BYTES } from './rows';
import { SAMPLE_BYTES, separatorLine } from './sample';
import { takeStatedSystem } from './stated-system';
import { toUtf8, utf8Of } from '../../text/bytes';

type Layout = PointLayout | GeometryLayout | ReferenceLayout;

/** Judges by the first block. If the input pauses before that, and a row of data has come, it judges by what there is. */
function* readLayout(input: Input, { plan }: Task, flags: TableFlags): Resumable<Layout | undefined> {
  const find = (): Layout | undefined =>
    plan.mgrs?.side === 'source' && input.bytes.length > 0
      ? findReferences(input, flags, plan.mgrs.column)
      : findLayout(input, flags, plan.source && plan.source.kind === 'geographic');
  for (; !input.ended && input.bytes.length < SAMPLE_BYTES; yield* input.fillUntilPause(SAMPLE_BYTES)) {
    try {
      const layout = find();
      if (layout?.data.length) return layout;
    } catch (error) {
      // So far there may be only titles.
      if (!(error instanceof UsageError)) throw error;
    }
  }
  // One geometry may be longer than the sample.
  while (!input.ended && input.bytes.length < MAX_ROW_BYTES && engine.countBreaks(input.bytes) < 3)
    yield* input.fill(2 * input.bytes.length);
  return find();
}

/** @param size - At most this many bytes will come. */
function writerFor(
  layout: Layout,
  task: Task,
  flags: TableFlags,
  newline: string,
  { isTyped, size }: { isTyped: boolean; size: number },
): GeometryRows | MgrsRows | PointRows {
  const { mgrs } = task.plan;
  if ('geometry' in layout) {
    if (mgrs) throw new UsageError('MGRS names points, and this table has a column of geometry');
    return new GeometryRows(layout, task, flags, newline);
  }
  if (mgrs) return new MgrsRows(layout, task, flags, newline, mgrs);
  // Only a plan with MGRS looks for a column of references.
  return new PointRows({ ...(layout as PointLayout), isTyped }, task, flags, newline, size);
}

export function* transformTable(input: Input, given: Task, flags: TableFlags, isTyped: boolean): Resumable {
  yield* input.fillUntilPause(SAMPLE_BYTES);
  const newline = flags.keepEncoding ? newlineOf(input.bytes) : '\n';
  const { plan, line } = takeStatedSystem(input, given.plan);
  const task = { plan, failures: given.failures };
  if (line !== undefined) yield toUtf8(line + newline);
  const layout = yield* readLayout(input, task, flags);
  if (!layout) return void (yield toUtf8(utf8Of(input.bytes).replace(/^[\s\x1a]*$/, '')));
  const writer = writerFor(layout, task, flags, newline, {
    isTyped,
    size: input.ended ? input.bytes.length : 2 ** 30,
  });

  const sink = new Sink();
  const { header, separator } = layout;
  const kept = flags.keepEncoding && layout.titles > 0 ? separatorLine(input.bytes) : undefined;
  const titles = layout.titles - (kept ? 1 : 0);
  if (kept) sink.add(kept.text + newline);
  if (titles > 0) task.plan.note(`left out ${counted(titles, 'line')} above the table`);
  if (header) {
    const names = utf8Of(input.bytes, header.start, header.end);
    sink.add([names, ...writer.added].join(String.fromCharCode(separator)) + newline);
    task.failures.listener?.header?.(names);
  }

  const tooLong = (): Error =>
    new InputError(
      `line ${input.lineAt(0)}: the row is longer than the limit of ${MAX_ROW_BYTES} bytes; is a quote left open?`,
    );
  for (let used = layout.start; ; used = 0) {
    for (let next = -1; next !== used;) {
      next = used;
      used = writer.run(input, used, sink);
      const bytes = sink.take();
      if (bytes.length > 0) yield bytes;
    }
    if (input.ended) break;
    yield* input.advance(used, MAX_ROW_BYTES, tooLong);
  }
  if (writer instanceof PointRows) writer.finish();
}
