// PROJ's projections as our methods. An option that PROJ passes over for a projection is passed over here.
import type { Ellipsoid } from '../../measure/ellipsoid';
import type { ProjText } from '../../projection/dialects';
import { PROJECTIONS } from '../../projection/list';
import { isFixed, type MapProjection } from '../../projection/map-projection';
import { RotatedPole } from '../../projection/rotated-pole';
import { FactoryError } from '../../support/errors';
import { project, projectionMethod } from '../projections';
import { GEOGRAPHIC, sphereRadiusOf } from './frame';
import { lookUp, type ProjOptions } from '../../parameter/proj-options';

/** Each name that `+proj` may have, with the method that reads it. */
const READERS = Object.fromEntries(
  PROJECTIONS.flatMap((owner) =>
    Object.entries(owner.table.reads ?? {}).map(([name, read]) => [name, { owner, read }]),
  ),
);

/** `ob_tran` turns the pole, with the central meridian, and then applies another projection. */
export function rotationOf(name: string, options: ProjOptions): { rotation?: RotatedPole; inner: string } {
  if (name !== 'ob_tran') return { inner: name };
  const inner = options.text('o_proj');
  const latitude = options.angle('o_lat_p');
  if (inner === undefined || latitude === undefined)
    throw new FactoryError('+proj=ob_tran needs +o_proj and +o_lat_p');
  if (!GEOGRAPHIC.test(inner)) lookUp('o_proj', inner, READERS);
  return {
    rotation: new RotatedPole(latitude, options.angle('o_lon_p') ?? 0, options.angle('lon_0') ?? 0),
    inner,
  };
}

export function projectionOf(
  name: string,
  options: ProjOptions,
  ellipsoid: Ellipsoid,
  use: ProjText['use'],
): MapProjection {
  const scale = options.number('k_0');
  const shortScale = options.number('k');
  const common = {
    central_meridian: options.has('o_proj') ? 0 : options.angle('lon_0'),
    latitude_of_origin: options.angle('lat_0'),
    scale_factor: scale ?? shortScale,
    false_easting: options.number('x_0'),
    false_northing: options.number('y_0'),
  };
  const { owner, read } = lookUp('proj', name, READERS);
  const sphereRadius = sphereRadiusOf(options, ellipsoid);
  const own = read({ options, common, ellipsoid, sphereRadius, use });
  options.ignore('lat_ts', 'lat_1', 'lat_2', 'zone', 'north');
  const method = own.method === undefined ? owner : projectionMethod(own.method);
  const group = method.getParameters();
  const values: Record<string, number | undefined> = {
    over: options.flag('over') ? 1 : undefined,
    sphere_radius: sphereRadius,
  };
  for (const [key, value] of Object.entries(common)) {
    const descriptor = group.find(key);
    if (descriptor && !isFixed(descriptor)) values[key] = value;
  }
  return project(method, group.createValue(Object.assign(values, own.values)), ellipsoid);
}
