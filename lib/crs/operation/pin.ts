// The one operation that a caller asks for by its code.
import type { Datum } from '../definition';
import { ALIASES, codeText, keyOfCode } from '../registry/records';
import { codeOf, type Route } from './route';

export class Pin {
  /** The registry's keys of the operations that a route may have. */
  readonly keys: string[];
  readonly #given: string[];

  /** @param text - Codes with a plus between them. A bare number is EPSG's. */
  constructor(text: string) {
    this.#given = text.split('+').map((code) => keyOfCode(code.trim().toUpperCase()));
    this.keys = this.#given.flatMap((key) => ALIASES.find(key)?.steps ?? key);
  }

  /** The route under the code that was asked for, or undefined if it is another operation. */
  claim(route: Route, ends: Datum[]): Route | undefined {
    const alias = this.#given.length === 1 ? ALIASES.find(this.#given[0]) : undefined;
    // An alias lists its steps from its own source, and may be used from its target.
    const orders = alias ? [this.keys, this.keys.toReversed()] : [this.keys];
    const isSame = orders.some((keys) => keys.map(codeText).join(' + ') === (codeOf(route) ?? ''));
    if (!isSame || alias?.datums.some((code) => !ends.some((datum) => datum.code === code))) return undefined;
    return { ...route, code: this.#given.map(codeText).join(' + '), name: alias?.name };
  }
}
