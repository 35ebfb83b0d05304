// PROJ 9.9 itself, from conda-forge, for sweeps that the WebAssembly build is too slow for. Its network is off.
import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { hasTool, toolFolder } from '../../scripts/tools.mjs';
import { lacks } from './data.mjs';
import { buildProgram } from './programs.mjs';

const FOLDER = toolFolder('proj');
const LIBRARY = join(FOLDER, 'lib');
const program =
  hasTool('proj') &&
  buildProgram(
    'test/support/proj_oracle.cc',
    ['-O1', `-I${join(FOLDER, 'include')}`, `-L${LIBRARY}`, `-Wl,-rpath,${LIBRARY}`, '-lproj'],
    'proj99_oracle',
  );

export const lacksProj99 = () => lacks('PROJ 9.9 (node scripts/install-tools.mjs proj)', Boolean(program));

function ask(questions, gridFolders) {
  const answers = execFileSync(program, [], {
    input: questions.map((fields) => `${fields.join('\t')}\n`).join(''),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    env: {
      PROJ_DATA: [join(FOLDER, 'share', 'proj'), ...gridFolders].join(delimiter),
      PROJ_NETWORK: 'OFF',
      PROJ_SKIP_READ_USER_WRITABLE_DIRECTORY: 'YES',
    },
  });
  return answers.split('\n').slice(0, questions.length);
}

const pointText = ([x, y, z = 0], epoch = 0) => `${x} ${y} ${z} ${epoch}`;
const numbersIn = (text) => text.split(' ').map(Number);

/**
 * For each `{ source, target, point, epoch }`, in the authority's axes: `{ result, accuracy, area, name }` of the
 * operation that PROJ takes there, or undefined if it has no real one.
 */
export function projChoices(cases, gridFolders = []) {
  const questions = cases.map(({ source, target, point, epoch }) => [
    'choose',
    source,
    target,
    pointText(point, epoch),
  ]);
  return ask(questions, gridFolders).map((line) => {
    if (line === '') return undefined;
    const [result, accuracy, area, name] = line.split('\t');
    return {
      result: numbersIn(result),
      accuracy: accuracy < 0 ? null : Number(accuracy),
      area: numbersIn(area),
      name,
    };
  });
}

/** For each `{ operation, point, epoch }`, three ordinates, or undefined. The operation is a URN or a pipeline. */
export function projResults(cases, gridFolders = []) {
  const questions = cases.map(({ operation, point, epoch }) => ['run', operation, pointText(point, epoch)]);
  return ask(questions, gridFolders).map((line) => (line === '' ? undefined : numbersIn(line)));
}

/** Each of an authority's current operations, as `{ code, source, target, area }`. */
export function projOperations(authority) {
  const [line] = ask([['list', authority]], []);
  return line
    .trim()
    .split('\t')
    .map((fields) => {
      const [code, source, target, ...area] = fields.split(' ');
      return { code, source, target, area: area.map(Number) };
    });
}

/** For each `{ system, point }`, the eight numbers of proj_factors in the order of our `Factors`, with angles in radians. */
export function projFactors(cases) {
  const questions = cases.map(({ system, point }) => ['factors', system, point.join(' ')]);
  return ask(questions, []).map((line) => (line === '' ? undefined : numbersIn(line)));
}
