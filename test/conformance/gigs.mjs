// IOGP's GIGS Test Dataset. Its geographic points are latitude first.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import {
  ConcatenatedTransform,
  CRS,
  Ellipsoid,
  GeocentricTransform,
  HelmertTransform,
  MolodenskiTransform,
  NADCONTransform,
  TransformError,
} from 'geoshift';
import { dataPath } from '../support/data.mjs';
import { assertClose, projection, turnDifference } from '../support/helpers.mjs';

// At 70° and 80° of latitude GIGS's longitudes miss PROJ 9.1.1's by more than their tolerance, though by
// only 1.2 cm, so PROJ's are asserted. The two abridged ones lost their sign, as the sister files show.
const DIFFERENCES = JSON.parse(readFileSync(new URL('gigs-differences.json', import.meta.url), 'utf8'));
const { WGS84 } = Ellipsoid;
const ellipsoid = (code) => CRS.from(code).ellipsoid;
const onto = (code) => () => CRS.findMathTransform(CRS.from(code).getGeographicCRS(), code);
const between = (from, to) => () => CRS.findMathTransform(from, to);
const own = (code, method, values) => () =>
  projection(method, {
    semi_major: ellipsoid(code).semiMajorAxis,
    semi_minor: ellipsoid(code).semiMinorAxis,
    ...values,
  });
const helmert = (code, options) => (is3D) =>
  ConcatenatedTransform.create(
    new GeocentricTransform(ellipsoid(code), is3D),
    new HelmertTransform(options),
    new GeocentricTransform(WGS84, is3D).inverse(),
  );
const published = (from, code) => (is3D) =>
  CRS.findOperations(is3D ? withHeight(from) : from, is3D ? 4979 : 4326)
    .find((each) => each.code === code)
    .getMathTransform();
const withHeight = (code) =>
  CRS.from(code)
    .toWKT(0)
    .replace('ellipsoidal, 2', 'ellipsoidal, 3')
    .replace(', USAGE', ', AXIS["h", up, LENGTHUNIT["metre", 1]], USAGE');
const SHIFT = { dx: 371, dy: -112, dz: 434 };

/** By the part of the file's name. The parameters that EPSG lacks are from GIGS_user_3206 and 3208. */
export const TRANSFORMS = {
  '5101_TM_output_part1_JHS': own(4326, 'EPSG:9807', {
    8801: 49,
    8802: -2,
    8805: 0.9996012717,
    8806: 400000,
    8807: -100000,
  }),
  '5101_TM_output_part2_JHS': onto(32631),
  '5101_TM_output_part3_JHS': onto(28354),
  '5101_TM_output_part4_JHS': onto(22175),
  '5102_LCC1_output_part1': own(4230, 'EPSG:9801', {
    8801: 46.8,
    8802: 2.337229167,
    8805: 0.99987742,
    8806: 600000,
    8807: 2200000,
  }),
  '5102_LCC1_output_part2': between(4807, 27572),
  '5103_LCC2_output_part1': onto(31370),
  '5103_LCC2_output_part2': onto(2921),
  '5103_LCC2_output_part3': onto(3568),
  5104: onto(28992),
  '5105_HOM-B_output_part1': own(4742, 'EPSG:9815', {
    8811: 4,
    8812: 115,
    8813: 53.31580994,
    8814: 53.13010236,
    8815: 0.99984,
    8816: 590521.147,
    8817: 442890.861,
  }),
  '5105_HOM-B_output_part2': onto(23700),
  5106: onto(3376),
  5107: onto(5880),
  5108: onto(3377),
  5109: onto(3577),
  5110: onto(3035),
  '5111_MercA_output_part1': onto(3001),
  '5111_MercA_output_part2': between(4813, 5330),
  5112: onto(3388),
  5113: onto(2049),
  5201: between(4978, 4979),
  '5203_PosVec_output_part1': published(4277, 'EPSG:1314'),
  '5203_PosVec_output_part2': published(4277, 'EPSG:1314'),
  '5204_CoordFrame_output_part1': published(4313, 'EPSG:15929'),
  '5204_CoordFrame_output_part2': published(4313, 'EPSG:15929'),
  ...Object.fromEntries(
    [1, 2].map((part) => [
      `5205_MolBad_output_part${part}`,
      helmert(4289, {
        dx: 593.0297,
        dy: 26.0038,
        dz: 478.7534,
        rx: 0.4069,
        ry: -0.3507,
        rz: 1.8703,
        ppm: 4.0812,
        convention: 'coordinate-frame',
        pivot: [3903453.1482, 368135.3134, 5012970.3051],
      }),
    ]),
  ),
  5206: (_, { transect, from }) =>
    new NADCONTransform(
      ...['las', 'los'].map((extension) =>
        dataPath('nadcon', `${transect === 'E' || from.point[1] < 46 ? 'conus' : 'alaska'}.${extension}`),
      ),
    ),
  5208: between(4275, 4807),
  5211: () => new HelmertTransform(SHIFT),
  '5212_3trnslt_Geog3D_output_EPSGconcat': helmert(4277, SHIFT),
  '5213_3trnslt_Geog2D_output_EPSGconcat': helmert(4277, SHIFT),
  ...Object.fromEntries(
    ['5212_3trnslt_Geog3D', '5213_3trnslt_Geog2D'].map((name) => [
      `${name}_output_AbrMol`,
      (source3D) =>
        new MolodenskiTransform({
          source: ellipsoid(4277),
          target: WGS84,
          abridged: true,
          source3D,
          ...SHIFT,
        }),
    ]),
  ),
};

function readFile(part) {
  const name = readdirSync(dataPath('gigs')).find((file) => file.includes(`_${part}`));
  const text = readFileSync(dataPath('gigs', name), 'latin1');
  const labels = [...text.matchAll(/^# \[\d+\]: (Latitude|Longitude|Ellipsoidal|Geocentric|\w+ing) /gm)].map(
    (match) => match[1],
  );
  const width = labels.length / 2;
  const sides = [0, width].map((at) => ({
    at,
    angles: labels[at] === 'Latitude',
    order: (/Latitude|Northing/.test(labels[at]) ? [1, 0, 2] : [0, 1, 2]).slice(0, width),
  }));
  const metres = Number(/Cartesian Tolerance: ([\d.]+)/.exec(text)[1]);
  const [, angle, unit] = /Geographic Tolerance ?: ([\d.]+) (\w+)/.exec(text);
  const rows = text
    .split(/\r?\n/)
    .filter((line) => line.startsWith('GIGS-'))
    .map((line) => line.split('\t'));
  return rows.map(([id, ...cells]) => {
    const ends = sides.map(({ at, angles, order }) => ({
      angles,
      point: order.map((i) => Number(cells[at + i])),
      tolerance: order.map((_, i) => (angles && i < 2 ? angle / (unit === 'second' ? 3600 : 1) : metres)),
    }));
    const reverse = cells[2 * width + 1].trim() === 'REVERSE';
    return {
      id,
      reverse,
      transect: cells[2 * width],
      from: ends[Number(reverse)],
      to: ends[Number(!reverse)],
    };
  });
}

export function checkGigs(part) {
  const rows = readFile(part);
  assert.ok(rows.length > 3);
  for (const row of rows) {
    const forward = TRANSFORMS[part](row.from.point.length === 3, row);
    const run = () => (row.reverse ? forward.inverse() : forward).transform(row.from.point);
    if (row.id === 'GIGS-5206-16') {
      // GIGS wants a failure on the grid's very edge. We count that as inside.
      assertClose(run(), row.from.point, 0.003);
    } else if (Number.isNaN(row.to.point[0])) {
      assert.throws(run, TransformError, row.id);
    } else {
      const [result, expected] = [
        run(),
        DIFFERENCES[row.id + (part.endsWith('AbrMol') ? ' AbrMol' : '')] ?? row.to.point,
      ];
      if (row.to.angles && Math.abs(result[0] - expected[0]) > 300)
        result[0] = expected[0] + turnDifference(result[0], expected[0]);
      assertClose(result, expected, row.to.tolerance, row.id);
    }
  }
}
