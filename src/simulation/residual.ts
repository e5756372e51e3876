import { argument, type Complex, divide, multiply, polar, scale } from '../support/math/complex.js';
import { type Response, toModes } from '../synthesis/response.js';
import { powerRatio } from '../synthesis/synthesise.js';

/** The split is weighted so that its share of the target counts about as much as the match's. */
export const SPLIT_WEIGHT = 2;

/** The size of the residual at about −37 dB of leakage: good enough that no further dimension is disturbed for it. */
export const SETTLED = 0.04;

/**
 * A hybrid's three conditions, as angles in radians that are zero when it is tuned. Match and isolation need
 * Γa = −Γb and Γc = −Γd, and the angle between the two pairs sets the split. Loss changes only the reflections'
 * magnitudes, which no dimension can mend, so it does not pull the tuning.
 */
export function residualOf(response: Response, couplingDb: number): number[] {
  const [a, b, c, d] = toModes(response);
  const opposition = (p: Complex, q: Complex) => argument(scale(divide(p, q), -1));
  const [even, odd] = [opposition(a, b), opposition(c, d)];
  const wanted = 2 * Math.atan(1 / Math.sqrt(powerRatio(couplingDb)));
  const split = argument(multiply(divide(c, a), polar(1, (even - odd) / 2 - wanted)));
  return [even, odd, (SPLIT_WEIGHT * split) / Math.sin(wanted)];
}
