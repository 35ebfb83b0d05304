// The branches of a plan's choices. One is opened when a point first needs it, which for a grid means
// reading its file; the plan is then compiled again.
import type { Box, NativeBranch, NativeChoice, NativeRoute, NativeStep } from '../../types/addon';
import { warnOnce } from '../logging/warnings';
import { FactoryError } from '../support/errors';
import { sameLists } from '../support/values';
import { joinByPorts, type JoinedStep } from './analysis/ports';
import { isSameKernel, simplify } from './analysis/simplify';
import { MAX_SHARED_ROUTES } from './layouts';
import { type Branch, elementsOf, isScript, type KernelStep, kernelStep } from './step';

// Degrees. A point on the edge of a box may come back from a projection just outside it.
const SLACK = 1e-9;

export function holds({ west, south, east, north }: Box, [x, y]: readonly number[]): boolean {
  const width = east >= west ? east - west : east - west + 360;
  return (
    y >= south - SLACK && y <= north + SLACK && (((x - west + SLACK) % 360) + 360) % 360 <= width + 2 * SLACK
  );
}

function open(branch: Branch, dimension: number): void {
  const { state } = branch;
  if (state.opened || !branch.open) return;
  try {
    const steps = simplify(branch.open(), dimension);
    if (steps.some(isScript))
      throw new FactoryError('a choice cannot hold a transform that is written in JavaScript');
    state.opened = steps as KernelStep[];
  } catch (error) {
    if (!(error instanceof FactoryError)) throw error;
    // The other points are still done. These fail, sooner than take a worse operation unasked.
    state.opened = error;
    warnOnce(error.message, error.message);
  }
}

/** The place of the one affine map of X, Y and Z in a route that cannot fail, or -1. */
function helmertIn(steps: readonly KernelStep[], dimension: number): number {
  if (!steps.every(({ cannotFail }) => cannotFail)) return -1;
  const at = steps.findIndex(({ isMatrix }) => isMatrix);
  const before = steps
    .slice(0, at)
    .reduce((sum, step) => sum + step.targetDimension - step.sourceDimension, dimension);
  const fits = at >= 0 && before === 3 && steps[at].sourceDimension === 3 && steps[at].targetDimension === 3;
  return fits && sameLists(elementsOf(steps[at]).subarray(12), [0, 0, 0, 1]) ? at : -1;
}

/** Branches whose steps differ only in their Helmert matrix. */
interface SharedRoute {
  joined: readonly JoinedStep[];
  helmert: number;
  rows: number[];
}

class RouteList {
  readonly #routes: SharedRoute[] = [];

  constructor(readonly dimension: number) {}

  add(joined: readonly JoinedStep[]): { route: number; variant: number } {
    const steps = joined.map(({ step }) => step);
    const helmert = helmertIn(steps, this.dimension);
    const shared = this.#routes.filter((route) => route.helmert >= 0);
    let route = shared.find(
      (each) =>
        each.helmert === helmert &&
        each.joined.length === steps.length &&
        steps.every((step, i) => i === helmert || isSameKernel(step, each.joined[i].step)),
    );
    if (!route) {
      route = { joined, helmert: shared.length < MAX_SHARED_ROUTES ? helmert : -1, rows: [] };
      this.#routes.push(route);
    }
    const variant = route.rows.length / 12;
    if (route.helmert >= 0) route.rows.push(...elementsOf(steps[helmert]).subarray(0, 12));
    return { route: this.#routes.indexOf(route), variant };
  }

  routes(toNative: (step: JoinedStep) => NativeStep): NativeRoute[] {
    return this.#routes.map(({ joined, helmert, rows }) => {
      const shared = rows.length > 12;
      const table = kernelStep('matrix table', [4, 3], {
        count: rows.length / 12,
        rows: new Float64Array(rows),
      });
      return {
        steps: (shared ? joined.with(helmert, { ...joined[helmert], step: table }) : joined).map(toNative),
        shared,
      };
    });
  }
}

/** A plan's steps as the addon takes them at one moment. */
export class Compilation {
  readonly steps: NativeStep[];
  /** For each of them, the index of the plan's step whose work it does. */
  readonly origins: number[];
  /** Whether a batch may stop short at a branch that is not open. */
  mayWait = false;
  // By their ids.
  readonly #branches: { choice: KernelStep; branch: Branch; index: number; dimension: number }[] = [];

  constructor(steps: readonly KernelStep[]) {
    // A watch has done its work once it has spoken.
    const joined = joinByPorts(steps).filter(({ step }) => !step.watch?.state.wasUsed);
    this.steps = joined.map((step) => this.#toNative(step));
    this.origins = joined.map(({ origin }) => origin);
  }

  open(ids: number[]): void {
    for (const { branch, dimension } of ids.map((id) => this.#branches[id])) open(branch, dimension);
  }

  /** Tells the listeners. Returns whether one of them need not be told again. */
  report(visits: number[]): boolean {
    let changed = false;
    visits.forEach((count, id) => {
      if (count === 0) return;
      const { choice, branch, index } = this.#branches[id];
      choice.onTaken?.(index, count);
      if (!branch.onFirstUse) return;
      changed ||= !choice.onTaken;
      if (branch.state.wasUsed) return;
      branch.state.wasUsed = true;
      branch.onFirstUse();
    });
    return changed;
  }

  #toNative({ step, ports }: JoinedStep): NativeStep | NativeChoice {
    if (step.branches) return this.#choice(step, step.branches, ports);
    if (step.watch) {
      const branch = this.#register(step, step.watch, 0, step.sourceDimension);
      return { ...step, branches: [{ ...branch, action: 'pass', counted: true }], routes: [] };
    }
    if (!step.fallback) return step;
    const steps = joinByPorts(step.fallback).map((each) => this.#toNative(each));
    return { ...step, branches: [], routes: [{ steps, shared: false }] };
  }

  /** Gives a branch its id. */
  #register(
    choice: KernelStep,
    branch: Branch,
    index: number,
    dimension: number,
  ): Omit<NativeBranch, 'action' | 'counted'> {
    const { west, south, east, north } = branch.box;
    return {
      west: west - SLACK,
      south: south - SLACK,
      east: east + SLACK,
      north: north + SLACK,
      route: 0,
      variant: 0,
      id: this.#branches.push({ choice, branch, index, dimension }) - 1,
    };
  }

  #choice(choice: KernelStep, given: readonly Branch[], ports: JoinedStep['ports']): NativeChoice {
    const list = new RouteList(choice.sourceDimension);
    const dimension = ports ? 2 : choice.sourceDimension;
    const branches = given.flatMap((branch, index): NativeBranch[] => {
      const state = branch.state.opened;
      const isNew = branch.onFirstUse !== undefined && !branch.state.wasUsed;
      if (!branch.open && !isNew) return [];
      const counted = isNew || choice.onTaken !== undefined;
      const common = { ...this.#register(choice, branch, index, dimension), counted };
      if (!branch.open) return [{ ...common, action: 'pass' }];
      if (state instanceof FactoryError) return [{ ...common, action: 'refuse', counted: false }];
      if (state) return [{ ...common, action: 'run', ...list.add(joinByPorts(state, ...(ports ?? []))) }];
      this.mayWait = true;
      return [{ ...common, action: 'wait' }];
    });
    return { ...choice, branches, routes: list.routes((step) => this.#toNative(step)) };
  }
}
