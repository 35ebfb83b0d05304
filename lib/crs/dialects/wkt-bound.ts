// The operation of a BOUNDCRS, which ties a datum to another or a vertical system to the ellipsoid.
import { HELMERT_PROVIDERS } from '../../datum/helmert-transform';
import { Unit } from '../../measure/unit';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { simplifyName } from '../../support/spelling';
import type { WktNode } from '../../wkt/parse';
import { helmertShift, MAX_PPM } from '../build';
import type { GivenShift } from '../definition';
import { gridShift } from './proj-datum';
import { readParameters } from './wkt-projection';

// These match a whole name, once it is simplified. EPSG adds the domain in brackets, and older names lack it.
const DOMAIN = '(geo(g2d|g3d|cen|centric)(domain)?)?';
const whole = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);
const METHODS = {
  grid: whole('ntv2|nadcon'),
  geocentricGrid: whole(
    `geocentrictranslations?${DOMAIN}bygrid(interpolation)?ign|francegeocentricinterpolation`,
  ),
  positionVector: whole(`(geocentrictranslations?|positionvector(7param)?(transformation)?)${DOMAIN}`),
  coordinateFrame: whole(`coordinateframe(rotation)?${DOMAIN}`),
  fullMatrix: whole(`coordinateframerotationfullmatrix${DOMAIN}`),
  geoid:
    /^(gravityrelatedheighttogeographic3d|geographic3dtogravityrelatedheight|geog3dtogeog2dgravityrelatedheight)/,
};

function methodOf(operation: WktNode): keyof typeof METHODS | undefined {
  const name = simplifyName(operation.required('METHOD').text(0));
  return (Object.keys(METHODS) as (keyof typeof METHODS)[]).find((method) => METHODS[method].test(name));
}

function unsupported(operation: WktNode): FactoryError {
  return new FactoryError(
    `the method ${show(operation.required('METHOD').text(0))} is not supported in this BOUNDCRS`,
  );
}

function fileOf(operation: WktNode): string {
  const [first, ...more] = operation.all('PARAMETERFILE').map((file) => file.text(1));
  if ((first as string | undefined) === undefined)
    throw operation.error('the operation has no PARAMETERFILE');
  // NADCON's two files are found together, by the name of either.
  const stemOf = (file: string): string => file.replace(/\.l[ao][sa]$/i, '').toLowerCase();
  const other = more.find((file) => stemOf(file) !== stemOf(first));
  if (other !== undefined)
    throw new FactoryError(`a second grid, ${show(other)}, is not supported beside ${show(first)}`);
  return first;
}

function helmertIn(operation: WktNode, sense: number): GivenShift {
  // Here the scale should be a ratio. A value that cannot be one is taken for parts per million.
  const hasUnit = operation.all('PARAMETER').some((each) => each.optional('SCALEUNIT'));
  const adjust = (key: string, value: number): [string, number] => [
    key,
    !hasUnit && /^(ppm|scale.difference)$/i.test(key) && Math.abs(value - 1) <= MAX_PPM / 1e6 + 1e-9
      ? (value - 1) * 1e6
      : value,
  ];
  const values = readParameters(
    operation.all('PARAMETER'),
    HELMERT_PROVIDERS[1].getParameters().createValue(),
    { angle: Unit.ARC_SECOND, length: Unit.METRE },
    adjust,
  );
  return helmertShift(values.values().map((value, i) => value.doubleValue() * (i >= 3 && i < 6 ? sense : 1)));
}

export function shiftIn(operation: WktNode, allowPaths: boolean): GivenShift {
  const method = methodOf(operation);
  if (method === undefined || method === 'geoid') throw unsupported(operation);
  if (method === 'grid' || method === 'geocentricGrid') {
    // The parameters that IGN's method may have name the datum of its grid, and a shift to start from.
    const odd = operation
      .all('PARAMETER')
      .find((each) => method === 'grid' || !/^EPSG code for/i.test(each.text(0)));
    if (odd) throw new FactoryError(`the parameter ${show(odd.text(0))} is not supported beside a grid`);
    return {
      ...gridShift(fileOf(operation), allowPaths),
      ...(method === 'geocentricGrid' && { isGeocentric: true }),
    };
  }
  if (operation.all('PARAMETERFILE').length > 0)
    throw new FactoryError('a Helmert shift takes no PARAMETERFILE');
  const shift = helmertIn(operation, method === 'positionVector' ? 1 : -1);
  return method === 'fullMatrix' ? { ...shift, isFullMatrix: true } : shift;
}

/** The grids that tie a vertical system to the ellipsoid. */
export function geoidIn(operation: WktNode, allowPaths: boolean): string[] | undefined {
  if (methodOf(operation) !== 'geoid' || operation.all('PARAMETER').length > 0) throw unsupported(operation);
  return gridShift(fileOf(operation), allowPaths).grids;
}
