// Every method that the factory knows.
import { GeocentricTransform } from '../datum/geocentric-transform';
import { GEODESIC_METHODS } from '../datum/geodesic-transform';
import { GRID_METHODS } from '../datum/grid-methods';
import { NADCONTransform, NTv2Transform } from '../datum/grid-transforms';
import { HELMERT_PROVIDERS } from '../datum/helmert-transform';
import { MolodenskiTransform } from '../datum/molodenski-transform';
import { VERTICAL_SLOPE } from '../datum/vertical-slope';
import { FILE_METHODS } from '../datum/file-methods';
import { keyOf, namesLike } from '../parameter/identified';
import { GeocentricLatitude } from '../projection/geocentric-latitude';
import { PROJECTIONS } from '../projection/list';
import { RotatedPole } from '../projection/rotated-pole';
import { ThinPlateSpline } from '../warp/thin-plate';
import { show } from '../support/arguments';
import { FactoryError } from '../support/errors';
import { suggest } from '../support/spelling';
import { ExponentialTransform1D, LogarithmicTransform1D } from '../transform/exponential-transforms';
import { ProjectiveTransform } from '../transform/projective-transform';
import type { MathTransformProvider } from '../transform/provider';
import { Push, ZeroHeight } from '../transform/push';
import { WarpTransform2D } from '../warp/warp-transform';

const PROVIDER_CLASSES = [
  ProjectiveTransform.ProviderAffine,
  ProjectiveTransform.ProviderLongitudeRotation,
  GeocentricTransform.Provider,
  GeocentricTransform.ProviderInverse,
  MolodenskiTransform.Provider,
  MolodenskiTransform.ProviderAbridged,
  NADCONTransform.Provider,
  NTv2Transform.Provider,
  RotatedPole.Provider,
  ThinPlateSpline.Provider,
  GeocentricLatitude.Provider,
  Push.Provider,
  ZeroHeight.Provider,
  WarpTransform2D.Provider,
  ExponentialTransform1D.Provider,
  LogarithmicTransform1D.Provider,
];

export const METHODS: readonly MathTransformProvider[] = [
  ...PROVIDER_CLASSES.map((Provider) => new Provider()),
  ...HELMERT_PROVIDERS,
  ...GRID_METHODS,
  ...FILE_METHODS,
  VERTICAL_SLOPE,
  ...GEODESIC_METHODS,
  ...PROJECTIONS,
];

export function findMethod(name: string, methods: readonly MathTransformProvider[]): MathTransformProvider {
  const key = keyOf(name);
  const found = methods.find((method) => method.getParameters().hasKey(key));
  if (!found)
    throw new FactoryError(
      `there is no method named ${show(name)}. ${suggest(
        name,
        namesLike(
          name,
          methods.map((method) => method.getParameters()),
        ),
      )}`,
    );
  return found;
}
