// The values of a projection that the writers of each dialect start from.
import type { ParameterValue } from '../../parameter/value';
import type { MapProjection, ProjectionTable, Values } from '../../projection/map-projection';
import { UNLISTED } from '../../projection/parameters';

export function valuesOf({ standard }: MapProjection): Values {
  return standard.toJSON().values as Values;
}

/** Those that WKT writes: not the ellipsoid's axes, nor what only a PROJ string can say. */
export function listedValues({ standard }: MapProjection): ParameterValue[] {
  return standard.values().filter((each) => {
    const descriptor = each.getDescriptor();
    return (
      each.getValue() !== null && !descriptor.getName().startsWith('semi_') && !UNLISTED.includes(descriptor)
    );
  });
}

/** In WKT 2, a method that PROJ names as "PROJ" and a word has its parameters named as in PROJ strings. */
export function isNamedByProj({ table }: { table: ProjectionTable }): boolean {
  return table.names.some((name) => name.startsWith('EPSG:PROJ '));
}

/** From the OGC's names to PROJ's, for the parameters that every projection has. */
export const PROJ_NAMES = new Map([
  ['latitude_of_origin', 'lat_0'],
  ['central_meridian', 'lon_0'],
  ['false_easting', 'x_0'],
  ['false_northing', 'y_0'],
]);
