// One point in any of its forms, and what to tell a caller who meant another call.
import { isFloat32Array } from '../../support/kinds';
import type { Program } from '../../engine/program';
import type { Ordinates } from '../../engine/side';
import { warnOnce } from '../../logging/warnings';
import { checkDimension, ordinatesOf, type Position, type XYPoint } from '../../measure/position';
import { isList, isRecord, wrongType } from '../../support/arguments';
import { MismatchedDimensionError } from '../../support/errors';
import { checkArray, failed } from './batch';

/** @param height - What becomes of z where the result has none. */
function store(point: Ordinates, into: Ordinates | Partial<XYPoint>, height: number | undefined): void {
  if (isList(into)) {
    for (let d = 0; d < point.length; d++) into[d] = point[d];
    return;
  }
  into.x = point[0];
  into.y = point[1];
  if (point.length === 3 || height !== undefined) into.z = point.at(2) ?? height;
}

/** The z of an object that a transform of two dimensions does not take. */
function spareHeight(
  { sourceDimension, targetDimension }: Program,
  point: unknown,
  into: unknown,
): number | undefined {
  const z = isRecord(point) && sourceDimension === 2 && !isList(point) ? point.z : undefined;
  if (typeof z !== 'number') return undefined;
  // A DOMPoint always has a z, which is 0 unless it was set.
  if (z && targetDimension > 2)
    throw new MismatchedDimensionError(
      `the point has a z of ${z}, but the source has two dimensions; crs.to3D() gives it a height`,
    );
  if (z && (!isRecord(into) || isList(into)))
    warnOnce(
      'z',
      'a transform of two dimensions leaves out the z of { x, y, z }. To keep it, use transform(point, {}) or transformCoordinates; to convert it, crs.to3D()',
    );
  return z;
}

function checkOnePoint({ sourceDimension }: Program, point: unknown): void {
  if (typeof point === 'number')
    throw wrongType('the point', `one array or object, as in transform([${point}, …])`, point);
  if (!isList(point)) return;
  if (isList(point[0]))
    throw new TypeError(
      'transform takes one point; for nested arrays of positions, use transformCoordinates',
    );
  if (point.length > sourceDimension)
    throw new MismatchedDimensionError(
      `the point must have ${sourceDimension} dimension${sourceDimension === 1 ? '' : 's'}, but has ${point.length}. transformCoordinates keeps further ordinates, crs.to3D() converts a height, and transformAll takes packed points`,
    );
}

/** Of an array, or of an object with x, y and perhaps a z other than 0, which is what a DOMPoint has for none. */
export function ordinateCount(point: unknown): number | undefined {
  if (isList(point)) return point.length;
  if (!isRecord(point)) return undefined;
  return point.z === undefined ? 2 : point.z === 0 ? undefined : 3;
}

export function transformOne(program: Program, owner: object, point: unknown, into: unknown): Position {
  const { sourceDimension, targetDimension } = program;
  checkOnePoint(program, point);
  const source = ordinatesOf('the point', point, sourceDimension);
  const height = spareHeight(program, point, into);
  if (isList(into)) {
    if (checkArray('ptDst', into).length > 0 || !Array.isArray(into))
      checkDimension('ptDst', into.length, targetDimension);
  } else if (into !== undefined && into !== null) {
    if (!isRecord(into)) throw wrongType('ptDst', 'an array or { x, y }', into);
    checkDimension('ptDst', targetDimension === 3 ? 3 : 2, targetDimension);
  }
  // The short way does not check that the result fits a float.
  const quick =
    isList(into) && !Array.isArray(into) && isFloat32Array(into) ? undefined : program.tryPoint(source);
  const result = quick ?? (isList(into) ? (into as Ordinates) : []);
  const failure = quick
    ? undefined
    : program.run(
        { arrays: [source], offset: 0, dimension: sourceDimension },
        { arrays: [result], offset: 0, dimension: targetDimension },
        1,
      );
  if (isRecord(into)) store(result, into, height);
  // The source's z means nothing in a target without one. A DOMPoint cannot lose it.
  if (
    isRecord(into) &&
    sourceDimension > targetDimension &&
    'z' in into &&
    Reflect.deleteProperty(into, 'z') &&
    'z' in into
  )
    into.z = 0;
  if (failure) throw failed(failure, 1, owner);
  return (into as Position | null | undefined) ?? result;
}

export function unbound(): TypeError {
  return new TypeError(
    'transform cannot be passed to map as it is; use points.map((point) => t.transform(point)), or t.transformCoordinates(points)',
  );
}

/** For `inverse`, which proj4js's users call with a point. */
export function refusePoint([first]: unknown[]): void {
  if (isRecord(first))
    throw new TypeError('inverse() takes no point, and gives a transform; use t.inverse().transform(point)');
}
