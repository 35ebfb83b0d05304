// The files of a Shapefile, which are replaced as a set.
import {
  existsSync,
  fdatasync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
  writeSync,
} from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CRS } from '../crs/crs';
import { copyAttributes, copyFile, countRows } from '../formats/shapefile/attributes';
import { prjOf } from '../formats/shapefile/prj';
import { ShapefileWriter } from '../formats/shapefile/shapefile';
import type { Readable, Write } from '../formats/shapefile/window';
import { counted, type Task } from '../formats/task';
import { UsageError } from '../formats/usage-error';
import { readFileWithin } from '../host/node/paths';
import { messageOf } from '../support/errors';
import { Draft, finalPath, refuseReadOnly, type Replacement } from './draft';
import type { OperationFlags } from './job';
import { progress } from './report';
import { Endings, filesBeside, realShapefile } from './shapefile-names';

/** The files of one Shapefile, by their endings. */
export type ShapefileSet = Map<string, { path: string; name: string }>;

const SYNC_BYTES = 1 << 23;
const MAX_PRJ_BYTES = 1 << 24;

function readableAt({ path, name }: { path: string; name: string }): Readable {
  if (!statSync(path).isFile()) throw new Error(`${name} is not a regular file`);
  const file = openSync(path, 'r');
  const read = (into: Uint8Array, position: number): void => {
    if (readSync(file, into, 0, into.length, position) < into.length)
      throw new Error(`${name} changed while it was read`);
  };
  return { name, size: fstatSync(file).size, read };
}

export function writerTo(file: number): Write {
  let unsynced = 0;
  return (bytes, position) => {
    // The disk catches up on another thread, so that little is left to wait for at the end.
    if ((unsynced += bytes.length) > SYNC_BYTES) {
      unsynced = 0;
      fdatasync(file, (error) => {
        // The file may be finished and closed by then.
        if (error && error.code !== 'EBADF') throw error;
      });
    }
    for (let at = 0; at < bytes.length;) at += writeSync(file, bytes, at, bytes.length - at, position + at);
  };
}

/** Through a link, the files are those beside the real .shp, unless the link has its own. */
export function setAt(path: string): ShapefileSet {
  const real = realpathSync(path);
  const files = [...(/\.shp$/i.test(real) ? filesBeside(real) : []), ...filesBeside(path), ['shp', path]];
  return new Map(files.map(([ending, each]) => [ending, { path: each, name: each }]));
}

function planFor(set: ShapefileSet, { plan }: Task, { allowPaths }: OperationFlags): Task['plan'] {
  const prj = set.get('prj') ?? set.get('qpj');
  if (!prj && plan.needsSource)
    throw new UsageError(`give --from: there is no .prj beside ${set.get('shp')?.name}`);
  if (!prj) return plan;
  return plan.stating(() => {
    try {
      return CRS.from(readFileWithin(prj.path, MAX_PRJ_BYTES), { allowPaths });
    } catch (cause) {
      throw new Error(`${prj.name}: ${messageOf(cause)}`, { cause });
    }
  }, prj.name);
}

/** @param create - Opens the new file of an ending. It may decline any but the .shp, the .shx and the .prj. */
export async function writeShapefile(
  set: ShapefileSet,
  given: Task,
  flags: OperationFlags,
  create: (ending: string) => Write | undefined,
): Promise<void> {
  const [shp, shx, dbf] = ['shp', 'shx', 'dbf']
    .map((ending) => set.get(ending))
    .map((each) => each && readableAt(each));
  const plan = planFor(set, given, flags);
  const rows = dbf && countRows(dbf);
  const [newShp, newShx] = ['shp', 'shx'].map(create);
  if (!shp || !newShp || !newShx) throw new Error('a Shapefile needs its .shp');
  const writer = new ShapefileWriter(shp, { plan, failures: given.failures }, { shp: newShp, shx: newShx });
  if (plan.target)
    create('prj')?.(Buffer.from(prjOf(writer.hasHeights ? plan.target : plan.target.getHorizontalCRS())), 0);
  else plan.note('no .prj is written, because a bare transform does not name its target');
  const tell = progress(shp.size);
  for (const done of writer.run(shx)) await nextTurn(tell(done));
  if (!dbf) plan.note(`there is no .dbf beside ${shp.name}, so the shapes have no attributes`);
  else if (rows !== writer.count)
    plan.warn(
      `${shp.name} has ${counted(writer.count, 'shape')}, but ${dbf.name} has ${counted(rows ?? 0, 'row')}`,
    );

  const kept = [
    ...Endings.attributes,
    ...Endings.personal,
    ...(writer.skipped.length > 0 ? [] : Endings.rowIndexes),
  ];
  for (const [ending, file] of set) {
    const write = kept.includes(ending) ? create(ending) : undefined;
    if (!write) continue;
    const copying =
      dbf && ending === 'dbf'
        ? copyAttributes(dbf, write, writer.skipped)
        : copyFile(readableAt(file), write);
    while (!copying.next().done) await nextTurn();
  }
}

function unusedName(path: string): string {
  let attempt = 1;
  const name = (): string => `${path}.old${attempt > 1 ? attempt : ''}`;
  while (existsSync(name())) attempt++;
  return name();
}

/** Writes the drafts of a new set of files, and says what must happen to the rest of an old one. */
export async function toShapefile(
  set: ShapefileSet,
  given: string,
  task: Task,
  flags: OperationFlags,
): Promise<Replacement> {
  const output = realShapefile(given);
  const old = filesBeside(output);
  const drafts: Draft[] = [];
  await writeShapefile(set, task, flags, (ending) => {
    const existing = old.get(ending);
    old.delete(ending);
    if (existing && Endings.personal.includes(ending)) {
      const own = set.get(ending);
      if (own && finalPath(own.path) !== finalPath(existing))
        task.plan.note(`kept ${existing}, and did not copy ${own.name} over it`);
      return undefined;
    }
    const draft = new Draft(
      existing ?? output.replace(/shp$/i, output.endsWith('SHP') ? ending.toUpperCase() : ending),
    );
    drafts.push(draft);
    return writerTo(draft.file);
  });

  // Whatever else is left of the old set would describe the new shapes wrongly.
  const outdated = [...old].filter(([ending]) => !Endings.personal.includes(ending));
  for (const [, path] of outdated) refuseReadOnly(path, statSync(path));
  const stale = outdated
    .filter(([ending]) => Endings.spatialIndexes.includes(ending))
    .map(([, path]) => path);
  const renamed = new Map(
    outdated.filter(([, path]) => !stale.includes(path)).map(([, path]) => [path, unusedName(path)]),
  );
  for (const [from, to] of renamed)
    task.plan.note(`${from} does not fit the new shapes, and is kept as ${to}`);
  return { drafts, stale, renamed };
}
