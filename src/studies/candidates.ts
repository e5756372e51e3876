import { measure } from '../analysis/figures.js';
import { circuitModelOf } from '../analysis/models.js';
import { drawCell } from '../couplers/draw.js';
import { attempt, DesignError } from '../errors.js';
import { heightOf, type Rectangle, widthOf } from '../geometry/shapes.js';
import { checkLoads, narrowestWidth } from '../pipeline/feasibility.js';
import { plansFor, tuneAtAskedWidths } from '../pipeline/plan.js';
import { SETTLED } from '../pipeline/tune.js';
import { type Loading, type PerArm, perArm, type Spec } from '../spec/spec.js';
import { microstrip } from '../substrate/microstrip.js';
import { quarterWaveImpedances, targetSplitDb } from '../synthesis/synthesise.js';

/** Each arm has this many steps of impedance, from the fab's narrowest trace (step 0) down to a near quarter wave. */
export const STEPS = 32;

export interface Candidate {
  readonly loading: Loading;
  readonly steps: PerArm<number>;
}

/** What the limits of a search are tested against. */
export interface Measures {
  readonly widthMm: number;
  readonly heightMm: number;
  readonly bandwidthPercent: number;
  readonly insertionLossDb: number;
}

export const area = ({ widthMm, heightMm }: Measures): number => widthMm * heightMm;

export const measuresOf = (
  extent: Rectangle,
  figures: Pick<Measures, 'bandwidthPercent' | 'insertionLossDb'>,
): Measures => ({
  widthMm: widthOf(extent),
  heightMm: heightOf(extent),
  bandwidthPercent: figures.bandwidthPercent,
  insertionLossDb: figures.insertionLossDb,
});

export function specOf(spec: Spec, { loading, steps }: Candidate): Spec {
  const { substrate, frequencyHz } = spec;
  const highest = microstrip(narrowestWidth(spec), substrate, frequencyHz).impedanceOhm;
  const zq = quarterWaveImpedances(spec);
  const arms = perArm((arm) => {
    const impedance = highest * (Math.min(1.03 * zq[arm], highest) / highest) ** (steps[arm] / STEPS);
    return { by: 'impedance', impedanceOhm: Math.floor(100 * impedance) / 100 } as const;
  });
  return { ...spec, loading, arms };
}

/** A candidate tuned on the closed-form model, with any capacitor value allowed. Nothing if it cannot be built. */
export function estimate(spec: Spec, candidate: Candidate): Measures | undefined {
  const loading = { ...candidate.loading, values: 'exact' as const };
  const plans = attempt(() => plansFor({ ...specOf(spec, candidate), loading, tuning: 'circuit' }));
  if (plans instanceof DesignError) return undefined;
  const [plan] = plans;
  const { values, error } = tuneAtAskedWidths(plan);
  if (error > SETTLED || checkLoads(plan.spec, values, true).length > 0) return undefined;
  const figures = measure(circuitModelOf(plan.spec, values), spec.frequencyHz, targetSplitDb(spec));
  return measuresOf(drawCell(plan.spec, values).extent, figures);
}
