// The stand-in for proj4js as an ES module, with each of its members under its own name.
import proj4 from '../../proj4/index';

// eslint-disable-next-line @typescript-eslint/unbound-method -- none of them uses `this`
export const { defs, Proj, WGS84, transform, toPoint, nadgrid, defaultDatum, Point, mgrs, version } = proj4;
export default proj4;
