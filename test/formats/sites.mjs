// Seeded survey sites in systems all over the registry, written in ordinary layouts and in mistaken ones.
import { readFileSync } from 'node:fs';
import { CRS, transformTableText } from 'geoshift';
import { seeded } from '../support/data.mjs';
import { ROOT } from '../support/programs.mjs';

const SYSTEMS = 400;

export function outcomeOf(input, options) {
  const notes = [];
  try {
    const text = transformTableText(input, { onNote: (note) => notes.push(note), ...options });
    return { text, notes: notes.join('\n'), error: undefined };
  } catch ({ message }) {
    return { notes: notes.join('\n'), error: message };
  }
}

const table = (header, row) => (points) => header + points.map(([x, y], i) => row(x, y, i)).join('\n');
const both = (x, y, between) => x.toFixed(2) + between + y.toFixed(2);
const grouped = (value) => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, '.');
const PLAIN = table('', (x, y) => both(x, y, ' '));
const ORDINARY = {
  'No header': PLAIN,
  'No header, with heights': table('', (x, y, i) => `${both(x, y, ',')},${(12.5 + i).toFixed(2)}`),
  'No header, whole numbers': table('', (x, y) => `${Math.round(x)} ${Math.round(y)}`),
  '`id,x,y`': table('id,x,y\n', (x, y, i) => `${i + 1},${both(x, y, ',')}`),
  '`Northing;Easting`': table('Northing;Easting\n', (x, y) => both(y, x, ';').replaceAll('.', ',')),
};
const NORTH_FIRST = table('', (x, y) => both(y, x, ' '));
const WITH_ID = table('', (x, y, i) => `${i + 1},${both(x, y, ',')}`);
const THOUSANDS = table('X;Y\n', (x, y) => `${grouped(x)};${grouped(y)}`);

function recordsOfSystems() {
  return readFileSync(`${ROOT}/data/epsg.tsv`, 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([kind, code, , , deprecated]) => kind === 'projected' && /^\d+$/.test(code) && !deprecated)
    .map(([, code, name, , , , base]) => ({ code, name, base }));
}

/** Five points within 2 km, inside the area or up to 4° north or south of it. */
function siteOf(system, random, isOutside) {
  const [west, south] = system.area.lowerCorner;
  const [east, north] = system.area.upperCorner;
  const longitude = west + ((east - west + 360) % 360 || 360) * (0.05 + 0.9 * random());
  const beyond = 8 * random() - 4;
  const latitude = isOutside
    ? (beyond < 0 ? south : north) + beyond
    : south + (north - south) * (0.05 + 0.9 * random());
  return Array.from({ length: 5 }, () => [longitude + 0.01 * random(), latitude + 0.01 * random()]);
}

function projected(system, places) {
  const forward = CRS.findMathTransform(system.getGeographicCRS(), system);
  return places.map((place) => forward.transformAll(place, { onFailure: 'nan' }));
}

function isInside({ area }, [longitude, latitude]) {
  const [west, south] = area.lowerCorner;
  const [east, north] = area.upperCorner;
  return (
    (longitude - west + 720) % 360 <= (east - west + 360) % 360 && latitude >= south && latitude <= north
  );
}

/** For each layout: how many files there were, and how many were stopped or warned of. */
export function outcomesByLayout() {
  const random = seeded(26);
  const all = recordsOfSystems();
  const rows = new Map();
  const chosen = all
    .filter((_, i) => i % Math.floor(all.length / SYSTEMS) === 0)
    .filter(({ code }) => code !== '32600');
  let systems = 0;
  for (const { code, name, base } of chosen) {
    const system = CRS.from(code);
    const count = (kind, layout, text, expected) => {
      const {
        text: result,
        error,
        notes,
      } = outcomeOf(text, { from: system, to: system.getGeographicCRS(), precision: 3 });
      const row = rows.get(kind + layout) ?? { kind, layout, files: 0, stopped: 0, warned: 0, readRight: 0 };
      rows.set(kind + layout, row);
      row.files++;
      if (error) row.stopped++;
      else if (notes.includes('warning')) row.warned++;
      else if (
        expected &&
        Math.abs(parseFloat(result.split('\n')[1].replace(',', '.')) - expected[0]) % 360 < 0.01
      )
        row.readRight++;
    };
    const places = siteOf(system, random, false);
    const inside = projected(system, places);
    const outside = projected(system, siteOf(system, random, true));
    systems++;
    for (const [layout, write] of Object.entries(ORDINARY)) {
      count('inside', layout, write(inside));
      if (outside.every(([x]) => Number.isFinite(x))) count('outside', layout, write(outside));
    }
    const factor = system.getAxes()[0].unit.factor === 1 ? 1 / 0.3048 : 0.3048;
    count('mistaken', 'North first', NORTH_FIRST(inside));
    count('mistaken', 'The wrong unit', PLAIN(inside.map(([x, y]) => [x * factor, y * factor])));
    count('mistaken', 'Marks between thousands', THOUSANDS(inside), places[0]);
    count('mistaken', 'A leading id', WITH_ID(inside));

    // Most zones repeat their neighbour's numbers. Such a file is a sound one of another site, byte for byte.
    const nextName = name.replace(/(?<=zone )\d+/, (zone) => String(Number(zone) + 1));
    const next = all.find((other) => other.base === base && other.name === nextName && nextName !== name);
    if (!next) continue;
    const other = CRS.from(next.code);
    const points = projected(other, siteOf(other, random, false));
    const seen = CRS.findMathTransform(system, system.getGeographicCRS()).transformAll(points[0], {
      onFailure: 'nan',
    });
    count(isInside(system, seen) ? 'indistinguishable' : 'mistaken', 'The next zone', PLAIN(points));
  }
  return { systems, rows: [...rows.values()] };
}
