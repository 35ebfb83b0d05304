// What programs see of proj4js's projections: their names, and a `forward` and `inverse` in radians and metres.
import type { CRS } from '../crs/crs';
import { Unit } from '../measure/unit';
import { PROJECTIONS } from '../projection/list';
import { FactoryError } from '../support/errors';
import { simplifyName } from '../support/spelling';
import type { MathTransform } from '../transform/abstract-math-transform';
import { SHARED_PROJECTIONS } from './fields';
import type { Point, Projections } from './types';

// Programs tell projections apart by the first of their names.
const FIRST_NAMES = new Map(
  Object.entries({
    geocent: 'Geocentric',
    lcc: 'Lambert Tangential Conformal Conic Projection',
    merc: 'Mercator',
    tmerc: 'Transverse_Mercator',
    etmerc: 'Extended_Transverse_Mercator',
    utm: 'Universal Transverse Mercator System',
  }),
);

/** PROJ's name for a projection, from that or any other. */
export function shortName(name: string): string | undefined {
  const key = name.toLowerCase();
  if (SHARED_PROJECTIONS.includes(key)) return /^(identity|l(at|on)\w*l[ao]\w+)$/.test(key) ? 'longlat' : key;
  const first = [...FIRST_NAMES].find(([, each]) => each.toLowerCase() === key)?.[0];
  if (first !== undefined) return first;
  if (key.startsWith('lambert_conformal_conic')) return 'lcc';
  const written = PROJECTIONS.find(({ table }) =>
    table.names.some((each) => simplifyName(each.replace(/^\w+:/, '')) === simplifyName(name)),
  )?.table.proj?.name;
  return typeof written === 'string' ? written.split(' ')[0] : undefined;
}

function namesOf(name: string): string[] {
  const short = shortName(name) ?? name;
  return [...new Set([FIRST_NAMES.get(short) ?? short, name, short])];
}

/** The members that a definition has from its projection. Like proj4js's, the two functions change the point that they are given. */
export function projectionMembers(crs: CRS, name: string): object {
  const run =
    (transform: MathTransform | undefined, before: number, after: number) =>
    (point: Point): Point => {
      if (!transform) return point;
      const [x, y] = transform.transformAll([point.x * before, point.y * before], { onFailure: 'nan' });
      return Object.assign(point, { x: x * after, y: y * after });
    };
  const { factor } = Unit.DEGREE;
  return {
    names: namesOf(name),
    forward: run(crs.projection ?? undefined, 1 / factor, 1),
    inverse: run(crs.projection?.inverse(), 1, factor),
    init: () => undefined,
  };
}

export const projections: Projections = {
  get: (name) =>
    (name && shortName(name) !== undefined ? { names: namesOf(name) } : undefined) as ReturnType<
      Projections['get']
    >,
  start: () => undefined,
  add() {
    throw new FactoryError(
      'a projection in JavaScript cannot be added to the stand-in; subclass AbstractMathTransform in the main API',
    );
  },
};
