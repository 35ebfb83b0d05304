// The registry's operations by velocities, deformation models and triangles.
import {
  deformationModel,
  type FoundGrid,
  geocentricGrid,
  triangulation,
  velocityGrid,
} from '../../datum/found-grids';
import { joined } from '../../factory/separate';
import type { GridFinder } from '../../grid/grid-search';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { PassThroughTransform } from '../../transform/pass-through-transform';
import { ZeroHeight } from '../../transform/push';
import { WORLD } from '../area';
import { type Datum, orderedAxes } from '../definition';
import { AREAS, codeText, MOTIONS, type OperationRecord } from '../registry/records';
import { definitionByCode } from '../registry/registry';
import { projecting } from './chain';
import { byGrid, type Effect, type Ends, NO_EPOCH, ownShift, type Shift } from './shift';

/** The files have easting first, whatever their systems say. */
function toPlane(code: string): MathTransform {
  const definition = definitionByCode(code);
  return projecting({ ...definition, axes: orderedAxes(definition.axes, 'xy') });
}

export function byTriangles({ grid, systems }: OperationRecord, ends: Ends, find: GridFinder): Effect {
  const found = triangulation(grid, find);
  const make = (): MathTransform =>
    systems.length === 0
      ? found.make()
      : joined([toPlane(systems[0]), found.make(), toPlane(systems[1]).inverse()]);
  return byGrid(found, { kind: 'geographic', make, ...ends });
}

export function heightTriangles({ grid, systems }: OperationRecord, find: GridFinder): FoundGrid {
  const found = triangulation(grid, find);
  const make = (): MathTransform => {
    const there = PassThroughTransform.create(0, toPlane(systems[0]), 1);
    return joined([there, found.make(), there.inverse()]);
  };
  return { ...found, make };
}

function withEpochNeeded(effect: Effect, epoch: number | undefined): Effect {
  return epoch === undefined ? { ...effect, obstacles: [...(effect.obstacles ?? []), NO_EPOCH] } : effect;
}

export function byModel(
  { grid }: OperationRecord,
  ends: Ends,
  epoch: number | undefined,
  find: GridFinder,
): Effect {
  const found = deformationModel(grid, epoch ?? NaN, find);
  const make3D = (): MathTransform => found.make().inverse();
  const make = (): MathTransform => joined([new ZeroHeight(), make3D(), new ZeroHeight().inverse()]);
  return withEpochNeeded(byGrid(found, { kind: 'geographic', make, make3D, ...ends }), epoch);
}

export function byVelocities(
  { method, grid, values, epoch: wanted = NaN }: OperationRecord,
  ends: Ends,
  epoch: number | undefined,
  find: GridFinder,
): Effect {
  const isFixed = values.length > 0;
  const moving = velocityGrid(grid, ends.to, isFixed ? Number(values[0]) : wanted - (epoch ?? NaN), find);
  const parts =
    method === 'velocity' ? [moving] : [geocentricGrid(values[1], ends.from, false, find), moving];
  const effect: Effect = {
    actions: parts.map(({ make }) => ({ kind: 'geocentric', make, ...ends })),
    grids: parts.map(({ use }) => use),
    obstacles: parts.flatMap(({ obstacles }) => obstacles),
  };
  return isFixed ? effect : withEpochNeeded(effect, epoch);
}

export function hasMotion({ family }: Datum): boolean {
  return MOTIONS.find(family) !== undefined;
}

/** Within a frame that `hasMotion`. */
export function changeOfEpoch(
  { family = '', ellipsoid }: Datum,
  from: number,
  to: number,
  find: GridFinder,
): Shift {
  const { code, name, accuracy, area, grid } = MOTIONS.get(family);
  const { make, use, obstacles } = velocityGrid(grid, ellipsoid, to - from, find);
  return ownShift(
    `${name}, from ${from} to ${to}`,
    [{ kind: 'geocentric', make, from: ellipsoid, to: ellipsoid }],
    {
      code: codeText(code),
      accuracy,
      area: AREAS.find(area) ?? WORLD,
      grids: [use],
      obstacles,
    },
  );
}
