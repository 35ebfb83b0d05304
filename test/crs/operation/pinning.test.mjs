// Every operation of EPSG and ESRI, pinned by its code, against PROJ 9.9 near the middle of its area.
import { configure, CRS, FactoryError, TransformError } from 'geoshift';
import { expect, test } from 'vitest';
import { codeText, recordsOf } from '../../../scripts/registry/tables.mjs';
import { dataPath, lacksData } from '../../support/data.mjs';
import { lacksProj99, projOperations, projResults } from '../../support/native-proj99.mjs';
import { distanceIn, placeIn, pointAt } from './pairs.mjs';
import exceptions from './pinning-exceptions.json';

const EPOCH = 2015;
// The very middle is often on a line of a grid's nodes, where a biquadratic surface jumps.
const NEAR_MIDDLE = [0.487, 0.521];
const verticals = new Set(recordsOf('epsg.tsv', 'vertical').map(({ code }) => codeText(code)));
const operations = new Map(
  recordsOf('operations.tsv', 'operation').map((each) => [codeText(each.code), each]),
);
const aliases = new Map(recordsOf('operations.tsv', 'alias').map((each) => [codeText(each.code), each]));
const geographic = recordsOf('epsg.tsv', 'geodetic').filter(({ axes }) => axes === 'N9102 E9102');

/** A vertical system goes with the geographic one in which the operation is laid out. */
function withPositions(system, code) {
  if (!verticals.has(system)) return system;
  const steps = aliases.get(code)?.steps.split(' ').map(codeText) ?? [code];
  const datum = steps.map((step) => operations.get(step)?.datums.split(' ')[1]).findLast(Boolean) ?? '6326';
  return `EPSG:${geographic.find((each) => each.datum === datum).code}+${system.slice(5)}`;
}

/** What we make of an operation: `{ point, result }`, or `{ outcome }` if there is no result. */
function tried({ code, source, target, area }) {
  const [from, to] = [source, target].map((system) => withPositions(system, code));
  const options = { operation: code, axisOrder: 'authority', epoch: EPOCH };
  try {
    for (const system of [from, to]) CRS.from(system);
  } catch (error) {
    if (error instanceof FactoryError) return { outcome: 'has a system that we lack' };
    throw error;
  }
  try {
    const [operation] = CRS.findOperations(from, to, options);
    expect(operation.code).toBe(code);
    expect(CRS.findOperations(to, from, options)[0].code).toBe(code);
    if (!operation.available) return { outcome: 'lacks a file' };
    const point = pointAt(from, placeIn(area, ...NEAR_MIDDLE));
    return { point, to, result: CRS.findMathTransform(from, to, options).transform(point) };
  } catch (error) {
    if (error instanceof FactoryError) return { outcome: 'cannot be pinned' };
    if (error instanceof TransformError)
      return { outcome: 'fails', point: pointAt(from, placeIn(area, ...NEAR_MIDDLE)) };
    throw error;
  }
}

test.skipIf(lacksData() || lacksProj99())('every operation can be pinned, and gives what PROJ gives', () => {
  configure({ gridPath: dataPath('geotiff') });
  const cases = ['EPSG', 'ESRI'].flatMap(projOperations).map((each) => ({ ...each, ...tried(each) }));
  const run = cases.filter(({ point }) => point);
  const theirs = projResults(
    run.map(({ code, point }) => ({
      operation: `urn:ogc:def:coordinateOperation:${code.replace(':', '::')}`,
      point,
      epoch: EPOCH,
    })),
    [dataPath('geotiff')],
  );
  const found = {
    'cannot be pinned': cases.filter(({ outcome }) => outcome === 'cannot be pinned').map(({ code }) => code),
  };
  const note = (kind, code) => (found[kind] ??= []).push(code);
  let compared = 0;
  run.forEach(({ code, target, to, result }, i) => {
    if (!theirs[i]) return;
    if (!result) return note('fails only here', code);
    compared++;
    // PROJ leaves the position alone on the way to a vertical system.
    const expected = verticals.has(target) ? [...result.slice(0, 2), theirs[i][2]] : theirs[i];
    if (!(distanceIn(to, result, expected) < 0.001)) note('differs by over 1 mm', code);
  });
  expect(compared).toBeGreaterThan(2300);
  const pinned = Object.entries(exceptions).map(([kind, reasons]) => [
    kind,
    Object.values(reasons).flat().sort(),
  ]);
  for (const codes of Object.values(found)) codes.sort();
  expect(found).toEqual(Object.fromEntries(pinned));
});
