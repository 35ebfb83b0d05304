// The systems of an authority besides EPSG and ESRI, as tables that stand on EPSG's datums where the authority's do.
import { Converter } from './convert.mjs';
import { axesText } from './convert-systems.mjs';
import { readDatabase, ref } from './read.mjs';

const WGS84 = '6326';
// EPSG's methods of three translations, and of seven parameters by the position vector.
const HELMERT_METHODS = [1031, 1033, 1035, 1037, 9603, 9606];
const bare = (key) => key.replace(/^\w+:/, '').toUpperCase();

/** Its shift to WGS 84, or else to another of EPSG's datums. One with a shift for each island gets none, sooner than a wrong one. */
function shiftOf(converter, datum) {
  const shifts = [...converter.database.helmerts.values()]
    .filter(
      (row) =>
        HELMERT_METHODS.includes(Number(row.method_code)) &&
        converter.datumOf(ref(row, 'source_crs')) === datum,
    )
    .map((row) => ({
      shiftTo: converter.datumOf(ref(row, 'target_crs')).id,
      shift: [
        ...[row.tx, row.ty, row.tz].map((value) => converter.measure(value, ref(row, 'translation_uom'))),
        ...[row.rx, row.ry, row.rz].map((value) =>
          value ? converter.measure(value, ref(row, 'rotation_uom'), '9104') : 0,
        ),
        row.scale_difference
          ? converter.measure(row.scale_difference, ref(row, 'scale_difference_uom'), '9202')
          : 0,
      ],
    }))
    .filter(({ shiftTo }) => !shiftTo.includes(':'));
  const usual = shifts.find(({ shiftTo }) => shiftTo === WGS84) ?? shifts[0];
  const isAlone =
    usual &&
    shifts.every(({ shiftTo, shift }) => shiftTo !== usual.shiftTo || String(shift) === String(usual.shift));
  return isAlone ? usual : { shiftTo: '', shift: '' };
}

export function convertAuthority(path, authority, stem) {
  const database = readDatabase(path, [authority]);
  const converter = new Converter(database);
  const own = (table) => [...database[table].values()].filter((row) => row.auth_name === authority);
  const system = (row, kind, members) => {
    const area = database.extents.get(converter.areaOf(row));
    const isBounded = area && area.south_lat !== null && area.north_lat - area.south_lat < 180;
    return {
      code: bare(row.id),
      name: row.name,
      kind,
      axes: '',
      datum: '',
      base: '',
      method: '',
      parameters: '',
      vertical: '',
      ...members,
      box: isBounded ? [area.west_lon, area.south_lat, area.east_lon, area.north_lat] : '',
      areaName: isBounded ? area.name : '',
    };
  };
  const axes = (row) => axesText(converter, row).join(' ');

  const datums = own('datums').map((row) => {
    const [a, b] = converter.semiAxesOf(row);
    const ellipsoid = database.ellipsoids.get(ref(row, 'ellipsoid'));
    return {
      code: row.id,
      name: row.name,
      ellipsoid: ellipsoid.name,
      meridian: database.meridians.get(ref(row, 'prime_meridian')).name,
      figure: [a, ellipsoid.inv_flattening ?? (a === b ? 0 : a / (a - b)), converter.meridianOf(row)],
      ...shiftOf(converter, row),
    };
  });
  const geodetic = own('geodetic').map((row) =>
    system(row, { other: 'planetocentric', geocentric: 'geocentric' }[row.type] ?? 'geographic', {
      axes: axes(row),
      datum: ref(row, 'datum'),
    }),
  );
  const projected = own('projected').map((row) => {
    const conversion = database.conversions.get(ref(row, 'conversion'));
    return system(row, 'projected', {
      axes: axes(row),
      base: bare(ref(row, 'geodetic_crs')),
      method:
        conversion.method_auth_name === 'EPSG'
          ? `EPSG:${conversion.method_code}`
          : conversion.method_name.replace('PROJ mill', 'Miller_Cylindrical'),
      parameters: [
        ...converter.parametersOf(conversion),
        // PROJ's Miller is on a sphere of the semi-major axis.
        ...(conversion.method_name === 'PROJ mill'
          ? [['sphere_radius', converter.semiAxesOf(converter.datumOf(row.id))[0]]]
          : []),
      ].map((pair) => pair.join('=')),
    });
  });
  const compound = own('compound').map((row) => {
    const vertical = database.vertical.get(ref(row, 'vertical_crs'));
    return system(row, 'compound', {
      axes: axes(vertical),
      datum: database.verticalDatums.get(ref(vertical, 'datum')).name,
      base: bare(ref(row, 'horiz_crs')),
      vertical: vertical.name,
    });
  });
  return { [`${stem}-datum`]: datums, [`${stem}-system`]: [...geodetic, ...projected, ...compound] };
}
