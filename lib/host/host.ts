// All that the library knows of the world outside it. An entry installs a host: Node's, or the web's.

/** A Uint8Array on a buffer that is not shared. */
export type Bytes = ReturnType<typeof Uint8Array.of>;

/** Decodes the next part of a text. Bytes that are not in the encoding become U+FFFD. */
export type Decode = (bytes: Uint8Array, hasMore: boolean) => string;

/** Bytes and text. Node does these several times faster than the standard classes do. */
export interface ByteTools {
  /** On a buffer of its own. What it holds is undefined, so every byte must be written before a user sees it. */
  allocate(length: number): Bytes;
  encodeUtf8(text: string): Bytes;
  /** A malformed sequence becomes U+FFFD, and a byte-order mark stays. */
  decodeUtf8(bytes: Uint8Array, start: number, end: number): string;
  /** Each byte is the character with that number. */
  decodeLatin1(bytes: Uint8Array, start: number, end: number): string;
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  /** Unpacks a zlib stream. Throws if it is damaged, or holds more than `limit` bytes. */
  inflate(packed: Uint8Array, limit: number): Uint8Array;
  /** The same for equal bytes, and in practice never for others. */
  digest(bytes: Uint8Array): string;
}

/** One of the registry's files. */
export interface RegistryFile {
  readonly size: number;
  /** Gives that part, or less at the end. It is good until the next call. */
  read(position: number, length: number): Uint8Array;
}

/** A file with no name, which is gone once it is closed. */
export interface SpoolFile {
  append(bytes: Uint8Array): void;
  /** All that was appended. Each block is good until the next. */
  blocks(): Iterable<Uint8Array>;
  close(): void;
}

/** Gives the path of a grid, or undefined if there is none. */
export type PathFinder = (location: string | URL) => string | undefined;

export interface Files {
  /** An absolute path, from a path or a `file:` URL. `name` is what an error calls it. */
  resolve(name: string, location: unknown): string;
  exists(path: string): boolean;
  /** Changes when the file does. */
  stamp(path: string): string;
  /** A whole file. Throws for one that is larger than the limit, and for a device or a pipe. */
  read(path: string | URL, limit: number): Uint8Array;
  /** As `read`, off the event loop. */
  readLater(path: string, limit: number): Promise<Uint8Array>;
  openSpool(): SpoolFile;
  /** In the order of search. */
  gridFolders(): string[];
  /** The finder lists each folder once. Without `allowPaths`, it throws for a path outside the grid folders. */
  gridFinder(allowPaths: boolean): PathFinder;
  /** Saves a folder as this user's default, or forgets it for the word `default`. */
  saveGridLocation(location: unknown): void;
}

export interface Host {
  readonly bytes: ByteTools;
  /** Undefined where there are none, as in a browser. */
  readonly files: Files | undefined;
  openRegistry(name: string): RegistryFile;
  /** If the registry is only a part of the whole, says so and how to get more. */
  registryAdvice(): string | undefined;
  /** How many threads a batch may use, unless the program says. */
  defaultThreads(): number;
  /** Resolves once the event loop has had a turn. */
  nextTurn(): Promise<void>;
  /** Shows a warning when the program has given no logger. */
  warn(message: string): void;
}

export let host: Host;

export function installHost(given: Host): void {
  host = given;
}

/**
 * For work that cannot be done without files.
 * @param remedy - What a program can do in its place.
 */
export function filesFor(work: string, remedy: string): Files {
  if (host.files) return host.files;
  throw Object.assign(new Error(`${work} needs files, which geoshift/web does not have; ${remedy}`), {
    code: 'ERR_GEOSHIFT_NO_FILES',
  });
}
