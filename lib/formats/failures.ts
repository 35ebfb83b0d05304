import { option } from '../support/option-names';
// The account of good rows and bad.

export type OnFailure = 'stop' | 'skip' | 'blank';

/** A row or feature that could not be transformed. */
export interface BadRow {
  /** Where it starts, from 1. */
  line: number;
  reason: string;
  /** As it was in the input. */
  text: string;
}

export interface RejectListener {
  header?(text: string): void;
  /** It is cheaper not to read the reason. */
  row(row: BadRow): void;
}

export class Failures {
  /** How many rows or features were transformed. */
  good = 0;
  bad = 0;
  #first = '';

  /** @param unit - What the numbers count. */
  constructor(
    readonly mode: OnFailure,
    readonly listener?: RejectListener,
    readonly unit = 'line',
  ) {}

  /** Rows must come in order. Throws in the mode that stops. */
  add(line: number, reason: () => string, text = (): string => ''): void {
    if (this.bad++ === 0) this.#first = `${this.unit} ${line}: ${reason()}`;
    if (this.mode === 'stop') {
      const error = new Error(
        `${this.#first}\nTo go on past bad rows, add ${option('onFailure', 'skip')} or ${option('onFailure', 'blank')}.`,
      );
      throw Object.assign(error, { code: 'ERR_GEOSHIFT_BAD_ROW', line });
    }
    this.listener?.row({
      line,
      text: text(),
      get reason() {
        return reason();
      },
    });
  }

  /** Undefined if there were none. */
  summary(): string | undefined {
    if (this.bad === 0) return undefined;
    const rows = `${this.bad} bad row${this.bad === 1 ? '' : 's'}`;
    return `${this.mode === 'skip' ? 'skipped' : 'blanked'} ${rows}; the first is ${this.#first}`;
  }
}
