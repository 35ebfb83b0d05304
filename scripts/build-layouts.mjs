// Writes lib/engine/layouts.ts from the native headers. With --check, it fails if that file is out of date.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { CORE_FLAGS, run } from './support.mjs';

const FILE = 'lib/engine/layouts.ts';

mkdirSync('out', { recursive: true });
await run([process.env.CXX ?? 'c++', ...CORE_FLAGS, 'scripts/layouts.cc', '-o', 'out/layouts']);
const text = execFileSync('out/layouts', { encoding: 'utf8' });
if (!process.argv.includes('--check')) writeFileSync(FILE, text);
else if (readFileSync(FILE, 'utf8') !== text)
  throw new Error(`${FILE} is out of date; run "npm run build:layouts"`);
