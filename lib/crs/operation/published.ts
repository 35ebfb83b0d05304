// The registry's operations as shifts.
import { geocentricGrid, horizontalGrid, upliftGrid, verticalGrid } from '../../datum/found-grids';
import { ELLIPSOIDAL_GRID } from '../../datum/grid-methods';
import { helmertOf, HelmertTransform } from '../../datum/helmert-transform';
import { VERTICAL_SLOPE } from '../../datum/vertical-slope';
import { joined } from '../../factory/separate';
import { gridFinder, usingFinder } from '../../grid/grid-search';
import type { Ellipsoid } from '../../measure/ellipsoid';
import type { MathTransform } from '../../transform/abstract-math-transform';
import { LongitudeRotation } from '../../transform/longitude-rotation';
import { PassThroughTransform } from '../../transform/pass-through-transform';
import { ProjectiveTransform } from '../../transform/projective-transform';
import { transformBy } from '../../transform/provider';
import { WORLD } from '../area';
import {
  AREAS,
  codeText,
  CONTRADICTIONS,
  OPERATION_RECORDS,
  type OperationRecord,
} from '../registry/records';
import { datumByCode, definitionByCode } from '../registry/registry';
import { projecting } from './chain';
import { byModel, byTriangles, byVelocities, heightTriangles } from './moving-ground';
import {
  type Action,
  byGrid,
  type Effect,
  type Ends,
  NO_EPOCH,
  reversedShift,
  type Shift,
  type Surface,
} from './shift';

// Years. Plates move a few centimetres in that time.
const SAME_EPOCH = 0.5;
export function helmertAction(
  values: number[],
  convention: 'position-vector' | 'coordinate-frame',
  ends: Ends,
  exact = false,
): Action {
  const make = (): MathTransform => new HelmertTransform(helmertOf(values, convention, exact));
  const toPosition = (value: number, i: number): number =>
    convention === 'coordinate-frame' && i >= 3 && i < 6 ? 0 - value : value;
  const parameters = exact || values.length > 7 ? undefined : values.map(toPosition);
  return {
    kind: 'geocentric',
    make,
    parameters,
    isNull: values.slice(0, 7).every((value) => value === 0),
    ...ends,
  };
}

function raising(metres: number): (() => MathTransform) | undefined {
  const rows = [
    [1, metres],
    [0, 1],
  ];
  return metres === 0 ? undefined : () => PassThroughTransform.create(2, new ProjectiveTransform(rows), 0);
}

function offsets(east: number, north: number): MathTransform {
  const northward = new ProjectiveTransform({ a: 1, b: 0, c: 0, d: 1, e: 0, f: north });
  return joined([northward, new LongitudeRotation(east)]);
}

/** Through one projection, a matrix, and back through the other. */
function plane({ systems }: OperationRecord, values: number[]): MathTransform {
  const [source, target] = systems.map((code) => projecting(definitionByCode(code)));
  return joined([
    source,
    new ProjectiveTransform([values.slice(0, 3), values.slice(3), [0, 0, 1]]),
    target.inverse(),
  ]);
}

function ellipsoidOf(family: string): Ellipsoid {
  return datumByCode(family).ellipsoid;
}

function surfaceOf(node: string): Surface {
  return node === 'ellipsoid' ? 'ellipsoid' : 'gravity';
}

function doubtsOf({ code, name }: OperationRecord): Partial<Shift> {
  const contradiction = CONTRADICTIONS.find(code)?.metres;
  if (contradiction === undefined) return {};
  const warning = `${name} (${codeText(code)}) is ${contradiction} m from the other operations for the same place, and is probably wrong`;
  return { contradiction, warning };
}

const NAD27 = '6267';

/** Makes each shift once, for one epoch and one look at the grid folders. */
export class Published {
  readonly find = gridFinder(true);
  readonly #shifts = new Map<string, Shift>();

  constructor(readonly epoch: number | undefined) {}

  /** `from` and `to` are the nodes that it is used between. */
  shift(code: string, from: string, to?: string): Shift {
    const { source, target } = OPERATION_RECORDS.get(code);
    const shift = this.#directed(code, target === from);
    // Two islands' grids also lead from NAD27. EPSG's terms forbid passing that off as EPSG's own.
    const isBorrowed = (from === NAD27 || to === NAD27) && source !== NAD27 && target !== NAD27;
    return isBorrowed ? { ...shift, name: `${shift.name}, applied to NAD27 by geoshift` } : shift;
  }

  #directed(code: string, reversed: boolean): Shift {
    const key = reversed ? `-${code}` : code;
    const shift =
      this.#shifts.get(key) ??
      (reversed ? reversedShift(this.#directed(code, false)) : this.#make(OPERATION_RECORDS.get(code)));
    this.#shifts.set(key, shift);
    return shift;
  }

  #make(record: OperationRecord): Shift {
    const isVertical = [record.source, record.target].some((node) => node.startsWith('V'));
    return {
      name: record.name,
      code: record.method === 'member' ? undefined : codeText(record.code),
      accuracy: record.accuracy,
      area: AREAS.find(record.area) ?? WORLD,
      successors: record.successors.map(codeText),
      reversed: false,
      grids: [],
      obstacles: [],
      ...doubtsOf(record),
      ...(isVertical ? this.#vertical(record) : this.#horizontal(record)),
    };
  }

  #horizontal(record: OperationRecord): Effect {
    const { method, grid } = record;
    const values = record.values.map(Number);
    const ends = { from: ellipsoidOf(record.source), to: ellipsoidOf(record.target) };
    switch (method) {
      case 'member':
        return { actions: [helmertAction([0, 0, 0], 'position-vector', ends)] };
      case 'offsets':
        return { actions: [{ kind: 'geographic', make: () => offsets(values[0], values[1]), ...ends }] };
      case 'triangles':
        return byTriangles(record, ends, this.find);
      case 'model':
        return byModel(record, ends, this.epoch, this.find);
      case 'translated-velocity':
      case 'velocity': {
        const helmert =
          method === 'velocity' && values.length > 1
            ? [helmertAction(values.slice(1), 'position-vector', ends)]
            : [];
        const motion = byVelocities(record, ends, this.epoch, this.find);
        return { ...motion, actions: [...helmert, ...motion.actions] };
      }
      case 'plane':
        if (grid) return byTriangles(record, ends, this.find);
        return { actions: [{ kind: 'geographic', make: () => plane(record, values), ...ends }] };
      case 'nadcon':
      case 'grid':
      case 'grid-3d': {
        const found = horizontalGrid(grid, this.find);
        const heights = (): MathTransform =>
          usingFinder(this.find, () => transformBy(ELLIPSOIDAL_GRID, { file: found.use.files[0] }));
        const make3D = (): MathTransform =>
          joined([heights(), PassThroughTransform.create(0, found.make(), 1)]);
        return byGrid(found, {
          kind: 'geographic',
          make: found.make,
          make3D: method === 'grid-3d' ? make3D : undefined,
          ...ends,
        });
      }
      case 'geocentric-grid': {
        const atTarget = values[0] === 1;
        const found = geocentricGrid(grid, atTarget ? ends.to : ends.from, atTarget, this.find);
        return byGrid(found, { kind: 'geocentric', make: found.make, ...ends });
      }
      case 'steps': {
        const steps = record.values.map((step) =>
          this.#directed(step.replace(/^-/, ''), step.startsWith('-')),
        );
        return {
          actions: steps.flatMap(({ actions }) => actions),
          grids: steps.flatMap(({ grids }) => grids),
          obstacles: steps.flatMap(({ obstacles }) => obstacles),
        };
      }
      default:
        return this.#helmert(record, values, ends);
    }
  }

  #helmert({ method, rates, epoch, accuracy }: OperationRecord, values: number[], ends: Ends): Effect {
    const years = epoch === undefined ? 0 : (this.epoch ?? epoch) - epoch;
    const now = values.map((value, i) => value + (rates.at(i) ?? 0) * years);
    const needsEpoch = epoch !== undefined && (rates.length === 0 || rates.some(Boolean));
    return {
      actions: [
        helmertAction(
          now,
          method === 'position-vector' ? method : 'coordinate-frame',
          ends,
          method === 'full-matrix',
        ),
      ],
      obstacles: needsEpoch && this.epoch === undefined ? [NO_EPOCH] : [],
      // Without rates, its accuracy is published for its own epoch alone.
      accuracy: rates.length === 0 && Math.abs(years) > SAME_EPOCH ? null : accuracy,
    };
  }

  #vertical(record: OperationRecord): Effect {
    const { method, grid, source, target, datums, values: texts } = record;
    const values = texts.map(Number);
    const action = (make: (() => MathTransform) | undefined): Action => ({
      kind: 'vertical',
      make,
      from: surfaceOf(source),
      to: surfaceOf(target),
    });
    if (method === 'vertical-grid') {
      const found = verticalGrid(grid, values[0], this.find);
      return byGrid(found, action(found.make));
    }
    if (method === 'velocity' || method === 'triangles') {
      const found =
        method === 'velocity' ? upliftGrid(grid, values[0], this.find) : heightTriangles(record, this.find);
      return byGrid(found, action(found.make));
    }
    if (method === 'offsets') {
      const [from, to] = datums.map(ellipsoidOf);
      return {
        actions: [
          { kind: 'geographic', make: () => offsets(values[0], values[1]), from, to },
          action(raising(values[2])),
        ],
      };
    }
    if (method !== 'slope') return { actions: [action(raising(values.at(0) ?? 0))] };
    const { semiMajorAxis, semiMinorAxis } = ellipsoidOf(datums[0]);
    const [longitude, latitude, offset, east, north] = values;
    const parameters = {
      semi_major: semiMajorAxis,
      semi_minor: semiMinorAxis,
      8618: longitude,
      8617: latitude,
      8603: offset,
      8731: east,
      8730: north,
    };
    return { actions: [action(() => transformBy(VERTICAL_SLOPE, parameters))] };
  }
}
