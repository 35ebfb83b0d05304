import { elementsOf, matrixStep } from '../engine/step';
import { type Dense, fromRows, invertInPlace, tabulate } from '../matrix/dense';
import { ordinatesOf } from '../measure/position';
import { Unit } from '../measure/unit';
import { lengthParameter, TRANSLATIONS } from '../parameter/common';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { checkBoolean, checkChoice, checkFinite, checkOptions } from '../support/arguments';
import type { MathTransform } from '../transform/abstract-math-transform';
import { KernelInverse } from '../transform/inverse';
import { KernelTransform } from '../transform/kernel-transform';
import { MathTransformProvider } from '../transform/provider';

/** The parameters of a Helmert shift. Each number is 0 by default. */
export interface HelmertOptions {
  /** The translation, in metres. */
  dx?: number;
  dy?: number;
  dz?: number;
  /** The rotation, in arc-seconds. */
  rx?: number;
  ry?: number;
  rz?: number;
  /** The change of scale, in parts per million. */
  ppm?: number;
  /** The sense of the rotations. The two are opposite, so it must be given with any rotation. */
  convention?: 'position-vector' | 'coordinate-frame';
  /** The geocentric point to rotate and scale about, which makes it a Molodensky-Badekas shift. */
  pivot?: ArrayLike<number>;
  /** Whether to rotate by the full matrix, and not by its form for small angles. Use what the publisher did. */
  exact?: boolean;
}

const NUMBERS = ['dx', 'dy', 'dz', 'rx', 'ry', 'rz', 'ppm'] as const;
const AXES = ['X', 'Y', 'Z'];
const SEVEN = [
  ...TRANSLATIONS,
  ...AXES.map(
    (axis, i) =>
      new ParameterDescriptor(
        [
          `OGC:e${axis.toLowerCase()}`,
          `EPSG:${axis}-axis rotation`,
          `EPSG:${8608 + i}`,
          `ESRI:${axis}_Axis_Rotation`,
          `geoshift:r${axis.toLowerCase()}`,
        ],
        { unit: Unit.ARC_SECOND, defaultValue: 0 },
      ),
  ),
  new ParameterDescriptor(['OGC:ppm', 'EPSG:Scale difference', 'EPSG:8611', 'ESRI:Scale_Difference'], {
    unit: Unit.PARTS_PER_MILLION,
    defaultValue: 0,
  }),
];
const TEN = [
  ...SEVEN,
  ...AXES.map((axis, i) =>
    lengthParameter(
      `geoshift:p${axis.toLowerCase()}`,
      `EPSG:Ordinate ${i + 1} of evaluation point`,
      `EPSG:${[8617, 8618, 8667][i]}`,
      `ESRI:${axis}_Coordinate_of_Rotation_Origin`,
    ),
  ),
];

function method(
  name: string,
  code: number | undefined,
  descriptors: ParameterDescriptor[],
  convention?: HelmertOptions['convention'],
  exact = false,
): { group: ParameterDescriptorGroup; convention: HelmertOptions['convention']; exact: boolean } {
  const names = code === undefined ? [`geoshift:${name}`] : [`EPSG:${name}`, `EPSG:${code}`];
  return { group: new ParameterDescriptorGroup(names, descriptors), convention, exact };
}

const METHODS = [
  method('Geocentric translations (geocentric domain)', 1031, TRANSLATIONS),
  method('Position Vector transformation (geocentric domain)', 1033, SEVEN, 'position-vector'),
  method('Coordinate Frame rotation (geocentric domain)', 1032, SEVEN, 'coordinate-frame'),
  method('Molodensky-Badekas (PV geocentric domain)', 1061, TEN, 'position-vector'),
  method('Molodensky-Badekas (CF geocentric domain)', 1034, TEN, 'coordinate-frame'),
  method('Coordinate Frame rotation full matrix (geocen)', 1132, SEVEN, 'coordinate-frame', true),
  method('Position Vector full matrix (geocen)', undefined, SEVEN, 'position-vector', true),
];

/** The frame turned about X, then Y, then Z, less the identity. A position vector turns by the transpose. */
function fullTurn(angles: number[], sense: number): number[][] {
  const [sx, sy, sz] = angles.map(Math.sin);
  const [cx, cy, cz] = angles.map(Math.cos);
  const frame = [
    [cy * cz - 1, cx * sz + sx * sy * cz, sx * sz - cx * sy * cz],
    [-cy * sz, cx * cz - sx * sy * sz - 1, sx * cz + cx * sy * sz],
    [sy, -sx * cy, cx * cy - 1],
  ];
  return sense < 0 ? frame : frame.map((row, i) => row.map((_, j) => frame[j][i]));
}

/** IOGP Guidance Note 7-2, 4.2.3. Most published parameters fit the matrix for small angles. */
function matrixFor([dx, dy, dz, ...rest]: number[], sense: number, exact: boolean): Dense {
  const angles = rest.slice(0, 3).map((seconds) => seconds * Unit.ARC_SECOND.factor);
  const [x, y, z] = angles.map((angle) => sense * angle);
  const change = rest[3] * 1e-6;
  const pivot = rest.slice(4);
  const small = [
    [0, -z, y],
    [z, 0, -x],
    [-y, x, 0],
  ];
  const rows = (exact ? fullTurn(angles, sense) : small).map((row, i) => {
    const excess = row.map((value, j) => value * (1 + change) + (i === j ? change : 0));
    return [
      ...excess.map((value, j) => value + Number(i === j)),
      pivot.reduce((sum, value, j) => sum - excess[j] * value, [dx, dy, dz][i]),
    ];
  });
  return fromRows([...rows, [0, 0, 0, 1]]);
}

/** A datum shift of geocentric X, Y and Z, with 3, 7 or 10 parameters. Its inverse is exact. */
export class HelmertTransform extends KernelTransform {
  readonly #values: () => ParameterValueGroup;

  constructor(options: HelmertOptions) {
    checkOptions(options, [...NUMBERS, 'convention', 'pivot', 'exact']);
    const numbers = [
      ...NUMBERS.map((name) => checkFinite(name, options[name] ?? 0, name === 'ppm' ? -999999 : -Infinity)),
      ...(options.pivot
        ? ordinatesOf('pivot', options.pivot, 3).map((value) => checkFinite('pivot', value))
        : []),
    ];
    const rotates = numbers.slice(3, 6).some(Boolean);
    const convention = checkChoice(
      'convention',
      options.convention ?? (rotates ? undefined : 'position-vector'),
      ['position-vector', 'coordinate-frame'],
    );
    const exact = checkBoolean('exact', options.exact ?? false) && rotates;
    if (exact && options.pivot) throw new RangeError('exact does not go with a pivot');
    super(matrixStep(4, 4, matrixFor(numbers, convention === 'position-vector' ? 1 : -1, exact).data));
    const count = options.pivot || numbers.slice(3).some(Boolean) ? numbers.length : 3;
    const { group } =
      METHODS.find(
        (each) =>
          each.group.descriptors().length === count && each.convention === convention && each.exact === exact,
      ) ?? METHODS[0];
    this.#values = () =>
      group.createValue(
        Object.fromEntries(group.descriptors().map((each, i) => [each.getName(), numbers[i]])),
      );
  }

  override getParameterValues(): ParameterValueGroup {
    return this.#values();
  }

  /** @internal */
  protected override createInverse(): MathTransform {
    return new KernelInverse(
      this,
      matrixStep(4, 4, invertInPlace({ rows: 4, columns: 4, data: elementsOf(this.step).slice() }).data),
    );
  }

  /** @internal */
  protected override kernelSlope(): Dense {
    return tabulate(3, 3, (i, j) => elementsOf(this.step)[4 * i + j]);
  }
}

/** From 3, 7 or 10 numbers, in EPSG's order. */
export function helmertOf(
  [dx, dy, dz, rx, ry, rz, ppm, ...pivot]: number[],
  convention: HelmertOptions['convention'],
  exact = false,
): HelmertOptions {
  return { dx, dy, dz, rx, ry, rz, ppm, convention, exact, pivot: pivot.length > 0 ? pivot : undefined };
}

export const HELMERT_PROVIDERS = METHODS.map(
  ({ group, convention, exact }) =>
    new MathTransformProvider(
      group,
      (values) =>
        new HelmertTransform(
          helmertOf(
            values.values().map((value) => value.doubleValue()),
            convention,
            exact,
          ),
        ),
    ),
);
