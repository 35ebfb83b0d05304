import { isMap } from '../support/kinds';
import { MAX_DIMENSION } from '../engine/step';
import { checkInteger, checkList, isRecord, outOfRange, wrongType } from '../support/arguments';
import { FactoryError, IllegalStateError } from '../support/errors';
import { indices } from '../support/values';
import { checkTransform, type MathTransform } from '../transform/abstract-math-transform';
import { inputsOf, joined, restricted, selection } from './separate';

/** Options by key, for `DimensionFilter.getInstance`. */
export type Hints = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

function merged(kept: number[] | undefined, dimensions: unknown): number[] {
  const added = checkList('dimensions', dimensions).map((d) =>
    checkInteger('a dimension', d, 0, MAX_DIMENSION - 1),
  );
  if (added.some((d, i) => i > 0 && d <= added[i - 1]))
    throw outOfRange('dimensions', 'strictly increasing', dimensions);
  return [...new Set([...(kept ?? []), ...added])].sort((a, b) => a - b);
}

function range(lower: number, upper: number): number[] {
  return indices(checkInteger('lower', lower), checkInteger('upper', upper, lower + 1, MAX_DIMENSION));
}

function checked(side: string, dimensions: number[], count: number): number[] {
  if (dimensions.length === 0 || dimensions.some((d) => d >= count))
    throw new FactoryError(
      `the transform has ${count} ${side} dimensions, so [${dimensions.join(', ')}] cannot be kept`,
    );
  return dimensions;
}

/** Makes the part of a transform that works on some of its dimensions only. */
export class DimensionFilter {
  /** The key in hints of a filter for `getInstance` to return. */
  static readonly INSTANCE = 'DimensionFilter.INSTANCE';

  #source: number[] | undefined;
  #target: number[] | undefined;
  #inferred: number[] | undefined;

  /** A factory or hints may be given, as in GeoTools. Every factory would make the same transforms. */
  constructor(factoryOrHints?: object | null) {
    if (factoryOrHints !== undefined && typeof factoryOrHints !== 'object')
      throw wrongType('factoryOrHints', 'an object', factoryOrHints);
  }

  static getInstance(hints?: Hints | null): DimensionFilter {
    const given: unknown = isMap(hints)
      ? hints.get(DimensionFilter.INSTANCE)
      : isRecord(hints)
        ? hints[DimensionFilter.INSTANCE]
        : undefined;
    if (given !== undefined && !(given instanceof DimensionFilter))
      throw wrongType('the INSTANCE hint', 'a DimensionFilter', given);
    return given ?? new DimensionFilter(hints);
  }

  /** Forgets the source and target dimensions that were added. */
  clear(): void {
    this.#source = this.#target = this.#inferred = undefined;
  }

  /** Keeps this input of the transform. Dimensions count from 0. */
  addSourceDimension(dimension: number): void {
    this.addSourceDimensions([dimension]);
  }

  addSourceDimensions(dimensions: ArrayLike<number>): void {
    this.#source = merged(this.#source, dimensions);
  }

  /** From `lower` up to but not including `upper`. */
  addSourceDimensionRange(lower: number, upper: number): void {
    this.addSourceDimensions(range(lower, upper));
  }

  getSourceDimensions(): number[] {
    if (!this.#source) throw new IllegalStateError('no source dimensions have been set');
    return [...this.#source];
  }

  /** Keeps this output of the transform. Dimensions count from 0. */
  addTargetDimension(dimension: number): void {
    this.addTargetDimensions([dimension]);
  }

  addTargetDimensions(dimensions: ArrayLike<number>): void {
    this.#target = merged(this.#target, dimensions);
  }

  /** From `lower` up to but not including `upper`. */
  addTargetDimensionRange(lower: number, upper: number): void {
    this.addTargetDimensions(range(lower, upper));
  }

  /** Those that were set, or else those that the last `separate` could keep. */
  getTargetDimensions(): number[] {
    const dimensions = this.#target ?? this.#inferred;
    if (!dimensions)
      throw new IllegalStateError('no target dimensions have been set, and separate has not been called');
    return [...dimensions];
  }

  /** Throws a `FactoryError` if a kept output needs a dropped input. */
  separate(transform: MathTransform): MathTransform {
    const count = checkTransform('transform', transform).getSourceDimensions();
    const inputs = checked('source', this.#source ?? indices(0, count), count);
    const possible = restricted(transform, inputs)?.outputs ?? [];
    if (!this.#target && possible.length === 0)
      throw new FactoryError(
        `no output of the transform depends only on source dimensions [${inputs.join(', ')}]`,
      );
    const outputs = checked('target', this.#target ?? possible, transform.getTargetDimensions());
    // Steps that feed no kept output are left out, so that they cannot fail a point.
    const needed = inputsOf(transform, outputs);
    const used = needed.length > 0 && this.#target ? needed : inputs;
    const part = needed.every((d) => inputs.includes(d)) ? restricted(transform, used) : undefined;
    if (!part || !outputs.every((d) => part.outputs.includes(d))) {
      throw new FactoryError(
        `target dimensions [${outputs.join(', ')}] need source dimensions [${needed.join(', ')}], but only [${inputs.join(', ')}] are kept`,
      );
    }
    this.#inferred = outputs;
    if (part.transform === transform && outputs.length === part.outputs.length) return transform;
    return joined([selection(inputs, used), part.transform, selection(part.outputs, outputs)]);
  }
}
