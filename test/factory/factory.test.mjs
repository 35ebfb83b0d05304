import {
  DefaultMathTransformFactory,
  FactoryError,
  GeocentricTransform,
  MathTransformProvider,
  MolodenskiTransform,
  ParameterDescriptor,
  ParameterDescriptorGroup,
  ParameterNotFoundError,
  ParseError,
  ProjectiveTransform,
  Unit,
} from 'geoshift';
import { expect, test } from 'vitest';
import { factory, projection, thrownBy, WGS84_AXES } from '../support/helpers.mjs';

test.each([
  [
    'Mercator_1SP',
    [
      'OGC:Mercator_1SP',
      'EPSG:Mercator (1SP)',
      'EPSG:9804',
      '9804',
      'GeoTIFF:CT_Mercator',
      'CT_Mercator',
      'mercator 1sp',
      'GeoTools:Projection Mercator cylindrical',
    ],
  ],
  ['Affine', ['EPSG:9624']],
  ['Longitude rotation', ['EPSG:9601']],
  ['Ellipsoid_To_Geocentric', ['EPSG:9602']],
  ['Molodenski', ['EPSG:9604']],
  ['Abridged_Molodenski', ['EPSG:9605']],
  ['NADCON', ['EPSG:9613']],
  ['Oblique_Stereographic', ['ESRI:Double_Stereographic']],
])('%s is found by each of its names', (usual, names) => {
  for (const name of names) expect(factory.getDefaultParameters(name).getDescriptor().getName()).toBe(usual);
});

test('every scoped name leads to its own method', () => {
  for (const method of factory.getAvailableMethods())
    for (const alias of method.getParameters().getAlias())
      expect(factory.getOperationMethod(String(alias)), String(alias)).toBe(method);
});

test('a wrong scope or a misspelling is refused with the nearest name, and no parameter is dropped', () => {
  expect(() => factory.getDefaultParameters('OGC:CT_Mercator')).toThrow(/Did you mean "GeoTIFF:CT_Mercator"/);
  expect(() => factory.getDefaultParameters('Tranverse_Mercater')).toThrow(
    /Did you mean "Transverse_Mercator"/,
  );
  expect(thrownBy(() => projection('Mercator_1SP', { false_eesting: 1 }))).toMatchObject({
    parameterName: 'false_eesting',
    message: expect.stringMatching(/"false_easting"/),
  });
  expect(() => projection('Mercator_1SP', { 'EPSG:false_northing_x': 1 })).toThrow(ParameterNotFoundError);
  expect(() => projection('Mercator_1SP', { central_meridian: 1, NatOriginLong: 2 })).toThrow(/given twice/);
  expect(() => factory.createParameterizedTransform('Affine', { elt_3_0: 1 })).toThrow(/has no elt_3_0/);
});

test('values have units, ranges and defaults', () => {
  const values = factory.getDefaultParameters('Transverse_Mercator');
  const meridian = values.parameter('Longitude of natural origin');
  meridian.setValue(10, Unit.GRAD);
  expect([
    meridian.doubleValue(),
    meridian.doubleValue(Unit.ARC_SECOND),
    values.parameter('scale_factor').getValue(),
    meridian.getDescriptor().getMaximumValue(),
  ]).toEqual([9, 32400, 1, 360]);
  expect(() => meridian.setValue(1, Unit.METRE)).toThrow(TypeError);
  expect(() => meridian.setValue(400)).toThrow(/central_meridian must be from -360 to 360, but is 400/);
  for (const [name, value] of Object.entries(WGS84_AXES)) values.parameter(name).setValue(value);
  const transform = factory.createParameterizedTransform(values);
  meridian.setValue(0);
  expect(transform.equals(projection('Transverse_Mercator', { central_meridian: 9 }))).toBe(true);
  expect(factory.createParameterizedTransform(factory.getDefaultParameters('Affine')).isIdentity()).toBe(
    true,
  );
  expect(factory.createParameterizedTransform('EPSG:9624', { A0: 5, B2: 3 }).transform([1, 1])).toEqual([
    6, 3,
  ]);
});

test("the classes' providers work alone, and a user's provider joins a factory", () => {
  expect(
    new GeocentricTransform.ProviderInverse()
      .createMathTransform(GeocentricTransform.Provider.PARAMETERS.createValue(WGS84_AXES))
      .transform([6378137, 0, 0])[0],
  ).toBe(0);
  expect(MolodenskiTransform.ProviderAbridged.PARAMETERS.descriptor('dim').getDefaultValue()).toBe(2);
  const scale = new MathTransformProvider(
    new ParameterDescriptorGroup(['Scale'], [new ParameterDescriptor(['by'])]),
    (values) =>
      ProjectiveTransform.create([
        [values.parameter('by').doubleValue(), 0],
        [0, 1],
      ]),
  );
  expect(
    new DefaultMathTransformFactory([scale])
      .createFromWKT('inverse_mt(PARAM_MT["scale", PARAMETER["by", 4]])')
      .transform([2]),
  ).toEqual([0.5]);
});

test.each(
  [
    ['PARAM_MT["Affine",\n  PARAMETER["num_row" 3]]', ParseError, /line 2, column 23/],
    ['PARAM_MT["Affine"] x', ParseError, /more text/],
    ['PARAM_MT["Affine', ParseError, /never ends/],
    ['', ParseError, /keyword/],
    ['CONCAT_MT[\nPARAM_MT["Afine"]]', FactoryError, /"Affine".*line 2, column 1/],
    ['CONCAT_MT[PARAM_MT["Affine"], PARAM_MT["Logarithmic"]]', FactoryError, /2 dimensions.*line 1/],
    ['PASSTHROUGH_MT[1e9, PARAM_MT["Affine"]]', FactoryError, /firstAffectedOrdinate/],
    ['INVERSE_MT['.repeat(1e5), ParseError, /deeper than the limit of 64/],
    [' '.repeat(1e7), ParseError, /at most 8388608/],
    ['PARAM_MT["Affine", PARAMETER["num_row", 4000], PARAMETER["num_col", 4000]]', ParseError, /limit/],
  ].map(([text, ...rest]) => [text.slice(0, 40), text, ...rest]),
)('the WKT %j is refused', (_, text, type, reason) => {
  const error = thrownBy(() => factory.createFromWKT(text));
  expect(error).toBeInstanceOf(type);
  expect(error.message).toMatch(reason);
});
