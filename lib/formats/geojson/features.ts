// Transforms the items of a GeoJSON text a block at a time: natively, but for those that are unusual.
import type { Arrangement, ItemsFound, ItemStyle, TapeArrays } from '../../../types/addon-text';
import { engine } from '../../engine/engine';
import { FactoryError, messageOf } from '../../support/errors';
import { warnIfFar } from '../area-check';
import { Failures } from '../failures';
import type { Job } from '../job-plan';
import { InputError } from '../usage-error';
import { advice } from '../../support/option-names';
import { Input } from '../text/input';
import { Sink } from '../text/sink';
import { WIDEST_PLAIN_BOX } from './box-rule';
import type { CrsMember } from './crs-member';
import { Extent } from './extent';
import { LARGE_ITEM_BYTES, LargeItem, type Part, type PartTools } from './large-item';
import { EMPTY_FEATURE, UnusualItems } from './unusual-items';
import { Tape } from './tape';
import { mirrorsBatch } from './transform-geojson';
import { latin1Of, utf8Of } from '../../text/bytes';

/** RFC 8142 starts each record with this. */
export const RECORD_MARK = '\x1e';
export const MAX_FEATURE_BYTES = 1 << 28;

export class FeatureWriter {
  readonly #sink = new Sink();
  readonly #tape = new Tape();
  readonly #unusual: UnusualItems;
  readonly #style: ItemStyle;
  #arrangement: Arrangement;
  #isChecked = false;
  /** Writes the parts of a large item. */
  #partWriter: FeatureWriter | undefined;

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

  /** Does a batch of the whole items between two places. Yields their text, and returns where they end. */
  *run(input: Input, start: number, end = input.bytes.length): Generator<Uint8Array, number, unknown> {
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
    this.#sink.reserve(Math.min(LARGE_ITEM_BYTES, found.next - start));
    for (let next = 0; (next = this.#write(bytes, next, results)) < found.count; next++)
      yield* this.#writeUnusual(input, next);
    yield this.#sink.take();
    return found.next;
  }

  /** The new value of the collection's `bbox`, given its old one. */
  boxText(old: unknown, extent = this.extent): string | undefined {
    const box = extent?.toBox(Array.isArray(old) && old.length >= 6, this.#unusual.isAngular);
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
    const next = this.#sink.fill(first, (from, out, length) => {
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

  *#writeUnusual(input: Input, index: number): Generator<Uint8Array, void, unknown> {
    const { gap, start, end } = this.#tape.item(index);
    const { arrangement } = this.#style;
    const bytes = input.bytes.subarray(start, end);
    const textOf = (): string => utf8Of(bytes).replace(/\x1a$/, '').trim();
    const isPart = this.failures instanceof PartFailures;
    const large = bytes.length > LARGE_ITEM_BYTES && !isPart ? LargeItem.of(bytes) : undefined;
    if (!large && arrangement === 'lines' && textOf() === '') return;
    let parts: Iterable<string | Uint8Array>;
    try {
      parts = large
        ? large.transformed(this.#partTools(), this.extent)
        : [this.#unusual.transformed(textOf())];
      this.failures.good++;
    } catch (error) {
      // With no operation, no feature can be done.
      if (error instanceof FactoryError) throw error;
      const reason = (): string => messageOf(error).replace(/^Cannot/, 'cannot');
      this.failures.add(input.lineAt(start), reason, () => textOf().replace(/\s*[\r\n]\s*/g, ' '));
      if (this.failures.mode === 'skip') return;
      const blanked = this.#unusual.blanked(large ? large.withoutPositions() : textOf());
      if (blanked === undefined && !this.failures.listener)
        throw new InputError(
          `line ${input.lineAt(start)}: ${reason()}\nIts properties would be lost. To go on, mend it, or set it aside with ${advice('`onBadRow`', '--rejects')}.`,
        );
      parts = [blanked ?? EMPTY_FEATURE];
    }
    const before = latin1Of(input.bytes, gap, start);
    if (arrangement !== 'first') this.#sink.add(arrangement === 'lines' ? before.slice(0, 1) : before);
    for (const part of parts) {
      this.#sink.add(part);
      if (large) yield this.#sink.take();
    }
    if (arrangement === 'lines') this.#sink.add('\n');
    this.#wrote();
  }

  #partTools(): PartTools {
    const writer = (this.#partWriter ??= new FeatureWriter(
      this.crs,
      new PartFailures('stop'),
      'first',
      new Extent(),
    ));
    return {
      transform: (part) => writer.#transformPart(part),
      boxText: (old, extent) => writer.boxText(old, extent),
      check: (outline) => void this.#unusual.transformed(outline),
      crsText: this.crs.text,
    };
  }

  #transformPart(bytes: Uint8Array): Part {
    this.#arrangement = this.#style.arrangement = 'first';
    const extent = this.extent ?? new Extent();
    extent.clear();
    const text = [...this.run(Input.of(bytes), 0)].at(0);
    if (!text) throw new Error('this is not JSON');
    return { text, extent, isMirrored: this.#style.reversesRings };
  }
}

/** A bad part is the fault of the large item that it belongs to, so it is not counted by itself. */
class PartFailures extends Failures {
  override add(_line: number, reason: () => string): void {
    throw new Error(reason());
  }
}
