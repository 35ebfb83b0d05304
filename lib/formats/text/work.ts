// A conversion is a generator, so that one body of code serves text, streams and files. It yields its output, which is
// good until it is next resumed, or asks for input.
import { host } from '../../host/host';

export const MORE = Symbol('more input');

/** The answer to `MORE` is a chunk, an empty one if the input has paused, or undefined at its end. */
export type Resumable<Result = void> = Generator<Uint8Array | typeof MORE, Result, Uint8Array | undefined>;

/** Small enough to stay in the cache with its points and its results. */
export const BLOCK_BYTES = 1 << 18;

export function* blocksOf(bytes: Uint8Array): Generator<Uint8Array, undefined> {
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) yield bytes.subarray(at, at + BLOCK_BYTES);
}

export function runNow(
  work: Resumable,
  chunks: Iterator<Uint8Array, undefined>,
  write: (bytes: Uint8Array) => void,
): void {
  for (let step = work.next(); !step.done;) {
    if (step.value !== MORE) write(step.value);
    step = work.next(step.value === MORE ? chunks.next().value : undefined);
  }
}

/** The event loop gets a turn at least once for each block, even where input and output never wait. */
export async function* runInTurns(
  work: Resumable,
  chunks: AsyncIterator<Uint8Array, undefined>,
): AsyncGenerator<Uint8Array, undefined> {
  try {
    for (let step = work.next(); !step.done;) {
      if (step.value !== MORE && step.value.length > 0) yield step.value;
      else await host.nextTurn();
      step = work.next(step.value === MORE ? (await chunks.next()).value : undefined);
    }
  } finally {
    work.return();
    // Not awaited: a source that is waiting for input would hold up the error.
    chunks.return?.().catch(() => undefined);
  }
}
