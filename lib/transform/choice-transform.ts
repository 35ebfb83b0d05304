// A transform that takes each point through the first of its cases that covers it.
import type { Box } from '../../types/addon';
import { type Branch, isScript, type KernelStep, kernelStep, ON_THE_GLOBE, type Step } from '../engine/step';
import type { Dense } from '../matrix/dense';
import { denseOf } from '../matrix/x-matrix';
import { IDENTITY } from '../support/identity';
import { hashAll, lazy, sameLists } from '../support/values';
import type { Formatter } from '../wkt/formattable';
import { node } from '../wkt/write';
import { AbstractMathTransform, type MathTransform } from './abstract-math-transform';
import { MathTransformProxy } from './math-transform-proxy';
import { refusePoint } from './calls/one-point';

export interface Case extends Omit<Branch, 'open' | 'state'> {
  readonly name: string;
  /** Called when it is first needed. A case without one only watches for points in its box. */
  readonly make?: () => MathTransform;
}

type WorkingCase = Case & Required<Pick<Case, 'make'>>;

function edgesOf({ south, west, north, east }: Box): number[] {
  return [south, west, north, east];
}

/** Points are longitudes from Greenwich and latitudes, perhaps with a height. One that a case fails goes on to the next. */
export class ChoiceTransform extends AbstractMathTransform {
  readonly #cases: readonly Case[];
  readonly #step: KernelStep;
  #inverse: ChoiceTransform | undefined;

  constructor(cases: readonly Case[], dimensions: [number, number]) {
    super();
    this.#cases = cases.map((each) => ({ ...each, make: each.make && lazy(each.make) }));
    const branches = this.#cases.map(({ make, ...rest }) => ({
      ...rest,
      state: {},
      open: make && (() => make().steps()),
    }));
    const explain = (): string => 'it is outside the area of every operation that may be used';
    this.#step = kernelStep('choice', dimensions, {}, { ...ON_THE_GLOBE, branches, explain });
  }

  getSourceDimensions(): number {
    return this.#step.sourceDimension;
  }

  getTargetDimensions(): number {
    return this.#step.targetDimension;
  }

  /** Each case backwards, in the same order and boxes. Beside a seam, a point may come back by another case. */
  override inverse(): MathTransform;
  override inverse(...none: unknown[]): MathTransform {
    refusePoint(none);
    if (!this.#inverse) {
      const cases = this.#cases.map(({ make, ...rest }) => ({
        ...rest,
        make: make && (() => make().inverse()),
      }));
      this.#inverse = new ChoiceTransform(cases, [this.getTargetDimensions(), this.getSourceDimensions()]);
      this.#inverse.#inverse = this;
    }
    return this.#inverse;
  }

  /** Names do not count. */
  override equals(other: unknown): boolean {
    const same = (a: WorkingCase, b: WorkingCase): boolean =>
      sameLists(edgesOf(a.box), edgesOf(b.box)) && a.make().equals(b.make());
    return other === this || (this.isSameClass(other) && sameLists(this.#working(), other.#working(), same));
  }

  override hashCode(): number {
    return hashAll(this.#working().flatMap(({ box }) => edgesOf(box)));
  }

  /** @internal */
  override [IDENTITY](): unknown {
    return this.#working().map(({ box, make }) => [edgesOf(box), make()]);
  }

  protected override formatWKT(formatter: Formatter): string {
    for (const { name, box, make } of this.#working())
      formatter.appendNode(
        node('CASE', name, node('BBOX', ...edgesOf(box)), make().toNode(formatter.authority)),
      );
    return 'CHOICE_MT';
  }

  /** @internal */
  protected override lower(): Step[] {
    return [this.#step];
  }

  /** That of the case that the point takes, so that a seam nearby does not show in it. @internal */
  protected override slopeAt(point: number[]): Dense {
    let taken: MathTransform | undefined;
    new Counting(this, this, (index) => (taken = this.#cases[index].make?.() ?? taken)).transform(point);
    return taken ? denseOf(taken.derivative(point)) : super.slopeAt(point);
  }

  #working(): WorkingCase[] {
    return this.#cases.filter((each): each is WorkingCase => each.make !== undefined);
  }
}

/** Each point takes the first that does not fail it. A lone one comes back as it is. */
export function firstThatHolds(
  cases: { name: string; make: () => MathTransform }[],
  dimension: number,
): MathTransform {
  if (cases.length === 1) return cases[0].make();
  const box = { west: -180, south: -90, east: 180, north: 90 };
  return new ChoiceTransform(
    cases.map((each) => ({ ...each, box })),
    [dimension, dimension],
  );
}

/** A transform that also says, after each batch, how many points took each case of a choice within it. */
export class Counting extends MathTransformProxy {
  constructor(
    whole: MathTransform,
    readonly choice: ChoiceTransform,
    readonly onTaken: (index: number, count: number) => void,
  ) {
    super(whole);
  }

  /** @internal */
  protected override lower(): Step[] {
    const [{ branches }] = this.choice.steps() as KernelStep[];
    const { onTaken } = this;
    return super
      .lower()
      .map((step) => (!isScript(step) && step.branches === branches ? { ...step, onTaken } : step));
  }
}
