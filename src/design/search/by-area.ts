/** The stages of a search for the least area that reaches a yield. */

import { loadOf } from '../../geometry/coupler/loading/index.js';
import { isFolded } from '../../geometry/coupler/values.js';
import {
  type ArmName,
  type FrequencyRange,
  type Loading,
  limitsOf,
  type Placement,
  type Spec,
} from '../../spec/spec.js';
import type { YieldDemand } from '../../spec/yield-demand.js';
import { microstrip } from '../../substrate/lines/microstrip.js';
import { type Aim, SPARE, widened } from '../pipeline/aim.js';
import { sigmasFor } from '../pipeline/margins.js';
import { type Candidate, kindOf, type Structure } from './candidate.js';
import { retryOf, SLACK_SIGMAS } from './retries.js';
import { type Accepted, type Findings, isAccepted, type Stage } from './search.js';
import { allowsSections, loadingsOf, ownKinds, statedPlacement, structuresOf } from './structures.js';

/** The closed form has been this far out in the worst demand, either way. */
const CLOSED_FORM_ERROR = 1.3;
/** Straight arms are surer, so folded ones must promise this much less area. */
const FOLDING_MUST_SAVE = 1.15;
/** How much further down the order a kind goes each time that one of it fails. */
const FAILURE_PENALTY = 1.6;
/** No printed coupler comes under this share of the quarter-wave square. */
const LEAST_PRINTED_SHARE = 0.08;
/** An estimate that lacks one standard deviation of the margin that its yield calls for counts as this many times as large. */
const SHORTFALL_PENALTY = 400;
/** An estimate that lacks this much of its margin has a yield under a half. */
const HOPELESS_SIGMAS = 1;
/** Once the field solver has confirmed a miss, estimates whose worst demand is over this are believed. */
const SURE_MISS = 1.04;

type Stages = Generator<Stage, Structure[], void>;

interface Scope {
  readonly spec: Spec;
  readonly aim: Aim;
  /** The counts of sections to try, and those to add if the first lack margin. */
  readonly sections: readonly (1 | 2)[];
  readonly moreSections?: readonly (1 | 2)[];
  readonly placement?: Placement;
  /** Whether stubs or bare arms may take the place of chips. */
  readonly anyLoad?: boolean;
  /** What a design must do besides pass and reach the yield. */
  readonly holds?: (built: Accepted) => boolean;
}

const lackOf = ({ structure: { aim }, tuning }: Candidate): number =>
  aim.yield ? Math.max(0, sigmasFor(aim.yield.percent) - SLACK_SIGMAS - (tuning.sigmas ?? 0)) : 0;

/** An estimate with no margin is at the edge of what the closed form allows, and the field solver seldom allows as much. */
export const edgeRisk = (worst: number): number => 1 + 10 * Math.max(0, worst - 0.93);

export const demandedYieldOf = ({ design }: Accepted): number => design.estimates.demandedPercent;

/** Returns the structures that it tried. */
export function* areaStages(scope: Scope, found: Findings): Stages {
  const { spec, aim, placement, anyLoad } = scope;
  const holds = (built: Accepted) =>
    demandedYieldOf(built) >= (aim.yield?.percent ?? 0) && (scope.holds?.(built) ?? true);
  const tried: Structure[] = [];
  const own = () => found.estimates.filter(({ structure }) => tried.includes(structure));
  const isSure = (estimate: Candidate) => estimate.tuning.worst <= 1 && lackOf(estimate) === 0;

  /** For each retry, the design that it follows. */
  const retries = new Map<Structure, Candidate>();
  function sequel(built: Candidate): Candidate | undefined {
    const retry = aim.yield && retryOf(built, aim.yield.percent, retries.get(built.structure));
    if (retry) retries.set(retry.structure, built);
    return retry;
  }

  /** Whether a design that was built has shown this estimate to be out of reach, or to be no better. */
  function isRuledOut(estimate: Candidate): boolean {
    const { worst, sigmas = 0 } = estimate.tuning;
    return found.built.some((built) => {
      const before = own().find(({ structure }) => structure === built.structure)?.tuning;
      if (!before) return false;
      // A power that is missed though tuning allowed for it is more than the feed takes, in any design.
      if (built.tuning.worst <= 1 && built.verdict?.limits.some(({ key, met }) => key === 'power' && !met)) return true;
      if (isAccepted(built)) return lackOf(estimate) > HOPELESS_SIGMAS && sigmas < (before.sigmas ?? 0) + SLACK_SIGMAS;
      return before.worst > 1 && worst > SURE_MISS && worst * (built.tuning.worst / before.worst) > SURE_MISS;
    });
  }

  /** Whether a cautious estimate is markedly larger than the usual one, which was built and had a fair yield. */
  function isLooser({ structure, areaMm2 }: Candidate): boolean {
    const built = found.built.find((other) => other.structure.spec === structure.spec);
    const percent = built?.board?.estimates.demandedPercent ?? 0;
    return built !== undefined && percent > 50 && areaMm2 > (1.3 * built.areaMm2) / growthOf(built, found);
  }

  function promise(estimate: Candidate): number {
    const { structure, tuning, areaMm2 } = estimate;
    const folded = isFolded(tuning.values);
    // Arms that found nothing to fold are the straight structure over again.
    const isCopy = (other: Candidate) =>
      !other.structure.spec.fold && other.areaMm2 < 1.05 * areaMm2 && kindOf(other) === kindOf(estimate);
    if (retries.has(structure)) return areaMm2;
    if (!tried.includes(structure) || tuning.worst >= CLOSED_FORM_ERROR) return Infinity;
    if (structure.spec.fold && !folded && own().some(isCopy)) return Infinity;
    if (isRuledOut(estimate) || (structure.cautious && !isLooser(estimate))) return Infinity;
    const growths = found.built
      .filter((built) => kindOf(built) === kindOf(estimate) && tried.includes(built.structure))
      .map((built) => {
        if (isAccepted(built) && holds(built)) return growthOf(built, found);
        return built.tuning.worst > CLOSED_FORM_ERROR ? Infinity : FAILURE_PENALTY;
      });
    const edge = aim.yield ? SHORTFALL_PENALTY ** lackOf(estimate) : edgeRisk(tuning.worst);
    const risk = edge * (tuning.worst > 1 ? 1e3 ** tuning.worst : 1);
    return growths.reduce((a, b) => a * b, areaMm2 * risk * (folded ? FOLDING_MUST_SAVE : 1));
  }
  const cost = (built: Accepted) => (holds(built) ? built.areaMm2 : Infinity);
  function estimating(structures: readonly Structure[]): Stage {
    tried.push(...structures);
    return { structures };
  }

  const inReserve: Structure[] = [];
  for (const sections of [scope.sections, scope.moreSections ?? []]) {
    if (own().some(isSure)) break;
    const structures = (loadings: readonly Loading[]) => sections.flatMap((n) => structuresOf(spec, loadings, n, aim));
    const [smallest, next] = loadingsOf(spec, ownKinds(spec), placement).map(structures);
    // The closed form can halve the area of two folded sections, and then counts more legs than a yield allows.
    const twice = smallest.filter(
      ({ spec: { sections, fold, tuning } }) => sections === 2 && fold && tuning === 'field',
    );
    yield estimating([...smallest, ...(aim.yield ? twice : []).map((each) => ({ ...each, cautious: true }))]);
    // Stubs and bare arms are worth a look only where chips save little, as they do at high frequencies.
    const squareMm2 = (microstrip(spec.substrate.heightMm, spec.substrate, spec.frequencyHz).wavelengthMm / 4) ** 2;
    const isSmall = (estimate: Candidate) =>
      isSure(estimate) && estimate.areaMm2 < LEAST_PRINTED_SHARE * (estimate.structure.spec.sections ?? 1) * squareMm2;
    const [printed] = loadingsOf(spec, anyLoad && !own().some(isSmall) ? loadOf(spec).substitutes() : [], placement);
    // The next package is tried at once where the smallest is not made in the value, or cannot be drawn.
    const smaller = (larger: Structure) => own().find(({ structure }) => isLike(structure, larger));
    inReserve.push(...next.filter((larger) => (smaller(larger)?.tuning.worst ?? Infinity) < CLOSED_FORM_ERROR));
    yield estimating([...next.filter((larger) => !smaller(larger)), ...structures(printed)]);
  }

  yield { promise, cost, sequel, rounds: aim.yield ? 5 : 3, inPairs: !aim.yield };
  if (!found.built.some(isAccepted)) yield { ...estimating(inReserve), promise, cost, rounds: 1 };
  return tried;
}

const isLike = ({ spec: a }: Structure, { spec: b }: Structure): boolean =>
  a.sections === b.sections &&
  a.fold === b.fold &&
  a.loading.type === b.loading.type &&
  loadOf(a).placement === loadOf(b).placement;

/** The area that was built, over the closed form's estimate of it. */
export const growthOf = (built: Candidate, { estimates }: Findings): number =>
  built.areaMm2 / (estimates.find(({ structure }) => structure === built.structure) ?? built).areaMm2;

/** Where none reaches the yield: the best, or a markedly smaller one within a few points of it. */
export const BEST_YIELD: Stage = { cost: (built) => 100 - demandedYieldOf(built) + 2 * Math.log(1 + built.areaMm2) };

/** One section holds the default limits over at most about this share of its frequency, and looser ones over more. */
const oneSectionReach = ({ limits }: Aim) =>
  0.125 * 10 ** ((20 - Math.min(limits.returnLossDb, limits.isolationDb)) / 20);

/** For the limits over a band. A design for the nominal board alone has some frequency to spare at each edge where that can be had. */
export function* bandStages(
  spec: Spec,
  band: FrequencyRange,
  freeArms: readonly ArmName[],
  demand: YieldDemand,
  found: Findings,
): Stages {
  const tried: Structure[] = [];
  const possible = ([1, 2] as const).filter((sections) => allowsSections(spec, sections));
  const forYield = demand.percent > 0;
  for (const spare of forYield ? [0] : [SPARE, 0]) {
    const aim: Aim = {
      kind: 'band',
      band: widened(band, spare),
      limits: limitsOf(spec),
      freeArms,
      ...(forYield && { yield: demand }),
    };
    const reach = (aim.band.stopHz - aim.band.startHz) / spec.frequencyHz / oneSectionReach(aim);
    // One section grows fast as it nears its limit, and well short of that limit two are the smaller.
    const likely = possible.filter((sections) => (sections === 1 ? reach < 1 : reach > (forYield ? 0.45 : 0.6)));
    const unlikely = possible.filter((n) => !likely.includes(n) && (n === 2 || possible.length === 1));
    const holds = (built: Accepted) => forYield || spareOf(built, band) >= 0.9 * spare;
    const scope = { spec, aim, placement: statedPlacement(spec), anyLoad: true, holds };
    tried.push(...(yield* areaStages({ ...scope, sections: likely, moreSections: unlikely }, found)));
    // The closed form may have been sure of one section, and the field solver not.
    const untried = unlikely.filter(
      (n) => !tried.some((other) => other.aim.yield === aim.yield && other.spec.sections === n),
    );
    if (untried.length > 0) tried.push(...(yield* areaStages({ ...scope, sections: untried }, found)));
    yield forYield ? BEST_YIELD : { cost: ({ areaMm2 }) => areaMm2 };
    // The spare makes up for no more than this.
    const bandShare = (band.stopHz - band.startHz) / (aim.band.stopHz - aim.band.startHz);
    if (found.estimates.every(({ tuning }) => tuning.worst * bandShare ** 2 > CLOSED_FORM_ERROR)) break;
  }
  return tried;
}

/** How far past the nearer edge of the band the limits hold, as a share of that edge. */
export function spareOf({ design }: Accepted, { startHz, stopHz }: FrequencyRange): number {
  const held = design.prediction.figures.bands.limits;
  return held ? Math.min(1 - held.startHz / startHz, held.stopHz / stopHz - 1) : -1;
}
