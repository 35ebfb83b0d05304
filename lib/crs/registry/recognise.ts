// Ties what a file says to the registry's datums and areas.
import { warnOnce } from '../../logging/warnings';
import { simplifyName } from '../../support/spelling';
import { remembering } from '../../support/values';
import type { Area } from '../area';
import { type Datum, datumKey, type Definition, nearlySame } from '../definition';
import {
  AREAS,
  CODES_BY_NAME,
  codeText,
  OPERATION_RECORDS,
  type OperationRecord,
  COMPOUND,
  DATUMS,
  GEODETIC,
  MERIDIANS,
  PROJECTED,
  VERTICAL,
  VERTICAL_DATUMS,
} from './records';
import { datumByCode } from './registry';

// Files round the flattening, which moves the semi-minor axis by up to decimetres.
const ELLIPSOID_SLACK = 0.5;

export function codesNamed(table: keyof typeof CODES_BY_NAME, name: string): string[] {
  return CODES_BY_NAME[table].find(datumKey(name)) ?? [];
}

export function meridianByName(name: string): Datum['meridian'] | undefined {
  const found = MERIDIANS.all().find((each) => simplifyName(each.name) === simplifyName(name));
  return found && { name: found.name, degrees: found.degrees };
}

/** What a file says that may identify its datum. */
export interface DatumClues {
  code?: string;
  systemCode?: string;
  systemName?: string;
}

/** Adds the registry's codes to a datum that is known by code or name, provided that its ellipsoid agrees. */
export function recognise(datum: Datum, { code, systemCode, systemName = '' }: DatumClues): Datum {
  const named = codesNamed('datum', datum.name);
  // The system's name only chooses among datums of one name: files keep it after changing the datum.
  const preferred = codesNamed('geodetic', systemName)
    .map((system) => GEODETIC.get(system).datum)
    .filter((each) => named.includes(each));
  const known = [DATUMS.find(code)?.code, GEODETIC.find(systemCode)?.datum, ...preferred, ...named]
    .filter((each) => each !== undefined)
    .map(datumByCode)
    .find(({ ellipsoid }) => nearlySame(ellipsoid, datum.ellipsoid, ELLIPSOID_SLACK));
  return { ...datum, code: known?.code, family: known?.family };
}

/** The geodetic datum that the registry gives any system. */
function datumOfSystem(code: string | undefined): ReturnType<typeof DATUMS.find> {
  const horizontal = COMPOUND.find(code)?.horizontal ?? code;
  return DATUMS.find(GEODETIC.find(PROJECTED.find(horizontal)?.base ?? horizontal)?.datum);
}

/** The area of the registry's system with this code or name, if it has this datum or once had. */
export function registeredArea({ kind, code, name, datum }: Definition): Area | undefined {
  const [table, records] =
    kind === 'projected' ? (['projected', PROJECTED] as const) : (['geodetic', GEODETIC] as const);
  const same = [code, ...codesNamed(table, name)].find((each) => {
    const own = records.find(each) && datumOfSystem(each);
    return own && datum.family !== undefined && [own.family, own.formerly].includes(datum.family);
  });
  return AREAS.find(records.find(same)?.area);
}

/** A file from before EPSG moved its system to another datum still means that system. */
export function rebased(definition: Definition): Definition {
  const { code, datum, vertical } = definition;
  const now = datumOfSystem(code);
  const height = VERTICAL_DATUMS.find(VERTICAL.find(COMPOUND.find(code)?.vertical)?.datum);
  return {
    ...definition,
    datum:
      now?.formerly !== undefined && now.formerly === datum.family ? { ...datum, family: now.family } : datum,
    vertical:
      vertical && height?.formerly !== undefined && height.formerly === vertical.datumCode
        ? { ...vertical, datumCode: height.code }
        : vertical,
  };
}

const ARC_SECONDS_PER_MICRORADIAN = 0.648 / Math.PI;

const withTranslation = remembering((numbers) => OPERATION_RECORDS.containing(`\t${numbers} `));

// The ways in which a popular web site has miswritten published rotations, and what undoes each.
const MISTAKES = [
  { factor: -1, what: 'negated' },
  { factor: ARC_SECONDS_PER_MICRORADIAN, what: 'in microradians, where arc-seconds are meant' },
  { factor: -ARC_SECONDS_PER_MICRORADIAN, what: 'negated and in microradians, where arc-seconds are meant' },
];

/** Warns if a list of seven is a published shift with its rotations miswritten. */
export function warnOfWrongRotations(given: number[]): void {
  if (!given.slice(3, 6).some(Boolean)) return;
  const times = (factor: number): number[] =>
    given.map((value, i) => (i >= 3 && i < 6 ? Number((value * factor).toFixed(6)) + 0 : value));
  const isSame = (list: number[], { method, values }: OperationRecord): boolean => {
    const sense = method === 'position-vector' ? 1 : -1;
    return (
      values.length === 7 &&
      [3, 4, 5, 6].every((i) => Math.abs((i < 6 ? sense : 1) * Number(values[i]) - list[i]) < 0.005)
    );
  };
  const similar = withTranslation(given.slice(0, 3).join(' '));
  if (similar.some((record) => isSame(given, record))) return;
  for (const { factor, what } of MISTAKES) {
    const fault = similar.find((record) => isSame(times(factor), record));
    if (!fault) continue;
    const right = times(factor).join();
    return warnOnce(
      right,
      `the shift ${given.join()} is ${fault.name} (${codeText(fault.code)}) with its rotations ${what}, which can be wrong by tens of metres; it should be ${right}`,
    );
  }
}
