// `+init=ITRF2014:ITRF2008` in a step. PROJ keeps these in files of its own; EPSG publishes the same numbers.
import { OPERATIONS, Table } from '../../engine/data-table';
import { parseOptions } from '../../parameter/proj-options';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';

const PARAMETERS = ['x', 'y', 'z', 'rx', 'ry', 'rz', 's'];

const HELMERTS = new Table(OPERATIONS, 'operation', (row) => ({
  isCurrent: row.list('successors').length === 0,
  method: row.text('method'),
  values: row.list('values').map(Number),
  rates: row.list('rates').map(Number),
  epoch: row.number('epoch'),
}));

/** @param sign - -1 for an operation that is published the other way round, which the IERS reverses by its signs. */
function helmertText(from: string, to: string, sign: number): string | undefined {
  const found = HELMERTS.containing(`\t${from} to ${to} (`).findLast(
    ({ isCurrent, method, rates }) => isCurrent && method === 'position-vector' && rates.length > 0,
  );
  if (!found) return undefined;
  const numbers = PARAMETERS.map(
    (key, i) => `+${key}=${sign * found.values[i]} +d${key}=${sign * found.rates[i]}`,
  );
  return `+proj=helmert +convention=position_vector +t_epoch=${found.epoch} ${numbers.join(' ')}`;
}

/** The options that a step's `+init` stands for. */
export function frameChangeOptions(init: string): ReturnType<typeof parseOptions> {
  const [, from = '', to = ''] = /^(ITRF\d{4}):(ITRF\d{2,4})$/.exec(init) ?? [];
  const text = from && (helmertText(from, to, 1) ?? helmertText(to, from, -1));
  if (!text)
    throw new FactoryError(
      `+init is not supported in a pipeline as ${show(init)}, but only for a change between two ITRF frames that EPSG publishes`,
    );
  return parseOptions(text);
}
