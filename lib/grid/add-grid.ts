import { checkString, wrongType } from '../support/arguments';
import { isAnyArrayBuffer, isUint8Array } from '../support/kinds';
import { provideGrid } from './grid-search';

/**
 * Makes a grid's name stand for these bytes, ahead of any folder. They are copied, and read when a point first needs them.
 * @param name - The file's name, such as `uk_os_OSGM15_GB.tif`.
 */
export function addGrid(name: string, bytes: Uint8Array | ArrayBufferLike): void {
  checkString('name', name);
  if (name === '') throw new RangeError("a grid's name cannot be empty");
  if (!isUint8Array(bytes) && !isAnyArrayBuffer(bytes))
    throw wrongType('bytes', 'a Uint8Array or an ArrayBuffer', bytes);
  provideGrid(name, new Uint8Array(isUint8Array(bytes) ? bytes : new Uint8Array(bytes)));
}
