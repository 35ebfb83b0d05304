// Turns the methods that a user's subclass overrides into steps.
import type { ScriptStep } from '../../engine/step';
import { ordinatesOf } from '../../measure/position';

interface Dimensions {
  getSourceDimensions(): number;
  getTargetDimensions(): number;
}

export type AnyTransformMethod = (...args: unknown[]) => unknown;

export function arrayScript(owner: Dimensions, run: ScriptStep['run']): ScriptStep {
  return {
    kernel: 'script',
    offset: 0,
    sourceDimension: owner.getSourceDimensions(),
    targetDimension: owner.getTargetDimensions(),
    name: owner.constructor.name,
    run,
  };
}

export function pointScript(owner: Dimensions, map: (point: number[]) => unknown): ScriptStep {
  const from = owner.getSourceDimensions();
  const to = owner.getTargetDimensions();
  return arrayScript(owner, (source, target, count) => {
    for (let i = 0; i < count; i++) {
      const point: number[] = [];
      for (let d = 0; d < from; d++) point.push(source[i * from + d]);
      target.set(ordinatesOf(`the result of ${owner.constructor.name}`, map(point), to), i * to);
    }
  });
}

/** JavaScript has one `transform` for Java's several, so its declared parameters say which was meant. */
export function overrideScript(owner: Dimensions, method: AnyTransformMethod): ScriptStep {
  if (method.length === 1 || method.length === 2)
    return pointScript(owner, (point) => method.call(owner, point));
  return arrayScript(owner, (source, target, count) => method.call(owner, source, 0, target, 0, count));
}

/** What the base class does. An override of both forms may hand it single points, which it hands back as an array. */
export function baseScript(owner: Dimensions, override: AnyTransformMethod | undefined): ScriptStep {
  const missing = (): never => {
    throw new TypeError(`${owner.constructor.name} must override transformPoint or transform`);
  };
  if (!override || override.length > 0) return missing();
  const { run } = overrideScript(owner, override);
  let running = false;
  return arrayScript(owner, (source, target, count) => {
    if (running) missing();
    running = true;
    try {
      run(source, target, count);
    } finally {
      running = false;
    }
  });
}
