import type { Design } from '../design.js';
import { realise } from '../design.js';
import { attempt, DesignError } from '../errors.js';
import { withWayOut } from '../pipeline/feasibility.js';
import { plansFor } from '../pipeline/plan.js';
import { withDefaults } from '../search/alternatives.js';
import type { Spec } from '../spec/spec.js';

const PREVIEW_POINTS = 401;

/**
 * The closed-form version of a design, quick enough for every keystroke. It throws what no model could build, and
 * returns nothing where only the closed form fails, since the field solver may yet succeed.
 */
export function preview(given: Spec): Design | undefined {
  const spec = withDefaults({ ...given, powerW: undefined });
  const plans = attempt(() => plansFor(spec));
  if (plans instanceof DesignError) throw new DesignError(withWayOut(spec, plans.problems));
  const [{ spec: placed, start, tunable }] = plans;
  const sweep = { ...spec.sweep, points: Math.min(spec.sweep.points, PREVIEW_POINTS) };
  const result = attempt(() => realise({ ...placed, tuning: 'circuit', sweep, fixed: tunable ? spec.fixed : start }));
  return result instanceof DesignError ? undefined : result;
}
