// What the conversions of systems and of operations share: units, areas and families of datums.
import { ref } from './read.mjs';

export const UNIT = { sexagesimal: '9110', degree: '9102', arcSecond: '9104', ppm: '9202' };
export const LONGITUDE_ROTATION = '9601';

const tidy = (number) => Number(number.toPrecision(15));

export class Converter {
  usedAreas = new Set();
  // For a datum that shares the operations of another: that other, which is its family.
  #twins = new Map();
  // The datums under another meridian that have a second Greenwich twin.
  #twiceTwinned = new Set();

  constructor(database) {
    this.database = database;
    this.#findGreenwichTwins();
    this.#findReplacements();
  }

  /** A datum under another prime meridian shares the operations of its first Greenwich twin. */
  #findGreenwichTwins() {
    for (const row of this.database.otherOperations.values()) {
      if (String(row.method_code) !== LONGITUDE_ROTATION || row.deprecated) continue;
      const [from, to] = ['source_crs', 'target_crs'].map((end) => this.datumOf(ref(row, end)));
      if (this.isGreenwich(from) || !this.isGreenwich(to)) continue;
      if (!this.#twins.has(from)) this.#twins.set(from, to);
      else if (this.#twins.get(from) !== to) this.#twiceTwinned.add(from);
    }
  }

  /** A deprecated datum with no operation shares those of the one that replaced it, if their ellipsoids are one. */
  #findReplacements() {
    const { geodetic, replacements, helmerts, gridOperations, otherOperations, concatenated } = this.database;
    const withOperations = new Set(
      [helmerts, gridOperations, otherOperations, concatenated]
        .flatMap((rows) => [...rows.values()].filter((row) => !row.deprecated))
        .flatMap((row) => ['source_crs', 'target_crs'].map((end) => this.datumOf(ref(row, end)))),
    );
    for (const system of geodetic.values()) {
      const old = this.datumOf(system.id);
      const successors = replacements.get(`geodetic_crs ${system.id}`) ?? [];
      const now = successors.length === 1 && this.datumOf(ref(successors[0], 'replacement'));
      if (!now || now === old || !old.deprecated || withOperations.has(old) || this.#twins.has(old)) continue;
      const isAlike =
        this.semiAxesOf(old).every((length, i) => Math.abs(length - this.semiAxesOf(now)[i]) < 0.001) &&
        ref(old, 'prime_meridian') === ref(now, 'prime_meridian');
      if (isAlike) this.#twins.set(old, this.#twins.get(now) ?? now);
    }
  }

  /** Of a datum's ellipsoid, in metres. */
  semiAxesOf(datum) {
    const row = this.database.ellipsoids.get(ref(datum, 'ellipsoid'));
    const minor =
      row.semi_minor_axis ?? row.semi_major_axis * (1 - (row.inv_flattening && 1 / row.inv_flattening));
    return [row.semi_major_axis, minor].map((length) => this.measure(length, ref(row, 'uom')));
  }

  /** In degrees, metres or as a ratio, unless another unit is asked for. */
  measure(value, unit, to) {
    if (unit === UNIT.sexagesimal) {
      const [, degrees, minutes, seconds, fraction] = /(\d+)\.(\d\d)(\d\d)(\d+)/.exec(
        Math.abs(value).toFixed(12),
      );
      const angle = Math.sign(value) * (Number(degrees) + minutes / 60 + `${seconds}.${fraction}` / 3600);
      return to ? this.measure(angle, UNIT.degree, to) : angle;
    }
    const { units } = this.database;
    const { type, conv_factor: factor } = units.get(unit);
    const target = units.get(to ?? (type === 'angle' ? UNIT.degree : ''))?.conv_factor ?? 1;
    if (factor === target) return value;
    return tidy(value * Number((factor / target).toPrecision(type === 'angle' || to ? 13 : 17)));
  }

  /** A conversion's or an operation's values, by EPSG's codes for them. */
  parametersOf(row) {
    const prefixes = [1, 2, 3, 4, 5, 6, 7].map((i) => `param${i}`).filter((prefix) => row[`${prefix}_code`]);
    return new Map(
      prefixes.map((prefix) => [
        Number(row[`${prefix}_code`]),
        this.measure(row[`${prefix}_value`], ref(row, `${prefix}_uom`)),
      ]),
    );
  }

  /** The first, where it has several. */
  areaOf({ table, id }) {
    const usage = this.database.usages.get(`${table} ${id}`)?.[0];
    if (!usage) return undefined;
    this.usedAreas.add(ref(usage, 'extent'));
    return ref(usage, 'extent');
  }

  /** The geodetic datum of any system that has one. */
  datumOf(system) {
    const { geodetic, projected, compound, datums } = this.database;
    if (projected.has(system)) return this.datumOf(ref(projected.get(system), 'geodetic_crs'));
    if (compound.has(system)) return this.datumOf(ref(compound.get(system), 'horiz_crs'));
    return geodetic.has(system) ? datums.get(ref(geodetic.get(system), 'datum')) : undefined;
  }

  isGreenwich(datum) {
    return this.meridianOf(datum) === 0;
  }

  familyOf(datum) {
    return datum && (this.#twins.get(datum) ?? datum).id;
  }

  /**
   * Whether it is a node of the graph by itself too. MGI (Ferro) is Austria's MGI by one longitude of Ferro, and the
   * Balkans' MGI 1901 by another, so the second is an operation that MGI does not have.
   */
  hasOwnOperations(datum) {
    return this.#twiceTwinned.has(datum);
  }

  /** In degrees east of Greenwich. */
  meridianOf(datum) {
    const row = this.database.meridians.get(ref(datum, 'prime_meridian'));
    return this.measure(row.longitude, ref(row, 'uom'));
  }

  axesOf(system) {
    return this.database.axes.get(ref(system, 'coordinate_system'));
  }
}
