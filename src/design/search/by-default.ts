/** The stages of a search for the design that is nearest to a spec's default one. */
import { loadOf } from '../../geometry/coupler/loading/index.js';
import type { Spec } from '../../spec/spec.js';
import { heldLimitsOf } from '../../spec/spec.js';
import type { YieldDemand } from '../../spec/yield-demand.js';
import { type Cause, causeOf, type Problem } from '../../support/errors.js';
import { type Aim, aimOf } from '../pipeline/aim.js';
import { isTunable } from '../pipeline/plan.js';
import { areaStages, BEST_YIELD, demandedYieldOf } from './by-area.js';
import { type Candidate, kindOf, type Structure } from './candidate.js';
import { asStructures, variantsOf, withDefaults, withLongerArms } from './defaults.js';
import { type Accepted, type Findings, isAccepted, type Stage } from './search.js';
import { openArms, statedPlacement } from './structures.js';

export const DEFAULT_BANDWIDTH_PERCENT = 2;
/** A design with a lower yield than this is taken only if no other builds. */
const FAIR_YIELD_PERCENT = 80;
/** Leakage and phase error that loss may leave in a design that is taken without looking further. */
const COMFORTABLE = { leakageDb: -22, phaseDeg: 4 } as const;
/** So many other designs are estimated at a time, and so many built in all. */
const AT_ONCE = 4;
const MOST_BUILDS = 8;

const ratingOf = ({ verdict }: Candidate) => verdict?.limits.find(({ key }) => key === 'power');

/** In their order, whatever the closed form says of them. */
export const defaultStage = (structures: readonly Structure[]): Stage => ({
  structures,
  promise: ({ structure }) => 1 + structures.indexOf(structure),
  cost: () => 0,
  rounds: structures.length,
});

/** Why the default design was refused. */
export const problemsOfDefault = (own: readonly Structure[], { built, undrawn }: Findings): readonly Problem[] =>
  [...undrawn, ...built].findLast(({ structure, problems }) => own.includes(structure) && problems?.length)?.problems ??
  [];

/** With no structures of its `own`, the default design must have a fair yield like any other. */
export function* defaultStages(
  spec: Spec,
  own: readonly Structure[],
  demand: YieldDemand,
  found: Findings,
): Generator<Stage, readonly Structure[], void> {
  // The default design keeps its place whatever its yield, unless the spec states one.
  const least = demand.by && isTunable(spec) ? demand.percent : 0;
  yield { ...defaultStage(own), cost: (built) => (demandedYieldOf(built) >= least ? 0 : Infinity) };
  const causes: Cause[] = problemsOfDefault(own, found).map(causeOf);
  if (causes.length > 0 && causes.every((cause) => cause === 'power') && isTunable(spec))
    return [...(yield* powerStages(spec, found))];

  const tooLarge = causes.includes('size');
  const folded = tooLarge && spec.sections === 2 && spec.fold === undefined ? variantsOf({ ...spec, fold: true }) : [];
  // Two sections and folded arms take several times as long to tune.
  const others = [...folded, ...variantsOf(spec).slice(own.length > 0 ? 1 : 0)]
    .flatMap(asStructures)
    .slice(0, aimOf(spec).kind === 'target' ? 48 : 12);
  const yieldOf = ({ option }: Candidate) => (option?.meets ? option.yieldPercent : -1);
  const fair = demand.by ? demand.percent : FAIR_YIELD_PERCENT;
  // Where loss or radiation has spoilt two of a kind, it will spoil the rest.
  const isSpoilt = (estimate: Candidate) =>
    found.built.filter((built) => kindOf(built) === kindOf(estimate) && built.verdict?.offTarget === 'loss').length > 2;
  const isOpen = (estimate: Candidate) =>
    others.includes(estimate.structure) && yieldOf(estimate) >= 0 && !isSpoilt(estimate);
  const left = () => MOST_BUILDS - found.built.length;
  for (let start = 0; start < others.length && left() > 1; start += AT_ONCE)
    yield {
      ...{ structures: others.slice(start, start + AT_ONCE), assessed: true, rounds: left() - 1 },
      promise: (estimate) =>
        isOpen(estimate) && yieldOf(estimate) >= fair ? 1 + others.indexOf(estimate.structure) : Infinity,
      cost: (built) => (isComfortable(built) && demandedYieldOf(built) >= least ? 0 : Infinity),
    };
  const lowYield = least > 0 && (causes.includes('yield') || found.built.some(isAccepted));
  const mayShrink = (tooLarge || lowYield) && spec.sections !== 2 && isTunable(spec);
  const centre: Aim = {
    ...{
      kind: 'centre',
      bandwidthPercent: DEFAULT_BANDWIDTH_PERCENT,
      limits: heldLimitsOf(spec),
      freeArms: openArms(spec),
    },
    ...(demand.percent > 0 && { yield: demand }),
  };
  const scope = { spec, aim: centre, sections: [1] as const, placement: statedPlacement(spec), anyLoad: lowYield };
  const tunedForYield = mayShrink && lowYield ? yield* areaStages(scope, found) : [];
  yield BEST_YIELD;
  yield {
    promise: (estimate) => (isOpen(estimate) ? 101 - yieldOf(estimate) : Infinity),
    ...{ cost: () => 0, rounds: Math.max(2, left()) },
  };
  const tried = mayShrink && !lowYield ? yield* areaStages(scope, found) : tunedForYield;
  yield BEST_YIELD;
  return found.estimates.some(({ structure }) => tried.includes(structure)) ? tried : own;
}

function isComfortable({ design: { prediction, verdict } }: Accepted): boolean {
  const { s11Db, s41Db, phaseDeg } = prediction.figures;
  const comfortable =
    Math.max(s11Db, s41Db) <= COMFORTABLE.leakageDb && Math.abs(phaseDeg - 90) <= COMFORTABLE.phaseDeg;
  return comfortable || verdict.target.length === 0;
}

/** The smallest design that takes the power, among longer arms and other parts. */
function* powerStages(spec: Spec, found: Findings): Generator<Stage, Structure[], void> {
  const load = loadOf(spec);
  const structures = [...load.forMorePower(), ...load.substitutes()]
    .flatMap((loading) => withLongerArms({ ...spec, loading }))
    .flatMap((variant) => asStructures(withDefaults(variant)));
  // After one that fell short when it was built, only those that promise a tenth more are worth building.
  const isStronger = (estimate: Candidate) =>
    found.built.every(({ structure }) => {
      const before = found.estimates.find((other) => other.structure === structure);
      return (ratingOf(estimate)?.value ?? 0) > 1.1 * ((before && ratingOf(before)?.value) ?? 0);
    });
  const promise = (estimate: Candidate) =>
    estimate.option?.meets && isStronger(estimate) ? estimate.areaMm2 : Infinity;
  yield { structures, assessed: true, promise, cost: () => 0, rounds: 4 };
  return found.estimates.some(({ structure }) => structures.includes(structure))
    ? structures
    : found.built.map(({ structure }) => structure);
}
