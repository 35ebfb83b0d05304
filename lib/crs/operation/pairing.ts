// What two systems must have in common before any operation between them is looked for.
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import { allAxes, type Definition, isSameSite } from '../definition';
import { hasMotion } from './moving-ground';
import type { Request } from './request';

export function notOnTheGround({ name }: Definition): FactoryError {
  return new FactoryError(
    `${show(name)} is a local system: nothing in it says where on the Earth it lies. Tie it down with control points, or define it over a projected system, as DERIVEDPROJCRS does`,
  );
}

export function checkLocalSystems(source: Definition, target: Definition): void {
  const local = [source, target].find(({ isLocal }) => isLocal);
  if (local && !isSameSite(source, target)) throw notOnTheGround(local);
  if (local && allAxes(source).length < allAxes(target).length)
    throw new FactoryError(`the local system ${show(source.name)} has no height to give`);
}

/** Undefined unless the two state different epochs. Points then move within the source's frame if it has a model, or else the target's. */
export function movingSide(source: Definition, target: Definition): Definition | undefined {
  if (source.epoch === undefined || target.epoch === undefined || source.epoch === target.epoch)
    return undefined;
  const side = [source, target].find(({ datum }) => hasMotion(datum));
  if (side) return side;
  throw new FactoryError(
    `the epochs ${source.epoch} and ${target.epoch} differ, and no grid of velocities is published for ${[...new Set([source.datum.name, target.datum.name])].join(' or ')}`,
  );
}

/** The request, with the epoch at which points pass from one system to the other. */
export function withStatedEpoch(source: Definition, target: Definition, request: Request): Request {
  const stated = source.epoch ?? target.epoch;
  if (stated === undefined) return request;
  if ((request.epoch ?? stated) !== stated)
    throw new FactoryError(
      `the epochs ${stated} and ${request.epoch} differ; give the system's or the option, not both`,
    );
  return { ...request, epoch: movingSide(source, target) === source ? target.epoch : stated };
}
