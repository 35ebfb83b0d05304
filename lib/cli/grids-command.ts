// `geoshift grids`: the files that are there, or those that a pair of systems could use.
import { join } from 'node:path';
import { CRS } from '../crs/crs';
import { operationOptionsOf } from '../crs/operation/request';
import { accuracyText } from '../crs/operation/messages';
import { requestFrom } from '../crs/operation/request';
import type { Shift } from '../crs/operation/shift';
import type { GridUse } from '../datum/found-grids';
import { extentText } from '../datum/grid-transforms';
import { filesIn, gridFolders } from '../host/node/grid-folders';
import { contentsOf, type Grid, loadGrid, loadNadcon } from '../grid/grids';
import type { GridContent } from '../grid/nodes';
import { savedGridLocation, saveGridLocation } from '../host/node/preferences';
import { messageOf } from '../support/errors';
import { type OperationFlags, systemFrom } from './job';

const TIFF_CONTENTS: GridContent[] = ['horizontal', 'vertical', 'geocentric'];

function open(path: string): [kind: string, grid: Grid] {
  if (/\.la[sa]$/i.test(path))
    return ['NADCON pair', loadNadcon(path, `${path.slice(0, -2)}o${path.slice(-1)}`)];
  if (/\.gs[ab]$/i.test(path)) return ['NTv2', loadGrid(path, 'horizontal')];
  if (/\.gtx$/i.test(path)) return ['GTX, vertical', loadGrid(path, 'vertical')];
  const [content] = contentsOf(path, TIFF_CONTENTS);
  return [`GeoTIFF, ${content}`, loadGrid(path, content)];
}

function describeFile(folder: string, file: string): string {
  try {
    const [kind, { native }] = open(join(folder, file));
    return `  ${file}: ${kind}, ${extentText(native.extents)}`;
  } catch (error) {
    return `  ${file}: unusable: ${messageOf(error)}`;
  }
}

export function gridLines(location: string | undefined): string[] {
  if (location !== undefined) saveGridLocation(location);
  const listing = [...new Set(gridFolders())].flatMap((folder) => {
    const files = filesIn(folder).filter((file) => /\.(gs[ab]|la[sa]|gtx|tiff?)$/i.test(file));
    return [folder, ...(files.length > 0 ? files.map((file) => describeFile(folder, file)) : ['  no grids'])];
  });
  return [`Saved grid location: ${savedGridLocation() ?? 'none'}`, 'Folders searched, in order:', ...listing];
}

export function gridLinesFor(from: string, to: string, flags: OperationFlags): string[] {
  const [source, target] = [from, to].map((each) => systemFrom(each, flags));
  const routes = CRS.select(source, target, {
    ...requestFrom(operationOptionsOf(flags)),
    listsAll: true,
  }).routes();
  const uses = new Map<string, { grid: GridUse; shift: Shift }>();
  for (const shift of routes.flatMap(({ shifts }) => shifts))
    for (const grid of shift.grids)
      if (!uses.has(grid.description)) uses.set(grid.description, { grid, shift });
  const lines = [...uses.values()]
    .sort((a, b) => Number(b.grid.available) - Number(a.grid.available))
    .flatMap(({ grid, shift }) => [
      `  ${grid.available ? 'present' : 'missing'}: ${grid.description}`,
      `    for ${shift.name} (${accuracyText(shift.accuracy)}; ${shift.area.name})`,
    ]);
  return [
    `Grids that operations from ${source.name} to ${target.name} could use:`,
    ...(lines.length > 0 ? lines : ['  none']),
  ];
}
