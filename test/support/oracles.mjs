// PROJ and GeographicLib, from which expected values come.
import { execFileSync, spawnSync } from 'node:child_process';
import { lacks } from './data.mjs';
import { buildProgram } from './programs.mjs';

const program = buildProgram('test/support/proj_oracle.cc', ['-O1', '-lproj']);
export const lacksProj = () => lacks('PROJ (libproj-dev)', program !== undefined);
export const lacksGeographicLib = () =>
  lacks('GeographicLib (geographiclib-tools)', !spawnSync('CartConvert', ['--version']).error);

const run = (command, args, lines) =>
  execFileSync(command, args, { input: `${lines.join('\n')}\n`, encoding: 'utf8', maxBuffer: 2 ** 30 })
    .split('\n')
    .slice(0, lines.length);

export const askProj = (questions) =>
  run(
    program,
    [],
    questions.map((fields) => fields.map((field) => field.replace(/\s+/g, ' ')).join('\t')),
  );

/** Each question ends with its points. Each answer is points of three ordinates, or undefined. */
export function projPoints(questions) {
  const answers = askProj(
    questions.map((fields) => [
      ...fields.slice(0, -1),
      fields
        .at(-1)
        .map(([x, y, z = 0]) => `${x} ${y} ${z}`)
        .join(' '),
    ]),
  );
  return answers.map((line) =>
    line
      .trim()
      .match(/\S+ \S+ \S+/g)
      ?.map((triple) => triple.split(' ').map(Number)),
  );
}

/** A PROJ operation between degrees and whatever it gives. */
export const fromDegrees = (steps) =>
  `+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step ${steps}`;
export const inDegrees = (steps) => `${fromDegrees(steps)} +step +proj=unitconvert +xy_in=rad +xy_out=deg`;

/** Its tools take no exponents, since E is a hemisphere. */
export const geographicLib = (tool, args, rows) =>
  run(
    tool,
    args,
    rows.map((row) => row.map((value) => value.toFixed(20)).join(' ')),
  ).map((line) => line.split(' ').map(Number));
