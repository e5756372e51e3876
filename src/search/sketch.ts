import { predict } from '../analysis/predict.js';
import { drawCell } from '../couplers/draw.js';
import { attempt, DesignError } from '../errors.js';
import type { Analysed } from '../estimates/slopes.js';
import { checkLoads } from '../pipeline/feasibility.js';
import { plansFor } from '../pipeline/plan.js';
import { SETTLED } from '../pipeline/tune.js';
import type { Tuned } from '../pipeline/tune-plan.js';
import { tunePlan } from '../pipeline/tune-plan.js';
import type { Spec } from '../spec/spec.js';

/** A spec tuned and analysed on the closed-form model, in a few milliseconds. Nothing if it cannot be. */
export function sketch(given: Spec): Analysed | undefined {
  const plans = attempt(() => plansFor({ ...given, tuning: 'circuit' }));
  if (plans instanceof DesignError) return undefined;
  const [plan] = plans;
  const { spec, start, tunable } = plan;
  const { values, residual = [], draft }: Tuned = tunable ? tunePlan(plan, {}) : { values: start };
  if (Math.hypot(...residual) > SETTLED || (draft?.worst ?? 0) > 1 || checkLoads(spec, values, tunable).length > 0)
    return undefined;
  return { spec, values, cell: drawCell(spec, values), prediction: predict(spec, values) };
}
