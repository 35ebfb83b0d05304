// How the ordinates of a point are held in a record.
import { FieldType } from '../engine/layouts';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkNumbers,
  checkOptions,
  isRecord,
  outOfRange,
  wrongType,
} from '../support/arguments';

/** Where a record holds x, y and z, side by side and little-endian. An ordinate is its field times `scale`, plus `offset`. */
export interface RecordLayout {
  /** Bytes from one record to the next. If z does not fit, the records have only x and y. */
  stride: number;
  /** Of x within a record. The default is 0. */
  byteOffset?: number;
  type: 'int32' | 'float32' | 'float64';
  /** One number for all ordinates, or one for each. The default is 1. */
  scale?: number | ArrayLike<number>;
  /** One number for all ordinates, or one for each. The default is 0. */
  offset?: number | ArrayLike<number>;
}

/** A layout with nothing left out. */
export interface FullRecordLayout extends RecordLayout {
  byteOffset: number;
  scale: number[];
  offset: number[];
}

export const LAYOUT_PARTS = ['stride', 'byteOffset', 'type', 'scale', 'offset'];
const TYPES = Object.keys(FieldType) as RecordLayout['type'][];
const MAX_STRIDE = 1 << 20;

export function fieldBytes({ type }: Pick<RecordLayout, 'type'>): number {
  return type === 'float64' ? 8 : 4;
}

/** The bytes of a record that its ordinates take. */
export function spanOf(layout: FullRecordLayout): number {
  return layout.scale.length * fieldBytes(layout);
}

/** @param most - The most ordinates that it may have. */
export function checkLayout(name: string, given: unknown, most = 3): FullRecordLayout {
  if (!isRecord(given))
    throw wrongType(name, 'a layout such as { stride: 20, type: "int32", scale, offset }', given);
  checkOptions(given, LAYOUT_PARTS);
  const type = checkChoice(`${name}.type`, given.type, TYPES);
  const size = fieldBytes({ type });
  const stride = checkInteger(`${name}.stride`, given.stride, 2 * size, MAX_STRIDE);
  const byteOffset = checkInteger(`${name}.byteOffset`, given.byteOffset ?? 0, 0, stride - 2 * size);
  const lists = (['scale', 'offset'] as const).map((part) => {
    const value = given[part] ?? Number(part === 'scale');
    const list =
      typeof value === 'number'
        ? new Array<number>(3).fill(checkFinite(`${name}.${part}`, value))
        : checkNumbers(`${name}.${part}`, value, checkFinite);
    if (
      list.length < 2 ||
      list.length > 3 ||
      (part === 'scale' && !list.every((each) => Number.isFinite(1 / each)))
    )
      throw outOfRange(
        `${name}.${part}`,
        `one number, or two or three${part === 'scale' ? ', none of them 0' : ''}`,
        value,
      );
    return list;
  });
  const ordinates = Math.min(
    most,
    Math.floor((stride - byteOffset) / size),
    ...lists.map(({ length }) => length),
  );
  return {
    stride,
    byteOffset,
    type,
    scale: lists[0].slice(0, ordinates),
    offset: lists[1].slice(0, ordinates),
  };
}

/** As RecordLayout in native/raster/records.h. */
export function nativeLayout({ stride, byteOffset, type, scale, offset }: FullRecordLayout): Float64Array {
  return Float64Array.of(
    stride,
    byteOffset,
    FieldType[type],
    scale.length,
    ...[...scale, 1].slice(0, 3),
    ...[...offset, 0].slice(0, 3),
  );
}
