// Which areas are for the sea alone. EPSG says so only in the words of an area's description.

const SEA = /offshore|North Sea|Caspian Sea/;
// The ways in which a description that speaks of the sea also takes in land.
const LAND = /onshore|coastal|mainland and|, and offshore|, federal areas|Also Svalbard/;

export function isSeaAlone(description) {
  return SEA.test(description) && !LAND.test(description);
}
