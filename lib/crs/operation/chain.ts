// The chain of transforms between two systems, along a chosen route.
import { GeocentricTransform } from '../../datum/geocentric-transform';
import { joined } from '../../factory/separate';
import type { AxisDirection } from '../../matrix/axis-direction';
import { GeneralMatrix } from '../../matrix/general-matrix';
import type { Ellipsoid } from '../../measure/ellipsoid';
import { Unit } from '../../measure/unit';
import { GeocentricLatitude } from '../../projection/geocentric-latitude';
import { lazy, sameLists } from '../../support/values';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { type Case, ChoiceTransform } from '../../transform/choice-transform';
import { LongitudeRotation } from '../../transform/longitude-rotation';
import { PassThroughTransform } from '../../transform/pass-through-transform';
import { ProjectiveTransform } from '../../transform/projective-transform';
import { Push } from '../../transform/push';
import { GEOCENTRIC_DIRECTIONS, planeOf } from '../build';
import {
  allAxes,
  type Axis,
  type AxisOrder,
  type Definition,
  horizontalOf,
  nearlySame,
  orderedAxes,
  type SiteGrid,
} from '../definition';
import type { Route } from './route';
import type { Action, Surface } from './shift';

const UNCHANGED = [1, 2, 3].map((size) => lazy(() => new ProjectiveTransform(new GeneralMatrix(size + 1))));

export function axisChange(from: Axis[], to: Axis[]): ProjectiveTransform {
  if (sameLists(from, to, (a, b) => a.direction === b.direction && a.unit === b.unit))
    return UNCHANGED[from.length - 1]();
  const rows = new GeneralMatrix(
    from.map(({ direction }) => direction),
    to.map(({ direction }) => direction),
  ).getElements();
  return new ProjectiveTransform(
    rows.map((row, i) =>
      row.map((sign, j) => (sign !== 0 && i < to.length ? from[j].unit.convert(sign, to[i].unit) : sign)),
    ),
  );
}

/** The axes that the kernels work in. */
export function workingAxes(definition: Definition): Axis[] {
  const { kind, projection } = definition;
  const plane: AxisDirection[] = [...planeOf(projection), 'UP'];
  return allAxes(definition).map((_, i) => ({
    direction: (kind === 'geocentric' ? GEOCENTRIC_DIRECTIONS : plane)[i],
    unit: kind === 'geographic' && i < 2 ? Unit.DEGREE : Unit.METRE,
  }));
}

/** From the metres of a projection to the working axes of the site grid that lies over it. */
function siteTransform(definition: Definition, { rows }: SiteGrid): MathTransform {
  const flat = horizontalOf(definition);
  return joined([new ProjectiveTransform([...rows, [0, 0, 1]]), axisChange(flat.axes, workingAxes(flat))]);
}

/** From longitudes and latitudes on a projected system's datum to its own axes. */
export function projecting(definition: Definition): MathTransform {
  const chain = new Chain(
    { ellipsoid: definition.datum.ellipsoid, geocentric: false, height: undefined },
    false,
  );
  chain.finish(definition, 'authority', definition.datum.meridian.degrees);
  return joined(chain.transforms);
}

/** What kind of point there is at some place in a chain. */
interface State {
  ellipsoid: Ellipsoid;
  geocentric: boolean;
  /** A gravity-related height stands in for the ellipsoidal one in a shift, and rides along beside X, Y and Z. */
  height: Surface | undefined;
}

/** Collects the transforms, and keeps track of what kind of point comes out of them. */
class Chain {
  readonly transforms: MathTransform[] = [];
  readonly state: State;

  /** @param keepsHeight - Whether the end of the chain needs the height. */
  constructor(
    start: State,
    readonly keepsHeight: boolean,
  ) {
    this.state = { ...start };
  }

  /** From a system's own axes to geographic or geocentric ones, still from its own meridian. */
  static from(source: Definition, order: AxisOrder, keepsHeight: boolean): Chain {
    const height = source.vertical ? 'gravity' : source.axes.length > 2 ? 'ellipsoid' : undefined;
    const chain = new Chain(
      { ellipsoid: source.datum.ellipsoid, geocentric: source.kind === 'geocentric', height },
      keepsHeight,
    );
    chain.transforms.push(axisChange(orderedAxes(allAxes(source), order), workingAxes(source)));
    if (source.site) chain.plane(siteTransform(source, source.site).inverse());
    if (source.isPlanetocentric) chain.plane(GeocentricLatitude.on(source.datum.ellipsoid).inverse());
    if (source.projection) chain.plane(source.projection.inverse());
    if (source.rotation) chain.plane(source.rotation.inverse());
    return chain;
  }

  /** Adds a transform of longitude and latitude, or of easting and northing. */
  plane(transform: MathTransform): void {
    this.toGeographic();
    this.transforms.push(PassThroughTransform.create(0, transform, Number(this.state.height !== undefined)));
  }

  rotate(degrees: number): void {
    if (degrees !== 0) this.plane(new LongitudeRotation(degrees));
  }

  toGeocentric(): void {
    const { state } = this;
    if (state.geocentric) return;
    if (state.height === 'gravity') this.transforms.push(new Push(3, 2));
    this.#beside(new GeocentricTransform(state.ellipsoid, state.height !== undefined));
    state.geocentric = true;
    state.height ??= 'ellipsoid';
  }

  toGeographic(): void {
    const { state } = this;
    if (!state.geocentric) return;
    if (!this.keepsHeight) state.height = undefined;
    this.#beside(new GeocentricTransform(state.ellipsoid, state.height !== undefined).inverse());
    if (state.height === 'gravity') this.transforms.push(new Push(3, 2).inverse());
    state.geocentric = false;
  }

  /** Adds a height of 0, or drops the height, as the end needs. */
  settleHeight(): void {
    this.toGeographic();
    if ((this.state.height !== undefined) === this.keepsHeight) return;
    const zeroHeight = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 0],
      [0, 0, 1],
    ];
    this.transforms.push(
      new ProjectiveTransform(
        this.keepsHeight ? zeroHeight : ProjectiveTransform.createSelectMatrix(3, [0, 1]),
      ),
    );
    this.state.height = this.keepsHeight ? 'ellipsoid' : undefined;
  }

  follow({ shifts }: Route, end: Ellipsoid): void {
    const actions = shifts.flatMap((shift) => shift.actions);
    const last = actions.findLast(({ kind }) => kind !== 'vertical');
    for (const action of actions) {
      this.#act(action);
      // A file's own ellipsoid may be a rounded form of the registry's.
      if (action.kind !== 'vertical') this.state.ellipsoid = action === last ? end : action.to;
    }
    if (!last && !nearlySame(this.state.ellipsoid, end, 0.001)) this.toGeographic();
    this.state.ellipsoid = end;
  }

  /** @param meridian - How far east the target's longitudes start of those so far. */
  finish(target: Definition, order: AxisOrder, meridian: number): void {
    this.rotate(-meridian);
    if (target.kind === 'geocentric') this.toGeocentric();
    else this.settleHeight();
    if (target.rotation) this.plane(target.rotation);
    if (target.projection) this.plane(target.projection);
    if (target.site) this.plane(siteTransform(target, target.site));
    if (target.isPlanetocentric) this.plane(GeocentricLatitude.on(target.datum.ellipsoid));
    if (target.wrapsAround !== undefined) {
      this.rotate(-target.wrapsAround);
      this.plane(new ProjectiveTransform({ a: 1, b: 0, c: 0, d: 1, e: target.wrapsAround, f: 0 }));
    }
    this.transforms.push(axisChange(workingAxes(target), orderedAxes(allAxes(target), order)));
  }

  #beside(transform: MathTransform): void {
    this.transforms.push(PassThroughTransform.create(0, transform, Number(this.state.height === 'gravity')));
  }

  #act(action: Action): void {
    if (action.kind === 'geocentric') {
      // Between WGS 84 and GRS 1980 with no shift, a trip through the centre would move a point by 0.1 mm.
      if (action.isNull && nearlySame(action.from, action.to, 0.001)) return;
      this.toGeocentric();
      return this.#beside(action.make());
    }
    this.toGeographic();
    if (action.kind === 'vertical') {
      if (action.make) this.transforms.push(action.make());
      this.state.height = action.to;
    } else if (action.make3D && this.state.height === 'ellipsoid') {
      this.transforms.push(action.make3D());
    } else if (action.make) {
      this.plane(action.make());
    }
  }
}

/** Builds the transforms between two systems. */
export class Chains {
  readonly #from: Definition;
  readonly #to: Definition;
  readonly #passesHeight: boolean;
  readonly #keepsHeight: boolean;

  /** @param convertsHeight - Whether routes change the surface that heights are measured from. */
  constructor(
    readonly source: Definition,
    readonly target: Definition,
    readonly order: AxisOrder,
    convertsHeight: boolean,
  ) {
    const moving = (each: Definition): Definition =>
      each.vertical && !convertsHeight ? horizontalOf(each) : each;
    this.#from = moving(source);
    this.#to = moving(target);
    this.#passesHeight = this.#from !== source;
    this.#keepsHeight = allAxes(this.#to).length > 2;
  }

  /**
   * One route for every point.
   * @param watch - Sees longitudes from Greenwich and latitudes, unless both systems are geocentric.
   */
  along(route: Route, watch?: MathTransform): MathTransform {
    const from = this.#from;
    const to = this.#to;
    const chain = Chain.from(from, this.order, this.#keepsHeight);
    const [start, end] = [from, to].map(({ datum }) => datum.meridian.degrees);
    const isShifted = route.shifts.length > 0;
    chain.rotate(isShifted ? start : start - end);
    if (watch && from.kind !== 'geocentric') chain.plane(watch);
    chain.follow(route, to.datum.ellipsoid);
    if (watch && from.kind === 'geocentric' && to.kind !== 'geocentric') chain.plane(watch);
    // Even with nothing to do, latitudes are checked and longitudes wrapped.
    if (chain.transforms.length === 1 && from.kind === 'geographic' && to.kind === 'geographic')
      chain.plane(new LongitudeRotation(0));
    chain.finish(to, this.order, isShifted ? end : 0);
    return this.#withPassingHeight(joined(chain.transforms));
  }

  /** Unprojects and projects once, around a choice. `cases` is given the way to make each route's transform. */
  around(cases: (middle: (route: Route) => MathTransform) => Case[]): {
    whole: MathTransform;
    choice: ChoiceTransform;
  } {
    const from = this.#from;
    const to = this.#to;
    const head = Chain.from(from, this.order, true);
    head.toGeographic();
    head.rotate(from.datum.meridian.degrees);
    const middle = (route: Route): MathTransform => {
      const chain = new Chain(head.state, this.#keepsHeight);
      chain.follow(route, to.datum.ellipsoid);
      if (chain.transforms.length === 0) chain.plane(new LongitudeRotation(0));
      chain.settleHeight();
      return joined(chain.transforms);
    };
    const choice = new ChoiceTransform(cases(middle), [head.state.height ? 3 : 2, this.#keepsHeight ? 3 : 2]);
    const height = to.vertical ? 'gravity' : 'ellipsoid';
    const tail = new Chain(
      { ellipsoid: to.datum.ellipsoid, geocentric: false, height: this.#keepsHeight ? height : undefined },
      this.#keepsHeight,
    );
    tail.finish(to, this.order, to.datum.meridian.degrees);
    return {
      whole: this.#withPassingHeight(joined([...head.transforms, choice, ...tail.transforms])),
      choice,
    };
  }

  #withPassingHeight(plane: MathTransform): MathTransform {
    const { vertical } = this.source;
    if (!vertical || !this.#passesHeight) return plane;
    const height = axisChange([vertical.axis], [(this.target.vertical ?? vertical).axis]);
    return joined([
      PassThroughTransform.create(0, plane, 1),
      ...(height.isIdentity() ? [] : [PassThroughTransform.create(2, height, 0)]),
    ]);
  }
}
