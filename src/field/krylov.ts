import { orthonormalise } from '../math/linear.js';
import { factorSymmetric } from '../math/symmetric.js';
import { addToMatrix, apply, type Operator } from './operator.js';

export interface ModeSystem {
  readonly size: number;
  /** The system is (electric − k0²·magnetic)·I = source. */
  readonly electric: Operator;
  readonly magnetic: Operator;
  readonly k0: number;
  /** Branches that carry no current in this mode, besides the last. */
  readonly idle: readonly number[];
  readonly sources: readonly Float64Array[];
}

/**
 * A small orthonormal basis that holds the currents at and around k0: the Krylov space of K⁻¹·magnetic, where
 * K = electric + k0²·magnetic. With the plus sign K is positive definite, so it factors without pivoting.
 * `products` are the magnetic operator's products with the first vectors of the basis.
 */
export function krylovBasis(
  { size, electric, magnetic, k0, idle, sources }: ModeSystem,
  order: number,
  scratch: Float64Array,
) {
  const matrix = scratch.fill(0);
  addToMatrix(matrix, size, electric, 1);
  addToMatrix(matrix, size, magnetic, k0 * k0);
  for (const branch of idle) {
    for (let other = 0; other < size; other++) matrix[Math.max(branch, other) * size + Math.min(branch, other)] = 0;
    matrix[branch * size + branch] = 1;
  }
  const solve = factorSymmetric(matrix, size, size - 1);

  const basis: Float64Array[] = [];
  const products: Float64Array[] = [];
  for (let sides = sources; sides.length > 0; ) {
    const fresh = solve(sides).filter((vector) => {
      for (const branch of idle) vector[branch] = 0;
      const components = orthonormalise(vector, basis);
      const independent = components[basis.length] > 1e-12 * Math.hypot(...components);
      if (independent) basis.push(vector);
      return independent;
    });
    sides = basis.length < order ? apply(magnetic, fresh) : [];
    products.push(...sides);
  }
  return { basis, products };
}
