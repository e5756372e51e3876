/** The one list of what varies from board to board. The spread, the yield, `tolerance` and the priors of `measure` all read it. */

import { profileOf, type Stack } from '../../spec/board.js';
import type { Spec } from '../../spec/spec.js';
import { decimal } from '../../support/format.js';
import { seededRandom, withinThreeSigma } from '../../support/math/random.js';
import { remember } from '../../support/math/remember.js';
import { expectedCentreError } from '../accuracy.js';

/** A board as it was made: its laminate, and what was added to its traces' widths. */
export interface MadeBoard {
  readonly stack: Stack;
  readonly etchMm: number;
  /** It responds at each frequency as its model does this share higher up. */
  readonly frequencyShare: number;
}

interface BoardVariable {
  /** Its key under a spec's `tolerance`. */
  readonly key: string;
  /** As a table's row, and in a sentence. */
  readonly name: string;
  readonly phrase: string;
  /** Its ±, which is three standard deviations: a share of the value, or for etch a length in mm. */
  readonly plusMinus: (spec: Spec) => number;
  readonly describe: (amount: number) => string;
  readonly vary: (board: MadeBoard, amount: number) => Partial<MadeBoard>;
  /** Whether its effect takes a field solution at its upper limit, or at both, where the two differ in size. Absent: none. */
  readonly solved?: 'upper' | 'both';
}

const asPercent = (share: number) => `${decimal(100 * share, 1)} %`;

export const BOARD_VARIABLES: readonly BoardVariable[] = [
  {
    ...{ key: 'permittivity', name: 'Permittivity', phrase: 'the permittivity', describe: asPercent, solved: 'upper' },
    plusMinus: ({ tolerance }) => tolerance.permittivityPercent / 100,
    vary: ({ stack }, share) => ({ stack: { ...stack, permittivity: Math.max(1, stack.permittivity * (1 + share)) } }),
  },
  {
    ...{ key: 'height', name: 'Height', phrase: "the dielectric's height", describe: asPercent, solved: 'both' },
    plusMinus: ({ tolerance }) => tolerance.heightPercent / 100,
    vary: ({ stack }, share) => ({ stack: { ...stack, heightMm: stack.heightMm * (1 + share) } }),
  },
  {
    ...{ key: 'etch', name: 'Trace width', phrase: "the traces' width", solved: 'upper' },
    describe: (mm) => `${decimal(1000 * mm, 1)} µm`,
    plusMinus: ({ tolerance }) => tolerance.etchMm,
    vary: ({ etchMm }, mm) => ({ etchMm: etchMm + mm }),
  },
  {
    ...{
      key: 'copper',
      name: 'Copper thickness',
      phrase: "the copper's thickness",
      describe: asPercent,
      solved: 'upper',
    },
    plusMinus: ({ tolerance }) => (tolerance.copperPercent ?? 0) / 100,
    vary: ({ stack }, share) => ({ stack: { ...stack, finishedCopperMm: profileOf(stack).thicknessMm * (1 + share) } }),
  },
  {
    ...{ key: 'model', name: "The solver's error", phrase: "the field solver's own error", describe: asPercent },
    plusMinus: (spec) => (spec.tolerance.modelPercent ?? expectedCentreError(spec, 'field')) / 100,
    vary: (_, share) => ({ frequencyShare: -share }),
  },
];

export const plusMinusOf = (key: string, spec: Spec): number =>
  BOARD_VARIABLES.find((variable) => variable.key === key)?.plusMinus(spec) ?? 0;

/** One value for each of the board's variables, from −1 to 1 across its tolerance. */
export type BoardDeviation = readonly number[];

export const NOMINAL_BOARD: BoardDeviation = BOARD_VARIABLES.map(() => 0);

/** One board with its parts. Every value runs from −1 to 1 across its tolerance. */
export interface Deviation {
  readonly board: BoardDeviation;
  readonly esl: number;
  /** One for each part: the corners' in the order of the ports, then any others from the top down. */
  readonly capacitors: readonly number[];
  /** The value and the inductance of any resistors on port 4, which come from one reel. */
  readonly resistors: readonly number[];
}

/** The parts' values in the order that port 2 or port 3 sees them, counted from 0, as if it were port 1. */
export const seenFrom = (port: number, parts: readonly number[]): number[] =>
  parts.map((_, n) => parts[n < 4 ? n ^ port : n ^ (port >> 1)]);

export const nominalWith = (parts: number): Deviation => ({
  board: NOMINAL_BOARD,
  esl: 0,
  capacitors: Array(parts).fill(0),
  resistors: [0, 0],
});

/** Parts' values are spread evenly over their tolerance; the rest are normal, with the tolerance at three deviations. */
export const drawBoards = remember((trials: number, seed: number, parts: number): readonly Deviation[] => {
  const [random, forLoad] = [seededRandom(seed), seededRandom(~seed)];
  const normal = () => withinThreeSigma(random);
  return Array.from({ length: trials }, () => ({
    board: BOARD_VARIABLES.map(normal),
    esl: normal(),
    capacitors: Array.from({ length: Math.max(4, parts) }, () => 2 * random() - 1),
    resistors: [2 * forLoad() - 1, withinThreeSigma(forLoad)],
  }));
}, 4);

export function deviate(spec: Spec, deviation: BoardDeviation): MadeBoard {
  let board: MadeBoard = { stack: spec.substrate, etchMm: 0, frequencyShare: 0 };
  for (const [n, { vary, plusMinus }] of BOARD_VARIABLES.entries())
    if (deviation[n]) board = { ...board, ...vary(board, deviation[n] * plusMinus(spec)) };
  return board;
}
