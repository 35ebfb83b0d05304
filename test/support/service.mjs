import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './programs.mjs';

/** Starts the example service on a free port of loopback. */
export async function startService() {
  const child = spawn(process.execPath, ['examples/server.js', '0'], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(child.stdout, 'data');
  return { child, url: String(line).trim() };
}
