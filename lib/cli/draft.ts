// A file is written beside its place, and moved there only on success.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  mkdtempSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };
const MAX_LINKS = 40;
const unfinished = new Set<string>();

function removeAtExit(added: string): void {
  if (unfinished.add(added).size > 1) return;
  process.on('exit', () => {
    for (const path of unfinished) rmSync(path, { force: true, recursive: true });
  });
  for (const [signal, number] of Object.entries(SIGNALS))
    process.on(signal, () => process.exit(128 + number));
}

/** The superuser may write anywhere, so the mode is asked as well. */
export function refuseReadOnly(path: string, stats: Stats): void {
  try {
    accessSync(path, constants.W_OK);
    if (stats.mode & 0o222) return;
  } catch {
    // The message below says it.
  }
  throw new Error(`cannot write ${path}: it is read-only`);
}

function takeOwner(file: number, path: string, { uid, gid }: Stats): void {
  try {
    fchownSync(file, uid, gid);
  } catch (cause) {
    if (fstatSync(file).uid !== uid)
      throw new Error(`cannot replace ${path}: it belongs to another user`, { cause });
  }
}

/** Where a path leads through any links, even if nothing is there yet. */
export function finalPath(given: string): string {
  let path = resolve(given);
  for (let links = 0; lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MAX_LINKS) throw new Error(`cannot write ${given}: its links go round in a circle`);
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return existsSync(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : path;
}

/** A folder that is removed when the command ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'geoshift-'));
  removeAtExit(folder);
  return folder;
}

export class Draft {
  readonly file: number;
  readonly place: string;
  readonly path: string;

  constructor(place: string) {
    this.place = finalPath(place);
    if (!existsSync(dirname(this.place))) throw new Error(`cannot write ${place}: its folder does not exist`);
    const existing = statSync(place, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error(`cannot write ${place}: it is a folder`);
    if (existing) refuseReadOnly(place, existing);
    this.path = `${this.place}.${process.pid}.tmp`;
    this.file = openSync(this.path, 'wx', existing && 0o600);
    removeAtExit(this.path);
    if (!existing) return;
    takeOwner(this.file, place, existing);
    fchmodSync(this.file, existing.mode);
  }
}

export interface Replacement {
  drafts: Draft[];
  /** Files to remove. */
  stale?: string[];
  /** Files to keep under other names. */
  renamed?: Map<string, string>;
}

/** Makes all the changes, or else leaves everything as it was. */
export async function replaceWith({ drafts, stale = [], renamed = new Map() }: Replacement): Promise<void> {
  for (const { file } of drafts) {
    fsyncSync(file);
    closeSync(file);
  }
  // Signals are read between two turns, so one that has come by now still leaves the old files.
  await nextTurn();
  await nextTurn();
  const moved: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moved.unshift([from, to]);
  };
  const asideOf = (path: string): string => `${path}.${process.pid}.old`;
  // One rename is all or nothing by itself.
  const old =
    drafts.length + stale.length > 1
      ? [...drafts.map(({ place }) => place), ...stale].filter(existsSync)
      : [];
  try {
    for (const [from, to] of renamed) move(from, to);
    for (const path of old) move(path, asideOf(path));
    for (const { path, place } of drafts) move(path, place);
  } catch (error) {
    for (const [from, to] of moved) renameSync(to, from);
    throw error;
  }
  for (const path of old) rmSync(asideOf(path));
}
