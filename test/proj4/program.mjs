// A program of the libraries that stand on proj4js. Its `proj4` is whatever the bundler is told.
import { Coordinates, CRS, OrientationUtils } from '@itowns/geographic';
import L from 'leaflet';
import { get, transform } from 'ol/proj.js';
import { register } from 'ol/proj/proj4.js';
import proj4 from 'proj4';
import 'proj4leaflet';
import { parseShp } from 'shpjs';

const LAMBERT =
  '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80 +towgs84=0,0,0 +units=m';
const PRJ =
  'PROJCS["a",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",9],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["foot",0.3048]]';

/** A Shapefile of one point. */
function shapefile(x, y) {
  const view = new DataView(new ArrayBuffer(128));
  for (const [at, value] of [
    [0, 9994],
    [24, 64],
    [100, 1],
    [104, 10],
  ])
    view.setInt32(at, value);
  for (const [at, value] of [
    [28, 1000],
    [32, 1],
    [108, 1],
  ])
    view.setInt32(at, value, true);
  view.setFloat64(112, x, true);
  view.setFloat64(120, y, true);
  return view.buffer;
}

export function results() {
  proj4.defs('EPSG:2154', LAMBERT);
  proj4.defs('FEET', PRJ);
  register(proj4);
  const world = new L.Proj.CRS('ESRI:53009', '+proj=moll +lon_0=0 +x_0=0 +y_0=0 +a=6371000 +b=6371000', {
    resolutions: [65536],
  });
  const paris = new Coordinates('EPSG:4326', 2.35, 48.85, 30);
  return {
    leaflet: [world.project(L.latLng(50, 9)), world.unproject(L.point(-1.7e7, 8e6))].flatMap(Object.values),
    shpjs: parseShp(shapefile(600000, 1.8e7), PRJ)[0].coordinates,
    openLayers: [...transform([2.35, 48.85], 'EPSG:4326', 'EPSG:2154'), get('FEET').getMetersPerUnit()],
    iTowns: [
      ...['EPSG:2154', 'EPSG:4978'].flatMap((code) => [
        ...paris.as(code).toArray(),
        ...OrientationUtils.quaternionFromEnuToCRS(code, paris).toArray(),
      ]),
      CRS.getUnit('FEET'),
      CRS.axisOrder('EPSG:4326').indexOf('n'),
    ],
  };
}
