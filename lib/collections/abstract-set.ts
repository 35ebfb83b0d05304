import { isSet } from '../support/kinds';
import { isRecord, wrongType } from '../support/arguments';
import { IDENTITY, showIdentity } from '../support/identity';
import { hashOf, INSPECT, textOf } from '../support/values';

function elementsOf<E>(collection: Iterable<E>): E[] {
  if (!isRecord(collection) || !(Symbol.iterator in collection))
    throw wrongType('collection', 'an iterable object', collection);
  // A copy, because the collection may be this set or change with it.
  return [...(collection as Iterable<E>)];
}

/** What the library's sets share: Java's bulk methods and JavaScript's set-like protocol. */
export abstract class AbstractSet<E> implements Iterable<E> {
  constructor() {
    showIdentity(this);
  }

  abstract get size(): number;
  abstract [Symbol.iterator](): IterableIterator<E>;
  abstract contains(element: unknown): boolean;
  /** Returns whether the set changed, as do the other methods that change it. */
  abstract add(element: E): boolean;
  abstract remove(element: E): boolean;

  has(element: unknown): boolean {
    return this.contains(element);
  }

  delete(element: E): boolean {
    return this.remove(element);
  }

  isEmpty(): boolean {
    return this.size === 0;
  }

  iterator(): IterableIterator<E> {
    return this[Symbol.iterator]();
  }

  keys(): IterableIterator<E> {
    return this[Symbol.iterator]();
  }

  values(): IterableIterator<E> {
    return this[Symbol.iterator]();
  }

  forEach(action: (element: E, key: E, set: this) => void): void {
    for (const element of this) action(element, element, this);
  }

  /** The elements, in a new array or at the start of the one given if that is long enough. */
  toArray(into: E[] = []): E[] {
    if (into.length < this.size) return [...this];
    let i = 0;
    for (const element of this) into[i++] = element;
    return into;
  }

  containsAll(collection: Iterable<unknown>): boolean {
    return elementsOf(collection).every((element) => this.contains(element));
  }

  addAll(collection: Iterable<E>): boolean {
    return elementsOf(collection).filter((element) => this.add(element)).length > 0;
  }

  removeAll(collection: Iterable<E>): boolean {
    return elementsOf(collection).filter((element) => this.remove(element)).length > 0;
  }

  removeIf(test: (element: E) => boolean): boolean {
    return this.removeAll(this.toArray().filter((element) => test(element)));
  }

  retainAll(collection: Iterable<unknown>): boolean {
    const kept = new Set(elementsOf(collection));
    return this.removeIf((element) => !kept.has(element));
  }

  clear(): void {
    this.removeAll(this);
  }

  /** Whether the other is a set, ours or JavaScript's, with the same elements. */
  equals(other: unknown): boolean {
    return (
      (other instanceof AbstractSet || isSet(other)) && other.size === this.size && this.containsAll(other)
    );
  }

  hashCode(): number {
    return this.toArray().reduce((sum, element) => (sum + hashOf(element)) | 0, 0);
  }

  /** @internal */
  [IDENTITY](): unknown {
    return new Set(this);
  }

  toString(): string {
    return `[${this.toArray().map(textOf).join(', ')}]`;
  }

  /** @internal */
  [INSPECT](depth: number, _: unknown, inspect: (value: unknown, options: object) => string): string {
    const shown: string[] = [];
    for (const element of this)
      if (shown.push(shown.length < 100 ? inspect(element, { depth: depth - 1 }) : '…') > 100) break;
    return `${this.constructor.name}(${this.size}) { ${shown.join(', ')} }`;
  }
}
