import { toAdjustments } from '../../simulation/models/closed-form.js';
import type { Corrections } from '../../simulation/yield/slopes.js';
import { bisect } from '../../support/math/scalar.js';
import type { Model } from '../../synthesis/response.js';
import { align } from './align.js';
import { frequenciesOver } from './goals.js';
import { MOST_SIGMAS, marginsAbout } from './margins.js';
import type { Plan } from './plan.js';
import type { Tuning } from './tune-closed-form.js';

/** The share of a limit at which the tuner's smooth maximum leaves the demands that bind. */
const USUAL_USAGE = 0.95;

/** A finished tuning, with the slopes that were solved for it, and the margin that it keeps by those. It can be tuned on from there. */
export function withSolvedMargin(plan: Plan, tuning: Tuning, model: Model, corrections?: Corrections): Tuning {
  const { spec, aim } = plan;
  if (!aim.yield || !corrections) return tuning;
  const [{ criteria }, { values }] = [aim.yield, tuning];
  const frequenciesHz = frequenciesOver(spec, criteria);
  const responses = frequenciesHz.map(model);
  const adjustments = toAdjustments(align(spec, values, frequenciesHz, responses).adjustments);
  const marginsOf = marginsAbout(plan, criteria, frequenciesHz, values, { adjustments, corrections });
  const usage = (sigmas: number) => {
    const { sizes, ceilings } = marginsOf(responses, values, sigmas);
    return Math.max(...sizes.map((size) => Math.hypot(...size)), ...ceilings);
  };
  return { ...tuning, corrections, sigmas: bisect((sigmas) => usage(sigmas) < USUAL_USAGE, 0, MOST_SIGMAS, 10) };
}
