// Runs a batch a piece at a time, so that the event loop turns between pieces.
import type { Outcome } from '../../types/addon';
import { openInTurns } from './deferral';
import { engine } from './engine';
import { host } from '../host/host';
import { Account, combine, type Failure } from './account';
import type { Program } from './program';
import { settings } from './settings';
import { isTyped, overlapsUnevenly, readPoints, type PointArrays, startingAt } from './side';

export interface Control {
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
  /** Whether no other code can reach the target until the promise settles. */
  isPrivate?: boolean;
}

// Values in a piece. 256 KB takes under 1 ms to copy even into untouched memory, but hardly repays waking two
// threads. So pieces grow up to fourfold, while one takes under PIECE_TIME milliseconds in all.
const NATIVE_PIECE = 1 << 15;
const MAX_GROWTH = 4;
const PIECE_TIME = 1.5;
const SCRIPT_PIECE = 1 << 13;
// libuv has four threads by default, which files and DNS need too.
const MAX_IN_FLIGHT = 3;

async function runPiece(
  program: Program,
  source: PointArrays,
  target: PointArrays,
  count: number,
  check: () => void,
  isPrivate: boolean | undefined,
): Promise<Failure | undefined> {
  const plan = program.native;
  if (!plan || !isTyped(source) || !isTyped(target)) {
    await host.nextTurn();
    check();
    return program.run(source, target, count);
  }
  const account = new Account(count);
  for (const { begin, end } of account.stretches) {
    if (account.stretches.length > 1) check();
    const compilation = plan.compilation();
    const from = startingAt(source, begin);
    const to = startingAt(target, begin);
    const outcome = await new Promise<Outcome | undefined>((resolve, reject) => {
      const done = (error: Error | undefined, result?: Outcome): void =>
        error ? reject(error) : resolve(result);
      engine.start(
        plan.slot(),
        from.arrays[0],
        from.offset,
        to.arrays[0],
        to.offset,
        end - begin,
        done,
        isPrivate,
      );
    });
    if (!outcome) continue;
    const { wanted = [] } = outcome;
    if (wanted.length > 0) await openInTurns(() => compilation.open(wanted));
    // The engine writes nothing of a piece that it cannot finish, so the whole piece is run again.
    const whole = {
      count: 0,
      index: 0,
      cause: 0,
      point: [],
      wanted,
      unfinished: [0, end - begin],
    };
    plan.settle(account, begin, wanted.length > 0 ? whole : outcome, compilation);
  }
  return account.failure;
}

/** Both sides are packed. Once the promise settles, nothing more is written. */
export async function runAsync(
  program: Program,
  given: PointArrays,
  target: PointArrays,
  count: number,
  { signal, onProgress, isPrivate }: Control,
): Promise<Failure | undefined> {
  const check = (): void => {
    signal?.throwIfAborted();
    if ([given, target].some((side) => side.arrays[0].length < count * side.dimension))
      throw new RangeError('a buffer was transferred, detached or shrunk during transformAsync');
  };
  const native = program.native && isTyped(given) && isTyped(target);
  const size = Math.ceil(
    (native ? NATIVE_PIECE : SCRIPT_PIECE) / Math.max(given.dimension, target.dimension),
  );
  check();

  let source = given;
  if (count > size && overlapsUnevenly(given, target, count)) {
    const copy = new Float64Array(count * given.dimension);
    for (let first = 0; first < count; first += size) {
      readPoints(given, first, Math.min(size, count - first), copy, first * given.dimension);
      await host.nextTurn();
      check();
    }
    source = { ...given, arrays: [copy] };
  }

  let next = 0;
  let done = 0;
  let failure: Failure | undefined;
  const errors: unknown[] = [];
  const work = async (): Promise<void> => {
    let growth = 1;
    try {
      while (next < count && errors.length === 0) {
        const first = next;
        const length = Math.min(Math.floor(size * growth), count - next);
        const began = performance.now();
        next += length;
        const part = await runPiece(
          program,
          startingAt(source, first),
          startingAt(target, first),
          length,
          check,
          isPrivate,
        );
        if (native)
          growth = Math.max(1, Math.min(MAX_GROWTH, (growth * PIECE_TIME) / (performance.now() - began)));
        failure = combine(failure, part, first);
        done += length;
        check();
        if (errors.length === 0) onProgress?.(done, count);
        check();
      }
    } catch (error) {
      errors.push(error);
    }
  };
  await Promise.all(Array.from({ length: native ? Math.min(settings.threads, MAX_IN_FLIGHT) : 1 }, work));
  if (errors.length > 0) throw errors[0];
  return failure;
}
