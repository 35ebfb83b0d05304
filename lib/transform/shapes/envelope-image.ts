// The smallest box around the image of a box.
import { EDGE_SLACK, Envelope, envelopeFrom } from '../../measure/envelope';
import { checkDimension } from '../../measure/position';
import { checkBoolean } from '../../support/arguments';
import { NoninvertibleTransformError, TransformError } from '../../support/errors';
import { indices } from '../../support/values';
import { gathered, lastWithImage, type Sample, samplesWithImage } from './envelope-clip';

/** Options for the image of a box. */
export interface EnvelopeOptions {
  /** Takes only the part of the box that has an image, and throws only if none has. */
  clip?: boolean;
}

interface PlaneTransform {
  getSourceDimensions(): number;
  getTargetDimensions(): number;
  transform(point: number[]): number[];
  transformAll(points: number[], options: { onFailure: 'nan' }): Float64Array;
  inverse(): PlaneTransform;
}

/** Which ordinate of a side is longitude, and half a turn in its unit. Undefined on a map. */
export type Angles = { longitude: number; halfTurn: number } | undefined;

const STEPS = 64;
const MOVES = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
];

/** Around the edge in order, and then the inside. */
function places(): { ring: number[][]; inside: number[][] } {
  const along = indices(0, STEPS).map((i) => i / STEPS);
  const ring = [
    along.map((t) => [t, 0]),
    along.map((t) => [1, t]),
    along.map((t) => [1 - t, 1]),
    along.map((t) => [0, 1 - t]),
  ].flat();
  return { ring, inside: indices(1, 8).flatMap((i) => indices(1, 8).map((j) => [i / 8, j / 8])) };
}

/** Puts an ordinate that rounding took past the edge of the globe back on it. */
function onEdge(angles: Angles): (value: number, axis: number) => number {
  return (value, axis) => {
    const edge = angles ? angles.halfTurn / (axis === angles.longitude ? 1 : 2) : Infinity;
    return Math.abs(Math.abs(value) - edge) <= EDGE_SLACK ? Math.sign(value) * edge : value;
  };
}

class BoxImage {
  readonly #lower: number[];
  readonly #upper: number[];

  constructor(
    box: Envelope,
    readonly transform: PlaneTransform,
    readonly source: Angles,
    readonly target: Angles,
  ) {
    const lower = box.lowerCorner.map(onEdge(source));
    this.#lower = lower;
    this.#upper = box.upperCorner
      .map(onEdge(source))
      .map((value, axis) =>
        value < lower[axis] && axis === source?.longitude ? value + 2 * source.halfTurn : value,
      );
    if (this.#upper.some((value, axis) => value < lower[axis]))
      throw new RangeError(`the envelope's lower corner is above its upper one: ${box.toString()}`);
  }

  whole(): Envelope {
    this.#checkLatitudes();
    const { ring, inside } = places();
    const imageOf = (place: number[]): number[] => this.transform.transform(this.#pointsAt(place));
    let previous = imageOf([1 / STEPS, 1 / STEPS]);
    const edge = [...ring, ring[0]].map((place) => ({
      place,
      image: (previous = this.#unwrapped(imageOf(place), previous)),
    }));
    const all = [...edge, ...inside.map((place) => ({ place, image: imageOf(place) }))];
    return this.#around((axis) => (axis === this.target?.longitude ? edge : all));
  }

  /** Undefined if no part has an image. */
  clipped(): Envelope | undefined {
    const { target } = this;
    const found = samplesWithImage(this.#imagesOf);
    if (found.length === 0) return undefined;
    const samples = target ? gathered(found, target.longitude, target.halfTurn) : found;
    const middle = [0, 1].map(
      (axis) => found.reduce((sum, { place }) => sum + place[axis], 0) / found.length,
    );
    return this.#around(() => samples, Number.isNaN(this.#imagesOf(middle)[0]) ? undefined : middle, true);
  }

  /** The cells of a global raster are often centred on the poles, so its box reaches just past them. */
  #checkLatitudes(): void {
    if (!this.source) return;
    const { longitude, halfTurn } = this.source;
    const latitude = [this.#lower, this.#upper]
      .map((corner) => corner[1 - longitude])
      .find((value) => Math.abs(value) > halfTurn * 0.5 * (1 + 1e-9) && Math.abs(value) <= halfTurn * 0.52);
    if (latitude !== undefined)
      throw new TransformError(
        `the box reaches latitude ${latitude}, which is beyond the pole; cut it there, or pass { clip: true }`,
      );
  }

  readonly #imagesOf = (at: number[]): Float64Array =>
    this.transform.transformAll(this.#pointsAt(at), { onFailure: 'nan' });

  #pointsAt(at: number[]): number[] {
    return at.map((t, i) =>
      t === 1 ? this.#upper[i % 2] : this.#lower[i % 2] + t * (this.#upper[i % 2] - this.#lower[i % 2]),
    );
  }

  /** Longitudes are followed continuously, past ±180. At a pole of a map they mean nothing. */
  #unwrapped(image: number[], near: number[]): number[] {
    if (!this.target) return image;
    const { longitude, halfTurn } = this.target;
    const isPole = !this.source && Math.abs(image[1 - longitude]) > halfTurn * (0.5 - 1e-9);
    const turns = Math.round((near[longitude] - image[longitude]) / (2 * halfTurn));
    return image.with(longitude, isPole ? near[longitude] : image[longitude] + 2 * halfTurn * turns);
  }

  /**
   * Climbs from the best sample in ever smaller steps, since a curved edge peaks between samples. When clipping, a step
   * that leaves the image is drawn back toward `anchor`, and so slides along its rim.
   */
  #peak(samples: Sample[], axis: number, sign: number, anchor: number[] | undefined, clips: boolean): number {
    let best = samples.reduce((a, b) => (sign * b.image[axis] > sign * a.image[axis] ? b : a));
    const inside = anchor ?? best.place;
    for (let step = 1 / STEPS, moves = 0; step > 1e-13 && moves < 500; moves++) {
      const start = best;
      for (const move of MOVES) {
        let place = start.place.map((t, i) => Math.min(1, Math.max(0, t + move[i] * step)));
        if (clips && Number.isNaN(this.#imagesOf(place)[0]))
          place = lastWithImage(this.#imagesOf, inside, place);
        const image = this.#unwrapped(Array.from(this.#imagesOf(place)), start.image);
        if (sign * image[axis] > sign * best.image[axis]) best = { place, image };
      }
      if (best === start) step /= 2;
    }
    return best.image[axis];
  }

  #holdsPole(latitude: number, pole: number): boolean {
    try {
      const point = this.transform.inverse().transformAll([0, 0].with(latitude, pole), { onFailure: 'nan' });
      return point.every((value, axis) => value >= this.#lower[axis] && value <= this.#upper[axis]);
    } catch (error) {
      if (error instanceof NoninvertibleTransformError) return false;
      throw error;
    }
  }

  #around(samplesFor: (axis: number) => Sample[], anchor?: number[], clips = false): Envelope {
    const [low, high] = [-1, 1].map((sign) =>
      [0, 1].map((axis) => this.#peak(samplesFor(axis), axis, sign, anchor, clips)),
    );
    if (!this.target) return new Envelope(low, high);
    const { longitude, halfTurn } = this.target;
    const latitude = 1 - longitude;
    if (!this.source && this.#holdsPole(latitude, -halfTurn / 2)) low[latitude] = -halfTurn / 2;
    if (!this.source && this.#holdsPole(latitude, halfTurn / 2)) high[latitude] = halfTurn / 2;
    // Around a pole the edge makes a full turn.
    const whole = high[longitude] - low[longitude] >= 2 * halfTurn * (1 - (clips ? 1e-7 : 1e-12));
    // The west edge starts within [-180, 180), and the east edge ends within (-180, 180].
    const turn = 2 * halfTurn * Math.floor((low[longitude] + halfTurn) / (2 * halfTurn));
    const [west, east] = whole ? [-halfTurn, halfTurn] : [low[longitude] - turn, high[longitude] - turn];
    return new Envelope(
      low.with(longitude, west),
      high.with(longitude, east > halfTurn ? east - 2 * halfTurn : east),
    );
  }
}

export function envelopeImage(
  given: unknown,
  transform: PlaneTransform,
  source: Angles,
  target: Angles,
  clip: unknown = false,
): Envelope {
  const box = envelopeFrom('envelope', given);
  checkBoolean('clip', clip);
  checkDimension('envelope', box.getDimension(), 2);
  checkDimension('the source', transform.getSourceDimensions(), 2);
  checkDimension('the target', transform.getTargetDimensions(), 2);
  const image = new BoxImage(box, transform, source, target);
  try {
    return image.whole();
  } catch (error) {
    if (!(error instanceof TransformError)) throw error;
    const part = clip ? image.clipped() : undefined;
    if (part) return part;
    error.message += clip
      ? '. No part of the box has an image'
      : '. With { clip: true }, only the part of the box that has an image is taken';
    throw error;
  }
}
