// GeoJSON with one object on each line.
import { engine } from '../../engine/engine';
import { isRecord } from '../../support/arguments';
import type { Task } from '../task';
import { CR, type Input, LF } from '../text/input';
import { BLOCK_BYTES, type Resumable } from '../text/work';
import { InputError } from '../usage-error';
import { CrsMember } from './crs-member';
import { FeatureWriter, RECORD_MARK } from './features';
import { LARGE_ITEM_BYTES, LargeItem } from './large-item';
import { option } from '../../support/option-names';
import { latin1Of, utf8Of } from '../../text/bytes';

const MAX_LINE_BYTES = 1 << 26;
// A longer first line is a whole document, which is not to be held in memory.
const MAX_FIRST_LINE_BYTES = 1 << 24;

function contentAfter(bytes: Uint8Array, start: number): number {
  while (start < bytes.length && bytes[start] <= 32 && bytes[start] !== RECORD_MARK.charCodeAt(0)) start++;
  return start;
}

/** The first line that has something on it. Its end is -1 if that has not been read yet. */
function firstLine(bytes: Uint8Array): { start: number; end: number } {
  const start = contentAfter(bytes, 0);
  const ends = [LF, CR].map((sign) => bytes.indexOf(sign, start)).filter((at) => at >= 0);
  return { start, end: ends.length > 0 ? Math.min(...ends) : -1 };
}

/** Whether the input starts with a whole object on one line, and has more after it or is being typed. */
export function* isLineDelimited(input: Input, typed: boolean): Resumable<boolean> {
  for (;;) {
    const { bytes } = input;
    const { start, end } = firstLine(bytes);
    if (latin1Of(bytes, start, start + 1) === RECORD_MARK) return true;
    if (end >= 0) {
      const line = bytes.subarray(0, end);
      const { at, depth } = engine.skimJson(line, start, 0);
      if (depth > 0 || contentAfter(line, at) < end) return false;
      const next = contentAfter(bytes, end);
      if (next < bytes.length || typed) return latin1Of(bytes, next, next + 1) !== ',';
    }
    const isCollection =
      bytes.length > MAX_FIRST_LINE_BYTES && latin1Of(bytes, 0, BLOCK_BYTES).includes('"features"');
    if (input.ended || isCollection || bytes.length > MAX_LINE_BYTES) return false;
    yield* input.fillUntilPause(bytes.length < BLOCK_BYTES ? bytes.length + 1 : 2 * bytes.length);
  }
}

/** The `crs` member of the first object, which stands for the file's. */
function firstSystem(bytes: Uint8Array): unknown {
  const { start, end } = firstLine(bytes);
  const isMarked = latin1Of(bytes, start, start + 1) === RECORD_MARK;
  const opening = isMarked ? contentAfter(bytes, start + 1) : start;
  const last = isMarked ? engine.skimJson(bytes, opening, 0).at : end;
  const item = bytes.subarray(opening, last < 0 ? undefined : last);
  const line =
    (item.length > LARGE_ITEM_BYTES ? LargeItem.of(item)?.withoutPositions() : undefined) ?? utf8Of(item);
  try {
    const object: unknown = line.includes('"crs"') && JSON.parse(line);
    return isRecord(object) ? object.crs : undefined;
  } catch {
    // It is reported in its turn.
    return undefined;
  }
}

export function* transformLines(input: Input, { plan, failures }: Task): Resumable {
  const tooLong = (): Error =>
    new InputError(
      `line ${input.lineAt(contentAfter(input.bytes, 0))} is longer than the limit of ${MAX_LINE_BYTES} bytes`,
    );
  while (firstLine(input.bytes).end < 0 && !input.ended) yield* input.advance(0, MAX_LINE_BYTES, tooLong);
  const stated = firstSystem(input.bytes);
  const crs = new CrsMember(plan, stated);
  if (crs.isNeeded && !stated && input.bytes.length > 0)
    plan.note(
      `a sequence of GeoJSON does not name its system, and readers take it for WGS 84; to read the result, give ${option('from', plan.target?.code ?? undefined)}`,
    );
  const writer = new FeatureWriter(crs, failures, 'lines');
  for (;;) {
    let used = 0;
    for (let next; (next = yield* writer.run(input, used)) > used;) used = next;
    if (input.ended) return;
    yield* input.advance(used, MAX_LINE_BYTES, tooLong);
  }
}
