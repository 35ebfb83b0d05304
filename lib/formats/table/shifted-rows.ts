// Rows whose coordinates have slipped into other columns, because a name before them has a separator in it or is missing.
import type { RowShape } from '../../../types/addon-text';
import type { PointLayout } from './frame';
import { isCoordinate, type Notation, readCell } from './numbers';

const MAX_SHIFT = 16;
// How many times nearer to the other rows the shifted cells must lie.
const NEARER = 4;

export class ShiftedRows {
  /** The commonest count of cells, and the box around the points of the rows that have it. */
  readonly usual: Pick<RowShape, 'usualCells' | 'usualLower' | 'usualUpper'> = {
    usualCells: 0,
    usualLower: [],
    usualUpper: [],
  };

  constructor(
    readonly layout: PointLayout,
    readonly notation: Notation,
  ) {
    const { data, names, x, y } = layout;
    const hasTextBefore = data.some(({ cells }) =>
      cells.slice(0, Math.max(x, y)).some((cell, i) => i !== Math.min(x, y) && !isCoordinate(cell)),
    );
    if (!hasTextBefore) return;
    const counts = new Map<number, number>(names ? [[names.length, 0.5]] : []);
    for (const { cells } of data) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    // Where the header ends with the coordinates, the rows that match it are the sound ones, however few.
    const isHeaderSure = names?.length === Math.max(x, y) + 1 && (counts.get(names.length) ?? 0) >= 1;
    const usualCells = isHeaderSure
      ? names.length
      : [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0][0];
    const points = data
      .filter(({ cells }) => cells.length === usualCells)
      .map(({ cells }) => this.#pointAt(cells, 0))
      .filter((point) => point.every(Number.isFinite));
    const edge = (pick: (...values: number[]) => number): number[] =>
      [0, 1].map((d) => pick(...points.map((point) => point[d])));
    if (points.length > 0)
      this.usual = { usualCells, usualLower: edge(Math.min), usualUpper: edge(Math.max) };
  }

  problem(cells: string[]): string | undefined {
    const { usualCells } = this.usual;
    const extra = cells.length - usualCells;
    if (usualCells === 0 || extra === 0) return undefined;
    const shifts = Array.from(
      { length: Math.min(MAX_SHIFT, Math.abs(extra)) },
      (_, i) => Math.sign(extra) * (i + 1),
    );
    const own = this.#distance(this.#pointAt(cells, 0));
    if (!shifts.some((shift) => NEARER * this.#distance(this.#pointAt(cells, shift)) < own)) return undefined;
    const cause = extra > 0 ? 'a name before them needs quotes' : 'a cell before them is missing';
    return `the row has ${cells.length} cells, and the others ${usualCells}, so its coordinates are in other columns; perhaps ${cause}`;
  }

  #pointAt(cells: string[], shift: number): number[] {
    return [this.layout.x, this.layout.y].map(
      (column) => readCell(cells[column + shift] ?? '', this.notation)?.degrees ?? NaN,
    );
  }

  #distance(point: number[]): number {
    const { usualLower, usualUpper } = this.usual;
    return Math.hypot(...point.map((value, d) => Math.max(0, usualLower[d] - value, value - usualUpper[d])));
  }
}
