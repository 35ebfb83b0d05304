// What kind of object a value is. Unlike instanceof, these also know objects from another realm, such as an
// iframe's or Node's own under Jest.

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype) as object;

/** Such as `Float64Array`. Undefined for anything that is no typed array. */
export function typedArrayName(value: unknown): string | undefined {
  return ArrayBuffer.isView(value)
    ? (Reflect.get(TYPED_ARRAY, Symbol.toStringTag, value) as string | undefined)
    : undefined;
}

function hasTag(value: unknown, tag: string): boolean {
  return typeof value === 'object' && Object.prototype.toString.call(value) === `[object ${tag}]`;
}

export function isUint8Array(value: unknown): value is Uint8Array {
  return typedArrayName(value) === 'Uint8Array';
}

export function isInt32Array(value: unknown): value is Int32Array {
  return typedArrayName(value) === 'Int32Array';
}

export function isBigInt64Array(value: unknown): value is BigInt64Array {
  return typedArrayName(value) === 'BigInt64Array';
}

export function isFloat32Array(value: unknown): value is Float32Array {
  return typedArrayName(value) === 'Float32Array';
}

export function isFloat64Array(value: unknown): value is Float64Array {
  return typedArrayName(value) === 'Float64Array';
}

export function isAnyArrayBuffer(value: unknown): value is ArrayBufferLike {
  return hasTag(value, 'ArrayBuffer') || hasTag(value, 'SharedArrayBuffer');
}

export function isDate(value: unknown): value is Date {
  return hasTag(value, 'Date');
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return hasTag(value, 'Map');
}

export function isSet(value: unknown): value is Set<unknown> {
  return hasTag(value, 'Set');
}

export function isError(value: unknown): value is Error {
  return value instanceof Error || hasTag(value, 'Error');
}
