import { isDate } from '../support/kinds';
import { checkChoice, outOfRange, show, wrongType } from '../support/arguments';
import { IllegalStateError } from '../support/errors';
import { INSPECT } from '../support/values';
import {
  bitsOf,
  fitTo,
  type NumberClass,
  type PrimitiveClass,
  PRIMITIVES,
  type WrapperClass,
  wrapperOf,
  WRAPPERS,
} from './number-class';

/** Any class whose instances are T. */
export type ClassOf<T> = (abstract new (...args: never[]) => T) & { prototype: unknown };

const changers = new Map<unknown, ClassChanger>();

function checkClass(name: string, type: unknown): WrapperClass {
  return wrapperOf(type) ?? checkChoice(name, type, WRAPPERS);
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** The changer of the class, or else of its nearest ancestor that has one. */
function changerOf(type: unknown): ClassChanger | undefined {
  if (typeof type !== 'function') return undefined;
  return changers.get(type) ?? changerOf(Object.getPrototypeOf(type));
}

function requireChanger(type: unknown): ClassChanger {
  const changer = changerOf(type);
  if (!changer) throw new TypeError(`no ClassChanger is registered for ${show(type)}`);
  return changer;
}

function ranks(first: unknown, second: unknown): number[] {
  const given = [first, second].filter((each) => each !== null && each !== undefined);
  if (given.length === 0) throw new TypeError('at most one of the two classes may be null');
  const classOf = (each: unknown): unknown =>
    typeof each === 'bigint' ? 'Long' : typeof each === 'number' ? 'Double' : each;
  return given.map((each) => WRAPPERS.indexOf(checkClass('a class', classOf(each))));
}

/** Turns the instances of a class into numbers and back. Date is registered already. */
export abstract class ClassChanger<T = unknown> {
  constructor(
    readonly source: ClassOf<T>,
    readonly target: NumberClass,
  ) {
    if (typeof source !== 'function') throw wrongType('source', 'a class', source);
    checkClass('target', target);
  }

  /** The number that stands for the object. */
  protected abstract convert(object: T): number | bigint;

  /** The object that the number stands for. It comes as the target class holds it. */
  protected abstract inverseConvert(value: number | bigint): T;

  toString(): string {
    return `ClassChanger[${this.source.name} → ${this.target}]`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /** Adds a changer. A class can have only one, which serves its subclasses too. */
  static register(converter: ClassChanger): void {
    if (!(converter instanceof ClassChanger)) throw wrongType('converter', 'a ClassChanger', converter);
    if (changers.has(converter.source))
      throw new IllegalStateError(`a ClassChanger is already registered for ${converter.source.name}`);
    changers.set(converter.source, converter);
  }

  /** The class of the numbers that stand for `source`, or `source` itself if it has no changer. */
  static getTransformedClass<S>(source: S): S | NumberClass {
    return changerOf(source)?.target ?? source;
  }

  /** The number for an object. Numbers and null come back as they are. */
  static toNumber(object: unknown): number | bigint | null {
    if (object === null || object === undefined) return null;
    return isNumeric(object)
      ? object
      : requireChanger(isDate(object) && !changerOf(object.constructor) ? Date : object.constructor).convert(
          object,
        );
  }

  /** The instance of `type` that a number stands for. */
  static toComparable<C>(value: number | bigint, type: ClassOf<C>): C;
  static toComparable(value: number | bigint | null, type: ClassOf<unknown> | NumberClass): unknown;
  static toComparable(value: number | bigint | null, type: ClassOf<unknown> | NumberClass): unknown {
    if (value === null) return null;
    if (typeof type === 'string') return ClassChanger.cast(value, type);
    const changer = requireChanger(type);
    if (isNumeric(value) && !Number.isFinite(Number(value)) && changer.target === 'Long')
      throw outOfRange('value', 'finite', value);
    const result = changer.inverseConvert(ClassChanger.cast(value, changer.target));
    if (type !== changer.source && !(result instanceof type))
      throw new TypeError(
        `the ClassChanger for ${changer.source.name} does not make a ${type.name}; register one that does`,
      );
    return result;
  }

  /** `'double'` for `'Double'`, and so on. */
  static toPrimitive(type: NumberClass): PrimitiveClass {
    return PRIMITIVES[WRAPPERS.indexOf(checkClass('type', type))];
  }

  /** `'Double'` for `'double'`, and so on. */
  static toWrapper(type: NumberClass): WrapperClass {
    return checkClass('type', type);
  }

  /** Casts as Java does (Language Specification 5.1.3): fractions are cut off, and narrow types wrap. */
  static cast(value: number | bigint, type: NumberClass): number | bigint;
  static cast(value: number | bigint | null, type: NumberClass): number | bigint | null;
  static cast(value: number | bigint | null, type: NumberClass): number | bigint | null {
    const wrapper = checkClass('type', type);
    if (value === null) return null;
    if (!isNumeric(value)) throw wrongType('value', 'a number or a bigint', value);
    if (wrapper === 'Double') return Number(value);
    if (wrapper === 'Float') return Math.fround(Number(value));
    const limit = wrapper === 'Long' ? 2n ** 63n : 2n ** 31n;
    const saturated = (x: number): bigint =>
      x >= limit ? limit - 1n : x <= -limit ? -limit : BigInt(Math.trunc(x) || 0);
    const whole = BigInt.asIntN(bitsOf(wrapper), typeof value === 'bigint' ? value : saturated(value));
    return wrapper === 'Long' ? whole : Number(whole);
  }

  /** The wider of two classes, or of the classes of two values: a number is a Double and a bigint a Long. */
  static getWidestClass(
    first: NumberClass | number | bigint | null,
    second: NumberClass | number | bigint | null,
  ): WrapperClass {
    return WRAPPERS[Math.max(...ranks(first, second))];
  }

  /** The narrower of two classes, or the narrowest class that holds a value exactly. */
  static getFinestClass(value: number | bigint): WrapperClass;
  static getFinestClass(first: NumberClass | null, second: NumberClass | null): WrapperClass;
  static getFinestClass(
    first: NumberClass | number | bigint | null,
    second?: NumberClass | null,
  ): WrapperClass {
    if (!isNumeric(first) || second !== undefined) return WRAPPERS[Math.min(...ranks(first, second))];
    const value = typeof first === 'number' && Number.isInteger(first) ? BigInt(first) : first;
    return (
      WRAPPERS.find(
        (type) =>
          fitTo(type, value) !== undefined &&
          (typeof value === 'bigint' || Object.is(fitTo(type, value), value)),
      ) ?? 'Double'
    );
  }
}

class DateChanger extends ClassChanger<Date> {
  protected convert(date: Date): bigint {
    if (Number.isNaN(date.getTime())) throw outOfRange('the date', 'valid', date);
    return BigInt(date.getTime());
  }

  protected inverseConvert(value: number | bigint): Date {
    const date = new Date(Number(value));
    if (Number.isNaN(date.getTime())) throw outOfRange('value', 'within the range of Date', value);
    return date;
  }
}

ClassChanger.register(new DateChanger(Date, 'Long'));
