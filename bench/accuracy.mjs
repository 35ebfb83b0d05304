// The worst errors that docs/projections.md quotes: 200 random sets of parameters, 500 points each.
import { CASES, worstErrors } from '../test/projection/random-cases.mjs';
import { markdownTable, short } from './measure.mjs';

export function run() {
  return markdownTable(
    ['nm', 'From PROJ', 'Round trip'],
    Object.keys(CASES).map((method) => [
      method,
      ...Object.values(worstErrors(method, 200, 500)).map((metres) => short(metres * 1e9)),
    ]),
  );
}
