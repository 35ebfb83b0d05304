// Reads grid files, has the engine parse them, and shares the result.
import type { NativeGrid } from '../../types/addon';
import { atOnce, Deferred, mayDefer } from '../engine/deferral';
import { engine } from '../engine/engine';
import { type Files, filesFor, host } from '../host/host';
import { FactoryError, messageOf } from '../support/errors';
import { isUint8Array } from '../support/kinds';
import { OnDemand } from '../support/on-demand';
import { sameLists } from '../support/values';
import { decodeText } from '../text/decoding';
import { providedGrid, requireGrid } from './grid-search';
import { type GridContent, OtherContentError } from './nodes';
import { latin1Of, toUtf8 } from '../text/bytes';

/** A grid file: its name on the grid path, a path, a `file:` URL, or its bytes. */
export type GridSource = string | URL | Uint8Array;

interface Parsed {
  native: NativeGrid;
  isBiquadratic?: boolean;
  planeOffsets?: number[];
}

export interface Grid extends Parsed {
  /** Of the bytes, so that equal grids are equal wherever they came from. */
  digest: string;
  /** What `withoutZeros` found. */
  masked?: Grid | null;
}

type Digested<T = object> = T & { digest: string };

export interface GridFile {
  name: string;
  bytes: Uint8Array;
}

const MAX_FILE_BYTES = 2 ** 30;
const MAX_KEPT = 256;
// The content is part of each key, so a key always has one type of value.
const byPath = new Map<string, { stamp: string; grid: Digested }>();
const byDigest = new Map<string, WeakRef<Digested>>();
const forget = new FinalizationRegistry<string>((digest) => {
  if (!byDigest.get(digest)?.deref()) byDigest.delete(digest);
});

export const gridReaders = new OnDemand<typeof import('./readers')>();

/** It pauses now and then. */
type Parser<T> = (files: GridFile[]) => Generator<void, T>;

// Milliseconds of parsing between two turns of the event loop.
const SLICE = 2;
const loading = new Map<string, Promise<Digested>>();

function digestOf(files: GridFile[], content: string): string {
  return [content, ...files.map(({ bytes }) => host.bytes.digest(bytes))].join();
}

function* parseOnce(files: GridFile[], digest: string, parse: Parser<object>): Generator<void, Digested> {
  const known = byDigest.get(digest)?.deref();
  if (known) return known;
  yield;
  const grid = { ...(yield* parse(files)), digest };
  byDigest.set(digest, new WeakRef(grid));
  forget.register(grid, digest);
  return grid;
}

/** Throws a promise of the work, which runs once for each key. */
function defer(key: string, start: () => Promise<Generator<void, Digested>>): never {
  const run = async (): Promise<Digested> => {
    const work = await start();
    for (let began = 0, step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (performance.now() - began < SLICE) continue;
      await host.nextTurn();
      began = performance.now();
    }
  };
  const work = loading.get(key) ?? run().finally(() => loading.delete(key));
  loading.set(key, work);
  throw new Deferred(work);
}

function disk(): Files {
  return filesFor('reading a grid by its path', 'give its bytes to addGrid');
}

function load<T extends object>(
  sources: GridSource[],
  labels: string[],
  content: string,
  parse: Parser<T>,
): Digested<T> {
  const found = sources.map((source) =>
    isUint8Array(source) ? source : (providedGrid(source) ?? requireGrid(source, true)),
  );
  const paths = found.filter((each) => typeof each === 'string');
  const isOnDisk = paths.length === found.length;
  const filesOf = (contents: Uint8Array[]): GridFile[] =>
    found.map((each, i) => ({ name: typeof each === 'string' ? each : labels[i], bytes: contents[i] }));
  try {
    const key = [content, ...paths].join('\0');
    const stamp = paths.map((path) => disk().stamp(path)).join();
    const kept = isOnDisk ? byPath.get(key) : undefined;
    if (kept?.stamp === stamp) return kept.grid as Digested<T>;
    const parsed = function* (
      files: GridFile[],
      digest = digestOf(files, content),
    ): Generator<void, Digested> {
      const grid = yield* parseOnce(files, digest, parse);
      if (byPath.size >= MAX_KEPT) byPath.clear();
      if (isOnDisk) byPath.set(key, { stamp, grid });
      return grid;
    };
    if (mayDefer() && isOnDisk)
      defer(key, async () =>
        parsed(filesOf(await Promise.all(paths.map((path) => disk().readLater(path, MAX_FILE_BYTES))))),
      );
    const files = filesOf(
      found.map((each) => (typeof each === 'string' ? disk().read(each, MAX_FILE_BYTES) : each)),
    );
    const digest = digestOf(files, content);
    if (mayDefer() && !byDigest.get(digest)?.deref())
      defer(digest, () => Promise.resolve(parsed(files, digest)));
    return atOnce(parsed(files, digest)) as Digested<T>;
  } catch (cause) {
    throw cause instanceof Deferred ? cause : new FactoryError(messageOf(cause), { cause });
  }
}

function nadconArguments({ name, bytes }: GridFile): [string, Uint8Array, boolean] {
  // A binary header's column count ends in two zero bytes, which no text has, even in UTF-16.
  const text = /\.l[ao]a$/i.test(name) || (!/\.l[ao]s$/i.test(name) && !(bytes[66] === 0 && bytes[67] === 0));
  return [
    name,
    text
      ? toUtf8(
          decodeText(bytes)
            .replace(/^\s+(?=[A-Za-z])/, '')
            .replaceAll('\u00a0', ' '),
        )
      : bytes,
    text,
  ];
}

export function loadNadcon(latitudes: GridSource, longitudes: GridSource): Grid {
  return load(
    [latitudes, longitudes],
    ['the latitude grid', 'the longitude grid'],
    'pair',
    function* ([north, west]) {
      const grid = engine.loadNadcon(...nadconArguments(north), ...nadconArguments(west));
      yield;
      if (north.bytes.length > 4096 && sameLists(north.bytes, west.bytes))
        throw new Error(`${north.name} and ${west.name} are a mismatched pair: they are the same file`);
      return { native: grid };
    },
  );
}

function isTiff(bytes: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(latin1Of(bytes, 0, 4));
}

function* parse({ name, bytes }: GridFile, content: GridContent): Generator<void, Parsed> {
  if (!isTiff(bytes) && /\.tiff?$/i.test(name)) throw new Error('this is not a TIFF file');
  if (!isTiff(bytes) && content === 'horizontal') {
    // The binary form has zeros in its first record.
    const isText = !bytes.subarray(8, 16).includes(0) || bytes[0] !== 0x4e || bytes[1] === 0;
    return {
      native: engine.loadNtv2(
        name,
        isText && gridReaders.get().isNtv2Text(bytes) ? gridReaders.get().ntv2FromText(bytes) : bytes,
      ),
    };
  }
  if (!isTiff(bytes) && content !== 'vertical') throw new Error('this is not a GeoTIFF grid');
  const { frames, channels, values, isBiquadratic, planeOffsets } = yield* isTiff(bytes)
    ? gridReaders.get().readGeoTiff(bytes, content)
    : gridReaders.get().readGtx(bytes);
  yield;
  return { native: engine.loadNodes(frames, channels, values), isBiquadratic, planeOffsets };
}

/** Any file from the grid folders, parsed once for each `content`. An error names the file. */
export function loadFile<T extends object>(
  source: GridSource,
  content: string,
  read: (file: GridFile) => Generator<void, T>,
): Digested<T> {
  return load([source], ['the grid'], content, function* ([file]) {
    try {
      return yield* read(file);
    } catch (cause) {
      throw messageOf(cause).startsWith(file.name)
        ? cause
        : new Error(`${file.name}: ${messageOf(cause)}`, { cause });
    }
  });
}

/** From NTv2, GTX or GeoTIFF, whichever the file is. */
export function loadGrid(source: GridSource, content: GridContent): Grid {
  return loadFile(source, content, (file) => parse(file, content));
}

/** A horizontal grid with no data wherever both of its shifts are exactly 0. Undefined if they never are. */
export function withoutZeros(grid: Grid): Grid | undefined {
  if (grid.masked === undefined) {
    const native = engine.maskZeros(grid.native);
    grid.masked = native ? { ...grid, native, digest: `${grid.digest} without zeros` } : null;
  }
  return grid.masked ?? undefined;
}

function isForOtherContent(error: unknown): boolean {
  return error instanceof OtherContentError || (error instanceof Error && isForOtherContent(error.cause));
}

/** Which of these a GeoTIFF holds. Throws if it holds none. */
export function contentsOf<C extends GridContent>(source: GridSource, wanted: C[]): C[] {
  let refusal: unknown;
  const held = wanted.filter((content) => {
    try {
      return loadGrid(source, content);
    } catch (error) {
      if (!isForOtherContent(error)) throw error;
      refusal = error;
      return false;
    }
  });
  if (held.length === 0) throw refusal;
  return held;
}
