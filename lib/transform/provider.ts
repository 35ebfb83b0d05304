import { type ParameterDescriptorGroup, type ParameterRecord, ParameterValueGroup } from '../parameter/group';
import { wrongType } from '../support/arguments';
import type { MathTransform } from './abstract-math-transform';

/** Makes the transforms of one method from values of its parameters. */
export class MathTransformProvider {
  readonly #parameters: ParameterDescriptorGroup;
  readonly #create: (values: ParameterValueGroup) => MathTransform;

  constructor(parameters: ParameterDescriptorGroup, create: (values: ParameterValueGroup) => MathTransform) {
    this.#parameters = parameters;
    this.#create = create;
  }

  getName(): string {
    return this.#parameters.getName();
  }

  /** The method's names and parameters. */
  getParameters(): ParameterDescriptorGroup {
    return this.#parameters;
  }

  /** Makes this method's transform from values for its parameters. */
  createMathTransform(values: ParameterValueGroup): MathTransform {
    if (!(values instanceof ParameterValueGroup)) throw wrongType('values', 'a ParameterValueGroup', values);
    return this.#create(
      values.getDescriptor() === this.#parameters
        ? values
        : this.#parameters.createValue(values.toJSON().values),
    );
  }
}

export function transformBy(method: MathTransformProvider, values: ParameterRecord): MathTransform {
  return method.createMathTransform(method.getParameters().createValue(values));
}

/** The class of one method's provider, such as `MolodenskiTransform.Provider`. */
export interface ProviderClass {
  new (): MathTransformProvider;
  readonly PARAMETERS: ParameterDescriptorGroup;
}

export function providerClass(
  parameters: ParameterDescriptorGroup,
  create: (values: ParameterValueGroup) => MathTransform,
): ProviderClass {
  return class Provider extends MathTransformProvider {
    static readonly PARAMETERS = parameters;

    constructor() {
      super(parameters, create);
    }
  };
}
