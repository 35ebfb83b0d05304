// The syntax of a PROJ string, with account of which options have been used.
import { parseAngle, parseDecimal } from '../measure/angle';
import { show } from '../support/arguments';
import { FactoryError, ParseError } from '../support/errors';
import { suggest } from '../support/spelling';

const MAX_LENGTH = 1 << 16;

interface Option {
  key: string;
  value: string;
  offset: number;
}

// A title runs on to the next option. Old files of definitions end each with <>.
const OPTION =
  /(?:\+?(title)\s*=(?:(?!\s\+)[^])*|\+?([A-Za-z_]\w*)(?:\s*=\s*(?:"([^"]*)"|((?:[^\s,;]|,\s*)+)))?|<>)(?:[\s;]+|$)/y;

export function parseOptions(text: string): Option[] {
  if (text.length > MAX_LENGTH)
    throw new ParseError(`a PROJ string may have at most ${MAX_LENGTH} characters`, MAX_LENGTH);
  const options: Option[] = [];
  for (let offset = text.search(/\S/); offset >= 0 && offset < text.length; offset = OPTION.lastIndex) {
    OPTION.lastIndex = offset;
    const match = OPTION.exec(text) as (string | undefined)[] | null;
    if (!match)
      throw new ParseError(
        `expected +name or +name=value at index ${offset} of the PROJ string, but found ${show(text.slice(offset, offset + 20))}`,
        offset,
      );
    const [, , key, quoted, plain = ''] = match;
    if (key !== undefined) options.push({ key, value: quoted ?? plain.replace(/,\s+/g, ','), offset });
  }
  return options;
}

/** Runs a reader. A wrong value is the text's fault, and not that of the caller's arguments. */
export function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw cause instanceof RangeError || cause instanceof TypeError
      ? new FactoryError(cause.message, { cause })
      : cause;
  }
}

export function lookUp<T>(option: string, name: string, table: Record<string, T>): T {
  const key = Object.hasOwn(table, name)
    ? name
    : Object.keys(table).find((each) => each.toLowerCase() === name.toLowerCase());
  if (key !== undefined) return table[key];
  // The nearest name of a projection is a different map, and no help.
  const hint = option.endsWith('proj') ? '' : `. ${suggest(name, Object.keys(table))}`;
  throw new FactoryError(`+${option}=${show(name).slice(1, -1)} is not supported${hint}`);
}

export class ProjOptions {
  readonly #options = new Map<string, Option>();
  readonly #own: string[];
  readonly #used = new Set<string>();

  /** As in PROJ, the first of two with one name counts. Those that are inherited need not be used. */
  constructor(
    own: Option[],
    inherited: Option[] = [],
    readonly use: 'system' | 'step' = 'system',
  ) {
    for (const option of [...own, ...inherited].reverse()) this.#options.set(option.key, option);
    this.#own = own.map(({ key }) => key);
    // None of these changes a coordinate.
    this.ignore('no_defs', 'wktext', 'type');
  }

  has(...keys: string[]): boolean {
    return keys.some((key) => this.#options.has(key));
  }

  ignore(...keys: string[]): void {
    for (const key of keys) this.#used.add(key);
  }

  text(key: string): string | undefined {
    this.#used.add(key);
    return this.#options.get(key)?.value;
  }

  /** Whether a switch is on. PROJ's readers of systems and of steps disagree on any value but true and false. */
  flag(key: string): boolean {
    const text = this.text(key) ?? 'false';
    if (/^(t|true|)$/i.test(text) || (this.use === 'system' && /^(1|yes|on)$/i.test(text))) return true;
    if (/^(f|false)$/i.test(text)) return false;
    throw new FactoryError(`+${key} takes no value, or true or false, but has ${show(text)}`);
  }

  /** A decimal or a fraction. */
  number(key: string): number | undefined {
    return this.#read(key, 'a number', (text) =>
      text
        .split('/', 3)
        .map(parseDecimal)
        .reduce((top, bottom, i) => (i === 1 ? top / bottom : NaN)),
    );
  }

  /** In degrees. It may be written as degrees, minutes and seconds, or as radians with an r. */
  angle(key: string): number | undefined {
    return this.#read(key, 'an angle', (text) => {
      const plain = /r$/i.test(text) ? (parseDecimal(text.slice(0, -1)) * 180) / Math.PI : parseDecimal(text);
      return Number.isNaN(plain) ? (parseAngle(text)?.degrees ?? NaN) : plain;
    });
  }

  /** Whether the option has been read, or is known to change nothing. */
  hasUsed(key: string): boolean {
    return this.#used.has(key);
  }

  /** An option that nothing read could change the result, so it is never ignored. */
  refuseUnused(): void {
    const key = this.#own.find((each) => !this.#used.has(each));
    if (key !== undefined)
      throw new FactoryError(
        `the option +${key.slice(0, 40)} is not supported${this.#options.has('proj') ? ` with +proj=${String(this.text('proj'))}` : ' here'}`,
      );
  }

  #read(key: string, wanted: string, parse: (text: string) => number): number | undefined {
    const text = this.text(key);
    const value = text === undefined ? undefined : parse(text);
    if (value !== undefined && !Number.isFinite(value))
      throw new ParseError(
        `+${key} must be ${wanted}, but is ${show(text)}`,
        this.#options.get(key)?.offset ?? 0,
      );
    return value;
  }
}
