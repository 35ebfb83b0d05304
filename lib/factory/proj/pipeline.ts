// Transforms from PROJ's pipelines.
import { givenHorizontalGrid, verticalGrid } from '../../datum/found-grids';
import { GeocentricTransform } from '../../datum/geocentric-transform';
import { helmertOf, HelmertTransform } from '../../datum/helmert-transform';
import { Ellipsoid } from '../../measure/ellipsoid';
import { Unit } from '../../measure/unit';
import { FactoryError, messageOf } from '../../support/errors';
import { indices } from '../../support/values';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { LongitudeRotation } from '../../transform/longitude-rotation';
import { OneWay } from '../../transform/one-way';
import { PassThroughTransform } from '../../transform/pass-through-transform';
import { ProjectiveTransform } from '../../transform/projective-transform';
import { Push, ZeroHeight } from '../../transform/push';
import { joined } from '../separate';
import { GEOGRAPHIC, helmertValues, meridianOf, SHAPE_OPTIONS, sphereRadiusOf, unitSizeOf } from './frame';
import { axesOf, geoidGridsOf, impliedOptions, shiftOf } from './datum-options';
import { frameChangeOptions } from './frame-change';
import { GRID_STEPS, namedGrids } from './grid-steps';
import { parseOptions, ProjOptions, reading } from '../../parameter/proj-options';
import { projectionOf, rotationOf } from './projections';
import {
  chained,
  type Holding,
  OPERATIONS,
  type PipelineStep,
  scaling,
  shapeOf,
  type StepContext,
  swapping,
} from './steps';

type Options = ReturnType<typeof parseOptions>;

interface Step extends PipelineStep {
  /** With `push` or `pop`, the ordinates that it saves or restores. */
  push?: number[];
  pop?: number[];
  /** Whether it would change the unit of a height, if its points had one. */
  scalesHeight?: boolean;
}

/** A step that only changes the unit of heights does not make a pipeline take them. */
type Context = StepContext & { hasHeights: boolean };

// PROJ applies these around any step. Here only a step that is written like a system takes them.
const FRAME_OPTIONS = [
  'towgs84',
  'nadgrids',
  'geoidgrids',
  'pm',
  'axis',
  'units',
  'to_meter',
  'vunits',
  'vto_meter',
];

const READERS = { ...OPERATIONS, ...GRID_STEPS };
const MAX_STEPS = 256;

/** From WGS 84 to the step's own datum, as PROJ's older options have it. */
function datumShift(
  options: ProjOptions,
  ellipsoid: Ellipsoid,
  context: StepContext,
): MathTransform | undefined {
  const { grids, helmert: values } = shiftOf(options, context.allowPaths);
  if (grids) return namedGrids(grids, 2, givenHorizontalGrid)?.inverse();
  if (!values) return undefined;
  if (!values.some(Boolean) && Math.abs(ellipsoid.semiMinorAxis - Ellipsoid.WGS84.semiMinorAxis) < 0.001)
    return undefined;
  const helmert = new HelmertTransform(helmertOf(values, 'position-vector'));
  return chained(
    new GeocentricTransform(Ellipsoid.WGS84, true),
    helmert.inverse(),
    new GeocentricTransform(ellipsoid, true).inverse(),
  );
}

/** A step that is written like a system goes to it from WGS 84. */
function systemStep(outer: string, options: ProjOptions, context: Context): Step {
  const { rotation, inner: name } = rotationOf(outer, options);
  const given = shapeOf(options);
  const radius = sphereRadiusOf(options, given);
  const ellipsoid = radius === undefined ? given : new Ellipsoid('sphere', radius, radius);
  const geoid = geoidGridsOf(options, context.allowPaths);
  const meridian = meridianOf(options).degrees;
  const before = [
    geoid && namedGrids(geoid, 3, (grid, find) => verticalGrid(grid, -1, find)),
    datumShift(options, ellipsoid, context),
    meridian === 0 ? undefined : new LongitudeRotation(-meridian),
    rotation,
  ];
  const across = unitSizeOf(options, '');
  // As in PROJ, a height has the unit of the map unless it is given its own.
  const hasOwnUnit = options.has('vunits', 'vto_meter');
  const up = hasOwnUnit ? unitSizeOf(options, 'v') : across;
  const scaled = (factor: number, withHeight: boolean): MathTransform | undefined =>
    scaling(factor, withHeight || hasOwnUnit ? 1 / up : 1);
  const axes = swapping(axesOf(options).map(({ place }) => place));
  const stepOf = (map: MathTransform | undefined, factor: number, sides: Step['sides']): Step => ({
    transform: chained(...before, map, scaled(factor, context.hasHeights), axes),
    sides,
    scalesHeight: up !== 1 && !hasOwnUnit,
  });
  if (GEOGRAPHIC.test(name)) return stepOf(undefined, 1, ['angle', 'angle']);
  if (name === 'geocent' && options.angle('lon_0'))
    throw new FactoryError('+lon_0 is not supported with +proj=geocent');
  if (name !== 'geocent')
    return stepOf(projectionOf(name, options, ellipsoid, 'step'), 1 / across, ['angle', 'length']);
  return {
    transform: chained(
      ...before,
      new GeocentricTransform(ellipsoid, true),
      scaling(1 / across, 1 / across),
      axes,
    ),
    sides: ['angle', 'length'],
  };
}

function forwardStep(options: ProjOptions, context: Context): Step {
  const name = options.text('proj');
  if (name === undefined) throw new FactoryError('it has no +proj');
  if (name === 'pipeline') throw new FactoryError('a pipeline cannot hold another');
  if (name === 'push' || name === 'pop') {
    options.ignore('v_4');
    return { [name]: [0, 1, 2].filter((axis) => options.flag(`v_${axis + 1}`)) };
  }
  if (!Object.hasOwn(READERS, name)) return systemStep(name, options, context);
  // PROJ lets any step have an ellipsoid.
  options.ignore('ellps', ...SHAPE_OPTIONS);
  return READERS[name](options, context);
}

function readStep(own: Options, shared: Options, context: Context, usedKeys: Set<string>): Step {
  const datum = [...own, ...shared].find(({ key }) => key === 'datum');
  const implied = datum ? impliedOptions(datum.value) : [];
  const init = own.find(({ key }) => key === 'init');
  const options = new ProjOptions(
    own.filter((each) => each !== datum && each !== init),
    [...(init ? frameChangeOptions(init.value) : []), ...shared, ...implied],
    'step',
  );
  const forward = forwardStep(options, context);
  const [isInverse, omitsForward, omitsInverse] = ['inv', 'omit_fwd', 'omit_inv'].map((key) =>
    options.flag(key),
  );
  options.refuseUnused();
  const isIdle = ({ key, value }: Options[number]): boolean =>
    key === 'towgs84' && !helmertValues(value).some(Boolean);
  const odd = [...shared, ...implied].find(
    (each) => FRAME_OPTIONS.includes(each.key) && !options.hasUsed(each.key) && !isIdle(each),
  );
  if (odd && forward.transform)
    throw new FactoryError(
      `the option +${implied.includes(odd) ? 'datum' : odd.key} is not supported with +proj=${String(options.text('proj'))}`,
    );
  for (const { key } of shared) if (key === 'datum' || options.hasUsed(key)) usedKeys.add(key);
  const { transform, sides, push, pop } = forward;
  const step: Step = isInverse
    ? {
        ...forward,
        transform: transform?.inverse(),
        sides: sides && [sides[1], sides[0]],
        push: pop,
        pop: push,
      }
    : forward;
  if (!omitsForward && !omitsInverse) return step;
  if (push ?? pop) throw new FactoryError('+omit_fwd and +omit_inv are not supported with push and pop');
  if (omitsForward && omitsInverse) return {};
  return {
    ...step,
    transform:
      step.transform &&
      (omitsInverse ? new OneWay(step.transform) : new OneWay(step.transform.inverse()).inverse()),
  };
}

/** A push that nothing pops changes nothing. */
function withoutIdlePushes(steps: Step[]): Step[] {
  const popsToCome = [0, 0, 0];
  const kept = steps.toReversed().map((step) => {
    for (const axis of step.pop ?? []) popsToCome[axis]++;
    const push = step.push?.filter((axis) => popsToCome[axis] > 0);
    for (const axis of push ?? []) popsToCome[axis]--;
    return { ...step, push };
  });
  return kept.reverse();
}

/** Whether any step takes or gives a height, apart from those between a push of it and its pop. */
function usesHeight(steps: Step[]): boolean {
  let saved = 0;
  return steps.some(({ transform, push, pop }) => {
    if (push?.includes(2)) saved++;
    if (pop?.includes(2) && saved > 0) saved--;
    return saved === 0 && transform?.getSourceDimensions() === 3;
  });
}

/** Strings steps together. Saved ordinates ride along after the three. */
class Assembly {
  readonly #transforms: MathTransform[] = [];
  readonly #saved: number[] = [];

  constructor(
    readonly dimension: number,
    public holding: Holding | undefined,
  ) {}

  get #width(): number {
    return this.dimension + this.#saved.length;
  }

  add({ transform, sides, isRaw, push = [], pop = [] }: Step): void {
    for (const axis of push) this.#push(axis);
    for (const axis of pop.toReversed()) this.#pop(axis);
    const [from, to] = sides ?? [isRaw && this.holding === 'angle' ? 'number' : this.holding, this.holding];
    if ([from, this.holding].sort().join() === 'angle,length')
      throw new FactoryError(`it takes ${from}s, but the step before it gives ${this.holding}s`);
    this.#hold(from);
    this.#apply(transform);
    if (sides) this.holding = to;
    else this.#hold(to);
  }

  finish(): MathTransform {
    const identity = ProjectiveTransform.createSelectMatrix(this.dimension, indices(0, this.dimension));
    return joined([...this.#transforms, new ProjectiveTransform(identity)]);
  }

  /** Changes between our degrees and PROJ's radians. */
  #hold(holding: Holding | undefined): void {
    if ((holding === 'angle') !== (this.holding === 'angle'))
      this.#apply(scaling(holding === 'angle' ? 1 / Unit.DEGREE.factor : Unit.DEGREE.factor));
    this.holding = holding;
  }

  #apply(transform: MathTransform | undefined): void {
    if (!transform) return;
    this.#transforms.push(
      PassThroughTransform.create(0, transform, this.#width - transform.getSourceDimensions()),
    );
  }

  #push(axis: number): void {
    this.#transforms.push(new Push(this.#width, axis));
    this.#saved.push(axis);
  }

  #pop(axis: number): void {
    const at = this.#saved.lastIndexOf(axis);
    if (at < 0) return;
    const width = this.#width;
    const place = this.dimension + at;
    this.#transforms.push(
      new ProjectiveTransform(
        ProjectiveTransform.createSelectMatrix(width, [...indices(0, width).toSpliced(place, 1), place]),
      ),
    );
    this.#transforms.push(new Push(width - 1, axis).inverse());
    this.#saved.splice(at, 1);
  }
}

function inStep<T>(index: number, work: () => T): T {
  try {
    return reading(work);
  } catch (cause) {
    throw cause instanceof FactoryError
      ? new FactoryError(`step ${index + 1}: ${messageOf(cause)}`, { cause })
      : cause;
  }
}

function assembled(given: Step[]): MathTransform {
  const steps = withoutIdlePushes(given);
  const isSpatial = usesHeight(steps);
  const borrowsHeight = !isSpatial && steps.some(({ push }) => push?.includes(2));
  const assembly = new Assembly(
    isSpatial || borrowsHeight ? 3 : 2,
    steps.find(({ sides }) => sides)?.sides?.[0],
  );
  steps.forEach((step, i) => inStep(i, () => assembly.add(step)));
  return borrowsHeight
    ? joined([new ZeroHeight(), assembly.finish(), new ZeroHeight().inverse()])
    : assembly.finish();
}

export function readPipeline(text: string, context: StepContext): MathTransform {
  const groups: Options[] = [[]];
  for (const option of parseOptions(text)) {
    if (option.key === 'step') groups.push([]);
    else groups[groups.length - 1].push(option);
  }
  const [head, ...rest] = groups;
  const names = head.filter(({ key }) => key === 'proj').map(({ value }) => value);
  const isPipeline = names.includes('pipeline');
  if (isPipeline ? names.length > 1 || rest.length === 0 : rest.length > 0)
    throw new FactoryError('a pipeline is +proj=pipeline and then one or more of +step');
  if (rest.length > MAX_STEPS) throw new FactoryError(`a pipeline may have at most ${MAX_STEPS} steps`);
  const shared = isPipeline ? head.filter(({ key }) => key !== 'proj' && key !== 'inv') : [];
  const usedKeys = new Set(['ellps', ...SHAPE_OPTIONS]);
  const stepsFor = (hasHeights: boolean): Step[] =>
    (isPipeline ? rest : [head]).map((own, i) =>
      inStep(i, () => readStep(own, shared, { ...context, hasHeights }, usedKeys)),
    );
  const isInverse = isPipeline && head.some(({ key }) => key === 'inv');
  const wholeOf = (steps: Step[]): MathTransform =>
    isInverse ? assembled(steps).inverse() : assembled(steps);

  const steps = stepsFor(false);
  const odd = shared.find(({ key }) => !usedKeys.has(key));
  if (odd) throw new FactoryError(`the option +${odd.key.slice(0, 40)} is not supported: no step takes it`);
  const whole = wholeOf(steps);
  if (!steps.some(({ scalesHeight }) => scalesHeight)) return whole;
  const withHeight = wholeOf(stepsFor(true));
  return whole.getSourceDimensions() === 3 || withHeight.getSourceDimensions() === 2
    ? withHeight
    : whole.withAsides({ withHeight: () => withHeight });
}
