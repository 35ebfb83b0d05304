import { checkInteger, checkList, fromJson, outOfRange, wrongType } from '../support/arguments';
import { IllegalStateError } from '../support/errors';
import { IDENTITY } from '../support/identity';
import { decodeValue, encodeValue, textOf } from '../support/values';
import { AbstractSet } from './abstract-set';
import { ClassChanger } from './class-changer';
import { classNamed, type ElementClass, elementType, type ElementType, revive } from './element-type';
import { type BoundedRange, Range } from './range';
import { SortedList } from './sorted-list';

type Keys = [min: unknown, max: unknown];

/** An ordered set of closed ranges. Ranges that overlap or share an end are merged. */
export class RangeSet<T = number> extends AbstractSet<Range<T>> {
  readonly #class: ElementClass<T>;
  readonly #type: ElementType<T>;
  // Each range's two ends in turn. A view shares the list of the set that it shows.
  #ends: SortedList;
  #from: Keys | undefined;
  #to: Keys | undefined;

  constructor(type: ElementClass<T>) {
    super();
    this.#class = type;
    this.#type = elementType(type);
    this.#ends = new SortedList(this.#type.compare);
  }

  /** The number of ranges. */
  get size(): number {
    return (this.#end() - this.#start()) / 2;
  }

  /** Orders ranges by their minimum, then by their maximum. */
  comparator(): (a: Range<T>, b: Range<T>) => number {
    return (a, b) => this.#order(this.#keysOf(a), this.#keysOf(b));
  }

  /** Adds the values from `min` to `max`, both included. */
  add(range: Range<T>): boolean;
  add(min: T, max: T): boolean;
  add(...args: [Range<T>] | [T, T]): boolean {
    const [min, max] = this.#admit(args.length === 1 ? this.#keysOf(args[0]) : this.#keys(...args));
    const i = this.#ends.rank(min, false);
    const j = this.#ends.rank(max, true);
    const keys = [...(i % 2 === 0 ? [min] : []), ...(j % 2 === 0 ? [max] : [])];
    if (keys.length === j - i && keys.every((key, k) => this.#type.compare(key, this.#ends.at(i + k)) === 0))
      return false;
    this.#ends.splice(i, j - i, keys);
    return true;
  }

  /** Adds all of the ranges, or none if one is refused. */
  override addAll(ranges: Iterable<Range<T>>): boolean {
    const all = [...ranges];
    for (const range of all) this.#admit(this.#keysOf(range));
    return super.addAll(all);
  }

  /** Removes an element: a range that equals one in the set. */
  remove(range: Range<T>): boolean;
  /** Removes the values strictly between `min` and `max`. */
  remove(min: T, max: T): boolean;
  remove(...args: [Range<T>] | [T, T]): boolean {
    if (args.length === 1) {
      const place = this.#find(args[0]);
      if (place >= 0) this.#ends.splice(place, 2, []);
      return place >= 0;
    }
    const [min, max] = this.#keys(...args);
    const i = Math.max(this.#start(), this.#ends.rank(min, true));
    const j = Math.min(this.#end(), this.#ends.rank(max, false));
    if (this.#type.compare(min, max) === 0 || i > j || (i === j && i % 2 === 0)) return false;
    this.#ends.splice(i, j - i, [...(i % 2 === 1 ? [min] : []), ...(j % 2 === 1 ? [max] : [])]);
    return true;
  }

  override retainAll(ranges: Iterable<unknown>): boolean {
    const kept = new Set([...ranges].map((range) => this.#find(range)));
    return this.removeIf((range) => !kept.has(this.#find(range)));
  }

  override clear(): void {
    this.#ends.splice(this.#start(), 2 * this.size, []);
  }

  /** Whether one of the set's ranges equals this one. For a value, use `indexOfRange`. */
  contains(range: unknown): boolean {
    return this.#find(range) >= 0;
  }

  /** The index of the range that holds the value, or -1. */
  indexOfRange(value: T): number {
    if (Number.isNaN(value)) return -1;
    // 2.5 lies inside a range of integers, though it could not be an end of one.
    const key =
      typeof value === 'number' && /^(Byte|Short|Integer|Long)$/.test(this.#type.name)
        ? value
        : this.#type.toKey('value', value);
    const below = this.#ends.rank(key, false);
    const upTo = this.#ends.rank(key, true);
    const index = (below >> 1) - this.#start() / 2;
    return (below % 2 === 1 || upTo > below) && index >= 0 && index < this.size ? index : -1;
  }

  getMinValueAsDouble(index: number): number {
    return this.#asDouble(index, 0);
  }

  getMaxValueAsDouble(index: number): number {
    return this.#asDouble(index, 1);
  }

  first(): BoundedRange<T> {
    return this.#outermost(this.#start());
  }

  last(): BoundedRange<T> {
    return this.#outermost(this.#end() - 2);
  }

  /** A live view of the ranges from `lower` up to but not including `upper`, in the comparator's order. */
  subSet(lower: Range<T> | T, upper: Range<T> | T): RangeSet<T> {
    return this.#view(this.#bound(lower), this.#bound(upper));
  }

  /** A live view of the ranges before `upper`. */
  headSet(upper: Range<T> | T): RangeSet<T> {
    return this.#view(this.#from, this.#bound(upper));
  }

  /** A live view of the ranges from `lower` on. */
  tailSet(lower: Range<T> | T): RangeSet<T> {
    return this.#view(this.#bound(lower), this.#to);
  }

  /** The set may change during the loop, which goes on after the last range that it gave. */
  *[Symbol.iterator](): IterableIterator<BoundedRange<T>> {
    for (let place = this.#start(); place < this.#end();) {
      const max = this.#ends.at(place + 1);
      yield this.#rangeAt(place);
      const passed = this.#ends.rank(max, true);
      place = passed + (passed % 2);
    }
  }

  /** An independent copy, also of a view. */
  clone(): RangeSet<T> {
    const copy = new RangeSet(this.#class);
    copy.addAll(this);
    return copy;
  }

  override equals(other: unknown): boolean {
    return other instanceof RangeSet && other.#type.name === this.#type.name && super.equals(other);
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return [this.#type.name, ...this];
  }

  toJSON(): object {
    return {
      type: this.#type.name,
      ranges: this.toArray().map(({ min, max }) => [encodeValue(min), encodeValue(max)]),
    };
  }

  /** @param type - Needed for a class of your own, which must have a static `fromJSON`. */
  static fromJSON<T = number>(json: unknown, type?: ElementClass<T>): RangeSet<T> {
    const stored = fromJson('RangeSet', json);
    const set = new RangeSet(classNamed(stored.type, type) as ElementClass<T>);
    for (const range of checkList('ranges', stored.ranges)) {
      const [min, max] = checkList('a range', range).map((value) => revive(type, decodeValue(value)) as T);
      set.add(min, max);
    }
    return set;
  }

  #keys(min: unknown, max: unknown): Keys {
    const keys: Keys = [this.#type.toKey('min', min), this.#type.toKey('max', max)];
    if (this.#type.compare(...keys) > 0) throw outOfRange('max', `at least min, ${textOf(min)}`, max);
    return keys;
  }

  #keysOf(range: unknown): Keys {
    if (!(range instanceof Range) || !range.isMinIncluded() || !range.isMaxIncluded())
      throw wrongType('range', 'a closed Range', range);
    return this.#keys(range.min, range.max);
  }

  #order(a: Keys, b: Keys): number {
    return this.#type.compare(a[0], b[0]) || this.#type.compare(a[1], b[1]);
  }

  #admit(keys: Keys): Keys {
    if ((this.#from && this.#order(keys, this.#from) < 0) || (this.#to && this.#order(keys, this.#to) >= 0))
      throw new RangeError('the range is outside this view of the set');
    return keys;
  }

  /** The place in the list of the first range that is not before these keys. */
  #placeOf(keys: Keys): number {
    const below = this.#ends.rank(keys[0], false);
    const place = below + (below % 2);
    return place < this.#ends.length && this.#order(this.#keysAt(place), keys) < 0 ? place + 2 : place;
  }

  #start(): number {
    return this.#from ? this.#placeOf(this.#from) : 0;
  }

  #end(): number {
    return this.#to ? this.#placeOf(this.#to) : this.#ends.length;
  }

  #find(range: unknown): number {
    let keys: Keys;
    try {
      keys = this.#keysOf(range);
    } catch {
      return -1; // What the set cannot hold is not in it.
    }
    const place = this.#placeOf(keys);
    return place >= this.#start() && place < this.#end() && this.#order(this.#keysAt(place), keys) === 0
      ? place
      : -1;
  }

  #keysAt(place: number): Keys {
    return [this.#ends.at(place), this.#ends.at(place + 1)];
  }

  #rangeAt(place: number): BoundedRange<T> {
    const [min, max] = this.#keysAt(place);
    return new Range(this.#class, this.#type.toValue(min), this.#type.toValue(max)) as BoundedRange<T>;
  }

  #outermost(place: number): BoundedRange<T> {
    if (this.isEmpty()) throw new IllegalStateError('the set is empty');
    return this.#rangeAt(place);
  }

  #asDouble(index: number, end: number): number {
    const key = this.#ends.at(this.#start() + 2 * checkInteger('index', index, 0, this.size - 1) + end);
    return Number(ClassChanger.toNumber(this.#type.toValue(key)));
  }

  #bound(bound: Range<T> | T): Keys {
    return bound instanceof Range ? this.#keysOf(bound) : this.#keys(bound, bound);
  }

  #view(from: Keys | undefined, to: Keys | undefined): RangeSet<T> {
    const bounds = [this.#from, from, to, this.#to].filter((keys) => keys !== undefined);
    if (bounds.some((keys, i) => i > 0 && this.#order(bounds[i - 1], keys) > 0))
      throw new RangeError('the bounds of the view are reversed, or outside the set that it shows');
    const view = new RangeSet(this.#class);
    [view.#ends, view.#from, view.#to] = [this.#ends, from, to];
    return view;
  }
}
