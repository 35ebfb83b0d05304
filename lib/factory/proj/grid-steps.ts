// The steps of a pipeline that read a file: grids, triangulations and deformation models.
import { isProjectedModel, loadMasterFile } from '../../datum/deformation-model';
import { DEFORMATION_MODEL, PLANAR_GRID, TRIANGULATION } from '../../datum/file-methods';
import {
  geocentricGrid,
  givenHorizontalGrid,
  type FoundGrid,
  gridList,
  isInMillimetres,
  velocityGrid,
  verticalGrid,
} from '../../datum/found-grids';
import { ELLIPSOIDAL_GRID, HORIZONTAL_GRID, VERTICAL_GRID } from '../../datum/grid-methods';
import { type GridFinder, gridFinder, requireGrid, usingFinder } from '../../grid/grid-search';
import { contentsOf } from '../../grid/grids';
import { warnOnce } from '../../logging/warnings';
import { checkEpoch } from '../../measure/epoch';
import type { ProjOptions } from '../../parameter/proj-options';
import { checkChoice } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { option } from '../../support/option-names';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { LongitudeRotation } from '../../transform/longitude-rotation';
import { PassThroughTransform } from '../../transform/pass-through-transform';
import { transformBy } from '../../transform/provider';
import { gridNames } from './frame';
import { ANGLES, chained, LENGTHS, type PipelineStep, type Reader, shapeOf, type StepContext } from './steps';

/** The grids of a step's `+grids`, as one transform. */
function listedGrids(
  list: string | undefined,
  { allowPaths }: StepContext,
  dimension: number,
  lookUpGrid: (name: string, find: GridFinder) => FoundGrid,
): MathTransform | undefined {
  if (list === undefined) throw new FactoryError('the step has no +grids');
  return namedGrids(gridNames(list, allowPaths), dimension, lookUpGrid);
}

export function namedGrids(
  names: string[],
  dimension: number,
  lookUpGrid: (name: string, find: GridFinder) => FoundGrid,
): MathTransform | undefined {
  const find = gridFinder(true);
  const { make, obstacles } = gridList(names, dimension, (name) => {
    const found = lookUpGrid(name, find);
    return { ...found, make: () => usingFinder(find, found.make) };
  });
  if (obstacles.length > 0) throw new FactoryError(`the step ${obstacles[0].reason}`);
  return make?.();
}

function epochFor(what: string, { epoch }: StepContext): number {
  if (epoch === undefined)
    throw new FactoryError(`${what} changes with time, so it needs the option ${option('epoch')}`);
  return epoch;
}

/** The file that an option names. Unless paths are allowed, it must be in the grid folders. */
function fileOf(options: ProjOptions, key: string, { allowPaths }: StepContext): string {
  const file = options.text(key);
  if (!file) throw new FactoryError(`the step has no +${key}`);
  if (!gridFinder(allowPaths)(file)) requireGrid(file, allowPaths);
  return file;
}

/** A grid with `+t_epoch` and `+t_final` is an earthquake. It moves what was observed before it, if that is wanted for after it. */
function timed(
  options: ProjOptions,
  { epoch }: StepContext,
  transform: MathTransform | undefined,
): PipelineStep {
  const event = options.number('t_epoch');
  const wanted = options.text('t_final') === 'now' ? checkEpoch(new Date()) : options.number('t_final');
  if (event === undefined || wanted === undefined) return { transform, sides: ANGLES };
  const message = `with no ${option('epoch')}, the points are taken to be from before +t_epoch=${event}`;
  if (epoch === undefined) warnOnce(message, message);
  return { transform: (epoch ?? 0) < event && wanted > event ? transform : undefined, sides: ANGLES };
}

function deformation(options: ProjOptions, context: StepContext): PipelineStep {
  if (options.has('xy_grids', 'z_grids'))
    throw new FactoryError('+xy_grids and +z_grids are not supported; give +grids a GeoTIFF of velocities');
  const [span, start] = [options.number('dt'), options.number('t_epoch')];
  if ((span === undefined) === (start === undefined))
    throw new FactoryError('+proj=deformation needs either +dt or +t_epoch');
  const years = span ?? epochFor('+proj=deformation with +t_epoch', context) - (start ?? 0);
  const list = options.text('grids');
  if (list?.includes(',')) throw new FactoryError('+proj=deformation takes only one grid');
  const shape = shapeOf(options);
  return {
    transform: listedGrids(list, context, 3, (name, find) => velocityGrid(name, shape, years, find)),
    sides: LENGTHS,
  };
}

function defmodel(options: ProjOptions, context: StepContext): PipelineStep {
  const file = fileOf(options, 'model', context);
  const sides = isProjectedModel(loadMasterFile(file)) ? LENGTHS : ANGLES;
  return {
    transform: transformBy(DEFORMATION_MODEL, { file, epoch: epochFor('a deformation model', context) }),
    sides,
  };
}

/** The name of the step's grid, if it has just one and that is in projected coordinates. */
function planarGridOf(options: ProjOptions, { allowPaths }: StepContext): string | undefined {
  const file = options.text('grids') ?? '';
  const isThere = /^[^,@]+\.tiff?$/i.test(file) && gridFinder(allowPaths)(file) !== undefined;
  return isThere && contentsOf(file, ['planar', 'vertical', 'ellipsoidal', 'horizontal']).includes('planar')
    ? file
    : undefined;
}

/** Whatever the files hold: shifts of position, of height, or of both. */
function gridshift(options: ProjOptions, context: StepContext): PipelineStep {
  const interpolation = options.text('interpolation');
  const isFlat = options.flag('no_z_transform');
  const planar = planarGridOf(options, context);
  if (planar !== undefined)
    return { transform: transformBy(PLANAR_GRID, { file: planar, interpolation }), sides: LENGTHS };
  const partsOf = (file: string): MathTransform[] => {
    const contents = contentsOf(file, ['vertical', 'ellipsoidal', 'horizontal']).filter(
      (content) => !isFlat || content === 'horizontal',
    );
    const methods = { vertical: VERTICAL_GRID, ellipsoidal: ELLIPSOIDAL_GRID, horizontal: HORIZONTAL_GRID };
    return contents.map((content) => transformBy(methods[content], { file, interpolation }));
  };
  const transform = listedGrids(options.text('grids'), context, 3, (name, find) => {
    const found = /\.gtx$/i.test(name) ? verticalGrid(name, 1, find) : givenHorizontalGrid(name, find);
    const asSpace = (flat: MathTransform | undefined): MathTransform =>
      PassThroughTransform.create(
        0,
        flat ?? new LongitudeRotation(0),
        3 - (flat?.getSourceDimensions() ?? 2),
      );
    const [file] = found.use.files;
    return {
      ...found,
      make: () => asSpace(/\.tiff?$/i.test(file) ? chained(...partsOf(file)) : found.make()),
    };
  });
  return {
    transform: transform instanceof PassThroughTransform ? transform.subTransform : transform,
    sides: ANGLES,
  };
}

export const GRID_STEPS: Record<string, Reader> = {
  gridshift,
  deformation,
  defmodel,
  tinshift: (options, context) => ({
    transform: transformBy(TRIANGULATION, { file: fileOf(options, 'file', context) }),
    isRaw: true,
  }),
  hgridshift: (options, context) =>
    timed(options, context, listedGrids(options.text('grids'), context, 2, givenHorizontalGrid)),
  vgridshift(options, context) {
    const factor = options.number('multiplier') ?? -1;
    // The multiplier is for the file that the text names, and VERTCON's GTX files hold millimetres.
    const grid = (name: string, find: GridFinder): FoundGrid =>
      verticalGrid(name, factor * (isInMillimetres(name) ? 1000 : 1), find);
    return timed(options, context, listedGrids(options.text('grids'), context, 3, grid));
  },
  xyzgridshift(options, context) {
    const atTarget =
      checkChoice('+grid_ref', options.text('grid_ref') ?? 'input_crs', ['input_crs', 'output_crs']) ===
      'output_crs';
    const shape = shapeOf(options);
    const factor = options.number('multiplier') ?? 1;
    const list = options.text('grids');
    if (list?.includes(',')) throw new FactoryError('+proj=xyzgridshift takes only one grid');
    return {
      transform: listedGrids(list, context, 3, (name, find) =>
        geocentricGrid(name, shape, atTarget, find, factor),
      ),
      sides: LENGTHS,
    };
  },
};
