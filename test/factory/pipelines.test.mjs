// Expected values are from PROJ 9.9.
import { CRS, FactoryError, ParseError } from 'geoshift';
import { expect, test } from 'vitest';
import { assertClose, factory, thrownBy } from '../support/helpers.mjs';
import { openProj99 } from '../support/proj99.mjs';

const proj = await openProj99();
const FROM_DEGREES = '+step +proj=unitconvert +xy_in=deg +xy_out=rad';
const TO_DEGREES = '+step +proj=unitconvert +xy_in=rad +xy_out=deg';
const HELMERT = '+proj=helmert +x=-87 +y=98 +z=-121 +rx=0.3 +ry=-2 +rz=5 +s=4';
const inSpace = (step) => `+step +proj=cart +ellps=intl +step ${step} +step +inv +proj=cart +ellps=GRS80`;

test.each([
  ['+step +proj=utm +zone=32 +ellps=intl +units=us-ft +step +proj=axisswap +order=2,-1', 2],
  ['+step +proj=tmerc +pm=paris +ellps=clrk80ign +towgs84=-168,-60,320 +axis=wsu', 3],
  ['+step +proj=merc +R_A +datum=WGS84', 3],
  ['+step +proj=cart +ellps=bessel +step +proj=topocentric +lon_0=9 +lat_0=49 +h_0=70 +ellps=bessel', 3],
  ['+step +proj=lcc +lat_1=45 +step +proj=affine +xoff=3 +s11=1.1 +s12=0.2 +s21=-0.1 +s33=2 +zoff=1', 3],
  ['+step +proj=merc +step +proj=helmert +x=5 +y=6 +theta=700 +s=1.0001 +omit_fwd', 2],
  [`${inSpace(`${HELMERT} +convention=position_vector`)} ${TO_DEGREES}`, 3],
  [`${inSpace(`${HELMERT} +convention=coordinate_frame +exact`)} ${TO_DEGREES}`, 3],
  [
    `${inSpace('+proj=molobadekas +x=1 +rz=3 +px=4e6 +py=7e5 +pz=5e6 +convention=coordinate_frame')} ${TO_DEGREES}`,
    3,
  ],
  [`+step +proj=push +v_3 ${inSpace('+proj=helmert +x=100 +z=50')} +step +proj=pop +v_3 ${TO_DEGREES}`, 2],
  [
    `+step +proj=push +v_1 +v_2 +step +proj=geogoffset +dlon=9 +dlat=7 +dh=2 +step +proj=pop +v_1 ${TO_DEGREES}`,
    3,
  ],
  [
    `+step +proj=molodensky +ellps=intl +dx=-87 +dy=-98 +dz=-121 +da=-251 +df=-1.4e-5 +abridged ${TO_DEGREES}`,
    3,
  ],
  [
    `+step +proj=noop +step +proj=unitconvert +z_in=m +z_out=ft +step +proj=unitconvert +xy_in=rad +xy_out=grad`,
    3,
  ],
])('%s has %i dimensions, an inverse and WKT', (steps, dimension) => {
  const text = `+proj=pipeline ${FROM_DEGREES} ${steps}`;
  const [ours, theirs] = [factory.createFromPROJ(text), proj.operation(text)];
  const point = [10, 50, 100].slice(0, dimension);
  const image = ours.transform(point);
  assertClose(
    image,
    theirs(point).slice(0, dimension),
    Math.abs(image[1]) < 100 ? [1e-11, 1e-11, 1e-6] : 1e-6,
  );
  // PROJ inverts a Helmert shift by its transpose and Molodensky's in one step, which are a little off.
  assertClose(ours.inverse().transform(image), theirs(image, -1).slice(0, dimension), [1e-7, 1e-7, 0.01]);
  expect(factory.createFromWKT(ours.toWKT()).equals(ours)).toBe(true);
});

test('one step takes degrees, as cct does', () => {
  const utm = factory.createFromPROJ('+proj=utm +zone=32 +ellps=WGS84');
  expect(utm.transform([10, 50])).toEqual(CRS.findMathTransform(4326, 32632).transform([10, 50]));
});

test.each([
  ['EPSG::1314', [52, -1]],
  ['EPSG::1133', [50, 10]],
  ['EPSG::8094', [52, 1]],
])('what PROJ prints for the operation %s runs', (code, point) => {
  const text = proj.write(`urn:ogc:def:coordinateOperation:${code}`, 'PROJ');
  assertClose(factory.createFromPROJ(text).transform(point), proj.operation(text)(point).slice(0, 2), 1e-12);
});

test('a shift that changes with time takes the epoch', () => {
  const text = `${HELMERT} +convention=position_vector +dx=0.1 +drz=0.02 +ds=0.3 +t_epoch=2000`;
  const point = [4e6, 7e5, 5e6];
  assertClose(
    factory.createFromPROJ(text, { epoch: 2020 }).transform(point),
    proj
      .operation(text)([...point, 2020])
      .slice(0, 3),
    1e-7,
  );
  expect(() => factory.createFromPROJ(text)).toThrow(/needs \+t_obs or the option `epoch`/);
});

test.each([
  ['+proj=pipeline', FactoryError, /one or more of \+step/],
  ['+proj=pipeline +step +proj=pipeline', FactoryError, /step 1: a pipeline cannot hold another/],
  ['+proj=pipeline +step +proj=merc +step +proj=merc', FactoryError, /step 2: it takes angles/],
  ['+proj=pipeline +step +proj=horner', FactoryError, /\+proj=horner is not supported/],
  ['+proj=helmert +rx=1', FactoryError, /\+convention/],
  ['+proj=helmert +x=1 +transpose', FactoryError, /\+transpose/],
  ['+proj=hgridshift +grids=absent.gsb', FactoryError, /absent.gsb/],
  ['+proj=hgridshift +grids=../a.gsb', FactoryError, /allowPaths/],
  ['+proj=affine +xoff=far', ParseError, /\+xoff must be a number/],
  [`+proj=pipeline${' +step +proj=noop'.repeat(257)}`, FactoryError, /at most 256 steps/],
])('%s is refused', (text, type, reason) => {
  const error = thrownBy(() => factory.createFromPROJ(text));
  expect(error.message).toMatch(reason);
  expect(error).toBeInstanceOf(type);
});
