import { type Four, fourVectors, inFours } from './linear.js';

/**
 * Factors the leading `size` rows of a symmetric, row-major matrix as L·D·Lᵀ, in place and from its lower triangle,
 * and returns a solver. There is no pivoting, so the matrix should be positive definite.
 */
export function factorSymmetric(
  matrix: Float64Array,
  stride: number,
  size: number,
): (sides: readonly Float64Array[]) => Float64Array[] {
  let row = 0;
  for (; row + 4 <= size; row += 4) {
    eliminateFourRows(matrix, stride, row);
    for (let next = row; next < row + 4; next++) finishRow(matrix, stride, next, row);
  }
  for (; row < size; row++) finishRow(matrix, stride, row, 0);

  return (sides) => inFours(sides, (four) => substitute(matrix, stride, size, four));
}

/** The four sides are interleaved, so that one pass over the factor serves them all. */
function substitute(matrix: Float64Array, stride: number, size: number, sides: Four): Four {
  const x = new Float64Array(4 * size);
  for (let at = 0; at < x.length; at++) x[at] = sides[at & 3][at >> 2];
  for (let i = 0; i < size; i++) forward(matrix, i * stride, x, i);
  for (let at = 0; at < x.length; at++) x[at] /= matrix[(at >> 2) * (stride + 1)];
  for (let i = size - 1; i > 0; i--) backward(matrix, i * stride, x, i);
  const solutions = fourVectors(sides[0].length);
  for (let at = 0; at < x.length; at++) solutions[at & 3][at >> 2] = x[at];
  return solutions;
}

function forward(matrix: Float64Array, row: number, x: Float64Array, i: number): void {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let k = 0; k < i; k++) {
    const value = matrix[(row + k) | 0];
    a += value * x[k << 2];
    b += value * x[(k << 2) | 1];
    c += value * x[(k << 2) | 2];
    d += value * x[(k << 2) | 3];
  }
  x[4 * i] -= a;
  x[4 * i + 1] -= b;
  x[4 * i + 2] -= c;
  x[4 * i + 3] -= d;
}

function backward(matrix: Float64Array, row: number, x: Float64Array, i: number): void {
  const a = x[4 * i];
  const b = x[4 * i + 1];
  const c = x[4 * i + 2];
  const d = x[4 * i + 3];
  for (let k = 0; k < i; k++) {
    const value = matrix[(row + k) | 0];
    x[k << 2] -= value * a;
    x[(k << 2) | 1] -= value * b;
    x[(k << 2) | 2] -= value * c;
    x[(k << 2) | 3] -= value * d;
  }
}

/** The hot loop: four rows against two finished rows at a time, so that eight products share six loads. */
function eliminateFourRows(matrix: Float64Array, stride: number, first: number): void {
  const r0 = first * stride;
  const r1 = r0 + stride;
  const r2 = r1 + stride;
  const r3 = r2 + stride;
  for (let j = 0; j < first; j += 2) {
    const p = j * stride;
    const q = p + stride;
    let p0 = matrix[r0 + j];
    let p1 = matrix[r1 + j];
    let p2 = matrix[r2 + j];
    let p3 = matrix[r3 + j];
    let q0 = matrix[r0 + j + 1];
    let q1 = matrix[r1 + j + 1];
    let q2 = matrix[r2 + j + 1];
    let q3 = matrix[r3 + j + 1];
    for (let k = 0; k < j; k++) {
      const a = matrix[(p + k) | 0];
      const b = matrix[(q + k) | 0];
      const x0 = matrix[(r0 + k) | 0];
      const x1 = matrix[(r1 + k) | 0];
      const x2 = matrix[(r2 + k) | 0];
      const x3 = matrix[(r3 + k) | 0];
      p0 -= x0 * a;
      p1 -= x1 * a;
      p2 -= x2 * a;
      p3 -= x3 * a;
      q0 -= x0 * b;
      q1 -= x1 * b;
      q2 -= x2 * b;
      q3 -= x3 * b;
    }
    const link = matrix[q + j];
    matrix[r0 + j] = p0;
    matrix[r1 + j] = p1;
    matrix[r2 + j] = p2;
    matrix[r3 + j] = p3;
    matrix[r0 + j + 1] = q0 - p0 * link;
    matrix[r1 + j + 1] = q1 - p1 * link;
    matrix[r2 + j + 1] = q2 - p2 * link;
    matrix[r3 + j + 1] = q3 - p3 * link;
  }
}

/** Eliminates columns `from` onwards of one row, which then holds L·D; then divides D out and forms its own pivot. */
function finishRow(matrix: Float64Array, stride: number, row: number, from: number): void {
  const at = row * stride;
  for (let j = from; j < row; j++) {
    let total = matrix[at + j];
    for (let k = 0, other = j * stride; k < j; k++) total -= matrix[at + k] * matrix[other + k];
    matrix[at + j] = total;
  }
  for (let k = 0; k < row; k++) {
    const scaled = matrix[at + k];
    matrix[at + k] = scaled / matrix[k * stride + k];
    matrix[at + row] -= scaled * matrix[at + k];
  }
}
