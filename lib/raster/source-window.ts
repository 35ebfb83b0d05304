import { checkOptions } from '../support/arguments';
import type { MathTransform } from '../transform/abstract-math-transform';
import { checkFrame, type RasterFrame } from './frame';
import { Mapping } from './mapping';

/** The part of a source that a target needs. */
export interface SourceWindow {
  /** Whole source pixels: left, top, right and bottom, without the last two. It has room for any kernel. */
  window: [number, number, number, number];
  /** Source pixels for each target pixel. From 2 up, an overview that is so much smaller will do. */
  scale: number;
}

// A cubic reaches two pixels, or two target pixels when shrinking. One more covers the bends between samples.
const REACH = 2;
const SLACK = 1;

/** What to read of a large source, such as a cloud-optimised GeoTIFF, to fill a target. Null if they do not meet. */
export function sourceWindow(
  sourceFrame: RasterFrame,
  targetFrame: RasterFrame,
  options: { transform?: MathTransform } = {},
): SourceWindow | null {
  checkOptions(options, ['transform']);
  const source = checkFrame('the source frame', sourceFrame);
  const reach = new Mapping(source, checkFrame('the target frame', targetFrame), options.transform).reach();
  if (!reach) return null;
  const [left, top, right, bottom] = reach.box;
  const [across, down] = reach.stretch.map((stretch) => REACH * Math.max(1, stretch) + SLACK);
  return {
    window: [
      Math.max(0, Math.floor(left - across)),
      Math.max(0, Math.floor(top - down)),
      Math.min(source.width, Math.ceil(right + across)),
      Math.min(source.height, Math.ceil(bottom + down)),
    ],
    scale: Math.min(...reach.stretch),
  };
}
