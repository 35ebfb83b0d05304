// The parameters of a matrix: its size, and an element for each place that is asked for.
import { MAX_DIMENSION } from '../engine/step';
import { type Dense, diagonal } from '../matrix/dense';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import { ParameterNotFoundError } from '../support/errors';

const ELEMENT = /^(?:OGC:)?elt_(\d{1,4})_(\d{1,4})$/i;
// EPSG names the six numbers of a plane affine map.
const EPSG_ELEMENTS: Record<string, string[] | undefined> = {
  '0_2': ['A0', '8623'],
  '0_0': ['A1', '8624'],
  '0_1': ['A2', '8625'],
  '1_2': ['B0', '8639'],
  '1_0': ['B1', '8640'],
  '1_1': ['B2', '8641'],
};

function element(row: number, column: number): ParameterDescriptor {
  const aliases = EPSG_ELEMENTS[`${row}_${column}`]?.map((name) => `EPSG:${name}`) ?? [];
  return new ParameterDescriptor([`OGC:elt_${row}_${column}`, ...aliases], {
    defaultValue: Number(row === column),
  });
}

class MatrixParameters extends ParameterDescriptorGroup {
  readonly #plane = [0, 1].flatMap((row) => [0, 1, 2].map((column) => element(row, column)));

  override find(name: string): ParameterDescriptor | undefined {
    const match = ELEMENT.exec(name);
    return match
      ? element(Number(match[1]), Number(match[2]))
      : (super.find(name) ?? this.#plane.find((each) => !/elt/i.test(name) && each.nameMatches(name)));
  }
}

export const MATRIX_PARAMETERS: ParameterDescriptorGroup = new MatrixParameters(
  [
    'OGC:Affine',
    'EPSG:Affine parametric transformation',
    'EPSG:Affine general parametric transformation',
    'EPSG:9624',
  ],
  ['OGC:num_row', 'OGC:num_col'].map(
    (name) =>
      new ParameterDescriptor([name], {
        type: 'integer',
        minimum: 2,
        maximum: MAX_DIMENSION + 1,
        defaultValue: 3,
      }),
  ),
);

/** Only the elements that differ from the identity's are set. */
export function matrixValues({ rows, columns, data }: Dense): ParameterValueGroup {
  const values = MATRIX_PARAMETERS.createValue({ num_row: rows, num_col: columns });
  data.forEach((value, i) => {
    const row = Math.floor(i / columns);
    const column = i % columns;
    if (value !== Number(row === column)) values.parameter(`elt_${row}_${column}`).setValue(value);
  });
  return values;
}

export function matrixFrom(values: ParameterValueGroup): Dense {
  const matrix = diagonal(values.number('num_row'), values.number('num_col'));
  for (const value of values.values()) {
    const name = value.getDescriptor().getName();
    const [row, column] = ELEMENT.exec(name)?.slice(1).map(Number) ?? [];
    if (!value.isSet() || !ELEMENT.test(name)) continue;
    if (row >= matrix.rows || column >= matrix.columns)
      throw new ParameterNotFoundError(
        `a matrix of ${matrix.rows} rows and ${matrix.columns} columns has no ${name}`,
        name,
      );
    matrix.data[row * matrix.columns + column] = value.doubleValue();
  }
  return matrix;
}
