import { mountsOf } from '../../geometry/cell.js';
import { sitesOf } from '../../geometry/coupler/junctions.js';
import { loadOf } from '../../geometry/coupler/loading/index.js';
import { gradeLevels, gradeOf, offerOf, withGrades } from '../../parts/capacitors/part.js';
import type { Spec } from '../../spec/spec.js';
import {
  type Criteria,
  criteriaOf,
  isSameCriteria,
  type YieldDemand,
  yieldCriteriaOf,
} from '../../spec/yield-demand.js';
import { decimal } from '../../support/format.js';
import { leastBy, round } from '../../support/math/scalar.js';
import { fromModes } from '../../synthesis/response.js';
import { expectedCentreError } from '../accuracy.js';
import {
  type Analysed,
  type Corrections,
  type Effect,
  modeChanges,
  type Slopes,
  slopesOf,
  solveCorrections,
} from './slopes.js';
import { boardTest, type PartTolerance, percentPassing, testFrequencies } from './trial.js';
import { BOARD_VARIABLES, type Deviation, drawBoards } from './variation.js';

/** What would raise a yield most. Each change is tried on the same copper and the same boards. */
interface YieldAdvice {
  /** The limit that is most worth relaxing, as the criteria with that done. */
  readonly relaxed: { readonly criteria: Criteria; readonly yieldPercent: number };
  /** The tolerance that is most worth halving. */
  readonly halved: { readonly phrase: string; readonly yieldPercent: number };
}

/** Each limit is relaxed by about half of itself: 3 dB of leakage is 41 % in amplitude. */
const RELAXATION = { leakageDb: 3, factor: 1.5 } as const;

function adviseOnYield(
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

/** How real boards will differ from the prediction. */
export interface Spread {
  /** The root of the sum of the causes' squares. */
  readonly centrePercent: number;
  /** How far each moves the centre at its limit, the largest first. */
  readonly causes: readonly { readonly cause: string; readonly centrePercent: number }[];
  /** The share of boards that hold `within`: the criteria under `tolerance`, which are the limits unless it states others. */
  readonly yieldPercent: number;
  readonly within: Criteria;
}

export interface Outlook {
  /** With the capacitors' grade chosen. */
  readonly spec: Spec;
  readonly spread: Spread;
  /** The share of boards that hold the user's limits; and the same if those that do not get another value of capacitor. */
  readonly yieldPercent: number;
  readonly reworkedPercent?: number;
  /** By the criteria of the demand, and what would raise it where it falls short. */
  readonly demandedPercent: number;
  readonly advice?: YieldAdvice;
  /** How far one more nH in every capacitor moves the centre. */
  readonly centrePercentPerNh: number;
  readonly corrections?: Corrections;
}

/** The first of the boards that the tolerance study draws. With so many, a yield near 90 % is known to half a point. */
const TRIALS = 4000;
/** A prototyper tries this many values on either side of the one that was fitted. */
const REWORK_STEPS = 4;

export const partTolerances = (spec: Spec, valuesPf: readonly number[]): PartTolerance[] =>
  valuesPf.map((pf, site) => ({ pf: gradeOf(spec, pf, site).plusMinusPf, nh: offerOf(spec, pf).eslUncertaintyNh }));

/** Picks the loosest grade of capacitor that reaches the yield, and says how boards built with it will spread. */
export function estimateSpread(analysed: Analysed, demand: YieldDemand): Outlook {
  const { spec: given, cell, prediction } = analysed;
  const corrections = prediction.name === 'field' ? solveCorrections(analysed) : undefined;
  const slopesAt = slopesOf(analysed, corrections);
  const [own, within] = [yieldCriteriaOf(given), criteriaOf(given.tolerance)];
  const stations = testFrequencies(given, own).map(slopesAt);
  const stationsWithin = isSameCriteria(own, within) ? stations : testFrequencies(given, within).map(slopesAt);
  const stationsFor = (criteria: Criteria) => (isSameCriteria(criteria, own) ? stations : stationsWithin);
  const valuesPf = mountsOf(cell).map(({ valuePf }) => valuePf);
  const boards = drawBoards(Math.min(TRIALS, given.tolerance.trials), given.tolerance.seed, stations[0].parts.length);
  const testOf = (spec: Spec, criteria: Criteria) =>
    boardTest(spec, criteria, stationsFor(criteria), partTolerances(spec, valuesPf));
  const yieldOf = (spec: Spec, criteria: Criteria) => percentPassing(boards, testOf(spec, criteria));

  const wanted = Math.max(demand.percent, given.tolerance.yieldPercent);
  const [tightest = given, ...looser] = gradeLevels(given, valuesPf).map((share) => withGrades(given, share));
  let [spec, demandedPercent] = [tightest, yieldOf(tightest, demand.criteria)];
  for (const graded of demandedPercent >= wanted ? looser : []) {
    const percent = yieldOf(graded, demand.criteria);
    if (percent < wanted) break;
    [spec, demandedPercent] = [graded, percent];
  }

  const percentAt = (criteria: Criteria) =>
    isSameCriteria(criteria, demand.criteria) ? demandedPercent : yieldOf(spec, criteria);
  const [parts, passes, changes] = [partTolerances(spec, valuesPf), testOf(spec, own), otherValues(spec, valuesPf)];
  const causes = causesOfSpread({ ...analysed, spec }, stations, valuesPf);
  return {
    spec,
    spread: {
      centrePercent: Math.hypot(...causes.map(({ centrePercent }) => centrePercent)),
      ...{ causes, yieldPercent: percentAt(within), within },
    },
    ...{ yieldPercent: percentAt(own), demandedPercent, corrections },
    ...(parts.length > 0 && {
      reworkedPercent: percentPassing(
        boards,
        (board) => passes(board) || changes.some((change) => passes(board, change)),
      ),
    }),
    ...(demandedPercent < demand.percent && {
      advice: adviseOnYield(spec, demand, stationsFor(demand.criteria), parts, boards.slice(0, 1000)),
    }),
    centrePercentPerNh: parts.reduce(
      (total, _, n) => total + centreShiftPercent(stations, (s) => s.mounts[n].perNh),
      0,
    ),
  };
}

/** Each change of one value, in all the places where it is used, to a neighbour that is on sale. */
const otherValues = (spec: Spec, valuesPf: readonly number[]): number[][] =>
  valuesPf.flatMap((own, n) => {
    const stock = (loadOf({ ...spec, fixed: {} }).stock?.(sitesOf(spec)[n]) ?? []).toSorted((a, b) => a - b);
    const near = [
      ...stock.filter((pf) => pf < own).slice(-REWORK_STEPS),
      ...stock.filter((pf) => pf > own).slice(0, REWORK_STEPS),
    ];
    return near.map((pf) => valuesPf.map((_, k) => (k === n ? pf - own : 0)));
  });

function causesOfSpread(
  { spec, prediction }: Analysed,
  stations: readonly Slopes[],
  valuesPf: readonly number[],
): Spread['causes'] {
  const parts = partTolerances(spec, valuesPf);
  const ofParts = (kind: 'perPf' | 'perNh', size: keyof PartTolerance) =>
    parts.reduce((total, part, n) => total + part[size] * centreShiftPercent(stations, (s) => s.mounts[n][kind]), 0);
  const list = (texts: readonly string[]) => [...new Set(texts)].join(' and ');
  const causes = BOARD_VARIABLES.map(({ phrase, describe, plusMinus }, n): [string, number] => [
    `${phrase}, ±${describe(plusMinus(spec))}`,
    centreShiftPercent(stations, ({ board }) => board[n]),
  ]);
  if (prediction.name === 'circuit')
    causes.push(["the closed-form model's own error", expectedCentreError(spec, 'circuit')]);
  if (parts.length > 0)
    causes.push(
      [
        `the capacitors' value, ${list(valuesPf.map((pf, site) => gradeOf(spec, pf, site).label))}`,
        ofParts('perPf', 'pf'),
      ],
      [`the capacitors' ESL, ${list(parts.map(({ nh }) => `±${decimal(nh, 3)} nH`))}`, ofParts('perNh', 'nh')],
    );
  return causes
    .map(([cause, percent]) => ({ cause, centrePercent: Math.abs(percent) }))
    .sort((a, b) => b.centrePercent - a.centrePercent);
}

/** The shift in frequency that best explains a change in S11 and S41 over the band. */
function centreShiftPercent(stations: readonly Slopes[], effectAt: (station: Slopes) => Effect): number {
  let [along, whole] = [0, 1e-12];
  for (const station of stations) {
    const [frequency, change] = [{ shifts: [1, 1, 1, 1] }, effectAt(station)].map((effect) =>
      fromModes(modeChanges(station.modes, effect)),
    );
    for (const name of ['s11', 's41'] as const) {
      along += frequency[name].re * change[name].re + frequency[name].im * change[name].im;
      whole += frequency[name].re ** 2 + frequency[name].im ** 2;
    }
  }
  return (-100 * along) / whole;
}
