// Calls into the WebAssembly module. native/wasm/door.h is the other side.
import { Scratch } from '../../engine/layouts';
import { toLatin1, toUtf8, utf8Of } from '../../text/bytes';

/** The functions that take a list of numbers. */
export type FunctionName =
  | 'compile'
  | 'clear'
  | 'run'
  | 'runScratch'
  | 'freeGrid'
  | 'loadNadcon'
  | 'loadNtv2'
  | 'loadNodes'
  | 'maskZeros'
  | 'isGridSmooth'
  | 'warp'
  | 'runRecords'
  | 'readRecords'
  | 'writeRecords'
  | 'multiply'
  | 'invert'
  | 'decompose'
  | 'leastSquares'
  | 'surveyWkb'
  | 'beginWkb'
  | 'gatherWkb'
  | 'scatterWkb'
  | 'endWkb'
  | 'countBreaks'
  | 'splitRow'
  | 'scanRows'
  | 'writeRows'
  | 'scanWktRows'
  | 'writeWktRows'
  | 'skimJson'
  | 'scanItems'
  | 'writeItems';

type Exports = Record<FunctionName, (address: number, count: number) => number> & {
  memory: { buffer: ArrayBuffer };
  _initialize(): void;
  allocate(size: number): number;
  release(address: number): void;
  results(): number;
  resultCount(): number;
  scratch(): number;
  runOne(slot: number): number;
};

/** An array's place in the module's memory, and its length in elements. */
export type Span = [address: number, length: number];

/** Any typed array. */
export type Elements = ArrayBufferView & { readonly length: number; readonly BYTES_PER_ELEMENT: number };

const DONE = 0;
const RANGE_ERROR = 1;
// What WASI's functions return for "not supported". The C library links a few, and the engine calls none.
const NO_SYSTEM = 52;
const USUAL_ARGUMENTS = 512;

/** In the addon's words. */
export function tooShort(): RangeError {
  return new RangeError('an array is too short, or its buffer was detached or shrunk');
}

export function listOf(values: ArrayLike<number>): number[] {
  return [values.length].concat(Array.from(values));
}

export function textOf(text: string): number[] {
  return listOf(toUtf8(text));
}

/** Reads the text that starts at that place in a call's results. */
export function textIn(results: number[], at: number): string {
  return utf8Of(Uint8Array.from(results.slice(at + 1, at + 1 + results[at])));
}

export class Door {
  exports!: Exports;
  // Views of the whole memory. They are replaced whenever it grows, which any call may make it do.
  bytes = new Uint8Array(0);
  doubles = new Float64Array(0);
  floats = new Float32Array(0);
  /** Gets the engine's scratch array, at the start and whenever it has moved. */
  onMove: (scratch: Float64Array) => void = () => undefined;
  #scratch = 0;
  #arguments = 0;

  readonly imports = {
    env: { emscripten_notify_memory_growth: (): void => this.#look() },
    geoshift: {
      spell: (value: number, address: number): number => {
        const digits = toLatin1(String(value));
        this.bytes.set(digits, address >>> 0);
        return digits.length;
      },
    },
    wasi_snapshot_preview1: new Proxy({}, { get: () => () => NO_SYSTEM }),
  };

  /** Takes an instance that was made with `imports`. */
  open(instance: WebAssembly.Instance): void {
    this.exports = instance.exports as Exports;
    if (typeof this.exports.runOne !== 'function')
      throw new TypeError("the WebAssembly module is not geoshift's");
    this.#scratch = this.exports.scratch();
    this.exports._initialize();
    this.#arguments = this.allocate(8 * USUAL_ARGUMENTS);
    this.#look();
  }

  allocate(size: number): number {
    // Addresses beyond 2 GB come out of the module as negative numbers.
    const address = size < 2 ** 32 - 8 ? this.exports.allocate(size + 8) >>> 0 : 0;
    if (address === 0) throw new RangeError('there is not enough memory');
    return address;
  }

  /** Throws the function's error, or gives its results. */
  call(name: FunctionName, values: readonly number[]): number[] {
    const { exports } = this;
    const isLong = values.length > USUAL_ARGUMENTS;
    const address = isLong ? this.allocate(8 * values.length) : this.#arguments;
    const { doubles } = this;
    for (let i = 0, at = address / 8; i < values.length; i++) doubles[at++] = values[i];
    const status = exports[name](address, values.length);
    if (isLong) exports.release(address);
    const results: number[] = [];
    const count = exports.resultCount();
    const first = count === 0 ? 0 : (exports.results() >>> 0) / 8;
    for (let i = 0; i < count; i++) results.push(this.doubles[first + i]);
    if (status === DONE) return results;
    throw status === RANGE_ERROR ? new RangeError(textIn(results, 0)) : new Error(textIn(results, 0));
  }

  /** Lends memory for as long as the work takes. */
  borrow<Result>(work: (loan: Loan) => Result): Result {
    const loan = new Loan(this);
    try {
      return work(loan);
    } finally {
      for (const address of loan.addresses) this.exports.release(address);
    }
  }

  #look(): void {
    const { buffer } = this.exports.memory;
    this.bytes = new Uint8Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.floats = new Float32Array(buffer);
    this.onMove(new Float64Array(buffer, this.#scratch, Scratch.size));
  }
}

function bytesOf(array: Elements, start: number, end: number): Uint8Array {
  const size = array.BYTES_PER_ELEMENT;
  if (start < 0 || end > array.length) throw tooShort();
  return end > start
    ? new Uint8Array(array.buffer, array.byteOffset + start * size, (end - start) * size)
    : new Uint8Array(0);
}

/** Copies of arrays in the module's memory. */
export class Loan {
  readonly addresses: number[] = [];

  constructor(readonly door: Door) {}

  /** Room for the array, which holds anything at all. */
  room(array: Elements): Span {
    const address = this.door.allocate(array.byteLength);
    this.addresses.push(address);
    return [address, array.length];
  }

  /** Room for the whole array, with a copy of the part that will be read. */
  copy(array: Elements, start = 0, end = array.length): Span {
    const span = this.room(array);
    this.put(span, array, start, end);
    return span;
  }

  put([address]: Span, array: Elements, start = 0, end = array.length): void {
    this.door.bytes.set(bytesOf(array, start, end), address + start * array.BYTES_PER_ELEMENT);
  }

  /** Copies the first elements back into the array. */
  take([address]: Span, array: Elements, count = array.length): void {
    bytesOf(array, 0, count).set(
      this.door.bytes.subarray(address, address + count * array.BYTES_PER_ELEMENT),
    );
  }
}
