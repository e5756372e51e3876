import { add, type Complex, complex, divide, multiply, power, scale, squareRoot, sum } from '../math/complex.js';
import { complexSystem, solveInPlace } from '../math/complex-system.js';

/** Voltage, and current times the port impedance, at the feed and then at each gap, in one excitation. */
export type PortState = readonly { readonly voltage: Complex; readonly current: Complex }[];

/** Returns a function from as many independent states as there are ports to the S-matrix. */
export function scatteringOf(size: number): (states: readonly PortState[]) => Complex[][] {
  const system = complexSystem(size, size);
  const { re, im, width } = system;
  return (states) => {
    states.forEach((state, row) => {
      state.forEach(({ voltage, current }, port) => {
        const at = row * width + port;
        re[at] = voltage.re + current.re;
        im[at] = voltage.im + current.im;
        re[at + size] = voltage.re - current.re;
        im[at + size] = voltage.im - current.im;
      });
    });
    solveInPlace(system);
    return makeReciprocal(
      states.map((_, to) =>
        states.map((_, from) => complex(re[from * width + size + to], im[from * width + size + to])),
      ),
    );
  };
}

/**
 * The feed is read on an open line, so what leaves by it is off by a small factor and what enters by its inverse.
 * Only their product reaches a result. The factor is taken out, and what little asymmetry is left is averaged.
 */
function makeReciprocal(s: Complex[][]): Complex[][] {
  const gaps = s.slice(1);
  const overlap = sum(gaps.map(([{ re, im }], n) => multiply(s[0][n + 1], complex(re, -im))));
  if (power(overlap) > 0) {
    const factor = squareRoot(scale(overlap, 1 / gaps.reduce((total, [entering]) => total + power(entering), 0)));
    for (let n = 1; n < s.length; n++) [s[0][n], s[n][0]] = [divide(s[0][n], factor), multiply(s[n][0], factor)];
  }
  return s.map((row, to) => row.map((value, from) => scale(add(value, s[from][to]), 0.5)));
}
