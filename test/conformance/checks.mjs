// The published results, as plain functions, so that they also run where vitest cannot.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { configure } from 'geoshift';
import { dataPath } from '../support/data.mjs';
import { checkGigs, TRANSFORMS } from './gigs.mjs';
import { meets, readScript, resultFor } from './known-points.mjs';

/** By script and line: PROJ 9.1.1's value where GeoTools' comes from a truncated series and misses it. */
export const KNOWN_DIFFERENCES = JSON.parse(
  readFileSync(new URL('known-differences.json', import.meta.url), 'utf8'),
);
export const SCRIPTS = {
  NADCON: 408,
  Molodensky: 76,
  AbridgedMolodensky: 76,
  AlbersEqualArea: 172,
  LambertAzimuthalEqualArea: 245,
  LambertConic: 108,
  Mercator: 102,
  Orthographic: 31,
  Simple: 11,
  Stereographic: 153,
  TransverseMercator: 184,
};

function checkScript(name) {
  configure({ gridPath: dataPath('nadcon') });
  const points = readScript(name);
  assert.equal(points.length, SCRIPTS[name]);
  for (const point of points) {
    const [result, known] = [resultFor(point), KNOWN_DIFFERENCES[name]?.[point.line]];
    assert.ok(
      meets(point, result, known),
      `line ${point.line} gives ${result}, and not ${known ?? point.target}`,
    );
  }
}

export const CHECKS = [
  ...Object.entries(SCRIPTS).map(([name, count]) => [
    `GeoTools' ${count} points in ${name}`,
    () => checkScript(name),
  ]),
  ...Object.keys(TRANSFORMS).map((part) => [`GIGS ${part}`, () => checkGigs(part)]),
];
