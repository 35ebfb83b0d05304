// Joins neighbouring steps by their ports (native/pipeline/port.h), so that no angle is worked out between them.
import { isGuard } from './simplify';
import { type KernelStep, kernelStep } from '../step';
import { Form, Latitude } from '../layouts';

export interface Port {
  form: number;
  latitude: number;
  flattening: number;
  meridian: number;
  semiMajor: number;
}

const ANGLES: Port = {
  form: Form.angles,
  latitude: Latitude.geodetic,
  flattening: 0,
  meridian: 0,
  semiMajor: 1,
};
const MAX_FLATTENING = 1 / 250;

/** A step as the addon runs it. */
export interface JoinedStep {
  step: KernelStep;
  /** The index of the step whose work it does. */
  origin: number;
  /** For a choice: those of its routes. */
  ports?: [entry: Port, exit: Port];
}

function dimensionOf({ form }: Port): number {
  return form <= Form.isometric ? 2 : 3;
}

/** What can stand in place of the step's longitude and latitude. */
function portOf({ port, constants, sourceDimension, targetDimension }: KernelStep): Port | undefined {
  const { flattening, centralMeridian, semiMajor, over } = constants as Record<string, number>;
  if (!port || over || flattening > MAX_FLATTENING || Math.min(sourceDimension, targetDimension) > 2)
    return undefined;
  return {
    form: Form[port.form],
    latitude: Latitude[flattening === 0 ? 'geodetic' : port.latitude],
    flattening,
    meridian: port.form === 'vector' ? centralMeridian : 0,
    semiMajor: port.form === 'geocentric' ? semiMajor : 1,
  };
}

/** A grid needs angles, and the projections are quickest at those on their own. */
function takesAnyPort({ branches, sourceDimension, targetDimension }: KernelStep): boolean {
  return (
    sourceDimension === 2 &&
    targetDimension === 2 &&
    !!branches?.every(({ open, hasNoGrid }) => !open || hasNoGrid)
  );
}

/** The port by which one step leaves and that by which the next is entered. */
function junction(before: KernelStep, after: KernelStep): [Port, Port] {
  if (before.offset !== after.offset) return [ANGLES, ANGLES];
  const outlet = before.inverse ? portOf(before) : undefined;
  const inlet = after.inverse ? undefined : portOf(after);
  if (outlet && inlet) return [outlet, inlet];
  // A handover finds the latitude of a point near the ground sooner than the general inverse does.
  if (outlet?.form === Form.geocentric) return [outlet, ANGLES];
  if (outlet && outlet.form !== Form.geocentric && takesAnyPort(after)) return [outlet, outlet];
  return inlet && takesAnyPort(before) ? [inlet, inlet] : [ANGLES, ANGLES];
}

function sourceConstants({ form, latitude, flattening, meridian, semiMajor }: Port): Record<string, number> {
  return {
    sourceForm: form,
    sourceLatitude: latitude,
    sourceFlattening: flattening,
    sourceMeridian: meridian,
    sourceSemiMajor: semiMajor,
  };
}

/** A geocentric point still has to lose its height. */
function fitsAsItIs(from: Port, to: Port): boolean {
  const isAlike =
    from.form === to.form &&
    from.latitude === to.latitude &&
    from.flattening === to.flattening &&
    from.meridian === to.meridian;
  return from === to || (isAlike && from.form !== Form.geocentric);
}

function handover([from, to]: [Port, Port], offset: number, origin: number): JoinedStep[] {
  if (fitsAsItIs(from, to)) return [];
  const constants = Object.assign(sourceConstants(from), {
    targetForm: to.form,
    targetLatitude: to.latitude,
    targetFlattening: to.flattening,
    targetMeridian: to.meridian,
    targetSemiMajor: to.semiMajor,
  });
  return [
    {
      step: kernelStep('handover', [dimensionOf(from), dimensionOf(to)], constants, {
        offset,
        cannotFail: true,
      }),
      origin,
    },
  ];
}

function between(entry: Port, step: KernelStep, exit: Port, origin: number): JoinedStep[] {
  if (entry === ANGLES && exit === ANGLES) return [{ step, origin }];
  if (step.port?.form === 'geocentric') return [];
  const sizes = { sourceDimension: dimensionOf(entry), targetDimension: dimensionOf(exit) };
  if (!step.branches) return [{ step: { ...step, ...sizes, kernel: `bare ${step.kernel}` }, origin }];
  return [{ step: { ...step, ...sizes, constants: sourceConstants(entry) }, origin, ports: [entry, exit] }];
}

function watching(step: KernelStep, port: Port, origin: number): JoinedStep {
  const size = dimensionOf(port);
  return {
    step: { ...step, sourceDimension: size, targetDimension: size, constants: sourceConstants(port) },
    origin,
  };
}

/** A watch looks at the points in whichever form its neighbours hand them on, so that it costs them nothing. */
function joinAroundWatch(given: readonly KernelStep[], at: number): JoinedStep[] {
  const steps = given.toSpliced(at, 1);
  const [from, to] = at > 0 && at < steps.length ? junction(steps[at - 1], steps[at]) : [ANGLES, ANGLES];
  const joined = joinByPorts(steps).map((each) => ({
    ...each,
    origin: each.origin + Number(each.origin >= at),
  }));
  if (from.form === Form.geocentric && to.form === Form.geocentric) return joined;
  // The handover between the two has the origin of the first. A box means nothing to X, Y and Z.
  const pastHandover = joined.filter(({ origin }) => origin < at).length;
  if (from.form === Form.geocentric) return joined.toSpliced(pastHandover, 0, watching(given[at], to, at));
  return joined.toSpliced(pastHandover - Number(!fitsAsItIs(from, to)), 0, watching(given[at], from, at));
}

/** `entry` and `exit` are the ports of the whole list, which is then a route of a choice. */
export function joinByPorts(given: readonly KernelStep[], entry = ANGLES, exit = ANGLES): JoinedStep[] {
  const watch = given.findIndex((step) => step.watch);
  if (watch >= 0 && entry === ANGLES && exit === ANGLES) return joinAroundWatch(given, watch);
  if (watch >= 0) return joinByPorts(given.toSpliced(watch, 1), entry, exit);
  if (given.length === 1 && entry === ANGLES && exit === ANGLES) return [{ step: given[0], origin: 0 }];
  // A handover makes a guard's checks.
  const steps = given.length === 1 && isGuard(given[0]) ? [] : given;
  if (steps.length === 0) return handover([entry, exit], 0, 0);
  const first = steps[0];
  const last = steps[steps.length - 1];
  const inlet = entry !== ANGLES && !first.inverse && first.offset === 0 ? portOf(first) : undefined;
  const endsInPort = exit !== ANGLES || last.port?.form === 'geocentric';
  const outlet = endsInPort && last.inverse && last.offset === 0 ? portOf(last) : undefined;
  const junctions: [Port, Port][] = [
    [entry, inlet ?? ANGLES],
    ...steps.slice(1).map((step, i) => junction(steps[i], step)),
    [outlet ?? ANGLES, exit],
  ];
  return [
    ...handover(junctions[0], 0, 0),
    ...steps.flatMap((step, i) => [
      ...between(junctions[i][1], step, junctions[i + 1][0], i),
      ...handover(junctions[i + 1], i === steps.length - 1 ? 0 : step.offset, i),
    ]),
  ];
}
