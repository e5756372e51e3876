import { lagrangeWeights } from './scalar.js';

const STEP = 2.5;
const NEIGHBOURS = [-1, 0, 1, 2];

/** Stands in for a smooth, costly function of a size: it is worked out at powers of `STEP`, as needed, and interpolated. */
export function onLattice(valuesAt: (size: number) => readonly number[]): (size: number) => number[] {
  const known = new Map<number, readonly number[]>();
  return (size) => {
    const position = Math.log(size) / Math.log(STEP);
    const below = Math.floor(position);
    const totals: number[] = [];
    lagrangeWeights(NEIGHBOURS, position - below).forEach((weight, n) => {
      const node = below + NEIGHBOURS[n];
      const values = known.get(node) ?? valuesAt(STEP ** node);
      known.set(node, values);
      for (let k = 0; k < values.length; k++) totals[k] = (totals[k] ?? 0) + weight * values[k];
    });
    return totals;
  };
}
