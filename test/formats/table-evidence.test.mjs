// What a file says about how to read it. Expected coordinates are from PROJ's cs2cs.
import fc from 'fast-check';
import { transformTableText } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { X1, Y1 } from '../support/command.mjs';
import { outcomeOf, outcomesByLayout } from './sites.mjs';

const UTM = { from: 4326, to: 32632 };
const WEB = { from: 4326, to: 3857, precision: 3 };

test.each([
  ['Easting (ft),Northing (ft)\n987000.5,211000.5', 6538, /header says feet/],
  ['x_m,y_m\n300838.5,64313.5', 6539, /header says metres/],
  ['x (km),y (km)\n517.7,5594.2', 32632, /header says kilometres/],
  ['lon_rad,lat_rad\n0.1614,0.8814', 4326, /header says radians/],
  ['X;Y\n150.250;170.500', 31370, /decimal: 'comma'/],
  ['517731,25,5594253,5', 32632, /decimal commas/],
  ['7,517731,25,5594253,5', 32632, /decimal commas/],
  ['x,y\n6400000,1272000', 3021, /11\.98\d+°E 57\.66\d+°N .* swapped, with -x y -y x/],
  ['Bod;Y;X\n1;743000.10;1043000.20', 5514, /EPSG:5513/],
  ['name lon lat\nAlpha 9.25 50.5\nPier 7 9.35 50.6', 4326, /line 3: the row has 4 cells/],
  ['name lon lat z\nAlpha 9.25 50.5 10\n9.35 50.6 12', 4326, /line 3: the row has 3 cells/],
  [
    'id,street,lon,lat,remark\n1,Elm Road,9.25,50.5,\n2,Oak Road, 8,9.35,50.6,',
    4326,
    /line 3: the row has 6/,
  ],
  ['P1 517731.25 5594253.5 120.5', 32632, /-x 2 -y 3/],
])('%j from %i stops', (text, from, reason) => {
  expect(outcomeOf(text, { from, to: 3857 }).error).toMatch(reason);
});

test.each([
  ['Nr;X;Y\n1;486000.12;637000.34', 2180, 4326, /18\.78\d+°E.*21\.0063°E 52\.2230°N.*-x Y -y X/],
  [
    '21000 30000.25 3.25\n21001 30000.75 3.5\n21002 30001.25 3.75',
    3414,
    4326,
    /order of the axes is in doubt/,
  ],
  ['X,Y\n-35000.5,-8000.5', 6677, 4326, /-x Y -y X/],
  ['12,9.25,50.5\n7,9.35,50.6\n10,9.45,50.7', 4326, 32632, /-x 2 -y 3/],
  ['x,y\n987000.5,211000.5', 6538, 6318, /EPSG:6539/],
  ['id,x,y\n1,389000.5,188000.5', 5174, 4326, /warning/],
  ['# lat lon of the stations\n48.85 2.35', 4326, 3857, /-x 2 -y 1/],
  ['Easting (ft),Northing (ft)\n517731.25,5594253.5', 32632, 4326, /header says feet/],
  ['id,location\n1,"48.85, 2.35"', 4326, 3857, /-x location.1 -y location.2/],
  [
    'EPSG:25833\n391000.5 5820000.5 35.1 100 200 a.jpg',
    25832,
    4326,
    /says that it is in ETRS89 \/ UTM zone 33N/,
  ],
])('%j from %i goes on with a warning', (text, from, to, warning) => {
  expect(outcomeOf(text, { from, to })).toMatchObject({
    error: undefined,
    notes: expect.stringMatching(warning),
  });
});

test.each([
  ['id,X(N),Y(E)\na,486000.12,637000.34', { from: 2180, to: 4326, precision: 6 }, 'a,52.222991,21.006304'],
  ['# lat lon\n48.85 2.35', WEB, '# lat lon\n6249447.753 261600.803'],
  ['# Columns: name lat lon\nParis 48.85 2.35', WEB, 'Paris 6249447.753 261600.803'],
  ['"lon" "lat"\n"1" 9 50', UTM, `"1" ${X1} ${Y1}`],
  ['"lon","lat"\n"a",9,50', UTM, `"a",${X1},${Y1}`],
  ['lon lat\n9 50 120', UTM, `${X1} ${Y1} 120`],
  ['name lon lat note\nA 9 50 x\nB 9 50 7 m\nC 9.1 50 y', UTM, `B ${X1} ${Y1} 7 m`],
  [`E_SWEREF99,N_SWEREF99\n${X1},${Y1}`, { from: 32632, to: 4326 }, '9.000000000,50.000000000'],
  ['lon,lat\n28 0 0,-25 30 20.5', { from: 4326, to: 4326 }, '28.000000000,-25.505694444'],
  ['id,"lat, lon",n\n1,"50, 9",a\n2,,b', UTM, `1,"${Y1}, ${X1}",a\n2,,b`],
  ['id;lonlat\n1;(9 50)', { ...UTM, append: true }, `lonlat;easting;northing\n1;(9 50);${X1};${Y1}`],
  ['id,place\n1,"9,50"', { ...UTM, x: 'place.1', y: 'place.2' }, `"${X1},${Y1}"`],
  [`EPSG:32632\n${X1} ${Y1} 35.1 a.jpg`, { to: 4326, precision: 1 }, 'EPSG:4326\n9.0 50.0 35.1 a.jpg'],
])('%j is read as it says', (text, options, result) => {
  expect(outcomeOf(text, options)).toEqual({
    text: expect.stringContaining(result),
    notes: '',
    error: undefined,
  });
});

test('sites all over the registry are let through, and their mistakes are caught', () => {
  const { systems, rows } = outcomesByLayout();
  const share = (kind, pick) => {
    const chosen = rows.filter((row) => row.kind === kind);
    return (
      chosen.reduce((sum, row) => sum + pick(row), 0) / chosen.reduce((sum, { files }) => sum + files, 0)
    );
  };
  expect(systems).toBeGreaterThanOrEqual(300);
  expect(share('inside', ({ stopped }) => stopped)).toBe(0);
  expect(share('outside', ({ stopped }) => stopped)).toBeLessThan(0.01);
  expect(
    share('mistaken', ({ stopped, warned, readRight }) => stopped + warned + readRight),
  ).toBeGreaterThanOrEqual(0.98);
  expect(
    rows.filter(({ kind, layout, warned }) => kind === 'inside' && /east/i.test(layout) && warned > 0),
  ).toEqual([]);
});

describe('the native scanners agree with the general readers', () => {
  const result = (text, options) => {
    const bad = [];
    return [
      transformTableText(text, {
        onNote() {},
        onFailure: 'blank',
        onBadRow: ({ line }) => bad.push(line),
        ...options,
      }),
      bad,
    ];
  };

  // A tab in a cell keeps its row from the native scanner.
  test('on angles', () => {
    const part = fc.stringMatching(/^([0-6]?\d(\.\d{1,7})?(°|d|'|′|"|″|''|:| |° |' )?)$/);
    const angle = fc.tuple(
      fc.constantFrom('', '', '-', 'E', 'W ', 'N'),
      fc.oneof(
        fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
        fc.stringMatching(/^\d\d?(°[0-5]\d'[0-5]\d\.\d{1,6}"|:\d:\d\.\d| \d\d \d\d)$/),
      ),
      fc.constantFrom('', 'E', 'W', ' W', 'S'),
    );
    const options = { from: 4326, to: 4326, precision: 15, x: 'a', y: 'b', decimal: 'point', separator: ';' };
    fc.assert(
      fc.property(fc.array(angle, { minLength: 40, maxLength: 40 }), (angles) => {
        const table = (tab) => `a;b\n1;2\n${angles.map((each) => `${each.join('')}${tab};5`).join('\n')}`;
        expect(result(table(''), options)).toEqual(result(table('\t'), options));
      }),
    );
  });

  test('on WKT', () => {
    const position = fc.stringMatching(/^-?[1-9](\.\d{1,12})? {1,2}(4\d|95)(\.5|e0)?$/);
    const list = (each) =>
      fc.array(each, { minLength: 1, maxLength: 4 }).map((items) => `(${items.join(', ')})`);
    const tall = position.map((text) => `${text} 1.50`);
    const geometry = fc.oneof(
      list(position).map((text) => `LINESTRING ${text}`),
      list(list(tall)).map((text) => `SRID=4326;POLYGON Z ${text}`),
      list(list(tall)).map((text) => `MULTILINESTRING M${text}`),
      list(list(position).map((text) => `POINT${text}`)).map((text) => `GEOMETRYCOLLECTION${text}`),
    );
    fc.assert(
      fc.property(
        fc.array(geometry, { minLength: 1, maxLength: 20 }),
        fc.boolean(),
        fc.constantFrom(32632, 4979),
        (all, append, to) => {
          const table = (tab) => `id,g\n${all.map((each) => `1,"${each}"${tab}`).join('\n')}`;
          const [slow, bad] = result(table('\t'), { from: 4326, to, append });
          expect(result(table(''), { from: 4326, to, append })).toEqual([slow.replaceAll('\t', ''), bad]);
        },
      ),
    );
  });
});

test('rings of WKT and WKB keep their winding under a mirror', () => {
  const wkb = (...values) =>
    `01030000000100000004000000${Buffer.from(Float64Array.from(values).buffer).toString('hex')}`;
  const options = { from: '+proj=longlat +datum=WGS84', to: '+proj=longlat +datum=WGS84 +axis=wnu' };
  expect(outcomeOf('g\n"POLYGON ((1 1,2 1,2 2,1 1))"', options).text).toBe(
    'g\n"POLYGON ((-1 1,-2 2,-2 1,-1 1))"\n',
  );
  expect(outcomeOf(wkb(1, 1, 2, 1, 2, 2, 1, 1), options).text).toBe(`${wkb(-1, 1, -2, 2, -2, 1, -1, 1)}\n`);
});
