import { checkString, isRecord, show, wrongType } from '../support/arguments';
import { isError } from '../support/kinds';
import { escapeControls } from '../support/show';
import { INSPECT } from '../support/values';
import { Level, rankOf } from './level';

/** Message patterns by key. */
export type MessageBundle = Readonly<Record<string, string>>;

/** A message, or a function that makes it only if it will be logged. */
export type LogMessage = string | (() => string);

/** Everything about one message. */
export interface LogRecord {
  level: Level;
  message: string;
  /** Values for `{0}`, `{1}` and so on. */
  parameters?: readonly unknown[];
  thrown?: Error;
  sourceClassName?: string;
  sourceMethodName?: string;
  /** A bundle, or the name of a registered one, in which `message` is a key. */
  resourceBundle?: MessageBundle | string;
}

const METHODS = ['severe', 'warning', 'info', 'config', 'fine', 'finer', 'finest'] as const;
const bundles = new Map<string, MessageBundle>();

function parameterText(value: unknown): string {
  return escapeControls(
    isRecord(value) && (value.toString === Object.prototype.toString || typeof value.toString !== 'function')
      ? show(value)
      : String(value),
  );
}

/** In one pass, so that braces in a parameter stay as they are. */
function fill(pattern: string, parameters: readonly unknown[]): string {
  return pattern.replace(/\{(\d+)\}/g, (whole, index: string) =>
    Number(index) < parameters.length ? parameterText(parameters[Number(index)]) : whole,
  );
}

function listOf(parameters: unknown[]): unknown[] {
  return parameters.length === 1 && Array.isArray(parameters[0]) ? parameters[0] : parameters;
}

/** A logger in the style of java.util.logging, which passes every message to one of seven methods. */
export abstract class LoggerAdapter {
  readonly #name: string;
  #bundle: MessageBundle | string | null = null;

  constructor(name = 'geoshift') {
    this.#name = checkString('name', name);
  }

  /** Makes a bundle available by name to `logrb` and to records. */
  static registerBundle(name: string, messages: MessageBundle): void {
    if (!isRecord(messages)) throw wrongType('messages', 'an object', messages);
    bundles.set(checkString('name', name), { ...messages });
  }

  abstract setLevel(level: Level): void;
  abstract getLevel(): Level;
  /** Whether a message of this level would be written. */
  abstract isLoggable(level: Level): boolean;
  abstract severe(message: string): void;
  abstract warning(message: string): void;
  abstract info(message: string): void;
  abstract config(message: string): void;
  abstract fine(message: string): void;
  abstract finer(message: string): void;
  abstract finest(message: string): void;

  getName(): string {
    return this.#name;
  }

  /** The level of `entering`, `exiting` and `throwing`. */
  protected getDebugLevel(): Level {
    return Level.FINER;
  }

  /** Logs a finished message with an error. Override it for a back end that takes errors; this drops it. */
  protected logThrown(level: Level, message: string, _thrown: Error): void {
    this.log(level, message);
  }

  log(record: LogRecord): void;
  /** After the message comes an Error, or the values for `{0}`, `{1}` and so on. */
  log(level: Level, message: LogMessage, ...parameters: unknown[]): void;
  log(level: Level | LogRecord, message?: LogMessage, ...parameters: unknown[]): void {
    if (!(level instanceof Level)) {
      if (!isRecord(level)) throw wrongType('level', 'a Level or a record', level);
      const { sourceClassName = '', sourceMethodName = '', thrown } = level;
      const text = fill(
        localize(level.resourceBundle ?? this.#bundle, level.message),
        level.parameters ?? [],
      );
      this.logrb(level.level, sourceClassName, sourceMethodName, null, text, ...(thrown ? [thrown] : []));
      return;
    }
    const rank = rankOf(level);
    if (rank < 0 || (typeof message === 'function' && !this.isLoggable(level))) return;
    const text = checkString('message', typeof message === 'function' ? message() : message);
    if (parameters.length === 0) this[METHODS[rank]](text);
    else if (parameters.length === 1 && isError(parameters[0])) this.logThrown(level, text, parameters[0]);
    else if (this.isLoggable(level)) this.log(level, fill(text, listOf(parameters)));
  }

  /** As `log`; the source is dropped. */
  logp(
    level: Level,
    _sourceClass: string,
    _sourceMethod: string,
    message: LogMessage,
    ...parameters: unknown[]
  ): void {
    this.log(level, message, ...parameters);
  }

  /** As `logp`, with the message looked up in a bundle. A key that is not there is logged as it is. */
  logrb(
    level: Level,
    sourceClass: string,
    sourceMethod: string,
    bundle: MessageBundle | string | null,
    key: string,
    ...parameters: unknown[]
  ): void {
    this.logp(level, sourceClass, sourceMethod, localize(bundle, key), ...parameters);
  }

  /** Logs that a method has begun, at the level for debugging. */
  entering(sourceClass: string, sourceMethod: string, ...parameters: unknown[]): void {
    this.logp(
      this.getDebugLevel(),
      sourceClass,
      sourceMethod,
      ['ENTRY', ...listOf(parameters).map(parameterText)].join(' '),
    );
  }

  /** Logs that a method has returned, at the level for debugging. */
  exiting(sourceClass: string, sourceMethod: string, ...result: [unknown?]): void {
    this.logp(
      this.getDebugLevel(),
      sourceClass,
      sourceMethod,
      ['RETURN', ...result.map(parameterText)].join(' '),
    );
  }

  /** Logs that a method is throwing an error, at the level for debugging. */
  throwing(sourceClass: string, sourceMethod: string, thrown: Error): void {
    this.logp(this.getDebugLevel(), sourceClass, sourceMethod, 'THROW', thrown);
  }

  /** Does nothing: handlers, parents and filters belong to the back end. */
  addHandler(_handler: unknown): void {}
  /** Does nothing. */
  removeHandler(_handler: unknown): void {}
  /** Does nothing. */
  setUseParentHandlers(_use: boolean): void {}
  /** Does nothing. */
  setParent(_parent: unknown): void {}
  /** Does nothing. */
  setFilter(_filter: unknown): void {}

  /** Always empty, since the wrapped logger has its own handlers. */
  getHandlers(): never[] {
    return [];
  }

  getUseParentHandlers(): boolean {
    return false;
  }

  getParent(): null {
    return null;
  }

  getFilter(): null {
    return null;
  }

  /** Sets the bundle, or the name of a registered one, for records that have none of their own. */
  setResourceBundle(bundle: MessageBundle | string): void {
    if (typeof bundle !== 'string' && !isRecord(bundle))
      throw wrongType('bundle', 'an object or a name', bundle);
    this.#bundle = bundle;
  }

  /** Null until one is set. */
  getResourceBundle(): MessageBundle | null {
    return typeof this.#bundle === 'string' ? (bundles.get(this.#bundle) ?? null) : this.#bundle;
  }

  /** Null unless the bundle was set by name. */
  getResourceBundleName(): string | null {
    return typeof this.#bundle === 'string' ? this.#bundle : null;
  }

  toString(): string {
    return `${this.constructor.name}[${this.#name}: ${String(this.getLevel())}]`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}

function localize(bundle: MessageBundle | string | null | undefined, key: string): string {
  const messages = typeof bundle === 'string' ? bundles.get(bundle) : bundle;
  return messages && Object.hasOwn(messages, key) ? messages[key] : checkString('message', key);
}
