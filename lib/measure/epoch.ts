import { isDate } from '../support/kinds';
import { checkFinite, wrongType } from '../support/arguments';

export function decimalYear(epoch: unknown): number {
  if (typeof epoch === 'number') return epoch;
  if (!isDate(epoch)) throw wrongType('epoch', 'a decimal year or a Date', epoch);
  const year = epoch.getUTCFullYear();
  const start = Date.UTC(year, 0);
  return year + (epoch.getTime() - start) / (Date.UTC(year + 1, 0) - start);
}

/** A decimal year. The bounds catch a timestamp, or a year of two digits. */
export function checkEpoch(epoch: unknown): number | undefined {
  return epoch === undefined ? undefined : checkFinite('epoch', decimalYear(epoch), 1800, 2200);
}
