/** What would raise a yield most. Each change is tried on the same copper and the same boards. */

import type { Spec } from '../../spec/spec.js';
import type { Criteria, YieldDemand } from '../../spec/yield-demand.js';
import { leastBy, round } from '../../support/math/scalar.js';
import type { Slopes } from './slopes.js';
import { boardTest, type PartTolerance, percentPassing } from './trial.js';
import { BOARD_VARIABLES, type Deviation } from './variation.js';

export interface YieldAdvice {
  /** The limit that is most worth relaxing, as the criteria with that done. */
  readonly relaxed: { readonly criteria: Criteria; readonly yieldPercent: number };
  /** The tolerance that is most worth halving. */
  readonly halved: { readonly phrase: string; readonly yieldPercent: number };
}

/** Each limit is relaxed by about half of itself: 3 dB of leakage is 41 % in amplitude. */
const RELAXATION = { leakageDb: 3, factor: 1.5 } as const;

export function adviseOnYield(
  spec: Spec,
  { criteria }: YieldDemand,
  stations: readonly Slopes[],
  parts: readonly PartTolerance[],
  boards: readonly Deviation[],
): YieldAdvice {
  const { returnLossDb, isolationDb, imbalanceDb, phaseDeg, lossDb } = criteria;
  const [less, more] = [
    (db: number) => Math.max(1, db - RELAXATION.leakageDb),
    (limit: number) => round(RELAXATION.factor * limit, 2),
  ];
  const relaxations = [
    { returnLossDb: less(returnLossDb), isolationDb: less(isolationDb) },
    { imbalanceDb: Math.min(10, more(imbalanceDb)) },
    { phaseDeg: Math.min(45, more(phaseDeg)) },
    ...(lossDb === undefined ? [] : [{ lossDb: Math.min(10, more(lossDb)) }]),
  ].map((change) => {
    const relaxed = { ...criteria, ...change };
    return { criteria: relaxed, yieldPercent: percentPassing(boards, boardTest(spec, relaxed, stations, parts)) };
  });

  const passes = boardTest(spec, criteria, stations, parts);
  const halving = (phrase: string, halve: (board: Deviation) => Partial<Deviation>) => ({
    phrase,
    yieldPercent: percentPassing(boards, (board) => passes({ ...board, ...halve(board) })),
  });
  const halvings = [
    ...BOARD_VARIABLES.map(({ phrase }, n) => halving(phrase, ({ board }) => ({ board: board.with(n, board[n] / 2) }))),
    halving("the capacitors' value", ({ capacitors }) => ({ capacitors: capacitors.map((share) => share / 2) })),
    halving("the capacitors' ESL", ({ esl }) => ({ esl: esl / 2 })),
  ];
  return {
    relaxed: leastBy(relaxations, ({ yieldPercent }) => -yieldPercent),
    halved: leastBy(halvings, ({ yieldPercent }) => -yieldPercent),
  };
}
