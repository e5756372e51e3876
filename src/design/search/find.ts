/** From a request to its stages, and from the search's winner to a design that says why it was chosen. */

import { describeStructure, loadOf } from '../../geometry/coupler/loading/index.js';
import { isOpen } from '../../spec/defaults.js';
import { ARM_NAMES, assemblyOf, heldLimitsOf, type Spec } from '../../spec/spec.js';
import { toLines } from '../../spec/write/keys.js';
import { withDemands, type YieldDemand, yieldDemandOf } from '../../spec/yield-demand.js';
import { type Cause, causeOf, type Problem } from '../../support/errors.js';
import { decimal, formatLength, significant } from '../../support/format.js';
import { runHere, type Task, type Work } from '../../support/work/work.js';
import type { Design, Request } from '../design.js';
import { type Aim, bandAround } from '../pipeline/aim.js';
import { checkBoard } from '../pipeline/feasibility.js';
import { isTunable } from '../pipeline/plan.js';
import type { SearchLimits } from '../verdict/judge.js';
import { areaStages, BEST_YIELD, bandStages } from './by-area.js';
import { DEFAULT_BANDWIDTH_PERCENT, defaultStage, defaultStages, problemsOfDefault } from './by-default.js';
import type { Structure } from './candidate.js';
import { quoteLines, structureKeys } from './changes.js';
import { asStructures, withDefaults } from './defaults.js';
import { buildEnds } from './ends.js';
import { explainBand, explainCoils, explainSmallest } from './explain.js';
import { type Accepted, type Failure, type Findings, type Options, type Stages, search } from './search.js';
import { openArms } from './structures.js';
import { tradeOf } from './trade.js';

export type Found =
  { readonly design: Design; readonly structure: Structure } | (Failure & { readonly design?: never });

interface FindOptions extends Omit<Options, 'flags'> {
  /** Whether a default design with a low yield is passed over. */
  readonly byYield?: boolean;
}

/** The gaps at which a pour is tried, to fit a footprint. The wider disturbs the coupler less. */
const POUR_GAPS_MM = [0.5, 0.3];

/** The design, or the causes of its refusal. Where the footprint is too small for a bare coupler's clearance, a pour is tried. */
export function* findDesign(request: Request, options: FindOptions = {}): Work<Found> {
  const { spec, smallest } = request;
  if (!spec.limits?.footprintMm || !isOpen(spec, 'pour') || !isTunable(spec))
    return yield* findAssembled(request, options);
  const gapsMm = [undefined, ...new Set(POUR_GAPS_MM.map((mm) => Math.max(mm, spec.fab.minSpaceMm)))];
  const { percent, by } = yieldDemandOf(spec, smallest?.minYieldPercent);
  const lackOf = ({ design }: Found) =>
    design ? Math.max(0, (spec.band || smallest || by ? percent : 0) - design.estimates.demandedPercent) : Infinity;
  let best: Found | undefined;
  for (const pourGapMm of gapsMm) {
    const brief = options.brief || pourGapMm !== gapsMm.at(-1);
    const found = yield* findAssembled({ ...request, spec: { ...spec, pourGapMm } }, { ...options, brief });
    if (!best?.design || lackOf(found) < lackOf(best))
      best = pourGapMm
        ? asIf(
            found,
            request,
            'It fits the footprint best with a ground pour',
            `pour: ${formatLength(pourGapMm)}`,
            "Your board's ground pour must meet the footprint's rim.",
          )
        : found;
    if (lackOf(best) === 0) break;
  }
  return best as Found;
}

/** Where no part that suits the usual assembly fits, the smallest are tried. */
function* findAssembled(request: Request, options: FindOptions): Work<Found> {
  const found = yield* findAsStated(request, options);
  const { spec } = request;
  if (found.design && !options.budget) return { ...found, design: yield* withFinerAssembly(found.design, request) };
  const finer: Spec = { ...spec, assembly: 'fine' };
  const offersMore = () => loadOf(finer).relatives().length > loadOf(spec).relatives().length;
  const mayHelp = (problem: Problem) => !['board', 'power', 'pin', 'narrow trace'].includes(causeOf(problem));
  if (found.design || spec.assembly || !found.problems.every(mayHelp) || !offersMore()) return found;
  const again = yield* findAsStated({ ...request, spec: finer }, { ...options, brief: true });
  const why = `No design was found with parts for ${assemblyOf(spec)} assembly`;
  return again.design
    ? asIf(again, request, why, 'assembly: fine', 'Check that whoever fits the parts can place this size.')
    : found;
}

/** A change of assembly is named if it gains this many points of yield. */
const WORTH_NAMING_POINTS = 5;

/** Where parts that suit hand assembly leave the yield short, the design says what the next smaller ones give. */
function* withFinerAssembly(design: Design, request: Request): Work<Design> {
  const [{ spec }, { advice, demandedPercent }] = [request, design.estimates];
  const finer: Spec = { ...spec, assembly: 'machine' };
  const offersMore = loadOf(finer).relatives().length > loadOf(spec).relatives().length;
  if (!advice || !isTunable(spec) || !(offersMore || (spec.termination && assemblyOf(spec) === 'hand'))) return design;
  const other = (yield* findAsStated({ ...request, spec: finer }, { brief: true })).design;
  if (!other || other.estimates.demandedPercent < demandedPercent + WORTH_NAMING_POINTS) return design;
  const description = describeStructure(other.spec, other.values);
  return { ...design, byMachine: { description, yieldPercent: other.estimates.demandedPercent } };
}

/** A design that was found under a key that the user did not state says so. */
function asIf(found: Found, request: Request, why: string, line: string, advice: string): Found {
  if (!found.design) return found;
  const choices = [...(found.design.choices ?? []), `${why}, so it is as if the spec said \`${line}\`. ${advice}`];
  return { ...found, design: { ...found.design, request, choices } };
}

function* findAsStated(request: Request, { byYield, ...options }: FindOptions): Work<Found> {
  const { spec, flags } = request.smallest
    ? demandsOf(request.spec, request.smallest)
    : { ...request, flags: undefined };
  const unfit = checkBoard(spec);
  if (unfit.length > 0) return { problems: unfit };
  const [band, demand] = [isTunable(spec) ? spec.band : undefined, yieldDemandOf(spec, flags?.minYieldPercent)];
  const own = band || flags || byYield ? [] : asStructures(withDefaults(spec));
  const stages: Stages = function* (found) {
    if (band) return yield* bandStages(spec, band, flags ? ARM_NAMES : openArms(spec), demand, found);
    if (!flags) return yield* defaultStages(spec, own, demand, found);
    const tried = yield* areaStages({ spec, aim: centreAim(spec, flags, demand), sections: [1] }, found);
    yield BEST_YIELD;
    return tried;
  };
  const result = yield* search(stages, { ...options, flags });
  if (!('winner' in result)) return { problems: result.problems, verdict: result.verdict };
  const { found } = result;
  // A remedy only has to show that a design exists.
  const winner = options.budget ? result.winner : yield* buildEnds(result.winner, found, flags);
  const choices = [
    ...(band ? [explainBand(spec, band, demand, winner, found)] : []),
    ...(own.length > 0 && !own.includes(winner.structure) ? [explainChange(own, winner, found)] : []),
    ...explainCoils(spec, winner.design),
  ];
  const design: Design = {
    ...winner.design,
    ...{ request, trade: tradeOf(winner, found) },
    ...(choices.length > 0 && { choices }),
    ...(flags && { search: yield* explainSmallest(winner, found, flags) }),
  };
  return { design, structure: winner.structure };
}

/** The default design or its refusal, with nothing changed to make it build. */
export const BUILD_DEFAULT: Task<Spec, { readonly design?: Design } & Partial<Failure>> = {
  name: 'build the default design',
  run(spec, onProgress) {
    const own = asStructures(withDefaults(spec));
    const stages: Stages = function* () {
      yield defaultStage(own);
      return own;
    };
    const result = runHere(search(stages), onProgress);
    return 'winner' in result ? { design: result.winner.design } : { problems: result.problems };
  },
};

/** The flags of `smallest` take the place of the spec's own limits. A band, or two sections, is a question of the worst case. */
function demandsOf(given: Spec, { minBandwidthPercent, ...flags }: SearchLimits): { spec: Spec; flags: SearchLimits } {
  const forBand = given.band !== undefined || given.sections === 2;
  const least = minBandwidthPercent ?? (given.band ? 0 : DEFAULT_BANDWIDTH_PERCENT);
  const asked = bandAround(given.frequencyHz, least / 200);
  const { startHz, stopHz } = given.band ?? asked;
  const limits = {
    ...given.limits,
    ...(flags.maxLossDb && { lossDb: flags.maxLossDb }),
    ...(flags.maxOutlineMm && { outlineMm: flags.maxOutlineMm }),
    ...(flags.minYieldPercent !== undefined && { yieldPercent: flags.minYieldPercent }),
  };
  const spec: Spec = {
    ...withDemands(given, {
      limits: forBand || given.limits ? limits : undefined,
      band: forBand ? { startHz: Math.min(startHz, asked.startHz), stopHz: Math.max(stopHz, asked.stopHz) } : undefined,
    }),
    tuning: given.tuning === 'none' ? 'field' : given.tuning,
  };
  return { spec, flags: { ...flags, minBandwidthPercent: least } };
}

function centreAim(
  spec: Spec,
  { minBandwidthPercent = 0, maxLossDb, maxOutlineMm }: SearchLimits,
  demand: YieldDemand,
): Aim {
  const limits = {
    ...heldLimitsOf(spec),
    ...(maxLossDb && { lossDb: maxLossDb }),
    ...(maxOutlineMm && { outlineMm: maxOutlineMm }),
  };
  return {
    kind: 'centre',
    bandwidthPercent: minBandwidthPercent,
    limits,
    freeArms: ARM_NAMES,
    ...(demand.percent > 0 && { yield: demand }),
  };
}

const SHORTCOMINGS: Partial<Record<Cause, string>> = {
  size: 'it is too large',
  loss: 'it loses too much',
  bandwidth: 'it misses that limit',
  tuning: 'it cannot be tuned',
  yield: 'too few boards would hold the limits',
};

function explainChange(own: readonly Structure[], { design }: Accepted, found: Findings): string {
  const { spec, values } = design;
  const [problem] = problemsOfDefault(own, found);
  const asIf = `It is as if the spec said ${quoteLines(toLines(structureKeys(spec)))}.`;
  const rating = found.built[0].verdict?.limits.find(({ key, met }) => key === 'power' && !met);
  if (problem?.cause === 'power' && rating)
    return `Chosen to take ${significant(rating.limit, 3)} W: the default design takes about ${decimal(rating.value)} W. ${asIf}`;
  if (!problem && found.built[0].design)
    return `The default design has a yield of ${decimal(found.built[0].design.estimates.demandedPercent, 0)} %, so this is ${describeStructure(spec, values)}. ${asIf}`;
  const why = problem ? ` (${problem.field}: ${SHORTCOMINGS[causeOf(problem)] ?? problem.message})` : '';
  return `The default design was refused${why}, so this is ${describeStructure(spec, values)}. ${asIf}`;
}
