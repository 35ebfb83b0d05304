// GeoJSON as one document. The features of a collection stream, whatever stands before and after them.
import type { Task } from '../task';
import type { Input } from '../text/input';
import { JsonReader, type Member } from '../text/json-reader';
import { Spool } from '../text/spool';
import { type Resumable } from '../text/work';
import { CrsMember } from './crs-member';
import { Extent } from './extent';
import { FeatureWriter, MAX_FEATURE_BYTES } from './features';
import { concatBytes, NO_BYTES, toUtf8 } from '../../text/bytes';
import { option } from '../../support/option-names';

/** A member of the collection other than its features. */
interface Sibling extends Member {
  text: string;
  value: unknown;
  after: string;
}

/** A collection whose features are being written. */
interface Collection {
  /** The members before its features. */
  head: Sibling[];
  writer: FeatureWriter;
  statesCrs: boolean;
  /** Whether it gets a `crs` member that it did not have. */
  addsCrs: boolean;
}

// A document that ends within this many bytes is looked through for a late `crs`, so that it can stay where it is.
const SHORT_BYTES = 1 << 20;

function valueOf(members: Sibling[], key: string): unknown {
  return members.findLast((member) => member.key === key)?.value;
}

function* siblingOf(json: JsonReader, member: Member): Resumable<Sibling> {
  const end = json.at;
  const text = json.textFrom(member.start);
  const value = json.parse(member.start, end);
  return { ...member, text, value, after: yield* json.space() };
}

/** Reads up to the features of a collection, or else to the end of the object. */
function* readHead(json: JsonReader): Resumable<{ start: number; members: Sibling[]; features?: Member }> {
  if ((yield* json.peek()) !== '{') throw json.error('GeoJSON must be an object');
  const start = json.at++;
  const members: Sibling[] = [];
  let mayBeCollection = true;
  for (let member, isFirst = true; (member = yield* json.member(isFirst)); isFirst = false) {
    if (mayBeCollection && member.key === 'features' && (yield* json.peek()) === '[')
      return { start, members, features: member };
    yield* json.skip();
    // The parts of a single feature or geometry may be large, and are checked when it is scanned.
    const isPart =
      /^(coordinates|geometry|geometries)$/.test(member.key) &&
      valueOf(members, 'type') !== 'FeatureCollection';
    if (isPart) mayBeCollection = false;
    else if (mayBeCollection || member.key === 'crs') members.push(yield* siblingOf(json, member));
    if (member.key === 'type') mayBeCollection &&= valueOf(members, 'type') === 'FeatureCollection';
  }
  return { start, members };
}

function* readTail(json: JsonReader): Resumable<Sibling[]> {
  const members: Sibling[] = [];
  for (let member; (member = yield* json.member(false));) {
    if (member.key === 'features') throw json.error('the collection has a second features member');
    yield* json.skip();
    members.push(yield* siblingOf(json, member));
  }
  return members;
}

function* expectEnd(json: JsonReader): Resumable {
  while ((yield* json.peek()) === '\x1a') json.at++;
  if ((yield* json.peek()) !== '')
    throw json.error(
      `there is more after the end; for one object on each line, add ${option('format', 'geojsonl')}`,
    );
}

function* tailOf(input: Input): Resumable<Sibling[]> {
  const json = new JsonReader(input, MAX_FEATURE_BYTES);
  yield* readHead(json);
  yield* json.skip(true);
  return yield* readTail(json);
}

function* passedThrough(
  batch: ReturnType<FeatureWriter['run']>,
  put: (bytes: Uint8Array) => Uint8Array,
): Resumable<number> {
  let step = batch.next();
  for (; !step.done; step = batch.next()) yield put(step.value);
  return step.value;
}

/** From the first feature to the bracket after the last. */
function* eachFeature(
  json: JsonReader,
  writer: FeatureWriter,
  put: (bytes: Uint8Array) => Uint8Array,
): Resumable {
  const { input } = json;
  for (;;) {
    const next = yield* passedThrough(writer.run(input, json.at), put);
    if (next > json.at) {
      json.at = next;
      continue;
    }
    // No whole feature comes next: the array ends here, is malformed, or goes on beyond the window.
    const { length } = input.bytes;
    const wasEnded = input.ended;
    const hasComma = (yield* json.peek()) === ',';
    if (hasComma) json.at++;
    const sign = yield* json.peek();
    const isClosed = sign === ']' && !hasComma;
    if (!isClosed && sign !== '' && (hasComma !== writer.hasBegun || ']},'.includes(sign)))
      throw json.error(`expected ${writer.hasBegun && !hasComma ? ',' : 'a value'} in the JSON`);
    if (!isClosed && wasEnded) throw json.error('the features are never closed; is the file cut short?');
    json.at = next;
    if (isClosed) return;
    if (input.bytes.length === length) yield* json.more(true);
    else json.forget();
  }
}

/** Settles the collection's system before its features are read. That may need a look at what follows them. */
function* beginCollection(input: Input, head: Sibling[], { plan, failures }: Task): Resumable<Collection> {
  const mayComeLate = valueOf(head, 'crs') === undefined;
  if (mayComeLate) yield* input.fillUntilPause(SHORT_BYTES);
  const ahead = mayComeLate && (input.ended || plan.needsSource) ? yield* input.scout(tailOf) : undefined;
  const stated = valueOf([...head, ...(ahead ?? [])], 'crs');
  const mayHaveBox = !ahead || valueOf([...head, ...ahead], 'bbox') !== undefined;
  const crs = new CrsMember(plan, stated);
  const writer = new FeatureWriter(crs, failures, 'first', mayHaveBox ? new Extent() : undefined);
  return { head, writer, statesCrs: stated !== undefined, addsCrs: stated === undefined && crs.isNeeded };
}

/** The members as they are written: with a new `bbox` and `crs`, and the rest as they came. */
function rewritten(members: Sibling[], { writer, addsCrs }: Collection): string[] {
  return members.flatMap(({ key, before, text, value, after }) => {
    const changed = key === 'bbox' ? writer.boxText(value) : key === 'crs' ? writer.crs.text : text;
    return changed === undefined || (key === 'crs' && addsCrs) ? [] : [before + changed + after];
  });
}

/** All that stands before the first feature. `opening` is the text from the name "features" on. */
function headText(collection: Collection, opening: string): Uint8Array {
  const added = collection.addsCrs ? [`"crs":${collection.writer.crs.text}`] : [];
  return toUtf8(`{${[...added, ...rewritten(collection.head, collection), opening].join(',')}`);
}

/** Reads and checks all that follows the last feature, and gives its text as it is written. */
function* endCollection(json: JsonReader, collection: Collection): Resumable<Uint8Array> {
  const { crs } = collection.writer;
  const closing = `${yield* json.space()}]`;
  json.at++;
  const after = yield* json.space();
  const tail = yield* readTail(json);
  if (valueOf([...collection.head, ...tail], 'type') !== 'FeatureCollection')
    throw json.error('an object with features must have the type "FeatureCollection"');
  if (!collection.statesCrs) crs.compare(valueOf(tail, 'crs'));
  else if (!tail.every(({ key, text }) => key !== 'crs' || crs.accepts(text)))
    throw json.error('the collection has two crs members');
  yield* expectEnd(json);
  return toUtf8(`${[closing + after, ...rewritten(tail, collection)].join(',')}}\n`);
}

function* transformCollection(json: JsonReader, head: Sibling[], features: Member, task: Task): Resumable {
  const collection = yield* beginCollection(json.input, head, task);
  json.at++;
  const opening = `${features.before}[${yield* json.space()}`;

  // A box that stands before the features is known only after them, so they wait in a spool.
  const spool = head.some(({ key }) => key === 'bbox') ? new Spool() : undefined;
  try {
    let waiting = spool ? undefined : headText(collection, opening);
    yield* eachFeature(json, collection.writer, (bytes) => {
      spool?.add(bytes);
      const ready = waiting ? concatBytes(waiting, bytes) : bytes;
      waiting = undefined;
      return spool ? NO_BYTES : ready;
    });
    const ending = yield* endCollection(json, collection);
    if (spool ?? waiting) yield headText(collection, opening);
    if (spool) yield* spool.blocks();
    yield ending;
  } finally {
    spool?.close();
  }
}

export function* transformDocument(input: Input, task: Task): Resumable {
  const json = new JsonReader(input, MAX_FEATURE_BYTES);
  const { start, members, features } = yield* readHead(json);
  if (features) return yield* transformCollection(json, members, features, task);
  const end = json.at;
  yield* expectEnd(json);
  const stated = valueOf(members, 'crs');
  const writer = new FeatureWriter(new CrsMember(task.plan, stated), task.failures, 'first');
  let opening: string | undefined =
    stated === undefined && writer.crs.isNeeded ? `{"crs":${writer.crs.text},` : '{';
  for (const bytes of writer.run(input, start, end)) {
    if (bytes.length === 0) continue;
    if (opening) yield toUtf8(opening);
    yield opening ? bytes.subarray(1) : bytes;
    opening = undefined;
  }
  yield toUtf8(opening ? `${opening}"type":"FeatureCollection","features":[]}\n` : '\n');
}
