import type { Box } from '../../types/addon';
import { kernelStep, ON_THE_GLOBE, type Step } from '../engine/step';
import { AbstractMathTransform, type MathTransform } from './abstract-math-transform';

/** Leaves longitudes and latitudes as they are, and calls back once, after the first batch with one outside a box. */
export class AreaWatch extends AbstractMathTransform {
  readonly #step: Step;

  constructor(box: Box, onOutside: () => void) {
    super();
    const watch = { box, state: {}, onFirstUse: onOutside };
    this.#step = kernelStep('watch', [2, 2], {}, { ...ON_THE_GLOBE, watch });
  }

  getSourceDimensions(): number {
    return 2;
  }

  getTargetDimensions(): number {
    return 2;
  }

  override inverse(): MathTransform {
    return this;
  }

  /** @internal */
  protected override lower(): Step[] {
    return [this.#step];
  }
}
