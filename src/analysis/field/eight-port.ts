import { add, type Complex, multiply, sum } from '../../math/complex.js';
import { complexMatrix, solveComplex } from '../../math/linear.js';
import { fromModes, type Response, toMatrix } from '../response.js';
import type { ModeNetwork } from './network.js';

/**
 * Assembles the four modes into the eight-port, and returns a function that closes its gaps with four different
 * reflections. Unequal parts break the symmetry, so the result is the response to port 1 only.
 */
export function eightPort(modes: readonly ModeNetwork[]): (loads: readonly Complex[]) => Response {
  const [feed, transfer, gap] = (['feed', 'transfer', 'gap'] as const).map((block) =>
    toMatrix(fromModes(modes.map((mode) => mode[block]))),
  );
  const system = complexMatrix(4);
  return (loads) => {
    // The waves that reach the parts satisfy (1 − gap·loads)·waves = transfer's first column.
    for (let at = 0; at < 16; at++) {
      const [row, column] = [at >> 2, at & 3];
      const loop = multiply(gap[row][column], loads[column]);
      system.re[at] = (row === column ? 1 : 0) - loop.re;
      system.im[at] = -loop.im;
    }
    const echoes = solveComplex(system, [transfer[0]])[0].map((wave, n) => multiply(wave, loads[n]));
    const [s11, s21, s31, s41] = transfer.map((row, port) =>
      add(feed[0][port], sum(row.map((path, n) => multiply(path, echoes[n])))),
    );
    return { s11, s21, s31, s41 };
  };
}
