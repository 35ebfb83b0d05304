// What a run over text tells its caller, and how many decimals it writes when it is not told its units.
import { DefaultMathTransformFactory, transformTableText } from 'geoshift';
import { expect, test } from 'vitest';
import { runNode, thrownBy } from '../support/helpers.mjs';

const BAD_ROW = 'lon,lat\n10,50\n10,95\n';

test("a program is told an option's name, and a user of the command its flag", () => {
  const { message } = thrownBy(() => transformTableText(BAD_ROW, { from: 4326, to: 3857 }));
  expect(message).toContain("add `onFailure: 'skip'` or `onFailure: 'blank'`");
  const { stderr } = runNode(['dist/cli.js', 'transform', '--from', '4326', '--to', '3857'], {
    input: BAD_ROW,
  });
  expect(stderr).toContain('add --on-failure skip or --on-failure blank');
});

// 0.1 mm is 1e-4 m, 1e-7 km, 1e-9 degrees, and 1.6e-11 of the Earth's radius.
test.each([
  { pipeline: '+proj=merc +ellps=GRS80', decimals: 4 },
  { pipeline: '+proj=merc +ellps=GRS80 +units=km', decimals: 7 },
  { pipeline: '+proj=merc +R=1', decimals: 11 },
  { pipeline: '+proj=ob_tran +o_proj=longlat +o_lat_p=40 +R=6371000', decimals: 9 },
])('$pipeline is written with $decimals decimals', ({ pipeline, decimals }) => {
  const transform = new DefaultMathTransformFactory().createFromPROJ(pipeline);
  const expected = transform.transform([10, 50]).map((value) => Number(value.toFixed(decimals)));
  expect(transformTableText('10 50\n', { transform }).trim().split(' ').map(Number)).toEqual(expected);
});
