import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DefaultMathTransformFactory, Ellipsoid } from 'geoshift';
import { ROOT } from './programs.mjs';

export const factory = new DefaultMathTransformFactory();
export const WGS84_AXES = {
  semi_major: Ellipsoid.WGS84.semiMajorAxis,
  semi_minor: Ellipsoid.WGS84.semiMinorAxis,
};
export const projection = (method, values) =>
  factory.createParameterizedTransform(method, { ...WGS84_AXES, ...values });

/** The tolerance may be one for each ordinate. NaN is close to nothing. */
export function assertClose(actual, expected, tolerance, what = '') {
  const [got, wanted, limits] = [actual, expected, tolerance].map((each) =>
    typeof each === 'number' ? [each] : Array.from(each).flat(),
  );
  assert.equal(got.length, wanted.length);
  const bad = got.findIndex((value, i) => !(Math.abs(value - wanted[i]) <= limits[i % limits.length]));
  assert.ok(
    bad < 0,
    `${what} number ${bad} is ${got[bad]}, and should be within ${limits[bad % limits.length]} of ${wanted[bad]}`,
  );
}

export const turnDifference = (a, b) => a - b - 360 * Math.round((a - b) / 360);

/** Metres on the Earth between two nearby longitudes and latitudes. */
export function groundDistance([x1, y1], [x2, y2]) {
  return 111320 * Math.hypot(turnDifference(x1, x2) * Math.cos((y1 * Math.PI) / 180), y1 - y2);
}

export const pointsOf = (packed, width = 2) =>
  Array.from({ length: packed.length / width }, (_, i) =>
    Array.from(packed.slice(i * width, (i + 1) * width)),
  );

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

/** A new folder with these files in it. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(process.env.TEST_FOLDER, 'files-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function runNode(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, args, {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 100000,
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
    ...options,
  });
}
