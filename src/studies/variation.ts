import { artworkOf } from '../analysis/copper-network.js';
import { networkOf } from '../analysis/models.js';
import type { Response } from '../analysis/response.js';
import { partImpedance } from '../couplers/elements.js';
import type { Design } from '../design.js';
import type { ModeMatrix, Network } from '../field/network.js';
import { type WholeBoard, wholeBoard } from '../field/whole-board.js';
import { complex } from '../math/complex.js';
import { lagrangeWeights } from '../math/scalar.js';

/** Permittivity, height and etch, each from −1 to 1 across its tolerance. */
export type BoardDeviation = readonly [permittivity: number, height: number, etch: number];

/** One board with its parts. Every value runs from −1 to 1 across its tolerance. */
export interface Deviation {
  readonly board: BoardDeviation;
  readonly esl: number;
  readonly capacitors: readonly number[];
}

export const NOMINAL: Deviation = { board: [0, 0, 0], esl: 0, capacitors: [0, 0, 0, 0] };

/** The copper's modes at one frequency, for any board. */
export type BoardModel = (board: BoardDeviation) => readonly ModeMatrix[];

/** A full field solution of the artwork on a board that is off nominal. */
export function solveBoard(
  { spec, values }: Design,
  [permittivity, height, etch]: BoardDeviation,
  bandHz: readonly [number, number],
): Network {
  const { substrate, tolerance } = spec;
  const stack = {
    ...substrate,
    permittivity: Math.max(1, substrate.permittivity * (1 + (permittivity * tolerance.permittivityPercent) / 100)),
    heightMm: substrate.heightMm * (1 + (height * tolerance.heightPercent) / 100),
  };
  return networkOf(spec, values, { stack, etchMm: etch * tolerance.etchMm, bandHz });
}

/** The boards that the fast model is made from: nominal, then each value at its lower and its upper limit. */
// biome-ignore format: a table
export const STENCIL: readonly BoardDeviation[] = [[0, 0, 0], [-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1]];

/** Interpolates the stencil's solutions: a parabola in each value, with no terms that mix two of them. */
export function fastBoardModel(stencil: readonly Network[], frequencyHz: number): BoardModel {
  const solved = stencil.map((network) => network.at(frequencyHz));
  return (board) => {
    const sides = board.flatMap((value) => lagrangeWeights([-1, 1, 0], value).slice(0, 2));
    const weights = [sides.reduce((rest, weight) => rest - weight, 1), ...sides];
    const blend = (mode: number, row: number, column: number) => {
      let re = 0;
      let im = 0;
      for (let n = 0; n < weights.length; n++) {
        re += weights[n] * solved[n][mode][row][column].re;
        im += weights[n] * solved[n][mode][row][column].im;
      }
      return complex(re, im);
    };
    return solved[0].map((matrix, mode) =>
      matrix.map((entries, row) => entries.map((_, column) => blend(mode, row, column))),
    );
  };
}

const boards = new WeakMap<Design, WholeBoard>();

function wholeBoardOf(design: Design): WholeBoard {
  const { spec, layout } = design;
  const board =
    boards.get(design) ?? wholeBoard({ impedanceOhm: spec.impedanceOhm, gaps: artworkOf(layout.cell).gaps });
  boards.set(design, board);
  return board;
}

/** The response of one board at one frequency, as a function of the capacitors' tolerance in pF. */
export function respond(
  design: Design,
  model: BoardModel,
  deviation: Deviation,
  frequencyHz: number,
): (plusMinusPf: number) => Response {
  const { spec, layout } = design;
  const close = wholeBoardOf(design).join(model(deviation.board));
  const [part] = layout.capacitors;
  return (plusMinusPf) =>
    close(
      (part ? deviation.capacitors : []).map((share) => {
        const valuePf = Math.max(1e-3, part.valuePf + share * plusMinusPf);
        const eslNh = Math.max(0, part.eslNh + deviation.esl * spec.tolerance.eslNh);
        return partImpedance({ valuePf, eslNh, esrOhm: part.esrOhm }, frequencyHz);
      }),
    );
}
