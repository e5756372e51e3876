import { isFolded } from '../couplers/values.js';
import type { Design, DesignOptions, Option } from '../design.js';
import { formatLength } from '../format.js';
import { type Aim, ANY_LOSS_DB } from '../pipeline/aim.js';
import { checkBoard, narrowestWidth } from '../pipeline/feasibility.js';
import { refuseIfAny } from '../pipeline/plan.js';
import { bandAround } from '../pipeline/tune-aim.js';
import { ARM_NAMES, limitsOf, type Spec } from '../spec/spec.js';
import { upToGrid } from '../substrate/textbook.js';
import { each, runHere, type Work } from '../work/work.js';
import { type Candidate, DRAFT, isCandidate } from './candidate.js';
import { specLines } from './describe.js';
import { designForBand } from './for-band.js';
import { buildBest, draftAll, type Proven, ranked } from './least-area.js';
import { toOption } from './option.js';
import {
  binding,
  broken,
  checkSearch,
  DEFAULT_BANDWIDTH_PERCENT,
  explainFailure,
  explainLimits,
  type SearchLimits,
} from './search-limits.js';
import { loadingsOf, ownKinds, structuresOf } from './structures.js';

/** The least area that meets the limits. It moves the arms and folds them, and tries each package and placement. */
export const smallest = (spec: Spec, limits: SearchLimits = {}, { onProgress }: DesignOptions = {}): Design =>
  runHere(searchSmallest(spec, limits), onProgress);

export function* searchSmallest(given: Spec, flags: SearchLimits): Work<Design> {
  checkSearch(given, flags);
  refuseIfAny(checkBoard(given));
  const limits: SearchLimits = {
    ...flags,
    maxLossDb: flags.maxLossDb ?? given.limits?.lossDb,
    maxOutlineMm: flags.maxOutlineMm ?? given.limits?.outlineMm,
  };
  const bandwidthPercent = limits.minBandwidthPercent ?? DEFAULT_BANDWIDTH_PERCENT;
  const stated = {
    ...given.limits,
    ...(limits.maxLossDb && { lossDb: limits.maxLossDb }),
    ...(limits.maxOutlineMm && { outlineMm: limits.maxOutlineMm }),
  };
  const spec: Spec = { ...given, tuning: given.tuning === 'none' ? 'field' : given.tuning };
  const finish = (design: Design, candidates: number, steps: readonly Option[]): Design => {
    const limitedBy = binding(design, limits);
    const lines = specLines(design.spec, { pins: design.values });
    return {
      ...design,
      search: { limitedBy, explanation: explainLimits(spec, limits, limitedBy), specLines: lines, candidates, steps },
    };
  };

  // A band, or two sections, is a question of the worst case and not of the centre.
  if (spec.band || spec.sections === 2) {
    const asked = bandAround(
      spec.frequencyHz,
      flags.minBandwidthPercent === undefined && spec.band ? 0 : bandwidthPercent / 200,
    );
    const { startHz, stopHz } = spec.band ?? asked;
    const band = { startHz: Math.min(startHz, asked.startHz), stopHz: Math.max(stopHz, asked.stopHz) };
    const design = yield* designForBand({ ...spec, band, limits: stated }, band, [...ARM_NAMES]);
    return finish(design, 1 + (design.alternatives?.length ?? 0), []);
  }

  const aim: Aim = {
    kind: 'centre',
    bandwidthPercent,
    limits: { ...limitsOf({}), lossDb: ANY_LOSS_DB, ...stated },
    freeArms: ARM_NAMES,
  };
  const { candidates, problems } = yield* draftAll(structuresOf(spec, loadingsOf(spec, ownKinds(spec)), 1), aim);
  const { best, attempts } = yield* buildBest(ranked(candidates), (design) => broken(design, limits).length === 0, 3);
  if (!best) throw explainFailure(candidates, attempts, limits, problems);
  return finish(best.design, candidates.length, yield* stepsAround(best, candidates));
}

/** The way down to the winner and past it, with no limit on loss: straight arms, then ever finer traces and gaps. */
function* stepsAround(best: Proven, all: readonly Candidate[]): Work<Option[]> {
  const { spec, aim } = best.candidate;
  const least = narrowestWidth(spec);
  const free: Aim = { ...aim, limits: { ...aim.limits, lossDb: ANY_LOSS_DB, outlineMm: undefined } };
  const finer = { ...spec.fab, minTraceMm: 0.7 * spec.fab.minTraceMm, minSpaceMm: 0.7 * spec.fab.minSpaceMm };
  const steps = [
    ...[3, 2, 1.4, 1].map((factor) => ({ spec, aim: { ...free, leastMm: upToGrid(factor * least) } })),
    { spec: { ...spec, fab: finer }, aim: { ...free, leastMm: upToGrid(finer.minTraceMm) } },
  ];
  const drafted = yield* each(DRAFT, steps, 'weighing: step');
  const [straight] = ranked(all).filter((candidate) => spec.fold && !isFolded(candidate.draft.values));
  const options = drafted.flatMap((step, n) => {
    const size = `${spec.fold ? 'folded, traces and gaps' : 'traces'} from ${formatLength(steps[n].aim.leastMm)}`;
    return isCandidate(step) && step.draft.worst <= 1
      ? [toOption(step, [best], n === steps.length - 1 ? `${size}, at a finer fab` : size)]
      : [];
  });
  return [...(straight ? [toOption(straight, [], 'straight arms')] : []), ...options]
    .filter((option, n, list) => list.slice(0, n).every((earlier) => option.areaMm2 < 0.97 * earlier.areaMm2))
    .map((option) => ({ ...option, meets: option.meets && option.lossDb <= aim.limits.lossDb }));
}
