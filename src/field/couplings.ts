import type { Branches, Family, FamilyName } from './branches.js';
import { type AxisTable, axisTable, type Interval } from './gaussians.js';
import type { Mode } from './network.js';

/** The matrix of a kernel's means between the rectangles of two families, for one mode. */
export interface Coupling {
  readonly first: Family;
  readonly second: Family;
  readonly matrix: Float64Array;
}

/** Each call overwrites the matrix of the call before. */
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
  const active = new Int32Array(x.table.columns);
  const matrix = new Float64Array(height * width);
  const yStride = y.table.columns * stride;

  return (mode, weights) => {
    const alongX = pick(x.table, mode.x * PARITY[a][0]);
    const alongY = pick(y.table, mode.y * PARITY[a][1]);
    for (let i = 0; i < height; i++) {
      if (i === 0 || x.rows[i] !== x.rows[i - 1]) weighRow(scaled, active, alongX, x.rows[i] * scaled.length, weights);
      const row = matrix.subarray(i * width, i * width + (a === b ? i + 1 : width));
      fillRow(row, scaled, active, x.columns, alongY.subarray(y.rows[i] * yStride), y.columns);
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

/** Weighs one row of the x table. Narrow Gaussians do not reach far columns, so `active` gets the terms that count. */
function weighRow(
  scaled: Float64Array,
  active: Int32Array,
  table: Float64Array,
  from: number,
  weights: Float64Array,
): void {
  const stride = scaled.length / active.length;
  for (let column = 0, at = 0; column < active.length; column++, at += stride) {
    let terms = weights.length;
    while (terms > 0 && Math.abs(table[from + at + terms - 1]) < 1e-9) terms--;
    for (let m = 0; m < terms; m++) scaled[at + m] = weights[m] * table[from + at + m];
    active[column] = terms;
  }
}

/** The hot loop. Rectangles come column by column, so four neighbours often share their x factors. */
function fillRow(
  row: Float64Array,
  x: Float64Array,
  active: Int32Array,
  xColumns: Int32Array,
  y: Float64Array,
  yColumns: Int32Array,
): void {
  const stride = (x.length / active.length) | 0;
  for (let j = 0; j < row.length; ) {
    const column = xColumns[j];
    const p = Math.imul(column, stride);
    const terms = active[column];
    const q0 = Math.imul(yColumns[j], stride);
    let s0 = 0;
    if (j + 3 < row.length && xColumns[j + 1] === column && xColumns[j + 2] === column && xColumns[j + 3] === column) {
      const q1 = Math.imul(yColumns[j + 1], stride);
      const q2 = Math.imul(yColumns[j + 2], stride);
      const q3 = Math.imul(yColumns[j + 3], stride);
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      for (let m = 0; m < terms; m++) {
        const factor = x[(p + m) | 0];
        s0 += factor * y[(q0 + m) | 0];
        s1 += factor * y[(q1 + m) | 0];
        s2 += factor * y[(q2 + m) | 0];
        s3 += factor * y[(q3 + m) | 0];
      }
      row[j++] = s0;
      row[j++] = s1;
      row[j++] = s2;
      row[j++] = s3;
    } else {
      for (let m = 0; m < terms; m++) s0 += x[(p + m) | 0] * y[(q0 + m) | 0];
      row[j++] = s0;
    }
  }
}

function mirrorLowerTriangle(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) matrix[j * size + i] = matrix[i * size + j];
}
