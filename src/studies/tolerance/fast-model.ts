import { partImpedance } from '../../geometry/coupler/elements.js';
import type { Rlc } from '../../parts/capacitors/offer.js';
import type { ModeMatrix, Ports } from '../../simulation/field/network.js';
import { wholeBoard } from '../../simulation/field/whole-board.js';
import type { LoadSlopes } from '../../simulation/termination/termination.js';
import { reflectionOn } from '../../simulation/termination/termination.js';
import { terminated } from '../../simulation/termination/three-port.js';
import {
  BOARD_VARIABLES,
  type BoardDeviation,
  type Deviation,
  NOMINAL_BOARD,
  seenFrom,
} from '../../simulation/yield/variation.js';
import { complex } from '../../support/math/complex.js';
import { dot } from '../../support/math/linear.js';
import { lagrangeWeights } from '../../support/math/scalar.js';
import type { Response } from '../../synthesis/response.js';

/** The copper's four modes at one frequency. */
export type Modes = readonly ModeMatrix[];

/** A field solution as plain data: its modes at frequencies close enough for a polynomial to pass between them. */
export interface Solved {
  readonly nodesHz: readonly number[];
  readonly samples: readonly Modes[];
}

function blend(samples: readonly Modes[], weights: readonly number[]): Modes {
  const entry = (mode: number, row: number, column: number) => {
    let re = 0;
    let im = 0;
    for (let n = 0; n < weights.length; n++) {
      re += weights[n] * samples[n][mode][row][column].re;
      im += weights[n] * samples[n][mode][row][column].im;
    }
    return complex(re, im);
  };
  return samples[0].map((matrix, mode) =>
    matrix.map((entries, row) => entries.map((_, column) => entry(mode, row, column))),
  );
}

/** Each of several solutions over one span, at one frequency. */
export function modesAt(solved: readonly Solved[], frequencyHz: number): Modes[] {
  const weights = lagrangeWeights(solved[0].nodesHz, frequencyHz);
  return solved.map(({ samples }) => blend(samples, weights));
}

/** The boards that the fast model is made from: nominal, then each value at its lower and its upper limit. */
export const STENCIL: readonly BoardDeviation[] = [
  NOMINAL_BOARD,
  ...BOARD_VARIABLES.flatMap((_, n) => [-1, 1].map((side) => NOMINAL_BOARD.with(n, side))),
];

/** The fast model at one frequency: the stencil's solutions there. */
export interface Station {
  readonly frequencyHz: number;
  readonly stencil: readonly Modes[];
  readonly load?: LoadSlopes;
}

/** Interpolates the stencil's solutions: a parabola in each value, with no terms that mix two of them. */
export function modesOn({ stencil }: Station, board: BoardDeviation): Modes {
  const sides = board.flatMap((value) => [(value * (value - 1)) / 2, (value * (value + 1)) / 2]);
  return blend(stencil, [sides.reduce((rest, weight) => rest - weight, 1), ...sides]);
}

/** The capacitors of one quadrant, each with the ± of its ESL, and the ports that they close. */
export interface Fitting extends Ports {
  readonly parts: readonly (Rlc & { readonly plusMinusNh: number })[];
  /** By how much each of the board's variables, at its upper limit, shifts the frequency at which the parts are taken. */
  readonly frequencyShares: readonly number[];
}

/** The response of one board at one frequency, as a function of the ± pF of each of the quadrant's capacitors. */
export type Respond = (
  modes: Modes,
  deviation: Deviation,
  station: Station,
) => (plusMinusPf: readonly number[]) => Response;

export function responder(fitting: Fitting): Respond {
  const board = wholeBoard(fitting);
  return (modes, deviation, { frequencyHz, load }) => {
    const close = board.join(modes);
    const hz = frequencyHz * (1 + dot(fitting.frequencyShares, deviation.board));
    const column = (capacitors: readonly number[], plusMinusPf: readonly number[]) =>
      close(
        board.parts.map(({ gap }, n) => {
          const part = fitting.parts[gap];
          const valuePf = Math.max(1e-3, part.valuePf + capacitors[n] * plusMinusPf[gap]);
          const eslNh = part.eslNh + deviation.esl * part.plusMinusNh;
          return partImpedance({ valuePf, eslNh, esrOhm: part.esrOhm }, hz);
        }),
      );
    return (plusMinusPf) => {
      const first = column(deviation.capacitors, plusMinusPf);
      if (!load) return first;
      const seen = [1, 2].map((port) => column(seenFrom(port, deviation.capacitors), plusMinusPf));
      return terminated(first, reflectionOn(load, deviation), seen);
    };
  };
}
