// Installs tools from conda-forge with micromamba, unless they are there already.
//
//   node scripts/install-tools.mjs [NAME ...]     all of them by default
import { run } from './support.mjs';
import { hasTool, toolFolder, TOOLS } from './tools.mjs';

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TOOLS);
for (const name of names) {
  if (!Object.hasOwn(TOOLS, name)) throw new Error(`${name} is not one of ${Object.keys(TOOLS).join(', ')}`);
  if (hasTool(name)) continue;
  console.error(`Installing ${TOOLS[name].package} in ${toolFolder(name)}`);
  const channel = ['--override-channels', '-c', 'conda-forge'];
  await run(['micromamba', 'create', '-y', '-q', '-p', toolFolder(name), ...channel, TOOLS[name].package]);
}
