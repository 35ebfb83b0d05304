// The unit that the name of a column states.
import { wordsOf } from './header-words';

export interface HeaderUnit {
  name: string;
  kind: 'length' | 'angle';
  /** Metres or radians. */
  factor: number;
  words: RegExp;
  /** Whether people often mistake it for another, and so may use it without saying so. */
  isCommon: boolean;
}

// A name does not tell the two feet apart, and they differ by only 2 parts in a million.
export const HEADER_UNITS: HeaderUnit[] = [
  { name: 'metres', kind: 'length', factor: 1, words: /^(m|met(er|re)s?|metros|metri)$/, isCommon: true },
  {
    name: 'feet',
    kind: 'length',
    factor: 0.3048,
    words: /^(us|i|s|intl)?(ft|feet|foot)(us)?$/,
    isCommon: true,
  },
  { name: 'kilometres', kind: 'length', factor: 1000, words: /^(km|kilomet(er|re)s?)$/, isCommon: false },
  { name: 'degrees', kind: 'angle', factor: Math.PI / 180, words: /^(dd|deg|degrees?)$/, isCommon: true },
  { name: 'radians', kind: 'angle', factor: 1, words: /^(rad|radians?)$/, isCommon: false },
  // "Grad" is German for a degree, so it says nothing.
  {
    name: 'grads',
    kind: 'angle',
    factor: Math.PI / 200,
    words: /^(gons?|grads|gradians?)$/,
    isCommon: false,
  },
];

/** The unit that the names of both columns state, or that one states while the other has none. */
export function unitNamed(names: (string | undefined)[]): HeaderUnit | undefined {
  const words = names.flatMap((name) => wordsOf(name ?? ''));
  const found = HEADER_UNITS.filter((unit) => words.some((word) => unit.words.test(word)));
  return found.length === 1 ? found[0] : undefined;
}
