import { checkBoolean, fromJson, outOfRange, wrongType } from '../support/arguments';
import { IDENTITY, showIdentity, withoutNegativeZeros } from '../support/identity';
import { decodeValue, encodeValue, hashAll, INSPECT, textOf } from '../support/values';
import { classNamed, type ElementClass, elementType, type ElementType, revive } from './element-type';

interface End {
  key: unknown; // null when there is no bound
  included: boolean;
}

/** The values between two bounds. It is immutable. A null bound leaves that side unlimited. */
export class Range<T = number> {
  readonly #class: ElementClass<T>;
  readonly #type: ElementType<T>;
  readonly #min: End;
  readonly #max: End;

  /** A closed range, with its type taken from the values. */
  constructor(min: T, max: T);
  /** A closed range. */
  constructor(type: ElementClass<T>, min: T | null, max: T | null);
  constructor(
    type: ElementClass<T>,
    min: T | null,
    isMinIncluded: boolean,
    max: T | null,
    isMaxIncluded: boolean,
  );
  constructor(...args: unknown[]) {
    showIdentity(this);
    if (args.length === 2) args.unshift((Object(args[0]) as object).constructor);
    const [type, min, minIncluded, max, maxIncluded] =
      args.length > 3 ? args : [args[0], args[1], true, args[2], true];
    this.#class = type as ElementClass<T>;
    this.#type = elementType(type);
    const end = (name: string, value: unknown, included: unknown): End => ({
      key: value === null ? null : this.#type.toKey(name, value),
      included: checkBoolean(`whether ${name} is included`, included) && value !== null,
    });
    this.#min = end('min', min, minIncluded);
    this.#max = end('max', max, maxIncluded);
    if (this.#gap(this.#min, this.#max) > 0) throw outOfRange('max', `at least min, ${textOf(min)}`, max);
  }

  get min(): T | null {
    return this.#min.key === null ? null : this.#type.toValue(this.#min.key);
  }

  get max(): T | null {
    return this.#max.key === null ? null : this.#type.toValue(this.#max.key);
  }

  getElementClass(): ElementClass<T> {
    return this.#class;
  }

  /** The lower end, or null if there is no limit. */
  getMinValue(): T | null {
    return this.min;
  }

  /** The upper end, or null if there is no limit. */
  getMaxValue(): T | null {
    return this.max;
  }

  isMinIncluded(): boolean {
    return this.#min.included;
  }

  isMaxIncluded(): boolean {
    return this.#max.included;
  }

  isEmpty(): boolean {
    return !this.#spans(this.#min, this.#max);
  }

  /** Whether it holds a value, or the whole of another range. */
  contains(value: T | Range<T>): boolean {
    if (value instanceof Range)
      return (
        this.#beyond(this.#check(value).#min, this.#min, -1) <= 0 &&
        this.#beyond(value.#max, this.#max, 1) <= 0
      );
    if (Number.isNaN(value)) return false;
    const point = {
      key:
        typeof value === 'number' && this.#type.name !== 'Float' ? value : this.#type.toKey('value', value),
      included: true,
    };
    return this.#spans(this.#min, point) && this.#spans(point, this.#max);
  }

  /** Whether the two ranges have any value in common. */
  intersects(other: Range<T>): boolean {
    return !this.intersect(other).isEmpty();
  }

  /** The values in both; an empty range if there are none. */
  intersect(other: Range<T>): Range<T> {
    const min = this.#beyond(this.#min, this.#check(other).#min, -1) < 0 ? this.#min : other.#min;
    const max = this.#beyond(this.#max, other.#max, 1) < 0 ? this.#max : other.#max;
    return this.#spans(min, max)
      ? this.#between(min, max)
      : this.#between({ ...min, included: false }, { ...min, included: false });
  }

  /** The smallest range that holds both. */
  union(other: Range<T>): Range<T> {
    return this.#between(
      this.#beyond(this.#min, this.#check(other).#min, -1) > 0 ? this.#min : other.#min,
      this.#beyond(this.#max, other.#max, 1) > 0 ? this.#max : other.#max,
    );
  }

  /** What is left without the other's values: no range, one or two. */
  subtract(other: Range<T>): Range<T>[] {
    if (!this.intersects(other)) return [this];
    const outside = ({ key, included }: End): End => ({ key, included: !included });
    const parts = [
      other.#min.key === null ? [] : [this.#min, outside(other.#min)],
      other.#max.key === null ? [] : [outside(other.#max), this.#max],
    ];
    return parts
      .filter((ends) => ends.length > 0 && this.#spans(ends[0], ends[1]))
      .map(([min, max]) => this.#between(min, max));
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Range) || other.#type.name !== this.#type.name) return false;
    return this.#beyond(this.#min, other.#min, -1) === 0 && this.#beyond(this.#max, other.#max, 1) === 0;
  }

  hashCode(): number {
    return hashAll([this.#min.key, this.#max.key]);
  }

  /** @internal */
  [IDENTITY](): unknown {
    return withoutNegativeZeros([
      this.#type.name,
      this.#min.key,
      this.#min.included,
      this.#max.key,
      this.#max.included,
    ]);
  }

  toString(): string {
    return `${this.#min.included ? '[' : '('}${textOf(this.min ?? '-∞')}, ${textOf(this.max ?? '∞')}${this.#max.included ? ']' : ')'}`;
  }

  toJSON(): object {
    return {
      type: this.#type.name,
      min: encodeValue(this.min),
      minIncluded: this.#min.included,
      max: encodeValue(this.max),
      maxIncluded: this.#max.included,
    };
  }

  /** @param type - Needed for a class of your own, which must have a static `fromJSON`. */
  static fromJSON<T = number>(json: unknown, type?: ElementClass<T>): Range<T> {
    const stored = fromJson('Range', json);
    const [min, max] = [stored.min, stored.max].map((value) => revive(type, decodeValue(value)) as T);
    return new Range(
      classNamed(stored.type, type) as ElementClass<T>,
      min,
      stored.minIncluded as boolean,
      max,
      stored.maxIncluded as boolean,
    );
  }

  /** @internal */
  [INSPECT](): string {
    return `Range ${this.toString()}`;
  }

  #check(other: Range<T>): Range<T> {
    if (!(other instanceof Range) || other.#type.name !== this.#type.name)
      throw wrongType('other', `a Range of ${this.#type.name}`, other);
    return other;
  }

  #gap(min: End, max: End): number {
    return min.key === null || max.key === null ? -1 : this.#type.compare(min.key, max.key);
  }

  #spans(min: End, max: End): boolean {
    const gap = this.#gap(min, max);
    return gap < 0 || (gap === 0 && min.included && max.included);
  }

  /** Positive when `a` reaches further than `b` on that side: -1 for lower ends, 1 for upper. */
  #beyond(a: End, b: End, side: number): number {
    if (a.key === null || b.key === null) return Number(a.key === null) - Number(b.key === null);
    return side * this.#type.compare(a.key, b.key) || Number(a.included) - Number(b.included);
  }

  #between(min: End, max: End): Range<T> {
    const value = ({ key }: End): T | null => (key === null ? null : this.#type.toValue(key));
    return new Range(this.#class, value(min), min.included, value(max), max.included);
  }
}

/** A range that has both of its bounds. */
export interface BoundedRange<T> extends Range<T> {
  readonly min: T;
  readonly max: T;
  getMinValue(): T;
  getMaxValue(): T;
}
