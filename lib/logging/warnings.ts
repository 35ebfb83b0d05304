import { host } from '../host/host';
import { escapeControls } from '../support/show';

/** Anything that takes the library's warnings: a `LoggerAdapter`, or an object of your own. */
export interface WarningLogger {
  warning(message: string): void;
}

// Keys may come from strangers' text, so the memory of them is bounded.
const MAX_REMEMBERED = 10000;
const given = new Set<string>();
let logger: WarningLogger | null = null;

export function setWarningLogger(next: WarningLogger | null): void {
  // A new logger has heard nothing yet.
  if (next !== logger) given.clear();
  logger = next;
}

export function warnOnce(key: string, message: string): void {
  if (given.has(key)) return;
  if (given.size >= MAX_REMEMBERED) given.clear();
  given.add(key);
  if (logger) logger.warning(escapeControls(message));
  else host.warn(escapeControls(message));
}
