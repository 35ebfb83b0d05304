import { configure } from 'geoshift';
import { expect, test } from 'vitest';
import { dataPath, lacksData } from '../support/data.mjs';
import { outcomeOf, readGie } from './gie.mjs';

// What we do not have, by the words of its refusal.
const LACKING = /\+init is not|\+geoc is not|\+proj=set is not|EGM2008|in projected coordinates/;
// PROJ tells a map's metres from geocentric metres, and refuses to join them. To us both are lengths.
const ACCEPTED = /\+proj=merc\s+\+step\s+\+proj=helmert/;

test.skipIf(lacksData()).each([
  ['4D-API_cs2cs-style.gie', 55],
  ['GDA.gie', 3],
  ['epsg_grid.gie', 6],
  ['epsg_no_grid.gie', 6],
  ['geotiff_grids.gie', 50],
  ['gridshift.gie', 35],
])("PROJ's cases in %s are met, %i of them, or refused by name", (name, count) => {
  configure({ gridPath: ['geotiff', 'geotiff-encodings', 'ntv2'].map((folder) => dataPath(folder)) });
  const outcomes = readGie(name)
    .filter(({ operation }) => !ACCEPTED.test(operation))
    .map(outcomeOf);
  expect(outcomes.filter((outcome) => outcome !== 'met' && !LACKING.test(outcome))).toEqual([]);
  expect(outcomes.filter((outcome) => outcome === 'met')).toHaveLength(count);
});

// These name grids in the old CTable2 format.
const OLD_FORMAT = /xy_grids|grids=alaska/;

test.skipIf(lacksData()).each(['defmodel.gie', 'deformation.gie', 'tinshift.gie'])(
  "PROJ's cases in %s are met",
  (name) => {
    configure({ gridPath: dataPath('moving', 'gie', 'tests') });
    const cases = readGie(name, 'moving/gie').filter(({ operation }) => !OLD_FORMAT.test(operation));
    expect(cases.length).toBeGreaterThan(7);
    expect(cases.map(outcomeOf).filter((outcome) => outcome !== 'met')).toEqual([]);
  },
);
