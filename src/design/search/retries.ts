/** A design whose yield is near the one that is wanted is tuned again, on the slopes that were solved for it. */
import { sigmasFor } from '../pipeline/margins.js';
import type { Candidate } from './candidate.js';

/** The margin that is asked for is cautious, and a design that lacks this much of it still reaches its yield as a rule. */
export const SLACK_SIGMAS = 0.2;
/** At 90 %, this is a miss by eight points. A first try is tuned again if it misses by up to twice as much. */
const NARROW_MISS_SIGMAS = 0.27;
/** A retry aims this far past the yield, so as not to miss it by a hair. */
const SAFETY_SIGMAS = 0.1;
/** A design that is tuned again for one more standard deviation of margin grows about this many times. */
const AREA_PER_SIGMA = 2;
/** At its full weight, area would take back the margin that a retry is asked to add. */
const AREA_WEIGHT = 1 / 3;

/** The standard deviations of margin that a design lacks for a yield. */
const lackOf = ({ board }: Candidate, percent: number): number =>
  sigmasFor(percent) - sigmasFor(board?.estimates.demandedPercent ?? 0);

/** A design that was built, as the start of one that has this yield, with the area that this promises. */
export function aimedAt(built: Candidate, percent: number): Candidate {
  const [{ structure, tuning, areaMm2 }, more] = [built, lackOf(built, percent) + SAFETY_SIGMAS];
  // Tuning brings more limits to bind at once, so a margin that was enough before it may not be after.
  const sigmas = Math.max((tuning.sigmas ?? 0) + more, sigmasFor(percent) - SLACK_SIGMAS);
  return {
    structure: { ...structure, aim: { ...structure.aim, sigmas } },
    model: 'field',
    tuning: { ...tuning, areaWeight: AREA_WEIGHT },
    areaMm2: areaMm2 * AREA_PER_SIGMA ** more,
  };
}

/** `before` is the design that `built` is a retry of, if it is one. It must have gained on that. */
export function retryOf(built: Candidate, percent: number, before?: Candidate): Candidate | undefined {
  if (!built.tuning.corrections || (built.board?.estimates.demandedPercent ?? 100) >= percent) return undefined;
  const most = before ? Math.min(NARROW_MISS_SIGMAS, 0.8 * lackOf(before, percent)) : 2 * NARROW_MISS_SIGMAS;
  return lackOf(built, percent) <= most ? aimedAt(built, percent) : undefined;
}
