import { type Design, type DesignOptions, realise } from '../design.js';
import { attempt, DesignError, SpecError } from '../errors.js';
import { leastBy } from '../math/scalar.js';
import { checkBoard } from '../pipeline/feasibility.js';
import { refuseIfAny } from '../pipeline/plan.js';
import { specLines } from '../search/describe.js';
import { ARM_NAMES, isConventional, type Spec } from '../spec/spec.js';
import { area, type Candidate, type Measures, measuresOf, specOf } from './candidates.js';
import { broken, explainFailure, explainLimits, type Limit, type SearchLimits } from './search-limits.js';
import { createSpace } from './search-space.js';

const MAX_BUILDS = 6;

/**
 * The least area that meets the limits. The closed-form model searches; each winner is then built in full, and the
 * ratio between the two corrects the next search, until a built winner meets the limits and nothing promises better.
 */
export function smallest(spec: Spec, limits: SearchLimits = {}, { onProgress }: DesignOptions = {}): Design {
  checkSearch(spec, limits);
  const space = createSpace(spec, onProgress);
  let best: { candidate: Candidate; built: Design; measures: Measures } | undefined;
  let lastRefusal: DesignError | undefined;
  for (let build = 1; build <= MAX_BUILDS; build++) {
    const candidate = space.search((measures) => broken(measures, limits).length === 0);
    const promised = candidate && space.expected(candidate);
    if (!candidate || !promised || (best && area(promised) > 0.99 * area(best.measures))) break;
    const built = attempt(() =>
      realise(
        { ...specOf(spec, candidate), tuning: spec.tuning === 'none' ? 'field' : spec.tuning },
        { onProgress: (step) => onProgress?.(`candidate ${build}: ${step}`) },
      ),
    );
    if (built instanceof DesignError) {
      lastRefusal = built;
      space.exclude(candidate, build);
      continue;
    }
    const measures = measuresOf(built.layout.cell.extent, built.prediction.figures);
    const meets = broken(measures, limits).length === 0;
    // A miss is corrected by a little more than it showed, so that the next try is not a near miss too.
    space.calibrate(candidate, measures, meets ? 1 : 1 + 0.005 * build);
    if (meets && (!best || area(measures) < area(best.measures))) best = { candidate, built, measures };
  }
  if (!best) throw explainFailure(space.seen(), limits, lastRefusal);

  const { candidate, built } = best;
  const blockers = ARM_NAMES.flatMap((arm): Limit[] => {
    if (candidate.steps[arm] === 0) return ['minTrace'];
    const narrower = space.expected({
      ...candidate,
      steps: { ...candidate.steps, [arm]: Math.max(0, candidate.steps[arm] - 2) },
    });
    const reasons = narrower ? broken(narrower, limits) : [];
    return reasons.length > 0 ? reasons : ['geometry'];
  });
  // A smaller design with another package or placement may be what a limit ruled out.
  const rivals = space.seen().filter((measures) => area(measures) < 0.97 * area(best.measures));
  const limitedBy = [
    ...new Set([
      ...blockers,
      ...(rivals.length > 0
        ? broken(
            leastBy(rivals, (m) => -area(m)),
            limits,
          )
        : []),
    ]),
  ];
  return {
    ...built,
    search: {
      limitedBy,
      explanation: explainLimits(spec, limits, limitedBy),
      specLines: specLines(built.spec),
      candidates: space.count(),
    },
  };
}

function checkSearch(
  spec: Spec,
  { minBandwidthPercent = 0, maxLossDb = 1, maxOutlineMm = [1, 1] }: SearchLimits,
): void {
  const pinned = Object.keys(spec.fixed).some((key) => !key.startsWith('feed'));
  const faults: [boolean, string, string][] = [
    [isConventional(spec), 'loading.type', 'the conventional hybrid has only one size; use chip or stub'],
    [pinned, 'fixed', 'the search moves the arms and their loads; remove every pin but the feeds'],
    [!(minBandwidthPercent >= 0 && minBandwidthPercent < 100), 'min-bandwidth', 'is out of range; use 0 to 99 %'],
    [!(maxLossDb > 0), 'max-loss', 'must be above 0 dB'],
    [!maxOutlineMm.every((side) => side > 0), 'max-outline', 'both sides must be above 0 mm'],
  ];
  const problems = faults.filter(([found]) => found).map(([, field, message]) => ({ field, message }));
  if (problems.length > 0) throw new SpecError(problems);
  refuseIfAny(checkBoard(spec));
}
