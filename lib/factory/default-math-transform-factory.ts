import { checkEpoch } from '../measure/epoch';
import { type ParameterRecord, ParameterValueGroup } from '../parameter/group';
import { checkList, checkOptions, checkString, wrongType } from '../support/arguments';
import type { MathTransform } from '../transform/abstract-math-transform';
import { ConcatenatedTransform } from '../transform/concatenated-transform';
import { PassThroughTransform } from '../transform/pass-through-transform';
import { type MatrixSource, ProjectiveTransform } from '../transform/projective-transform';
import { MathTransformProvider } from '../transform/provider';
import { parseWkt } from '../wkt/parse';
import { findMethod, METHODS } from './methods';
import { readPipeline } from './proj/pipeline';
import { allowsPaths, type TextOptions } from './text-options';
import { TransformReader } from './transform-wkt';

/** Makes transforms from the names of methods, from parameters and from WKT. */
export class DefaultMathTransformFactory {
  readonly #methods: readonly MathTransformProvider[];

  /** @param providers - Methods of your own, which are looked at before the built-in ones. */
  constructor(providers: readonly MathTransformProvider[] = []) {
    if (!checkList('providers', providers).every((each) => each instanceof MathTransformProvider))
      throw wrongType('providers', 'an array of MathTransformProvider', providers);
    this.#methods = [...providers, ...METHODS];
  }

  /** Every method that this factory can make, with its names and parameters. */
  getAvailableMethods(): MathTransformProvider[] {
    return [...this.#methods];
  }

  /** The method with that OGC, EPSG, GeoTIFF or ESRI name, bare or under its own scope. */
  getOperationMethod(name: string): MathTransformProvider {
    return findMethod(name, this.#methods);
  }

  /** A new group of the method's parameters, to fill in. */
  getDefaultParameters(method: string): ParameterValueGroup {
    return this.getOperationMethod(method).getParameters().createValue();
  }

  /** Makes the transform of the method that the values belong to. */
  createParameterizedTransform(parameters: ParameterValueGroup): MathTransform;
  /** Angles are degrees and lengths metres. */
  createParameterizedTransform(method: string, values?: ParameterRecord): MathTransform;
  createParameterizedTransform(first: ParameterValueGroup | string, values?: ParameterRecord): MathTransform {
    if (typeof first !== 'string' && !(first instanceof ParameterValueGroup))
      throw wrongType('the first argument', "a method's name or a ParameterValueGroup", first);
    const method = this.getOperationMethod(
      typeof first === 'string' ? first : first.getDescriptor().names[0],
    );
    return method.createMathTransform(
      typeof first === 'string' ? method.getParameters().createValue(values) : first,
    );
  }

  /** Makes a transform from a matrix, whose last column holds the translations. */
  createAffineTransform(matrix: MatrixSource): ProjectiveTransform {
    return new ProjectiveTransform(matrix);
  }

  /** Makes a transform that runs the given ones in order. */
  createConcatenatedTransform(first: MathTransform, ...more: MathTransform[]): MathTransform {
    return ConcatenatedTransform.create(first, ...more);
  }

  /** Makes a transform that applies `subTransform` to some ordinates, and copies those before and after them. */
  createPassThroughTransform(
    firstAffectedOrdinate: number,
    subTransform: MathTransform,
    numTrailingOrdinates: number,
  ): MathTransform {
    return PassThroughTransform.create(firstAffectedOrdinate, subTransform, numTrailingOrdinates);
  }

  /**
   * Reads a PROJ pipeline, or one step. Angles are degrees wherever PROJ's cct takes degrees. It has three
   * dimensions if it uses the height, unless it saves the height first and puts it back.
   */
  createFromPROJ(text: string, options: TextOptions & { epoch?: number | Date } = {}): MathTransform {
    checkOptions(options, ['allowPaths', 'epoch']);
    const context = {
      allowPaths: allowsPaths({ allowPaths: options.allowPaths }),
      epoch: checkEpoch(options.epoch),
    };
    return readPipeline(checkString('the PROJ string', text), context);
  }

  /** Reads `PARAM_MT`, `CONCAT_MT`, `INVERSE_MT`, `PASSTHROUGH_MT` and `CHOICE_MT`. */
  createFromWKT(text: string, options: TextOptions = {}): MathTransform {
    return new TransformReader(this.#methods, allowsPaths(options)).read(parseWkt(text));
  }
}
