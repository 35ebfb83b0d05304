// Grids in PROJ's profile of GeoTIFF, which its page "Geodetic TIFF grids" specifies.
import type { GridFrame } from '../../../types/addon';
import { show } from '../../support/arguments';
import { DEGREES_PER_METRE, type GridContent, type Nodes, nodesOf, OtherContentError } from '../nodes';
import { type Content, CONTENTS } from './contents';
import { type Image, TiffFile } from './directory';
import { type Block, Raster, type Samples } from './samples';

const MAX_UNPACKED = 2 ** 30;
// Neither Deflate nor LZW packs this well, so a small file cannot keep the reader busy.
const MAX_RATIO = 4096;
const MAX_METADATA = 1 << 16;
const GEO_KEY = { modelType: 1024, rasterType: 1025, angularUnit: 2054 };
const GEOGRAPHIC = 2;
const PIXEL_IS_AREA = 1;

// The items about a band that say what it means. A scale and an offset are each image's own.
const INHERITED = /^(DESCRIPTION|UNITTYPE|positive_value) /;

/** The items of GDAL's XML tag, by name. One about a band has its number after a space. */
type Metadata = Map<string, string>;

function metadataOf(image: Image): Metadata {
  const text = image.text('metadata');
  if (text.length > MAX_METADATA)
    throw new Error(`an image's metadata is longer than the limit of ${MAX_METADATA}`);
  const items = [...text.matchAll(/<Item ([^<>]*)>([^<]*)/g)].map(
    ([, attributes, value]): [string, string] => {
      const key = [/\bname="([^"]*)"/, /\bsample="(\d+)"/].map((pattern) => pattern.exec(attributes)?.[1]);
      return [key.join(' ').trim(), value.trim()];
    },
  );
  return new Map(items);
}

function geoKey(image: Image, key: number): number | undefined {
  const keys = image.numbers('geoKeys');
  for (let i = 4; i + 3 < keys.length; i += 4) if (keys[i] === key) return keys[i + 3];
  return undefined;
}

function isProjected(image: Image): boolean {
  return (geoKey(image, GEO_KEY.modelType) ?? GEOGRAPHIC) !== GEOGRAPHIC;
}

/** With a negative `stepY` if the rows run from north to south, as they usually do. */
function frameOf(image: Image, { width, height }: Raster): GridFrame {
  const [column, row, , tieX, tieY] = image.numbers('tiePoint');
  const [scaleX, scaleY] = image.numbers('pixelScale');
  const matrix = image.numbers('transformation');
  if (matrix.length > 0 && (matrix[1] !== 0 || matrix[4] !== 0))
    throw new Error('it is rotated, which is not supported');
  const [stepX, stepY] = matrix.length > 0 ? [matrix[0], matrix[5]] : [scaleX, -scaleY];
  const [x, y] = matrix.length > 0 ? [matrix[3], matrix[7]] : [tieX - column * stepX, tieY - row * stepY];
  if (!Number.isFinite(x + y + stepX + stepY)) throw new Error('it does not say where it lies');
  const half = geoKey(image, GEO_KEY.rasterType) === PIXEL_IS_AREA ? 0.5 : 0;
  const south = y + (half + (stepY < 0 ? height - 1 : 0)) * stepY;
  const scale = isProjected(image) ? DEGREES_PER_METRE : 1;
  return {
    west: (x + half * stepX) * scale,
    south: south * scale,
    stepX: stepX * scale,
    stepY: stepY * scale,
    columns: width,
    rows: height,
  };
}

interface Channel {
  band: number;
  scale: number;
  offset: number;
  planeOffset: number;
}

interface Layer {
  raster: Raster;
  metadata: Metadata;
  isProjected: boolean;
  frame: GridFrame;
  channels: Channel[];
  noData: number;
}

function describedBands(metadata: Metadata): [band: number, name: string][] {
  return [...metadata]
    .filter(([key]) => key.startsWith('DESCRIPTION '))
    .map(([key, name]) => [Number(key.split(' ')[1]), name]);
}

/** An image that describes no band has those of the first. PROJ's converter writes large grids so. */
function withInherited(metadata: Metadata, first: Metadata): Metadata {
  const isInherited = ([key]: [string, string]): boolean =>
    key === 'TYPE' || (describedBands(metadata).length === 0 && INHERITED.test(key));
  const isAlike = (metadata.get('TYPE') ?? first.get('TYPE')) === first.get('TYPE');
  return isAlike ? new Map([...[...first].filter(isInherited), ...metadata]) : metadata;
}

/** Undefined for an image that says that it holds something else. */
function bandsOf(image: Image, metadata: Metadata, content: Content): number[] | undefined {
  const described = describedBands(metadata);
  const type = metadata.get('TYPE');
  const count = image.count('samplesPerPixel', 1);
  if (type !== undefined && !content.type.test(type)) return undefined;
  if (described.length === 0 && type === undefined && count !== content.usual.length) return undefined;
  const bands =
    described.length === 0
      ? content.usual
      : content.names.map((pattern) => described.find(([, name]) => pattern.test(name))?.[0] ?? -1);
  if (bands.includes(-1) || (described.length === 0 && type === 'GEOGRAPHIC_3D_OFFSET' && bands.length === 1))
    return undefined;
  if (bands.some((band) => band >= count))
    throw new Error(`an image has ${count} band${count === 1 ? '' : 's'}, too few for ${content.wanted}`);
  return bands;
}

function channelOf(band: number, metadata: Metadata, { units, layout }: Content): Channel {
  const item = (name: string): string | undefined => metadata.get(`${name} ${band}`) || undefined;
  const unit = item('UNITTYPE');
  if (unit !== undefined && !Object.hasOwn(units, unit))
    throw new Error(`its unit, ${show(unit)}, is not supported`);
  // PROJ heeds the sign only on a band that is described, and files rely on that.
  const positive = item('DESCRIPTION') === undefined ? undefined : item('positive_value');
  if (positive !== undefined && !['east', 'west', 'north', 'up'].includes(positive))
    throw new Error(`its positive_value, ${show(positive)}, is not supported`);
  const isWestward = positive === 'west';
  const factor = units[unit ?? Object.keys(units)[0]] * (isWestward ? -1 : 1);
  const scale = factor * Number(item('SCALE') ?? 1);
  const constant = Number(item('constant_offset') ?? 0);
  const offset = factor * (Number(item('OFFSET') ?? 0) + (layout === 'metres' ? 0 : constant));
  if (!Number.isFinite(scale + offset + constant)) throw new Error('its scale or offset is not a number');
  return { band, scale, offset, planeOffset: layout === 'metres' ? constant : 0 };
}

function checkLayout(image: Image, { layout }: Content): void {
  if (layout !== 'either' && isProjected(image) !== (layout === 'metres'))
    throw new OtherContentError(
      isProjected(image)
        ? 'it is laid out in projected coordinates, which only +proj=gridshift and +proj=defmodel take'
        : 'it is not laid out in projected coordinates',
    );
  if (!isProjected(image) && ![9102, 9122].includes(geoKey(image, GEO_KEY.angularUnit) ?? 9102))
    throw new Error('it is not laid out in degrees');
}

function layersOf(file: TiffFile, content: Content): Layer[] {
  // The others are overviews and masks.
  const images = file.images().filter((image) => ((image.numbers('subfileType').at(0) ?? 0) & 5) === 0);
  if (images.length === 0) throw new Error('it has no image');
  for (const image of images) checkLayout(image, content);
  const first = metadataOf(images[0]);
  const layers = images.flatMap((image, index) => {
    const metadata = withInherited(metadataOf(image), first);
    const bands = bandsOf(image, metadata, content);
    const isNameless = !metadata.has('TYPE') && describedBands(metadata).length === 0;
    if (!bands && isNameless && bandsOf(images[0], first, content))
      throw new Error(
        `its image ${index + 1} has other bands than the first, and does not say what they are`,
      );
    if (!bands) return [];
    const raster = new Raster(image);
    const noData = parseFloat(image.text('noData'));
    const channels = bands.map((band) => channelOf(band, metadata, content));
    return {
      raster,
      metadata,
      isProjected: isProjected(image),
      frame: frameOf(image, raster),
      channels,
      noData: raster.isSingle ? Math.fround(noData) : noData,
    };
  });
  const has = first.get('TYPE') ?? describedBands(first).at(0)?.[1];
  if (layers.length === 0)
    throw new OtherContentError(
      `it does not hold ${content.wanted}${has === undefined ? '' : `, but ${show(has)}`}`,
    );
  return layers;
}

function contains(outer: GridFrame, inner: GridFrame): boolean {
  const edges = ({ west, south, stepX, stepY, columns, rows }: GridFrame): number[] => [
    -west,
    -south,
    west + stepX * (columns - 1),
    south + Math.abs(stepY) * (rows - 1),
  ];
  const limits = edges(outer);
  return edges(inner).every((edge, i) => edge <= limits[i] + 1e-9);
}

/** By name where the file gives names, and otherwise the last before it that holds it. */
function parentOf(layers: Layer[], index: number): number | undefined {
  const { metadata, frame } = layers[index];
  const name = metadata.get('parent_grid_name');
  if (name === undefined && metadata.has('grid_name')) return undefined;
  const holds = (layer: Layer, i: number): boolean => i < index && contains(layer.frame, frame);
  const isNamed = (layer: Layer, i: number): boolean =>
    i < index && name !== undefined && layer.metadata.get('grid_name') === name;
  const found = [
    layers.findLastIndex((layer, i) => isNamed(layer, i) && holds(layer, i)),
    layers.findLastIndex(isNamed),
    layers.findLastIndex(holds),
  ];
  return found.find((i) => i >= 0);
}

/** Where a run of values starts, and how far apart they are. */
interface Run {
  at: number;
  step: number;
}

function copyRow(
  samples: Samples,
  from: Run,
  values: Float32Array,
  to: Run,
  count: number,
  { scale, offset }: Channel,
  noData: number,
): void {
  for (let i = 0; i < count; i++) {
    const raw = samples[from.at + i * from.step];
    values[to.at + i * to.step] = raw === noData ? NaN : raw * scale + offset;
  }
}

function copyBlock(
  block: Block,
  { frame, channels, noData }: Layer,
  values: Float32Array,
  rowLength: number,
): void {
  const { step, firstBand } = block;
  const samples = block.samples ?? new Float32Array(block.width * block.rows * step).fill(NaN);
  const columns = Math.min(block.width, frame.columns - block.left);
  for (const [i, channel] of channels.entries()) {
    if (channel.band < firstBand || channel.band >= firstBand + step) continue;
    for (let r = 0; r < block.rows; r++) {
      const row = frame.stepY < 0 ? frame.rows - 1 - block.top - r : block.top + r;
      const from = { at: r * block.width * step + channel.band - firstBand, step };
      const to = { at: row * rowLength + block.left * channels.length + i, step: channels.length };
      copyRow(samples, from, values, to, columns, channel, noData);
    }
  }
}

/** It pauses after each strip or tile. */
export function* readGeoTiff(bytes: Uint8Array, kind: GridContent): Generator<void, Nodes> {
  const layers = layersOf(new TiffFile(bytes), CONTENTS[kind]);
  const channels = CONTENTS[kind].usual.length;
  const size = layers.reduce((sum, { raster }) => sum + raster.unpackedSize(channels), 0);
  const limit = Math.min(MAX_UNPACKED, MAX_RATIO * bytes.length);
  if (size > limit)
    throw new Error(`it would unpack to ${size} bytes, and the limit for a file of its size is ${limit}`);
  const method = layers[0].metadata.get('interpolation_method') ?? 'bilinear';
  if (layers.some(({ metadata }) => (metadata.get('interpolation_method') ?? method) !== method))
    throw new Error('its images ask for different interpolations, which is not supported');
  if (method !== 'bilinear' && method !== 'biquadratic')
    throw new Error(`its interpolation, ${show(method)}, is not supported`);

  const frames = layers.map(({ frame }, i) => ({
    ...frame,
    stepY: Math.abs(frame.stepY),
    parent: parentOf(layers, i),
  }));
  const nodes = yield* nodesOf(frames, channels, function* (i, values, rowLength) {
    const bands = layers[i].channels.map(({ band }) => band);
    for (const block of layers[i].raster.blocksOf(bands))
      yield copyBlock(block, layers[i], values, rowLength);
  });
  // As in PROJ, a grid that is too small for a parabola takes a line.
  const isBiquadratic =
    method === 'biquadratic' && frames.every(({ columns, rows }) => Math.min(columns, rows) > 2);
  const offsets = layers.map((layer) => layer.channels.map(({ planeOffset }) => planeOffset));
  if (offsets.some((each) => each.join() !== offsets[0].join()))
    throw new Error('its images have different constant offsets, which is not supported');
  return { ...nodes, isBiquadratic, planeOffsets: layers[0].isProjected ? offsets[0] : undefined };
}
