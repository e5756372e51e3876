import { TARGET } from '../analysis/figures.js';
import { type Response, toModes } from '../analysis/response.js';
import { argument, type Complex, divide, multiply, polar, scale } from '../math/complex.js';
import { powerRatio } from '../synthesis/synthesise.js';

/** The split is weighted so that its share of the target counts about as much as the match's. */
const SPLIT_WEIGHT = 2;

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

/** Whether the tuning itself, loss aside, is within the target. */
export const isOnTarget = ([even, odd, split]: readonly number[]): boolean =>
  (Math.abs(even) + Math.abs(odd)) / 4 < 10 ** (TARGET.leakageDb / 20) &&
  (Math.abs(split) / SPLIT_WEIGHT) * (20 / Math.LN10) < TARGET.imbalanceDb;
