// Builds dist/ from lib/.
//
//   --no-types     skips the declarations
//   --check-api    fails if the API differs from its snapshot; --accept-api replaces the snapshot
//   --source-maps  adds them, for a report of coverage
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { buildForNode } from './build/node.mjs';
import { buildTypes } from './build/types.mjs';
import { buildForWeb } from './build/web.mjs';

const has = (flag) => process.argv.includes(flag);

const old = existsSync('dist') ? readdirSync('dist', { recursive: true }) : [];
for (const file of old.filter((name) => /\.(m?js|map)$/.test(name))) rmSync(`dist/${file}`);
await buildForNode({ sourcemap: has('--source-maps') });
await buildForWeb({ withTypes: !has('--no-types') });
if (!has('--no-types')) buildTypes({ check: has('--check-api'), accept: has('--accept-api') });
