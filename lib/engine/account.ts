// The account of a batch: which points failed, and which are still to be run.
import type { Outcome } from '../../types/addon';

export interface Failure {
  count: number;
  index: number;
  point: number[];
  /** Worked out only if someone asks. */
  reason: () => string;
}

/** Adds a later or earlier part's failure to the account. `start` is where that part began. */
export function combine(
  total: Failure | undefined,
  part: Failure | undefined,
  start = 0,
): Failure | undefined {
  if (!part) return total;
  const moved = { ...part, index: part.index + start };
  return total ? { ...(moved.index < total.index ? moved : total), count: total.count + part.count } : moved;
}

export class Account {
  failure: Failure | undefined;
  /** The stretches of points to run, in order. More are added while a loop goes through them. */
  readonly stretches: { begin: number; end: number }[];

  constructor(count: number) {
    this.stretches = [{ begin: 0, end: count }];
  }

  /** Adds the stretches that an outcome left unwritten, with neighbours joined. `start` is where its own began. */
  addUnfinished({ unfinished = [] }: Outcome, start: number): void {
    // The stretches are disjoint, so their ends sort into pairs.
    const ends = unfinished.map((end) => start + end).sort((a, b) => a - b);
    for (let i = 0; i < ends.length; i += 2) {
      if (ends[i] === ends[i - 1]) this.stretches[this.stretches.length - 1].end = ends[i + 1];
      else this.stretches.push({ begin: ends[i], end: ends[i + 1] });
    }
  }
}
