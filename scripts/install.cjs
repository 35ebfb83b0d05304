// npm runs this when the package is installed. It compiles the addon only if nothing that was shipped can run here.
const { spawnSync } = require('node:child_process');
const { existsSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');

/** npm hides what an install script prints unless it fails, so this goes to the terminal if there is one. */
function say(message) {
  try {
    writeFileSync(process.platform === 'win32' ? '\\\\.\\CON' : '/dev/tty', `geoshift: ${message}\n`, {
      flag: 'r+',
    });
  } catch {
    console.error(`geoshift: ${message}`);
  }
}

/** The instruction set that the package runs on as it stands, or nothing if it does not run. */
function engineInUse() {
  const script = `require(${JSON.stringify(join(ROOT, 'dist'))}).engineInfo().simd`;
  const { status, stdout } = spawnSync(process.execPath, ['-p', script], {
    encoding: 'utf8',
    env: { ...process.env, GEOSHIFT_SIMD: '' },
  });
  return status === 0 ? stdout.trim() : undefined;
}

function compile() {
  say('compiling the native addon on all cores, which takes two or three minutes on two');
  const { status, stdout, stderr } = spawnSync('node-gyp rebuild --jobs max', {
    cwd: ROOT,
    shell: true,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status === 0) return;
  const lines = `${stdout}\n${stderr}`.split('\n');
  console.error(
    lines
      .filter((line) => /error|not found|No such|ERR! (stack Error|find)/i.test(line))
      .slice(0, 12)
      .join('\n'),
  );
  console.error(
    'geoshift: the addon did not compile. That needs a C++20 compiler, Python and make. A release needs none of them, since it has binaries and WebAssembly.',
  );
  process.exit(1);
}

// For a git address, npm first installs in a clone, only to pack it. Compiling there would be wasted.
const isBeingPacked = Boolean(process.env._PACOTE_NO_PREPARE_);
const isCheckout = existsSync(join(ROOT, 'lib'));
const isAsked = ['true', 'geoshift'].includes(process.env.npm_config_build_from_source);

if (!isBeingPacked) {
  const engine = isAsked || isCheckout ? undefined : engineInUse();
  if (engine === undefined) compile();
  else if (engine === 'wasm')
    say(
      'there is no binary for this platform, so WebAssembly will be used. To compile one, run "npm rebuild geoshift --build-from-source".',
    );
}
