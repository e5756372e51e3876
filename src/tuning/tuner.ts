import {
  CONVERGED,
  descend,
  type Evaluate,
  type Knob,
  type Point,
  planStep,
  type Slopes,
  type Stopping,
  slopeAt,
  type Trial,
} from './descend.js';

interface Settling extends Stopping {
  /** An aside leaves the slopes as it found them. */
  readonly aside?: boolean;
  /** Whether a rough likeness's word will do, where there is one. */
  readonly roughly?: boolean;
}

/** Descends on `evaluate`, and takes its first guess at each guided knob's slope from the cheap `guide`. */
export function createTuner<P extends Point>(evaluate: Evaluate<P>, guide: Evaluate<P>, settled: number) {
  type Knobs = readonly Knob<keyof P & string>[];
  const slopes: Slopes = new Map();
  const prepare = (from: P, knobs: Knobs): Knobs => {
    const guided = guide(from);
    for (const knob of knobs.filter(({ key }) => !slopes.has(key)))
      slopes.set(knob.key, knob.guided ? slopeAt(guided, knob, guide) : slopeAt(evaluate(from), knob, evaluate));
    // A bound never pulls back a value that an earlier stage has already moved past it.
    return knobs.map((knob) => ({
      ...knob,
      low: Math.min(knob.low, Number(from[knob.key])),
      high: Math.max(knob.high, Number(from[knob.key])),
    }));
  };
  return {
    /** The error that these knobs would leave, by the slopes alone. */
    foresee: (from: P, knobs: Knobs): number => planStep(evaluate(from), prepare(from, knobs), slopes).error,
    /** Tries each set of knobs in turn, until the error is under `settled`. */
    settle: (from: P, stages: readonly Knobs[], { aside, ...stopping }: Settling = {}): Trial<P> =>
      stages.reduce((best, stage) => {
        if (!Number.isFinite(best.error) || (stage !== stages[0] && best.error <= settled)) return best;
        const knobs = prepare(best.values, stage);
        return descend(best, knobs, aside ? new Map(slopes) : slopes, evaluate, stopping);
      }, evaluate(from)),
  };
}

/** A rough model is never out by more than this, so a result that is further off needs no second opinion. */
const BEYOND_DOUBT = 0.25;
const MAX_CHECKS = 4;
/** Over this share of a knob's span, the difference between the models stays as it was. */
const SHORT_STEP = 0.01;

/**
 * The same, for a dear model that has a rough likeness. It descends on the likeness plus the last known difference
 * between the two, and asks the dear model only where a descent ends.
 */
export function createRoughTuner<P extends Point>(
  dear: Evaluate<P>,
  rough: Evaluate<P>,
  guide: Evaluate<P>,
  settled: number,
): ReturnType<typeof createTuner<P>> {
  let excess: readonly number[] = [];
  const corrected: Evaluate<P> = (values) => {
    const trial = rough(values);
    const residual = trial.residual.map((value, i) => value + (excess[i] ?? 0));
    return Number.isFinite(trial.error) ? { ...trial, residual, error: Math.hypot(...residual) } : trial;
  };
  const check = ({ values }: Trial<P>): Trial<P> => {
    const [trial, likeness] = [dear(values), rough(values)];
    if (Number.isFinite(trial.error)) excess = trial.residual.map((value, i) => value - likeness.residual[i]);
    return trial;
  };
  const { foresee, settle } = createTuner(corrected, guide, settled);
  return {
    foresee,
    settle(from, stages, settling = {}) {
      const first = settle(from, stages, settling);
      if (settling.roughly || first.error > (excess.length > 0 ? 1.5 * settled : BEYOND_DOUBT)) return first;
      let best = check(first);
      if (Math.min(first.error, best.error) > (settling.wanted ?? Infinity)) return best;
      for (let checks = 1; checks < MAX_CHECKS && best.error > (settling.enough ?? CONVERGED); checks++) {
        // A result that is good already is worth one step, but no fresh slopes.
        const next = settle(best.values, stages, { ...settling, briefly: best.error <= 1.5 * CONVERGED });
        if (next.error > 0.8 * best.error) break;
        const moves = stages
          .flat()
          .map(({ key, span }) => (Number(next.values[key]) - Number(best.values[key])) / span);
        if (best.error <= settled && moves.every((move) => Math.abs(move) < SHORT_STEP)) return next;
        const checked = check(next);
        if (checked.error >= best.error) break;
        best = checked;
      }
      return best;
    },
  };
}
