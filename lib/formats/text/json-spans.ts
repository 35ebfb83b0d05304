// Where the parts of a well-formed JSON text are. Results are spliced into the original text, so that all else
// keeps every digit: JSON.parse would round an integer beyond 2⁵³.
import { engine } from '../../engine/engine';

export interface Span {
  /** Empty for an element of an array. */
  key: string;
  /** Where the name starts, if there is one. */
  from: number;
  start: number;
  end: number;
}

const SCALAR_END = /[\s,\]}]/g;
const CONTENT = /\S/g;

function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  // Each pattern matches one character. test makes no array, as exec would.
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

let skimmed = { text: '', bytes: new Uint8Array(0) };

/** A byte for each character, so that places are the same in both. JSON's own signs are all ASCII. */
function bytesOf(text: string): Uint8Array {
  if (skimmed.text !== text) {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = Math.min(text.charCodeAt(i), 0xff);
    skimmed = { text, bytes };
  }
  return skimmed.bytes;
}

function valueEnd(text: string, start: number): number {
  if (!'"{['.includes(text[start])) return find(SCALAR_END, text, start);
  return engine.skimJson(bytesOf(text), start, 0).at;
}

function skipSpace(text: string, from: number): number {
  return text.charCodeAt(from) > 32 ? from : find(CONTENT, text, from);
}

/** The members of the object, or the elements of the array, that starts here. */
export function spansIn(text: string, open: number): Span[] {
  const close = text[open] === '{' ? '}' : ']';
  const spans: Span[] = [];
  let at = skipSpace(text, open + 1);
  const pastSign = (from: number): number => skipSpace(text, skipSpace(text, from) + 1);
  while (at < text.length && text[at] !== close) {
    if (spans.length > 0) at = pastSign(at);
    const from = at;
    let key = '';
    if (close === '}') {
      const end = valueEnd(text, at);
      key = text.slice(at, end).includes('\\')
        ? (JSON.parse(text.slice(at, end)) as string)
        : text.slice(at + 1, end - 1);
      at = pastSign(end);
    }
    const end = valueEnd(text, at);
    spans.push({ key, from, start: at, end });
    at = skipSpace(text, end);
  }
  return spans;
}

export const REMOVE = Symbol('remove');

/** The text from `start` to `end`, with the values for which `change` gives something replaced, or their members removed. */
export function splice(
  text: string,
  start: number,
  end: number,
  spans: Span[],
  change: (span: Span, index: number) => string | typeof REMOVE | undefined,
): string {
  if (spans.length === 0) return text.slice(start, end);
  let result = text.slice(start, spans[0].from);
  let isFirst = true;
  spans.forEach((span, index) => {
    const value = change(span, index);
    if (value === REMOVE) return;
    result +=
      text.slice(isFirst ? span.from : spans[index - 1].end, span.start) +
      (value ?? text.slice(span.start, span.end));
    isFirst = false;
  });
  return result + text.slice(spans[spans.length - 1].end, end);
}
