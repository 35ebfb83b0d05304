// What is said when a route is not the best, or when none will do.
import { warnOnce } from '../../logging/warnings';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import type { Definition } from '../definition';
import type { Request } from './request';
import { codeOf, isUsable, meets, nameOf, reasonOf, type Route, usesGrid } from './route';
import { option } from '../../support/option-names';

// The ellipsoids of one body differ by far less than this share. Venus is 5% smaller than the Earth.
const OTHER_BODY = 0.02;

export function accuracyText(accuracy: number | null): string {
  return accuracy === null ? 'unknown accuracy' : `accuracy ${accuracy} m`;
}

function titleOf(route: Route): string {
  return `${nameOf(route)} (${accuracyText(route.accuracy)})`;
}

export function lackOf(route: Route): string {
  return `${titleOf(route)} ${reasonOf(route)}`;
}

/** @param used - The one in its place, where that is the same for every point. */
export function warnOfBetter(better: Route, used?: Route): void {
  const where = used ? '' : ` for points in ${better.area.name}`;
  const instead = used ? `; using ${titleOf(used)}` : '';
  warnOnce(
    reasonOf(better),
    `${titleOf(better)} is the better operation${where}, but ${reasonOf(better)}${instead}`,
  );
}

export function warnOfScantCoverage(used: Route): void {
  warnOnce(
    nameOf(used),
    `no datum shift is published for most of the area of interest; using ${nameOf(used)}, which is meant for ${used.area.name}`,
  );
}

export function warnOfStrayPoints(used: Route): void {
  warnOnce(
    `stray ${nameOf(used)}`,
    `some points are outside the area of every operation; they get ${nameOf(used)}, which is meant for ${used.area.name}`,
  );
}

export function warnOfSkippedPoints(used: Route): void {
  warnOnce(
    `skipped ${nameOf(used)}`,
    `some points are outside every grid; as lenient allows, they get "${nameOf(used)}", unlike the rest`,
  );
}

function endsText(source: Definition, target: Definition, convertsHeight: boolean): string {
  const [from, to] = [source, target].map(({ datum, vertical }) => {
    if (!convertsHeight) return JSON.stringify(datum.name);
    const models = vertical?.geoidModels?.map(({ name }) => JSON.stringify(name)).join(' or ');
    const by = models === undefined ? '' : ` by the geoid model ${models}`;
    return `${vertical ? `the vertical datum ${JSON.stringify(vertical.datumName)}${by}` : 'the ellipsoid'} (on ${JSON.stringify(datum.name)})`;
  });
  return `from ${convertsHeight ? '' : 'the datum '}${from} to ${to}`;
}

/** @param routes - All of them, in order. */
export function refusal(
  source: Definition,
  target: Definition,
  { accuracy, area }: Request,
  routes: Route[],
  convertsHeight: boolean,
): FactoryError {
  const [from, to] = [source, target].map(({ datum }) => datum.ellipsoid.semiMajorAxis);
  if (Math.abs(from / to - 1) > OTHER_BODY)
    return new FactoryError(
      `the systems ${JSON.stringify(source.name)} and ${JSON.stringify(target.name)} are on two different bodies, with radii of ${Math.round(from / 1000)} and ${Math.round(to / 1000)} km, and no operation joins those`,
    );
  const blocked = routes.filter((route) => meets(route, accuracy));
  const curable = blocked.find(({ obstacles }) => obstacles.every(({ remedy }) => remedy !== undefined));
  const loose = routes.find(isUsable);
  const cures = new Set(curable?.obstacles.map(({ remedy }) => remedy));
  const skip = convertsHeight
    ? 'leave the heights as they are, which can be wrong by 100 metres'
    : 'skip the shift, which can be wrong by hundreds of metres';
  const remedies = [
    curable && `${[...cures].join(', and ')}, for ${titleOf(curable)}`,
    loose && `ask for less accuracy: ${nameOf(loose)} has ${accuracyText(loose.accuracy)}`,
    routes.length > 0 || area
      ? 'give the area that your points are in, as longitudes and latitudes'
      : 'name the system by its EPSG code, if it has one',
    convertsHeight
      ? 'name a geoid with +geoidgrids, or do without heights, with getHorizontalCRS()'
      : 'give the shift yourself, as TOWGS84, +towgs84 or +nadgrids',
    `pass ${option('lenient', true)} to ${skip}`,
  ];
  let which = `is known${area ? ' in that area' : ''}`;
  if (loose) which = `meets an accuracy of ${accuracy} m`;
  if (blocked.length > 0)
    which = curable
      ? `has its ${usesGrid(curable) ? 'grid' : 'epoch'}`
      : `can be used: ${lackOf(blocked[0])}`;
  const list = remedies.filter((remedy) => remedy !== undefined).map((remedy) => `\n- ${remedy}`);
  return new FactoryError(
    `no operation ${endsText(source, target, convertsHeight)} ${which}. You can:${list.join('')}`,
  );
}

export function unknownOperation(code: string, routes: Route[]): FactoryError {
  const codes = [...new Set(routes.flatMap((route) => codeOf(route) ?? []))];
  const others =
    codes.length === 0
      ? 'none between them has a code'
      : `those between them include ${codes.slice(0, 8).join(', ')}`;
  return new FactoryError(`${show(code)} is not an operation between these systems; ${others}`);
}
