// GeoTools' scripts of test points.
import { readFileSync } from 'node:fs';
import { CRS } from 'geoshift';
import { dataPath } from '../support/data.mjs';
import { factory, turnDifference } from '../support/helpers.mjs';

/** Each point with its line, its tolerance, and the WKT of its transform or of its two systems. */
export function readScript(name) {
  const [names, state, points] = [new Map(), {}, []];
  const numbers = (text) => text.match(/[-+.\deE]+/g).map(Number);
  const expand = (text) => text.replace(/(?<![\w"])_[^\s,\]]+_/g, (word) => names.get(word) ?? word);
  readFileSync(dataPath('known-points', `${name}.txt`), 'latin1')
    .split('\n')
    .forEach((text, i) => {
      const [, key, value] = /^\s*([^/=][^=]*?)\s*=\s*(.*?)\s*(?:\/\/.*)?\s*$/.exec(text) ?? [];
      if (key?.startsWith('set '))
        names.set(key.slice(4).trim(), expand(value).replace(/conus\.l(.)a/g, 'conus.l$1s'));
      else if (key === 'transform') state.wkt = expand(value);
      else if (key?.endsWith(' crs'))
        Object.assign(state, { wkt: undefined, [`${key.slice(0, 6)}Crs`]: expand(value) });
      else if (key === 'test tolerance') state.tolerance = numbers(value);
      else if (key === 'source pt') state.source = numbers(value);
      else if (key === 'target pt') points.push({ ...state, target: numbers(value), line: i + 1 });
    });
  return points;
}

export function resultFor({ wkt, sourceCrs, targetCrs, source }) {
  return (
    wkt ? factory.createFromWKT(wkt) : CRS.findMathTransform(sourceCrs, targetCrs, { axisOrder: 'authority' })
  ).transform(source);
}

export function meets(point, result, expected = point.target, tolerance = point.tolerance) {
  const isLongitude = (axis) => axis === 0 && (point.wkt || point.targetCrs.startsWith('GEOGCS'));
  // A map has one point for a pole, so the longitude that comes back means nothing.
  const atPole = !point.wkt && Math.abs(expected[1]) === 90;
  return result.every(
    (value, axis) =>
      Math.abs(
        isLongitude(axis) ? (atPole ? 0 : turnDifference(value, expected[axis])) : value - expected[axis],
      ) <= (tolerance[axis] ?? tolerance.at(-1)),
  );
}
