// From NAD27 to WGS 84, and on to geocentric metres.
//
//   npm start             by the Molodenski shift for the conterminous states, good to about 10 m
//   npm start -- FOLDER   by the NADCON grids conus.las and conus.los in that folder
const {
  ConcatenatedTransform,
  configure,
  Ellipsoid,
  engineInfo,
  GeocentricTransform,
  MolodenskiTransform,
  NADCONTransform,
} = require('geoshift');

function chooseShift(folder) {
  if (!folder)
    return new MolodenskiTransform({
      source: Ellipsoid.CLARKE_1866,
      target: Ellipsoid.WGS84,
      dx: -8,
      dy: 160,
      dz: 176,
    });
  configure({ gridPath: folder });
  // The grids lead to NAD83, which is within about 2 m of WGS 84.
  return new NADCONTransform('conus.las', 'conus.los');
}

function main(folder) {
  const shift = chooseShift(folder);
  const chain = ConcatenatedTransform.create(shift, new GeocentricTransform(Ellipsoid.WGS84, false));
  const text = (point, decimals) => point.map((value) => value.toFixed(decimals)).join(', ');

  console.log(`NAD27 to WGS 84 by ${shift.getName()}, then to geocentric metres`);
  const places = {
    'Meades Ranch, Kansas': [-98.541807, 39.224079],
    'Washington Monument': [-77.03554, 38.88935],
    'Mount Whitney': [-118.2911, 36.5786],
  };
  for (const [name, point] of Object.entries(places)) {
    console.log(
      `  ${name}: ${text(point, 6)} -> ${text(shift.transform(point), 6)} -> ${text(chain.transform(point), 2)}`,
    );
  }

  const count = 1e6;
  const points = Float64Array.from({ length: 2 * count }, (_, i) =>
    i % 2 === 0 ? -124 + 57 * Math.random() : 25 + 24 * Math.random(),
  );
  // The first pass makes the output, and starts the threads.
  const out = chain.transformAll(points);
  const start = performance.now();
  chain.transformAll(points, { out });
  const milliseconds = performance.now() - start;
  const { simd, threads } = engineInfo();
  console.log(
    `1,000,000 points in ${milliseconds.toFixed(1)} ms: ${(count / milliseconds / 1000).toFixed(0)} million a second, on ${simd} with ${threads} thread(s)`,
  );
}

try {
  main(process.argv[2]);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
