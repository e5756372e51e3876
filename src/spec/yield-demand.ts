/** What counts as a good board, and how many of them the user wants. */
import { isOpen } from './defaults.js';
import { type FrequencyRange, type Limits, limitsOf, type Spec } from './spec.js';

/** What a real board must hold, and where. */
export interface Criteria
  extends FrequencyRange,
    Omit<Limits, 'lossDb' | 'outlineMm' | 'footprintMm' | 'yieldPercent'> {
  readonly lossDb?: number;
}

/** Where a spec states no yield, a search takes the smallest design that reaches this, and a lower one gets a warning. */
export const PREFERRED_YIELD_PERCENT = 90;

export interface YieldDemand {
  readonly percent: number;
  /** `limits.yield` is met or refused. `tolerance.yield` is only sought, and has the criteria under `tolerance`. */
  readonly by?: 'limits' | 'tolerance';
  readonly criteria: Criteria;
}

export const criteriaOf = ({
  startHz,
  stopHz,
  returnLossDb,
  isolationDb,
  imbalanceDb,
  phaseDeg,
  lossDb,
}: Criteria): Criteria => ({
  ...{ startHz, stopHz, returnLossDb, isolationDb, imbalanceDb, phaseDeg },
  ...(lossDb !== undefined && { lossDb }),
});

export const isSameCriteria = (a: Criteria, b: Criteria): boolean =>
  JSON.stringify(criteriaOf(a)) === JSON.stringify(criteriaOf(b));

/** The user's limits over the band. With no band, those under `tolerance`. */
export const yieldCriteriaOf = (spec: Spec): Criteria =>
  criteriaOf(spec.band ? { ...limitsOf(spec), ...spec.band } : spec.tolerance);

/** `flagPercent` takes the place of `limits.yield`. */
export function yieldDemandOf(spec: Spec, flagPercent?: number): YieldDemand {
  const percent = flagPercent ?? spec.limits?.yieldPercent;
  if (percent !== undefined) return { percent, by: 'limits', criteria: yieldCriteriaOf(spec) };
  return isOpen(spec, 'tolerance.yield')
    ? { percent: PREFERRED_YIELD_PERCENT, criteria: yieldCriteriaOf(spec) }
    : { percent: spec.tolerance.yieldPercent, by: 'tolerance', criteria: criteriaOf(spec.tolerance) };
}

/** What `tolerance` holds a board to where it is silent: the limits, or for a bare frequency, loose ones over ±1 %. */
export function usualCriteria({
  frequencyHz: f0,
  band,
  limits,
}: Pick<Spec, 'frequencyHz' | 'band' | 'limits'>): Criteria {
  if (band || limits) return criteriaOf({ ...limitsOf({ limits }), ...(band ?? { startHz: f0, stopHz: f0 }) });
  return { startHz: 0.99 * f0, stopHz: 1.01 * f0, returnLossDb: 15, isolationDb: 15, imbalanceDb: 1, phaseDeg: 5 };
}

/** The spec with another band or other limits, which the criteria under `tolerance` follow unless they had left them. */
export function withDemands(spec: Spec, demands: Pick<Spec, 'band' | 'limits'>): Spec {
  const changed = { ...spec, ...demands };
  const [before, after] = [spec, changed].map(usualCriteria);
  const following = Object.entries(after).filter(
    ([key]) => spec.tolerance[key as keyof Criteria] === before[key as keyof Criteria],
  );
  return { ...changed, tolerance: { ...spec.tolerance, ...Object.fromEntries(following) } };
}
