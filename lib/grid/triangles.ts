// Triangulations in the JSON that PROJ's triangulation.schema.json specifies.
import { show } from '../support/arguments';
import { jsonFile, type JsonObject } from './json-file';

// Norway's, the largest that is published, has 2.4 MB and 52,151 triangles.
const MAX_BYTES = 1 << 26;
const MAX_ITEMS = 1 << 21;
const MAX_COLUMNS = 64;
const LARGEST = 1e15;
/** In the order of their numbers in native/kernels/grid/triangulation.h. */
const FALLBACKS = ['none', 'nearest_side', 'nearest_centroid'] as const;

export interface Triangles {
  /** For each: its source's x and y, its target's, and the change of height. */
  vertices: Float64Array;
  /** The numbers of three vertices for each. */
  triangles: Float64Array;
  changesHeight: boolean;
  fallback: number;
}

/** The columns with these names, row by row. */
function tableOf(file: JsonObject, key: string, names: string[]): Float64Array {
  const header = file.list(`${key}_columns`, 1, MAX_COLUMNS);
  const lacking = names.find((name) => !header.includes(name));
  if (lacking !== undefined) throw new Error(`its ${key}_columns has no ${lacking}`);
  const columns = names.map((name) => header.indexOf(name));
  const rows = file.list(key, 1, MAX_ITEMS);
  const table = new Float64Array(rows.length * names.length);
  rows.forEach((row, i) => {
    if (!Array.isArray(row) || row.length !== header.length)
      throw new Error(`its ${key}[${i}] must have ${header.length} values, but is ${show(row)}`);
    for (let j = 0; j < columns.length; j++) {
      const value: unknown = row[columns[j]];
      if (typeof value !== 'number' || !(Math.abs(value) < LARGEST))
        throw new Error(
          `the ${names[j]} of its ${key}[${i}] must be a coordinate or an index, but is ${show(value)}`,
        );
      table[i * names.length + j] = value;
    }
  });
  return table;
}

function verticesOf(file: JsonObject, moves: boolean, changesHeight: boolean): Float64Array {
  const hasOffset = file.list('vertices_columns', 1, MAX_COLUMNS).includes('offset_z');
  const heights = changesHeight ? (hasOffset ? ['offset_z'] : ['target_z', 'source_z']) : [];
  const names = [
    'source_x',
    'source_y',
    ...(moves ? ['target_x', 'target_y'] : ['source_x', 'source_y']),
    ...heights,
  ];
  const table = tableOf(file, 'vertices', names);
  const vertices = new Float64Array((5 * table.length) / names.length);
  for (let from = 0, to = 0; to < vertices.length; from += names.length, to += 5) {
    for (let j = 0; j < 4; j++) vertices[to + j] = table[from + j];
    if (changesHeight) vertices[to + 4] = table[from + 4] - (hasOffset ? 0 : table[from + 5]);
  }
  return vertices;
}

/** It pauses between its parts. */
export function* readTriangles(bytes: Uint8Array): Generator<void, Triangles> {
  const file = jsonFile(bytes, MAX_BYTES, 'triangulation_file', ['1.0', '1.1']);
  yield;
  const components = file.list('transformed_components', 1, 2);
  if (components.some((each) => each !== 'horizontal' && each !== 'vertical'))
    throw file.wrong('transformed_components', 'horizontal, vertical or both');
  const changesHeight = components.includes('vertical');
  const vertices = verticesOf(file, components.includes('horizontal'), changesHeight);
  yield;
  const triangles = tableOf(file, 'triangles', ['idx_vertex1', 'idx_vertex2', 'idx_vertex3']);
  const bad = triangles.findIndex(
    (index) => !Number.isInteger(index) || index < 0 || index >= vertices.length / 5,
  );
  if (bad >= 0)
    throw new Error(
      `its triangles[${Math.floor(bad / 3)}] names the vertex ${triangles[bad]}, which it does not have`,
    );
  return {
    vertices,
    triangles,
    changesHeight,
    fallback: FALLBACKS.indexOf(file.choice('fallback_strategy', FALLBACKS, 'none')),
  };
}
