// PROJ's files of test points, whose format is on the page of its program gie.
import { readFileSync } from 'node:fs';
import { CRS } from 'geoshift';
import { dataPath } from '../support/data.mjs';
import { factory, groundDistance } from '../support/helpers.mjs';

const METRES = { km: 1000, m: 1, cm: 0.01, mm: 0.001, um: 1e-6, nm: 1e-9 };

function numberOf(text) {
  const parts = /^(-?)(\d+)d(\d+)'([\d.]+)"?([NSEW]?)$/.exec(text);
  if (!parts) return Number(text.replaceAll('_', ''));
  const [, minus, degrees, minutes, seconds, side] = parts;
  return (minus || /[SW]/.test(side) ? -1 : 1) * (Number(degrees) + minutes / 60 + seconds / 3600);
}

/** Each pair of `accept` and `expect`, with the settings that hold for it. `expected` is null for a failure. */
export function readGie(name, folder = 'gie') {
  const text = readFileSync(dataPath(folder, name), 'utf8')
    .replace(/#.*/g, '')
    .replace(/\\\s*\n/g, ' ');
  const cases = [];
  let state = {};
  let pair = {};
  for (const [, command, rest] of text.matchAll(/^ *(\w+)[ \t]+(.*?) *$/gm)) {
    const words = rest.split(/\s+/);
    if (command === 'operation' || command === 'crs_src')
      [state, pair] = [{ [command]: rest, tolerance: 0.0005 }, {}];
    else if (command === 'tolerance')
      state.tolerance = parseFloat(rest) * METRES[/[a-z]*$/.exec(rest)[0] || 'm'];
    else if (command === 'accept') pair.point = words.map(numberOf);
    else if (command === 'expect') pair.expected = words[0] === 'failure' ? null : words.map(numberOf);
    else if (command === 'roundtrip') pair = {};
    else state[command] = rest;
    if (pair.expected === null || (pair.point && pair.expected)) {
      cases.push({ ...state, ...pair });
      pair = {};
    }
  }
  return cases;
}

/** PROJ's tests have a coarse copy of EGM96 under the name of the whole. */
const withOurFiles = (text) =>
  text.replaceAll('tests/', '').replace(/egm96_15\.gtx(?! \+t_epoch)/, 'egm96_15_downsampled.gtx');

function transformOf({ operation, crs_src: source, crs_dst: target, direction, point = [] }) {
  const epoch = point[3] >= 1900 && point[3] < Infinity ? Math.min(point[3], 2200) : undefined;
  const transform = operation
    ? factory.createFromPROJ(withOurFiles(operation), { epoch })
    : CRS.findMathTransform(source, target, { axisOrder: 'authority', epoch });
  return /^inv/.test(direction) ? transform.inverse() : transform;
}

/** 'met', or else the library's refusal or the size of the miss. */
export function outcomeOf(each) {
  const { point = [0, 0], expected, tolerance } = each;
  let result;
  try {
    const transform = transformOf(each);
    const width = transform.getSourceDimensions();
    result = [...transform.transform([...point, 0].slice(0, width)), ...point.slice(width, 3)];
  } catch (error) {
    if (!/^ERR_GEOSHIFT/.test(error.code)) throw error;
    return expected === null ? 'met' : `refused: ${error.message}`;
  }
  if (expected === null) return `wrong: ${result}, where it should fail`;
  // Whatever could be degrees is held to that, which is the stricter reading.
  const isAngular = expected.slice(0, 2).every((value) => Math.abs(value) <= 360);
  const across = isAngular
    ? groundDistance(result, expected)
    : Math.hypot(result[0] - expected[0], result[1] - expected[1]);
  const miss = Math.hypot(across, expected.length > 2 ? (result[2] ?? 0) - expected[2] : 0);
  return miss <= tolerance ? 'met' : `wrong: ${result}, which is ${miss} m from ${expected}`;
}
