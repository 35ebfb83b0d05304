// Every route between two systems, in the order of choice for their whole area.
import { Unit } from '../../measure/unit';
import { type Area, contains, intersection, sizeOf, widened, WORLD } from '../area';
import { axesOf, helmertShift } from '../build';
import type { Definition } from '../definition';
import { datumArea, wgs84 } from '../registry/registry';
import { horizontalRoutes, planeRoutes } from './horizontal';
import { changeOfEpoch } from './moving-ground';
import { movingSide } from './pairing';
import { Pin } from './pin';
import { Published } from './published';
import { inOrderForArea } from './ranking';
import { type Request, requestFrom } from './request';
import { coverageOf, isUsable, product, type Route, routeOf, STANDING } from './route';
import { moves } from './shift';
import { changesSurface, HeightSearch } from './vertical';

export interface Candidates {
  /** Those that reach the area of interest. */
  ranked: Route[];
  /** With those that only come near it. */
  all: Route[];
  interest: Area;
  reach: Area;
  /** Whether nothing is published where the systems are used, so that their datums' areas stand in. */
  isElsewhere: boolean;
}

// Degrees. A projection is often used well outside its zone.
const MARGIN = 10;
const NAD27 = '6267';

function within(
  source: Definition,
  target: Definition,
  request: Request,
  own: Area[],
): Omit<Candidates, 'isElsewhere'> {
  const { area, accuracy, lenient, epoch, operation } = request;
  const interest = area ?? intersection(own[0], own[1]) ?? own[0];
  const pinned = operation === undefined ? undefined : new Pin(operation);
  const reach = pinned === undefined ? (area ?? widened(interest, MARGIN)) : WORLD;
  const scope = {
    published: new Published(epoch),
    interest,
    reach,
    accuracy,
    lenient,
    pinned,
    listsAll: request.listsAll,
  };
  const withHeights = source.axes.length > 2 && target.axes.length > 2;
  const between = changesSurface(source, target)
    ? new HeightSearch(source, target, scope).routes()
    : [
        ...(withHeights ? [] : planeRoutes(source, target, scope)),
        ...horizontalRoutes(source.datum, target.datum, scope, withHeights),
      ];
  const side = movingSide(source, target);
  const motion = side && [
    routeOf(changeOfEpoch(side.datum, source.epoch ?? NaN, target.epoch ?? NaN, scope.published.find)),
  ];
  const all = !motion
    ? between
    : side === source
      ? product(motion, between, reach)
      : product(between, motion, reach);
  // NAD27's area is mostly Canada and Mexico, so by coverage alone NADCON would never be chosen. Outside
  // its grid it fails a point, and so cannot mislead.
  const american =
    !area &&
    [source, target].some(({ datum }) => datum.family === NAD27) &&
    own.every((each) => each.american === true || sizeOf(each) > sizeOf(WORLD) / 2);
  const reaching = all.filter((route) => coverageOf(route, interest) > 0);
  return { ranked: inOrderForArea(reaching, interest, american), all, interest, reach };
}

function isPublished({ isLenient, standing }: Route): boolean {
  return !isLenient && standing < STANDING.assumed;
}

export function findCandidates(source: Definition, target: Definition, request: Request): Candidates {
  const ends = [source, target];
  const datumAreas = ends.map(({ datum }) => datumArea(datum) ?? WORLD);
  const ownAreas = ends.map(({ area }, i) => area ?? datumAreas[i]);
  const found = within(source, target, request, ownAreas);
  if (
    found.ranked.some(isPublished) ||
    request.area ||
    ownAreas.every((area, i) => contains(area, datumAreas[i]))
  )
    return { ...found, isElsewhere: false };
  // A few systems lie where their datum has no published shift. The datum's usual one is then the best there is.
  const wider = within(source, target, request, datumAreas);
  return wider.ranked.some(isPublished) ? { ...wider, isElsewhere: true } : { ...found, isElsewhere: false };
}

/** With the usual Helmert shift to WGS 84 as its own, if one is published, for a form that cannot name its datum. */
export function withUsualShift(definition: Definition): Definition {
  const { datum, area } = definition;
  if (datum.shift || ['6326', '6269', NAD27].includes(datum.family ?? '6326')) return definition;
  const [source, target] = [datum, wgs84()].map((each): Definition => ({
    kind: 'geographic',
    name: '',
    datum: each,
    axes: axesOf(['EAST', 'NORTH'], Unit.DEGREE),
    area,
  }));
  for (const route of findCandidates(source, target, requestFrom({})).ranked.filter(isUsable)) {
    const [action, ...more] = route.shifts.filter(moves).flatMap(({ actions }) => actions);
    const values =
      action === undefined
        ? [0, 0, 0]
        : action.kind === 'geocentric' && more.length === 0 && action.parameters;
    if (values && route.accuracy !== null)
      return { ...definition, datum: { ...datum, shift: helmertShift(values) } };
  }
  return definition;
}
