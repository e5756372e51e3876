import { leastSquares } from '../math/linear.js';
import type { Knob, Point } from './descend.js';
import { unitOf } from './minimax.js';

/** By how much a dear model's outputs exceed a cheap one's at one point. */
export interface Sample<P extends Point> {
  readonly values: P;
  readonly excess: readonly number[];
}

/** A sample this far from the base, in shares of each knob, says half as much about the slope as a near one. */
const NEAR = 0.25;

/** The excess anywhere: exact at `base`, and linear towards each of the other samples. */
export function excessModel<P extends Point>(
  base: Sample<P>,
  others: readonly Sample<P>[],
  knobs: readonly Knob[],
): (values: P) => readonly number[] {
  if (others.length === 0) return () => base.excess;
  const offsetOf = (values: P) => offsetsBetween(base.values, values, knobs);
  const offsets = others.map(({ values }) => offsetOf(values));
  // Curvature spoils a far sample, and the mesh's steps a very near one.
  const trust = offsets.map((offset) => {
    const distance = Math.hypot(...offset);
    return 1 / (distance * (0.05 + distance / NEAR) + 1e-3);
  });
  const weigh = leastSquares(
    offsets.map((offset, n) => offset.map((part) => part * trust[n])),
    1,
  );
  return (values) => {
    const weights = weigh(offsetOf(values)).map((weight, n) => weight * trust[n]);
    return base.excess.map((value, i) =>
      others.reduce((sum, { excess }, n) => sum + weights[n] * (excess[i] - value), value),
    );
  };
}

export const offsetsBetween = (from: Point, to: Point, knobs: readonly Knob[]): number[] =>
  knobs.map((knob) => (Number(to[knob.key]) - Number(from[knob.key])) / unitOf(knob, from));
