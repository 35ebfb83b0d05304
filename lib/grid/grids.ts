// Reads grid files, has the engine parse them, and shares the result.
import type { NativeGrid } from '../../types/addon';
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
}

export interface Grid extends Parsed {
  /** Of the bytes, so that equal grids are equal wherever they came from. */
  digest: string;
  /** What `withoutZeros` found. */
  masked?: Grid | null;
}

interface GridFile {
  name: string;
  bytes: Uint8Array;
}

const MAX_FILE_BYTES = 2 ** 30;
const MAX_KEPT = 256;
const byPath = new Map<string, { stamp: string; grid: Grid }>();
const byDigest = new Map<string, WeakRef<Grid>>();
const forget = new FinalizationRegistry<string>((digest) => {
  if (!byDigest.get(digest)?.deref()) byDigest.delete(digest);
});

export const gridReaders = new OnDemand<typeof import('./readers')>();

function parseOnce(files: GridFile[], content: string, parse: (files: GridFile[]) => Parsed): Grid {
  const digest = [content, ...files.map(({ bytes }) => host.bytes.digest(bytes))].join();
  const known = byDigest.get(digest)?.deref();
  if (known) return known;
  const grid = { ...parse(files), digest };
  byDigest.set(digest, new WeakRef(grid));
  forget.register(grid, digest);
  return grid;
}

function disk(): Files {
  return filesFor('reading a grid by its path', 'give its bytes to addGrid');
}

function load(
  sources: GridSource[],
  labels: string[],
  content: string,
  parse: (files: GridFile[]) => Parsed,
): Grid {
  const found = sources.map((source) =>
    isUint8Array(source) ? source : (providedGrid(source) ?? requireGrid(source, true)),
  );
  const paths = found.filter((each) => typeof each === 'string');
  try {
    const key = [content, ...paths].join('\0');
    const stamp = paths.map((path) => disk().stamp(path)).join();
    const kept = paths.length === found.length ? byPath.get(key) : undefined;
    if (kept?.stamp === stamp) return kept.grid;
    const grid = parseOnce(
      found.map((each, i) =>
        typeof each === 'string'
          ? { name: each, bytes: disk().read(each, MAX_FILE_BYTES) }
          : { name: labels[i], bytes: each },
      ),
      content,
      parse,
    );
    if (byPath.size >= MAX_KEPT) byPath.clear();
    if (paths.length === found.length) byPath.set(key, { stamp, grid });
    return grid;
  } catch (cause) {
    throw new FactoryError(messageOf(cause), { cause });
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
    ([north, west]) => {
      const grid = engine.loadNadcon(...nadconArguments(north), ...nadconArguments(west));
      if (north.bytes.length > 4096 && sameLists(north.bytes, west.bytes))
        throw new Error(`${north.name} and ${west.name} are a mismatched pair: they are the same file`);
      return { native: grid };
    },
  );
}

function isTiff(bytes: Uint8Array): boolean {
  return /^(II[*+]\0|MM\0[*+])/.test(latin1Of(bytes, 0, 4));
}

function parse({ name, bytes }: GridFile, content: GridContent): Parsed {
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
  const { frames, channels, values, isBiquadratic } = isTiff(bytes)
    ? gridReaders.get().readGeoTiff(bytes, content)
    : gridReaders.get().readGtx(bytes);
  return { native: engine.loadNodes(frames, channels, values), isBiquadratic };
}

/** From NTv2, GTX or GeoTIFF, whichever the file is. */
export function loadGrid(source: GridSource, content: GridContent): Grid {
  return load([source], ['the grid'], content, ([file]) => {
    try {
      return parse(file, content);
    } catch (cause) {
      throw messageOf(cause).startsWith(file.name)
        ? cause
        : new Error(`${file.name}: ${messageOf(cause)}`, { cause });
    }
  });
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
