import { dot, type Four, inFours } from '../../math/linear.js';
import type { Family } from './branches.js';
import type { Coupling } from './couplings.js';

/** A symmetric operator on branch currents. A coupling between two different families also stands for its transpose. */
export type Operator = readonly Coupling[];

/** Adds `factor` times the operator to the lower triangle of a matrix of branches. */
export function addToMatrix(target: Float64Array, size: number, operator: Operator, factor: number): void {
  for (const { first, second, matrix } of operator) {
    const width = second.rectangles.length;
    const rectangles = Int32Array.from(second.links, (link) => link.rectangle);
    const branches = Int32Array.from(second.links, (link) => link.branch);
    const amounts = Float64Array.from(second.links, (link) => link.amount);
    for (const { rectangle, branch, amount } of first.links) {
      const [row, scale] = [rectangle * width, factor * amount];
      if (first === second) {
        // Links are in order of branch.
        for (let n = 0; n < branches.length && branches[n] <= branch; n++) {
          target[branch * size + branches[n]] += scale * amounts[n] * matrix[row + rectangles[n]];
        }
        continue;
      }
      for (let n = 0; n < branches.length; n++) {
        const at = Math.max(branch, branches[n]) * size + Math.min(branch, branches[n]);
        target[at] += (branch === branches[n] ? 2 : 1) * scale * amounts[n] * matrix[row + rectangles[n]];
      }
    }
  }
}

/** The operator's product with each vector of branch currents. */
export function apply(operator: Operator, vectors: readonly Float64Array[]): Float64Array[] {
  const results = vectors.map((vector) => new Float64Array(vector.length));
  for (const { first, second, matrix } of operator) {
    if (matrix.length === 0) continue;
    const sources = vectors.map((vector) => gather(second, vector));
    inFours(sources, (four) => multiplyFour(matrix, four)).forEach((field, n) => {
      scatter(first, field, results[n]);
      if (first !== second) scatter(second, multiplyTransposed(matrix, gather(first, vectors[n])), results[n]);
    });
  }
  return results;
}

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

function gather({ rectangles, links }: Family, currents: Float64Array): Float64Array {
  const sources = new Float64Array(rectangles.length);
  for (const link of links) sources[link.rectangle] += link.amount * currents[link.branch];
  return sources;
}

function scatter({ links }: Family, field: Float64Array, target: Float64Array): void {
  for (const link of links) target[link.branch] += link.amount * field[link.rectangle];
}

function multiplyFour(matrix: Float64Array, [a, b, c, d]: Four): Four {
  const width = a.length;
  const height = (matrix.length / width) | 0;
  const [ra, rb, rc, rd] = [a, b, c, d].map(() => new Float64Array(height));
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
