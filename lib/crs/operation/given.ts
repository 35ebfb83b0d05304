// The shifts that a definition gives itself: TOWGS84, +nadgrids and +geoidgrids.
import { geocentricGrid, givenHorizontalGrid, gridList, verticalGrid } from '../../datum/found-grids';
import type { GridFinder } from '../../grid/grid-search';
import type { Ellipsoid } from '../../measure/ellipsoid';
import type { GivenShift } from '../definition';
import { helmertAction } from './published';
import { ownShift, type Shift } from './shift';

export function givenShift(
  { helmert, isFullMatrix, grids = [], isGeocentric }: GivenShift,
  from: Ellipsoid,
  to: Ellipsoid,
  find: GridFinder,
): Shift {
  if (helmert && isFullMatrix) {
    const ofFrame = helmert.map((value, i) => (i >= 3 && i < 6 ? 0 - value : value));
    return ownShift(`Full rotation by ${ofFrame.join(', ')}`, [
      helmertAction(ofFrame, 'coordinate-frame', { from, to }, true),
    ]);
  }
  if (isGeocentric) {
    const { make, use, obstacles } = geocentricGrid(grids.join(), to, true, find);
    return ownShift(`Geocentric translations by ${grids.join()}`, [{ kind: 'geocentric', make, from, to }], {
      grids: [use],
      obstacles,
    });
  }
  if (helmert)
    return ownShift(`TOWGS84[${helmert.join(', ')}]`, [
      helmertAction(helmert, 'position-vector', { from, to }),
    ]);
  const { make, ...rest } = gridList(grids, 2, (name) => givenHorizontalGrid(name, find));
  return ownShift(
    `+nadgrids=${grids.join().replaceAll('@', '')}`,
    [{ kind: 'geographic', make, from, to }],
    rest,
  );
}

/** From the ellipsoid to the geoid. */
export function givenGeoid(grids: string[], find: GridFinder): Shift {
  const { make, ...rest } = gridList(grids, 3, (name) => verticalGrid(name, -1, find));
  return ownShift(
    `+geoidgrids=${grids.join().replaceAll('@', '')}`,
    [{ kind: 'vertical', make, from: 'ellipsoid', to: 'gravity' }],
    rest,
  );
}
