import { type BoardDeviation, type Deviation, deviate } from '../analysis/deviations.js';
import { networkOf } from '../analysis/models.js';
import type { Response } from '../analysis/response.js';
import { partImpedance } from '../couplers/elements.js';
import type { Values } from '../couplers/values.js';
import type { ModeMatrix, Ports } from '../field/network.js';
import { wholeBoard } from '../field/whole-board.js';
import { complex } from '../math/complex.js';
import { lagrangeWeights } from '../math/scalar.js';
import type { Rlc } from '../parts/offer.js';
import type { Spec } from '../spec/spec.js';
import type { Task } from '../work/work.js';

/** The copper's four modes at one frequency. */
export type Modes = readonly ModeMatrix[];

/** A field solution as plain data: its modes at frequencies close enough for a polynomial to pass between them. */
export interface Solved {
  readonly nodesHz: readonly number[];
  readonly samples: readonly Modes[];
}

const NODES = 25;

/** A full field solution of the artwork on a board that is off nominal. */
export const SOLVE_BOARD: Task<
  { spec: Spec; values: Values; board: BoardDeviation; spanHz: readonly [number, number] },
  Solved
> = {
  name: 'solve a board',
  run({ spec, values, board, spanHz: [start, stop] }) {
    const network = networkOf(spec, values, { ...deviate(spec, board), bandHz: [start, stop] });
    const nodesHz = Array.from(
      { length: NODES },
      (_, n) => (start + stop + (stop - start) * Math.cos((Math.PI * n) / (NODES - 1))) / 2,
    );
    return { nodesHz, samples: nodesHz.map(network.at) };
  },
};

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
// biome-ignore format: a table
export const STENCIL: readonly BoardDeviation[] = [[0, 0, 0], [-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1]];

/** The fast model at one frequency: the stencil's solutions there. */
export interface Station {
  readonly frequencyHz: number;
  readonly stencil: readonly Modes[];
}

/** Interpolates the stencil's solutions: a parabola in each value, with no terms that mix two of them. */
export function modesOn({ stencil }: Station, board: BoardDeviation): Modes {
  const sides = board.flatMap((value) => [(value * (value - 1)) / 2, (value * (value + 1)) / 2]);
  return blend(stencil, [sides.reduce((rest, weight) => rest - weight, 1), ...sides]);
}

/** The capacitors of one quadrant, each with the ± of its ESL, and the ports that they close. */
export interface Fitting extends Ports {
  readonly parts: readonly (Rlc & { readonly plusMinusNh: number })[];
}

/** The response of one board at one frequency, as a function of the ± pF of each of the quadrant's capacitors. */
export type Respond = (
  modes: Modes,
  deviation: Deviation,
  frequencyHz: number,
) => (plusMinusPf: readonly number[]) => Response;

export function responder(fitting: Fitting): Respond {
  const board = wholeBoard(fitting);
  return (modes, deviation, frequencyHz) => {
    const close = board.join(modes);
    return (plusMinusPf) =>
      close(
        board.parts.map(({ gap }, n) => {
          const part = fitting.parts[gap];
          const valuePf = Math.max(1e-3, part.valuePf + deviation.capacitors[n] * plusMinusPf[gap]);
          const eslNh = part.eslNh + deviation.esl * part.plusMinusNh;
          return partImpedance({ valuePf, eslNh, esrOhm: part.esrOhm }, frequencyHz);
        }),
      );
  };
}
