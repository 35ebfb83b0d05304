import { type KernelStep, kernelStep, ON_THE_GLOBE, rotationStep, type Step } from '../engine/step';
import { Ellipsoid, metricAxes } from '../measure/ellipsoid';
import { Unit } from '../measure/unit';
import { axisParameter, dimensionParameter, moderateFlattening, TRANSLATIONS } from '../parameter/common';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { checkBoolean, checkFinite, checkOptions, wrongType } from '../support/arguments';
import { KernelTransform } from '../transform/kernel-transform';
import { providerClass, type ProviderClass } from '../transform/provider';

/** The arguments of a Molodenski shift, by name. */
export interface MolodenskiOptions {
  source: Ellipsoid;
  target: Ellipsoid;
  /** The shift of the centre, in metres; 0 by default. */
  dx?: number;
  dy?: number;
  dz?: number;
  /** Whether to use the abridged formulas; false by default. */
  abridged?: boolean;
  /** Whether source points have a height; false by default. */
  source3D?: boolean;
  /** Whether target points have a height; by default, as the source. */
  target3D?: boolean;
}

const DESCRIPTORS = [
  dimensionParameter('OGC:dim', 2),
  dimensionParameter('GeoTools:src_dim'),
  dimensionParameter('GeoTools:tgt_dim'),
  ...TRANSLATIONS,
  axisParameter('OGC:src_semi_major'),
  axisParameter('OGC:src_semi_minor'),
  ...['OGC:tgt_semi_major', 'OGC:tgt_semi_minor'].map(
    (name) => new ParameterDescriptor([name], { type: 'positive', unit: Unit.METRE, optional: true }),
  ),
  // EPSG gives the target ellipsoid by its differences from the source.
  new ParameterDescriptor(['EPSG:Semi-major axis length difference', 'EPSG:8654'], {
    unit: Unit.METRE,
    optional: true,
  }),
  new ParameterDescriptor(['EPSG:Flattening difference', 'EPSG:8655'], { unit: Unit.UNITY, optional: true }),
];
const FULL = new ParameterDescriptorGroup(
  ['OGC:Molodenski', 'EPSG:Molodensky', 'EPSG:Molodenski', 'EPSG:9604', 'ESRI:Molodensky'],
  DESCRIPTORS,
);
const ABRIDGED = new ParameterDescriptorGroup(
  [
    'OGC:Abridged_Molodenski',
    'EPSG:Abridged Molodensky',
    'EPSG:Abridged Molodenski',
    'EPSG:9605',
    'ESRI:Molodensky_Abridged',
  ],
  DESCRIPTORS,
);

function fromValues(abridged: boolean, values: ParameterValueGroup): MolodenskiTransform {
  const [a, b, dx, dy, dz] = ['src_semi_major', 'src_semi_minor', 'dx', 'dy', 'dz'].map((name) =>
    values.number(name),
  );
  const da = values.given('8654');
  const df = values.given('8655');
  if (
    (da !== undefined && values.given('tgt_semi_major') !== undefined) ||
    (df !== undefined && values.given('tgt_semi_minor') !== undefined)
  )
    throw new RangeError('give the target ellipsoid by its axes or by its differences, not both');
  const ta = da === undefined ? values.number('tgt_semi_major') : a + da;
  const tb = df === undefined ? values.number('tgt_semi_minor') : ta * (b / a - df);
  const [source3D, target3D] = ['src_dim', 'tgt_dim'].map(
    (name) => (values.given(name) ?? values.number('dim')) === 3,
  );
  return new MolodenskiTransform(abridged, a, b, source3D, ta, tb, target3D, dx, dy, dz);
}

function optionsFrom(args: unknown[]): Required<MolodenskiOptions> {
  if (typeof args[0] === 'boolean') {
    const [abridged, a, b, source3D, ta, tb, target3D, dx, dy, dz] = args as [
      boolean,
      number,
      number,
      boolean,
      number,
      number,
      boolean,
      number,
      number,
      number,
    ];
    return {
      abridged,
      source: new Ellipsoid('source', a, b),
      source3D,
      target: new Ellipsoid('target', ta, tb),
      target3D,
      dx,
      dy,
      dz,
    };
  }
  checkOptions(args[0], ['source', 'target', 'dx', 'dy', 'dz', 'abridged', 'source3D', 'target3D']);
  const {
    source,
    target,
    dx = 0,
    dy = 0,
    dz = 0,
    abridged = false,
    source3D = false,
    target3D = source3D,
  } = args[0] as MolodenskiOptions;
  const inMetres = (name: string, ellipsoid: unknown): Ellipsoid => {
    if (!(ellipsoid instanceof Ellipsoid)) throw wrongType(name, 'an Ellipsoid', ellipsoid);
    return new Ellipsoid(name, ...metricAxes(ellipsoid));
  };
  return {
    source: inMetres('source', source),
    target: inMetres('target', target),
    dx,
    dy,
    dz,
    abridged,
    source3D,
    target3D,
  };
}

function stepOf({
  source,
  target,
  dx,
  dy,
  dz,
  abridged,
  source3D,
  target3D,
}: Required<MolodenskiOptions>): KernelStep {
  const a = source.semiMajorAxis;
  const f = moderateFlattening(source);
  const constants = {
    semiMajor: a,
    flattening: f,
    semiMajorChange: target.semiMajorAxis - a,
    flatteningChange: moderateFlattening(target) - f,
    dx: checkFinite('dx', dx),
    dy: checkFinite('dy', dy),
    dz: checkFinite('dz', dz),
  };
  const dimensions: [number, number] = [
    checkBoolean('source3D', source3D) ? 3 : 2,
    checkBoolean('target3D', target3D) ? 3 : 2,
  ];
  return kernelStep(
    checkBoolean('abridged', abridged) ? 'abridged molodenski' : 'molodenski',
    dimensions,
    constants,
    { ...ON_THE_GLOBE, explain: () => 'its height is below the centre of curvature' },
  );
}

/** A datum shift worked directly on longitude, latitude and height. */
export class MolodenskiTransform extends KernelTransform {
  /** EPSG method 9604. */
  static readonly Provider: ProviderClass = providerClass(FULL, (values) => fromValues(false, values));
  /** EPSG method 9605. */
  static readonly ProviderAbridged: ProviderClass = providerClass(ABRIDGED, (values) =>
    fromValues(true, values),
  );

  readonly #options: Required<MolodenskiOptions>;

  constructor(options: MolodenskiOptions);
  /** `a` and `b` are the source semi-axes, and `ta` and `tb` the target's. All lengths are metres. */
  constructor(
    abridged: boolean,
    a: number,
    b: number,
    source3D: boolean,
    ta: number,
    tb: number,
    target3D: boolean,
    dx: number,
    dy: number,
    dz: number,
  );
  constructor(...args: unknown[]) {
    const options = optionsFrom(args);
    super(stepOf(options));
    this.#options = options;
  }

  override getParameterValues(): ParameterValueGroup {
    const { source, target, dx, dy, dz, abridged } = this.#options;
    const from = this.getSourceDimensions();
    const to = this.getTargetDimensions();
    return (abridged ? ABRIDGED : FULL).createValue({
      ...(from === to ? { dim: from } : { src_dim: from, tgt_dim: to }),
      dx,
      dy,
      dz,
      src_semi_major: source.semiMajorAxis,
      src_semi_minor: source.semiMinorAxis,
      tgt_semi_major: target.semiMajorAxis,
      tgt_semi_minor: target.semiMinorAxis,
    });
  }

  /** As EPSG defines it, which is not exact: a round trip misses by centimetres. @internal */
  protected override createInverse(): MolodenskiTransform {
    const { source, target, dx, dy, dz, abridged, source3D, target3D } = this.#options;
    return new MolodenskiTransform({
      source: target,
      target: source,
      dx: 0 - dx,
      dy: 0 - dy,
      dz: 0 - dz,
      abridged,
      source3D: target3D,
      target3D: source3D,
    });
  }

  /** @internal */
  protected override lower(): Step[] {
    const still =
      this.step.sourceDimension === this.step.targetDimension &&
      ['semiMajorChange', 'flatteningChange', 'dx', 'dy', 'dz'].every(
        (name) => this.step.constants[name] === 0,
      );
    return [still ? rotationStep(0) : this.step];
  }
}
