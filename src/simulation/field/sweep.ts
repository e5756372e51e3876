import { chebyshevFit } from '../../support/math/chebyshev.js';
import { type Complex, complex } from '../../support/math/complex.js';
import type { Network } from './network.js';

/** In each S-parameter. */
const TOLERANCE = 1e-8;

/**
 * Bare copper between matched ports has no sharp features as a rule, so a few dozen frequencies give all the others.
 * Outside the band, or if it does have one, every frequency is solved.
 */
export function interpolated(
  at: Network['at'],
  size: number,
  [startHz, stopHz]: readonly [number, number],
): Network['at'] {
  const flatten = (frequencyHz: number) =>
    at(frequencyHz)
      .flat(2)
      .flatMap(({ re, im }) => [re, im]);
  const fit = chebyshevFit(flatten, startHz, stopHz, TOLERANCE);
  return (frequencyHz) => {
    if (!fit || frequencyHz < startHz || frequencyHz > stopHz) return at(frequencyHz);
    const values = fit(frequencyHz);
    const modes: Complex[][][] = [];
    for (let next = 0; next < values.length; ) {
      const matrix: Complex[][] = [];
      for (let row = 0; row < size; row++) {
        matrix.push([]);
        for (let column = 0; column < size; column++) matrix[row].push(complex(values[next++], values[next++]));
      }
      modes.push(matrix);
    }
    return modes;
  };
}
