// The .prj of a Shapefile, in a form from which GDAL reads the right places.
import type { CRS } from '../../crs/crs';
import { FactoryError } from '../../support/errors';

/** Shapes have x first. GDAL swaps a system's axes to suit only if they are north and east, so north and west are swapped here. */
function withXFirst(wkt: string): string {
  const axes = /(AXIS\["Northing",NORTH\]),(AXIS\["Westing",WEST\])/;
  if (!axes.test(wkt)) return wkt;
  // By the code or the name, GDAL would take the registry's axes.
  return wkt
    .replace(axes, '$2,$1')
    .replace('+axis=nwu', '+axis=wnu')
    .replace(/(PROJCS\["[^"]*)(.*?\+wktext"\]),AUTHORITY\[[^\]]*\]/, '$1 (x first)$2');
}

export function prjOf(target: CRS): string {
  // GDAL 3.6 cannot read ESRI's form of a map that points west and south, as South Africa's do.
  const pointsWest = target.getAxes()[0].direction === 'WEST';
  try {
    if (!pointsWest) return target.toWKT1('esri');
  } catch (error) {
    if (!(error instanceof FactoryError)) throw error;
  }
  return withXFirst(target.toWKT1('gdal'));
}
