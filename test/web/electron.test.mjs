// examples/electron in a real Electron, packed as an asar archive with nothing unpacked.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createPackage } from '@electron/asar';
import { engineInfo } from 'geoshift';
import { expect, test } from 'vitest';
import { toolFolder, TOOLS } from '../../scripts/tools.mjs';
import { lacks, WASM } from '../support/browser.mjs';
import { assertClose, folderWith } from '../support/helpers.mjs';
import { ROOT } from '../support/programs.mjs';

const electron = [
  join(toolFolder('electron'), TOOLS.electron.proof),
  ...process.env.PATH.split(delimiter).map((folder) => join(folder, 'electron')),
].find(existsSync);
const PACKAGE = ['package.json', 'dist', 'data', 'prebuilds/geoshift.wasm', 'build/Release/geoshift.node'];

test.skipIf(lacks(WASM, electron))(
  'the addon runs in a utility process, and WebAssembly in a sandboxed renderer',
  async () => {
    const folder = folderWith({});
    const app = join(folder, 'app');
    cpSync(join(ROOT, 'examples/electron'), app, { recursive: true });
    for (const path of PACKAGE)
      cpSync(join(ROOT, path), join(app, 'node_modules/geoshift', path), { recursive: true });
    await createPackage(app, `${app}.asar`);
    // Chromium's own sandbox refuses to start for root. The renderer still has no Node.
    const flags = [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--ozone-platform=headless',
      '--disable-gpu',
      '--disable-background-networking',
      `--user-data-dir=${folder}/profile`,
    ];
    const { stdout, stderr } = spawnSync(electron, [...flags, `${app}.asar`, '--check'], {
      encoding: 'utf8',
      timeout: 90000,
    });
    expect(stdout, stderr).toContain('"renderer"');
    const { utility, renderer } = JSON.parse(stdout.split('\n').find((line) => line.startsWith('{')));
    expect([utility.engine, renderer.engine, renderer.hasNode]).toEqual([engineInfo().simd, 'wasm', false]);
    // Lambert-93 is defined to have its false origin there.
    for (const { first } of [utility, renderer]) assertClose(first, [3, 46.5], 1e-9);
  },
);
