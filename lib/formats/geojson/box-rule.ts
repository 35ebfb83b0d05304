// When a bbox of longitudes crosses ±180 (RFC 7946, 5.2). Features and collections both follow this rule.

/** A box no wider than this is always the plain one, so the native writer writes it without asking. */
export const WIDEST_PLAIN_BOX = 180;

/** The longitudes from `west` to `east` in which there is nothing. */
export interface Gap {
  west: number;
  east: number;
  width: number;
}

/**
 * A box crosses ±180 if an edge inside it does, or if that brings it within half the globe.
 * @returns Its west and east, or undefined if the plain box stands.
 */
export function longitudesOfBox(
  gap: Gap,
  hasCrossingEdge: boolean,
): { west: number; east: number } | undefined {
  if (hasCrossingEdge && gap.width <= 0) return { west: -180, east: 180 };
  const crosses = hasCrossingEdge || gap.width > 360 - WIDEST_PLAIN_BOX;
  return crosses ? { west: gap.east, east: gap.west } : undefined;
}
