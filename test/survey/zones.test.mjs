// Zones and MGRS references. Expected values are from GeographicLib's GeoConvert.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { CRS, FactoryError, fromMGRS, ParseError, toMGRS } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { command } from '../support/command.mjs';
import { lacks, seeded } from '../support/data.mjs';
import { assertClose, groundDistance } from '../support/helpers.mjs';

const geoConvert = (flags, lines) =>
  spawnSync('GeoConvert', ['-w', ...flags], { input: lines.join('\n'), encoding: 'utf8', maxBuffer: 1 << 26 })
    .stdout?.trimEnd()
    .split('\n');

function seededPoints(count) {
  const random = seeded(29);
  const within = (low, high) => low + (high - low) * random();
  const nudge = () => [0, 1e-9, -1e-9][Math.floor(3 * random())];
  const kinds = [
    () => [within(-180, 180), within(-90, 90)],
    () => [3 * Math.floor(within(-60, 60)) + nudge(), within(-80, 84)],
    () => [within(-180, 180), 4 * Math.floor(within(-20, 22)) + nudge()],
    () => [within(-3, 45), within(55, 85)],
    () => [within(-180, 180), within(79, 90) * (random() < 0.5 ? 1 : -1)],
  ];
  const points = Array.from({ length: count - 3 }, (_, i) => kinds[i % kinds.length]());
  return [...points, [0, 90], [0, -90], [180, 10]].map((point) =>
    point.map((value) => Number(value.toFixed(11))),
  );
}

test.skipIf(lacks('GeoConvert (geographiclib-tools)', geoConvert([], ['0 0'])))(
  '100,000 points have its zones and references, both ways',
  () => {
    const points = seededPoints(1e5);
    const lines = points.map((point) => point.map((value) => value.toFixed(11)).join(' '));
    const references = geoConvert(['-m'], lines);
    expect(points.filter((point, i) => toMGRS(point) !== references[i])).toEqual([]);
    const codes = geoConvert(['-u'], lines).map((line) => {
      const [, zone, side] = /^(\d*)([ns])/.exec(line);
      return `EPSG:${zone ? (side === 'n' ? 32600 : 32700) + Number(zone) : side === 'n' ? 5041 : 5042}`;
    });
    expect(points.filter((point, i) => CRS.utmAt(point).code !== codes[i])).toEqual([]);
    const shorter = references.map((text, i) => (i % 2 === 0 ? text : toMGRS(points[i], i % 5)));
    const middles = geoConvert(['-p', '6'], shorter).map((line) => line.split(' ').map(Number));
    expect(shorter.filter((text, i) => !(groundDistance(fromMGRS(text), middles[i]) < 1e-4))).toEqual([]);
  },
  60_000,
);

test('a reference is read as people type it', () => {
  for (const text of ['4q fj 1234 6789', ' 04QFJ12346789 ', '4 Q F J 12346789'])
    expect(fromMGRS(text)).toEqual(fromMGRS('04QFJ12346789'));
});

test.each([
  ['31UDQ123', /same number of digits/],
  ['31UDQ 1 234', /same number of digits/],
  ['61UDQ', /from 1 to 60/],
  ['31IDQ', /not a band/],
  ['31UJQ', /no square JQ/],
  ['31UDK', /not in the band U/],
  ['UDQ12', /no zone number/],
  ['ZZZ', /no square ZZ/],
  [`31UDQ${'1'.repeat(24)}`, /at most 11/],
  ['', /a zone, three letters/],
])('%j is refused with the cause', (text, message) => expect(() => fromMGRS(text)).toThrow(message));

test('any text gives a place or a ParseError', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[0-9]{0,2}[A-Z]{3}([0-9 ]{2}){0,3}$/), (text) => {
      try {
        expect(fromMGRS(text).every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
      }
    }),
    { seed: 1, numRuns: 5000 },
  );
});

describe('the command', () => {
  const [X, Y] = fromMGRS('32UNA3583338750').map((value) => value.toFixed(9));

  test('adds a column of references', () => {
    const toReferences = (input, ...flags) =>
      command(['transform', '--from', '4326', '--to', 'MGRS', ...flags], input).stdout;
    expect(toReferences('name,lat,lon\na,50,9.5\nb,,\n')).toBe(
      'name,lat,lon,mgrs\na,50,9.5,32UNA3583338750\nb,,,\n',
    );
    expect(toReferences('9.5 50\n', '--precision', '2')).toBe('9.5 50 32UNA3538\n');
  });

  test('finds a column of references, and reports a bad one by its line', () => {
    const fromReferences = (input, ...flags) =>
      command(['transform', '--from', 'mgrs', '--to', '4326', ...flags], input);
    const input = 'name,grid\nBob,32u na 35833 38750\nAnn,32UNA358\n';
    expect(fromReferences(input).stderr).toMatch(/line 3.*same number of digits/);
    expect(fromReferences(input, '--on-failure', 'blank').stdout).toBe(
      `name,grid,longitude,latitude\nBob,32u na 35833 38750,${X},${Y}\nAnn,32UNA358,,\n`,
    );
    expect(fromReferences('Survey,of May\nname,grid\nBob,32UNA3583338750\n').stdout).toMatch(
      /^name,grid,longitude/,
    );
    expect(fromReferences('a,b\n31UDQ,32UNA3583338750\n').status).toBe(2);
    expect(fromReferences('a,b\n31UDQ,32UNA3583338750\n', '--mgrs', 'b').stdout).toContain(`,${X},${Y}`);
    expect(fromReferences('{"type":"Point","coordinates":[9,50]}').status).toBe(2);
  });

  test('searches by place', () => {
    expect(command(['search', '--at', '-0.13,51.5', 'british', 'grid']).stdout).toMatch(
      /EPSG:27700 +projected/,
    );
  });
});

test('findAt gives the current systems that hold a place, the most local first', () => {
  const found = CRS.findAt([-73.98, 40.75], { kind: 'projected' });
  const codes = found.map(({ code }) => code);
  const places = ['EPSG:2263', 'EPSG:32618', 'EPSG:3857'].map((code) => codes.indexOf(code));
  expect(places[0]).toBeGreaterThanOrEqual(0);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(found.filter(({ kind, deprecated }) => kind !== 'projected' || deprecated)).toEqual([]);
  expect(found[places[0]].areaName).toMatch(/New York/);
  expect(CRS.findAt([-80, 40, -70, 41]).map(({ code }) => code)).not.toContain('EPSG:32618');
  expect(CRS.findAt([179, -17, -179.5, -16.5]).map(({ code }) => code)).toContain('EPSG:3460');
  expect(CRS.search('EPSG:3785')[0].deprecated).toBe(true);
  expect(() => CRS.findAt([50, 120])).toThrow(/latitude/);
});

test("a firm's code works wherever a code does, and cannot take another's place", () => {
  const text = '+proj=tmerc +lon_0=9.2 +lat_0=48.8 +datum=WGS84';
  expect(CRS.define('Site:north-1', text).code).toBe('SITE:NORTH-1');
  assertClose(CRS.findMathTransform('site:north-1', 4326).transform([0, 0]), [9.2, 48.8], 1e-12);
  expect(CRS.decode('SITE:NORTH-1+5703').getDimension()).toBe(3);
  expect(CRS.define('SITE:NORTH-1', text).equals(CRS.from(text))).toBe(true);
  expect(() => CRS.define('SITE:NORTH-1', 4326)).toThrow(/already defined/);
  for (const code of ['EPSG:4326', 'epsg:999999', 'IGNF:LAMB93'])
    expect(() => CRS.define(code, text)).toThrow(FactoryError);
  expect(() => CRS.define('4326', text)).toThrow(RangeError);
});
