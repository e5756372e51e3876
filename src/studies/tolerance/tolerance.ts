import type { Design, DesignOptions } from '../../design/design.js';
import { quoteLines } from '../../design/search/changes.js';
import { artworkOf } from '../../geometry/artwork.js';
import { mountsOf } from '../../geometry/cell.js';
import { type Grade, gradeWith, gradeWithin } from '../../parts/capacitors/offer.js';
import { describePartNumber, gradeLevels, gradeOf, offerOf, rlcOf } from '../../parts/capacitors/part.js';
import { loadSlopesAt, terminationOf } from '../../simulation/termination/termination.js';
import { checkEtch } from '../../simulation/yield/features.js';
import { testFrequencies } from '../../simulation/yield/trial.js';
import {
  BOARD_VARIABLES,
  type BoardDeviation,
  deviate,
  drawBoards,
  NOMINAL_BOARD,
  plusMinusOf,
} from '../../simulation/yield/variation.js';
import type { ToleranceSpec } from '../../spec/spec.js';
import { type YieldDemand, yieldDemandOf } from '../../spec/yield-demand.js';
import { refuseIfAny } from '../../support/errors.js';
import { decimal, fixed, formatYield } from '../../support/format.js';
import { remember } from '../../support/math/remember.js';
import { linearSpace } from '../../support/math/scalar.js';
import { each, runHere, type Work } from '../../support/work/work.js';
import { distanceBetween } from '../../synthesis/response.js';
import { findBetterYields, type YieldChange } from './better-yield.js';
import { modesAt, modesOn, responder, STENCIL, type Station } from './fast-model.js';
import { measureSpread, measureYields, type SpreadPoint, type Yield } from './monte-carlo.js';
import { rankSensitivities, type Sensitivity } from './sensitivity.js';
import { SOLVE_VARIANT } from './solve-variant.js';

/** A grade for each of the quadrant's capacitors. */
export interface Order {
  /** Null without capacitors. */
  readonly label: string | null;
  readonly plusMinusPf: readonly number[];
  readonly partNumbers: readonly string[];
  readonly letters: readonly string[];
}

/** The orders that can be placed, tightest first; the one in the parts list; and the spec's own tolerance, if it has one. */
function gradesOf({ spec, layout }: Design): { onSale: Order[]; built: Order; given?: Order } {
  const valuesPf = mountsOf(layout.cell).map(({ valuePf }) => valuePf);
  const distinct = (texts: readonly (string | undefined)[]) => [...new Set(texts.flatMap((text) => text || []))];
  const orderOf = (grade: (valuePf: number, site: number) => Grade): Order => {
    const grades = valuesPf.map(grade);
    return {
      label: distinct(grades.map(({ label }) => label)).join(' and ') || null,
      plusMinusPf: grades.map(({ plusMinusPf }) => plusMinusPf),
      partNumbers: distinct(grades.map(({ partNumber }) => partNumber)),
      letters: distinct(grades.map(({ letter }) => letter)),
    };
  };
  const onSale = gradeLevels(spec, valuesPf).map((share) =>
    orderOf((valuePf) => gradeWithin(offerOf(spec, valuePf).grades, valuePf, share)),
  );
  const known = (order: Order) =>
    onSale.find(({ plusMinusPf }) => plusMinusPf.every((pf, n) => Math.abs(pf - order.plusMinusPf[n]) < 1e-9)) ?? order;
  const built = known(orderOf((valuePf, site) => gradeOf(spec, valuePf, site)));
  if (!onSale.includes(built)) onSale.push(built);
  const wanted = spec.tolerance.capacitor;
  return { onSale, built, given: wanted && known(orderOf((valuePf) => gradeWith(wanted, valuePf))) };
}

export interface ToleranceStudy {
  readonly limits: ToleranceSpec;
  /** The capacitor tolerance that `yieldPercent`, `sensitivities` and `spread` are for: the spec's, or else the one to order. */
  readonly grade: string | null;
  readonly yieldPercent: number;
  /** The loosest grade on sale that reaches the wanted yield, or the tightest if none does. Null without capacitors. */
  readonly gradeToOrder: string | null;
  /** In that grade, where the maker's numbers are known. */
  readonly partNumbers: readonly string[];
  readonly advice: string;
  /** Where the yield falls short: the changes that were built and do better, the best first. */
  readonly changes?: readonly YieldChange[];
  readonly yields: readonly (Yield & { readonly grade: string | null })[];
  readonly sensitivities: readonly Sensitivity[];
  /** The largest difference in any S-parameter between the fast model and full field solutions. */
  readonly cornerCheck: { readonly corners: number; readonly worstError: number };
  readonly spread: readonly SpreadPoint[];
}

/** The fast model omits products of two deviations. In these four corners each such product has both signs, but that of etch and copper thickness. */
// biome-ignore format: a table
const CORNERS: readonly BoardDeviation[] = [[1, 1, 1, -1, 0], [-1, 1, -1, 1, 0], [1, -1, -1, 1, 0], [-1, -1, 1, -1, 0]];

const SPREAD = { points: 33, boards: 500 } as const;

/** Sensitivities and Monte Carlo yield of finished artwork, on the field solver's network. */
export const tolerance = (design: Design, { onProgress }: DesignOptions = {}): ToleranceStudy =>
  runHere(studyTolerance(design), onProgress);

export function* studyTolerance(design: Design): Work<ToleranceStudy> {
  const { spec, values, layout } = design;
  const f0 = spec.frequencyHz;
  const mounts = mountsOf(layout.cell);
  const parts = mounts.map(({ valuePf }) => ({
    ...rlcOf(spec, valuePf),
    plusMinusNh: offerOf(spec, valuePf).eslUncertaintyNh,
  }));
  refuseIfAny(checkEtch(spec, values, layout.cell));
  const frequencyShares = BOARD_VARIABLES.map((_, n) => deviate(spec, NOMINAL_BOARD.with(n, 1)).frequencyShare);
  const fitting = { impedanceOhm: spec.impedanceOhm, gaps: artworkOf(layout.cell).gaps, parts, frequencyShares };
  const demand = yieldDemandOf(spec);
  const limits = {
    ...spec.tolerance,
    eslNh: parts[0]?.plusMinusNh ?? spec.tolerance.eslNh,
    modelPercent: 100 * plusMinusOf('model', spec),
    yieldPercent:
      demand.by === 'limits' ? Math.max(demand.percent, spec.tolerance.yieldPercent) : spec.tolerance.yieldPercent,
  };
  const spanHz = [
    Math.min(limits.startHz - 0.03 * f0, 0.92 * f0),
    Math.max(limits.stopHz + 0.03 * f0, 1.08 * f0),
  ] as const;
  // A shift of frequency needs no solution of its own.
  const made = [...STENCIL, ...CORNERS].map((board) => deviate(spec, board));
  const distinct = made.filter(({ frequencyShare }) => frequencyShare === 0);
  const reachHz = [spanHz[0] * (1 - limits.modelPercent / 100), spanHz[1] * (1 + limits.modelPercent / 100)] as const;
  const solved = yield* each(
    SOLVE_VARIANT,
    distinct.map(({ stack, etchMm }) => ({ spec, values, stack, etchMm, spanHz: reachHz, coarse: false })),
    'varying the board: field solution',
  );
  const allAt = remember((hz: number) =>
    made.map((board) => modesAt([solved[Math.max(0, distinct.indexOf(board))]], hz * (1 + board.frequencyShare))[0]),
  );
  const termination = terminationOf(spec, layout.cell);
  const stationAt = remember(
    (frequencyHz: number): Station => ({
      frequencyHz,
      stencil: allAt(frequencyHz).slice(0, STENCIL.length),
      load: termination && loadSlopesAt(termination, frequencyHz),
    }),
  );
  const bandHz = testFrequencies(spec, limits);

  const { onSale, built, given } = gradesOf(design);
  const grades = [...onSale, ...(given && !onSale.includes(given) ? [given] : [])];
  const boards = drawBoards(limits.trials, limits.seed, layout.capacitors.length);
  const trials = {
    spec,
    fitting,
    band: bandHz.map(stationAt),
    boards,
    grades: grades.map(({ plusMinusPf }) => plusMinusPf),
  };
  const yields = (yield* measureYields(trials)).map((result, index) => ({ grade: grades[index].label, ...result }));
  const toOrder = Math.max(
    0,
    onSale.findLastIndex((_, index) => yields[index].yieldPercent >= limits.yieldPercent),
  );
  const shown = given ? grades.indexOf(given) : toOrder;
  const { plusMinusPf } = grades[shown];
  const sensitivities = rankSensitivities(design, fitting, stationAt, bandHz, spanHz, plusMinusPf);

  const respond = responder(fitting);
  const errors = bandHz.flatMap((hz) =>
    allAt(hz)
      .slice(STENCIL.length)
      .map((full, index) => {
        const deviation = {
          board: CORNERS[index],
          esl: 0,
          resistors: [0, 0],
          capacitors: layout.capacitors.map((_, n) => (n === 1 ? -1 : 1)),
        };
        const [a, b] = [modesOn(stationAt(hz), deviation.board), full].map((modes) =>
          respond(modes, deviation, stationAt(hz))(plusMinusPf),
        );
        return distanceBetween(a, b);
      }),
  );
  const { yieldPercent: best } = yields[toOrder];
  const changes = best < demand.percent ? yield* findBetterYields(design, best, demand.percent) : undefined;
  const advice = [
    advise(yields[toOrder], grades[toOrder], demand, sensitivities[0]),
    changes && describeChanges(changes, demand),
    explainDifference(design, built, grades[toOrder], yields[grades.indexOf(built)]),
  ];
  return {
    limits,
    grade: grades[shown].label,
    yieldPercent: yields[shown].yieldPercent,
    gradeToOrder: grades[toOrder].label,
    partNumbers: grades[toOrder].partNumbers,
    advice: advice.filter(Boolean).join(' '),
    ...(changes && { changes }),
    yields,
    sensitivities,
    cornerCheck: { corners: CORNERS.length, worstError: Math.max(...errors) },
    spread: measureSpread(
      spec,
      respond,
      linearSpace(...spanHz, SPREAD.points).map(stationAt),
      boards.slice(0, SPREAD.boards),
      plusMinusPf,
    ),
  };
}

function advise(
  { yieldPercent }: Yield,
  { label, partNumbers }: Order,
  { percent }: YieldDemand,
  worst: Sensitivity,
): string {
  const result = `${fixed(yieldPercent, 1)} % of boards pass`;
  const numbers =
    partNumbers.length > 0
      ? `, ${partNumbers.map((partNumber) => describePartNumber({ maker: '', partNumber })).join(' and ')}`
      : '';
  if (yieldPercent >= percent) return label ? `Order ${label} capacitors${numbers}: ${result}.` : `${result}.`;
  return (
    `${label ? `Even with the tightest grade, ${label}, only` : 'Only'} ${result}, short of ${decimal(percent)} %. ` +
    `The largest effect is ${worst.parameter} (${worst.change}).`
  );
}

function describeChanges(changes: readonly YieldChange[], { percent }: YieldDemand): string {
  const relax = 'if your circuit allows it, relax the limits or narrow the band.';
  if (changes.length === 0) return `No other board height, arms or loading that was tried does better, so ${relax}`;
  const [{ description, specLines, yieldPercent }] = changes;
  const best = `Of the changes tried, the best is ${description}, with about ${fixed(yieldPercent, 0)} %: ${quoteLines(specLines)}.`;
  return yieldPercent >= percent ? best : `${best} For a higher yield, and ${relax}`;
}

/** Why the build has another yield, and its parts list another grade, where they do. */
function explainDifference({ spec, estimates }: Design, built: Order, toOrder: Order, { yieldPercent }: Yield): string {
  const estimate = formatYield(estimates.spread.yieldPercent);
  const quicker = `The build's own estimate${built === toOrder ? '' : ` for ${built.label}`} is ${estimate}, from fewer boards on a quicker model`;
  if (built === toOrder)
    return estimate === formatYield(yieldPercent) ? '' : `${quicker}; this study's is the better one.`;
  const why = 'grades' in spec.loading ? 'as loading.grade says' : 'by that estimate';
  const remedy =
    toOrder.letters.length > 0
      ? ` To change the parts list, set loading.grade to [${toOrder.letters.join(', ')}].`
      : '';
  return `${quicker}. The build lists ${built.label}, ${why}; this fuller study gives that grade ${fixed(yieldPercent, 1)} %.${remedy}`;
}
