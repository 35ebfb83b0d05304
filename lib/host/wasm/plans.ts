// Writes a plan's steps as numbers, for StepReader in native/wasm/plans.cc.
import type { NativeChoice, NativeStep } from '../../../types/addon';
import { handleOf } from './grids';

/** Names of kernels, constants and actions are ASCII. */
function writeName(out: number[], name: string): void {
  out.push(name.length);
  for (let i = 0; i < name.length; i++) out.push(name.charCodeAt(i));
}

function writeConstants(out: number[], { constants }: NativeStep): void {
  const entries = Object.entries(constants);
  out.push(entries.length);
  for (const [name, value] of entries) {
    writeName(out, name);
    const values = typeof value === 'number' ? [value] : value;
    out.push(values.length);
    for (const each of values) out.push(each);
  }
}

function writeChoice(out: number[], { branches, routes }: NativeChoice): void {
  out.push(branches.length);
  for (const { west, south, east, north, action, route, variant, counted, id } of branches) {
    out.push(west, south, east, north);
    writeName(out, action);
    out.push(route, variant, Number(counted), id);
  }
  out.push(routes.length);
  for (const { steps, shared } of routes) {
    writeSteps(out, steps);
    out.push(Number(shared));
  }
}

export function writeSteps(out: number[], steps: readonly NativeStep[]): void {
  out.push(steps.length);
  for (const step of steps) {
    writeName(out, step.kernel);
    out.push(
      Number(step.inverse),
      step.offset,
      step.sourceDimension,
      step.targetDimension,
      step.grid ? handleOf(step.grid) : 0,
    );
    writeConstants(out, step);
    out.push(Number('routes' in step));
    if ('routes' in step) writeChoice(out, step as NativeChoice);
  }
}
