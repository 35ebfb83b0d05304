// The box around a collection, gathered feature by feature, here and by the native writer.
import { ExtentField } from '../../engine/layouts';
import { longitudesOfBox } from './box-rule';

const { lower: LOWER, upper: UPPER, westEnd: WEST_END, eastStart: EAST_START } = ExtentField;

function emptyExtent(): Float64Array {
  const values = new Float64Array(ExtentField.size).fill(Infinity).fill(-Infinity, UPPER, UPPER + 3);
  values[WEST_END] = -Infinity;
  return values;
}

export class Extent {
  readonly values = emptyExtent();
  #crosses = false;

  clear(): void {
    this.values.set(emptyExtent());
    this.#crosses = false;
  }

  include(other: Extent): void {
    this.#crosses ||= other.#crosses;
    for (const [i, value] of other.values.entries()) {
      const isGreatest = (i >= UPPER && i < UPPER + 3) || i === WEST_END;
      this.values[i] = (isGreatest ? Math.max : Math.min)(this.values[i], value);
    }
  }

  /** Takes a bbox, whose west is beyond its east if it crosses ±180. */
  add(box: number[]): void {
    const { values } = this;
    const size = box.length / 2;
    const west = box[0];
    const east = box[size];
    if (west > east) {
      this.#crosses = true;
      this.add(box.with(size, 180));
      this.add(box.with(0, -180));
      return;
    }
    for (let d = 0; d < size; d++) {
      values[LOWER + d] = Math.min(values[LOWER + d], box[d]);
      values[UPPER + d] = Math.max(values[UPPER + d], box[size + d]);
    }
    if (west < 0) values[WEST_END] = Math.max(values[WEST_END], Math.min(east, 0));
    if (east >= 0) values[EAST_START] = Math.min(values[EAST_START], Math.max(west, 0));
  }

  /** Undefined if it is empty. */
  toBox(wantsHeights: boolean, isAngular: boolean): number[] | undefined {
    const { values } = this;
    if (values[LOWER] > values[UPPER]) return undefined;
    const size = wantsHeights && values[LOWER + 2] <= values[UPPER + 2] ? 3 : 2;
    const box = [...values.subarray(LOWER, LOWER + size), ...values.subarray(UPPER, UPPER + size)];
    const gap = {
      west: values[WEST_END],
      east: values[EAST_START],
      width: values[EAST_START] - values[WEST_END],
    };
    const ends = isAngular && gap.width < Infinity ? longitudesOfBox(gap, this.#crosses) : undefined;
    return ends ? box.with(0, ends.west).with(size, ends.east) : box;
  }
}
