// What stands behind the library's functions for text and streams.
import { isUint8Array } from '../../support/kinds';
import { CRS } from '../../crs/crs';
import { OPERATION_OPTIONS, operationOptionsOf } from '../../crs/operation/request';
import type { Bytes } from '../../engine/side';
import { warnOnce } from '../../logging/warnings';
import {
  checkBoolean,
  checkChoice,
  checkFinite,
  checkInteger,
  checkOptions,
  checkString,
  isRecord,
  wrongType,
} from '../../support/arguments';
import { checkTransform } from '../../transform/abstract-math-transform';
import { Failures } from '../failures';
import { JobPlan } from '../job-plan';
import type { GeoJSONTextOptions, TableOptions, TextChunks } from '../text-options';
import { type Conversion, convert } from './convert';
import { blocksOf, runInTurns, runNow, type Resumable } from './work';
import { encodingNamed } from '../../text/code-pages';
import { copyBytes, toUtf8, utf8Of } from '../../text/bytes';

type Options = GeoJSONTextOptions & TableOptions;
type Kind = 'json' | 'table';

const COMMON = [
  ...OPERATION_OPTIONS,
  'from',
  'to',
  'transform',
  'precision',
  'onFailure',
  'onBadRow',
  'onNote',
  'encoding',
  'keepEncoding',
];
const OWN = {
  json: ['format'],
  table: ['x', 'y', 'z', 'geometry', 'separator', 'decimal', 'append', 'dms', 'noData', 'letterO'],
};

function checkFunction<T>(name: string, value: T): T {
  if (typeof value !== 'function') throw wrongType(name, 'a function', value);
  return value;
}

function checkColumn(name: string, value: unknown): string {
  return typeof value === 'number' ? String(checkInteger(name, value, 1, 999999)) : checkString(name, value);
}

function conversionOf(kind: Kind, options: Options): Conversion {
  checkOptions(options, [...COMMON, ...OWN[kind]]);
  const given = <Name extends keyof Options, T>(
    name: Name,
    check: (name: string, value: NonNullable<Options[Name]>) => T,
  ): T | undefined => (options[name] === undefined ? undefined : check(name, options[name]));
  const among =
    <T extends string>(...choices: T[]) =>
    (name: string, value: unknown): T =>
      checkChoice(name, value, choices);
  const system = (_: string, value: NonNullable<Options['from']>): CRS =>
    CRS.from(value, { allowPaths: options.allowPaths });
  if (options.transform === undefined ? options.to === undefined : (options.from ?? options.to) !== undefined)
    throw new TypeError('give the options from and to, or else transform');

  const onNote = given('onNote', checkFunction);
  const onBadRow = given('onBadRow', checkFunction);
  const mode = given('onFailure', among('throw', 'skip', 'blank')) ?? 'throw';
  const plan = new JobPlan({
    source: given('from', system),
    target: given('to', system),
    transform: given('transform', checkTransform),
    precision: given('precision', (name, value) => checkInteger(name, value, 0, 20)),
    operation: operationOptionsOf(options),
    reporter: { note: onNote ?? ((message) => warnOnce(message, message)) },
  });
  return {
    plan,
    failures: new Failures(mode === 'throw' ? 'stop' : mode, onBadRow && { row: onBadRow }),
    family: given('format', among('geojson', 'geojsonl')) ?? kind,
    flags: {
      x: given('x', checkColumn),
      y: given('y', checkColumn),
      z: given('z', checkColumn),
      geometry: given('geometry', checkColumn),
      separator: given('separator', checkString),
      decimal: given('decimal', among('point', 'comma')),
      append: given('append', checkBoolean),
      dms: given('dms', checkBoolean),
      noData: given('noData', checkFinite),
      letterO: given('letterO', among('east', 'west')),
      keepEncoding: given('keepEncoding', checkBoolean),
      encoding: given('encoding', (name, value) => encodingNamed(checkString(name, value))),
    },
  };
}

function* withSummary(conversion: Conversion): Resumable {
  yield* convert(conversion);
  const summary = conversion.failures.listener ? undefined : conversion.failures.summary();
  if (summary) conversion.plan.note(summary);
}

export function convertText(kind: Kind, text: string, options: Options): string {
  const conversion = conversionOf(kind, options);
  const bytes = toUtf8(checkString('text', text));
  const reread = (): Iterator<Uint8Array, undefined> => blocksOf(bytes);
  let result = '';
  runNow(
    withSummary({ ...conversion, flags: { ...conversion.flags, encoding: undefined }, reread }),
    reread(),
    (block) => (result += utf8Of(block)),
  );
  return result;
}

async function* bytesOf(chunks: TextChunks): AsyncGenerator<Uint8Array, undefined> {
  // A string may end between the two halves of a character.
  let half = '';
  for await (const chunk of chunks) {
    if (typeof chunk === 'string') {
      const text = half + chunk;
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield* blocksOf(toUtf8(text.slice(0, text.length - half.length)));
    } else if (isUint8Array(chunk)) {
      yield* blocksOf(chunk);
    } else {
      throw wrongType('a chunk', 'a string or a Uint8Array', chunk);
    }
  }
}

async function* copiesOf(blocks: AsyncIterable<Uint8Array>): AsyncGenerator<Bytes> {
  for await (const block of blocks) yield copyBytes(block);
}

export function convertStream(kind: Kind, chunks: TextChunks, options: Options): AsyncGenerator<Bytes> {
  const conversion = conversionOf(kind, options);
  if (
    !isRecord(chunks) ||
    isUint8Array(chunks) ||
    !(Symbol.asyncIterator in chunks || Symbol.iterator in chunks)
  )
    throw wrongType('chunks', 'a stream, or a list of strings or Uint8Arrays', chunks);
  return copiesOf(runInTurns(withSummary(conversion), bytesOf(chunks)));
}
