// Finds systems in the registry by words, and by place.
import { Envelope } from '../../measure/envelope';
import { placeOf } from '../../measure/zones';
import type { Position } from '../../measure/position';
import { checkChoice, checkOptions, checkString, isList, outOfRange } from '../../support/arguments';
import { lazy } from '../../support/values';
import { type Area, areaFrom, contains, envelopeOf, sizeOf } from '../area';
import { datumKey } from '../definition';
import { COMMON_NAMES, recordsNamed, standingOf } from './names';
import { AREAS, codeText, systemSummaries, type SystemSummary } from './records';

/** A system that a search found. */
export interface SearchResult {
  /** Such as `EPSG:27700`. */
  readonly code: string;
  readonly name: string;
  readonly kind: 'geographic' | 'projected' | 'geocentric' | 'compound' | 'vertical';
  /** Where it is meant to be used, in degrees. */
  readonly area: Envelope | null;
  readonly areaName: string | null;
  /** Whether its authority has withdrawn it. */
  readonly deprecated: boolean;
}

const MAX_LENGTH = 1000;
const KINDS = ['geographic', 'projected', 'geocentric', 'compound', 'vertical'] as const;

const systems = lazy(systemSummaries);
const areas = lazy(() => {
  const found = new Map<string, Area>();
  for (const fields of AREAS.leading(['code', 'name', 'west', 'south', 'east', 'north']))
    found.set(fields[0], {
      name: fields[1],
      west: Number(fields[2]),
      south: Number(fields[3]),
      east: Number(fields[4]),
      north: Number(fields[5]),
    });
  return found;
});

/** Without accents or case, and with a space before each word. */
function wordsOf(text: string): string {
  // Nearly every name is ASCII, and the tables of Unicode are slow to load.
  const plain = /^[\0-\x7f]*$/.test(text)
    ? text.toLowerCase().replace(/[^a-z\d]+/g, ' ')
    : text
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, ' ');
  return ` ${plain.trim()}`;
}

/** A quick test that every text with this word passes, and few others. */
function sieveFor(word: string): RegExp {
  return new RegExp(
    `${
      /^[a-z\d]/.test(word)
        ? word
            .replace(/[^a-z\d].*/, '')
            .split('')
            .join('[^a-z\\d]*')
        : ''
    }|[^\\0-\\x7f]`,
    'i',
  );
}

/** For one word: whether it is in a name, and whether it is in a system's code or area. */
function finderFor(word: string): {
  isInName: (name: string) => boolean;
  isInRest: (system: SystemSummary) => boolean;
} {
  const sieve = sieveFor(word);
  const start = ` ${word}`;
  // People write WGS84 and UTM32 without the space.
  const isJoinedUp = /\D\d/.test(word);
  const inAreas = new Set<string | undefined>();
  areas().forEach(({ name }, key) => {
    if (sieve.test(name) && wordsOf(name).includes(start)) inAreas.add(key);
  });
  return {
    isInName(name) {
      const words = sieve.test(name) ? wordsOf(name) : '';
      return words.includes(start) || (isJoinedUp && words.replaceAll(' ', '').includes(word));
    },
    isInRest: ({ code, area }) =>
      inAreas.has(area) || (sieve.test(codeText(code)) && wordsOf(codeText(code)).includes(start)),
  };
}

function resultOf({ code, name, kind, area: key = '', deprecated }: SystemSummary): SearchResult {
  const area = areas().get(key);
  return {
    code: codeText(code),
    name,
    kind,
    area: area ? envelopeOf(area) : null,
    areaName: area?.name ?? null,
    deprecated,
  };
}

/** In the order of their keys, of which the first counts most. */
function ranked(found: { system: SystemSummary; keys: number[] }[]): SearchResult[] {
  return found
    .sort((a, b) => a.keys.map((key, i) => key - b.keys[i]).find(Boolean) ?? 0)
    .map(({ system }) => resultOf(system));
}

export function search(text: string): SearchResult[] {
  if (checkString('the text', text).length > MAX_LENGTH)
    throw outOfRange('the length of the text', `at most ${MAX_LENGTH}`, text.length);
  const words = wordsOf(text).split(' ').filter(Boolean);
  const asCode = words
    .join(':')
    .toUpperCase()
    .replace(/^EPSG:/, '');
  const exact = new Set([
    asCode,
    COMMON_NAMES.get(datumKey(text)),
    ...recordsNamed(text).map(({ code }) => code),
  ]);
  const finders = [...new Set(words)].map(finderFor);
  const matches = (system: SystemSummary): boolean =>
    finders.length > 0 && finders.every((finder) => finder.isInName(system.name) || finder.isInRest(system));
  return ranked(
    systems()
      .filter((system) => exact.has(system.code) || matches(system))
      .map((system) => {
        const name = wordsOf(system.name);
        const inName = finders.filter((finder) => finder.isInName(system.name)).length;
        const whole = words.filter((word) => `${name} `.includes(` ${word} `)).length;
        return {
          system,
          keys: [
            -Number(exact.has(system.code)),
            -inName,
            standingOf(system),
            -whole,
            -Number(system.isPlane),
            name.length,
          ],
        };
      }),
  );
}

function boxOf(place: unknown): Area {
  if (place instanceof Envelope || (isList(place) && place.length === 4)) return areaFrom(place);
  const [longitude, latitude] = placeOf(place as Position);
  return areaFrom([longitude, latitude, longitude, latitude]);
}

export function findAt(place: unknown, options: { kind?: SearchResult['kind'] }): SearchResult[] {
  checkOptions(options, ['kind']);
  const kind = options.kind === undefined ? undefined : checkChoice('kind', options.kind, KINDS);
  const box = boxOf(place);
  return ranked(
    systems().flatMap((system) => {
      const area = areas().get(system.area ?? '');
      const fits = area && !system.deprecated && (kind ?? system.kind) === system.kind && contains(area, box);
      return fits ? { system, keys: [sizeOf(area), standingOf(system), -Number(system.isPlane)] } : [];
    }),
  );
}
