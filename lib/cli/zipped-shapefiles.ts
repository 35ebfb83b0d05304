// Shapefiles in zip archives. Every one in an archive is transformed, and its other files are carried over.
import { closeSync, openSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Task } from '../formats/task';
import { conversionLine } from '../formats/text/foreign';
import { InputError, UsageError } from '../formats/usage-error';
import { Draft, type Replacement, scratchFolder } from './draft';
import type { OperationFlags } from './job';
import { Endings, namesBeside } from './shapefile-names';
import { setAt, type ShapefileSet, toShapefile, writerTo, writeShapefile } from './shapefile-set';
import { pack, unpack, type ZipEntry } from './zip';

interface Contents {
  /** By the name that each .shp has in the new archive. */
  sets: Map<string, ShapefileSet>;
  others: ZipEntry[];
}

async function contentsOf(archive: string): Promise<Contents> {
  const entries = await unpack(archive);
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  if (byName.size < entries.length) throw new InputError(`${archive} has two entries of one name`);
  // macOS adds a file that starts with ._ for each real one.
  const names = [...byName.keys()].filter((name) => !/(^|\/)\._/.test(name));
  const sets = new Map<string, ShapefileSet>();
  for (const shp of names.filter((name) => /\.shp$/i.test(name))) {
    const set: ShapefileSet = new Map();
    for (const [ending, name] of namesBeside(shp, names)) {
      const entry = byName.get(name);
      if (entry) set.set(ending, entry);
      byName.delete(name);
    }
    sets.set(shp, set);
  }
  if (sets.size > 0) return { sets, others: [...byName.values()] };
  const inner = /^(.*?\.gdb)\//i.exec(names.join('\n'))?.[1] ?? names.at(0) ?? '';
  throw new InputError(
    `${archive} holds no Shapefile. Unzip a table or GeoJSON. ${conversionLine('features', `/vsizip/${archive}/${inner}`)}`,
  );
}

async function toArchive(
  { sets, others }: Contents,
  output: string,
  task: Task,
  flags: OperationFlags,
): Promise<Replacement> {
  const draft = new Draft(output);
  const folder = scratchFolder();
  const files: ZipEntry[] = [];
  for (const [shp, set] of sets) {
    const opened = new Map<string, number>();
    await writeShapefile(set, task, flags, (ending) => {
      const file = { name: shp.slice(0, -'shp'.length) + ending, path: join(folder, String(files.length)) };
      files.push(file);
      const descriptor = openSync(file.path, 'w');
      opened.set(ending, descriptor);
      return writerTo(descriptor);
    });
    for (const descriptor of opened.values()) closeSync(descriptor);
    for (const [ending, { path }] of set)
      if (!opened.has(ending) && !Endings.spatialIndexes.includes(ending))
        files.push({ name: `${shp.slice(0, -'shp'.length)}${ending}.old`, path });
  }
  const write = writerTo(draft.file);
  let position = 0;
  for await (const chunk of pack([...files, ...others])) {
    write(chunk, position);
    position += chunk.length;
  }
  return { drafts: [draft] };
}

/** The input, the output or both are archives. */
export async function transformZipped(
  input: string,
  output: string,
  task: Task,
  flags: OperationFlags,
): Promise<Replacement> {
  const ownName = basename(output).replace(/(\.shp)?\.\w+$/i, '.shp');
  const contents = /\.shp$/i.test(input)
    ? { sets: new Map([[ownName, setAt(input)]]), others: [] }
    : await contentsOf(input);
  if (!/\.shp$/i.test(output)) return toArchive(contents, output, task, flags);
  const [set, ...more] = contents.sets.values();
  if (more.length > 0)
    throw new UsageError(
      `${input} holds ${more.length + 1} Shapefiles; to transform them all, write to another archive, as in -o out.zip`,
    );
  return toShapefile(set, output, task, flags);
}
