import { show } from './arguments';

/** A name without case, spaces or punctuation: the form in which names are compared. */
export function simplifyName(name: string): string {
  // The full pattern takes a millisecond to compile.
  if (/^[ -~]*$/.test(name)) return name.toLowerCase().replace(/[^a-z\d]+/g, '');
  return name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++)
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    row = next;
  }
  return row[b.length];
}

/** The sentence that offers the nearest of the known names. */
export function suggest(name: string, known: Iterable<string>): string {
  const wanted = simplifyName(name.slice(0, 80));
  let best = '';
  let least = Infinity;
  for (const candidate of known) {
    const distance = editDistance(wanted, simplifyName(candidate));
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === '' ? '' : `Did you mean ${show(best)}?`;
}
