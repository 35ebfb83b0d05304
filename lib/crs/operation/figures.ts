// What a datum's ellipsoid alone says of it, for datums that have no published shift.
import { Ellipsoid } from '../../measure/ellipsoid';
import { lazy } from '../../support/values';
import { type Datum, nearlySame, tellingName } from '../definition';
import { ELLIPSOIDS } from '../registry/records';
import { ellipsoidByCode } from '../registry/registry';

// Metres. CGCS2000's and GRS 80's axes are within a millimetre of WGS 84's, and files round them.
const TWIN_SLACK = 0.5;
// Satellite products put WGS 84's latitudes and longitudes on these.
const SENSOR_ELLIPSOIDS = lazy(() => [
  new Ellipsoid('Hughes 1980', 6378273, 6356889.449),
  new Ellipsoid('Meteosat', 6378169, 6356583.8),
  Ellipsoid.createFlattenedSphere('TOPEX/Poseidon', 6378136.3, 298.257),
]);
const COUNTY_ELLIPSOIDS = lazy(() =>
  ELLIPSOIDS.containing('GRS_1980_Adj_').map(({ code }) => ellipsoidByCode(code)),
);

export function hasModernEllipsoid({ ellipsoid }: Datum): boolean {
  return [Ellipsoid.WGS84, ...SENSOR_ELLIPSOIDS()].some((each) => nearlySame(ellipsoid, each, TWIN_SLACK));
}

/** Weather and satellite grids put WGS 84's latitudes on a sphere of about the Earth's size. */
export function isEarthSphere({ ellipsoid }: Datum): boolean {
  return ellipsoid.isSphere() && Math.abs(ellipsoid.semiMajorAxis - 6.37e6) < 3e4;
}

export function isOnAnotherBody({ ellipsoid }: Datum): boolean {
  return Math.abs(ellipsoid.semiMajorAxis - 6.37e6) > 1e5;
}

/** Minnesota's and Wisconsin's counties project NAD83(HARN)'s latitudes and longitudes on GRS 80 enlarged to the height of their land. */
export function isCountyDatum(datum: Datum): boolean {
  const { ellipsoid, family } = datum;
  const raised = ellipsoid.semiMajorAxis - Ellipsoid.WGS84.semiMajorAxis;
  const isEnlarged =
    raised > 100 &&
    raised < 700 &&
    Math.abs(ellipsoid.semiMinorAxis - Ellipsoid.WGS84.semiMinorAxis - raised) < 3;
  if (!isEnlarged) return false;
  if (/nad1983harnadj(mn|wi)/.test(tellingName(datum))) return true;
  return family === undefined && COUNTY_ELLIPSOIDS().some((each) => nearlySame(ellipsoid, each, 0.005));
}
