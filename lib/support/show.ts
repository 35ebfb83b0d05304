// How a value appears in a message: as Node's console would show it, but short and on one line.
import { isDate, isError, typedArrayName } from './kinds';

/** The key under which Node looks for an object's form in `console.log`. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

const MAX_LENGTH = 200;
const MAX_INNER_TEXT = 40;
const MAX_ITEMS = 6;
const MAX_DEPTH = 1;

function quoted(text: string): string {
  const escaped = JSON.stringify(text.slice(0, MAX_INNER_TEXT)).slice(1, -1).replaceAll('\\"', '"');
  return `'${escaped}'${text.length > MAX_INNER_TEXT ? '…' : ''}`;
}

function bracketed(open: string, parts: string[], left: number, close: string): string {
  const all = left > 0 ? [...parts, `... ${left} more item${left === 1 ? '' : 's'}`] : parts;
  return all.length === 0 ? open + close : `${open} ${all.join(', ')} ${close}`;
}

function showList(list: ArrayLike<unknown>, depth: number): string {
  const name = typedArrayName(list);
  if (depth > MAX_DEPTH) return `[${name ?? 'Array'}]`;
  const items = Array.from({ length: Math.min(MAX_ITEMS, list.length) }, (_, i) =>
    showAt(list[i], depth + 1),
  );
  return (
    (name === undefined ? '' : `${name}(${list.length}) `) +
    bracketed('[', items, list.length - items.length, ']')
  );
}

function showObject(object: object, depth: number): string {
  const name =
    (Object.getPrototypeOf(object) as { constructor?: { name?: string } } | null)?.constructor?.name ??
    'Object';
  if (depth > MAX_DEPTH) return `[${name}]`;
  const keys = Object.keys(object).filter((key) => !key.startsWith('[['));
  const members = keys.slice(0, 2 * MAX_ITEMS).map((key) => {
    // A getter is not called, since it may throw.
    const own = Object.getOwnPropertyDescriptor(object, key);
    return `${/^[\w$]+$/.test(key) ? key : quoted(key)}: ${own?.get ? '[Getter]' : showAt(own?.value, depth + 1)}`;
  });
  return (name === 'Object' ? '' : `${name} `) + bracketed('{', members, keys.length - members.length, '}');
}

function showAt(value: unknown, depth: number): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name ? `[Function: ${value.name}]` : '[Function (anonymous)]';
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value) || typedArrayName(value) !== undefined)
    return showList(value as ArrayLike<unknown>, depth);
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  if (isError(value) || value instanceof RegExp || value instanceof URL) return String(value);
  const own: unknown = Reflect.get(value, INSPECT);
  const text: unknown = typeof own === 'function' && own.length === 0 ? own.call(value) : undefined;
  return typeof text === 'string' ? text : showObject(value, depth);
}

/** Control characters are escaped. */
export function show(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > MAX_LENGTH ? `${value.slice(0, MAX_LENGTH)}…` : value);
  return showAt(value, 0).split('\n')[0].slice(0, MAX_LENGTH);
}

/** Keeps a user's text on one line of a log or terminal. */
export function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (sign) =>
    sign === '\n' ? '\\n' : `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
