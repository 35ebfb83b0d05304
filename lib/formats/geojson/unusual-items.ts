// The slow way through one item of GeoJSON text, by JSON.parse. It takes whatever the native scanner leaves, and says
// what is wrong with a bad one.
import { isRecord } from '../../support/arguments';
import { messageOf } from '../../support/errors';
import { CHILDREN } from '../../transform/shapes/geojson';
import { replacePositions } from '../../transform/shapes/positions';
import type { Job } from '../job-plan';
import { REMOVE, spansIn, splice } from '../text/json-spans';
import type { CrsMember } from './crs-member';
import type { Extent } from './extent';
import { movedGeoJSON } from './transform-geojson';

export const EMPTY_FEATURE = '{"type":"Feature","geometry":null,"properties":null}';

type Json = Record<string, unknown>;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`this is not JSON: ${messageOf(cause)}`, { cause });
  }
}

export class UnusualItems {
  /** Whether the results so far were longitudes and latitudes. */
  isAngular = false;
  #decimals: number[] = [];
  /** How many ordinates each new position has from the transform. Those that only passed by are not rounded. */
  readonly #sizes = new WeakMap<unknown[], number>();
  #widest = 2;

  constructor(
    readonly crs: CrsMember,
    readonly extent: Extent | undefined,
  ) {}

  transformed(text: string): string {
    const object = parsed(text);
    const { copy, box } = movedGeoJSON(object, (runs) => this.#move(runs), {
      wantsBox: this.extent !== undefined,
    });
    const result = this.#rewrite(text, 0, text.length, copy);
    if (box) this.extent?.add(box);
    return result;
  }

  /**
   * A feature keeps its properties. Anything else that was bad becomes a feature with nothing in it.
   * Undefined if there are properties that cannot be kept.
   */
  blanked(text: string): string | undefined {
    let object: unknown;
    try {
      // Python writes these three, though JSON has none of them.
      object = JSON.parse(text.replace(/(?<=[:,[]\s?)(NaN|-?Infinity)\b/g, 'null'));
    } catch {
      object = undefined;
    }
    if (!isRecord(object) || object.type !== 'Feature')
      return /"properties"\s*:\s*\{\s*"/.test(text) ? undefined : EMPTY_FEATURE;
    const changes = new Map<string, string | typeof REMOVE>([
      ['crs', this.crs.text],
      ['geometry', 'null'],
      ['bbox', REMOVE],
    ]);
    return splice(text, 0, text.length, spansIn(text, 0), ({ key }) => changes.get(key));
  }

  boxText(box: number[]): string {
    const size = box.length / 2;
    return `[${box.map((value, i) => this.#number(value, i % size, this.#widest)).join(',')}]`;
  }

  /** Takes its rounding from a job that is in use. */
  adopt({ transform, decimals }: Job): void {
    const size = transform.getTargetDimensions();
    if (size >= this.#widest) [this.#widest, this.#decimals] = [size, decimals];
    this.isAngular = transform.angularSides().target;
  }

  /** Each position goes by its own length. Returns one of the transforms, or none if there are no positions. */
  #move(runs: number[][][]): Job['transform'] | undefined {
    const { plan } = this.crs;
    const isTall = (position: unknown): boolean =>
      plan.takesHeight && Array.isArray(position) && position.length > 2;
    const far = runs
      .flat()
      .find((position) => Array.isArray(position) && Math.abs(position[0]) > plan.longitudeLimit);
    if (far) throw new RangeError(`the longitude ${far[0]} is beyond a full turn`);
    let used: Job['transform'] | undefined;
    for (const withHeight of [false, true]) {
      const places = runs.flatMap((run) =>
        run.flatMap((position, i) => (isTall(position) === withHeight ? [{ run, i }] : [])),
      );
      if (places.length === 0) continue;
      const job = plan.make(withHeight, 'xy');
      const { transform } = job;
      const size = transform.getTargetDimensions();
      const positions = places.map(({ run, i }) => run[i]);
      replacePositions([positions], transform);
      places.forEach(({ run, i }, k) => this.#sizes.set((run[i] = positions[k]), size));
      this.adopt(job);
      used ??= transform;
    }
    return used;
  }

  #rewrite(text: string, start: number, end: number, result: Json): string {
    return splice(text, start, end, spansIn(text, start), (span) => {
      const value = result[span.key];
      if (span.key === 'crs') {
        if (this.crs.accepts(text.slice(span.start, span.end))) return this.crs.text;
        throw new Error('its crs member is not that of the rest of the file');
      }
      if (span.key === 'bbox') return Array.isArray(value) ? this.boxText(value as number[]) : REMOVE;
      if (span.key === 'coordinates' && !/^Feature|Collection$/.test(String(result.type)))
        return this.#coordinates(value as unknown[]);
      if (span.key === 'geometry' && result.type === 'Feature' && isRecord(value))
        return this.#rewrite(text, span.start, span.end, value);
      if (span.key !== CHILDREN.get(String(result.type))) return undefined;
      return splice(text, span.start, span.end, spansIn(text, span.start), (each, i) =>
        this.#rewrite(text, each.start, each.end, (value as Json[])[i]),
      );
    });
  }

  #coordinates(list: unknown[]): string {
    const size = this.#sizes.get(list);
    const parts = list.map((each, d) =>
      size === undefined ? this.#coordinates(each as unknown[]) : this.#number(each as number, d, size),
    );
    return `[${parts.join(',')}]`;
  }

  #number(value: number | null, ordinate: number, rounded: number): string {
    if (value !== null && !Number.isFinite(value)) throw new RangeError('an ordinate is infinite');
    return String(
      value !== null && ordinate < rounded ? Number(value.toFixed(this.#decimals[ordinate])) : value,
    );
  }
}
