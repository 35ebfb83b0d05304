// Writes data/epsg.tsv from PROJ's database. Needs the sqlite3 command.
//
//   node scripts/generate-registry.mjs [/usr/share/proj/proj.db]
//
// Each line is a table's name, a key and fields, separated by tabs; the calls of `table` below list
// them. Angles are degrees and lengths metres. An axis is a letter for its direction and a unit's code.
// The lines are sorted by their bytes, so that they can be bisected.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';

const database = process.argv[2] ?? '/usr/share/proj/proj.db';
const query = (sql) =>
  JSON.parse(
    execFileSync('sqlite3', ['-json', '-readonly', database, sql], {
      maxBuffer: 2 ** 28,
      encoding: 'utf8',
    }) || '[]',
  );
const epsg = (name) => query(`select * from ${name} where auth_name = 'EPSG' order by cast(code as integer)`);
const byCode = (rows) => new Map(rows.map((row) => [String(row.code), row]));
const tidy = (number) => Number(number.toPrecision(15));

const lines = [];
function table(name, rows) {
  for (const fields of rows)
    lines.push(
      [
        name,
        ...fields.map((field) =>
          String(field ?? '')
            .replace(/\s+/g, ' ')
            .trim(),
        ),
      ]
        .join('\t')
        .trimEnd(),
    );
}

const units = byCode(epsg('unit_of_measure'));
const [SEXAGESIMAL, DEGREE, ARC_SECOND, PPM] = ['9110', '9102', '9104', '9202'];

/** In degrees, metres or as a ratio, unless another unit is asked for. */
function convert(value, unit, to) {
  if (String(unit) === SEXAGESIMAL) {
    const [, degrees, minutes, seconds, fraction] = /(\d+)\.(\d\d)(\d\d)(\d+)/.exec(
      Math.abs(value).toFixed(12),
    );
    const angle = Math.sign(value) * (Number(degrees) + minutes / 60 + `${seconds}.${fraction}` / 3600);
    return to ? convert(angle, DEGREE, to) : angle;
  }
  const { type, conv_factor: factor } = units.get(String(unit));
  const target = units.get(to ?? (type === 'angle' ? DEGREE : ''))?.conv_factor ?? 1;
  return factor === target
    ? value
    : tidy(value * Number((factor / target).toPrecision(type === 'angle' ? 13 : 17)));
}

const usages = new Map(
  query("select * from usage where object_auth_name = 'EPSG' order by cast(code as integer) desc").map(
    (row) => [`${row.object_table_name} ${row.object_code}`, String(row.extent_code)],
  ),
);
const usedAreas = new Set();
function areaOf(tableName, { code }) {
  const area = usages.get(`${tableName} ${code}`);
  usedAreas.add(area);
  return area;
}

const axes = query("select * from axis where auth_name = 'EPSG' order by coordinate_system_order");
const usedUnits = new Set();
function axesOf({ coordinate_system_code: system }) {
  const letter = ({ orientation, name }) =>
    orientation.includes(' along ') ? name[0] : orientation.replace('geocentric', '')[0].toUpperCase();
  const own = axes.filter((axis) => String(axis.coordinate_system_code) === String(system));
  // EPSG's several ways to write degrees as text are all degrees here.
  const unit = ({ uom_code: code }) =>
    /degree|DMS/.test(units.get(String(code)).name) ? DEGREE : String(code);
  for (const axis of own) usedUnits.add(unit(axis));
  return own.map((axis) => letter(axis) + unit(axis)).join(' ');
}

const metadata = Object.fromEntries(query('select * from metadata').map(({ key, value }) => [key, value]));
const [datums, geodetic, ellipsoids] = ['geodetic_datum', 'geodetic_crs', 'ellipsoid'].map((name) =>
  byCode(epsg(name)),
);
const datumOf = (system) => datums.get(String(geodetic.get(String(system))?.datum_code));
const isGreenwich = (datum) => String(datum.prime_meridian_code) === '8901';

// A datum under another prime meridian shares the operations of its Greenwich twin: the first, if it has two.
const rotations = epsg('other_transformation').filter(
  (row) => String(row.method_code) === '9601' && !row.deprecated,
);
const twins = new Map(
  rotations
    .map((row) => [datumOf(row.source_crs_code), datumOf(row.target_crs_code)])
    .filter(([from, to]) => !isGreenwich(from) && isGreenwich(to))
    .reverse(),
);
const familyOf = (datum) => (twins.get(datum) ?? datum).code;

table('version', [
  [
    'EPSG',
    metadata['EPSG.VERSION'],
    metadata['EPSG.DATE'],
    `from the database of PROJ ${metadata['PROJ.VERSION']}`,
  ],
]);
table(
  'meridian',
  epsg('prime_meridian').map((row) => [row.code, row.name, convert(row.longitude, row.uom_code)]),
);
table(
  'ellipsoid',
  [...ellipsoids.values()].map((row) => [
    row.code,
    row.name,
    row.semi_major_axis,
    row.inv_flattening,
    row.semi_minor_axis,
    row.uom_code,
  ]),
);
for (const row of ellipsoids.values()) usedUnits.add(String(row.uom_code));
table(
  'datum',
  [...datums.values()].map((row) => [
    row.code,
    row.name,
    row.ellipsoid_code,
    row.prime_meridian_code,
    familyOf(row),
    areaOf('geodetic_datum', row),
  ]),
);
table(
  'geodetic',
  [...geodetic.values()].map((row) => [
    row.code,
    row.name,
    axesOf(row),
    row.datum_code,
    areaOf('geodetic_crs', row),
  ]),
);

const conversions = byCode(epsg('conversion'));
const projected = epsg('projected_crs').map((row) => ({
  ...row,
  conversion: conversions.get(String(row.conversion_code)),
}));
const parametersOf = (row) =>
  [1, 2, 3, 4, 5, 6, 7]
    .filter((i) => row[`param${i}_code`])
    .map((i) => `${row[`param${i}_code`]}=${convert(row[`param${i}_value`], row[`param${i}_uom_code`])}`)
    .join(' ');
table('method', [
  ...new Map(projected.map(({ conversion }) => [conversion.method_code, conversion.method_name])),
]);
table(
  'projected',
  projected.map((row) => [
    row.code,
    row.name,
    axesOf(row),
    row.geodetic_crs_code,
    areaOf('projected_crs', row),
    row.conversion.method_code,
    parametersOf(row.conversion),
  ]),
);

const verticalDatums = byCode(epsg('vertical_datum'));
table(
  'vertical',
  epsg('vertical_crs').map((row) => [
    row.code,
    row.name,
    axesOf(row),
    row.datum_code,
    verticalDatums.get(String(row.datum_code)).name,
  ]),
);
table(
  'compound',
  epsg('compound_crs').map((row) => [
    row.code,
    row.name,
    row.horiz_crs_code,
    row.vertical_crs_code,
    areaOf('compound_crs', row),
  ]),
);

// Operations: code, name, source and target families, accuracy, area, successors' codes, method, data.
const supersessions = query(
  "select * from supersession where superseded_auth_name = 'EPSG' and same_source_target_crs",
);
const successorsOf = (tableName, { code }) =>
  supersessions
    .filter((row) => row.superseded_table_name === tableName && String(row.superseded_code) === String(code))
    .map((row) => row.replacement_code)
    .join(' ');
const otherNames = new Map(
  query('select * from grid_alternatives').map((row) => [row.original_grid_name, row]),
);
function operations(tableName, rows, dataOf) {
  return rows.flatMap((row) => {
    const [from, to, data] = [
      datumOf(row.source_crs_code),
      datumOf(row.target_crs_code),
      row.deprecated ? undefined : dataOf(row),
    ];
    if (!from || !to || !data || familyOf(from) === familyOf(to)) return [];
    // EPSG writes 999 for an unknown accuracy.
    return [
      [
        row.code,
        row.name,
        familyOf(from),
        familyOf(to),
        row.accuracy === 999 ? '' : row.accuracy,
        areaOf(tableName, row),
        successorsOf(tableName, row),
        ...data,
      ],
    ];
  });
}

function helmert(row) {
  if (/^Time/.test(row.method_name)) return undefined;
  const triple = (prefix, unit, to) =>
    row[`${prefix}x`] === null ? [] : ['x', 'y', 'z'].map((axis) => convert(row[prefix + axis], unit, to));
  const rotation = triple('r', row.rotation_uom_code, ARC_SECOND);
  const scale =
    rotation.length > 0 ? [convert(row.scale_difference, row.scale_difference_uom_code, PPM)] : [];
  return [
    /Coordinate Frame|\(CF/.test(row.method_name) ? 'coordinate-frame' : 'position-vector',
    ...triple('t', row.translation_uom_code),
    ...rotation,
    ...scale,
    ...triple('p', row.pivot_uom_code),
  ];
}

function grid({ method_name: method, grid_name: name }) {
  if (method === 'NADCON') return ['nadcon', name.replace(/\.las$/, '')];
  const other = otherNames.get(name);
  const alternative =
    /\.gsb$/i.test(other?.old_proj_grid_name) && other.old_proj_grid_name !== name
      ? [(other.inverse_direction ? '-' : '') + other.old_proj_grid_name]
      : [];
  return method === 'NTv2' ? ['ntv2', name, ...alternative] : undefined;
}

table('operation', [
  ...operations('helmert_transformation', epsg('helmert_transformation'), helmert),
  ...operations('grid_transformation', epsg('grid_transformation'), grid),
  ...operations(
    'other_transformation',
    rotations,
    (row) =>
      isGreenwich(datumOf(row.source_crs_code)) && [
        'rotation',
        convert(row.param1_value, row.param1_uom_code),
      ],
  ),
]);

table(
  'unit',
  [...units.values()]
    .filter(({ code }) => usedUnits.has(String(code)))
    .map((row) => [row.code, row.name, row.type, row.conv_factor]),
);
table(
  'area',
  epsg('extent')
    .filter((row) => usedAreas.has(String(row.code)) && row.south_lat !== null)
    .map((row) => [
      row.code,
      row.name,
      row.west_lon,
      row.south_lat,
      row.east_lon,
      row.north_lat,
      /United States|USA/.test(row.description) ? 'US' : '',
    ]),
);

// Codes by name, current ones first. The keys must match datumKey in lib/crs/definition.ts.
const keyOf = (name) =>
  name
    .replace(/^D_/i, '')
    .replace(/[ _]ensemble$/i, '')
    .replaceAll('+', 'plus')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
function names(name, tableName, rows, sources) {
  const aliases = query(
    `select * from alias_name where table_name = '${tableName}' and auth_name = 'EPSG' and source in (${sources})`,
  );
  const known = byCode(rows);
  const entries = [
    ...rows.map((row) => [row.name, row]),
    ...aliases.map((alias) => [alias.alt_name, known.get(String(alias.code))]),
  ].filter(([, row]) => row);
  const index = new Map();
  for (const [text, { code }] of entries.sort((a, b) => a[1].deprecated - b[1].deprecated))
    index.set(keyOf(text), (index.get(keyOf(text)) ?? new Set()).add(code));
  table(
    `${name}-name`,
    [...index].map(([key, codes]) => [key, [...codes].join(' ')]),
  );
}
names('datum', 'geodetic_datum', [...datums.values()], "'ESRI', 'EPSG', 'PROJ'");
names('vertical', 'vertical_datum', [...verticalDatums.values()], "'ESRI', 'EPSG'");
names('geodetic', 'geodetic_crs', [...geodetic.values()], "'ESRI'");
names('projected', 'projected_crs', projected, "'ESRI'");

const notice =
  '# Derived from the EPSG Geodetic Parameter Dataset, owned by IOGP. README.md beside this file has its terms of use.';
lines.sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
writeFileSync(new URL('../data/epsg.tsv', import.meta.url), `${[notice, ...lines].join('\n')}\n`);
