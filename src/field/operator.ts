import { dot, type Four, fourVectors, inFours } from '../math/linear.js';
import type { Family } from './branches.js';
import type { Coupling } from './couplings.js';

/** A symmetric operator on branch currents. A coupling between two different families also stands for its transpose. */
export type Operator = readonly Coupling[];

/** Adds `factor` times the operator to the lower triangle of a matrix of branches. */
export function addToMatrix(sum: Float64Array, size: number, operator: Operator, factor: number): void {
  for (const { first, second, matrix } of operator) {
    const add = first === second ? addToRow : addToRowAndColumn;
    for (let n = 0; n < first.branch.length; n++) {
      add(
        sum,
        size,
        first.branch[n],
        factor * first.amount[n],
        second,
        matrix,
        first.target[n] * second.rectangles.length,
      );
    }
  }
}

function addToRow(
  sum: Float64Array,
  size: number,
  row: number,
  scale: number,
  family: Family,
  matrix: Float64Array,
  from: number,
): void {
  const { branch, target, amount } = family;
  const at = Math.imul(row, size);
  for (let n = 0; n < branch.length && branch[n] <= row; n++)
    sum[(at + branch[n]) | 0] += scale * amount[n] * matrix[(from + target[n]) | 0];
}

const addToRowAndColumn: typeof addToRow = (sum, size, row, scale, { branch, target, amount }, matrix, from) => {
  for (let n = 0; n < branch.length; n++) {
    const at = Math.max(row, branch[n]) * size + Math.min(row, branch[n]);
    sum[at] += (row === branch[n] ? 2 : 1) * scale * amount[n] * matrix[from + target[n]];
  }
};

/** The operator's product with each vector of branch currents. */
export const apply = (operator: Operator, vectors: readonly Float64Array[]): Float64Array[] =>
  inFours(vectors, (four) => {
    const results = fourVectors(four[0].length);
    for (const { first, second, matrix } of operator) {
      if (matrix.length === 0) continue;
      const fields = multiplyFour(matrix, gather(second, four));
      for (let n = 0; n < 4; n++) scatter(first, fields[n], results[n]);
      if (first === second) continue;
      gather(first, four).forEach((sources, n) => {
        scatter(second, multiplyTransposed(matrix, sources), results[n]);
      });
    }
    return results;
  });

/**
 * The operator seen from a basis, as a row-major matrix with one more row: the operator's own last row, which belongs
 * to the port's voltage probe. `products` are the operator's products with the basis.
 */
export function project(products: readonly Float64Array[], basis: readonly Float64Array[]): Float64Array {
  const size = basis.length;
  const matrix = new Float64Array((size + 1) * size);
  products.forEach((product, j) => {
    for (let i = j; i < size; i++) {
      matrix[i * size + j] = dot(basis[i], product);
      matrix[j * size + i] = matrix[i * size + j];
    }
    matrix[size * size + j] = product[product.length - 1];
  });
  return matrix;
}

function gather({ rectangles, target, branch, amount }: Family, currents: Four): Four {
  const sources = fourVectors(rectangles.length);
  for (let v = 0; v < 4; v++) {
    const from = currents[v];
    const to = sources[v];
    for (let n = 0; n < branch.length; n++) to[target[n]] += amount[n] * from[branch[n]];
  }
  return sources;
}

function scatter({ target, branch, amount }: Family, field: Float64Array, result: Float64Array): void {
  for (let n = 0; n < branch.length; n++) result[branch[n]] += amount[n] * field[target[n]];
}

function multiplyFour(matrix: Float64Array, [a, b, c, d]: Four): Four {
  const width = a.length;
  const height = (matrix.length / width) | 0;
  const [ra, rb, rc, rd] = fourVectors(height);
  // Two rows at a time; an odd last row is done twice.
  for (let i = 0; i < height; i += 2) {
    const next = Math.min(i + 1, height - 1);
    const p = Math.imul(i, width);
    const q = Math.imul(next, width);
    let pa = 0;
    let pb = 0;
    let pc = 0;
    let pd = 0;
    let qa = 0;
    let qb = 0;
    let qc = 0;
    let qd = 0;
    for (let j = 0; j < width; j++) {
      const upper = matrix[(p + j) | 0];
      const lower = matrix[(q + j) | 0];
      const xa = a[j];
      const xb = b[j];
      const xc = c[j];
      const xd = d[j];
      pa += upper * xa;
      pb += upper * xb;
      pc += upper * xc;
      pd += upper * xd;
      qa += lower * xa;
      qb += lower * xb;
      qc += lower * xc;
      qd += lower * xd;
    }
    ra[i] = pa;
    rb[i] = pb;
    rc[i] = pc;
    rd[i] = pd;
    ra[next] = qa;
    rb[next] = qb;
    rc[next] = qc;
    rd[next] = qd;
  }
  return [ra, rb, rc, rd];
}

function multiplyTransposed(matrix: Float64Array, vector: Float64Array): Float64Array {
  const width = matrix.length / vector.length;
  const result = new Float64Array(width);
  for (let i = 0; i < vector.length; i++)
    for (let j = 0; j < width; j++) result[j] += vector[i] * matrix[i * width + j];
  return result;
}
