// Every argument error is worded here: what it was for, what was wanted, and what came.
import { show } from './show';

export { show };

export function wrongType(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${wanted}, but is ${show(value)}`);
}

export function outOfRange(name: string, wanted: string, value: unknown): RangeError {
  return new RangeError(`${name} must be ${wanted}, but is ${show(value)}`);
}

export function checkNumber(name: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  return value;
}

export function checkFinite(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  const number = checkNumber(name, value);
  if (!Number.isFinite(number)) throw outOfRange(name, 'finite', value);
  if (number < min || number > max)
    throw outOfRange(
      name,
      max === Infinity ? `at least ${min}` : min === max ? String(min) : `from ${min} to ${max}`,
      value,
    );
  return number;
}

export function checkPositive(name: string, value: unknown): number {
  const number = checkFinite(name, value);
  if (number <= 0) throw outOfRange(name, 'positive', value);
  return number;
}

export function checkInteger(name: string, value: unknown, min = 0, max = Number.MAX_SAFE_INTEGER): number {
  const number = checkNumber(name, value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw outOfRange(
    name,
    max === Number.MAX_SAFE_INTEGER
      ? `a whole number, at least ${min}`
      : `a whole number from ${min} to ${max}`,
    value,
  );
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'true or false', value);
  return value;
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(name, 'a string', value);
  return value;
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw wrongType(name, `one of ${choices.map(show).join(', ')}`, value);
  return value as T;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Whether it is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function checkList(name: string, value: unknown): unknown[] {
  if (!isList(value)) throw wrongType(name, 'an array', value);
  return Array.from(value);
}

export function checkNumbers(name: string, value: unknown, check = checkNumber): number[] {
  return checkList(name, value).map((each) => check(`each element of ${name}`, each));
}

/** A misspelt option would otherwise be ignored in silence. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (!isRecord(options) || isList(options)) throw wrongType('options', 'an object', options);
  for (const key in options) {
    if (!known.includes(key))
      throw new TypeError(`${show(key)} is not an option here; the options are ${known.join(', ')}`);
  }
}

/** The properties of what `toJSON` wrote, given as that value or as its text. */
export function fromJson(what: string, json: unknown): Record<string, unknown> {
  const value: unknown = typeof json === 'string' ? JSON.parse(json) : json;
  if (!isRecord(value)) throw wrongType('json', `what ${what}.toJSON gives`, json);
  return value;
}
