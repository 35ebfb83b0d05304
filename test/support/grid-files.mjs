// Writes grid files. `shift(longitude, latitude)` gives arc-seconds east and north.

export function nadconPair({ west, south, step, columns, rows, shift }) {
  return [1, 0].map((axis) => {
    const record = 4 * (columns + 1);
    const start = Math.ceil(96 / record) * record;
    const bytes = Buffer.alloc(start + rows * record);
    bytes.write('TEST GRID'.padEnd(56) + 'NADGRD  ');
    [columns, rows, 1].forEach((value, i) => bytes.writeInt32LE(value, 64 + 4 * i));
    [west, step, south, step, 0].forEach((value, i) => bytes.writeFloatLE(value, 76 + 4 * i));
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        bytes.writeFloatLE(
          shift(west + column * step, south + row * step)[axis] * (axis ? 1 : -1),
          start + row * record + 4 * (column + 1),
        );
    }
    return bytes;
  });
}

export function ntv2(subGrids) {
  const record = (key, value, type) => {
    const bytes = Buffer.alloc(16);
    bytes.write(key.padEnd(8));
    if (typeof value === 'string') bytes.write(value.padEnd(8), 8);
    else bytes[type ?? 'writeDoubleLE'](value, 8);
    return bytes;
  };
  const whole = (key, value) => record(key, value, 'writeInt32LE');
  const header = [
    whole('NUM_OREC', 11),
    whole('NUM_SREC', 11),
    whole('NUM_FILE', subGrids.length),
    ...Object.entries({
      GS_TYPE: 'SECONDS',
      VERSION: 'NTv2.0',
      SYSTEM_F: 'A',
      SYSTEM_T: 'B',
      MAJOR_F: 1,
      MINOR_F: 1,
      MAJOR_T: 1,
      MINOR_T: 1,
    }).map((entry) => record(...entry)),
  ];
  const parts = subGrids.flatMap(
    ({ name = 'ROOT', parent = 'NONE', west, south, step, columns, rows, shift }) => {
      const nodes = Buffer.alloc(16 * columns * rows);
      for (let i = 0; i < columns * rows; i++) {
        const [east, north] = shift(
          west + (columns - 1 - (i % columns)) * step,
          south + Math.floor(i / columns) * step,
        );
        nodes.writeFloatLE(north, 16 * i);
        nodes.writeFloatLE(-east, 16 * i + 4);
      }
      const edges = {
        S_LAT: south,
        N_LAT: south + (rows - 1) * step,
        E_LONG: -west - (columns - 1) * step,
        W_LONG: -west,
        LAT_INC: step,
        LONG_INC: step,
      };
      return [
        record('SUB_NAME', name),
        record('PARENT', parent),
        record('CREATED', ''),
        record('UPDATED', ''),
        ...Object.entries(edges).map(([key, degrees]) => record(key, degrees * 3600)),
        whole('GS_COUNT', columns * rows),
        nodes,
      ];
    },
  );
  return Buffer.concat([...header, ...parts, record('END', '')]);
}

/** A binary NADCON pair as NTv2, which PROJ can read. */
export function nadconAsNtv2(latitudes, longitudes) {
  const [columns, rows] = [64, 68].map((at) => latitudes.readInt32LE(at));
  const [west, step, south] = [76, 80, 84].map((at) => latitudes.readFloatLE(at));
  const at = (x, y) =>
    4 * ((Math.round((y - south) / step) + 1) * (columns + 1) + Math.round((x - west) / step) + 1);
  return ntv2([
    {
      west,
      south,
      step,
      columns,
      rows,
      shift: (x, y) => [-longitudes.readFloatLE(at(x, y)), latitudes.readFloatLE(at(x, y))],
    },
  ]);
}
