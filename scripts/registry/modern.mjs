// Which datums are modern: centred on the Earth, so that any two of them agree within a few metres.

const WGS84 = '6326';
// Metres. PZ-90's axes are a metre shorter than WGS 84's, and WGS 72's two.
const ELLIPSOID_SLACK = 1.5;
// Metres. NAD83 is 2.2 m from the centre of the Earth, and plates have moved as much again since.
const SMALL_SHIFT = 5;
const EARTH_RADIUS = 6.37e6;
const DEGREE = Math.PI / 180;
const HELMERTS = ['position-vector', 'coordinate-frame', 'full-matrix'];
const GRIDS = ['nadcon', 'grid', 'grid-3d', 'geocentric-grid'];

function hasModernEllipsoid(converter, datum) {
  const [major, minor] = converter.semiAxesOf(datum);
  return Math.abs(major - 6378137) <= ELLIPSOID_SLACK && Math.abs(minor - 6356752.314) <= ELLIPSOID_SLACK;
}

/** How far a Helmert shift moves the middle of its area, in metres. A sphere is close enough for this. */
function displacementOf({ database }, { method, values, area }) {
  const [tx, ty, tz, rx = 0, ry = 0, rz = 0, ppm = 0, px = 0, py = 0, pz = 0] = values;
  const { west_lon: west, east_lon: east, south_lat: south, north_lat: north } = database.extents.get(area);
  const longitude = ((west + east) / 2 + (west > east ? 180 : 0)) * DEGREE;
  const latitude = ((south + north) / 2) * DEGREE;
  const x = EARTH_RADIUS * Math.cos(latitude) * Math.cos(longitude) - px;
  const y = EARTH_RADIUS * Math.cos(latitude) * Math.sin(longitude) - py;
  const z = EARTH_RADIUS * Math.sin(latitude) - pz;
  const turn = ((method === 'position-vector' ? 1 : -1) * DEGREE) / 3600;
  const scale = ppm * 1e-6;
  return Math.hypot(
    tx + scale * x + turn * (ry * z - rz * y),
    ty + scale * y + turn * (rz * x - rx * z),
    tz + scale * z + turn * (rx * y - ry * x),
  );
}

/** What the versions of one datum have in common: NAD83 for NAD83(CSRS)v7, and ETRS89 for ETRS89-FIN. */
function lineagesOf(converter) {
  const lineages = new Map();
  for (const system of converter.database.geodetic.values()) {
    const family = converter.familyOf(converter.datumOf(system.id));
    if (!lineages.has(family)) lineages.set(family, /^(?:GCS_)?([^\s(_-]+)/.exec(system.name)[1]);
  }
  return lineages;
}

/**
 * The lineage of each modern family. Those are the ones that small shifts tie to WGS 84, their other versions, and
 * new ones on its ellipsoid that nothing ties to it. One that only a large shift or a grid ties to it may be local.
 */
export function modernFamilies(converter, operations) {
  const candidates = new Set(
    [...converter.database.datums.values()]
      .filter((datum) => hasModernEllipsoid(converter, datum))
      .map((datum) => converter.familyOf(datum)),
  );
  const among = operations.filter(({ source, target }) => candidates.has(source) && candidates.has(target));
  const small = among.filter(
    (each) =>
      each.method === 'member' ||
      (HELMERTS.includes(each.method) && displacementOf(converter, each) < SMALL_SHIFT),
  );
  const tied = new Set([WGS84]);
  for (const family of tied) {
    for (const { source, target } of small) {
      if (source === family) tied.add(target);
      if (target === family) tied.add(source);
    }
  }
  const apart = among
    .filter(({ method }) => HELMERTS.includes(method) || GRIDS.includes(method))
    .filter(({ source, target }) => tied.has(source) !== tied.has(target))
    .flatMap(({ source, target }) => [source, target]);
  const lineages = lineagesOf(converter);
  const tiedLineages = new Set([...tied].map((family) => lineages.get(family)));
  const modern = [...candidates].filter(
    (family) => !apart.includes(family) || tiedLineages.has(lineages.get(family)),
  );
  return new Map(modern.map((family) => [family, lineages.get(family) ?? family]));
}
