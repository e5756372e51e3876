import { add, bilinear, type Complex, complex, divide, multiply, ONE, subtract } from '../../support/math/complex.js';
import { MODES } from '../../synthesis/response.js';
import { isLive, type ModeMatrix, type Ports, shareOf } from './network.js';

/**
 * The feed's reflection in each mode, with the same part across a gap and all its mirror images. `partsOhm` has the
 * impedance of a whole part for each of the quadrant's gaps, also for one on a mirror plane.
 */
export function closeModes(
  { impedanceOhm, gaps }: Ports,
  modes: readonly ModeMatrix[],
  partsOhm: readonly Complex[],
): Complex[] {
  const loads = gaps.map((gap, n) => bilinear(divide(complex(impedanceOhm / shareOf(gap)), partsOhm[n])));
  return modes.map((matrix, mode) => {
    let open = matrix;
    for (let port = gaps.length; port > 0; port--) {
      if (isLive(gaps[port - 1], MODES[mode])) open = closePort(open, port, loads[port - 1]);
    }
    return open[0][0];
  });
}

/** The matrix of the ports before `port`, once that ends in the reflection `load`. */
function closePort(matrix: ModeMatrix, port: number, load: Complex): ModeMatrix {
  const loop = subtract(ONE, multiply(matrix[port][port], load));
  const echo = (row: readonly Complex[], column: number) =>
    divide(multiply(multiply(row[port], matrix[port][column]), load), loop);
  return matrix.slice(0, port).map((row) => row.slice(0, port).map((direct, column) => add(direct, echo(row, column))));
}
