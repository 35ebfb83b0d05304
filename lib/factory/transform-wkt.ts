// Math transforms from the WKT of OGC 01-009, section 7.1.
import { MAX_CHOICE_DEPTH } from '../engine/layouts';
import { FILE_METHODS } from '../datum/file-methods';
import { GRID_METHODS } from '../datum/grid-methods';
import { NADCONTransform, NTv2Transform } from '../datum/grid-transforms';
import { requireGrid } from '../grid/grid-search';
import type { ParameterData } from '../parameter/descriptor';
import { checkFinite } from '../support/arguments';
import type { MathTransform } from '../transform/abstract-math-transform';
import { ChoiceTransform } from '../transform/choice-transform';
import { ConcatenatedTransform } from '../transform/concatenated-transform';
import { MATRIX_PARAMETERS } from '../transform/matrix-parameters';
import { OneWay } from '../transform/one-way';
import { PassThroughTransform } from '../transform/pass-through-transform';
import type { MathTransformProvider } from '../transform/provider';
import { WktNode } from '../wkt/parse';
import { findMethod } from './methods';

// A few characters can ask for a huge matrix, so the sum over one text is limited.
const MAX_MATRIX_ELEMENTS = 2 ** 21;
const MAX_TRANSFORMS = 10000;
// Each is fitted anew as it is read.
const MAX_APPROXIMATIONS = 4;
// The engine's last level is kept for an approximation.
const MAX_WRITTEN_CHOICE_DEPTH = MAX_CHOICE_DEPTH - 1;

function parameterValue(node: WktNode): ParameterData {
  const value = node.values.at(1);
  if (node.values.length !== 2 || value === undefined || (value instanceof WktNode && value.keyword !== '{}'))
    throw node.error('PARAMETER takes a name and one value');
  return value instanceof WktNode ? value.values.map((_, i) => value.number(i)) : value;
}

export class TransformReader {
  #elements = 0;
  #transforms = 0;
  #approximations = 0;
  #choiceDepth = 0;

  constructor(
    readonly methods: readonly MathTransformProvider[],
    readonly allowPaths: boolean,
  ) {}

  read(node: WktNode): MathTransform {
    if (++this.#transforms > MAX_TRANSFORMS)
      throw node.error(`the text has more than the limit of ${MAX_TRANSFORMS} transforms`);
    return node.locate(() => {
      switch (node.keyword) {
        case 'PARAM_MT':
          return this.#parameterized(node);
        case 'CONCAT_MT': {
          const [first, ...more] = this.#children(node, 0, Infinity);
          return ConcatenatedTransform.create(first, ...more);
        }
        case 'INVERSE_MT':
          return this.#children(node, 0, 1)[0].inverse();
        case 'PASSTHROUGH_MT': {
          const trailing = typeof node.values[1] === 'number';
          return new PassThroughTransform(
            node.number(0),
            this.#children(node, trailing ? 2 : 1, 1)[0],
            trailing ? node.number(1) : 0,
          );
        }
        case 'ONE_WAY_MT':
          return new OneWay(this.#children(node, 0, 1)[0]);
        case 'APPROXIMATE_MT':
          return this.#approximation(node);
        case 'CHOICE_MT':
          return this.#choice(node);
        default:
          throw node.error(
            `expected PARAM_MT, CONCAT_MT, INVERSE_MT, PASSTHROUGH_MT or CHOICE_MT, but found ${node.keyword.slice(0, 40)}`,
          );
      }
    });
  }

  #children(node: WktNode, first: number, most: number): MathTransform[] {
    const children = node.values.slice(first);
    if (children.length < 1 || children.length > most || !children.every((child) => child instanceof WktNode))
      throw node.error(`${node.keyword} takes ${most === 1 ? 'one transform' : 'one or more transforms'}`);
    return children.map((child) => this.read(child));
  }

  #approximation(node: WktNode): MathTransform {
    if (++this.#approximations > MAX_APPROXIMATIONS)
      throw node.error(`the text has more than the limit of ${MAX_APPROXIMATIONS} approximations`);
    const box = [0, 1, 2, 3].map((i) => node.number(i));
    return this.#children(node, 5, 1)[0].approximate(box, node.number(4));
  }

  #choice(node: WktNode): MathTransform {
    if (++this.#choiceDepth > MAX_WRITTEN_CHOICE_DEPTH)
      throw node.error(`choices may nest only ${MAX_WRITTEN_CHOICE_DEPTH} deep`);
    const nodes = node.all('CASE');
    if (nodes.length === 0 || nodes.length < node.values.length)
      throw node.error('CHOICE_MT takes one or more of CASE');
    const cases = nodes.map((each) => {
      const edges = each.required('BBOX');
      const [south, west, north, east] = [90, 180, 90, 180].map((limit, i) =>
        checkFinite('an edge of BBOX', edges.number(i), -limit, limit),
      );
      const [transform] = this.#children(each, 2, 1);
      const hasNoGrid = transform.steps().every((step) => !('grid' in step || 'branches' in step));
      return { name: each.text(0), box: { west, south, east, north }, hasNoGrid, make: () => transform };
    });
    this.#choiceDepth--;
    const shapes = cases.map(({ make }) => `${make().getSourceDimensions()} ${make().getTargetDimensions()}`);
    if (!shapes.every((shape) => shape === shapes[0] && /^[23] [23]$/.test(shape)))
      throw node.error('the cases of a choice must have the same dimensions, 2 or 3 on each side');
    return new ChoiceTransform(cases, [
      cases[0].make().getSourceDimensions(),
      cases[0].make().getTargetDimensions(),
    ]);
  }

  #parameterized(node: WktNode): MathTransform {
    const method = findMethod(node.text(0), this.methods);
    const values = method.getParameters().createValue();
    for (const child of node.values.slice(1)) {
      if (!(child instanceof WktNode) || child.keyword !== 'PARAMETER')
        throw (child instanceof WktNode ? child : node).error('PARAM_MT takes only PARAMETER after its name');
      child.locate(() => {
        values.setOnce(child.text(0), parameterValue(child));
      });
    }
    if (
      method.getParameters() === MATRIX_PARAMETERS &&
      (this.#elements += values.number('num_row') * values.number('num_col')) > MAX_MATRIX_ELEMENTS
    ) {
      throw node.error(`the matrices have more than the limit of ${MAX_MATRIX_ELEMENTS} elements`);
    }
    if (
      [NADCONTransform, NTv2Transform].some(({ Provider }) => Provider.PARAMETERS === method.getParameters())
    )
      for (const file of values.values()) requireGrid(file.stringValue(), this.allowPaths);
    if ([...GRID_METHODS, ...FILE_METHODS].includes(method))
      requireGrid(values.parameter('file').stringValue(), this.allowPaths);
    return method.createMathTransform(values);
  }
}
