// Installs tools from conda-forge with micromamba, unless they are there already.
//
//   node scripts/install-tools.mjs [NAME ...]     all that the tests need, by default
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './support.mjs';
import { hasTool, toolFolder, TOOLS } from './tools.mjs';

const CHANNEL = ['--override-channels', '-c', 'conda-forge'];

/** A package that is installed by its address brings none of its dependencies. */
function addressOf(wanted) {
  const { result } = JSON.parse(
    execFileSync('micromamba', ['search', ...CHANNEL, '--json', wanted], { maxBuffer: 1 << 26 }),
  );
  return result.pkgs.sort((a, b) => b.build_number - a.build_number)[0].url;
}

const names =
  process.argv.length > 2
    ? process.argv.slice(2)
    : Object.keys(TOOLS).filter((name) => !TOOLS[name].isOptional);
for (const name of names) {
  if (!Object.hasOwn(TOOLS, name)) throw new Error(`${name} is not one of ${Object.keys(TOOLS).join(', ')}`);
  if (hasTool(name)) continue;
  console.error(`Installing ${TOOLS[name].package} in ${toolFolder(name)}`);
  const wanted = TOOLS[name].isAlone ? addressOf(TOOLS[name].package) : TOOLS[name].package;
  await run(['micromamba', 'create', '-y', '-q', '-p', toolFolder(name), ...CHANNEL, ...wanted.split(' ')]);
  // Electron would start the application that it was shipped with, and not the one that it is given.
  if (name === 'electron')
    rmSync(join(toolFolder(name), 'usr/pgadmin4/bin/resources/app'), { recursive: true });
}
