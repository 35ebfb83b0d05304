// How each type that a range can hold is checked, ordered and named.
import { isDate } from '../support/kinds';
import { checkString, isRecord, outOfRange, wrongType } from '../support/arguments';
import type { ClassOf } from './class-changer';
import { fitTo, type NumberClass, wrapperOf } from './number-class';

/** An object that has an order. */
export interface Comparable<T> {
  /** Negative, zero or positive as this comes before, with or after the other. */
  compareTo(other: T): number;
}

/** What a range holds: a kind of number, `BigInt`, `String`, `Date`, or a class with `compareTo`. */
export type ElementClass<T> =
  | NumberClass
  | 'number'
  | 'bigint'
  | 'string'
  | 'char'
  | 'Character'
  | NumberConstructor
  | BigIntConstructor
  | StringConstructor
  | ClassOf<T>;

// Values are held as keys, which users cannot change: a Date is held as its time.
export interface ElementType<T> {
  name: string;
  toKey(name: string, value: unknown): unknown;
  toValue(key: unknown): T;
  compare(this: void, a: unknown, b: unknown): number;
}

const BY_NAME: Record<string, unknown> = { Number, BigInt, String, Date, Character: 'char' };

const BY_TYPEOF = new Map<unknown, unknown>([
  ['number', Number],
  ['bigint', BigInt],
  ['string', String],
]);

function comparePrimitives(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

function checkCharacter(name: string, value: unknown): string {
  if (checkString(name, value).length !== 1) throw outOfRange(name, 'one character', value);
  return value as string;
}

function compareObjects(a: unknown, b: unknown): number {
  const order = (a as Comparable<unknown>).compareTo(b);
  if (typeof order !== 'number' || Number.isNaN(order))
    throw wrongType('the result of compareTo', 'a number', order);
  return order;
}

export function elementType<T>(given: unknown): ElementType<T> {
  const type = BY_TYPEOF.get(given) ?? given;
  const plain = { toValue: (key: unknown) => key as T, compare: comparePrimitives };
  const wrapper = type === Number ? 'Double' : wrapperOf(type);
  if (wrapper) {
    const toKey = (name: string, value: unknown): unknown => {
      if (typeof value !== 'number' && typeof value !== 'bigint') throw wrongType(name, 'a number', value);
      const key = fitTo(wrapper, value);
      if (key === undefined || Number.isNaN(key))
        throw outOfRange(name, `a number that a ${wrapper} can hold`, value);
      return key;
    };
    return { ...plain, name: wrapper, toKey };
  }
  if (type === 'char' || type === 'Character') return { ...plain, name: 'Character', toKey: checkCharacter };
  if (typeof type !== 'function')
    throw wrongType('type', "a kind of number such as 'double', or a class", type);
  const checked = (test: (value: unknown) => boolean) => (name: string, value: unknown) => {
    if (!test(value)) throw wrongType(name, `a ${type.name}`, value);
    return value;
  };
  if (type === BigInt || type === String)
    return { ...plain, name: type.name, toKey: checked((value) => typeof value === type.name.toLowerCase()) };
  const instance = checked((value) => (type === Date ? isDate(value) : value instanceof type));
  if (type === Date) {
    const toKey = (name: string, value: unknown): number => {
      const time = (instance(name, value) as Date).getTime();
      if (Number.isNaN(time)) throw outOfRange(name, 'a valid date', value);
      return time;
    };
    return { ...plain, name: 'Date', toKey, toValue: (key) => new Date(key as number) as T };
  }
  const prototype: unknown = type.prototype;
  if (!isRecord(prototype) || typeof prototype.compareTo !== 'function')
    throw wrongType('type', 'a class with a compareTo method', type);
  return { ...plain, name: type.name, toKey: instance, compare: compareObjects };
}

/** The class that a name written by `toJSON` stands for. Users' own classes must be given. */
export function classNamed(name: unknown, own: unknown): unknown {
  const type =
    own ?? wrapperOf(name) ?? (Object.hasOwn(BY_NAME, String(name)) ? BY_NAME[String(name)] : undefined);
  if (type === undefined)
    throw new TypeError(`pass the class ${String(name)} to fromJSON as its second argument`);
  return type;
}

/** Revives a stored value through its class's own `fromJSON`, if there is one. */
export function revive(type: unknown, value: unknown): unknown {
  const { fromJSON } = Object(type) as { fromJSON?: (json: unknown) => unknown };
  return fromJSON && value !== null ? fromJSON.call(type, value) : value;
}
