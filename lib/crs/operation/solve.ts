// The transform between two systems, with what it does for points that have a height too many or too few.
import { sparedResults } from '../../engine/analysis/dependence';
import { lazy } from '../../support/values';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { allAxes, type Definition, horizontalOf } from '../definition';
import { Selection, type Solution } from './operations';
import type { Request } from './request';

const X_AND_Y = 0b11;

/** A lone projection is the whole transform, and the system's own must not take this one's asides. */
function withOwnProjection(definition: Definition): Definition {
  const { projection } = definition;
  return { ...definition, projection: projection?.statedAs(projection.getParameterValues()) };
}

function sparesPosition(transform: MathTransform): boolean {
  const steps = transform.program().native?.steps;
  return steps !== undefined && (sparedResults(steps, 3)[2] & X_AND_Y) === X_AND_Y;
}

export function solve(source: Definition, target: Definition, request: Request): Solution {
  const hasHeight = allAxes(source).length > 2;
  const losesHeight = !hasHeight && target.vertical !== undefined;
  const mayLackHeight = hasHeight && ![source.kind, target.kind].includes('geocentric');
  if (!losesHeight && !mayLackHeight) return new Selection(source, target, request).solve();

  const solution = new Selection(withOwnProjection(source), withOwnProjection(target), request).solve();
  const { transform } = solution;
  if (losesHeight) {
    const heightWarning = `heights pass through as they are, and do not become ${String(target.vertical?.name)}, since ${source.name} has none. If they are above the ellipsoid, start from EPSG:4979, or from crs.to3D()`;
    transform.withAsides({ heightWarning });
  } else {
    const flat = (): MathTransform =>
      new Selection(horizontalOf(source), horizontalOf(target), request).solve().transform;
    const canDoWithout = (): boolean => source.heightIsOptional === true || sparesPosition(transform);
    transform.withAsides({ withoutHeight: lazy(() => (canDoWithout() ? flat() : undefined)) });
  }
  return solution;
}
