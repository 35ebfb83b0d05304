import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cpuQuota } from '../../lib/host/node/cpu-quota';
import { folderWith } from '../support/helpers.mjs';

function quotaOf(groups, files) {
  const root = folderWith({});
  const all = Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
  for (const [name, text] of [['proc/self/cgroup', groups], ...all]) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), `${text}\n`);
  }
  return cpuQuota(root);
}

test('version 2 gives the quota over the period', () => {
  expect(quotaOf('0::/', { 'cpu.max': '150000 100000' })).toBe(1.5);
});

test('the tightest of the groups above the process counts', () => {
  const files = { 'pod/cpu.max': '200000 100000', 'pod/app/cpu.max': 'max 100000' };
  expect(quotaOf('0::/pod/app', files)).toBe(2);
});

test('version 1 is read where the container has its own group mounted', () => {
  const files = { 'cpu,cpuacct/cpu.cfs_quota_us': 50000, 'cpu,cpuacct/cpu.cfs_period_us': 100000 };
  expect(quotaOf('5:cpuset:/docker/f00\n4:cpu,cpuacct:/docker/f00', files)).toBe(0.5);
});

test('there is no limit with -1, with damaged files, or with none', () => {
  expect(quotaOf('1:cpu:/', { 'cpu/cpu.cfs_quota_us': -1, 'cpu/cpu.cfs_period_us': 100000 })).toBe(Infinity);
  expect(quotaOf('0::/', { 'cpu.max': 'what' })).toBe(Infinity);
  expect(cpuQuota(folderWith({}))).toBe(Infinity);
});
