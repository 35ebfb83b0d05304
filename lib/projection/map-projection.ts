import { Plan } from '../engine/plan';
import { type KernelStep, kernelStep, type PortKind } from '../engine/step';
import type { AxisDirection } from '../matrix/axis-direction';
import { authalicSeries, Ellipsoid } from '../measure/ellipsoid';
import { moderateFlattening } from '../parameter/common';
import type { ParameterDescriptor, ParameterOptions } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { IDENTITY } from '../support/identity';
import { lazy } from '../support/values';
import { KernelTransform } from '../transform/kernel-transform';
import { MathTransformProvider } from '../transform/provider';
import type { ProjReader, Values, WrittenForms } from './dialects';
import { type Origin, UNLISTED, withCommon } from './parameters';

export type { Values };

/** How a method sets up its kernel. native/kernels/projection.h applies all but the constants. */
export interface KernelSetup {
  kernel: string;
  /** The kernel's own. */
  constants?: Record<string, number>;
  /** What the kernel can take in place of longitude and latitude, if it has a bare form. */
  port?: PortKind;
  /** Whether the map is made of pieces that meet at a kink or a cut. */
  isPiecewise?: boolean;
  /** Why a point can fail in the forward direction. */
  outside?: string;
  /** In place of `latitude_of_origin`. */
  latitude?: number;
  /** False if the kernel's own origin, and not the latitude of origin, is at the false origin. */
  anchored?: boolean;
  /** Use a sphere with the semi-major axis as its radius. */
  spherical?: boolean;
  /** Use a sphere of this radius. */
  radius?: number;
  /** In place of the false easting and northing. */
  falseOrigin?: [number, number];
  /** A warning for whoever reads a system with it, where programs disagree on what it means. */
  caveat?: string;
}

/** The same projection as another method with other values. Those not given are carried over if it has them. */
export interface Restatement {
  method: ProjectionMethod;
  values?: Record<string, number | undefined>;
  caveat?: string;
}

/** All that there is to say of a method. `proj`, `gdal` and `esri` are for one that has a kernel of its own. */
export interface ProjectionTable extends WrittenForms {
  names: string[];
  /** By the value of `+proj`. */
  reads?: Record<string, ProjReader>;
  /** Those besides the ellipsoid, the central meridian and the false origin. */
  parameters: () => ParameterDescriptor[];
  origin?: Origin;
  falseOrigin?: Origin;
  /** Those of the central meridian, unless it is 0 by default. */
  meridian?: ParameterOptions;
  /** The directions of its grid, in their usual order, unless they are east and north. It gives the east or west one first. */
  axes?: [AxisDirection, AxisDirection];
  /** Values for optional parameters that were left out. */
  complete?(values: Values): Values;
  /** Throws a RangeError for impossible values. */
  setup(values: Values): KernelSetup | Restatement;
}

/** What sets one method apart within a family whose members share their parameters and kernel. */
export type Naming = Omit<ProjectionTable, 'parameters' | 'setup'>;

export function optional(values: Values, name: string): number | undefined {
  return Object.hasOwn(values, name) ? values[name] : undefined;
}

export function isSphere({ semi_major: a, semi_minor: b }: Values): boolean {
  return a === b;
}

export function authalicRadius({ semi_major: a, semi_minor: b }: Values): number {
  return authalicSeries(a, b);
}

/** Any projection also takes the parameters that only PROJ strings have, without listing them. */
class ProjectionParameters extends ParameterDescriptorGroup {
  override find(name: string): ParameterDescriptor | undefined {
    return super.find(name) ?? UNLISTED.find((each) => each.nameMatches(name));
  }
}

export class ProjectionMethod extends MathTransformProvider {
  constructor(readonly table: ProjectionTable) {
    const { names, parameters, origin = 'natural', falseOrigin = origin } = table;
    super(
      new ProjectionParameters(names, () => withCommon(parameters(), origin, falseOrigin, table.meridian)),
      (values) => this.project(values.clone()),
    );
  }

  /** The projection keeps the group, which must not be changed afterwards. */
  project(given: ParameterValueGroup): MapProjection {
    for (const value of given.values()) if (value.getDescriptor().getMinimumOccurs() > 0) value.doubleValue();
    const stated = given.toJSON().values as Values;
    const values = Object.assign(stated, this.table.complete?.(stated));
    const radius = optional(values, 'sphere_radius');
    const setup = this.table.setup(
      radius === undefined ? values : { ...values, semi_major: radius, semi_minor: radius },
    );
    if ('kernel' in setup) {
      // Parameters that can have only one value say nothing, and would make equal projections differ.
      const standard = (): ParameterValueGroup => {
        const telling = Object.entries(values).filter(
          ([name]) => !isFixed(this.getParameters().descriptor(name)),
        );
        return this.getParameters().createValue(Object.fromEntries(telling));
      };
      return new MapProjection(
        stepOf(values, setup, this.table),
        given,
        lazy(standard),
        this.table,
        setup.caveat,
      );
    }
    const target = setup.method.getParameters();
    const carried = Object.entries(values).filter(([name]) => target.find(name));
    const restated = setup.method.project(
      target.createValue({ ...Object.fromEntries(carried), ...setup.values }),
    );
    // ESRI's names stand for other methods; the rest keep the name that they were given.
    return this.table.names[0].startsWith('ESRI:') && !setup.caveat
      ? restated
      : restated.statedAs(given, setup.caveat);
  }
}

export function isFixed(descriptor: ParameterDescriptor): boolean {
  return (
    descriptor.getMinimumOccurs() === 0 &&
    descriptor.getDefaultValue() === null &&
    descriptor.getMaximumValue() !== null &&
    descriptor.getMinimumValue() === descriptor.getMaximumValue()
  );
}

function stepOf(values: Values, setup: KernelSetup, { axes }: ProjectionTable): KernelStep {
  const flattening = moderateFlattening(new Ellipsoid('unnamed', values.semi_major, values.semi_minor));
  const latitude = setup.latitude ?? optional(values, 'latitude_of_origin') ?? 0;
  const [east, north] = (['WEST', 'SOUTH'] as const).map((direction) => (axes?.includes(direction) ? -1 : 1));
  const radius = optional(values, 'sphere_radius') ?? setup.radius;
  const [falseEasting, falseNorthing] = setup.falseOrigin ?? [values.false_easting, values.false_northing];
  const frame = {
    semiMajor: radius ?? values.semi_major,
    flattening: setup.spherical || radius !== undefined ? 0 : flattening,
    centralMeridian: values.central_meridian,
    originLatitude: latitude,
    scale: (optional(values, 'scale_factor') ?? 1) * north,
    mirror: east * north,
    falseEasting,
    falseNorthing,
    anchored: Number(setup.anchored ?? true),
    over: optional(values, 'over') ?? 0,
  };
  const explain = (_: number[], inverse: boolean): string =>
    inverse ? 'it is off the map' : (setup.outside ?? 'the result is not finite');
  const step = kernelStep(setup.kernel, [2, 2], Object.assign(frame, setup.constants), {
    takes: 'degrees',
    gives: 'metres',
    port: setup.port,
    isPiecewise: setup.isPiecewise,
    explain,
  });
  // The kernel has the last word on what is impossible, and should say it now.
  Plan.of(step).slot();
  return step;
}

/** Longitude and latitude in degrees, to easting and northing in metres. */
export class MapProjection extends KernelTransform {
  // Private, since it holds functions, and an error that holds the projection must be able to leave a worker.
  readonly #table: ProjectionTable;
  readonly #stated: ParameterValueGroup;
  readonly #standard: () => ParameterValueGroup;

  constructor(
    step: KernelStep,
    stated: ParameterValueGroup,
    standard: () => ParameterValueGroup,
    table: ProjectionTable,
    readonly caveat: string | undefined,
  ) {
    super(step);
    this.#table = table;
    this.#stated = stated;
    this.#standard = standard;
  }

  /** That of the method which has its kernel. */
  get table(): ProjectionTable {
    return this.#table;
  }

  get axes(): readonly AxisDirection[] {
    return this.table.axes ?? ['EAST', 'NORTH'];
  }

  /** The same projection, whole, by the method that has its kernel. */
  get standard(): ParameterValueGroup {
    return this.#standard();
  }

  statedAs(values: ParameterValueGroup, caveat = this.caveat): MapProjection {
    return new MapProjection(this.step, values, this.#standard, this.table, caveat);
  }

  override getParameterValues(): ParameterValueGroup {
    return this.#stated.clone();
  }

  override equals(other: unknown): boolean {
    return this.isSameClass(other) && other.standard.equals(this.standard);
  }

  override hashCode(): number {
    return this.standard.hashCode();
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return this.standard;
  }
}
