// Refuses a tarball that lacks the WebAssembly module or a binary, or whose binaries would not load everywhere.
//
//   node scripts/check-tarball.mjs geoshift-1.2.0.tgz [target ...]     every target by default
import { execFileSync } from 'node:child_process';
import { problemsOf } from './binary-checks.mjs';
import { TARGETS } from './targets.mjs';

const [tarball, ...named] = process.argv.slice(2);
const packed = execFileSync('tar', ['tzf', tarball], { encoding: 'utf8' }).split(/\r?\n/);
const wanted = (named.length > 0 ? named : Object.keys(TARGETS)).flatMap((name) => TARGETS[name].files);
const problems = [...wanted, 'geoshift.wasm'].flatMap((file) => {
  const path = `package/prebuilds/${file}`;
  if (!packed.includes(path)) return [`it lacks ${file}`];
  return problemsOf(file, execFileSync('tar', ['xzOf', tarball, path], { maxBuffer: 1 << 28 }));
});
if (problems.length > 0) {
  console.error(`${tarball} is not fit for release: ${problems.join('; ')}.`);
  process.exit(1);
}
