// Builds the small C++ programs that put PROJ, GeographicLib and Eigen beside us.
import { spawnSync } from 'node:child_process';
import { mkdirSync, renameSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The program's path, or undefined if it cannot be built here. */
export function buildProgram(source, flags, name = basename(source, '.cc')) {
  const [from, to] = [join(ROOT, source), join(ROOT, 'out', name)];
  if (statSync(to, { throwIfNoEntry: false })?.mtimeMs > statSync(from).mtimeMs) return to;
  mkdirSync(join(ROOT, 'out'), { recursive: true });
  const draft = `${to}.${process.pid}`;
  if (spawnSync('c++', ['-std=c++17', from, '-o', draft, ...flags]).status !== 0) return undefined;
  renameSync(draft, to);
  return to;
}
