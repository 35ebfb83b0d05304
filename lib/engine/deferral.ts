// Lets work that is written as if it never waited, such as opening a branch, wait for a grid. While it is tried here,
// a loader that has much to do throws, and gives a promise of that work. The whole is tried again afterwards.

export class Deferred extends Error {
  constructor(readonly work: Promise<unknown>) {
    super('a grid is being read');
  }
}

// More grids than one route can need, and fewer than a loader keeps.
const MAX_WAITS = 64;

let isDeferring = false;

export function mayDefer(): boolean {
  return isDeferring;
}

export async function openInTurns<Result>(open: () => Result): Promise<Result> {
  // A loader keeps some grids only weakly.
  const held: unknown[] = [];
  while (held.length < MAX_WAITS) {
    let work: Promise<unknown>;
    try {
      isDeferring = true;
      return open();
    } catch (error) {
      if (!(error instanceof Deferred)) throw error;
      work = error.work;
    } finally {
      isDeferring = false;
    }
    const loaded = await work.catch(() => undefined);
    // The ordinary way then words the error.
    if (loaded === undefined) break;
    held.push(loaded);
  }
  return open();
}

/** Runs work that pauses between its parts, with no pause. */
export function atOnce<Result>(work: Generator<void, Result>): Result {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}
