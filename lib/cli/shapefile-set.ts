// The files of a Shapefile, which are replaced as a set.
import { fstatSync, openSync, readdirSync, readSync, statSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CRS } from '../crs/crs';
import { copyAttributes, copyFile } from '../formats/shapefile/attributes';
import { ShapefileWriter } from '../formats/shapefile/shapefile';
import type { Readable, Write } from '../formats/shapefile/window';
import type { Task } from '../formats/task';
import { UsageError } from '../formats/usage-error';
import { FactoryError } from '../support/errors';
import { Draft, refuseReadOnly } from './draft';
import { type OperationFlags, systemFrom } from './job';
import { progress } from './report';

// Memos, code pages, styles and metadata.
const CARRIED = ['dbt', 'fpt', 'cpg', 'cst', 'qml', 'qmd', 'sld', 'lyr', 'lyrx', 'shp.xml'];
// Indexes of attributes hold only while every row keeps its number.
const ROW_INDEXES = ['ain', 'aih', 'ixs', 'mxs', 'idm', 'ind', 'fix'];
// Spatial indexes and the old system would be wrong.
const OUTDATED = ['prj', 'qpj', 'qix', 'sbn', 'sbx', 'fbn', 'fbx'];
const ENDINGS = ['shp', 'shx', 'dbf', ...CARRIED, ...ROW_INDEXES, ...OUTDATED];

/** The files beside a .shp, by their endings in lower case. */
function setOf(path: string): Map<string, string> {
  const stem = basename(path).slice(0, -'shp'.length);
  const names = statSync(dirname(path), { throwIfNoEntry: false }) ? readdirSync(dirname(path)) : [];
  const found = names
    .filter((name) => name.startsWith(stem))
    .map((name) => [name.slice(stem.length).toLowerCase(), join(dirname(path), name)] as const);
  return new Map(found.filter(([ending]) => ENDINGS.includes(ending)));
}

function readableAt(name: string): Readable {
  if (!statSync(name).isFile()) throw new Error(`${name} is not a regular file`);
  const file = openSync(name, 'r');
  const read = (into: Uint8Array, position: number): void => {
    if (readSync(file, into, 0, into.length, position) < into.length)
      throw new Error(`${name} changed while it was read`);
  };
  return { name, size: fstatSync(file).size, read };
}

function prjOf(target: CRS): string {
  try {
    return target.toWKT1('esri');
  } catch (error) {
    if (error instanceof FactoryError) return target.toWKT1('gdal');
    throw error;
  }
}

/** Writes the drafts of the new set, and says which files of an old one must go. */
export async function transformShapefile(
  input: string,
  output: string,
  given: Task,
  flags: OperationFlags,
): Promise<{ drafts: Draft[]; stale: string[] }> {
  const shp = readableAt(input);
  const set = setOf(input);
  const old = setOf(output);
  const prj = set.get('prj') ?? set.get('qpj');
  const plan = prj ? given.plan.stating(() => systemFrom(prj, flags), prj) : given.plan;
  if (plan.needsSource) throw new UsageError(`give --from: there is no .prj beside ${input}`);
  const drafts: Draft[] = [];
  const create = (ending: string): Write => {
    const draft = new Draft(
      old.get(ending) ?? output.replace(/shp$/i, output.endsWith('SHP') ? ending.toUpperCase() : ending),
    );
    old.delete(ending);
    drafts.push(draft);
    return (bytes, position) => {
      for (let at = 0; at < bytes.length;)
        at += writeSync(draft.file, bytes, at, bytes.length - at, position + at);
    };
  };

  const writer = new ShapefileWriter(
    shp,
    { plan, failures: given.failures },
    { shp: create('shp'), shx: create('shx') },
  );
  if (plan.target)
    create('prj')(Buffer.from(prjOf(writer.hasHeights ? plan.target : plan.target.getHorizontalCRS())), 0);
  else plan.note('no .prj is written, because a bare transform does not name its target');
  const tell = progress(shp.size);
  const shx = set.get('shx');
  for (const done of writer.run(shx === undefined ? undefined : readableAt(shx))) await nextTurn(tell(done));

  const kept = ['dbf', ...CARRIED, ...(writer.skipped.length > 0 ? [] : ROW_INDEXES)];
  for (const [ending, path] of [...set].filter(([each]) => kept.includes(each))) {
    const copying =
      ending === 'dbf'
        ? copyAttributes(readableAt(path), create(ending), writer.skipped)
        : copyFile(readableAt(path), create(ending));
    while (!copying.next().done) await nextTurn();
  }
  for (const path of old.values()) refuseReadOnly(path, statSync(path));
  return { drafts, stale: [...old.values()] };
}
