// A container's share of the processors, which Node 20 leaves out of availableParallelism. The files
// are those of the Linux kernel's "Control Group v2" and "CFS Bandwidth Control" pages.
import { fs, path } from './builtins';

/** Empty where the file is missing or cannot be read. */
function read(file: string): string {
  try {
    return fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : '';
  } catch {
    return '';
  }
}

/** No limit is written as "max" in version 2, and as -1 in version 1. */
function quotaIn(folder: string): number {
  const text =
    read(path.join(folder, 'cpu.max')) ||
    `${read(path.join(folder, 'cpu.cfs_quota_us'))} ${read(path.join(folder, 'cpu.cfs_period_us'))}`;
  const [quota, period] = text.split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** In processors; Infinity if there is no limit. */
export function cpuQuota(root = '/'): number {
  let least = Infinity;
  for (const line of read(path.join(root, 'proc/self/cgroup')).split('\n')) {
    const match = /^\d+:([^:]*):(.*)$/.exec(line);
    if (!match) continue;
    const [, controllers, group] = match;
    if (controllers !== '' && !controllers.split(',').includes('cpu')) continue;
    // Every group above ours limits it too. A container may have its own group mounted as the top one.
    const names = group.split('/').filter((name) => name !== '' && name !== '..');
    for (let depth = 0; depth <= names.length; depth++)
      least = Math.min(
        least,
        quotaIn(path.join(root, 'sys/fs/cgroup', controllers, ...names.slice(0, depth))),
      );
  }
  return least;
}
