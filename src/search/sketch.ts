import { predict } from '../analysis/predict.js';
import { drawCell } from '../couplers/draw.js';
import { attempt, DesignError } from '../errors.js';
import type { Analysed } from '../estimates/slopes.js';
import { checkLoads } from '../pipeline/feasibility.js';
import { plansFor } from '../pipeline/plan.js';
import { SETTLED, tune } from '../pipeline/tune.js';
import type { Spec } from '../spec/spec.js';

/** A spec tuned and analysed on the closed-form model, in a few milliseconds. Nothing if it cannot be. */
export function sketch(given: Spec): Analysed | undefined {
  const plans = attempt(() => plansFor({ ...given, tuning: 'circuit' }));
  if (plans instanceof DesignError) return undefined;
  const [{ spec, textbook, start, tunable }] = plans;
  const { values, error } = tunable ? tune(spec, textbook, start) : { values: start, error: 0 };
  if (error > SETTLED || checkLoads(spec, values, tunable).length > 0) return undefined;
  return { spec, values, cell: drawCell(spec, values), prediction: predict(spec, values) };
}
