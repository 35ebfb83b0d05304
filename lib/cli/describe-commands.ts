// The commands that only describe: info, search and methods. Each returns its lines.
import { CRS } from '../crs/crs';
import { operationOptionsOf } from '../crs/operation/request';
import { accuracyText } from '../crs/operation/messages';
import type { CoordinateOperation } from '../crs/operation/operations';
import type { SearchResult } from '../crs/registry/search';
import { findMethod, METHODS } from '../factory/methods';
import type { Envelope } from '../measure/envelope';
import type { ParameterDescriptor } from '../parameter/descriptor';
import { type OperationFlags, systemFrom } from './job';

export const FORMS: Record<string, (crs: CRS) => string> = {
  wkt: (crs) => crs.toWKT(),
  gdal: (crs) => crs.toWKT1('gdal'),
  esri: (crs) => crs.toWKT1('esri'),
  proj: (crs) => crs.toPROJ(),
  projjson: (crs) => JSON.stringify(crs.toPROJJSON(), undefined, 2),
};

function foundAt(place: number[], text: string): SearchResult[] {
  const worded = new Set(CRS.search(text).map(({ code }) => code));
  return CRS.findAt(place).filter(({ code }) => text === '' || worded.has(code));
}

export function searchLines(text: string, limit: number, place?: number[]): string[] {
  const found = place ? foundAt(place, text) : CRS.search(text);
  if (found.length === 0)
    throw new Error(`no system matches ${JSON.stringify(text)}${place ? ' there' : ''}`);
  const lines = found
    .slice(0, limit)
    .map(
      ({ code, name, kind, areaName, deprecated }) =>
        `${code.padEnd(12)} ${kind.padEnd(11)} ${name}${deprecated ? ' (deprecated)' : ''}${place ? `  [${String(areaName)}]` : ''}`,
    );
  return found.length > limit
    ? [...lines, `and ${found.length - limit} more; add a word, or raise --limit`]
    : lines;
}

function boxText({ lowerCorner: [west, south], upperCorner: [east, north] }: Envelope): string {
  return `longitudes ${west} to ${east}, latitudes ${south} to ${north}`;
}

function describeSystem(crs: CRS): string[] {
  if (crs.isLocal) return [crs.name, '  Kind: local, with no tie to the ground', `  WKT: ${crs.toWKT(0)}`];
  const { ellipsoid, projection, area } = crs;
  const code = crs.code ?? crs.identify();
  const axes = (order: 'xy' | 'authority'): string =>
    crs
      .getAxes(order)
      .map(({ direction, unit }) => `${direction.toLowerCase()} (${unit.name})`)
      .join(', ');
  const values =
    projection
      ?.getParameterValues()
      ?.values()
      .filter((value) => value.getValue() !== null) ?? [];
  return [
    [crs.code, crs.name].filter(Boolean).join(' '),
    ...(code === null || code === crs.code ? [] : [`  Equal to: ${code}`]),
    `  Kind: ${crs.kind}`,
    `  Datum: ${crs.datumName}`,
    `  Ellipsoid: ${ellipsoid.name}, a = ${ellipsoid.semiMajorAxis} m, 1/f = ${ellipsoid.getInverseFlattening()}`,
    `  Prime meridian: ${crs.primeMeridian}°`,
    `  Axes: ${axes('xy')}${axes('xy') === axes('authority') ? '' : `; with --axis-order authority: ${axes('authority')}`}`,
    ...(projection
      ? [
          `  Projection: ${projection.getName()}`,
          ...values.map((value) => `    ${value.toString()} ${value.getUnit()?.name ?? ''}`.trimEnd()),
        ]
      : []),
    ...(area ? [`  Area: ${boxText(area)}`] : []),
    `  WKT: ${crs.toWKT(0)}`,
  ];
}

export function factorLines(crs: CRS, place: number[]): string[] {
  const factors = crs.getFactors(place);
  const scale = (value: number): string => value.toFixed(9);
  const angle = (value: number): string => `${Number(value.toFixed(7))}°`;
  return [
    `At longitude ${place[0]}, latitude ${place[1]}:`,
    `  Scale along the meridian: ${scale(factors.meridianScale)}`,
    `  Scale along the parallel: ${scale(factors.parallelScale)}`,
    `  Scale of area: ${scale(factors.areaScale)}`,
    `  Convergence: ${angle(factors.convergence)}`,
    `  Angular distortion: ${angle(factors.angularDistortion)}`,
    `  Tissot's semi-axes: ${scale(factors.tissotSemiMajor)} and ${scale(factors.tissotSemiMinor)}`,
  ];
}

function describeOperation(
  { name, code, accuracy, area, areaName, grids, available, reason }: CoordinateOperation,
  mark: string | undefined,
): string[] {
  return [
    `${mark ? '*' : ' '} ${name}${code ? ` [${code}]` : ''}${mark ? ` (${mark})` : ''}`,
    `    ${accuracyText(accuracy)}; ${areaName}: ${boxText(area)}`,
    ...(grids.length > 0 && available ? [`    needs ${grids.join(', ')}: found`] : []),
    ...(reason === undefined ? [] : [`    ${reason}${reason.endsWith('grid path') ? ': missing' : ''}`]),
  ];
}

export function infoLines(first: string, second: string | undefined, flags: OperationFlags): string[] {
  const source = systemFrom(first, flags);
  if (second === undefined) return describeSystem(source);
  const target = systemFrom(second, flags);
  const operations = CRS.findOperations(source, target, operationOptionsOf(flags));
  // With nothing to choose, this throws the reason and the remedies.
  const { only } = CRS.solve(source, target, operationOptionsOf(flags));
  const mark = only ? 'chosen' : 'chosen with --no-per-point';
  return [
    `From ${source.name} to ${target.name}, in the order of choice${only ? '' : ' for one operation; each point takes the best for its place'}:`,
    ...operations.flatMap((operation, i) => describeOperation(operation, i === 0 ? mark : undefined)),
  ];
}

function describeParameter(parameter: ParameterDescriptor): string[] {
  const unit = parameter.getUnit();
  const usual = parameter.getDefaultValue();
  const min = parameter.getMinimumValue();
  const max = parameter.getMaximumValue();
  const range =
    max === null
      ? min === null
        ? ''
        : 'positive'
      : min === max
        ? `only ${max}`
        : `${String(min)} to ${max}`;
  const facts = [
    unit?.name,
    range,
    usual === null
      ? parameter.getMinimumOccurs() > 0
        ? 'required'
        : 'optional'
      : `default ${String(usual)}`,
  ];
  return [
    `  ${parameter.getName()} (${facts.filter(Boolean).join('; ')})`,
    `    ${parameter.names.join(', ')}`,
  ];
}

export function methodLines(name: string | undefined): string[] {
  if (name === undefined)
    return METHODS.map((method) =>
      `${method.getName().padEnd(52)} ${method.getParameters().names.find((each) => /^EPSG:\d+$/.test(each)) ?? ''}`.trimEnd(),
    );
  const group = findMethod(name, METHODS).getParameters();
  const elements =
    group.getName() === 'Affine' ? ['  elt_<row>_<column> (default 1 on the diagonal, else 0)'] : [];
  return [
    'Names:',
    ...group.names.map((each) => `  ${each}`),
    'Parameters:',
    ...group.descriptors().flatMap(describeParameter),
    ...elements,
  ];
}
