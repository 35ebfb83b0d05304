// A deformation model at one epoch. A component's grid is opened only if its weight then is not 0, and a point comes near it.
import type { GridFrame } from '../../types/addon';
import { engine } from '../engine/engine';
import { kernelStep, ON_THE_GLOBE } from '../engine/step';
import { type GridFinder, gridFinder, usingFinder } from '../grid/grid-search';
import { gridReaders, loadFile } from '../grid/grids';
import type { Component, Edges, MasterFile } from '../grid/master-file';
import { DEGREES_PER_METRE, type GridContent, type Nodes } from '../grid/nodes';
import { Ellipsoid } from '../measure/ellipsoid';
import { Unit } from '../measure/unit';
import { show } from '../support/arguments';
import { FactoryError } from '../support/errors';
import type { MathTransform } from '../transform/abstract-math-transform';
import { ChoiceTransform } from '../transform/choice-transform';
import { inMetres, OneStep } from './file-transform';

// Degrees, about a kilometre: more than any point moves, so the way back finds the same components.
const MARGIN = 0.01;

/** A component's moves or its heights, in three channels. */
interface Part extends Pick<Nodes, 'frames' | 'values'> {
  isGeocentric: boolean;
}

function* longitudesAndLatitudes(frames: GridFrame[]): Generator<[number, number]> {
  for (const { west, south, stepX, stepY, columns, rows } of frames)
    for (let i = 0; i < columns * rows; i++)
      yield [west + (i % columns) * stepX, south + Math.floor(i / columns) * stepY];
}

/** From east and north to X, Y and Z. */
function turnToSpace({ frames, values }: Pick<Part, 'frames' | 'values'>): void {
  let at = 0;
  for (const place of longitudesAndLatitudes(frames)) {
    const [lambda, phi] = place.map((degrees) => degrees * Unit.DEGREE.factor);
    const [east, outward] = [values[at], -values[at + 1] * Math.sin(phi)];
    values.set(
      [
        outward * Math.cos(lambda) - east * Math.sin(lambda),
        outward * Math.sin(lambda) + east * Math.cos(lambda),
        values[at + 1] * Math.cos(phi),
      ],
      at,
    );
    at += 3;
  }
}

export function isProjectedModel({ edges: [west, south, east, north] }: MasterFile): boolean {
  return Math.max(-south, north) > 90 || Math.max(-west, east) > 720;
}

function partsOf({ file, moves, changesHeight, blendsInSpace }: Component, onPlane: boolean): Part[] {
  const read = (content: GridContent): Nodes => {
    const nodes = loadFile(file, content, ({ bytes }) => gridReaders.get().readGeoTiff(bytes, content));
    if ((nodes.planeOffsets !== undefined) !== onPlane)
      throw new FactoryError(`${file} is not laid out in the coordinates of its model`);
    if (!nodes.values.every(Number.isFinite))
      throw new FactoryError(`${file} has nodes with no data, which a deformation model cannot have`);
    return nodes;
  };
  const [across, up] = [
    moves ? read('displacement') : undefined,
    changesHeight ? read('vertical displacement') : undefined,
  ];
  const frames = (across ?? up)?.frames ?? [];
  if (up && JSON.stringify(up.frames) !== JSON.stringify(frames))
    throw new FactoryError(`${file} lacks heights in some of its images`);
  const count = across ? across.values.length / 2 : (up?.values.length ?? 0);
  const scale = onPlane ? DEGREES_PER_METRE : 1;
  const merged = (flat: Nodes | undefined, heights: Nodes | undefined): Float32Array => {
    const values = new Float32Array(3 * count);
    for (let i = 0; flat && i < count; i++)
      [values[3 * i], values[3 * i + 1]] = [flat.values[2 * i] * scale, flat.values[2 * i + 1] * scale];
    for (let i = 0; heights && i < count; i++) values[3 * i + 2] = heights.values[i];
    return values;
  };
  if (!blendsInSpace || !across) return [{ frames, values: merged(across, up), isGeocentric: false }];
  const spatial = { frames, values: merged(across, undefined), isGeocentric: true };
  turnToSpace(spatial);
  return [spatial, ...(up ? [{ frames, values: merged(undefined, up), isGeocentric: false }] : [])];
}

class Model {
  readonly #onPlane: boolean;

  constructor(
    readonly master: MasterFile,
    readonly name: string,
    readonly epoch: number,
    readonly find: GridFinder,
  ) {
    this.#onPlane = isProjectedModel(master);
    if (
      this.#onPlane &&
      (!master.inMetres ||
        master.throughSpace ||
        master.components.some(({ blendsInSpace }) => blendsInSpace))
    )
      throw new FactoryError(
        `${name} is in projected coordinates, so its offsets must be metres that are simply added`,
      );
  }

  /** A point takes the first box that holds it. The small come first, so each needs only the components from its own on. */
  transform(): MathTransform {
    const sizeOf = ({ edges: [west, south, east, north] }: Component): number =>
      (east - west) * (north - south);
    const active = this.master.components
      .filter(({ moves, changesHeight, weightAt }) => (moves || changesHeight) && weightAt(this.epoch) !== 0)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    const cases = active.flatMap((component, i) => {
      if (i > 0 && String(component.edges) === String(active[i - 1].edges)) return [];
      const [west, south, east, north] = this.#inDegrees(component.edges).map(
        (edge, k) => edge + (k < 2 ? -MARGIN : MARGIN),
      );
      const isNear = ({ edges }: Component): boolean => {
        const [left, bottom, right, top] = this.#inDegrees(edges);
        const apart = Math.abs(wrapped((left + right - west - east) / 2));
        return (
          apart <= (right - left + east - west) / 2 + MARGIN &&
          bottom <= north + MARGIN &&
          top >= south - MARGIN
        );
      };
      const across =
        east - west >= 360 ? { west: -180, east: 180 } : { west: wrapped(west), east: wrapped(east) };
      const box = { ...across, south: Math.max(-90, south), north: Math.min(90, north) };
      return { name: this.name, box, make: () => this.#sum(active.slice(i).filter(isNear)) };
    });
    const elsewhere = {
      name: this.name,
      box: { west: -180, south: -90, east: 180, north: 90 },
      make: () => this.#sum([]),
    };
    const choice = cases.length === 0 ? this.#sum([]) : new ChoiceTransform([...cases, elsewhere], [3, 3]);
    return this.#onPlane ? inMetres(choice) : choice;
  }

  #inDegrees(edges: Edges): Edges {
    return edges.map((edge) => edge * (this.#onPlane ? DEGREES_PER_METRE : 1));
  }

  #sum(components: Component[]): MathTransform {
    const frames: GridFrame[] = [];
    const table: number[] = [];
    const parts = components.flatMap((component) =>
      usingFinder(this.find, () => partsOf(component, this.#onPlane)).map((part) => {
        const first = frames.length;
        table.push(
          first,
          part.frames.length,
          component.weightAt(this.epoch),
          Number(part.isGeocentric),
          ...this.#inDegrees(component.edges),
        );
        frames.push(
          ...part.frames.map((frame) => ({
            ...frame,
            parent: frame.parent === undefined ? undefined : frame.parent + first,
          })),
        );
        return part.values;
      }),
    );
    const values = new Float32Array(parts.reduce((sum, { length }) => sum + length, 0));
    for (let i = 0, at = 0; i < parts.length; at += parts[i++].length) values.set(parts[i], at);
    const { semiMajorAxis, semiMinorAxis } = Ellipsoid.GRS80;
    const constants = {
      semiMajor: semiMajorAxis,
      flattening: 1 - semiMinorAxis / semiMajorAxis,
      inMetres: Number(this.master.inMetres && !this.#onPlane),
      throughSpace: Number(this.master.throughSpace),
      extent: Float64Array.from(this.#inDegrees(this.master.edges)),
      count: parts.length,
      components: Float64Array.from(table),
    };
    const grid = parts.length === 0 ? undefined : engine.loadNodes(frames, 3, values);
    const explain = (): string =>
      `it is outside the model ${this.name}, which covers ${this.master.edges.join(', ')}`;
    return OneStep.of(
      kernelStep('deformation model', [3, 3], constants, {
        ...ON_THE_GLOBE,
        isPiecewise: true,
        grid,
        explain,
      }),
    );
  }
}

function wrapped(longitude: number): number {
  return longitude - 360 * Math.round(longitude / 360);
}

export function loadMasterFile(file: string): MasterFile & { digest: string } {
  return loadFile(file, 'deformation model', ({ bytes }) => gridReaders.get().readMasterFile(bytes));
}

/** From the coordinates of the model's own frame to those at the epoch, with an ellipsoidal height. */
export function deformationAt(master: MasterFile, name: string, epoch: number): MathTransform {
  const [first, last] = master.years;
  if (epoch < first || epoch > last)
    throw new FactoryError(`the model ${name} holds from ${first} to ${last}, and not at the epoch ${epoch}`);
  // The file may be a stranger's, so its names never lead out of the grid folders.
  const find = gridFinder(false);
  const missing = master.components.find(({ file, weightAt }) => weightAt(epoch) !== 0 && !find(file));
  if (missing) throw new FactoryError(`the model ${name} needs ${show(missing.file)} on the grid path`);
  return new Model(master, name, epoch, find).transform();
}
