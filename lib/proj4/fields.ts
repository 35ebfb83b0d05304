// The fields of a proj4js definition, from a PROJ string and back to one that means the same to PROJ.
// The rules are those that proj4js 2.23 shows when it is run; docs/migrating.md lists them.
import { impliedOptions } from '../factory/proj/datum-options';
import { DATUMS, ELLIPSOIDS, MERIDIANS, METRES } from '../factory/proj/names';
import { Unit } from '../measure/unit';
import { isRecord } from '../support/arguments';
import { ParseError } from '../support/errors';

export type Fields = Record<string, unknown>;

const MAX_LENGTH = 1 << 16;
// From an option to its field. An angle's field is in radians.
const ANGLES = new Map(
  Object.entries({
    lat_0: 'lat0',
    lat_1: 'lat1',
    lat_2: 'lat2',
    lat_ts: 'lat_ts',
    lon_0: 'long0',
    lon_1: 'long1',
    lon_2: 'long2',
    lonc: 'longc',
    lon_wrap: 'long_wrap',
    alpha: 'alpha',
    gamma: 'rectified_grid_angle',
    pm: 'from_greenwich',
  }),
);
const NUMBERS = new Map(
  Object.entries({
    x_0: 'x0',
    y_0: 'y0',
    k_0: 'k0',
    a: 'a',
    b: 'b',
    rf: 'rf',
    zone: 'zone',
    to_meter: 'to_meter',
  }),
);
const OTHERS = new Map(
  Object.entries({ proj: 'projName', datum: 'datumCode', south: 'utmSouth', r_a: 'R_A' }),
);
const SYNONYMS = new Map(Object.entries({ k: 'k_0', from_greenwich: 'pm' }));

/** The projections that proj4js has. It passes over any option that it does not know for them. */
export const SHARED_PROJECTIONS =
  `longlat latlong lonlat latlon identity merc tmerc etmerc utm sterea stere somerc omerc lcc krovak mod_krovak cass
  laea aea gnom cea eqc poly nzmg mill sinu moll eqdc vandg aeqd ortho qsc robin geocent tpers geos eqearth bonne ob_tran eck6
  labrd col_urban`.split(/\s+/);
// Fields that have their option's name, and its text.
const AS_WRITTEN =
  `axis nadgrids over approx czech no_uoff no_off no_rot hyperbolic h h_0 azi tilt sweep o_proj o_lat_p o_lon_p o_alpha
  o_lon_c o_lat_c o_lon_1 o_lat_1 o_lon_2 o_lat_2`.split(/\s+/);
// The datums that proj4js names and PROJ does not, by a system that is on each.
const OWN_DATUMS = new Map(
  Object.entries({
    ch1903: 4149,
    rnb72: 4313,
    s_jtsk: 4156,
    beduaram: 4213,
    gunung_segara: 4613,
    militargeographische_institut: 4312,
    osni52: 4188,
    rassadiran: 4153,
  }),
);

function keyIn(table: object, name: unknown): string | undefined {
  return Object.keys(table).find(
    (key) => typeof name === 'string' && key.toLowerCase() === name.toLowerCase(),
  );
}

function fieldsOfOption(option: string, value: string | true): Fields {
  const key = SYNONYMS.get(option) ?? option;
  const text = String(value);
  const place = key === 'pm' ? keyIn(MERIDIANS, text) : undefined;
  const [angle, number] = [ANGLES.get(key), NUMBERS.get(key)];
  if (angle) return { [angle]: (place ? MERIDIANS[place] : Number(value)) * Unit.DEGREE.factor };
  if (number) return { [number]: parseFloat(text) };
  if (key === 'r') return { a: parseFloat(text), b: parseFloat(text) };
  if (key === 'towgs84') return { datum_params: text.split(',').map(parseFloat) };
  if (key === 'nadgrids' && text === '@null') return { datumCode: 'none' };
  if (key === 'units' && text !== 'm' && Object.hasOwn(METRES, text))
    return { units: text, to_meter: METRES[text] };
  // A switch is on whatever its value.
  return { [OTHERS.get(key) ?? key]: key === 'south' || value };
}

/** Names may be in capitals and need no space between them, and the last of two with one meaning counts. */
export function fieldsOfString(text: string): Fields {
  if (text.length > MAX_LENGTH)
    throw new ParseError(`a PROJ string may have at most ${MAX_LENGTH} characters`, MAX_LENGTH);
  const options = text
    .split(/\+(?=[A-Za-z])/)
    .map((option) => option.trim())
    .filter(Boolean);
  const entries = options.flatMap((option) => {
    const [key, ...rest] = option.split('=');
    return Object.entries(
      fieldsOfOption(key.trim().toLowerCase(), rest.length === 0 || rest.join('=').trim()),
    );
  });
  return { ...Object.fromEntries(entries), projStr: text };
}

const isNumber = (value: unknown): value is number => Number.isFinite(value);

function shiftOptions({ datum_params: given }: Fields): Fields {
  const list: unknown[] = typeof given === 'string' ? given.split(',') : Array.isArray(given) ? given : [];
  return list.length === 0 ? {} : { towgs84: list.slice(0, 7).join() };
}

/** Axes that are given outrank the ellipsoid of a datum, whose shift still applies. */
function datumOptions(fields: Fields): Fields {
  const { a, b, rf, f, es, datumCode } = fields;
  const datum = keyIn(DATUMS, datumCode);
  const code = OWN_DATUMS.get(String(datumCode).toLowerCase());
  const named = code === undefined ? { datum } : { init: `epsg:${code}` };
  const shift = shiftOptions(fields);
  const none = datumCode === 'none' && !shift.towgs84 && isNumber(a) ? { nadgrids: '@null' } : {};
  if (!isNumber(a)) return { ...named, ellps: keyIn(ELLIPSOIDS, fields.ellps), ...shift };
  const implied = datum && impliedOptions(datum).find(({ key }) => key === 'towgs84')?.value;
  // With no second number proj4js gives NaN, so PROJ's reading stands.
  const shape = isNumber(b)
    ? { b }
    : isNumber(rf)
      ? { rf }
      : { f, es, ellps: keyIn(ELLIPSOIDS, fields.ellps) };
  const isSphere = b === a;
  return { ...named, a, ...shape, ...(isSphere && implied && { towgs84: implied }), ...none, ...shift };
}

/** Changes the options of the projections whose defaults are not PROJ's. Zero counts as not given in several. */
function adjustProjection(options: Fields): void {
  const { proj } = options;
  if (!options.k_0 || proj === 'cea') delete options.k_0;
  // ESRI turns a map over by a negative scale.
  if (Number(options.k_0) < 0)
    Object.assign(options, {
      k_0: -Number(options.k_0),
      axis: 'wsu',
      x_0: -Number(options.x_0 ?? 0),
      y_0: -Number(options.y_0 ?? 0),
    });
  if (proj === 'merc' && !options.lat_ts) delete options.lat_ts;
  if (proj === 'stere' && options.k_0 !== 1 && Math.abs(Number(options.lat_ts)) < 90) delete options.k_0;
  if (proj === 'utm')
    Object.assign(options, {
      zone: isNumber(options.zone) ? Math.abs(options.zone) : undefined,
      x_0: undefined,
      y_0: undefined,
      k_0: undefined,
      lat_0: undefined,
    });
  if (proj === 'utm' && options.zone !== undefined) delete options.lon_0;
  if (proj !== 'utm') Object.assign(options, { zone: undefined, south: undefined });
  if (proj !== 'omerc')
    Object.assign(options, {
      alpha: undefined,
      gamma: undefined,
      lonc: undefined,
      lon_1: undefined,
      lon_2: undefined,
    });
  if (proj !== 'lcc' && proj !== 'aea' && proj !== 'eqdc') return;
  options.lat_0 ??= 0;
  options.lat_1 ??= options.lat_0;
  if (options.lat_2 === undefined || (options.lat_2 === 0 && proj !== 'aea')) options.lat_2 = options.lat_1;
}

/** A string that PROJ reads as proj4js reads these fields, apart from `R_A`. */
export function stringOfFields(fields: Fields): string {
  const name = String(fields.projName).toLowerCase();
  const options: Fields = { proj: name === 'identity' ? 'longlat' : name, south: fields.utmSouth };
  for (const [option, field] of ANGLES) {
    const radians = fields[field];
    // Fifteen digits undo the rounding of the trip through radians.
    if (isNumber(radians)) options[option] = Number((radians / Unit.DEGREE.factor).toPrecision(15));
  }
  for (const [option, field] of NUMBERS)
    if (isNumber(fields[field]) && !/^(a|b|rf)$/.test(field)) options[option] = fields[field];
  for (const key of AS_WRITTEN) options[key] = fields[key];
  if (!/^[ewns]{2}[ud]?$/.test(String(options.axis))) delete options.axis;
  adjustProjection(options);
  return Object.entries({ ...options, ...datumOptions(fields) })
    .filter(([, value]) => value !== undefined && value !== false && value !== null && !isRecord(value))
    .map(([key, value]) => (value === true ? `+${key}` : `+${key}=${String(value).replace(/\s+/g, '')}`))
    .join(' ');
}
