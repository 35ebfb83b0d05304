// Whether a chain is in one smooth piece over a region. Samples alone could miss a small area, or a slight kink.
import type { Box } from '../../../types/addon';
import { boundsOf } from '../../measure/envelope';
import { engine } from '../engine';
import { Plan } from '../plan';
import type { KernelStep } from '../step';

function boxAround(points: Float64Array, dimension: number, offset: number): Box {
  const bounds = boundsOf(points, dimension);
  return {
    west: bounds.getMinimum(offset),
    south: bounds.getMinimum(offset + 1),
    east: bounds.getMaximum(offset),
    north: bounds.getMaximum(offset + 1),
  };
}

function placeOf(region: Box, area: Box): 'inside' | 'outside' | 'across' {
  const width = area.east >= area.west ? area.east - area.west : area.east - area.west + 360;
  const left = (((region.west - area.west) % 360) + 360) % 360;
  const right = left + region.east - region.west;
  if (region.north < area.south || region.south > area.north || (left > width && right < 360))
    return 'outside';
  return (right <= width || width >= 360) && region.south >= area.south && region.north <= area.north
    ? 'inside'
    : 'across';
}

export class Seams {
  readonly #plans = new Map<KernelStep, Plan>();

  /** @param allowsKinks - Whether only jumps count, and not the lines of a grid's nodes. */
  constructor(readonly allowsKinks = false) {}

  /** The points must be spread over a little more than the region, and have been through the steps, which opens their branches. */
  areAbsent(steps: readonly KernelStep[], points: Float64Array, dimension: number): boolean {
    const last = steps.findLastIndex((step) => step.branches ?? step.grid ?? step.isPiecewise);
    const count = points.length / dimension;
    let before = points;
    for (const step of steps.slice(0, last + 1)) {
      const size = before.length / count;
      let plan = this.#plans.get(step);
      if (plan?.sourceDimension !== size) this.#plans.set(step, (plan = new Plan([step], size)));
      const after = new Float64Array(count * plan.targetDimension);
      if (plan.runApart(before, after, count) || !this.#isSmooth(step, before, after, count)) return false;
      before = after;
    }
    return true;
  }

  #isSmooth(step: KernelStep, before: Float64Array, after: Float64Array, count: number): boolean {
    if (step.isPiecewise) return false;
    if (!step.grid && !step.branches) return true;
    // The inverse of a grid looks up its result.
    const places = step.inverse ? after : before;
    const region = boxAround(places, places.length / count, step.offset);
    // It is across ±180, or around a pole.
    if (region.east - region.west > 180) return false;
    if (step.grid && this.allowsKinks) {
      const [[west, south, east, north]] = step.grid.extents;
      return step.grid.isContinuous && placeOf(region, { west, south, east, north }) === 'inside';
    }
    if (step.grid)
      return engine.isGridSmooth(step.grid, region.west, region.south, region.east, region.north);
    const branch = step.branches?.find(({ open, box }) => open && placeOf(region, box) !== 'outside');
    const route = branch && placeOf(region, branch.box) === 'inside' ? branch.state.opened : undefined;
    return Array.isArray(route) && step.offset === 0 && this.areAbsent(route, before, before.length / count);
  }
}
