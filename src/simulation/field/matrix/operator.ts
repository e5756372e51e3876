import { type Address, loops, scoped } from '../simd/machine.js';
import { addProducts, newPanel } from '../simd/panels.js';
import { type Coupling, widthOfMatrix } from './couplings.js';

/** A symmetric operator on branch currents. */
export type Operator = readonly Coupling[];

/** Adds the operator's product with a panel of currents to the panel `out`, and returns that. */
export function apply(operator: Operator, currents: Address, out: Address): Address {
  for (const coupling of operator) {
    scoped(() => {
      const { rows, columns, matrix } = coupling;
      const [rowIn, columnIn] = [rows, columns].map(({ amounts, tiles }) => amounts.apply(newPanel(tiles), currents));
      const [rowOut, columnOut] = [newPanel(rows.tiles), newPanel(columns.tiles)];
      loops().multiplyBothWays(rowOut, columnOut, matrix, rows.tiles, widthOfMatrix(coupling), rowIn, columnIn);
      rows.amounts.transposed(out, rowOut);
      columns.amounts.transposed(out, columnOut);
    });
  }
  return out;
}

/** The operator between every two vectors of some panels, as a row-major matrix. */
export function project(operator: Operator, panels: readonly Address[]): Float64Array {
  const size = 4 * panels.length;
  const matrix = new Float64Array(size * size);
  for (const coupling of operator) {
    scoped(() => {
      const { rows, columns } = coupling;
      const left = panels.map((panel) => rows.amounts.apply(newPanel(rows.tiles), panel));
      panels.forEach((panel, index) => {
        const sources = rows === columns ? left[index] : columns.amounts.apply(newPanel(columns.tiles), panel);
        const fields = newPanel(rows.tiles);
        loops().multiply(fields, coupling.matrix, rows.tiles, widthOfMatrix(coupling), sources);
        addProducts(matrix, size, left, fields, 4 * index, rows.tiles);
      });
    });
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      matrix[i * size + j] += matrix[j * size + i];
      matrix[j * size + i] = matrix[i * size + j];
    }
  }
  return matrix;
}
