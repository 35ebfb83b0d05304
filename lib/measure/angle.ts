import { OnDemand } from '../support/on-demand';

export const angleReader = new OnDemand<typeof import('geographiclib-dms')>();

/** An angle in degrees, and the axis that its hemisphere letter implies. */
export interface Angle {
  degrees: number;
  axis: 'latitude' | 'longitude' | undefined;
}

/** Reads degrees, minutes and seconds in the usual notations, or gives undefined. */
export function parseAngle(text: string): Angle | undefined {
  // Spaces stand for the marks only where a hemisphere letter shows that this is one angle.
  const spaced = /^([NSEW]?)\s*(\d+)\s+(\d+(?:\.\d+)?)(?:\s+(\d+(?:\.\d+)?))?\s*([NSEW]?)$/i;
  const trimmed = text.trim();
  if (trimmed.length > 80 || !/\d/.test(trimmed) || /.[-+]/.test(trimmed.replace(/^[NSEW]\s*/i, '')))
    return undefined;
  const marked = /[NSEW]/i.test(trimmed)
    ? trimmed.replace(
        spaced,
        (_, before: string, d: string, m: string, s: string | undefined, after: string) =>
          `${before}${d}:${m}${s ? `:${s}` : ''}${after}`,
      )
    : trimmed;
  if (/\d\s+\d/.test(marked) || (/[NSEW]/i.test(marked) && /[-−]/.test(marked))) return undefined;
  try {
    const { val, ind } = angleReader.get().Decode(marked.replace(/\s+/g, ''));
    return Number.isFinite(val)
      ? { degrees: val, axis: ([undefined, 'latitude', 'longitude'] as const).at(ind) }
      : undefined;
  } catch {
    return undefined;
  }
}

/** A plain decimal number, or NaN. `Number` alone would take "", "0x10" and "Infinity". */
export function parseDecimal(text: string): number {
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
}
