import { isLineDelimited, transformDocument, transformLines } from './geojson';
import { Input } from './input';
import { type JobFlags, JobPlan } from './job';
import type { TableFlags } from './layout';
import { openOutput } from './output';
import { clearProgress, Failures, type OnFailure } from './report';
import { transformTable } from './table';

export interface TransformFlags extends JobFlags, TableFlags {
  output?: string;
  encoding?: string;
  onFailure: OnFailure;
}

async function formatOf(input: Input): Promise<string> {
  await input.fill(1 << 12);
  if (!/^\s*[{\x1e]/.test(input.bytes.toString('latin1', 0, 1 << 12))) return 'csv';
  return /\.(ndjson|jsonl|geojsonl|geojsons|geojsonseq)$/i.test(input.path ?? '') ||
    (await isLineDelimited(input))
    ? 'geojsonl'
    : 'geojson';
}

export async function transformCommand(file: string | undefined, flags: TransformFlags): Promise<void> {
  const plan = new JobPlan(flags);
  const input = new Input(file === '-' ? undefined : file, flags.encoding);
  const failures = new Failures(flags.onFailure);
  await input.fill(1);
  const format = flags.format ?? (await formatOf(input));
  const output = openOutput(flags.output);
  if (format === 'geojson') await transformDocument(input, output, plan, failures);
  else if (format === 'geojsonl') await transformLines(input, output, plan, failures);
  else await transformTable(input, output, plan, flags, failures);
  output.finish();
  clearProgress();
  failures.report();
}
