// Which areas rank as offshore: those whose box covers much land, though they are for the sea alone.

// This is how EPSG describes a country's waters. Single oil fields are worded otherwise, and have boxes that are all sea.
const SEA = /- offshore/;
// The ways in which such a description also takes in land.
const LAND = /onshore|Also Svalbard/;

export function isSeaAlone(description) {
  return SEA.test(description) && !LAND.test(description);
}
