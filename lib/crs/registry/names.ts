// Finds a system in the registry by its exact name.
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { datumKey } from '../definition';
import { codesNamed } from './recognise';
import { codeText, COMPOUND, GEODETIC, PROJECTED, type SystemRecord } from './records';
import { systemRecord } from './registry';

// The names that other programs know.
export const COMMON_NAMES = new Map(
  Object.entries({
    webmercator: '3857',
    google: '3857',
    pseudomercator: '3857',
    sphericalmercator: '3857',
    wgs84: '4326',
    wgs1984: '4326',
  }),
);

function kindOf({ code }: SystemRecord): string {
  const geodetic = GEODETIC.find(code);
  if (geodetic) return geodetic.axes[0].startsWith('X') ? 'geocentric' : 'geographic';
  if (PROJECTED.find(code)) return 'projected';
  return COMPOUND.find(code) ? 'compound' : 'vertical';
}

/** Lower is likelier: current before deprecated, and EPSG's before ESRI's. */
export function standingOf({ code, deprecated }: SystemRecord): number {
  return 2 * Number(deprecated) + Number(code.includes(':'));
}

export function recordsNamed(name: string): SystemRecord[] {
  return (['geodetic', 'projected', 'compound', 'vertical'] as const)
    .flatMap((table) => codesNamed(table, name))
    .flatMap((code) => systemRecord(code) ?? []);
}

function best(records: SystemRecord[], rank: (record: SystemRecord) => number): SystemRecord[] {
  const least = Math.min(...records.map(rank));
  return records.filter((record) => rank(record) === least);
}

/** Drones and field programs write "WGS 84 / UTM zone 23S" as "WGS84 UTM 23S", or "UTM 23 south, WGS84". */
function withZoneSpelledOut(name: string): string {
  const zone = /UTM[ _-]*(?:zone)?[ _-]*0?(\d\d?)[ _]*(north|south|n|s)(?![a-z])/i.exec(name);
  if (!zone || recordsNamed(name).length > 0) return name;
  return `${name.replace(zone[0], '').replace(/^[\s,/_(]+|[\s,/_]+$/g, '')} / UTM zone ${zone[1]}${zone[2][0].toUpperCase()}`;
}

/** The key of the system with this name, if there is one. Case and punctuation count only to settle a doubt. */
export function codeNamed(given: string): string | undefined {
  const name = withZoneSpelledOut(given);
  const common = COMMON_NAMES.get(datumKey(name));
  if (common !== undefined) return common;
  const closeness = (record: SystemRecord): number =>
    record.name === name ? 0 : 2 - Number(datumKey(record.name) === datumKey(name));
  // A datum's 2D, 3D and geocentric systems share its name, which then means the first.
  const dimensions = ({ code }: SystemRecord): number => GEODETIC.find(code)?.axes.length ?? 2;
  const records = [closeness, standingOf, dimensions].reduce(best, recordsNamed(name));
  if (records.length < 2) return records.at(0)?.code;
  const list = records.map((record) => `${codeText(record.code)} (${record.name}, ${kindOf(record)})`);
  throw new FactoryError(`the name ${show(name)} is ambiguous: it may be ${list.join(' or ')}`);
}
