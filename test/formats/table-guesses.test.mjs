// Expected coordinates are from PROJ's cs2cs.
import { transformTableText } from 'geoshift';
import { describe, expect, test } from 'vitest';
import { X1, X2, Y1, Y2 } from '../support/command.mjs';

const UTM = { from: 4326, to: 32632 };
function run(text, options) {
  const notes = [];
  return {
    text: transformTableText(text, { onNote: (note) => notes.push(note), ...options }),
    notes: notes.join('\n'),
  };
}

describe('a wrong guess stops, and names the flags', () => {
  test.each([
    [
      '1,538542.57,1455644.37,681.31,IP',
      2264,
      4269,
      '-x 3 -y 2',
      { x: 3, y: 2 },
      /^1,35\.2160\d+,-80\.82267/,
    ],
    ['7 517731.25 5594253.5', 32632, 4326, '-x 2 -y 3', { x: 2, y: 3 }, /^7 9\.25001\d+ 50\.49998/],
    ['1001,530000.5,180000.5', 27700, 4277, '-x 2 -y 3 or -x 3 -y 2', { x: 2, y: 3 }, /^1001,-0\.12/],
    ['1 9.25 50.5\n2 9.5 50.6\n3 9.75 50.7', 4326, 3857, '-x 2 -y 3', { x: 2, y: 3 }, /^1 1029705\.2898/],
    [
      'Nr,X,Y\n1,5788456.49,7500833.51',
      2178,
      4326,
      'swapped, with -x Y -y X',
      { x: 'Y', y: 'X' },
      /\n1,52\.2\d+,21\.01/,
    ],
    [
      'GPSX,GPSY,X,Y\n580428.65,4792191.27,-2.008765,43.278246',
      25830,
      4326,
      '-x GPSX -y GPSY',
      { x: 'GPSX', y: 'GPSY' },
      /\n-2\.00876\d+,43\.27824/,
    ],
    [
      'map_x,map_y,x,y\n1001875.4171,6446275.841,9.1,50.1',
      3857,
      4326,
      '-x map_x -y map_y',
      { x: 1, y: 2 },
      /\n9\.0000000/,
    ],
    ['50.11 8.68', 4326, 32632, 'swapped, with -x 2 -y 1', { x: 2, y: 1 }, /^5550910\.\d+ 477118\.92/],
    ['X;Y\n155.000;463.000', 28992, 4326, "decimal: 'comma'", { decimal: 'comma' }, /\n5,387\d+;52,155/],
    ['X;Y\n155,000;463,000', 28992, 4326, "decimal: 'point'", { decimal: 'point' }, /\n5\.387\d+;52\.155/],
    [
      'Point No Northing Easting Elev\n1 5538630.7029 500000 120.5',
      32632,
      4326,
      'more words',
      { x: 3, y: 2 },
      /1 50\.0+ 9\.0+ 120/,
    ],
    ['9 15 00 50 30 00', 4326, 32632, 'degrees, minutes and seconds', { x: 1, y: 4 }, /^500000/],
    ['9 15.5 E 50 30.25 N', 4326, 32632, 'degrees, minutes and seconds', { x: 1, y: 4 }, /^500000/],
    [
      'lon_deg,lon_min,lat_deg,lat_min\n9,0,50,0',
      4326,
      32632,
      'degrees, minutes and seconds',
      { x: 1, y: 3 },
      /\n500000/,
    ],
    ['9 50 S', 4326, 32632, 'hemisphere letter', { x: 1, y: 2 }, /^500000/],
    ['lat,ns,lon,ew\n50,N,9,W', 4326, 32632, 'hemisphere letter', { x: 3, y: 1 }, /,500000/],
  ])('%j', (text, from, to, flags, remedy, result) => {
    expect(() => run(text, { from, to })).toThrow(flags);
    expect(run(text, { from, to, ...remedy }).text).toMatch(result);
  });

  test('a letter far below the first rows is still seen', () => {
    expect(() => run(`${'9 50 N\n'.repeat(20000)}9 50 S\n`, UTM)).toThrow(/line 20001: a hemisphere letter/);
  });
});

describe('what is only doubtful goes on', () => {
  test.each([
    [
      'columns that the user named',
      '1,538542.57,1455644.37',
      { from: 2264, to: 4269, x: 1, y: 2 },
      /1 of the first 1 points.*-x 3 -y 2/,
    ],
    [
      'points that no reading brings inside',
      '9 50\n60 40\n61 41',
      UTM,
      /2 of the first 3 points lie far outside/,
    ],
    ['degrees under a system in metres', 'x,y\n9.5,50.5', { from: 3857, to: 4326 }, /look like degrees/],
    ['rows at 0, 0', '9 50\n0 0\n0 0\n', UTM, /2 rows are at 0, 0.*noData: 0/],
    ['two stray quotes in CSV', 'x,y,n\n9,50,"\n9,50,"\n', UTM, /line 2: a quoted cell holds/],
  ])('with a warning for %s', (_, text, options, note) => {
    expect(run(text, options).notes).toMatch(note);
  });

  test.each([
    ['Norway in zone 33', '5.3 60.4 15\n31.1 70.4 14\n29.7 70.1 16', 4326, 25833],
    ['Bergen and its height in zone 33', '-32000 6734000 12', 25833, 4326],
    ['eastern Nigeria in zone 32', 'x y\n1100000 700000', 32632, 4326],
    ['a raster of whole degrees', '7 50.5 100.2\n8 50.5 101.2\n9 50.5 99.5', 4326, 32632],
    ['longitudes from 0 to 360', '359.5 51.5', 4326, 27700],
    ['streets named after the compass', '9,50,East Road,North Road\n9,50,a,b', 4326, 32632],
  ])('%s passes in silence', (_, text, from, to) => {
    const { notes, text: result } = run(text, { from, to });
    expect([notes, result.trim().split('\n').length]).toEqual(['', text.split('\n').length]);
  });
});

describe('headers', () => {
  test.each([
    'stop_lon,stop_lat',
    'longitud,latitud',
    '経度,緯度',
    'Längengrad,Breitengrad',
    'Долгота,Широта',
    'GPSLongitude,GPSLatitude',
    'lon (WGS 84),lat (WGS 84)',
    '경도,위도',
    'startlon,startlat',
  ])('%s are angles', (names) => {
    const [x, y] = names.split(',');
    expect(run(`id,${y},${x}\n1,50,9`, UTM).text).toBe(`id,${y},${x}\n1,${Y1},${X1}\n`);
  });

  test.each([
    'Eastings,Northings',
    'Rechtswert,Hochwert',
    'X_COORD_CD,Y_COORD_CD',
    'X座標,Y座標',
    'coordenada_x,coordenada_y',
    'Este (m),Norte (m)',
    'E_UTM,N_UTM',
  ])('%s are lengths', (names) => {
    const text = `Latitude,Longitude,${names}\n1,2,${X1},${Y1}`;
    expect(run(text, { from: 32632, to: 4326 }).text).toMatch(/\n1,2,9\.000000000,50\.000000000\n/);
  });

  test('the usual names come before others, and other pairs are not guessed among', () => {
    expect(run('start_lon,start_lat,lon,lat\n1,2,9,50', UTM).text).toMatch(`1,2,${X1},${Y1}`);
    expect(() => run('start_lon,start_lat,end_lon,end_lat\n9,50,9,50', UTM)).toThrow(/several columns/);
    expect(() => run('size_x,size_y\n9,50', UTM)).toThrow(/no usual names/);
  });

  test('a column that was named means what its flag says, in any axis order', () => {
    expect(run('lon,lat\n9,50', { ...UTM, axisOrder: 'authority', x: 'lon', y: 'lat' }).text).toMatch(
      `${X1},${Y1}`,
    );
  });

  test('comments above the data do not count toward the limit, which is named', () => {
    expect(run(`${'# a, b\n'.repeat(600)}9 50`, UTM).text).toMatch(`b\n${X1} ${Y1}`);
    expect(() => run(`${'title\n'.repeat(60)}9 50`, UTM)).toThrow(/limit of 50 rows/);
  });

  test('the letter O needs its flag', () => {
    const text = 'lon,lat\n9°30′O,50°15′N';
    expect(() => run(text, UTM)).toThrow(/`letterO`/);
    expect(run(text, { ...UTM, letterO: 'east' }).text).toMatch(`${X2},${Y2}`);
    expect(run(text, { from: 4326, to: 4326, letterO: 'west' }).text).toMatch('-9.500');
  });
});

describe('no row is lost', () => {
  test.each([
    [
      'A,,,no fix\nB,n/a,n/a,no fix\nC,9,50,ok',
      { x: 2, y: 3 },
      `A,,,no fix\nB,n/a,n/a,no fix\nC,${X1},${Y1},ok\n`,
    ],
    ['9 50 oak\n9 50 "\n9.5 50.25 "', {}, `${X1} ${Y1} oak\n${X1} ${Y1} "\n${X2} ${Y2} "\n`],
    ['x,y,n\n9,50,"x\n9,50,b\n9,50,"c"', { onFailure: 'skip' }, `x,y,n\n${X1},${Y1},b\n${X1},${Y1},"c"\n`],
    ['x,y\n-999,-999\n9,50', { noData: -999 }, `x,y\n-999,-999\n${X1},${Y1}\n`],
    ['x,y\n0,0\n9,0', { noData: 0 }, `x,y\n0,0\n${X1},0.0000\n`],
  ])('in %j', (text, options, result) => {
    expect(run(text, { ...UTM, ...options }).text).toBe(result);
  });

  test.each([
    ['lon,lat\n-999,45', /line 2: "-999".*full turn/],
    ['?,?\n9,50', /line 1/],
    ['9 50\n#DIV/0! #DIV/0!', /line 2/],
  ])('%j has a bad row', (text, reason) => {
    expect(() => run(text, { from: 4326, to: 3857 })).toThrow(reason);
  });

  test('each bad row is reported with its line, reason and text', () => {
    const bad = [];
    run('x,y\r\n9,95\r\n\r\n9,50\r\nnine,50', {
      ...UTM,
      onFailure: 'skip',
      onBadRow: (row) => bad.push({ ...row }),
    });
    expect(bad).toEqual([
      { line: 2, text: '9,95', reason: expect.stringMatching(/latitude 95/) },
      { line: 5, text: 'nine,50', reason: expect.stringMatching(/not a number/) },
    ]);
  });
});

describe('heights', () => {
  const FEET = { from: 'EPSG:2264+6360', to: 'EPSG:32119+5703', precision: 1 };

  test('a height column makes the source 3D when the target needs it', () => {
    expect(run('9 50 1000', { from: 4326, to: 4978, precision: 2 }).text).toBe(
      '4057924.34 642712.08 4863555.08\n',
    );
    expect(run('9 50 1000', UTM).text).toBe(`${X1} ${Y1} 1000\n`);
    expect(run('9 50 1000', { from: 4326, to: 4979, precision: 1 }).text).toBe('9.0 50.0 1000\n');
  });

  test.each(['RL', 'Höhe', 'ortho_height', 'Z (ft)', '標高'])('%s is one', (name) => {
    expect(run(`E,N,${name}\n1455644,538542,1000`, FEET).text).toMatch(/,304\.8\n/);
  });

  test('one that no name tells is asked for', () => {
    const text = 'id,E,N,value\n1,1455644,538542,1000';
    expect(() => run(text, FEET)).toThrow(/column "value".*-z/);
    expect(
      ['value', 'none'].map((z) =>
        run(text, { ...FEET, z })
          .text.split(',')
          .at(-1),
      ),
    ).toEqual(['304.8\n', '1000\n']);
    expect(run('lon,lat,value\n9,50,7', { from: 4326, to: 4978 }).notes).toMatch(/no column of them/);
    expect(() => run('lon,lat,alt_ft\n9,50,7', { from: 4326, to: 4978 })).toThrow(/in feet/);
  });

  test('a missing one spares x and y, unless they depend on it', () => {
    expect(run('E,N,z\n1455644,538542,NA', FEET).text).toMatch(/\n443681\.2,164147\.9,NA\n/);
    expect(() => run('lon,lat,h\n9,50,', { from: 4326, to: 4978 })).toThrow(/line 2: .*height/);
  });
});
