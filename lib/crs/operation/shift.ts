// One operation between two datums, and what it does to a point.
import type { FoundGrid, GridUse, Obstacle } from '../../datum/found-grids';
import type { Ellipsoid } from '../../measure/ellipsoid';
import { option } from '../../support/option-names';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { type Area, WORLD } from '../area';

/** Works on X, Y and Z. */
interface GeocentricAction {
  kind: 'geocentric';
  make: () => MathTransform;
  /** Whether it leaves them as they are. */
  isNull?: boolean;
  /** As TOWGS84 would give it, if it can. */
  parameters?: number[];
}

/** Works on longitude and latitude, if it does anything. */
interface GeographicAction {
  kind: 'geographic';
  make?: () => MathTransform;
  /** The same with the ellipsoidal height, where the operation converts that. */
  make3D?: () => MathTransform;
}

export type HorizontalAction = (GeocentricAction | GeographicAction) & { from: Ellipsoid; to: Ellipsoid };

/** What a height is measured from. */
export type Surface = 'ellipsoid' | 'gravity';

/** Changes the height of a longitude, latitude and height, if it does anything. */
export interface VerticalAction {
  kind: 'vertical';
  make?: () => MathTransform;
  from: Surface;
  to: Surface;
}

export type Action = HorizontalAction | VerticalAction;

export interface Shift {
  name: string;
  code?: string;
  /** Metres; null if unknown. */
  accuracy: number | null;
  area: Area;
  /** The codes of the operations that EPSG has superseded it by. */
  successors: string[];
  /** Whether it is used from its target to its source. */
  reversed: boolean;
  /** In the direction of use. */
  actions: Action[];
  grids: GridUse[];
  obstacles: Obstacle[];
  /** Metres by which it misses every other operation for the same place, if the audit found so. */
  contradiction?: number;
  /** Given when it is chosen. */
  warning?: string;
}

/** What an operation's method makes of it. */
export type Effect = Partial<Shift> & Pick<Shift, 'actions'>;
export type Ends = Pick<HorizontalAction, 'from' | 'to'>;

export const NO_EPOCH: Obstacle = {
  reason: 'needs the epoch of the coordinates',
  get remedy(): string {
    return `give the epoch of the coordinates (${option('epoch')})`;
  },
  isWorthWarning: true,
};

export function byGrid({ use, obstacles }: FoundGrid, action: Action): Effect {
  return { actions: [action], grids: [use], obstacles };
}

/** A shift that is in no registry. */
export function ownShift(name: string, actions: Action[], more: Partial<Shift> = {}): Shift {
  return {
    name,
    accuracy: null,
    area: WORLD,
    successors: [],
    reversed: false,
    actions,
    grids: [],
    obstacles: [],
    ...more,
  };
}

function inverted<T extends (() => MathTransform) | undefined>(make: T): T {
  return (make && (() => make().inverse())) as T;
}

function reversedAction(action: Action): Action {
  if (action.kind === 'vertical')
    return { ...action, make: inverted(action.make), from: action.to, to: action.from };
  const ends = { from: action.to, to: action.from };
  if (action.kind === 'geocentric')
    return { ...action, make: inverted(action.make), parameters: undefined, ...ends };
  return { ...action, make: inverted(action.make), make3D: inverted(action.make3D), ...ends };
}

export function reversedShift(shift: Shift): Shift {
  return { ...shift, reversed: !shift.reversed, actions: shift.actions.map(reversedAction).reverse() };
}

export function reversedShifts(shifts: Shift[]): Shift[] {
  return shifts.map(reversedShift).reverse();
}

export function moves({ actions }: Shift): boolean {
  return actions.some((action) =>
    action.kind === 'geocentric' ? !action.isNull : action.make !== undefined,
  );
}
