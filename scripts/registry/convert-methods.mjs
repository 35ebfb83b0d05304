// What each single operation does, as a method of ours and its values. lib/crs/registry/records.ts
// says what those mean. The formulas and signs are those of IOGP Guidance Note 7-2.
import { LONGITUDE_ROTATION, UNIT } from './convert.mjs';
import { ref } from './read.mjs';

const PER_YEAR = { metres: '1042', arcSeconds: '1043', ppm: '1041' };
const EPOCH = { source: 1068, target: 1069 };

export function helmertMethod(converter, row, { datums }) {
  // One site grid takes its heights from a Helmert shift.
  if (datums) return undefined;
  const value = (column, unit, to) =>
    row[column] === null ? [] : converter.measure(row[column], ref(row, `${unit}_uom`), to);
  const triple = (prefix, unit, to) => ['x', 'y', 'z'].flatMap((axis) => value(prefix + axis, unit, to));
  const convention = /Coordinate Frame|\(CF/.test(row.method_name) ? 'coordinate-frame' : 'position-vector';
  return {
    method: /full matrix/.test(row.method_name) ? 'full-matrix' : convention,
    values: [
      triple('t', 'translation'),
      triple('r', 'rotation', UNIT.arcSecond),
      value('scale_difference', 'scale_difference', UNIT.ppm),
      triple('p', 'pivot'),
    ].flat(),
    rates: [
      triple('rate_t', 'rate_translation', PER_YEAR.metres),
      triple('rate_r', 'rate_rotation', PER_YEAR.arcSeconds),
      value('rate_scale_difference', 'rate_scale_difference', PER_YEAR.ppm),
    ].flat(),
    epoch: row.epoch,
  };
}

/** The years come from the operation's two epochs, or else from those that its datums are anchored at. */
function velocityMethod(converter, row) {
  const { vertical, verticalDatums } = converter.database;
  const prefixOf = (code) =>
    Object.keys(row)
      .find((key) => /^param\d_code$/.test(key) && Number(row[key]) === code)
      ?.replace('_code', '');
  const value = (code, unit) =>
    converter.measure(row[`${prefixOf(code)}_value`], ref(row, `${prefixOf(code)}_uom`), unit);
  const [from, to] = ['source', 'target'].map((end) => {
    const system = ref(row, `${end}_crs`);
    const datum = vertical.has(system)
      ? verticalDatums.get(ref(vertical.get(system), 'datum'))
      : converter.datumOf(system);
    return prefixOf(EPOCH[end]) ? row[`${prefixOf(EPOCH[end])}_value`] : datum.anchor_epoch;
  });
  if (prefixOf(EPOCH.target) && !prefixOf(EPOCH.source))
    return { method: 'velocity', grid: row.grid_name, epoch: to };
  if (!from || !to) throw new Error(`${row.id} has no epochs to move between`);
  const years = Number((to - from).toFixed(6));
  if (row.grid2_name)
    return { method: 'translated-velocity', grid: row.grid2_name, values: [years, row.grid_name] };
  const units = [undefined, undefined, undefined, UNIT.arcSecond, UNIT.arcSecond, UNIT.arcSecond, UNIT.ppm];
  const helmert = prefixOf(8605) ? units.map((unit, i) => value(8605 + i, unit)) : [];
  if (helmert.length > 0 && !row.method_name.startsWith('Position Vector'))
    throw new Error(`the method of ${row.id} is new`);
  return { method: 'velocity', grid: row.grid_name, values: [years, ...helmert] };
}

function trianglesMethod(row) {
  const { method_name: name, grid_name: grid } = row;
  if (name.startsWith('Cartesian'))
    return { method: 'plane', grid, systems: [ref(row, 'source_crs'), ref(row, 'target_crs')] };
  return {
    method: 'triangles',
    grid,
    systems: name.startsWith('Vertical') ? [ref(row, 'interpolation_crs')] : undefined,
  };
}

export function gridMethod(converter, row) {
  const { method_name: name, grid_name: grid } = row;
  if (/Deformation Model/.test(name)) return { method: 'model', grid };
  if (/velocit|Point motion/i.test(name)) return velocityMethod(converter, row);
  if (/ TIN /.test(name)) return trianglesMethod(row);
  if (name === 'NADCON') return { method: 'nadcon', grid };
  if (name === 'NADCON5 (3D)') return { method: 'grid-3d', grid };
  if (/^(NTv|NADCON5)/.test(name)) return { method: 'grid', grid };
  if (/^Geocentric translations/.test(name)) {
    const [on, target] = ['interpolation_crs', 'target_crs'].map((end) => converter.datumOf(ref(row, end)));
    return { method: 'geocentric-grid', grid, values: [Number(on === target)] };
  }
  if (/^Geog(raphic)?3D to/.test(name)) return { method: 'vertical-grid', grid, values: [-1] };
  if (/^Vertical change by geoid grid difference/.test(name))
    return { method: 'vertical-grid', grid, values: [-1] };
  if (/^Vertical Offset by Grid/.test(name)) return { method: 'vertical-grid', grid, values: [1] };
  throw new Error(`the method ${name} of ${row.id} is new`);
}

/** As a matrix on the two systems' own axes, in their order and units. */
function planeMethod(converter, row, values) {
  const [source, target] = ['source_crs', 'target_crs'].map((end) =>
    converter.database.projected.get(ref(row, end)),
  );
  if (!source || !target) return undefined;
  const [first] = converter.axesOf(target);
  const inUnits = (metres) => Number((metres / converter.measure(1, ref(first, 'uom'))).toPrecision(15));
  const plane = (rows) => ({ method: 'plane', values: rows.flat(), systems: [source.id, target.id] });
  const [a0, a1, a2, b0, b1, b2] = [8623, 8624, 8625, 8639, 8640, 8641].map((code) => values.get(code));
  if (a0 !== undefined)
    return plane([
      [a1, a2, inUnits(a0)],
      [b1, b2, inUnits(b0)],
    ]);
  if (values.has(8728)) {
    // These are along easting and northing, and the two systems may list those in different orders.
    const [from, to] = [source, target].map((system) => converter.axesOf(system));
    const offsets = { east: values.get(8728), north: values.get(8729) };
    const size = (axis) => converter.measure(1, ref(axis, 'uom'));
    return plane(
      to.map((axis) => {
        if (!(axis.orientation in offsets))
          throw new Error(`${row.id} offsets an axis to the ${axis.orientation}`);
        const factors = from.map((each) =>
          each.orientation === axis.orientation ? size(each) / size(axis) : 0,
        );
        return [...factors, inUnits(offsets[axis.orientation])];
      }),
    );
  }
  const [cos, sin] = [Math.cos, Math.sin].map(
    (f) => values.get(1061) * f((values.get(8614) * Math.PI) / 180),
  );
  return plane([
    [cos, sin, inUnits(values.get(8621))],
    [-sin, cos, inUnits(values.get(8622))],
  ]);
}

/** Every chain allows for a prime meridian, so only what an operation adds to that is left. */
function rotationMethod(converter, row, degrees) {
  const datum = converter.datumOf(ref(row, 'source_crs'));
  const values = [Number((degrees - converter.meridianOf(datum)).toFixed(14)), 0];
  if (converter.hasOwnOperations(datum)) return { method: 'offsets', values, source: datum.id };
  return converter.isGreenwich(datum) ? { method: 'offsets', values: [degrees, 0] } : undefined;
}

export function otherMethod(converter, row) {
  const values = converter.parametersOf(row);
  const target = converter.database.vertical.get(ref(row, 'target_crs'));
  // An offset is along the target's axis.
  const up = target && converter.axesOf(target)[0].orientation === 'down' ? -1 : 1;
  switch (String(row.method_code)) {
    case LONGITUDE_ROTATION:
      return rotationMethod(converter, row, values.get(8602));
    case '9619':
      return { method: 'offsets', values: [values.get(8602), values.get(8601)] };
    case '9618':
      return { method: 'offsets', values: [values.get(8602), values.get(8601), values.get(8604)] };
    case '9616':
      return { method: 'vertical-offset', values: [up * values.get(8603)] };
    case '1131':
    case '1136':
      return { method: 'vertical-offset', values: [-values.get(8604)] };
    case '1046':
      return {
        method: 'slope',
        values: [
          values.get(8618),
          values.get(8617),
          ...[8603, 8731, 8730].map((code) => up * values.get(code)),
        ],
      };
    case '1143':
      return velocityMethod(converter, row);
    case '9621':
    case '9624':
    case '9656':
      return planeMethod(converter, row, values);
    default:
      throw new Error(`the method ${row.method_name} of ${row.id} is new`);
  }
}
