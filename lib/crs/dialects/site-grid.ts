// Site grids: an affine change of a projected system's plane, as DERIVEDPROJCRS and FITTED_CS give it.
import { Unit } from '../../measure/unit';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { simplifyName } from '../../support/spelling';
import { ProjectiveTransform } from '../../transform/projective-transform';
import type { WktNode } from '../../wkt/parse';
import { listNode, node } from '../../wkt/write';
import { axesOf, finish, planeOf } from '../build';
import type { Axis, Definition } from '../definition';
import { axisChange, workingAxes } from '../operation/chain';
import { unitIn } from './wkt-parts';

type Rows = number[][];

interface Method {
  code: string;
  name: string;
  /** The start of each parameter's name, its kind, and which axis a length is on. */
  parameters: [name: string, kind: 'scale' | 'angle' | 0 | 1][];
  rows: (...values: number[]) => Rows;
}

// IOGP Guidance Note 7-2, on affine transformations and on Cartesian grid offsets.
const METHODS: Method[] = [
  {
    code: '9624',
    name: 'Affine parametric transformation',
    parameters: [
      ['A0', 0],
      ['A1', 'scale'],
      ['A2', 'scale'],
      ['B0', 1],
      ['B1', 'scale'],
      ['B2', 'scale'],
    ],
    rows: (a0, a1, a2, b0, b1, b2) => [
      [a1, a2, a0],
      [b1, b2, b0],
    ],
  },
  {
    code: '9621',
    name: 'Similarity transformation',
    parameters: [
      ['Ordinate 1', 0],
      ['Ordinate 2', 1],
      ['Scale', 'scale'],
      ['Rotation', 'angle'],
    ],
    rows(x, y, scale, radians) {
      const [cos, sin] = [scale * Math.cos(radians), scale * Math.sin(radians)];
      return [
        [cos, sin, x],
        [0 - sin, cos, y],
      ];
    },
  },
  {
    code: '9656',
    name: 'Cartesian Grid Offsets',
    parameters: [
      ['Easting offset', 0],
      ['Northing offset', 1],
    ],
    rows: (x, y) => [
      [1, 0, x],
      [0, 1, y],
    ],
  },
];

function inverted(rows: Rows): Rows {
  const [[a, b], [c, d]] = rows;
  if (!(Math.abs(a * d - b * c) > 1e-12 * (Math.abs(a * d) + Math.abs(b * c))))
    throw new FactoryError("the site grid's matrix flattens the plane, so it has no inverse");
  return new ProjectiveTransform([...rows, [0, 0, 1]]).inverse().getMatrix().getElements().slice(0, 2);
}

/** @param rows - From the base's own axes to the site's. */
function siteOver(base: Definition, name: string, axes: Axis[], rows: Rows): Definition {
  if (!base.projection || base.site || base.axes.length > 2 || base.vertical)
    throw new FactoryError('a site grid must lie over a plain projected system of two dimensions');
  inverted(rows);
  const [x, y] = axisChange(workingAxes(base), base.axes).getMatrix().getElements();
  const fromMetres = rows.map(([a, b, offset]) => [a * x[0] + b * y[0], a * x[1] + b * y[1], offset]);
  const own = finish({ kind: 'projected', name, datum: base.datum, axes });
  return { ...base, ...own, code: undefined, site: { baseName: base.name, rows: fromMetres } };
}

export function derivedSite(system: WktNode, base: Definition, axes: Axis[]): Definition {
  const conversion = system.required('DERIVINGCONVERSION');
  const name = conversion.required('METHOD').text(0);
  const method = METHODS.find((each) => simplifyName(each.name) === simplifyName(name));
  if (!method)
    throw new FactoryError(
      `the method ${show(name)} is not supported in a site grid: only ${METHODS.map((each) => each.name).join(', ')}`,
    );
  const given = conversion.all('PARAMETER');
  if (given.length > method.parameters.length)
    throw new FactoryError(
      `${method.name} takes ${method.parameters.length} parameters, but has ${given.length}`,
    );
  const values = method.parameters.map(([start, kind]) => {
    const parameter = given.find((each) => simplifyName(each.text(0)).startsWith(simplifyName(start)));
    if (!parameter) throw new FactoryError(`the site grid has no parameter ${show(start)}`);
    const value = parameter.number(1);
    if (kind === 'angle') return value * (unitIn(parameter, kind) ?? Unit.DEGREE).factor;
    if (kind === 'scale') return value * (unitIn(parameter, kind)?.factor ?? 1);
    return unitIn(parameter, 'length')?.convert(value, axes[kind].unit) ?? value;
  });
  return siteOver(base, system.text(0), axes, method.rows(...values));
}

/** Its matrix leads the other way, from the site to the base. */
export function fittedSite(system: WktNode, base: Definition): Definition {
  const reversed = system.optional('INVERSE_MT');
  const transform = (reversed ?? system).required('PARAM_MT');
  if (simplifyName(transform.text(0)) !== 'affine')
    throw new FactoryError(
      `the transform ${show(transform.text(0))} is not supported in FITTED_CS: only Affine is`,
    );
  const rows = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  for (const parameter of transform.all('PARAMETER')) {
    const [name, value] = [parameter.text(0).toLowerCase(), parameter.number(1)];
    const place = /^elt_([01])_([012])$/.exec(name);
    if (place) rows[Number(place[1])][Number(place[2])] = value;
    else if (value !== { num_row: 3, num_col: 3, elt_2_0: 0, elt_2_1: 0, elt_2_2: 1 }[name])
      throw new FactoryError(
        `${show(name)} cannot be ${value} in FITTED_CS, which takes an affine matrix of a plane`,
      );
  }
  return siteOver(base, system.text(0), base.axes, reversed ? rows : inverted(rows));
}

/** The projected system under a site grid, in metres, which is what the site's rows start from. */
export function baseOfSite(definition: Definition): Definition {
  // Under its own name, readers would give it the registry's axes.
  const name = `${String(definition.site?.baseName).replace(/, in metres$/, '')}, in metres`;
  return {
    ...definition,
    name,
    code: undefined,
    site: undefined,
    axes: axesOf(planeOf(definition.projection), Unit.METRE),
  };
}

export function derivingConversion(rows: Rows, unitNodes: WktNode[]): WktNode {
  const [{ name, code, parameters }] = METHODS;
  const values = rows.flatMap(([a, b, offset]) => [offset, a, b]);
  return node(
    'DERIVINGCONVERSION',
    'unnamed',
    node('METHOD', name, node('ID', 'EPSG', Number(code))),
    ...parameters.map(([each, kind], i) =>
      node(
        'PARAMETER',
        each,
        values[i],
        typeof kind === 'number' ? unitNodes[kind] : node('SCALEUNIT', 'unity', 1),
      ),
    ),
  );
}

/** FITTED_CS has no axes of its own, so its base is written with the site's. */
export function fittedNode(
  definition: Definition,
  rows: Rows,
  write: (base: Definition) => WktNode,
): WktNode {
  const base = { ...baseOfSite(definition), name: String(definition.site?.baseName), axes: definition.axes };
  const [x, y] = axisChange(workingAxes(base), base.axes).getMatrix().getElements();
  const [first, second] = inverted(rows);
  const elements = [x, y].flatMap(([a, b], i) =>
    [0, 1, 2].map((j) => node('PARAMETER', `elt_${i}_${j}`, a * first[j] + b * second[j])),
  );
  const sizes = ['num_row', 'num_col'].map((name) => node('PARAMETER', name, 3));
  return node(
    'FITTED_CS',
    definition.name,
    listNode('PARAM_MT', ['Affine', ...sizes, ...elements]),
    write(base),
  );
}
