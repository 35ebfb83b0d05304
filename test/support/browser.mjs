// Debian's Chromium, for the tests and the benchmark of geoshift/web.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT } from './programs.mjs';

export const WASM = join(ROOT, 'prebuilds', 'geoshift.wasm');
const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';

/** Whether to skip what needs these files. In CI nothing is skipped, so what is missing fails. */
export function lacks(...files) {
  return (
    !files.every((file) => file && existsSync(file)) &&
    !(process.env.CI && !process.env.GEOSHIFT_SKIP_MISSING)
  );
}

export const lacksBrowser = lacks(WASM, CHROMIUM);

export function launch() {
  return chromium.launch({ executablePath: CHROMIUM, args: ['--disable-background-networking'] });
}
