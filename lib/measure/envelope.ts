import {
  checkFinite,
  checkInteger,
  checkNumbers,
  fromJson,
  isList,
  outOfRange,
  wrongType,
} from '../support/arguments';
import { hashAll, INSPECT, sameLists } from '../support/values';
import { ordinatesOf, type Position } from './position';

// Degrees. Within this past ±180 or ±90 is on that edge.
export const EDGE_SLACK = 1e-9;

/** A box of any dimension. A lower longitude above the upper one means that it crosses ±180. */
export class Envelope {
  readonly lowerCorner: readonly number[];
  readonly upperCorner: readonly number[];

  /**
   * Takes two opposite corners.
   *
   * @example
   * new Envelope([5.9, 47.3], [15, 55.1]);
   */
  constructor(lowerCorner: Position, upperCorner: Position) {
    const lower = checkNumbers('lowerCorner', ordinatesOf('lowerCorner', lowerCorner), checkFinite);
    if (lower.length === 0) throw wrongType('lowerCorner', 'a point', lowerCorner);
    this.lowerCorner = Object.freeze(lower);
    this.upperCorner = Object.freeze(
      checkNumbers('upperCorner', ordinatesOf('upperCorner', upperCorner, lower.length), checkFinite),
    );
  }

  getDimension(): number {
    return this.lowerCorner.length;
  }

  getLowerCorner(): number[] {
    return [...this.lowerCorner];
  }

  getUpperCorner(): number[] {
    return [...this.upperCorner];
  }

  /** The lower corner's ordinate in a dimension, counted from 0. */
  getMinimum(dimension: number): number {
    return this.lowerCorner[checkInteger('dimension', dimension, 0, this.getDimension() - 1)];
  }

  /** The upper corner's ordinate in a dimension, counted from 0. */
  getMaximum(dimension: number): number {
    return this.upperCorner[checkInteger('dimension', dimension, 0, this.getDimension() - 1)];
  }

  /** The maximum less the minimum, or the degrees across ±180. */
  getSpan(dimension: number): number {
    return this.getMaximum(dimension) - this.getMinimum(dimension) + (this.#crosses(dimension) ? 360 : 0);
  }

  /** Halfway from the minimum to the maximum. */
  getMedian(dimension: number): number {
    const middle = (this.getMaximum(dimension) + this.getMinimum(dimension)) / 2;
    return this.#crosses(dimension) ? middle + (middle > 0 ? -180 : 180) : middle;
  }

  /** The lower corner and then the upper, as GeoJSON has them. */
  toBBox(): number[] {
    return [...this.lowerCorner, ...this.upperCorner];
  }

  equals(other: unknown): boolean {
    return (
      other instanceof Envelope &&
      sameLists(this.lowerCorner, other.lowerCorner) &&
      sameLists(this.upperCorner, other.upperCorner)
    );
  }

  hashCode(): number {
    return hashAll([...this.lowerCorner, ...this.upperCorner]);
  }

  toString(): string {
    return `Envelope([${this.lowerCorner.join(', ')}], [${this.upperCorner.join(', ')}])`;
  }

  toJSON(): object {
    return { lowerCorner: this.getLowerCorner(), upperCorner: this.getUpperCorner() };
  }

  static fromJSON(json: unknown): Envelope {
    const { lowerCorner, upperCorner } = fromJson('Envelope', json);
    return new Envelope(lowerCorner as Position, upperCorner as Position);
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  #crosses(dimension: number): boolean {
    const lower = this.lowerCorner[dimension];
    const upper = this.upperCorner[dimension];
    return dimension < 2 && lower > upper && Math.max(lower, -upper) <= 180 + EDGE_SLACK;
  }
}

/** From an Envelope or a bbox array. */
export function envelopeFrom(name: string, value: unknown): Envelope {
  if (value instanceof Envelope) return value;
  if (!isList(value)) throw wrongType(name, 'an Envelope or [minX, minY, maxX, maxY]', value);
  const edges = checkNumbers(name, value, checkFinite);
  if (edges.length !== 4) throw outOfRange(name, '[minX, minY, maxX, maxY]', value);
  return new Envelope(edges.slice(0, 2), edges.slice(2));
}

export function checkEnvelope(name: string, value: unknown): Envelope {
  if (!(value instanceof Envelope)) throw wrongType(name, 'an Envelope', value);
  return value;
}

/** The smallest envelope around packed points. */
export function boundsOf(points: ArrayLike<number>, dimension: number): Envelope {
  const lower = new Array<number>(dimension).fill(Infinity);
  const upper = new Array<number>(dimension).fill(-Infinity);
  for (let i = 0; i < points.length; i++) {
    const axis = i % dimension;
    if (points[i] < lower[axis]) lower[axis] = points[i];
    if (points[i] > upper[axis]) upper[axis] = points[i];
  }
  return new Envelope(lower, upper);
}

/** The least and the greatest finite value along one axis of packed points. With none, Infinity and -Infinity. */
export function finiteRange(
  points: Float64Array,
  dimension: number,
  axis: number,
): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let at = axis; at < points.length; at += dimension) {
    const value = points[at];
    if (value < least && value > -Infinity) least = value;
    if (value > most && value < Infinity) most = value;
  }
  return [least, most];
}
