// What is timed: our transform, the same in PROJ and proj4js, and where the points lie.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConcatenatedTransform,
  configure,
  CRS,
  DefaultMathTransformFactory,
  Ellipsoid,
  GeocentricTransform,
  HelmertTransform,
  MolodenskiTransform,
  NADCONTransform,
  NTv2Transform,
} from 'geoshift';
import proj4 from 'proj4';
import { dataPath, hasData, randomPoints } from '../test/support/data.mjs';
import { nadconAsNtv2 } from '../test/support/grid-files.mjs';
import { workFolder } from './proj.mjs';

const { WGS84, CLARKE_1866 } = Ellipsoid;
const LONGLAT = '+proj=longlat +datum=WGS84';
const factory = new DefaultMathTransformFactory();
const box = (west, south, east, north) => [
  [west, east],
  [south, north],
];
const [GLOBE, USA, EUROPE, ARCTIC] = [
  box(-180, -85, 180, 85),
  box(-124, 25, -67, 49),
  box(-10, 35, 30, 70),
  box(-180, 60, 180, 89),
];

function projection(name, group, definition, area, method, values) {
  const transform = factory.createParameterizedTransform(method, {
    semi_major: WGS84.semiMajorAxis,
    semi_minor: WGS84.semiMinorAxis,
    ...values,
  });
  return {
    name,
    group,
    transform,
    area,
    pipeline: `${definition} +ellps=WGS84`,
    anglesIn: true,
    systems: /webmerc/.test(definition) ? [LONGLAT, 'EPSG:3857'] : [LONGLAT, `${definition} +datum=WGS84`],
  };
}

const cone = {
  central_meridian: -96,
  latitude_of_origin: 23,
  standard_parallel_1: 33,
  standard_parallel_2: 45,
};
const CONE = '+lon_0=-96 +lat_0=23 +lat_1=33 +lat_2=45';
const centre = { central_meridian: 10, latitude_of_origin: 52 };
const CENTRE = '+lon_0=10 +lat_0=52';
const hotine = { central_meridian: 115, latitude_of_origin: 4, azimuth: 53, rectified_grid_angle: 52 };
const HOTINE = '+proj=omerc +lonc=115 +lat_0=4 +alpha=53 +gamma=52';
// PROJ has no Belgian variant; it is this cone with its meridian moved by 29.2985″ / n.
const BELGIAN = `+proj=lcc +lon_0=${-96 + 29.2985 / 3600 / 0.6304965} +lat_0=23 +lat_1=33 +lat_2=45`;

function projections() {
  return [
    projection('Mercator 1SP', 'core', '+proj=merc +k=0.997', GLOBE, 'Mercator_1SP', { scale_factor: 0.997 }),
    projection('Mercator 2SP', 'core', '+proj=merc +lat_ts=42', GLOBE, 'Mercator_2SP', {
      standard_parallel_1: 42,
    }),
    projection(
      'Transverse Mercator',
      'core',
      '+proj=utm +zone=32',
      box(6, 0, 12, 84),
      'Transverse_Mercator',
      { central_meridian: 9, scale_factor: 0.9996, false_easting: 5e5 },
    ),
    projection(
      'Lambert conic 1SP',
      'core',
      '+proj=lcc +lon_0=-96 +lat_0=39 +lat_1=39',
      USA,
      'Lambert_Conformal_Conic_1SP',
      { central_meridian: -96, latitude_of_origin: 39 },
    ),
    projection('Lambert conic 2SP', 'core', `+proj=lcc ${CONE}`, USA, 'Lambert_Conformal_Conic_2SP', cone),
    projection('Lambert conic Belgium', 'core', BELGIAN, USA, 'Lambert_Conformal_Conic_2SP_Belgium', cone),
    projection('Albers', 'core', `+proj=aea ${CONE}`, USA, 'Albers', cone),
    projection(
      'Oblique stereographic',
      'core',
      `+proj=sterea ${CENTRE}`,
      EUROPE,
      'Oblique_Stereographic',
      centre,
    ),
    projection(
      'Polar stereographic',
      'core',
      '+proj=stere +lat_0=90 +lat_ts=71',
      ARCTIC,
      'Polar_Stereographic',
      { latitude_of_origin: 90, latitude_true_scale: 71 },
    ),
    projection(
      'Polar stereographic series',
      'core',
      '+proj=stere +lat_0=90 +k=0.994',
      ARCTIC,
      'Polar_Stereographic_Series',
      { scale_factor: 0.994 },
    ),
    projection('Stereographic', 'core', `+proj=stere ${CENTRE}`, EUROPE, 'Stereographic', centre),
    projection('Orthographic', 'core', `+proj=ortho ${CENTRE}`, EUROPE, 'Orthographic', centre),
    projection(
      'Azimuthal equal-area',
      'core',
      `+proj=laea ${CENTRE}`,
      EUROPE,
      'Lambert_Azimuthal_Equal_Area',
      centre,
    ),
    projection('Web Mercator', 'more', '+proj=webmerc', GLOBE, 'Web_Mercator', {}),
    projection(
      'Transverse Mercator south',
      'more',
      '+proj=tmerc +lon_0=29 +axis=wsu',
      box(27, -35, 31, -22),
      'EPSG:9808',
      { central_meridian: 29 },
    ),
    projection(
      'Polar stereographic B',
      'more',
      '+proj=stere +lat_0=-90 +lat_ts=-71',
      box(-180, -89, 180, -60),
      'EPSG:9829',
      { standard_parallel_1: -71 },
    ),
    projection(
      'Cassini-Soldner',
      'more',
      `+proj=cass ${CENTRE}`,
      box(8, 48, 12, 56),
      'Cassini_Soldner',
      centre,
    ),
    projection('Hotine A', 'more', `${HOTINE} +no_uoff`, box(109, 0, 120, 8), 'EPSG:9812', hotine),
    projection('Hotine B', 'more', HOTINE, box(109, 0, 120, 8), 'EPSG:9815', hotine),
    projection('Polyconic', 'more', '+proj=poly +lon_0=-54', box(-74, -34, -34, 6), 'Polyconic', {
      central_meridian: -54,
    }),
  ];
}

/** Each is a name, PROJ's string, and where its points lie. PROJ 9.1.1 has some only on a sphere, or not at all. */
const BY_STRING = [
  ['Krovak', 'krovak +ellps=bessel', box(12, 47, 23, 51)],
  ['Colombia Urban', 'col_urban +lat_0=4.7 +lon_0=-74 +h_0=2550', box(-74.3, 4.4, -73.7, 5)],
  ['New Zealand Map Grid', 'nzmg +ellps=intl', box(166, -47, 179, -34)],
  ['Laborde', 'labrd +lat_0=-18.9 +lon_0=46.4 +azi=18.9 +k=0.9995', box(43, -26, 51, -12)],
  ['Hyperbolic Cassini', 'cass +hyperbolic +lat_0=-16.25 +lon_0=179.3', box(178.4, -17, 180, -16)],
  ['Guam', 'aeqd +guam +lat_0=13.5 +lon_0=144.7', box(144.5, 13.2, 145, 13.7)],
  ['Azimuthal equidistant', `aeqd ${CENTRE}`, EUROPE],
  ['Azimuthal equidistant, sphere', `aeqd ${CENTRE} +R=6371000`, EUROPE],
  ['Gnomonic, sphere', `gnom ${CENTRE} +R=6371000`, EUROPE],
  ['Tilted perspective', `tpers ${CENTRE} +h=3e7 +tilt=10 +azi=20`, EUROPE],
  ['Spherical cube', 'qsc +lat_0=90', EUROPE],
  ['Near-side perspective', `nsper ${CENTRE} +h=3e7`, EUROPE],
  ['Geostationary', 'geos +h=35785831', box(-55, -55, 55, 55)],
  ['Equidistant conic', `eqdc ${CONE}`, USA],
  ['Bonne', 'bonne +lat_1=45 +lon_0=10', EUROPE],
  ['Equidistant cylindrical, sphere', 'eqc +R=6371000', GLOBE],
  ['Cylindrical equal-area', 'cea +lat_ts=30', GLOBE],
  ['Miller', 'mill', GLOBE],
  ['Sinusoidal', 'sinu', GLOBE],
  ['Mollweide', 'moll', GLOBE],
  ['Eckert IV', 'eck4', GLOBE],
  ['Eckert VI', 'eck6', GLOBE],
  ['Equal Earth', 'eqearth', GLOBE],
  ['Natural Earth', 'natearth', GLOBE],
  ['Robinson', 'robin', GLOBE],
  ['Winkel Tripel', 'wintri', GLOBE],
  ['Van der Grinten', 'vandg', GLOBE],
  ['Goode homolosine', 'igh', GLOBE],
  ['Rotated pole', 'ob_tran +o_proj=longlat +o_lat_p=39 +lon_0=18', EUROPE],
].map(([name, text, area]) => {
  const pipeline = `+proj=${text}${/\+(R|ellps)=/.test(text) ? '' : ' +ellps=WGS84'}`;
  return {
    name,
    group: 'other',
    transform: factory.createFromPROJ(pipeline),
    area,
    pipeline,
    anglesIn: true,
    anglesOut: /longlat/.test(text),
  };
});

function shifts() {
  const shift = { group: 'shift', anglesIn: true, anglesOut: true };
  const withHeight = [...GLOBE, [-100, 5000]];
  const molodenski = (abridged) => ({
    ...shift,
    name: abridged ? 'Abridged Molodenski' : 'Molodenski',
    area: withHeight,
    transform: new MolodenskiTransform({
      source: CLARKE_1866,
      target: WGS84,
      dx: -8,
      dy: 160,
      dz: 176,
      source3D: true,
      abridged,
    }),
    pipeline: `+proj=molodensky +ellps=clrk66 +da=-69.4 +df=-0.0000372646393 +dx=-8 +dy=160 +dz=176${abridged ? ' +abridged' : ''}`,
  });
  const helmert = new HelmertTransform({
    dx: -8,
    dy: 160,
    dz: 176,
    rx: 0.1,
    ry: 0.2,
    rz: 0.8,
    ppm: -2,
    convention: 'position-vector',
  });
  return [
    {
      name: 'Geocentric',
      group: 'shift',
      transform: new GeocentricTransform(WGS84, true),
      area: withHeight,
      pipeline: '+proj=cart +ellps=WGS84',
      anglesIn: true,
      systems: [LONGLAT, '+proj=geocent +datum=WGS84'],
    },
    molodenski(false),
    molodenski(true),
    {
      ...shift,
      name: 'Helmert, geographic',
      area: USA,
      systems: ['+proj=longlat +ellps=clrk66 +towgs84=-8,160,176,0.1,0.2,0.8,-2', LONGLAT],
      transform: ConcatenatedTransform.create(
        new GeocentricTransform(CLARKE_1866, false),
        helmert,
        new GeocentricTransform(WGS84, false).inverse(),
      ),
      pipeline:
        '+proj=pipeline +step +proj=cart +ellps=clrk66 +step +proj=helmert +x=-8 +y=160 +z=176 +rx=0.1 +ry=0.2 +rz=0.8 +s=-2 +convention=position_vector +step +inv +proj=cart +ellps=WGS84',
    },
    ...(hasData ? grids(shift) : []),
  ];
}

function grids(shift) {
  const pair = ['las', 'los'].map((extension) => dataPath('nadcon', `conus.${extension}`));
  const conus = join(workFolder, 'conus.gsb');
  writeFileSync(conus, nadconAsNtv2(...pair.map((path) => readFileSync(path))));
  configure({ gridPath: dataPath('nadcon') });
  const byGrid = (name, path, area, transform = new NTv2Transform(path)) => {
    proj4.nadgrid(name.replace(/\W/g, ''), new Uint8Array(readFileSync(path)).buffer);
    return {
      ...shift,
      name,
      transform,
      area,
      pipeline: `+proj=hgridshift +grids=${path}`,
      systems: [`+proj=longlat +ellps=clrk66 +nadgrids=${name.replace(/\W/g, '')}`, LONGLAT],
    };
  };
  const chain = CRS.findMathTransform('EPSG:26717', 'EPSG:3857');
  return [
    byGrid('NADCON', conus, USA, new NADCONTransform(...pair)),
    byGrid('NTv2', dataPath('ntv2', 'ntf_r93.gsb'), box(-5, 42, 9, 51)),
    byGrid('NTv2, nested', dataPath('ntv2', 'CRD27_00.GSB'), box(-124.4, 48.3, -123.1, 48.9)),
    {
      name: 'EPSG:26717 to 3857 by NADCON',
      group: 'chain',
      transform: chain,
      area: box(3e5, 2.8e6, 7e5, 5.2e6),
      pipeline: `+proj=pipeline +step +inv +proj=utm +zone=17 +ellps=clrk66 +step +proj=hgridshift +grids=${conus} +step +proj=webmerc +ellps=WGS84`,
      systems: ['+proj=utm +zone=17 +ellps=clrk66 +nadgrids=NADCON', 'EPSG:3857'],
    },
  ];
}

export const allCases = () => [...shifts(), ...projections(), ...BY_STRING];

/** A case in each direction, with its points. */
export function bothWays(each, count) {
  const source = randomPoints(count, each.area);
  const back = {
    inverse: true,
    transform: each.transform.inverse(),
    source: each.transform.transformAll(source),
    anglesIn: each.anglesOut,
    anglesOut: each.anglesIn,
  };
  return [
    { ...each, source },
    { ...each, ...back },
  ];
}

/** The converter is made once, as its documentation advises. */
export function proj4Function({ systems, inverse }) {
  return systems && proj4(...systems)[inverse ? 'inverse' : 'forward'];
}
