// Transforms the items of a GeoJSON text a block at a time: natively, but for those that are unusual.
import type { Arrangement, ItemsFound, ItemStyle, TapeArrays } from '../../../types/addon-text';
import { engine } from '../../engine/engine';
import { FactoryError, messageOf } from '../../support/errors';
import { warnIfFar } from '../area-check';
import type { Failures } from '../failures';
import type { Job } from '../job-plan';
import type { Input } from '../text/input';
import { Sink } from '../text/sink';
import { WIDEST_PLAIN_BOX } from './box-rule';
import type { CrsMember } from './crs-member';
import type { Extent } from './extent';
import { UnusualItems } from './unusual-items';
import { Tape } from './tape';
import { mirrorsBatch } from './transform-geojson';
import { latin1Of, utf8Of } from '../../text/bytes';

/** RFC 8142 starts each record with this. */
export const RECORD_MARK = '\x1e';
export const MAX_FEATURE_BYTES = 1 << 28;

export class FeatureWriter {
  readonly sink = new Sink();
  readonly #tape = new Tape();
  readonly #unusual: UnusualItems;
  readonly #style: ItemStyle;
  #arrangement: Arrangement;
  #isChecked = false;

  /** @param extent - Gathers the box of all that is written. */
  constructor(
    readonly crs: CrsMember,
    readonly failures: Failures,
    arrangement: Arrangement,
    readonly extent?: Extent,
  ) {
    this.#arrangement = arrangement;
    this.#unusual = new UnusualItems(crs, extent);
    this.#style = {
      arrangement,
      flatSize: 2,
      withHeightSize: 2,
      decimals: [],
      crs: crs.text,
      reversesRings: false,
      widestBox: Infinity,
    };
  }

  /** Whether any item has been met in the array. */
  get hasBegun(): boolean {
    return this.#arrangement === 'rest';
  }

  /** Does a batch of the whole items between two places, and returns where they end. */
  run(input: Input, start: number, end = input.bytes.length): number {
    const { plan } = this.crs;
    const bytes = input.bytes.subarray(0, end);
    const shape = {
      arrangement: this.#arrangement,
      takesHeights: plan.takesHeight,
      limit: plan.longitudeLimit,
    };
    const found = this.#tape.scan(bytes, start, input.ended, shape);
    if (found.count === 0) return start;
    if (this.#arrangement === 'first') this.#arrangement = 'rest';
    if (found.systems > 0)
      this.#tape.checkSystems(found.count, (from, to) => this.crs.accepts(utf8Of(bytes, from, to)));
    const results = this.#transform(found);
    this.sink.reserve(found.next - start);
    for (let next = 0; (next = this.#write(bytes, next, results)) < found.count; next++)
      this.#writeUnusual(input, next);
    return found.next;
  }

  /** The new value of the collection's `bbox`, given its old one. */
  boxText(old: unknown): string | undefined {
    const box = this.extent?.toBox(Array.isArray(old) && old.length >= 6, this.#unusual.isAngular);
    return box && this.#unusual.boxText(box);
  }

  #transform(found: ItemsFound): TapeArrays {
    const room = this.#tape.resultRoom(3 * (found.flat + found.withHeight));
    const flat = room.subarray(0, 3 * found.flat);
    const withHeight = room.subarray(3 * found.flat);
    if (found.flat > 0) this.#style.flatSize = this.#move(this.#tape.points(found, false), 2, flat);
    if (found.withHeight > 0)
      this.#style.withHeightSize = this.#move(this.#tape.points(found, true), 3, withHeight);
    return this.#tape.withResults(found.count, flat, withHeight);
  }

  /** Returns the dimension of the results. */
  #move(points: Float64Array, dimension: number, out: Float64Array): number {
    const { plan } = this.crs;
    if (!this.#isChecked) warnIfFar(plan, points, dimension);
    this.#isChecked = true;
    // RFC 7946: x always comes first.
    const job = plan.make(dimension === 3, 'xy');
    const { transform } = job;
    if (transform.getSourceDimensions() === dimension) {
      transform.transformAll(points, { out, onFailure: 'nan' });
      this.#adopt(job, points, out);
      this.#unusual.adopt(job);
    } else {
      out.fill(NaN);
    }
    return transform.getTargetDimensions();
  }

  #adopt({ transform, decimals }: Job, points: Float64Array, results: Float64Array): void {
    const style = this.#style;
    if (style.decimals.length === 0 || transform.getTargetDimensions() === 3) style.decimals = decimals;
    if (transform.angularSides().target) style.widestBox = WIDEST_PLAIN_BOX;
    style.reversesRings ||= mirrorsBatch(transform, points, results);
  }

  #write(bytes: Uint8Array, first: number, results: TapeArrays): number {
    const next = this.sink.fill(first, (from, out, length) => {
      const done = engine.writeItems(bytes, this.#style, from, this.extent?.values, out, length, ...results);
      if (done.next > from) this.#wrote();
      return done;
    });
    this.failures.good += next - first;
    return next;
  }

  #wrote(): void {
    if (this.#style.arrangement === 'first') this.#style.arrangement = 'rest';
  }

  #writeUnusual(input: Input, index: number): void {
    const { gap, start, end } = this.#tape.item(index);
    const { arrangement } = this.#style;
    const before = latin1Of(input.bytes, gap, start);
    const text = utf8Of(input.bytes, start, end).replace(/\x1a$/, '').trim();
    if (text === '' && arrangement === 'lines') return;
    let result: string;
    try {
      result = this.#unusual.transformed(text);
      this.failures.good++;
    } catch (error) {
      // With no operation, no feature can be done.
      if (error instanceof FactoryError) throw error;
      this.failures.add(
        input.lineAt(start),
        () => messageOf(error).replace(/^Cannot/, 'cannot'),
        () => text.replace(/\s*[\r\n]\s*/g, ' '),
      );
      if (this.failures.mode === 'skip') return;
      result = this.#unusual.blanked(text);
    }
    if (arrangement === 'lines') this.sink.add(`${before.slice(0, 1)}${result}\n`);
    else this.sink.add(arrangement === 'first' ? result : before + result);
    this.#wrote();
  }
}
