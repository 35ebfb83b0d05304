// What the stand-in makes of a definition.
import { CRS } from '../crs/crs';
import type { Axis } from '../crs/definition';
import { warnOnce } from '../logging/warnings';
import { authalicSeries } from '../measure/ellipsoid';
import { Unit } from '../measure/unit';
import { show } from '../support/arguments';
import { FactoryError, ParseError } from '../support/errors';
import { type Fields, SHARED_PROJECTIONS, stringOfFields } from './fields';

const DIRECTIONS = { e: 'EAST', w: 'WEST', n: 'NORTH', s: 'SOUTH' } as const;

export interface System {
  crs: CRS;
  /** The axes that points have, without `enforceAxis` and with it. */
  axes: [plain: Axis[], enforced: Axis[]];
  /** Whether an enforced third ordinate is a depth. */
  isDown: boolean;
  /** Whether it names its own grids, so that its shift is not unknown even if they are missing. */
  hasGrids: boolean;
  /** The middle of its map, if proj4js brings a point that is off that map to its edge. */
  middle?: { x: number; y: number; isRound: boolean };
}

export function isRefusal(error: unknown): boolean {
  return error instanceof FactoryError || error instanceof ParseError;
}

/** Leaves out each option that the projection has no use for, as proj4js does. */
function withoutUnused(text: string): CRS {
  try {
    return CRS.from(text);
  } catch (error) {
    const unused =
      error instanceof FactoryError && /^the option \+(\w+) is not supported/.exec(error.message)?.[1];
    if (!unused) throw error;
    const rest = text
      .split(' ')
      .filter((option) => option.split('=')[0] !== `+${unused}`)
      .join(' ');
    // An option inside another's value, as after a semicolon, cannot be left out.
    if (rest === text) throw error;
    return withoutUnused(rest);
  }
}

/** Whether the main API, which follows PROJ, has the same system for the string. */
function agreesWithProj(text: string, crs: CRS): boolean {
  try {
    const other = CRS.from(text).getHorizontalCRS();
    return (
      other.equals(crs) ||
      other.toPROJ().replace(/-?[\d.]{12,}/g, rounded) === crs.toPROJ().replace(/-?[\d.]{12,}/g, rounded)
    );
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return false;
  }
}

const rounded = (number: string): string => String(Number(Number(number).toPrecision(12)));

/** @param text - The string that the fields are from, if nothing has changed them. */
export function crsOfFields(fields: Fields, text?: string): CRS {
  const name = String(fields.projName).toLowerCase();
  if (!SHARED_PROJECTIONS.includes(name) || typeof fields.init === 'string')
    return CRS.from(text ?? stringOfFields(fields));
  const restated = stringOfFields(fields);
  const crs = withoutUnused(restated);
  if (text !== undefined && !agreesWithProj(text, crs))
    warnOnce(
      text,
      `PROJ and proj4js differ on ${show(text)}; it is read as proj4js reads it, which is ${restated}`,
    );
  const { semiMajorAxis: a, semiMinorAxis: b } = crs.ellipsoid;
  if (fields.R_A) return crs.onSphere(authalicSeries(a, b));
  return /^(mill|vandg|gnom)$/.test(name) ? crs.onSphere(a) : crs;
}

/** The axes that a source states. A code has those of its usual PROJ string, and angles are always degrees. */
export function statedAxes(crs: CRS, text?: string): Axis[] {
  const isCode = text !== undefined && !/["{]|^\s*\+/.test(text);
  return crs
    .getAxes(isCode ? 'xy' : 'authority')
    .map(({ direction, unit }) => ({ direction, unit: unit.kind === 'angle' ? Unit.DEGREE : unit }));
}

export function systemOf(crs: CRS, fields: Fields): System {
  const own = statedAxes(crs);
  const { unit } = own[0];
  const letters = /^([ew][ns]|[ns][ew])/.exec(String(fields.axis))?.[0];
  const isGeocentric = crs.kind === 'geocentric';
  const named = [...(letters ?? '')].map((letter) => ({ direction: DIRECTIONS[letter as 'e'], unit }));
  const keepsOwn = isGeocentric || Boolean(fields.czech) || Number(fields.k0) < 0;
  const enforced = letters && !keepsOwn ? named : own;
  const plain = (['EAST', 'NORTH'] as const).map((direction) => ({ direction, unit }));
  const [x, y] = [fields.x0, fields.y0].map((metres) => (Number(metres) || 0) / unit.factor);
  const name = String(fields.projName).toLowerCase();
  return {
    crs,
    axes: [keepsOwn ? enforced : plain, enforced],
    isDown: /^[ewns]{2}d/.test(String(fields.axis)),
    hasGrids: fields.nadgrids !== undefined,
    middle: /^(moll|robin|sinu|eqearth|eck6|ortho)/.test(name)
      ? { x, y, isRound: name.startsWith('ortho') }
      : undefined,
  };
}
