import { add, type Complex, complex, multiply, sum } from '../../math/complex.js';
import { complexSystem, solveInPlace } from '../../math/complex-system.js';
import { fromModes, type Response, toMatrix } from '../response.js';
import type { ModeNetwork } from './network.js';

const system = complexSystem(4, 1);

/**
 * Assembles the four modes into the eight-port, and returns a function that closes its gaps with four different
 * reflections. Unequal parts break the symmetry, so the result is the response to port 1 only.
 */
export function eightPort(modes: readonly ModeNetwork[]): (loads: readonly Complex[]) => Response {
  const [feed, transfer, gap] = (['feed', 'transfer', 'gap'] as const).map((block) =>
    toMatrix(fromModes(modes.map((mode) => mode[block]))),
  );
  return (loads) => {
    // The waves that reach the parts satisfy (1 − gap·loads)·waves = transfer's first column.
    for (let row = 0; row < 4; row++) {
      for (let column = 0; column < 4; column++) {
        const loop = multiply(gap[row][column], loads[column]);
        system.re[5 * row + column] = (row === column ? 1 : 0) - loop.re;
        system.im[5 * row + column] = -loop.im;
      }
      system.re[5 * row + 4] = transfer[0][row].re;
      system.im[5 * row + 4] = transfer[0][row].im;
    }
    solveInPlace(system);
    const echoes = loads.map((load, row) => multiply(complex(system.re[5 * row + 4], system.im[5 * row + 4]), load));
    const [s11, s21, s31, s41] = transfer.map((row, port) =>
      add(feed[0][port], sum(row.map((path, n) => multiply(path, echoes[n])))),
    );
    return { s11, s21, s31, s41 };
  };
}
