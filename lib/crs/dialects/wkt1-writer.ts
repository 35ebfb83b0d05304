// Reference systems as WKT 1, in GDAL's dialect and in ESRI's, which is that of a .prj file.
import { Unit } from '../../measure/unit';
import type { MapProjection } from '../../projection/map-projection';
import { warnOnce } from '../../logging/warnings';
import { show } from '../../support/arguments';
import { FactoryError } from '../../support/errors';
import type { WktNode } from '../../wkt/parse';
import { node, writeWkt } from '../../wkt/write';
import { axesOf } from '../build';
import {
  type Axis,
  type Datum,
  type Definition,
  horizontalOf,
  orderedAxes,
  type Vertical,
} from '../definition';
import { codeText, DATUMS, ESRI_NAMES, PROJECTED } from '../registry/records';
import type { WrittenForm } from '../../projection/dialects';
import { listedValues, valuesOf } from './method-values';
import { embeddedString, exactString, warnOfLostEpoch } from './proj-writer';
import { fittedNode } from './site-grid';

export type Dialect = 'gdal' | 'esri';

const ESRI_UNITS: Record<string, string> = {
  metre: 'Meter',
  kilometre: 'Kilometer',
  foot: 'Foot',
  'US survey foot': 'Foot_US',
  degree: 'Degree',
  grad: 'Grad',
};
const AXIS_NAMES: Record<string, string> = {
  EAST: 'Easting',
  WEST: 'Westing',
  NORTH: 'Northing',
  SOUTH: 'Southing',
  UP: 'Up',
  DOWN: 'Depth',
};

function joinedWords(name: string): string {
  return name
    .replace(/ ensemble$/, '')
    .replace(/[^\p{L}\p{N}+]+/gu, '_')
    .replace(/_$/, '');
}

class Writer {
  readonly #isEsri: boolean;

  constructor(readonly dialect: Dialect) {
    this.#isEsri = dialect === 'esri';
  }

  /** ESRI writes a compound system as two nodes. */
  nodes(definition: Definition): WktNode[] {
    const { name, code, vertical, kind, axes } = definition;
    warnOfLostEpoch(definition, 'WKT 1');
    if (kind === 'geocentric') return [this.#geocentric(definition)];
    const horizontal = horizontalOf(definition);
    if (definition.isLocal) return [this.#local(definition)];
    const plane = kind === 'projected' ? this.#projected(horizontal) : this.#geographic(horizontal);
    if (!vertical && axes.length === 2) return [plane];
    const height = vertical ? this.#vertical(vertical) : this.#ellipsoidal(definition.datum, axes[2]);
    return this.#isEsri
      ? [plane, height]
      : [node('COMPD_CS', name, plane, height, vertical && this.#authority(code))];
  }

  #cannotHold(what: string): FactoryError {
    return new FactoryError(
      `${this.#isEsri ? "ESRI's" : "GDAL's"} WKT 1 cannot hold ${what}; use toWKT or toPROJJSON`,
    );
  }

  #name(table: string, code: string | undefined, name: string, prefix = ''): string {
    if (!this.#isEsri) return name;
    return ESRI_NAMES.find(`${table}:${code}`) ?? (name.startsWith(prefix) ? '' : prefix) + joinedWords(name);
  }

  #authority(code: string | undefined): WktNode | undefined {
    return this.#isEsri || code === undefined ? undefined : node('AUTHORITY', ...codeText(code).split(':'));
  }

  #unit({ name, factor }: Unit): WktNode {
    return node('UNIT', this.#isEsri ? (ESRI_UNITS[name] ?? joinedWords(name)) : name, factor);
  }

  #axes(axes: Axis[]): WktNode[] {
    const nameOf = ({ direction, unit }: Axis): string =>
      unit.kind === 'angle'
        ? /EAST|WEST/.test(direction)
          ? 'Longitude'
          : 'Latitude'
        : AXIS_NAMES[direction];
    return this.#isEsri ? [] : axes.map((axis) => node('AXIS', nameOf(axis), node(axis.direction)));
  }

  #checkAxes({ axes, projection }: Definition): void {
    if (!axes[0].unit.equals(axes[1].unit)) throw this.#cannotHold('axes in two different units');
    const directions = orderedAxes(axes, 'xy')
      .map(({ direction }) => direction)
      .join(' ');
    if (this.#isEsri && directions !== (projection?.axes.join(' ') ?? 'EAST NORTH'))
      throw this.#cannotHold(`the axes ${directions}`);
  }

  #datum({ name, code, ellipsoid, meridian, shift }: Datum): WktNode[] {
    if (shift && (this.#isEsri || shift.to || shift.isFullMatrix || shift.isGeocentric))
      throw this.#cannotHold("the system's own datum shift");
    const shape = node(
      'SPHEROID',
      this.#name('ellipsoid', DATUMS.find(code)?.ellipsoid, ellipsoid.name),
      ellipsoid.semiMajorAxis,
      ellipsoid.isSphere() ? 0 : ellipsoid.getInverseFlattening(),
    );
    const own = code === '6326' ? 'WGS_1984' : joinedWords(name);
    const datum = node(
      'DATUM',
      this.#name('datum', code, own, 'D_'),
      shape,
      shift?.helmert && node('TOWGS84', ...shift.helmert),
      shift?.grids && node('EXTENSION', 'PROJ4_GRIDS', shift.grids.join()),
      this.#authority(code),
    );
    return [datum, node('PRIMEM', meridian.name, meridian.degrees)];
  }

  #extension(text: string | undefined): WktNode | undefined {
    if (text !== undefined && this.#isEsri) throw this.#cannotHold(`the options of ${text}`);
    return text === undefined ? undefined : node('EXTENSION', 'PROJ4', text.replace('+type=crs', '+wktext'));
  }

  #local({ name, datum, axes }: Definition): WktNode {
    if (axes.some(({ unit }) => !unit.equals(axes[0].unit)))
      throw this.#cannotHold('axes in two different units');
    const directions = axes.map(({ direction }) => node('AXIS', AXIS_NAMES[direction], node(direction)));
    // 32767 is the type of a datum that its user defines.
    return node(
      'LOCAL_CS',
      name,
      node('LOCAL_DATUM', datum.name, 32767),
      this.#unit(axes[0].unit),
      ...directions,
    );
  }

  #geocentric({ name, code, datum, axes }: Definition): WktNode {
    if (this.#isEsri) throw this.#cannotHold('a geocentric system');
    const named = ['OTHER', 'OTHER', 'NORTH'].map((direction, i) =>
      node('AXIS', `Geocentric ${'XYZ'[i]}`, node(direction)),
    );
    return node(
      'GEOCCS',
      name,
      ...this.#datum(datum),
      this.#unit(axes[0].unit),
      ...named,
      this.#authority(code),
    );
  }

  #geographic(definition: Definition, isBase = false): WktNode {
    const { name, code, datum, axes } = definition;
    if (definition.rotation) throw this.#cannotHold('a rotated pole');
    if (definition.isPlanetocentric) throw this.#cannotHold('planetocentric latitudes');
    this.#checkAxes(definition);
    const unit = this.#unit(axes[0].unit);
    const rest = isBase
      ? []
      : [...this.#axes(axes), this.#extension(exactString(definition)), this.#authority(code)];
    return node('GEOGCS', this.#name('geodetic', code, name, 'GCS_'), ...this.#datum(datum), unit, ...rest);
  }

  #projected(definition: Definition): WktNode {
    const { name, code, baseName = 'unknown', datum, axes, projection, site } = definition;
    if (site && this.#isEsri) throw this.#cannotHold('a site grid');
    if (site) return fittedNode(definition, site.rows, (under) => this.#projected(under));
    this.#checkAxes(definition);
    const base = this.#geographic(
      {
        kind: 'geographic',
        name: baseName,
        code: PROJECTED.find(code)?.base,
        datum,
        axes: axesOf(['EAST', 'NORTH'], Unit.DEGREE),
      },
      true,
    );
    const form = projection && !definition.rotation ? projection.table[this.dialect] : undefined;
    if (!form && this.#isEsri) throw this.#cannotHold(`the projection ${String(projection?.getName())}`);
    // GDAL has no name for some methods, and goes by a PROJ string.
    const exact = form ? exactString(definition) : embeddedString(definition);
    const method =
      projection && form
        ? this.#method(projection, form, axes[0].unit)
        : [node('PROJECTION', 'custom_proj4')];
    return node(
      'PROJCS',
      this.#name('projected', code, name),
      base,
      ...method,
      this.#unit(axes[0].unit),
      ...this.#axes(axes),
      this.#extension(exact),
      this.#authority(code),
    );
  }

  #method(projection: MapProjection, { name, isCentred, changes }: WrittenForm, unit: Unit): WktNode[] {
    const values = valuesOf(projection);
    const centred: Record<string, string> = this.#isEsri
      ? { Latitude_Of_Origin: 'Latitude_Of_Center', Central_Meridian: 'Longitude_Of_Center' }
      : { latitude_of_origin: 'latitude_of_center', central_meridian: 'longitude_of_center' };
    const listed = listedValues(projection).map((each): [string, number] => {
      const usual = each.getDescriptor().getName(this.#isEsri ? 'ESRI' : 'OGC');
      const isLength = each.getUnit() === Unit.METRE;
      return [
        (isCentred ? centred[usual] : undefined) ?? usual,
        isLength ? Unit.METRE.convert(each.doubleValue(), unit) : each.doubleValue(),
      ];
    });
    const parameters = Object.entries({ ...Object.fromEntries(listed), ...changes?.(values) });
    return [
      node('PROJECTION', typeof name === 'string' ? name : name(values)),
      ...parameters.flatMap(([key, value]) => (value === undefined ? [] : node('PARAMETER', key, value))),
    ];
  }

  #esriVertical(name: string, datum: WktNode, { direction, unit }: Axis): WktNode {
    return node(
      'VERTCS',
      name,
      datum,
      node('PARAMETER', 'Vertical_Shift', 0),
      node('PARAMETER', 'Direction', direction === 'UP' ? 1 : -1),
      this.#unit(unit),
    );
  }

  #vertical({ name, datumName, datumCode, axis, grids, geoidModels }: Vertical): WktNode {
    if (geoidModels && !grids) {
      const message = `WKT 1 cannot name a geoid model, so ${show(geoidModels[0].name)} is left out of ${show(name)}`;
      warnOnce(message, message);
    }
    if (this.#isEsri && grids) throw this.#cannotHold("the system's own geoid");
    if (this.#isEsri)
      return this.#esriVertical(
        joinedWords(name),
        node('VDATUM', this.#name('vertical-datum', datumCode, datumName)),
        axis,
      );
    const datum = node(
      'VERT_DATUM',
      datumName,
      2005,
      grids && node('EXTENSION', 'PROJ4_GRIDS', grids.join()),
      this.#authority(datumCode),
    );
    return node('VERT_CS', name, datum, this.#unit(axis.unit), ...this.#axes([axis]));
  }

  #ellipsoidal(datum: Datum, axis: Axis): WktNode {
    if (this.#isEsri) return this.#esriVertical(joinedWords(datum.name), this.#datum(datum)[0], axis);
    return node(
      'VERT_CS',
      `Ellipsoid (${axis.unit.name})`,
      node('VERT_DATUM', 'Ellipsoid', 2002),
      this.#unit(axis.unit),
      ...this.#axes([axis]),
    );
  }
}

/** On one line, as both programs write it. */
export function writeWkt1(definition: Definition, dialect: Dialect): string {
  return new Writer(dialect)
    .nodes(definition)
    .map((each) => writeWkt(each, 0, 1, ','))
    .join(',');
}
