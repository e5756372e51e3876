import { type Figures, measure } from '../analysis/figures.js';
import { fromModes, type Model, type SweepPoint, toModes } from '../analysis/response.js';
import { type Design, type DesignOptions, realise, type Verification } from '../design.js';
import { attempt, DesignError } from '../errors.js';
import { add, argument, divide, polar, scale } from '../math/complex.js';
import { clamp, leastBy } from '../math/scalar.js';
import { residualOf } from '../pipeline/residual.js';
import { SETTLED } from '../pipeline/tune.js';
import { isUsable, missedTargets } from '../pipeline/verdict.js';
import { design } from '../search/choose.js';
import type { Spec } from '../spec/spec.js';
import { targetSplitDb } from '../synthesis/synthesise.js';

export type VerifiedDesign = Design & { readonly verification: Verification };

/** Simulates a design over an even sweep. `round` counts from 1. */
export type Simulator = (design: Design, round: number) => Promise<SweepPoint[]>;

const MAX_REFINEMENTS = 3;

/**
 * Builds and simulates a spec. With `refine`, it then retunes by space mapping: the built-in model is turned by its
 * difference from the simulator in each mode and tuned again, until the simulator agrees or stops improving.
 */
export async function verify(
  given: Spec,
  simulate: Simulator,
  refine: boolean,
  { onProgress }: DesignOptions = {},
): Promise<VerifiedDesign> {
  const { frequencyHz: f0, couplingDb } = given;
  // A difference carries over to the next design only if the model is nearly right, which the closed form is not.
  const first = design(refine && given.tuning === 'circuit' ? { ...given, tuning: 'field' } : given, { onProgress });
  const rounds: { verified: VerifiedDesign; error: number }[] = [];
  for (let current: Design | DesignError = first; !(current instanceof DesignError); ) {
    const response = await simulate(current, rounds.length + 1);
    const model = interpolate(response);
    const figures = measure(model, f0, targetSplitDb(current.spec));
    const error = Math.hypot(...residualOf(model(f0), couplingDb));
    const worse = rounds.some((earlier) => earlier.error <= error);
    const verification = { response, figures, ...judge(model, figures, current.spec), refinements: rounds.length };
    rounds.push({ verified: { ...current, verification }, error });
    if (!refine || !current.plan.tunable || error <= 1.5 * SETTLED || worse || rounds.length > MAX_REFINEMENTS) break;

    const { spec, values, tuning, plan }: Design = current;
    const own = interpolate(current.prediction.nearby);
    const correction = (hz: number) =>
      toModes(model(hz)).map((mode, n) => polar(1, argument(divide(mode, toModes(own(hz))[n]))));
    current = attempt(() => realise(spec, { onProgress, brief: { values, draft: tuning, aim: plan.aim, correction } }));
  }
  return leastBy(rounds, ({ verified, error }) => error + verified.verification.missed.length).verified;
}

/** As in a build, a usable coupler is not failed for a miss that its modes would not have without loss. */
function judge(model: Model, figures: Figures, spec: Spec): Pick<Verification, 'missed' | 'missedThroughLoss'> {
  const withoutLoss: Model = (hz) => fromModes(toModes(model(hz)).map((mode) => polar(1, argument(mode))));
  const all = missedTargets(figures, spec.frequencyHz);
  const real = isUsable(figures)
    ? missedTargets(measure(withoutLoss, spec.frequencyHz, targetSplitDb(spec)), spec.frequencyHz)
    : all;
  return {
    missed: all.filter((target) => real.includes(target)),
    missedThroughLoss: all.filter((target) => !real.includes(target)),
  };
}

/** A straight line between the points of an even sweep. */
function interpolate(sweep: readonly SweepPoint[]): Model {
  const step = (sweep[sweep.length - 1].frequencyHz - sweep[0].frequencyHz) / (sweep.length - 1);
  return (frequencyHz) => {
    const position = (frequencyHz - sweep[0].frequencyHz) / step;
    const index = clamp(Math.floor(position), 0, sweep.length - 2);
    const [below, above] = [sweep[index], sweep[index + 1]].map(toModes);
    return fromModes(below.map((mode, n) => add(scale(mode, index + 1 - position), scale(above[n], position - index))));
  };
}
