// The systems of IGN France and of the IAU. Each has a file of its own, which is opened only when one of its codes is used.
import { Table, TableFile } from '../../engine/data-table';
import { project, projectionMethod } from '../../factory/projections';
import { host } from '../../host/host';
import { Ellipsoid } from '../../measure/ellipsoid';
import { FactoryError, messageOf } from '../../support/errors';
import { finish, helmertShift } from '../build';
import type { Datum, Definition } from '../definition';
import { codesNamed } from './recognise';
import { axesFrom, datumByCode } from './registry';

class Authority {
  readonly #datums;
  readonly #systems;

  /** @param stem - Of its file's name, and of its tables'. */
  constructor(
    readonly name: string,
    stem: string,
  ) {
    const file = new TableFile(`${stem}.tsv`);
    this.#datums = new Table(file, `${stem}-datum`, (row): Datum => {
      const [a, inverseFlattening, meridian] = row.list('figure').map(Number);
      const to = row.optional('shiftTo');
      return {
        name: row.text('name'),
        ellipsoid: Ellipsoid.createFlattenedSphere(row.text('ellipsoid'), a, inverseFlattening),
        meridian: { name: row.text('meridian'), degrees: meridian },
        shift:
          to === undefined
            ? undefined
            : {
                ...helmertShift(row.list('shift').map(Number)),
                to: to === '6326' ? undefined : datumByCode(to),
              },
      };
    });
    this.#systems = new Table(file, `${stem}-system`, (row) => row);
  }

  definition(code: string): Definition {
    const whole = `${this.name}:${code}`;
    if (!this.#systems.find(code))
      throw new FactoryError(
        `${whole} is not in the registry${host.registryAdvice() ? `; ${host.registryAdvice()}` : ''}`,
      );
    try {
      return { ...this.#read(code), code: whole };
    } catch (cause) {
      throw new FactoryError(`${whole} cannot be used: ${messageOf(cause)}`, { cause });
    }
  }

  #read(code: string): Definition {
    const row = this.#systems.get(code);
    const [name, kind, key] = ['name', 'kind', 'datum'].map((column) => row.text(column));
    const [west, south, east, north] = row.list('box').map(Number);
    const area =
      row.optional('box') === undefined
        ? undefined
        : { name: row.text('areaName'), west, south, east, north };
    const axes = axesFrom(row.list('axes'));
    if (kind === 'compound') {
      const horizontal = this.#read(row.text('base'));
      const vertical = {
        name: row.text('vertical'),
        datumName: key,
        datumCode: codesNamed('verticalDatum', key).at(0),
        axis: axes[0],
      };
      return { ...horizontal, name, area, horizontalName: horizontal.name, vertical };
    }
    if (kind === 'projected') {
      const { name: baseName, datum } = this.#read(row.text('base'));
      const method = projectionMethod(row.text('method'));
      const values = row.numbersByName('parameters');
      const projection = project(method, method.getParameters().createValue(values), datum.ellipsoid);
      return finish({ kind, name, baseName, datum, projection, axes, area });
    }
    // A key with no colon is EPSG's.
    const datum = key.includes(':') ? this.#datums.get(key) : datumByCode(key);
    const isPlanetocentric = kind === 'planetocentric' || undefined;
    return finish({
      kind: kind === 'geocentric' ? kind : 'geographic',
      name,
      datum,
      axes,
      area,
      isPlanetocentric,
    });
  }
}

const IAU = new Authority('IAU_2015', 'iau');
const AUTHORITIES = new Map([
  ['IGNF', new Authority('IGNF', 'ignf')],
  ['IAU_2015', IAU],
  ['IAU', IAU],
]);

/** The files, which a registry for a page takes lines from too. */
export const OTHER_FILES = ['ignf.tsv', 'iau.tsv'];

export function isOtherAuthority(name: string): boolean {
  return AUTHORITIES.has(name);
}

/** Both arguments are in capitals. */
export function otherDefinition(authority: string, code: string): Definition {
  return (AUTHORITIES.get(authority) as Authority).definition(code);
}
