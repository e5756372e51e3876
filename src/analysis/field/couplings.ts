import type { Mode } from '../response.js';
import type { Branches, Family, FamilyName } from './branches.js';
import { type AxisTable, axisTable, type Interval } from './gaussians.js';

/** The matrix of a kernel's means between the rectangles of two families, for one mode. */
export interface Coupling {
  readonly first: Family;
  readonly second: Family;
  readonly matrix: Float64Array;
}

export type Couple = (mode: Mode, weights: Float64Array) => Coupling;

/** A current that runs along an axis changes sign in that axis's mirror, against its charge. */
const PARITY: Readonly<Record<FamilyName, readonly [number, number]>> = {
  charge: [1, 1],
  alongX: [-1, 1],
  alongY: [1, -1],
  vertical: [1, 1],
};

/** Tabulates the one-dimensional means between two families once; all modes, kernels and frequencies share them. */
export function prepareCoupling(branches: Branches, a: FamilyName, b: FamilyName, rates: readonly number[]): Couple {
  const [first, second] = [branches.families[a], branches.families[b]];
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const [rows, columns] = [intervalsOf(first, axis), intervalsOf(second, axis)];
    return { table: axisTable(rows.intervals, columns.intervals, rates), rows: rows.indices, columns: columns.indices };
  });
  const pick = (table: AxisTable, parity: number) => (parity > 0 ? table.even : table.odd);
  const stride = rates.length;
  const [height, width] = [first.rectangles.length, second.rectangles.length];
  const scaled = new Float64Array(x.table.columns * stride);

  return (mode, weights) => {
    const alongX = pick(x.table, mode.x * PARITY[a][0]);
    const alongY = pick(y.table, mode.y * PARITY[a][1]);
    const matrix = new Float64Array(height * width);
    for (let i = 0; i < height; i++) {
      if (x.rows[i] !== x.rows[i - 1]) weighRow(scaled, alongX, x.rows[i] * scaled.length, weights, stride);
      const count = a === b ? i + 1 : width;
      const yRow = y.rows[i] * y.table.columns;
      fillRow(matrix, i * width, count, scaled, x.columns, alongY, yRow, y.columns, stride, weights.length);
    }
    if (a === b) mirrorLowerTriangle(matrix, width);
    return { first, second, matrix };
  };
}

function intervalsOf({ rectangles }: Family, axis: 'x' | 'y') {
  const intervals: Interval[] = [];
  const indices = Int32Array.from(rectangles, (r) => {
    const [low, high] = axis === 'x' ? [r.x0, r.x1] : [r.y0, r.y1];
    const found = intervals.findIndex((interval) => interval[0] === low && interval[1] === high);
    return found >= 0 ? found : intervals.push([low, high]) - 1;
  });
  return { intervals, indices };
}

function weighRow(
  scaled: Float64Array,
  table: Float64Array,
  from: number,
  weights: Float64Array,
  stride: number,
): void {
  for (let at = 0; at < scaled.length; at += stride) {
    for (let m = 0; m < weights.length; m++) scaled[at + m] = weights[m] * table[from + at + m];
  }
}

function fillRow(
  matrix: Float64Array,
  at: number,
  count: number,
  x: Float64Array,
  xColumns: Int32Array,
  y: Float64Array,
  yRow: number,
  yColumns: Int32Array,
  stride: number,
  terms: number,
): void {
  for (let j = 0; j < count; j++) {
    const p = xColumns[j] * stride;
    const q = (yRow + yColumns[j]) * stride;
    let even = terms & 1 ? x[p + terms - 1] * y[q + terms - 1] : 0;
    let odd = 0;
    for (let m = 1; m < terms; m += 2) {
      even += x[(p + m - 1) | 0] * y[(q + m - 1) | 0];
      odd += x[(p + m) | 0] * y[(q + m) | 0];
    }
    matrix[at + j] = even + odd;
  }
}

function mirrorLowerTriangle(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
}
