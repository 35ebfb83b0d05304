#!/usr/bin/env node
// The command. It imports nothing beforehand, so that a package that fails to load gives a message and no stack.
declare function require<Module>(path: string): Module;

function load(): typeof import('../cli/program') {
  try {
    require<typeof import('./node-setup')>('./node-setup').start();
    return require<typeof import('../cli/program')>('../cli/program');
  } catch (error) {
    process.stderr.write(`geoshift: ${(error as Error).message}\n`);
    process.exit(1);
  }
}

const program = load();
program.zipped.provide(() => require<typeof import('../cli/zipped-shapefiles')>('../cli/zipped-shapefiles'));
void program.run();

export {};
