/** The ends of the plot of area against yield, which the search itself had no need to build. */

import { leastBy } from '../../support/math/scalar.js';
import type { Work } from '../../support/work/work.js';
import { type Aim, SPARE, widened } from '../pipeline/aim.js';
import { LEAST_AREA_WEIGHT } from '../pipeline/tune-closed-form.js';
import type { SearchLimits } from '../verdict/judge.js';
import { demandedYieldOf, edgeRisk, growthOf } from './by-area.js';
import { buildEach, type Candidate, estimateEach, isTuned, kindOf } from './candidate.js';
import { aimedAt } from './retries.js';
import { type Accepted, type Findings, isAccepted } from './search.js';
import { isPoint } from './trade.js';

/** The upper end is tuned for this yield, unless a design that was built comes near it. */
const HIGH_YIELD = { sought: 98.5, near: 95 } as const;
/** The lower end is built only if it promises to be at most this share of the smallest design so far. */
const WORTH_SHOWING = 0.94;
/** A design of fewer cells than this is built in about a second. */
const QUICK_CELLS = 700;
const LABEL = 'area against yield: design';

/** Adds them to the findings. Returns the winner, which one of them replaces if it is the smallest to reach the yield. */
export function* buildEnds(winner: Accepted, found: Findings, flags?: SearchLimits): Work<Accepted> {
  const demand = winner.structure.aim.yield;
  if (!demand || winner.structure.aim.kind === 'widest') return winner;
  const [nominal, ...others] = yield* nominalEstimates(found);
  const ends = yield* buildEach([...(nominal ? [nominal] : []), ...upperEnd(winner, found, nominal)], LABEL, flags);
  const [first] = ends;
  if (nominal && !(isTuned(first) && isPoint(first))) {
    const rival = others.find((other) => kindOf(other) !== kindOf(nominal));
    ends.push(...(yield* buildEach(rival ? [rival] : [], LABEL, flags)));
  }
  const built = ends.filter(isTuned);
  found.built.push(...built);
  return leastBy([winner, ...built.filter(isAccepted)], (design) =>
    demandedYieldOf(design) >= demand.percent ? design.areaMm2 : Infinity,
  );
}

/** Those that promise the least area when only the nominal board counts, in order. */
function* nominalEstimates(found: Findings): Work<Candidate[]> {
  // Part of what a design grew by in the field solver went to its margin. A kind that has no margin to give is passed over.
  const growth = (estimate: Candidate) =>
    found.built
      .filter((built) => kindOf(built) === kindOf(estimate))
      .map((built) => (isPoint(built) && built.tuning.sigmas ? Math.sqrt(growthOf(built, found)) : Infinity))[0] ?? 1;
  const sizeOf = (estimate: Candidate) => (estimate.tuning.nominalMm2 ?? Infinity) * growth(estimate);
  const structures = found.estimates
    .filter((estimate) => estimate.model === 'circuit' && sizeOf(estimate) < Infinity)
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .slice(0, 3)
    .map(({ structure: { spec, aim } }) => ({ spec, aim: nominalAim(aim) }));
  const least = Math.min(...found.built.filter(isPoint).map(({ areaMm2 }) => areaMm2));
  const areaOf = (estimate: Candidate) => estimate.areaMm2 * growth(estimate);
  const promise = (estimate: Candidate) => areaOf(estimate) * edgeRisk(estimate.tuning.worst);
  return (yield* estimateEach(structures, 'area against yield: layout'))
    .filter(isTuned)
    .filter((estimate) => estimate.tuning.worst <= 1 && areaOf(estimate) < WORTH_SHOWING * least)
    .sort((a, b) => promise(a) - promise(b));
}

const nominalAim = ({ yield: _, ...aim }: Aim): Aim =>
  aim.kind === 'band' ? { ...aim, band: widened(aim.band, SPARE) } : aim;

/** A design that already spends any area for margin has no more to give. One that is slow to solve needs only one other point. */
function upperEnd(winner: Accepted, { built }: Findings, nominal?: Candidate): Candidate[] {
  const isReached = built.some(({ option }) => option && option.yieldPercent >= HIGH_YIELD.near);
  const hasMore = winner.tuning.areaWeight > LEAST_AREA_WEIGHT;
  const isAlone = !nominal && built.filter(isPoint).length < 2;
  const isWanted = isAlone || (winner.design.prediction.cellCount ?? 0) < QUICK_CELLS;
  return !isReached && hasMore && isWanted ? [aimedAt(winner, HIGH_YIELD.sought)] : [];
}
