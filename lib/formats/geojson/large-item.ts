// A feature too large for the tape, or for JSON.parse, in little more memory than its own text. Its lists are cut into
// parts, and each part is dressed as a small geometry and transformed in the usual way. That is done twice: first to
// find the boxes and any bad point, and then to write.
import { engine } from '../../engine/engine';
import { concatBytes, latin1Of, toUtf8, utf8Of } from '../../text/bytes';
import { BLOCK_BYTES, blocksOf } from '../text/work';
import { Extent } from './extent';

export const LARGE_ITEM_BYTES = 1 << 20;
const MAX_DEPTH = 64;

export interface Part {
  /** Good until the next part. */
  text: Uint8Array;
  extent: Extent;
  isMirrored: boolean;
}

export interface PartTools {
  /** Throws for a bad part. */
  transform(part: Uint8Array): Part;
  boxText(old: unknown, extent: Extent): string | undefined;
  /** Throws if an object, with its large member emptied, is no GeoJSON. */
  check(outline: string): void;
  crsText: string;
}

interface Span {
  start: number;
  end: number;
}

interface Member extends Span {
  key: string;
}

type Text = Generator<string | Uint8Array, void>;

// The type of geometry whose coordinates are a list of the elements of each other type's.
const ELEMENT_TYPES = new Map([
  ['MultiPolygon', 'Polygon'],
  ['Polygon', 'Ring'],
  ['MultiLineString', 'LineString'],
]);
const CONTENTS = /^(geometry|coordinates|geometries|features)$/;

export class LargeItem {
  /** The extent of each large object, by where it starts. The first pass fills them in. */
  readonly #extents = new Map<number, Extent>();
  readonly #open: Extent[] = [];
  #isMirrored = false;
  #tools!: PartTools;

  private constructor(readonly bytes: Uint8Array) {}

  /** Undefined if it is no whole object. */
  static of(bytes: Uint8Array): LargeItem | undefined {
    const item = new LargeItem(bytes);
    const start = item.#skipSpace(0);
    const { at, depth } = engine.skimJson(bytes, start, 0);
    const isWhole =
      item.#signAt(start) === '{' && depth === 0 && at > start && item.#skipSpace(at) === bytes.length;
    return isWhole ? item : undefined;
  }

  /** Throws before it gives any text, if it is bad. */
  transformed(tools: PartTools, whole: Extent | undefined): Text {
    this.#tools = tools;
    const span = this.#valueAt(0);
    for (const trial = this.#object(span); !trial.next().done;) continue;
    whole?.include(this.#extents.get(span.start) ?? new Extent());
    return this.#object(span);
  }

  withoutPositions(): string {
    const span = this.#valueAt(0);
    try {
      return this.#outline(span, this.#members(span));
    } catch {
      return utf8Of(this.bytes);
    }
  }

  *#object(span: Span): Text {
    if (this.#open.length > MAX_DEPTH + 1) throw new RangeError(`at most ${MAX_DEPTH} collections may nest`);
    const members = this.#members(span);
    const outline = this.#outline(span, members);
    this.#tools.check(outline);
    const { type, bbox } = JSON.parse(outline) as { type: string; bbox: unknown };
    const extent = this.#extents.get(span.start) ?? new Extent();
    this.#extents.set(span.start, extent);
    this.#open.push(extent);
    let at = span.start;
    for (const member of members) {
      yield* blocksOf(this.bytes.subarray(at, member.start));
      at = member.end;
      if (member.key === 'bbox') yield this.#tools.boxText(bbox, extent) ?? 'null';
      else if (member.key === 'crs') yield this.#tools.crsText;
      else if (member.key === contentOf(type) && this.#signAt(member.start) !== 'n')
        yield* this.#content(member, type);
      else at = member.start;
    }
    yield* blocksOf(this.bytes.subarray(at, span.end));
    this.#open.pop();
  }

  *#content(member: Member, type: string): Text {
    if (member.key !== 'geometry') return yield* this.#list(member, type);
    yield* isLarge(member) ? this.#object(member) : [this.#part('', member, '')];
  }

  /** @param type - Of the object that the list could be the content of. A `Ring` is that of a polygon. */
  *#list(span: Span, type: string): Text {
    const isRing = type === 'Ring';
    const opening = `{"type":"${isRing ? 'Polygon' : type}","${contentOf(type)}":${isRing ? '[[' : '['}`;
    const groups = this.#groups(span, /^(Ring|LineString|MultiPoint|Point)$/.test(type));
    if (isRing && this.#isMirrored) groups.reverse();
    yield '[';
    for (const [i, group] of groups.entries()) {
      if (i > 0) yield ',';
      const inner = ELEMENT_TYPES.get(type);
      if (isLarge(group) && inner) yield* this.#list(group, inner);
      else if (isLarge(group) && type.endsWith('Collection')) yield* this.#object(group);
      else yield this.#part(opening, group, isRing ? ']]}' : ']}');
    }
    yield ']';
  }

  #part(opening: string, { start, end }: Span, closing: string): Uint8Array {
    const { text, extent, isMirrored } = this.#tools.transform(
      concatBytes(toUtf8(opening), this.bytes.subarray(start, end), toUtf8(closing)),
    );
    for (const each of this.#open) each.include(extent);
    this.#isMirrored ||= isMirrored;
    return text.subarray(opening.length, text.length - closing.length);
  }

  /** Runs of the list's elements, each either about a block long or one large element. */
  #groups(list: Span, holdsPositions: boolean): Span[] {
    if (this.#signAt(list.start) !== '[') throw new TypeError('a list was expected in the GeoJSON');
    const groups: Span[] = [];
    for (let at = this.#skipSpace(list.start + 1); at < list.end - 1;) {
      // A position has no bracket inside it, so the end of a run of them needs no walk.
      const far = holdsPositions ? this.bytes.indexOf(']'.charCodeAt(0), at + BLOCK_BYTES) : -1;
      const element = far >= 0 && far < list.end - 1 ? { start: at, end: far + 1 } : this.#valueAt(at);
      const last = groups.at(-1);
      if (last && last.end - last.start < BLOCK_BYTES && !isLarge(element)) last.end = element.end;
      else groups.push(element);
      at = this.#pastComma(element.end, list);
    }
    return groups;
  }

  #members(object: Span): Member[] {
    if (this.#signAt(object.start) !== '{') throw new TypeError('an object was expected in the GeoJSON');
    const members: Member[] = [];
    for (let at = this.#skipSpace(object.start + 1); at < object.end - 1;) {
      const name = this.#valueAt(at);
      const value = this.#valueAt(this.#skipSpace(name.end) + 1);
      members.push({ ...value, key: String(JSON.parse(utf8Of(this.bytes, name.start, name.end))) });
      at = this.#pastComma(value.end, object);
    }
    return members;
  }

  /** The object's text, with the members that hold positions emptied. */
  #outline({ start, end }: Span, members: Member[]): string {
    let text = '';
    let at = start;
    for (const member of members.filter(({ key }) => CONTENTS.test(key))) {
      text += utf8Of(this.bytes, at, member.start) + (member.key === 'geometry' ? 'null' : '[]');
      at = member.end;
    }
    return text + utf8Of(this.bytes, at, end);
  }

  #pastComma(from: number, container: Span): number {
    const at = this.#skipSpace(from);
    if (at === container.end - 1) return at;
    const next = this.#skipSpace(at + 1);
    if (this.#signAt(at) !== ',' || next >= container.end - 1)
      throw new Error('this is not JSON: a comma is missing or spare');
    return next;
  }

  #valueAt(from: number): Span {
    const start = this.#skipSpace(from);
    if (/["[{]/.test(this.#signAt(start))) return { start, end: engine.skimJson(this.bytes, start, 0).at };
    return {
      start,
      end: start + (/^[^\s,\]}]*/.exec(latin1Of(this.bytes, start, start + 1024))?.[0].length ?? 0),
    };
  }

  #skipSpace(from: number): number {
    let at = from;
    while (this.bytes[at] <= 32) at++;
    return at;
  }

  #signAt(at: number): string {
    return String.fromCharCode(this.bytes[at]);
  }
}

function isLarge({ start, end }: Span): boolean {
  return end - start > LARGE_ITEM_BYTES;
}

function contentOf(type: string): string {
  return (
    { Feature: 'geometry', GeometryCollection: 'geometries', FeatureCollection: 'features' }[type] ??
    'coordinates'
  );
}
