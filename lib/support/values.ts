// Equality, hashing and JSON for plain values and for objects that define their own.
import { isDate } from './kinds';
import { isRecord } from './arguments';

export { INSPECT } from './show';

export function hashText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

export function hashOf(value: unknown): number {
  if (isDate(value)) return hashOf(value.getTime());
  if (isRecord(value))
    return typeof value.hashCode === 'function' ? (value.hashCode as () => number).call(value) : 0;
  return hashText(String(value));
}

export function hashAll(values: Iterable<unknown>): number {
  let hash = 1;
  for (const value of values) hash = (Math.imul(hash, 31) + hashOf(value)) | 0;
  return hash;
}

/** 0 equals -0, and NaN equals NaN. */
export function sameValue(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}

export function sameLists<T>(
  a: ArrayLike<T>,
  b: ArrayLike<T>,
  same: (x: T, y: T) => boolean = sameValue,
): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i], b[i])) return false;
  return true;
}

/** JSON has no bigint, Date, infinity or NaN, so each is written as an object that names its type. */
export function encodeValue(value: unknown): unknown {
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (isDate(value)) return { $date: value.toISOString() };
  return typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value;
}

export function decodeValue(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (typeof value.$bigint === 'string') return BigInt(value.$bigint);
  if (typeof value.$date === 'string') return new Date(value.$date);
  return typeof value.$number === 'string' ? Number(value.$number) : value;
}

export function textOf(value: unknown): string {
  return isDate(value) ? value.toISOString() : String(value);
}

export function indices(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

/** Calls `make` on first use, and keeps the result. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** Remembers what a function of short texts gave. It forgets all at 4,096, so strangers cannot make it grow. */
export function remembering<T>(make: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => {
    let value = known.get(key);
    if (value !== undefined) return value;
    if (known.size >= 4096) known.clear();
    value = make(key);
    if (key.length <= 200) known.set(key, value);
    return value;
  };
}
