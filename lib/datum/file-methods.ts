// The shifts that a triangulation, a deformation model or a grid in projected coordinates defines.
import { type KernelStep, kernelStep } from '../engine/step';
import { fileNameOf } from '../grid/grid-search';
import { gridReaders, loadFile, loadGrid } from '../grid/grids';
import { ParameterDescriptor } from '../parameter/descriptor';
import { ParameterDescriptorGroup, type ParameterValueGroup } from '../parameter/group';
import type { MathTransform } from '../transform/abstract-math-transform';
import { MathTransformProvider } from '../transform/provider';
import { deformationAt, loadMasterFile } from './deformation-model';
import { FileTransform, inMetres, OneStep } from './file-transform';
import { FILE, INTERPOLATION, isBiquadratic } from './grid-methods';
import { horizontalStep } from './grid-transforms';

type Opener = (file: string, values: ParameterValueGroup) => { digest: string; work: MathTransform };

function fileMethod(name: string, parameters: ParameterDescriptor[], open: Opener): MathTransformProvider {
  return new MathTransformProvider(
    new ParameterDescriptorGroup([`geoshift:${name}`], [FILE, ...parameters]),
    (values) => {
      const { digest, work } = open(values.parameter('file').stringValue(), values);
      return new FileTransform(
        values,
        [
          digest,
          ...values
            .values()
            .slice(1)
            .map((each) => each.getValue()),
        ].join(),
        work,
      );
    },
  );
}

/** Of x and y in the file's own system, with a height if it changes that. */
export const TRIANGULATION = fileMethod('Triangulation', [], (file) => {
  const { vertices, triangles, changesHeight, fallback, digest } = loadFile(file, 'triangles', ({ bytes }) =>
    gridReaders.get().readTriangles(bytes),
  );
  const constants = {
    vertices,
    triangles,
    fallback,
    vertexCount: vertices.length / 5,
    triangleCount: triangles.length / 3,
  };
  const more = {
    isPiecewise: true,
    explain: (): string => `it is outside the triangles of ${fileNameOf(file)}`,
  };
  const step = changesHeight
    ? kernelStep('triangles with heights', [3, 3], constants, more)
    : kernelStep('triangles', [2, 2], constants, more);
  return { digest, work: OneStep.of(step) };
});

export const DEFORMATION_MODEL = fileMethod(
  'Deformation_Model',
  [new ParameterDescriptor(['geoshift:epoch'], {})],
  (file, values) => {
    const master = loadMasterFile(file);
    return { digest: master.digest, work: deformationAt(master, fileNameOf(file), values.number('epoch')) };
  },
);

/** Of easting and northing. */
export const PLANAR_GRID = fileMethod('Projected_Grid_Shift', [INTERPOLATION], (file, values) => {
  const grid = loadGrid(file, 'planar');
  const explain = (): string => `it is outside the grid ${fileNameOf(file)}, or that has no data there`;
  const step: KernelStep = { ...horizontalStep(isBiquadratic(values, grid)), grid: grid.native, explain };
  return { digest: grid.digest, work: inMetres(OneStep.of(step), grid.planeOffsets) };
});

export const FILE_METHODS = [TRIANGULATION, DEFORMATION_MODEL, PLANAR_GRID];
