// The master file of a deformation model, as PROJ's deformation_model.schema.json specifies it. OGC 22-010 has the functions of time.
import { decimalYear } from '../measure/epoch';
import { jsonFile, type JsonObject } from './json-file';

// New Zealand's has 29 KB and 32 components.
const MAX_BYTES = 1 << 22;
const MAX_COMPONENTS = 200;
const MAX_STEPS = 1000;

/** West, south, east and north, in degrees or in metres. */
export type Edges = number[];

export interface Component {
  file: string;
  edges: Edges;
  moves: boolean;
  changesHeight: boolean;
  /** Whether its nodes are turned into X, Y and Z before they are blended, as is needed near a pole. */
  blendsInSpace: boolean;
  weightAt: (epoch: number) => number;
}

export interface MasterFile {
  edges: Edges;
  years: [first: number, last: number];
  inMetres: boolean;
  /** Whether a displacement is added to X, Y and Z, and not to longitude and latitude. */
  throughSpace: boolean;
  components: Component[];
}

function yearOf(holder: JsonObject, key: string): number {
  const text = holder.text(key);
  const date = new Date(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/.test(text) ? text : NaN);
  if (Number.isNaN(date.getTime())) throw holder.wrong(key, 'a time such as 2000-01-01T00:00:00Z');
  return decimalYear(date);
}

function edgesOf(holder: JsonObject): Edges {
  const extent = holder.object('extent');
  extent.choice('type', ['bbox']);
  const edges = extent
    .object('parameters')
    .list('bbox', 4, 4)
    .map((each) => (typeof each === 'number' ? each : NaN));
  if (!(edges[0] < edges[2] && edges[1] < edges[3] && edges.every((each) => Math.abs(each) < 5e7)))
    throw extent.object('parameters').wrong('bbox', 'west, south, east and north');
  return edges;
}

function piecewise(given: JsonObject): Component['weightAt'] {
  const [before, after] = ['before_first', 'after_last'].map((key) =>
    given.choice(key, ['zero', 'constant', 'linear']),
  );
  const points = given
    .objects('model', 1, MAX_STEPS)
    .map((each) => ({ year: yearOf(each, 'epoch'), weight: each.number('scale_factor') }));
  if (points.some(({ year }, i) => i > 0 && year < points[i - 1].year))
    throw given.wrong('model', 'in order of time');
  return (epoch) => {
    const next = points.findIndex(({ year }) => year > epoch);
    const last = points.length - 1;
    const [rule, end] =
      next === 0 ? [before, points[0]] : next < 0 ? [after, points[last]] : ['linear', points[next]];
    if (rule === 'zero') return 0;
    const second = next < 0 ? last : Math.max(1, next);
    const [a, b] = [points.at(second - 1), points.at(second)];
    if (rule === 'constant' || !a || !b || a.year === b.year) return end.weight;
    return a.weight + ((b.weight - a.weight) * (epoch - a.year)) / (b.year - a.year);
  };
}

function exponential(given: JsonObject): Component['weightAt'] {
  const start = yearOf(given, 'reference_epoch');
  const end = given.has('end_epoch') ? yearOf(given, 'end_epoch') : Infinity;
  const [before, first, last] = ['before', 'initial', 'final'].map((word) =>
    given.number(`${word}_scale_factor`),
  );
  const years = given.number('relaxation_constant');
  if (years <= 0) throw given.wrong('relaxation_constant', 'positive');
  return (epoch) =>
    epoch < start ? before : first - (last - first) * Math.expm1((start - Math.min(epoch, end)) / years);
}

function weightOf(timeFunction: JsonObject): Component['weightAt'] {
  const type = timeFunction.choice('type', [
    'constant',
    'velocity',
    'step',
    'reverse_step',
    'piecewise',
    'exponential',
  ]);
  if (type === 'constant') return () => 1;
  const given = timeFunction.object('parameters');
  if (type === 'piecewise') return piecewise(given);
  if (type === 'exponential') return exponential(given);
  const year = yearOf(given, type === 'velocity' ? 'reference_epoch' : 'step_epoch');
  if (type === 'velocity') return (epoch) => epoch - year;
  // A reverse step takes an earthquake out of the coordinates of before it.
  return (epoch) => Number(epoch >= year) - Number(type === 'reverse_step');
}

function componentOf(given: JsonObject): Component {
  const type = given.choice('displacement_type', ['none', 'horizontal', 'vertical', '3d']);
  const model = given.object('spatial_model');
  model.choice('type', ['GeoTIFF']);
  return {
    // Grids are found by their names alone, so a plain folder before one is dropped.
    file: model.text('filename').replace(/^([\w-]{1,100}\/){1,8}/, ''),
    edges: edgesOf(given),
    moves: type === 'horizontal' || type === '3d',
    changesHeight: type === 'vertical' || type === '3d',
    blendsInSpace: model.choice('interpolation_method', ['bilinear', 'geocentric_bilinear']) !== 'bilinear',
    weightAt: weightOf(given.object('time_function')),
  };
}

export function* readMasterFile(bytes: Uint8Array): Generator<void, MasterFile> {
  const file = jsonFile(bytes, MAX_BYTES, 'deformation_model_master_file', ['1.0']);
  yield;
  if (file.text('source_crs') !== file.text('definition_crs'))
    throw file.wrong('definition_crs', 'its source_crs');
  file.choice('vertical_offset_unit', ['metre'], 'metre');
  const inMetres = file.choice('horizontal_offset_unit', ['metre', 'degree'], 'metre') === 'metre';
  const throughSpace =
    file.choice('horizontal_offset_method', ['addition', 'geocentric'], 'addition') === 'geocentric';
  const components = file.objects('components', 0, MAX_COMPONENTS).map(componentOf);
  if (!inMetres && (throughSpace || components.some(({ blendsInSpace }) => blendsInSpace)))
    throw file.wrong('horizontal_offset_unit', '"metre" where offsets are geocentric');
  const time = file.object('time_extent');
  return {
    edges: edgesOf(file),
    years: [yearOf(time, 'first'), yearOf(time, 'last')],
    inMetres,
    throughSpace,
    components,
  };
}
