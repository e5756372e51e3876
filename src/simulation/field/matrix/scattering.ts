import {
  add,
  type Complex,
  complex,
  divide,
  multiply,
  power,
  scale,
  squareRoot,
  sum,
} from '../../../support/math/complex.js';
import { type ComplexSystem, solveInPlace } from '../../../support/math/complex-system.js';

/** The S-matrix, from a system with a row for each excitation: the waves that enter each port, then those that leave. */
export function scatteringOf(waves: ComplexSystem): Complex[][] {
  const { size, width, re, im } = waves;
  solveInPlace(waves);
  const s: Complex[][] = [];
  for (let to = 0; to < size; to++) {
    s.push([]);
    for (let at = size + to; at < re.length; at += width) s[to].push(complex(re[at], im[at]));
  }
  return makeReciprocal(s);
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
