// What is known of the transform before the input has been seen, and the transforms that follow from it.
import { CRS } from '../crs/crs';
import type { AxisOrder } from '../crs/definition';
import type { Solution } from '../crs/operation/operations';
import type { OperationOptions } from '../crs/operation/request';
import { elementsOf, isScript, type KernelStep, type Step, unitsOut } from '../engine/step';
import { Unit } from '../measure/unit';
import type { MathTransform } from '../transform/abstract-math-transform';
import { variantFor } from '../transform/asides';
import { UsageError } from './usage-error';
import { option } from '../support/option-names';

export interface Job {
  transform: MathTransform;
  /** For each target ordinate. */
  decimals: number[];
}

export interface Reporter {
  /** Takes a remark about the input. */
  note(message: string): void;
  /** Whether details are shown. */
  readonly isVerbose?: boolean;
  /** Takes what is shown only beside the operation. */
  detail?(message: string): void;
  /** Hears of each operation that is found, and gives the transform to use. */
  watch?(solution: Solution): MathTransform;
}

/** For a job with MGRS references on one side, which then has WGS 84 for its system. */
export interface MgrsPlan {
  side: 'source' | 'target';
  /** The name or number of the column that holds them. */
  column?: string;
  read: (reference: string) => number[];
  write: (place: number[]) => string;
}

export interface PlanSettings {
  source?: CRS;
  target?: CRS;
  /** In place of the two systems. */
  transform?: MathTransform;
  /** Of that transform's results, if its units are known. */
  decimals?: number[];
  precision?: number;
  mgrs?: MgrsPlan;
  operation: OperationOptions;
  reporter: Reporter;
}

const EARTH_RADIUS = 6.4e6;

/** Enough for about 0.1 mm on the ground. */
function decimalsOf(target: CRS, order: AxisOrder | undefined): number[] {
  const metres = target
    .getAxes(order)
    .map(({ unit }) => unit.factor * (unit.kind === 'angle' ? EARTH_RADIUS : 1));
  return [...metres.map((size) => Math.round(Math.log10(size * 1e4 + 1) + 0.1)), 4];
}

/** How much a matrix multiplies lengths along its first result, at the least. */
function scaleOf(step: KernelStep): number {
  return Math.hypot(...elementsOf(step).subarray(0, step.sourceDimension));
}

/** A bare transform does not say its units. These decimals are enough for 0.1 mm on the Earth. */
function guessDecimals(transform: MathTransform): number[] {
  const steps = transform.steps();
  const at = steps.findLastIndex((step) => isScript(step) || !step.isMatrix);
  const last = steps[at] as Step | undefined;
  if (!last || isScript(last) || unitsOut(last) !== 'metres') return [9, 9, 4];
  // The results may be in kilometres, or on a sphere of radius 1.
  const radius = (steps.slice(at + 1) as KernelStep[])
    .filter(({ offset }) => offset === 0)
    .reduce((size, step) => size * scaleOf(step), last.constants.semiMajor as number);
  const decimals = Math.min(15, Math.max(4, 4 + Math.round(Math.log10(EARTH_RADIUS / radius))));
  return [decimals, decimals, last.targetDimension === 3 ? decimals : 4];
}

function takesHeight({ source, target, transform }: PlanSettings): boolean {
  if (!source || !target)
    return transform?.getSourceDimensions() === 3 || transform?.asides?.withHeight !== undefined;
  if (source.getDimension() === 3) return true;
  if (target.getDimension() === 2 || target.kind === 'geocentric') return target.getDimension() === 3;
  // Metres above the same ellipsoid stay as they are.
  return (
    target.isLocal || target.to3D() !== target || !source.getGeographicCRS().equals(target.getGeographicCRS())
  );
}

export class JobPlan {
  readonly source: CRS | undefined;
  readonly target: CRS | undefined;
  /** Whether a height, if the input has one, goes through the transform. */
  readonly takesHeight: boolean;
  readonly #settings: PlanSettings;
  readonly #jobs = new Map<string, Job>();
  readonly #said = new Set<string>();

  constructor(settings: PlanSettings) {
    const { transform } = settings;
    const sizes = transform ? [transform.getSourceDimensions(), transform.getTargetDimensions()] : [];
    if (sizes.some((size) => size !== 2 && size !== 3))
      throw new UsageError('files take transforms of 2 or 3 dimensions');
    this.#settings = settings;
    this.source = settings.source;
    this.target = settings.target;
    this.takesHeight = takesHeight(settings);
  }

  /** Whether the input must say what system it is in. */
  get needsSource(): boolean {
    return this.target !== undefined && this.source === undefined;
  }

  get isVerbose(): boolean {
    return this.#settings.reporter.isVerbose ?? false;
  }

  get axisOrder(): AxisOrder | undefined {
    return this.#settings.operation.axisOrder;
  }

  get mgrs(): MgrsPlan | undefined {
    return this.#settings.mgrs;
  }

  get precision(): number | undefined {
    return this.#settings.precision;
  }

  /** A full turn in the source's unit, if that is an angle. No longitude is larger; no-data values often are. */
  get longitudeLimit(): number {
    const unit = this.source?.getAxes()[0].unit;
    return unit?.kind === 'angle' ? ((2 * Math.PI) / unit.factor) * (1 + 1e-11) : Infinity;
  }

  /** The plan for an input that names its own system. One that was given comes first. */
  stating(read: () => CRS, what: string): JobPlan {
    const { source } = this;
    if (this.needsSource) return new JobPlan({ ...this.#settings, source: read() });
    if (!source) return this;
    try {
      const stated = read();
      if (!CRS.findMathTransform(stated, source).isIdentity())
        this.warn(
          `the file says that it is in ${stated.name}; using ${option('from')}, which is ${source.name}`,
        );
    } catch {
      this.warn(`using ${option('from')}, and not ${what}`);
    }
    return this;
  }

  make(hasHeight: boolean, order: AxisOrder | undefined): Job {
    const key = `${hasHeight} ${order}`;
    let job = this.#jobs.get(key);
    if (!job) this.#jobs.set(key, (job = this.#make(hasHeight, order)));
    return job;
  }

  note(message: string): void {
    this.#settings.reporter.note(message);
  }

  /** Says each thing once. */
  warn(message: string): void {
    if (!this.#said.has(message)) this.note(`warning: ${message}`);
    this.#said.add(message);
  }

  detail(message: string): void {
    this.#settings.reporter.detail?.(message);
  }

  #make(hasHeight: boolean, order: AxisOrder | undefined): Job {
    const { transform, decimals, precision, operation, reporter } = this.#settings;
    const rounding = (usual: number[]): number[] => usual.map((each) => precision ?? each);
    if (transform) {
      const variant = hasHeight ? variantFor(transform, 3) : transform;
      return { transform: variant, decimals: rounding(decimals ?? guessDecimals(variant)) };
    }
    if (!this.source || !this.target)
      throw new UsageError(`give ${option('from')}: this input does not say what system it is in`);
    const source = hasHeight ? this.#withHeight(this.source) : this.source.getHorizontalCRS();
    const target = hasHeight ? this.target : this.target.getHorizontalCRS();
    const solution = CRS.solve(source, target, { ...operation, axisOrder: order });
    return {
      transform: reporter.watch?.(solution) ?? solution.transform,
      decimals: rounding(decimalsOf(target, order)),
    };
  }

  #withHeight(source: CRS): CRS {
    if (source.getDimension() === 3) return source;
    const message = `${source.name} has no heights of its own, so they are taken as metres above its ellipsoid`;
    const [{ unit }] = source.getAxes();
    if (unit.kind === 'angle' || unit.equals(Unit.METRE)) this.detail(message);
    else
      this.warn(
        `${message}. For another unit or datum, give ${option('from')} a compound system, such as EPSG:2264+6360.`,
      );
    return source.to3D();
  }
}
