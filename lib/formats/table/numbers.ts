// The ways to write a coordinate. The native scanner reads plain numbers itself, with the same results.
import { type Angle, parseAngle, parseDecimal } from '../../measure/angle';

export const [COMMA, POINT] = [44, 46];
export const MISSING = /^(|NaN|NA|N\/A|NULL)$/i;

export const WHOLE = /^-?\d+$/;
/** Degrees, minutes and seconds with nothing but spaces between them. */
export const SPACED_ANGLE = /^([-+−]?\d{1,3}) +([0-5]?\d) +([0-5]?\d(?:[.,]\d+)?)$/;

const BARE = /^-?\d{1,20}(?:\.\d+)?$/;

export interface Notation {
  mark: number;
  /** Whether 155.000 is known to group thousands, where the mark is a comma. */
  groups?: boolean;
  /** Oeste and ouest, or Ost. */
  letterO?: 'east' | 'west';
}

/** A cell's text without its quotes and the spaces around it. */
export function cellText(raw: string): string {
  const text = raw.trim();
  return /^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

function ungrouped(text: string, { mark, groups = false }: Notation): string {
  const [decimal, other] = mark === COMMA ? [',', '.'] : ['.', ','];
  const match = /^[-+−]?[1-9]\d{0,2}(?:([., '’\u00a0\u202f])\d{3})(?:\1\d{3})*(?<fraction>[.,]\d*)?$/.exec(
    text,
  );
  if (!match || match[1] === decimal) return text;
  // One point with nothing after its three digits could as well be a decimal mark.
  const isSure =
    match.groups?.fraction?.startsWith(decimal) ??
    (groups || match[1] !== other || text.split(other).length > 2 || mark === POINT);
  return isSure ? text.replaceAll(match[1], '') : text;
}

/** `isAngle` says whether it had the marks of one. */
export function readCell(text: string, notation: Notation): (Angle & { isAngle: boolean }) | undefined {
  if (text.length > 400) return undefined;
  if (notation.mark === POINT && BARE.test(text))
    return { degrees: Number(text), axis: undefined, isAngle: false };
  const [decimal, other] = notation.mark === COMMA ? [',', '.'] : ['.', ','];
  const bare = ungrouped(text, notation);
  if (bare.includes(other)) return undefined;
  const plain = bare.replace(decimal, '.').replace('−', '-');
  const degrees = parseDecimal(plain);
  if (!Number.isNaN(degrees)) return { degrees, axis: undefined, isAngle: false };
  const { letterO } = notation;
  const marked = plain.replace(SPACED_ANGLE, '$1:$2:$3');
  const angle = parseAngle(letterO ? marked.replace(/^O|O$/i, letterO === 'east' ? 'E' : 'W') : marked);
  return angle && { ...angle, isAngle: true };
}

/** Whether it is one in any notation. */
export function isCoordinate(text: string | undefined): boolean {
  return (
    text !== undefined &&
    /\d/.test(text) &&
    [POINT, COMMA].some((mark) => readCell(text, { mark, letterO: 'east' }))
  );
}
