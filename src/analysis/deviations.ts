import { seededRandom, withinThreeSigma } from '../math/random.js';
import type { Stack } from '../spec/board.js';
import type { Spec } from '../spec/spec.js';

/** Permittivity, height and etch, each from −1 to 1 across its tolerance. */
export type BoardDeviation = readonly [permittivity: number, height: number, etch: number];

/** One board with its parts. Every value runs from −1 to 1 across its tolerance. */
export interface Deviation {
  readonly board: BoardDeviation;
  readonly esl: number;
  /** One for each part: the corners' in the order of the ports, then any others from the top down. */
  readonly capacitors: readonly number[];
}

export const nominalWith = (parts: number): Deviation => ({
  board: [0, 0, 0],
  esl: 0,
  capacitors: Array(parts).fill(0),
});

/** Capacitors are spread evenly over their tolerance; the rest are normal, with the tolerance at three deviations. */
export function drawBoards(trials: number, seed: number, parts: number): Deviation[] {
  const random = seededRandom(seed);
  const normal = () => withinThreeSigma(random);
  return Array.from({ length: trials }, () => ({
    board: [normal(), normal(), normal()],
    esl: normal(),
    capacitors: Array.from({ length: Math.max(4, parts) }, () => 2 * random() - 1),
  }));
}

/** The laminate of a board that is off nominal, and what is added to its traces' widths. */
export function deviate(
  { substrate, tolerance }: Spec,
  [permittivity, height, etch]: BoardDeviation,
): { stack: Stack; etchMm: number } {
  const stack = {
    ...substrate,
    permittivity: Math.max(1, substrate.permittivity * (1 + (permittivity * tolerance.permittivityPercent) / 100)),
    heightMm: substrate.heightMm * (1 + (height * tolerance.heightPercent) / 100),
  };
  return { stack, etchMm: etch * tolerance.etchMm };
}
